//! The terms of a theta series in an ellipse, with a proven bound on the rest.
//!
//! Let E(x) = 2π·xᵗYx = c₁(x₁ + μx₂)² + c₂x₂², so that a term has absolute value exp(−E). We take every x with
//! E(x) ≤ R. For the others exp(−E) ≤ exp(1 − R)·exp(−E/R), and a sum of exp(−c(n + t)²/R) over n in Z is at most
//! 1 + √(πR/c). So the rest of each of the four series is at most exp(1 − R)·∏(1 + √(πR/cᵢ)). For the derivatives,
//! |xᵢxⱼ| ≤ E/λ, where λ is the least eigenvalue of 2πY, and E·exp(−E(1 − 1/R)) falls for E ≥ R ≥ 2; so the same
//! bound times R/λ holds.

use super::characteristics::Thetas;
use crate::algebra::{Invertible, Number, Ring, dot, try_array};
use crate::flint::{Complex, Real};
use crate::run::{Attempt, OrImprecise, Precision, require, threads};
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

/// From this precision on, the entries of one step are shared among threads. It is tuned.
pub(super) const PARALLEL: Precision = 2500;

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
    /// It is 2 if the term stands for the equal one at −x too.
    pub(crate) count: i64,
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

/// The ellipse of the module's argument, and its bounds on the rest.
struct Truncation {
    /// R.
    cutoff: Real,
    /// 2π·Y, in the reduced basis.
    form: SiegelPoint<Real>,
    /// The ellipse lies in |xᵢ| ≤ reachᵢ.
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
        Ok(Self { cutoff, form, reach, tail, moment_tail })
    }

    /// A ball that holds every x₁ with E(x) ≤ R, unless there is none. They have y11·x₁ + y12·x₂ within √(R·y11 − det·x₂²) of zero.
    fn row(&self, x2: &Real) -> Attempt<Option<Real>> {
        let SiegelPoint { t11: y11, t12: y12, .. } = &self.form;
        let square = &self.cutoff * y11 - self.form.determinant() * x2.square();
        if square.is_negative() {
            return Ok(None);
        }
        (-(y12 * x2)).widen(&square.magnitude().sqrt()).over(y11).or_imprecise().map(Some)
    }
}

/// All that the series of one T share, whatever their shift.
pub(super) struct Nomes {
    rows: [[i64; 2]; 2],
    /// T in the reduced basis, at the precision of the terms.
    tau: SiegelPoint,
    truncation: Truncation,
    /// e(T11/4) and e(T22/4), and their squares.
    diagonal: [Complex; 2],
    squares: [Complex; 2],
    /// e(T12/2) and its inverse.
    mixed: [Complex; 2],
}

/// The term at a point x, with its ratios to those at x + (1/2, 0) and at x − (1/2, 0).
#[derive(Clone)]
struct RowStart {
    value: Complex,
    ratios: [Complex; 2],
}

/// The points of one series. In the reduced basis they are xᵢ = (kᵢ·d + offsetᵢ)/2d, and their index there is kᵢ + originᵢ.
struct Grid {
    /// d.
    denominator: i64,
    offset: [i64; 2],
    origin: [i64; 2],
    /// Whether −x is a point too, and is left out.
    is_symmetric: bool,
}

/// The two directions along an axis.
const SIGNS: [i64; 2] = [1, -1];

impl Grid {
    fn new([u, v]: [[i64; 2]; 2], shift: Shift) -> Self {
        let (d, [s1, s2], sign) = (shift.denominator, shift.numerators, u[0] * v[1] - u[1] * v[0]);
        let numerators = [2 * sign * (s1 * v[1] - s2 * v[0]), 2 * sign * (u[0] * s2 - u[1] * s1)];
        let origin = numerators.map(|n| -(n + d / 2).div_euclid(d));
        let offset = [0, 1].map(|i| numerators[i] + origin[i] * d);
        Self { denominator: d, offset, origin, is_symmetric: shift == Shift::ZERO }
    }

    fn coordinate(&self, axis: usize, k: i64) -> Real {
        Real::from_i64(k * self.denominator + self.offset[axis], Real::BOUND_PRECISION).divide(2 * self.denominator)
    }

    /// How many steps lead from k = 0 to the last point of a ball in one direction, at most.
    fn steps(&self, axis: usize, ball: &Real, sign: i64) -> i64 {
        let [_, last] = ((ball - self.coordinate(axis, 0)) * (2 * sign)).endpoints();
        last.to_f64().next_up().floor().max(0.0) as i64
    }
}

impl Nomes {
    /// For about `bits` bits relative to the largest term of each series.
    pub(super) fn new(tau: &SiegelPoint, bits: Precision) -> Attempt<Self> {
        let InBasis { rows, tau: reduced } = in_reduced_basis(tau)?;
        let truncation = Truncation::new(tau, &reduced, bits)?;

        // A product of rectangles can lose half a bit, and an exponential the size of its argument.
        let Truncation { cutoff, reach, .. } = &truncation;
        let lost = 2.0 * (reach[0] + reach[1]) + cutoff.log2_upper() + reduced.t11.log2_upper().max(0.0);
        let tau = reduced.at(bits + GUARD_BITS + lost as i64);

        let nome = |i: usize| tau.entries()[i].shift(if i == 1 { -1 } else { -2 }).exp_two_pi_i();
        let [first, mixed, last] = threads::each_of(bits >= PARALLEL, nome);
        let diagonal = [first, last];
        let (squares, inverse) = (diagonal.each_ref().map(Complex::square), mixed.inverse().or_imprecise()?);
        Ok(Self { rows, tau, truncation, diagonal, squares, mixed: [mixed, inverse] })
    }

