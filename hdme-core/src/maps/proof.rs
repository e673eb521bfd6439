//! The proof that rational functions are an isogeny of the kind that is claimed. It trusts nothing of how they were found.
//!
//! Let W be a Weierstrass point of y² = f. The point P = (x, y) goes to the divisor with u = X² − sX + p and v = y·V(X) on
//! Y² = g, where s and p are functions of x. The claim is that this is φ(P − W), for an isogeny φ that pulls X·dX/Y and dX/Y
//! back to A·dx/y and B·dx/y, and for which φ†φ is a given symmetric endomorphism β of trace d.
//!
//! 1. Put V = (s′X − p′)/(A − (s − X)·B). If f·V² = g modulo u, the formulas map the curve to the Jacobian. If also u has
//!    distinct roots and V is a unit, then the pullbacks are as claimed. They are independent, so φ is an isogeny.
//! 2. W goes to zero, so there is no translation.
//! 3. The Kummer coordinates have degree d in x. That degree is the trace of φ†φ.
//! 4. The dual φ† acts on differentials by a trace, and φ†φ acts on them as β does.
//!
//! A homomorphism ψ ≠ 0 that kills all differentials factors through Frobenius, so p divides the trace of ψ†ψ. As p > 4d,
//! φ is the only one of its size with its action. So it is defined over the field of that action.
//!
//! It remains that η = φ†φ − β is zero. It is symmetric with trace 0, so η² is an integer D < d², and it kills the
//! differentials. If η ≠ 0, then p divides D, and η is an isomorphism from H¹(O) to the differentials, since it is alternating.
//! It commutes with Frobenius, which therefore vanishes on H¹(O): the Jacobian is superspecial. There a large p excludes it.

use super::action::Polarisation;
use super::newton::System;
use crate::algebra::{Invertible, Ring, Square, convolve};
use crate::curve::Curve;
use crate::field::{Element, Polynomial, Quotient};
use crate::run::{Obstacle, Outcome};

/// At most d + 4 values of X are bad for the trace of step 4, and two good ones are needed.
const SPARE_VALUES: usize = 6;

/// V, as two numerators over one denominator.
pub(crate) struct Ordinate {
    /// Of the constant and the linear coefficient.
    pub(crate) numerators: [Polynomial; 2],
    pub(crate) denominator: Polynomial,
}

/// What is claimed of some Kummer coordinates, over the field of W.
pub(super) struct Claim<'a> {
    pub(super) system: &'a System<'a>,
    /// The x-coordinate of W, or `None` for infinity.
    pub(super) origin: Option<&'a Element>,
    /// The action of β on differentials.
    pub(super) polarisation: &'a Square<Element>,
}

/// c₀ + c₁·Z, in the ring where Z² = k₂·Z − k₁k₃. Z stands for k₁·X.
type Linear = [Polynomial; 2];

