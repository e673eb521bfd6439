//! Reduction to the ε-fundamental domain, for ε = 2⁻¹⁰.
//!
//! With τ = X + iY, that is the set where |X| ≤ 1/2 + ε/2 entry by entry, −ε·y11 ≤ 2·y12 ≤ (1 + ε)·y11,
//! y11 ≤ (1 + ε)·y22, and |det(Cτ + D)| ≥ 1 − ε for a list of matrices that includes Gottschling's nineteen.

use super::point::SiegelPoint;
use super::symplectic::Symplectic;
use crate::algebra::{FloatBall, Invertible, Ring, Square, try_array};
use crate::flint::{Complex, Integer, Real, siegel_reduction};
use crate::run::{Attempt, Failure, OrImprecise, require};

/// ε is 2 to this power. It defines the domain, which the manual promises.
const LOG_EPSILON: i64 = -10;

/// Rows that reduce a positive definite form in the sense of Gauss, as far as its midpoints tell.
pub(crate) fn gauss_basis(form: &SiegelPoint<Real>) -> Attempt<Square<Integer>> {
    let SiegelPoint { t11: mut a, t12: mut b, t22: mut c } = form.clone();
    let [mut u, mut v] = [[1, 0], [0, 1]].map(|row| row.map(Integer::from));
    // The first minimum falls at each step, and the radii grow until no comparison holds.
    loop {
        require(a.is_positive())?;
        let q = b.over(&a).and_then(|ratio| ratio.round()).or_imprecise()?;
        let shortened = &b - a.times_integer(&q);
        c = c - (&b + &shortened).times_integer(&q);
        (b, v) = (shortened, [&v[0] - &q * &u[0], &v[1] - &q * &u[1]]);

        if !c.is_below(&a) {
            return Ok(Square([u, if b.is_negative() { v.map(|x| -x) } else { v }]));
        }
        (a, c, u, v) = (c, a, v, u);
    }
}

/// A matrix that bounds the domain from below: a shift, and then an inversion.
struct Wall {
    shift: [i64; 3],
    /// The vector u if only uᵗτu is inverted, and `None` if τ is.
    along: Option<[i64; 2]>,
}

impl Wall {
    fn all() -> impl Iterator<Item = Self> {
        let partial = [([1, 0], 0), ([0, 1], 0), ([1, -1], 1), ([1, -1], -1)];
        let partial = partial.map(|(u, shift)| Self { shift: [shift, 0, 0], along: Some(u) });
        let shifts = (-1..=1).flat_map(|a| (-1..=1).flat_map(move |b| (-1..=1).map(move |c| [a, b, c])));
        partial.into_iter().chain(shifts.map(|shift| Self { shift, along: None }))
    }

    /// det(Cτ + D).
    fn determinant<R: Ring>(&self, tau: &SiegelPoint<R>) -> R {
        let moved = tau.shifted(self.shift);
        self.along.map_or_else(|| moved.determinant(), |u| moved.pairing(u, u))
    }

    fn height(&self, tau: &SiegelPoint) -> Real {
        self.determinant(tau).abs()
    }

    fn matrix(&self) -> Symplectic {
        let inversion = self.along.map_or_else(Symplectic::inversion, |u| {
            let basis = Square([u, [1 - u[0], u[0]]]).map(|&x| x.into());
            Symplectic::partial_inversion().times(&Symplectic::change_of_basis(&basis))
        });
        inversion.times(&Symplectic::translation(self.shift.map(Integer::from)))
    }
}

/// Whether every point of the ball lies in the ε-fundamental domain.
pub(crate) fn is_reduced(tau: &SiegelPoint) -> bool {
    let (one, epsilon) = (Real::two_to(0), Real::two_to(LOG_EPSILON));
    let (slack, SiegelPoint { t11: y11, t12: y12, t22: y22 }) = (&one + &epsilon, tau.im());

    // Floats settle the walls that are far away.
    let floats = tau.map(FloatBall::from_ball);
    let is_inside =
        |wall: Wall| wall.determinant(&floats).is_outside_unit_disc() || (&one - &epsilon).is_below(&wall.height(tau));

    tau.entries().iter().all(|z| z.re().shift(1).abs().is_below(&slack))
        && (&y11 * -&epsilon).is_below(&y12.shift(1))
        && y12.shift(1).is_below(&(&y11 * &slack))
        && y11.is_below(&(y22 * &slack))
        && Wall::all().all(is_inside)
}

/// A matrix that brings τ near the fundamental domain, with no proof.
pub(crate) fn nearly_reducing(tau: &SiegelPoint) -> Attempt<Symplectic> {
    require(tau.is_in_half_space())?;
    Ok(Symplectic(siegel_reduction(tau.entries())))
}

/// A matrix γ, and γτ, which is proven to lie in the ε-fundamental domain.
///
/// FLINT does the bulk. Its domain is slightly larger than ours, so the paper's loop finishes the work.
pub(crate) fn reduce(tau: &SiegelPoint) -> Attempt<(Symplectic, SiegelPoint)> {
    let (mut gamma, start) = (nearly_reducing(tau)?, tau.constant());
    let image = |gamma: &Symplectic| Ok::<_, Failure>(gamma.act(&start)?.tau.value());

    for _ in 0..tau.precision() {
        gamma = Symplectic::change_of_basis(&gauss_basis(&image(&gamma)?.im())?).times(&gamma);

        let real = image(&gamma)?.map(Complex::re);
        let shift = try_array(|i| real.entries()[i].round().map(|n| -n).or_imprecise())?;
        gamma = Symplectic::translation(shift).times(&gamma);

        let point = image(&gamma)?;
        if is_reduced(&point) {
            return Ok((gamma, point));
        }

        let heights = Wall::all().map(|wall| (wall.height(&point), wall));
        let (height, lowest) = heights.min_by(|(a, _), (b, _)| a.compare_midpoints(b)).or_imprecise()?;
        require(height.is_below(&Real::two_to(0)))?;
        gamma = lowest.matrix().times(&gamma);
    }
    Err(Failure::Imprecise)
}
