//! The twist of a quotient over a finite field that is isogenous to a given curve.
//!
//! By Tate's theorem that is a twist with the same polynomial of Frobenius. Richelot's formulas give one at level 2,
//! and over a small field points are counted. A kernel that alone gives its surface is rational, so some twist is
//! isogenous then, and if the trace leaves only one, that is it.

use std::sync::OnceLock;

use crate::curve::{Curve, Model, PointCounter, SmallFrobenius, all_twists, richelot_quotients};
use crate::invariants::Surface;
use crate::run::Result;
use crate::search::Isogeny;

/// Up to this size, the points over the quadratic extension are counted too, within a tenth of a second.
const MAX_SIZE_FOR_EXTENSION: u64 = 1 << 12;

/// An isogeny class over a finite field, by one of its curves.
pub(super) struct Twists<'a> {
    given: &'a Curve,
    counter: Option<PointCounter>,
    trace: Option<i64>,
    frobenius: OnceLock<Option<SmallFrobenius>>,
}

/// The way to a surface from a curve of the class.
pub(super) struct Step<'a> {
    pub(super) source: &'a Curve,
    pub(super) isogeny: Isogeny,
    /// How many kernels of the source give the surface.
    pub(super) kernels: u64,
}

impl<'a> Twists<'a> {
    pub(super) fn new(given: &'a Curve) -> Self {
        let counter = PointCounter::new(given.field());
        let trace = counter.as_ref().map(|counter| counter.trace(&given.completed_square()));
        Self { given, counter, trace, frobenius: OnceLock::new() }
    }

    fn frobenius(&self, curve: &Curve) -> Option<SmallFrobenius> {
        curve.field().size()?.to_u64().filter(|&size| size <= MAX_SIZE_FOR_EXTENSION)?;
        Some(self.counter.as_ref()?.frobenius(&curve.completed_square()))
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

        let by_richelot = step
            .as_ref()
            .filter(|step| step.isogeny == Isogeny::OneStep(2))
            .and_then(|step| richelot_quotients(step.source));
        if let Some(curve) = by_richelot.into_iter().flatten().find(|curve| curve.jacobian() == surface) {
            return Ok(Some(isogenous(curve)));
        }
        let Some((counter, trace)) = self.counter.as_ref().zip(self.trace) else {
            return Ok(Some(Model::over_finite_field(surface.curve()?, true)));
        };

        let mut candidates = self.with_trace(surface, counter, trace)?;
        if candidates.is_empty() || (candidates.len() == 1 && step.is_some_and(|step| step.kernels == 1)) {
            return Ok(candidates.pop().map(isogenous));
        }
        Ok(match self.frobenius.get_or_init(|| self.frobenius(self.given)) {
            None => candidates.pop().map(|curve| Model::over_finite_field(curve, true)),
            wanted => candidates.into_iter().find(|curve| self.frobenius(curve) == *wanted).map(isogenous),
        })
    }
}