impl Claim<'_> {
    /// A and B.
    fn pullbacks(&self) -> [Polynomial; 2] {
        let field = self.system.source.field();
        self.system
            .matrix
            .0
            .each_ref()
            .map(|[linear, constant]| Polynomial::new(field, &[constant.clone(), linear.clone()]))
    }

    /// Step 1, which gives V.
    fn ordinate(&self, [k1, k2, k3, _]: &[Polynomial; 4]) -> Option<Ordinate> {
        let System { source, target, .. } = *self.system;
        let (zero, norm_of_z) = (k1.constant(0), k1 * k3);
        let times = |left: &Linear, right: &Linear| {
            let product = convolve(left, right);
            [&product[0] - &product[2] * &norm_of_z, &product[1] + &product[2] * k2]
        };
        let conjugate = |[constant, linear]: &Linear| [constant + linear * k2, -linear];
        let norm = |element: &Linear| {
            let [norm, _] = times(element, &conjugate(element));
            norm
        };

        // V = top/(k₁²·bottom).
        let wronskian = |k: &Polynomial| k.derivative() * k1 - k * k1.derivative();
        let [a, b] = self.pullbacks();
        let (top, bottom) = ([-wronskian(k3) * k1, wronskian(k2)], [&a * k1 - &b * k2, b]);

        let (discriminant, norm_of_bottom) = (k2.square() - &norm_of_z * 4, norm(&bottom));
        if [k1, &discriminant, &norm(&top), &norm_of_bottom].into_iter().any(Polynomial::is_zero) {
            return None;
        }

        // k₁⁶·g(X), by Horner's rule.
        let mut sextic = [Polynomial::from_element(&target.coefficient(6)), zero.clone()];
        let mut power = k1.constant(1);
        for i in (0..6).rev() {
            power = power * k1;
            sextic = times(&sextic, &[zero.clone(), k1.constant(1)]);
            sextic[0] = &sextic[0] + power.times_element(&target.coefficient(i));
        }
        if times(&top, &top).map(|c| c * k1.square() * source) != times(&sextic, &times(&bottom, &bottom)) {
            return None;
        }

        let [constant, linear] = times(&top, &conjugate(&bottom));
        let (numerators, denominator) = ([constant, linear * k1], norm_of_bottom * k1.square());
        let common = numerators[0].gcd(&numerators[1]).gcd(&denominator);
        Some(Ordinate {
            numerators: numerators.map(|c| c.quotient(&common)),
            denominator: denominator.quotient(&common),
        })
    }

    /// Step 2. Zero is the point (0 : 0 : 0 : 1) of the Kummer surface.
    fn fixes_origin(&self, coordinates: &[Polynomial; 4]) -> bool {
        let value = |k: &Polynomial| self.origin.map_or_else(|| k.coefficient(self.system.degree), |x| k.at(x));
        coordinates[..3].iter().all(|k| value(k).is_zero())
    }

    /// Step 3. With e = s² − p, the fourth coordinate is f·V₁² − g₂ − g₃s − g₄s² − g₅se − g₆e² times the first.
    fn has_degree(&self, coordinates: &[Polynomial; 4], ordinate: &Ordinate) -> bool {
        let ([k1, k2, k3, k4], System { source, target, degree, .. }) = (coordinates, *self.system);
        let (square, mixed, excess) = (k1.square(), k1 * k2, k2.square() - k1 * k3);
        let monomials = [square.square(), &square * &mixed, mixed.square(), &mixed * &excess, excess.square()];
        let terms = monomials.iter().zip(2..).map(|(monomial, i)| monomial.times_element(&target.coefficient(i)));

        let left = terms.fold(k4 * k1 * &square, |sum, term| sum + term) * ordinate.denominator.square();
        let is_fourth = left == (&ordinate.numerators[1] * &square).square() * source;
        let are_coprime = k1.gcd(k2).gcd(k3).gcd(k4).length() == 1;
        is_fourth && are_coprime && coordinates.iter().map(Polynomial::length).max() == Some(degree + 1)
    }

    /// The pullbacks of x·dx/y and dx/y by φ†, over dX/Y, at one X. The k have no common factor.
    ///
    /// They are sums over the points P whose image holds (X, Y). As u(X) stays zero there, Y·dx/(y·dX) is
    /// (2X − s)/(A − (s − X)·B).
    fn dual_pullbacks_at(&self, k: &[Polynomial; 3], abscissa: &Element) -> Option<[Element; 2]> {
        let ([k1, k2, k3], [a, b]) = (k, self.pullbacks());
        let shifted = k1.times_element(abscissa) - k2;
        let fibre = shifted.times_element(abscissa) + k3;
        if fibre.length() < 2 || k.iter().any(|k| k.length() > fibre.length()) {
            return None;
        }

        let algebra = Quotient::new(&fibre.monic(), None);
        let numerator = algebra.residue(&(k1.times_element(abscissa) + &shifted));
        let ratio = numerator.over(&algebra.residue(&(a * k1 + b * shifted)))?;
        Some([(&ratio * algebra.root()).trace(), ratio.trace()])
    }

    /// Step 4. The pullbacks are linear in X, so two values give them.
    fn has_polarisation(&self, [k1, k2, k3, _]: &[Polynomial; 4]) -> bool {
        let common = k1.gcd(k2).gcd(k3);
        let coprime = [k1, k2, k3].map(|k| k.quotient(&common));
        let mut values = (0..(self.system.degree + SPARE_VALUES) as i64)
            .filter_map(|x| Some((x, self.dual_pullbacks_at(&coprime, &k1.field().integer(x))?)));
        let Some(((x1, first), (x2, second))) = values.next().zip(values.next()) else { return false };

        let dual = Square([0, 1].map(|i| {
            let slope = (&second[i] - &first[i]).divide(x2 - x1);
            [slope.clone(), &first[i] - slope * x1]
        }));
        dual.times(self.system.matrix).0 == self.polarisation.0 && !self.polarisation.determinant().is_zero()
    }

    /// V, if all four steps hold.
    pub(super) fn proven(&self, coordinates: &[Polynomial; 4]) -> Option<Ordinate> {
        let ordinate = self.ordinate(coordinates)?;
        let holds = self.fixes_origin(coordinates)
            && self.has_degree(coordinates, &ordinate)
            && self.has_polarisation(coordinates);
        holds.then_some(ordinate)
    }
}

/// Whether the matrix of Hasse and Witt is zero.
fn is_superspecial(curve: &Curve, prime: usize) -> bool {
    let power = curve.completed_square().power(prime as u64 / 2);
    [prime - 2, prime - 1, 2 * prime - 2, 2 * prime - 1].iter().all(|&i| power.coefficient(i).is_zero())
}

/// Refuses the characteristics where the series cannot be found, or where the last argument fails.
///
/// If p > d²/4, then φ†φ has the norm N of β, since their actions have one determinant. So D ≤ d² − 4N.
pub(super) fn check_characteristic(curve: &Curve, polarisation: &Polarisation) -> Outcome<()> {
    let Some(prime) = curve.field().characteristic().and_then(|p| p.to_u64()).map(|p| p as usize) else {
        return Ok(());
    };
    let length = System::length(polarisation.trace);
    if prime <= length {
        return Err(Obstacle::CharacteristicForSeries { bound: length }.into());
    }

    let square = polarisation.trace.pow(2);
    let bound = usize::max(square / 4, square - 4 * polarisation.norm);
    if prime <= bound && is_superspecial(curve, prime) {
        return Err(Obstacle::CharacteristicForType { bound }.into());
    }
    Ok(())
}
