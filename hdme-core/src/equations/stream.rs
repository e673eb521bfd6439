//! The values at the neighbours of one frame. Each is computed when a consumer asks for it, in any order and on any thread.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::problem::Problem;
use super::route::Route;
use super::tree::Leaf;
use crate::algebra::{Number, Ring, dot, try_array};
use crate::flint::Complex;
use crate::invariants::{Formulas, Fractions, Moduli};
use crate::lanes::{LANES, LaneNumber};
use crate::neighbours::{Quotient, Quotients};
use crate::periods::Frame;
use crate::run::{Attempt, OrImprecise, Precision, require};
use crate::theta::{Thetas, second_order};

/// Theta constants with fewer correct bits than this are not worth multiplying out. It is tuned.
const THETA_BITS: f64 = 24.0;
/// A leaf with fewer correct bits than this is swamped by its radius. It is tuned.
const LEAF_BITS: i64 = 8;

/// Binary exponents beyond this are not followed.
const MAX_EXPONENT: f64 = 1e12;

/// About log₂ of the largest.
fn largest(thetas: &Thetas) -> f64 {
    thetas.iter().map(|x| x.value.log2_upper()).fold(f64::MIN, f64::max)
}

/// The leaves of some neighbours, at one precision.
pub(super) struct Stream<'a> {
    problem: &'a Problem<'a>,
    precision: Precision,
    /// The multipliers of the coordinates.
    multipliers: Vec<Complex>,
    /// Those of each part of the kernels, if it is needed.
    quotients: Vec<Option<Quotients<'a>>>,
    /// κ·Θ(τ), if the route needs it.
    own: Option<Thetas>,
    is_swamped: AtomicBool,
    /// Once a leaf has failed, no other is worth its time.
    has_failed: AtomicBool,
}

impl<'a> Stream<'a> {
    /// Makes the tables of theta constants that the neighbours with these indices need.
    pub(super) fn new(
        problem: &'a Problem<'a>,
        frame: &'a Frame<Number>,
        indices: &[usize],
        precision: Precision,
    ) -> Attempt<Self> {
        let Problem { kernels, options, route, .. } = *problem;
        let own = (route == Route::LightResolvent).then(|| second_order(&frame.tau)).transpose()?;

        let size = problem.count() / kernels.parts();
        let of_part = |part: usize| {
            let is_needed = indices.iter().any(|index| index / size == part);
            is_needed.then(|| kernels.quotients(part, frame, options)).transpose()
        };
        Ok(Self {
            problem,
            precision,
            multipliers: problem.multipliers().iter().map(|m| Complex::from_rational(m, precision)).collect(),
            quotients: (0..kernels.parts()).into_par_iter().map(of_part).collect::<Attempt<_>>()?,
            own: own.map(|thetas| thetas.map(|x| x * &frame.scale)),
            is_swamped: false.into(),
            has_failed: false.into(),
        })
    }

    /// The theta constants of the neighbour with one of the indices, times a square root of its coset's factor.
    ///
    /// A form of weight w has degree 2w in them, which is a multiple of 4. So the values of forms include the factor, without which
    /// they would not be closed under conjugation, and only the light form feels its sign.
    fn thetas(&self, index: usize) -> Attempt<Thetas> {
        let size = self.problem.count() / self.quotients.len();
        let Quotient { thetas, factor } = self.quotients[index / size].as_ref().or_imprecise()?.get(index % size)?;

        let size = largest(&thetas);
        require(thetas.iter().all(|x| x.value.radius().log2_upper() < size - THETA_BITS))?;
        if factor == 1 {
            return Ok(thetas);
        }
        let signed = self.problem.kernels.light_form().map_or(factor, |form| form.signed(factor));
        let root = Complex::from_i64(signed, self.precision).sqrt();
        Ok(thetas.map(|x| x.times_constant(&root)))
    }

