//! The x-coordinates of the divisors that a map kills, over F_p. The elimination needs no proof: each divisor is checked.
//!
//! The two points at x = h ± z lie in the kernel only if the four Kummer coordinates are proportional there. Write each as
//! E(z²) + z·O(z²). Then the minors E·O′ − E′·O have a common root w = z², and two resultants cut out the values of h.

use rayon::prelude::*;

use crate::algebra::Ring;
use crate::field::{Element, Field, Polynomial, Tower, scattered};
use crate::flint::{Integer, WordPolynomial};
use crate::maps::KummerMap;
use crate::run::{Options, Result};

/// A thread takes so many values of h at a time. It is tuned.
const VALUES_FOR_A_TASK: usize = 64;

/// What the elimination needs of polynomials over F_p.
trait Eliminable: Sized + Send + Sync {
    type Value: Send;

    fn moved(&self, shift: usize) -> Self;
    /// E and O.
    fn by_parity(&self) -> [Self; 2];
    fn determinant(first: &[Self; 2], second: &[Self; 2]) -> Self;
    fn resultant_with(&self, other: &Self) -> Self::Value;
}

fn every_other<T: Clone>(coefficients: &[T]) -> [Vec<T>; 2] {
    [0, 1].map(|parity| coefficients.iter().skip(parity).step_by(2).cloned().collect())
}

impl Eliminable for Polynomial {
    type Value = Element;

    fn moved(&self, shift: usize) -> Self {
        self.translated(&self.field().integer(shift as i64))
    }

    fn by_parity(&self) -> [Self; 2] {
        every_other(&self.coefficients()).map(|part| Self::new(self.field(), &part))
    }

    fn determinant([a, b]: &[Self; 2], [c, d]: &[Self; 2]) -> Self {
        a * d - b * c
    }

    fn resultant_with(&self, other: &Self) -> Element {
        self.resultant(other)
    }
}

impl Eliminable for WordPolynomial {
    type Value = u64;

    fn moved(&self, shift: usize) -> Self {
        self.translated(shift as u64)
    }

    fn by_parity(&self) -> [Self; 2] {
        every_other(self.coefficients()).map(|part| Self::new(self.prime(), &part))
    }

    fn determinant([a, b]: &[Self; 2], [c, d]: &[Self; 2]) -> Self {
        a.product(d).difference(&b.product(c))
    }

    fn resultant_with(&self, other: &Self) -> u64 {
        self.resultant(other)
    }
}

/// Three minors, of coordinates that have been moved by h. Their leading coefficients do not depend on h.
fn minors<P: Eliminable>(coordinates: &[P; 4]) -> [P; 3] {
    let [a, b, c, d] = coordinates.each_ref().map(P::by_parity);
    [P::determinant(&a, &b), P::determinant(&c, &d), P::determinant(&a, &c)]
}

/// The two resultants, at h = 0, 1, 2, ….
fn resultants<P: Eliminable>(coordinates: &[P; 4], count: usize, options: &Options) -> Result<[Vec<P::Value>; 2]> {
    let task = |first: usize| {
        options.report("kernel", first, count)?;
        let moved = |coordinates: &[P; 4], shift| coordinates.each_ref().map(|k| k.moved(shift));
        let steps = std::iter::successors(Some(moved(coordinates, first)), |last| Some(moved(last, 1)));
        let at = |[first, second, third]: [P; 3]| (first.resultant_with(&second), first.resultant_with(&third));
        Ok(steps.take(VALUES_FOR_A_TASK.min(count - first)).map(|moved| at(minors(&moved))).collect::<Vec<_>>())
    };
    let tasks = (0..count).into_par_iter().step_by(VALUES_FOR_A_TASK).map(task).collect::<Result<Vec<_>>>()?;
    Ok(tasks.into_iter().flatten().collect::<(Vec<_>, Vec<_>)>().into())
}

/// The polynomial of least degree with these values at 0, 1, 2, …, up to a constant factor. The characteristic must be
/// at least their number.
fn interpolated(values: &[Element]) -> Polynomial {
    /// ∏(X − i), and Σ weightᵢ·∏′(X − i).
    fn tree(weights: &[Element], first: usize) -> [Polynomial; 2] {
        if let [weight] = weights {
            return [Polynomial::linear(&weight.constant(first as i64)), Polynomial::from_element(weight)];
        }
        let (left, right) = weights.split_at(weights.len() / 2);
        let ([a, b], [c, d]) = (tree(left, first), tree(right, first + left.len()));
        [&a * &c, a * d + b * c]
    }

    // Lagrange's denominators are inverse to the alternating binomial coefficients.
    let (mut binomial, last) = (values[0].constant(1), values.len() as i64 - 1);
    let weight = |(value, i): (&Element, i64)| {
        let next = (&binomial * (i - last)).divide((i + 1).min(last.max(1)));
        value * std::mem::replace(&mut binomial, next)
    };
    let [_, polynomial] = tree(&values.iter().zip(0..).map(weight).collect::<Vec<_>>(), 0);
    polynomial
}

