//! The terms of a theta series in a box, with a proven bound on the rest.
//!
//! Let E(x) = 2π·xᵗYx = c₁(x₁ + μx₂)² + c₂x₂², so that a term has absolute value exp(−E). The box holds every x with
//! E(x) ≤ R. Outside it exp(−E) ≤ exp(1 − R)·exp(−E/R), and a sum of exp(−c(n + t)²/R) over n in Z is at most
//! 1 + √(πR/c). So the rest of each of the four series is at most exp(1 − R)·∏(1 + √(πR/cᵢ)). For the derivatives,
//! |xᵢxⱼ| ≤ E/λ, where λ is the least eigenvalue of 2πY, and E·exp(−E(1 − 1/R)) falls for E ≥ R ≥ 2; so the same
//! bound times R/λ holds.

use std::ops::RangeInclusive;

use super::characteristics::Thetas;
use crate::algebra::{Invertible, Number, Ring, try_array};
use crate::flint::{Complex, Real};
use crate::run::{Attempt, OrImprecise, Precision, require};
use crate::siegel::{SiegelPoint, gauss_basis};

/// No series that we need comes near this many terms. More precision is tried instead.
const MAX_TERMS: f64 = 1e8;
/// The entries of a reduced basis stay below this, so that their products with indices are small integers.
const MAX_BASIS_ENTRY: i64 = 1 << 24;
/// R exceeds the least E by this much for each bit that is wanted, which is just above log 2,
const CUTOFF_FOR_A_BIT: f64 = 0.7;
/// and by this much more. The proof needs only that R ≥ 2.
const CUTOFF_MARGIN: f64 = 6.0;
/// The terms are computed with so many more bits than are wanted. It is tuned.
const GUARD_BITS: Precision = 16;

/// The vector s = numerators/denominator of θ\[a/2 + s\].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift {
    /// The numerators.
    pub numerators: [i64; 2],
    /// The denominator, which is positive.
    pub denominator: i64,
}

impl Shift {
    /// No shift.
    pub const ZERO: Self = Self { numerators: [0, 0], denominator: 1 };
}

/// The term e(xᵗTx) at x = index/2 + s.
pub(crate) struct Term {
    pub(crate) index: [i64; 2],
    pub(crate) value: Complex,
}

impl Term {
    /// Which of the four series this belongs to.
    pub(crate) fn class(&self) -> usize {
        (2 * (self.index[0] & 1) + (self.index[1] & 1)) as usize
    }
}

/// The terms of the four series θ\[a/2 + s\](T).
pub(crate) struct Series {
    pub(crate) terms: Vec<Term>,
    /// Bounds the sum of the absolute values of the other terms of each series.
    pub(crate) tail: Real,
    /// The same, with each term multiplied by xᵢxⱼ.
    moment_tail: Real,
}

/// A matrix T in a basis that reduces Im T.
pub(super) struct InBasis {
    rows: [[i64; 2]; 2],
    pub(super) tau: SiegelPoint,
}

pub(super) fn in_reduced_basis(tau: &SiegelPoint) -> Attempt<InBasis> {
    let basis = gauss_basis(&tau.im())?;
    let small = |i: usize, j: usize| basis.0[i][j].to_i64().filter(|x| x.abs() < MAX_BASIS_ENTRY).or_imprecise();
    let rows = try_array(|i| try_array(|j| small(i, j)))?;
    Ok(InBasis { rows, tau: tau.between(rows, rows) })
}

/// The box of the module's argument, and its bounds on the rest.
struct Truncation {
    /// R.
    cutoff: Real,
    /// The box is |xᵢ| ≤ reachᵢ, in the reduced basis.
    reach: [f64; 2],
    tail: Real,
    moment_tail: Real,
}

impl Truncation {
    fn new(tau: &SiegelPoint, reduced: &SiegelPoint, bits: Precision) -> Attempt<Self> {
        let two_pi = Real::pi(Real::BOUND_PRECISION) * 2;
        let form = reduced.map(|z| z.im().at(Real::BOUND_PRECISION) * &two_pi);
        let (SiegelPoint { t11: y11, t12: y12, t22: y22 }, determinant) = (&form, form.determinant());
        require(y11.is_positive() && determinant.is_positive())?;

        // Each series has a term with |xᵢ| ≤ 1/2.
        let farthest = (y11 + y22 + y12.abs() * 2).divide(4);
        let cutoff = (farthest + Real::from_f64(CUTOFF_FOR_A_BIT * bits as f64 + CUTOFF_MARGIN)).magnitude();
        let root = |x: Real, y: &Real| x.over(y).map(|ratio| ratio.sqrt()).or_imprecise();
        let reach = [root(&cutoff * y22, &determinant)?.upper_f64(), root(&cutoff * y11, &determinant)?.upper_f64()];
        require((4.0 * reach[0] + 3.0) * (4.0 * reach[1] + 3.0) < MAX_TERMS)?;

        // c₁ = y11 and c₂ = det/y11.
        let (one, area) = (Real::two_to(0), &cutoff * two_pi.shift(-1));
        let tail =
            (&one - &cutoff).exp() * (root(area.clone(), y11)? + &one) * (root(area * y11, &determinant)? + &one);

        // 1/λ ≤ trace/det, in the basis that the moments are taken in.
        let trace = (tau.t11.im() + tau.t22.im()).at(Real::BOUND_PRECISION) * two_pi;
        let moment_tail = (&tail * &cutoff * trace).over(&determinant).or_imprecise()?;
        Ok(Self { cutoff, reach, tail, moment_tail })
    }
}

