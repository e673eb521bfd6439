//! Weil polynomials of degree 4, and how points of a Jacobian exclude them.

use crate::algebra::Ring;
use crate::curve::Curve;
use crate::field::{Field, Polynomial, Tower};
use crate::flint::Integer;
use crate::jacobian::{Jacobian, SmallFrobenius};
use crate::run::{Error, Options, OrInternal, Result};

/// So many random divisors are tried in each group.
const DIVISORS: u64 = 6;
/// The groups over the extensions of these degrees are tried, after the Jacobian and its twist.
const EXTENSIONS: [usize; 3] = [3, 4, 5];

/// The characteristic polynomial x⁴ − ax³ + bx² − aqx + q² of Frobenius on a Jacobian over F_q.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Frobenius {
    pub(super) size: Integer,
    pub(super) a: Integer,
    pub(super) b: Integer,
}

impl From<SmallFrobenius> for Frobenius {
    fn from(SmallFrobenius { size, a, b }: SmallFrobenius) -> Self {
        Self { size: size.into(), a: a.into(), b: b.into() }
    }
}

impl Frobenius {
    /// The one whose eigenvalues have the sums with their conjugates that are the roots of x² − trace·x + norm.
    pub(super) fn from_real(size: &Integer, trace: Integer, norm: Integer) -> Self {
        Self { b: norm + size * 2, a: trace, size: size.clone() }
    }

    /// The trace a. The curve has q + 1 − a points.
    pub fn trace(&self) -> &Integer {
        &self.a
    }

    /// Whether it is proven. Every method of [`count`](crate::counting::count) proves its result.
    pub fn is_certified(&self) -> bool {
        true
    }

    /// The ascending coefficients.
    pub fn coefficients(&self) -> [Integer; 5] {
        [self.size.square(), -&self.a * &self.size, self.b.clone(), -&self.a, 1.into()]
    }

    /// The polynomial, over Q.
    pub fn polynomial(&self) -> Polynomial {
        Polynomial::from_integers(&Field::rationals(), &self.coefficients())
    }

    /// The order of the Jacobian, which is the value at 1.
    pub fn order(&self) -> Integer {
        self.coefficients().into_iter().fold(0.into(), |sum: Integer, c| sum + c)
    }

    /// The polynomial of the quadratic twist.
    pub fn twist(&self) -> Self {
        Self { a: -&self.a, ..self.clone() }
    }

    /// Whether all roots have absolute value √q: the two real sums are real, and within 2√q of zero.
    pub(super) fn is_weil(&self) -> bool {
        let (square, q) = (self.a.square(), &self.size);
        let shifted = &self.b + q * 2;
        square <= q * 16
            && &self.b * 4 <= &square + q * 8
            && !shifted.is_negative()
            && square * q * 4 <= shifted.square()
    }

    /// The order over the extension of this degree.
    fn order_over_extension(&self, degree: usize) -> Integer {
        let (f, one) = (self.polynomial(), self.polynomial().constant(1));
        f.resultant(&(one.reversed(degree + 1) - one)).first_coordinate().numerator().abs()
    }
}

/// Keeps the candidates whose order kills some random divisors of a curve.
fn keep_killing(
    candidates: &mut Vec<Frobenius>,
    curve: &Curve,
    order: impl Fn(&Frobenius) -> Integer,
    options: &Options,
) -> Result<()> {
    let jacobian = Jacobian::new(curve)?;
    for seed in 1..=DIVISORS {
        let (point, mut kept) = (jacobian.scattered_point(seed), Vec::new());
        for candidate in candidates.drain(..) {
            options.report("checking the order", 0, 0)?;
            kept.extend(jacobian.multiple(&point, &order(&candidate)).is_zero().then_some(candidate));
        }
        *candidates = kept;
        if candidates.len() <= 1 {
            break;
        }
    }
    Ok(())
}

/// The true polynomial, from a list that holds it, or `None` if several fit every test.
pub(super) fn single_out(
    mut candidates: Vec<Frobenius>,
    curve: &Curve,
    options: &Options,
) -> Result<Option<Frobenius>> {
    candidates.retain(Frobenius::is_weil);
    candidates.sort();
    candidates.dedup();

    keep_killing(&mut candidates, curve, Frobenius::order, options)?;
    keep_killing(
        &mut candidates,
        &curve.twisted(&curve.field().non_residue()),
        |candidate| candidate.twist().order(),
        options,
    )?;
    for degree in EXTENSIONS {
        if candidates.len() > 1 {
            let tower = Tower::new(curve.field(), degree).or_internal("a finite field has extensions")?;
            let extended = Curve::from_sextic(tower.polynomial_up(&curve.completed_square()))?;
            keep_killing(&mut candidates, &extended, |candidate| candidate.order_over_extension(degree), options)?;
        }
    }

    match candidates.len() {
        0 => Err(Error::Internal("no polynomial of Frobenius fits the points of the Jacobian".into())),
        1 => Ok(candidates.pop()),
        _ => Ok(None),
    }
}
