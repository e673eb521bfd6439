//! The values at the neighbours of one frame. Each is computed when a consumer asks for it, in any order and on any thread.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::problem::Problem;
use super::route::Route;
use super::tree::Leaf;
use crate::algebra::Number;
use crate::flint::Complex;
use crate::neighbours::{Quotient, Quotients};
use crate::periods::Frame;
use crate::run::{Attempt, OrImprecise, Precision, require};
use crate::theta::{Thetas, second_order};

/// Theta constants with fewer correct bits than this are not worth multiplying out. It is tuned.
const THETA_BITS: f64 = 24.0;
/// A leaf with fewer correct bits than this is swamped by its radius. It is tuned.
const LEAF_BITS: i64 = 8;

/// The leaves of some neighbours, at one precision.
pub(super) struct Stream<'a> {
    problem: &'a Problem<'a>,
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
            multipliers: problem.multipliers().iter().map(|m| Complex::from_rational(m, precision)).collect(),
            quotients: (0..kernels.parts()).into_par_iter().map(of_part).collect::<Attempt<_>>()?,
            own: own.map(|thetas| thetas.map(|x| x * &frame.scale)),
            is_swamped: false.into(),
            has_failed: false.into(),
        })
    }

    /// Its terms include the coset's factor, without which the leaves would not be closed under conjugation.
    fn of_quotient(&self, quotient: &Quotient) -> Attempt<Leaf> {
        let largest = quotient.thetas.iter().map(|x| x.value.log2_upper()).fold(f64::MIN, f64::max);
        require(quotient.thetas.iter().all(|x| x.value.radius().log2_upper() < largest - THETA_BITS))?;

        let Problem { space, route, kernels, .. } = *self.problem;
        let light = kernels.light_form().zip(self.own.as_ref()).map(|(form, own)| form.at(own, quotient));
        let point: Vec<Number> = light.into_iter().chain(quotient.point(space)).collect();
        let leaf = route.leaf(space, &point, &self.multipliers);

        let is_swamped = [&leaf.leading, &leaf.constant].iter().all(|x| x.value.accuracy() < LEAF_BITS);
        self.is_swamped.fetch_or(is_swamped, Relaxed);
        Ok(leaf)
    }

    /// The leaf of the neighbour with one of the indices.
    pub(super) fn leaf(&self, index: usize) -> Attempt<Leaf> {
        require(!self.has_failed.load(Relaxed))?;
        let size = self.problem.count() / self.quotients.len();
        let quotient = self.quotients[index / size].as_ref().or_imprecise()?.get(index % size);

        let leaf = quotient.and_then(|quotient| self.of_quotient(&quotient));
        self.has_failed.fetch_or(leaf.is_err(), Relaxed);
        leaf
    }

    /// The leaves of a range, for a consumer that needs them all at once.
    pub(super) fn collect(&self, indices: Range<usize>) -> Attempt<Vec<Leaf>> {
        let (done, total) = (AtomicUsize::new(0), indices.len());
        let leaf = |index: usize| {
            self.problem.options.report("forms", done.fetch_add(1, Relaxed), total)?;
            self.leaf(index)
        };
        indices.into_par_iter().map(leaf).collect()
    }

    /// Whether some leaf so far had no correct bit.
    pub(super) fn is_swamped(&self) -> bool {
        self.is_swamped.load(Relaxed)
    }
}
