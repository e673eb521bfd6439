//! The searches from one surface over Q, for several kinds of kernel at one period matrix.

use rayon::prelude::*;

use super::closure::Visit;
use super::quotient_curve::Source;
use crate::curve::Curve;
use crate::invariants::Surface;
use crate::models::{Model, minimised};
use crate::periods::Periods;
use crate::run::{Options, Result};
use crate::search::{Isogeny, Neighbours, Place, RationalQuotients, rational_periods, search_over_real_field};

/// The quotients of one surface, by kind.
pub(super) struct RationalSearches {
    periods: Periods,
    by_kind: Vec<(Isogeny, RationalQuotients)>,
}

impl RationalSearches {
    /// The searches, or `None` if there is no kind.
    ///
    /// The dual of a one-step or two-step isogeny is of the same kind, so the sources of the arrivals are known quotients.
    pub(super) fn of<T: Sync>(visit: &Visit<T>, kinds: &[Isogeny], options: &Options) -> Result<Option<Self>> {
        if kinds.is_empty() {
            return Ok(None);
        }
        let kernels = kinds.iter().map(|kind| kind.kernels()).collect::<Result<Vec<_>>>()?;

        let periods = rational_periods(visit.surface, options)?;
        let search = |(index, &kind): (usize, &Isogeny)| {
            let duals = visit
                .arrivals
                .iter()
                .filter(|arrival| arrival.isogeny == kind && !matches!(kind, Isogeny::Cyclic { .. }));
            let known: Vec<&Surface> = duals.map(|arrival| arrival.source).collect();
            Ok((
                kind,
                search_over_real_field(
                    visit.surface,
                    &[Place::rational(visit.surface, &periods)],
                    &*kernels[index],
                    &known,
                    options,
                )?,
            ))
        };
        Ok(Some(Self { by_kind: kinds.par_iter().enumerate().map(search).collect::<Result<_>>()?, periods }))
    }

    pub(super) fn neighbours(&self) -> impl Iterator<Item = (Isogeny, Neighbours)> {
        self.by_kind.iter().map(|(kind, found)| (*kind, found.neighbours()))
    }

    /// How many real multiplications the first search allowed.
    pub(super) fn multiplications(&self) -> usize {
        self.by_kind[0].1.positions.distinct
    }

    /// The curve of a quotient, from an integral equation of the source. It is `None` if no kernel that gives it is rational.
    pub(super) fn model_of(&self, curve: &Curve, surface: &Surface, options: &Options) -> Result<Option<Model>> {
        for (_, found) in &self.by_kind {
            let Some(quotient) = found.all.iter().find(|quotient| quotient.surface == *surface) else { continue };
            if let Some(sextic) = (Source { curve, periods: &self.periods, found }).equation(quotient, options)? {
                return Model::over_rationals(&minimised(&sextic, &[], options)?, curve.field(), false).map(Some);
            }
        }
        Ok(None)
    }
}