    /// The ratios of the terms next to that at k = 0 along an axis, in both directions.
    fn first_ratios(&self, grid: &Grid, axis: usize) -> Attempt<[Complex; 2]> {
        let nome = &self.diagonal[axis];
        if grid.offset == [0, 0] {
            return Ok([nome.clone(), nome.clone()]);
        }
        let linear = self
            .tau
            .pairing([i64::from(axis == 0), i64::from(axis == 1)], grid.offset)
            .divide(2 * grid.denominator)
            .exp_two_pi_i();
        Ok([nome * &linear, nome.over(&linear).or_imprecise()?])
    }

    /// Adds the terms of the row k₂. The exponent is quadratic, so each takes two products.
    fn add_row(&self, grid: &Grid, k2: i64, start: &RowStart, terms: &mut Vec<Term>) -> Attempt<()> {
        let Some(ball) = self.truncation.row(&grid.coordinate(1, k2))? else { return Ok(()) };
        let mut add = |k1: i64, value: &Complex| {
            let ([u, v], m1, m2) = (self.rows, k1 + grid.origin[0], k2 + grid.origin[1]);
            let count = if grid.is_symmetric && (k1, k2) != (0, 0) { 2 } else { 1 };
            terms.push(Term { index: [m1 * u[0] + m2 * v[0], m1 * u[1] + m2 * v[1]], value: value.clone(), count });
        };

        add(0, &start.value);
        for (sign, ratio) in SIGNS.into_iter().zip(&start.ratios).take(if grid.is_symmetric && k2 == 0 { 1 } else { 2 })
        {
            let (mut value, mut ratio) = (start.value.clone(), ratio.clone());
            for step in 1..=grid.steps(0, &ball, sign) {
                if step > 1 {
                    ratio = ratio * &self.squares[0];
                }
                value = value * &ratio;
                add(sign * step, &value);
            }
        }
        Ok(())
    }

    /// The series of one shift. It is summed outwards from the point nearest to zero.
    pub(super) fn series(&self, shift: Shift) -> Attempt<Series> {
        let (grid, mut terms) = (Grid::new(self.rows, shift), Vec::new());
        let value = self
            .tau
            .pairing(grid.offset, grid.offset)
            .divide(2 * grid.denominator)
            .divide(2 * grid.denominator)
            .exp_two_pi_i();
        let centre = RowStart { value, ratios: self.first_ratios(&grid, 0)? };
        self.add_row(&grid, 0, &centre, &mut terms)?;

        let rows = Real::zero(Real::BOUND_PRECISION).widen(&Real::from_f64(self.truncation.reach[1]));
        for (side, mut ratio) in
            self.first_ratios(&grid, 1)?.into_iter().enumerate().take(if grid.is_symmetric { 1 } else { 2 })
        {
            let mut start = centre.clone();
            for step in 1..=grid.steps(1, &rows, SIGNS[side]) {
                let ratios = [0, 1].map(|direction| &start.ratios[direction] * &self.mixed[side ^ direction]);
                start = RowStart { value: start.value * &ratio, ratios };
                ratio = ratio * &self.squares[1];
                self.add_row(&grid, SIGNS[side] * step, &start, &mut terms)?;
            }
        }
        Ok(Series { terms, tail: self.truncation.tail.clone(), moment_tail: self.truncation.moment_tail.clone() })
    }
}

impl Series {
    /// Enough terms for about `bits` bits relative to the largest term of each series.
    pub(crate) fn new(tau: &SiegelPoint, shift: Shift, bits: Precision) -> Attempt<Self> {
        Nomes::new(tau, bits)?.series(shift)
    }
}

/// θ\[a/2 + s\](T) for the four a, by summing the series.
pub(super) fn summed(tau: &SiegelPoint<Number>, nomes: &Nomes, shift: Shift) -> Attempt<Thetas> {
    let (series, precision, d) = (nomes.series(shift)?, tau.value().precision(), shift.denominator);

    let one_series = |class: usize| {
        let terms: Vec<&Term> = series.terms.iter().filter(|term| term.class() == class).collect();
        let weighted = |weight: &dyn Fn(&Term) -> Complex| {
            let weights: Vec<Complex> = terms.iter().map(|term| weight(term)).collect();
            if terms.is_empty() {
                Complex::zero(precision)
            } else {
                dot(&weights, terms.iter().map(|term| &term.value))
            }
        };
        let value = weighted(&|term| Complex::from_i64(term.count, precision)).widen(&series.tail).at(precision);
        if !tau.is_moving() {
            return value.into();
        }

        let moment = |(i, j): (usize, usize)| {
            let coordinate = |term: &Term, k: usize| term.index[k] * d + 2 * shift.numerators[k];
            let sum =
                weighted(&|term| Complex::from_i64(coordinate(term, i) * term.count, precision) * coordinate(term, j));
            let moment = sum.divide(2 * d).divide(2 * d).widen(&series.moment_tail).at(precision);
            moment * Complex::two_pi_i(precision) * if i == j { 1 } else { 2 }
        };
        let gradient = [(0, 0), (0, 1), (1, 1)].map(moment);
        tau.chain(value, &gradient)
    };
    Ok(std::array::from_fn(one_series))
}