/// The points of a box. In the reduced basis they are xᵢ = (mᵢ·d + offsetᵢ)/2d.
struct Grid {
    /// d.
    denominator: i64,
    /// The ranges of m₁ and m₂.
    columns: RangeInclusive<i64>,
    rows: RangeInclusive<i64>,
    /// The numerators of the first point.
    corner: [i64; 2],
}

impl Grid {
    fn new([u, v]: [[i64; 2]; 2], shift: Shift, reach: [f64; 2]) -> Self {
        let (d, [s1, s2], sign) = (shift.denominator, shift.numerators, u[0] * v[1] - u[1] * v[0]);
        let offset = [2 * sign * (s1 * v[1] - s2 * v[0]), 2 * sign * (u[0] * s2 - u[1] * s1)];

        let [columns, rows] = [0, 1].map(|i| {
            let limit = (2.0 * d as f64 * reach[i]).next_up().ceil() as i64;
            -(limit + offset[i]).div_euclid(d)..=(limit - offset[i]).div_euclid(d)
        });
        Self { denominator: d, corner: [columns.start() * d + offset[0], rows.start() * d + offset[1]], columns, rows }
    }

    /// The terms at all points. The exponent is quadratic, so each takes two products.
    fn terms(&self, t: &SiegelPoint, [u, v]: [[i64; 2]; 2]) -> Vec<Term> {
        let (d, corner) = (self.denominator, self.corner);
        let second = t.map(|z| z.shift(-1).exp_two_pi_i());
        let ratio = |axis: [i64; 2]| {
            t.pairing(axis, [2 * corner[0] + d * axis[0], 2 * corner[1] + d * axis[1]]).divide(4 * d).exp_two_pi_i()
        };
        let (mut along, mut across) = (ratio([1, 0]), ratio([0, 1]));
        let mut first = t.pairing(corner, corner).divide(2 * d).divide(2 * d).exp_two_pi_i();

        let mut terms = Vec::new();
        for m2 in self.rows.clone() {
            let (mut value, mut step) = (first.clone(), along.clone());
            for m1 in self.columns.clone() {
                let next = if m1 < *self.columns.end() { &value * &step } else { value.constant(0) };
                if m1 + 1 < *self.columns.end() {
                    step = step * &second.t11;
                }
                let index = [m1 * u[0] + m2 * v[0], m1 * u[1] + m2 * v[1]];
                terms.push(Term { index, value: std::mem::replace(&mut value, next) });
            }
            (first, across, along) = (first * &across, across * &second.t22, along * &second.t12);
        }
        terms
    }
}

impl Series {
    /// Enough terms for about `bits` bits relative to the largest term of each series.
    pub(crate) fn new(tau: &SiegelPoint, shift: Shift, bits: Precision) -> Attempt<Self> {
        let InBasis { rows, tau: reduced } = in_reduced_basis(tau)?;
        let Truncation { cutoff, reach, tail, moment_tail } = Truncation::new(tau, &reduced, bits)?;

        // A product of rectangles can lose half a bit, and an exponential the size of its argument.
        let lost = 2.0 * (reach[0] + reach[1]) + cutoff.log2_upper() + reduced.t11.log2_upper().max(0.0);
        let terms = Grid::new(rows, shift, reach).terms(&reduced.at(bits + GUARD_BITS + lost as i64), rows);
        Ok(Self { terms, tail, moment_tail })
    }
}

/// θ\[a/2 + s\](T) for the four a, by summing the series.
pub(crate) fn summed(tau: &SiegelPoint<Number>, shift: Shift) -> Attempt<Thetas> {
    let point = tau.value();
    let (precision, d) = (point.precision(), shift.denominator);
    let series = Series::new(&point, shift, precision)?;

    let one_series = |class: usize| {
        let terms = || series.terms.iter().filter(move |term| term.class() == class);
        let value =
            terms().fold(Complex::zero(precision), |sum, term| sum + &term.value).widen(&series.tail).at(precision);
        if !tau.is_moving() {
            return value.into();
        }

        let moment = |(i, j): (usize, usize)| {
            let coordinate = |term: &Term, k: usize| term.index[k] * d + 2 * shift.numerators[k];
            let sum = terms().fold(value.constant(0), |sum, t| sum + &t.value * coordinate(t, i) * coordinate(t, j));
            let moment = sum.divide(2 * d).divide(2 * d).widen(&series.moment_tail).at(precision);
            moment * Complex::two_pi_i(precision) * if i == j { 1 } else { 2 }
        };
        let gradient = [(0, 0), (0, 1), (1, 1)].map(moment);
        tau.chain(value, &gradient)
    };
    Ok(std::array::from_fn(one_series))
}