/// A polynomial over F_p, over an extension.
pub(super) fn embedded(f: &Polynomial, field: &Field) -> Polynomial {
    f.map(field, |c| field.integer(c.first_coordinate().numerator().clone()))
}

/// A basis over F_p of the span of the Kummer coordinates of a map, in general position.
pub(super) struct Coordinates([Polynomial; 4]);

impl Coordinates {
    /// Galois keeps the span, so the traces of its members lie in it.
    pub(super) fn new(map: &KummerMap, tower: &Tower) -> Option<Self> {
        let mixed = |seed: u64| {
            let terms =
                map.coordinates.iter().zip(4 * seed..).map(|(k, index)| k.times_element(&scattered(&tower.top, index)));
            let sum = terms.fold(Polynomial::zero(&tower.top), |sum, term| sum + term);
            Some(Polynomial::new(
                &tower.base,
                &sum.coefficients().iter().map(|c| tower.trace(c)).collect::<Option<Vec<_>>>()?,
            ))
        };
        Some(Self([mixed(0)?, mixed(1)?, mixed(2)?, mixed(3)?]))
    }

    /// Whether the Kummer coordinates of the map are combinations of these.
    ///
    /// Each is a sum of polynomials over F_p times a basis of its field. Those must reduce to zero by an echelon basis.
    pub(super) fn span(&self, map: &KummerMap) -> bool {
        let reduced = |f: &Polynomial, basis: &[Polynomial]| {
            let cleared =
                |f: Polynomial, monic: &Polynomial| &f - monic.times_element(&f.coefficient(monic.length() - 1));
            basis.iter().fold(f.clone(), cleared)
        };
        let mut basis: Vec<Polynomial> = Vec::new();
        for member in &self.0 {
            basis.extend(Some(reduced(member, &basis)).filter(|rest| !rest.is_zero()).map(|rest| rest.monic()));
        }

        let field = self.0[0].field();
        let component =
            |k: &Polynomial, i: usize| k.map(field, |c| field.integer(c.coordinates()[i].numerator().clone()));
        let is_spanned = |k: &Polynomial| (0..k.field().degree()).all(|i| reduced(&component(k, i), &basis).is_zero());
        map.coordinates.iter().all(is_spanned)
    }

    /// Whether their values at the two roots of a squarefree quadratic are proportional.
    pub(super) fn are_proportional_modulo(&self, u: &Polynomial) -> bool {
        let lines = self.0.each_ref().map(|k| embedded(k, u.field()).remainder(u));
        let is_multiple =
            |a: &Polynomial, b: &Polynomial| a.coefficient(0) * b.coefficient(1) == a.coefficient(1) * b.coefficient(0);
        (0..4).all(|i| (0..i).all(|j| is_multiple(&lines[i], &lines[j])))
    }

    /// Irreducible polynomials whose roots are values of h. Over a prime of one word these are all, and otherwise one.
    pub(super) fn centres(&self, options: &Options) -> Result<Vec<Polynomial>> {
        // Each minor has a total degree of one less than the map.
        let (field, count) = (self.0[0].field(), self.0[0].length().saturating_sub(2).pow(2) + 1);
        let Some(prime) = field.characteristic().filter(|&p| *p > (count as i64).into()) else { return Ok(Vec::new()) };
        let Some(prime) = prime.to_u64() else {
            let [first, second] = resultants(&self.0, count, options)?;
            return Ok(interpolated(&first).gcd(&interpolated(&second)).least_factor().into_iter().collect());
        };

        let words = |f: &Polynomial| {
            f.coefficients().iter().map(|c| c.first_coordinate().numerator().small_residue(prime)).collect::<Vec<_>>()
        };
        let [first, second] =
            resultants(&self.0.each_ref().map(|k| WordPolynomial::new(prime, &words(k))), count, options)?;
        let (first, second) = rayon::join(
            || WordPolynomial::interpolating(prime, &first),
            || WordPolynomial::interpolating(prime, &second),
        );

        options.report("kernel", 0, 0)?;
        let common = first
            .zip(second)
            .map(|(first, second)| first.gcd(&second))
            .filter(|common| common.coefficients().len() > 1);
        let generic = |f: WordPolynomial| {
            Polynomial::from_integers(
                field,
                &f.coefficients().iter().map(|&c| Integer::from_u64(c)).collect::<Vec<_>>(),
            )
        };
        Ok(common.iter().flat_map(WordPolynomial::factors).map(generic).collect())
    }

    /// Mumford's u = (x − h)² − w, over the field of a root h of one of those polynomials.
    pub(super) fn u_at(&self, centres: &Polynomial) -> Option<Polynomial> {
        let field = if centres.length() > 2 { Field::extended_by(centres)? } else { centres.field().clone() };
        let centre = field.generator().unwrap_or_else(|| -centres.monic().coefficient(0));

        let [first, second, third] = minors(&self.0.each_ref().map(|k| embedded(k, &field).translated(&centre)));
        let line = Some(first.gcd(&second).gcd(&third)).filter(|line| line.length() == 2)?;
        Some(Polynomial::linear(&centre).square() + Polynomial::from_element(&line.coefficient(0)))
    }
}
