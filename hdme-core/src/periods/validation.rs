//! The proof that a period matrix has given theta quotients.
//!
//! Let F(τ) be the differences between the Θ_a/Θ₀ and their targets, J its Jacobian, and C any matrix. If
//! ‖I − C·J‖ ≤ 1/2 on a polydisc, then τ ↦ τ − C·F(τ) contracts there. So for any τ′ whose polydisc of radius
//! 2‖C·F(τ′)‖ lies inside, that smaller polydisc holds a zero of F, and there is no other in the larger one.
//!
//! The quotients are local coordinates at every Jacobian, so J is invertible there. For a product of elliptic
//! curves, τ12 = 0 and two quotients determine the third.

use super::frame::Frame;
use crate::algebra::{Invertible, Ring, dot};
use crate::flint::{Complex, Real, invert_balls};
use crate::run::{Attempt, OrImprecise, require};
use crate::siegel::{ENTRIES, SiegelPoint};
use crate::theta::{classical_squares, is_even, second_order};

/// A proposal with a smaller det Im τ is far from reduced, and its series would be slow. No proof rests on this.
const MIN_DETERMINANT: f64 = 0.1;
/// The characteristic whose theta constant vanishes where τ12 = 0.
const LAST_CHARACTERISTIC: usize = 15;

/// A polydisc on which Newton's map with a fixed matrix contracts.
pub(super) struct Contraction {
    centre: SiegelPoint,
    radius: Real,
    /// The entries of τ that vary.
    free: Vec<usize>,
    /// C.
    inverse: Vec<Vec<Complex>>,
    /// Bounds Σ|∂Θ₀/∂τᵢⱼ| on the polydisc.
    slope: Real,
}

fn quotients<R: Invertible>(theta: &[R; 4], count: usize) -> Attempt<Vec<R>> {
    let inverse = theta[0].inverse().or_imprecise()?;
    Ok(theta[1..=count].iter().map(|x| x.times(&inverse)).collect())
}

fn sum_of_sizes(entries: impl Iterator<Item = Complex>) -> Real {
    entries.fold(Real::zero(Real::BOUND_PRECISION), |sum, z| sum + z.magnitude()).magnitude()
}

fn widened(tau: &SiegelPoint, free: &[usize], radius: &Real) -> SiegelPoint {
    SiegelPoint::from_fn(|i| if free.contains(&i) { tau.entries()[i].widen(radius) } else { tau.entries()[i].clone() })
}

fn midpoints(rows: &[Vec<Complex>]) -> Vec<Vec<Complex>> {
    rows.iter().map(|row| row.iter().map(Complex::midpoint).collect()).collect()
}

/// Whether ‖I − C·J‖ < 1/2, in the norm of the largest sum along a row.
fn contracts(inverse: &[Vec<Complex>], jacobian: &[Vec<Complex>]) -> bool {
    inverse.iter().enumerate().all(|(i, row)| {
        let defect = |j: usize| dot(row, jacobian.iter().map(|r| &r[j])) - row[0].constant((i == j).into());
        sum_of_sizes((0..row.len()).map(defect)).is_below(&Real::two_to(-1))
    })
}

impl Contraction {
    pub(super) fn new(guess: &SiegelPoint, target: &[Complex; 4], is_product: bool) -> Attempt<Self> {
        if is_product {
            // One even theta constant vanishes. If it can only be the last, then Θ̃₀Θ̃₃ = Θ̃₁Θ̃₂, as when τ12 = 0.
            let squares = classical_squares(target);
            require((0..LAST_CHARACTERISTIC).filter(|&k| is_even(k)).all(|k| !squares[k].contains_zero()))?;
        }
        require(guess.is_in_half_space() && guess.im().determinant().to_f64() > MIN_DETERMINANT)?;

        let free = if is_product { vec![0, 2] } else { vec![0, 1, 2] };
        let radius = Real::two_to(-guess.precision() / 2);
        let directions: Vec<_> = free.iter().map(|&i| ENTRIES[i]).collect();
        let theta = second_order(&widened(guess, &free, &radius).moving(&directions))?;

        let jacobian: Vec<Vec<Complex>> = quotients(&theta, free.len())?.into_iter().map(|q| q.parts).collect();
        let inverse = midpoints(&invert_balls(&midpoints(&jacobian)).or_imprecise()?);
        require(contracts(&inverse, &jacobian))?;
        Ok(Self { centre: guess.clone(), radius, free, inverse, slope: sum_of_sizes(theta[0].parts.iter().cloned()) })
    }

    pub(super) fn is_product(&self) -> bool {
        self.free.len() == 2
    }

    /// Whether a ball lies in the polydisc, on which the theta quotients determine τ.
    pub(super) fn contains(&self, tau: &SiegelPoint) -> bool {
        !self.is_product()
            && sum_of_sizes((0..3).map(|i| tau.entries()[i] - self.centre.entries()[i])).is_below(&self.radius)
    }

    /// Encloses the zero, from an approximation to it up to the sign of τ12, which Θ does not see.
    pub(super) fn enclose(&self, guess: &SiegelPoint, target: &[Complex; 4]) -> Attempt<Frame> {
        let mut guess = guess.clone();
        if (&guess.t12 * self.centre.t12.conjugate()).re().is_negative() {
            guess.t12 = -&guess.t12;
        }
        let offset = sum_of_sizes((0..3).map(|i| guess.entries()[i] - self.centre.entries()[i]));
        require(offset.is_below(&self.radius))?;

        let theta = second_order(&guess.constant())?.map(|x| x.value);
        let (found, wanted) = (quotients(&theta, self.free.len())?, quotients(target, self.free.len())?);
        let residual: Vec<Complex> = found.iter().zip(&wanted).map(|(x, y)| x - y).collect();
        let steps = self.inverse.iter().map(|row| dot(row, &residual));
        let error = sum_of_sizes(steps).shift(1);
        require((offset + &error).is_below(&self.radius))?;

        let scale = target[0].over(&theta[0].widen(&(&self.slope * &error))).or_imprecise()?;
        Ok(Frame { tau: widened(&guess, &self.free, &error), scale })
    }
}