    /// The light form, if the route has it, and then the coordinates.
    fn values<R: Ring>(&self, own: Option<&[R; 4]>, thetas: &[R; 4]) -> Vec<R>
    where
        dyn Moduli: Formulas<R>,
    {
        let light = own.map(|own| dot(own, thetas).square());
        light.into_iter().chain(self.problem.space.point_of_thetas(thetas)).collect()
    }

    /// The theta constants of one to eight neighbours, each in its lane. The last neighbour fills the lanes that are left.
    fn lanes(&self, all: &[Thetas]) -> Attempt<[LaneNumber; 4]> {
        let numbers = |a: usize| std::array::from_fn(|lane| &all[lane.min(all.len() - 1)][a]);
        try_array(|a| LaneNumber::of_numbers(numbers(a), self.precision))
    }

    /// The values at one to eight neighbours, in those lanes.
    pub(super) fn in_lanes(&self, indices: &[usize]) -> Attempt<Vec<LaneNumber>> {
        let thetas: Vec<Thetas> = indices.iter().map(|&index| self.thetas(index)).collect::<Attempt<_>>()?;
        let own = self.own.as_ref().map(|own| self.lanes(std::slice::from_ref(own))).transpose()?;
        Ok(self.values(own.as_ref(), &self.lanes(&thetas)?))
    }

    fn noted(&self, leaf: Leaf) -> Leaf {
        let is_swamped = [&leaf.leading, &leaf.constant].iter().all(|x| x.value.accuracy() < LEAF_BITS);
        self.is_swamped.fetch_or(is_swamped, Relaxed);
        leaf
    }

    /// The leaf of the neighbour with one of the indices.
    pub(super) fn leaf(&self, index: usize) -> Attempt<Leaf> {
        require(!self.has_failed.load(Relaxed))?;
        let thetas = self.thetas(index).inspect_err(|_| self.has_failed.store(true, Relaxed))?;

        let Problem { space, route, .. } = *self.problem;
        Ok(self.noted(route.leaf(space, &self.values(self.own.as_ref(), &thetas), &self.multipliers)))
    }

    /// The leaves of the fractions at one to eight neighbours. Lanes share a radius, so each neighbour is scaled to the size 1.
    fn fractions_in_lanes(&self, indices: &[usize]) -> Attempt<Vec<Leaf>> {
        let (mut all, mut sizes) = (Vec::new(), Vec::new());
        for &index in indices {
            let thetas = self.thetas(index)?;
            let size = largest(&thetas);
            require(size.abs() < MAX_EXPONENT)?;
            all.push(thetas.map(|x| x.map(|z| z.shift(-size as i64))));
            sizes.push(size as i64);
        }

        let space = self.problem.space;
        let Fractions { denominator, numerators } = space.fractions(&self.values(None, &self.lanes(&all)?)[..]);
        let leaf = |(lane, size): (usize, i64)| {
            let number =
                |x: &LaneNumber| x.number(lane, self.precision).map(|z| z.shift(2 * space.fraction_weight() * size));
            self.noted(Leaf {
                leading: number(&denominator),
                constant: -number(&numerators[0]),
                companions: numerators[1..].iter().map(number).collect(),
            })
        };
        Ok(sizes.into_iter().enumerate().map(leaf).collect())
    }

    /// The leaves of some of the indices, for a consumer that takes them all at once. Those of fractions can be made `in_lanes`.
    pub(super) fn collect(&self, indices: &[usize], in_lanes: bool) -> Attempt<Vec<Leaf>> {
        let done = AtomicUsize::new(0);
        let leaves = |some: &[usize]| {
            self.problem.options.report("forms", done.fetch_add(some.len(), Relaxed), indices.len())?;
            if in_lanes { self.fractions_in_lanes(some) } else { some.iter().map(|&index| self.leaf(index)).collect() }
        };
        let all: Vec<Vec<Leaf>> =
            indices.par_chunks(if in_lanes { LANES } else { 1 }).map(leaves).collect::<Attempt<_>>()?;
        Ok(all.into_iter().flatten().collect())
    }

    /// Whether some leaf so far had no correct bit.
    pub(super) fn is_swamped(&self) -> bool {
        self.is_swamped.load(Relaxed)
    }
}
