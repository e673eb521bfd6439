//! The twist of a quotient over a finite field that is isogenous to a given curve.
//!
//! By Tate's theorem that is a twist with the same polynomial of Frobenius. Over a small field points are counted: if
//! some twist is known to be isogenous and the trace leaves only one, that is it. Over a large field, and at level 2, the action of the isogeny on differentials tells the twist.

use std::sync::OnceLock;

use crate::counting::{Frobenius, count};
use crate::curve::Curve;
use crate::invariants::Surface;
use crate::isogenies::isogenous_by_tangent;
use crate::jacobian::PointCounter;
use crate::models::{Model, all_twists};
use crate::run::{Options, Result};
use crate::search::Isogeny;

/// An isogeny class over a finite field, by one of its curves.
pub(super) struct Twists<'a> {
    given: &'a Curve,
    counter: Option<PointCounter>,
    trace: Option<i64>,
    frobenius: OnceLock<Frobenius>,
    options: &'a Options,
}

/// The way to a surface from a curve of the class.
pub(super) struct Step<'a> {
    /// The quotients of that curve whose twist is known.
    pub(super) known: &'a [Curve],
    pub(super) isogeny: Isogeny,
    /// How many of its kernels give the surface.
    pub(super) kernels: u64,
}

impl Step<'_> {
    /// Whether some twist of the surface is proven isogenous.
    ///
    /// A kernel that alone gives its surface is rational. But a cyclic one needs β for the polarisation of its quotient, and
    /// Frobenius may move that. Cyclic kernels are also counted only up to automorphisms.
    fn is_rational(&self) -> bool {
        self.kernels == 1 && !matches!(self.isogeny, Isogeny::Cyclic { .. })
    }
}

impl<'a> Twists<'a> {
    pub(super) fn new(given: &'a Curve, options: &'a Options) -> Self {
        let counter = PointCounter::new(given.field());
        let trace = counter.as_ref().map(|counter| counter.trace(&given.completed_square()));
        Self { given, counter, trace, frobenius: OnceLock::new(), options }
    }

    /// The quotients of a curve whose twist is known without counting, where that is needed or cheap.
    pub(super) fn known_quotients(&self, source: &Curve, isogeny: Isogeny) -> Result<Vec<Curve>> {
        let is_worthwhile = self.counter.is_none() || isogeny == Isogeny::OneStep(2);
        if is_worthwhile { isogenous_by_tangent(source, isogeny, self.options) } else { Ok(Vec::new()) }
    }

    /// The first of some curves that has the polynomial of Frobenius of the class.
    fn with_frobenius(&self, candidates: Vec<Curve>) -> Result<Option<Curve>> {
        let wanted = self.frobenius.get().cloned().map_or_else(|| count(self.given, None, self.options), Ok)?;
        for curve in candidates {
            if count(&curve, None, self.options)? == *self.frobenius.get_or_init(|| wanted.clone()) {
                return Ok(Some(curve));
            }
        }
        Ok(None)
    }

    /// The twists of a Jacobian that have the trace of the class. Two with trace 0 that differ by a quadratic twist
    /// have one polynomial of Frobenius, so only one of them is listed.
    fn with_trace(&self, surface: &Surface, counter: &PointCounter, trace: i64) -> Result<Vec<Curve>> {
        let fitting = |twist: Curve| match counter.trace(&twist.completed_square()) {
            found if found == trace => Some(twist),
            found if found == -trace => Some(twist.twisted(&surface.field().non_residue())),
            _ => None,
        };
        Ok(all_twists(surface)?.into_iter().filter_map(fitting).collect())
    }

    /// The curve of a surface, or `None` if it is a product or no twist of it is isogenous.
    pub(super) fn model(&self, surface: &Surface, step: Option<Step>) -> Result<Option<Model>> {
        let isogenous = |curve: Curve| Model::over_finite_field(curve, false);
        if surface.is_product() {
            return Ok(None);
        }

        if let Some(curve) = step.iter().flat_map(|step| step.known).find(|curve| curve.jacobian() == surface) {
            return Ok(Some(isogenous(curve.clone())));
        }
        let Some((counter, trace)) = self.counter.as_ref().zip(self.trace) else {
            return Ok(Some(Model::over_finite_field(surface.curve()?, true)));
        };

        let mut candidates = self.with_trace(surface, counter, trace)?;
        if candidates.is_empty() || (candidates.len() == 1 && step.is_some_and(|step| step.is_rational())) {
            return Ok(candidates.pop().map(isogenous));
        }
        Ok(self.with_frobenius(candidates)?.map(isogenous))
    }
}
