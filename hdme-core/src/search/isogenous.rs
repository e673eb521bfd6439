//! The public search, which chooses the method by the field.

use std::sync::Arc;

use rayon::prelude::*;

use super::cyclic::search_cyclic;
use super::found::{Detail, Found};
use super::isogeny::{Isogeny, Neighbour, Neighbours};
use super::level_two;
use super::multiplication::proven_multiplications;
use super::over_real_fields;
use super::places::{Place, real_places};
use super::resolvent::by_resolvent;
use crate::equations::Question;
use crate::field::{Element, Embedding, Field};
use crate::hilbert::{HilbertLevel, QuadraticRing};
use crate::invariants::{SiegelSpace, Surface};
use crate::neighbours::{CyclicKernels, Kernels, Multiplications, OneStepKernels, TwoStepKernels};
use crate::periods::Periods;
use crate::refuse;
use crate::run::{Algorithm, Options, Result};
use crate::siegel::Level;

/// With so many automorphisms, the resolvent of level 3 is faster than the proofs of its many equal quotients. It is tuned.
const MANY_AUTOMORPHISMS: u32 = 24;

fn cyclic_level(discriminant: i64, level: u64) -> Result<HilbertLevel> {
    HilbertLevel::new(discriminant, level)?.with_all_units()
}

impl Isogeny {
    /// The kernels of this kind.
    pub(crate) fn kernels(self) -> Result<Arc<dyn Kernels>> {
        Ok(match self {
            Self::OneStep(level) => Arc::new(OneStepKernels(Level::new(level)?)),
            Self::TwoStep(level) => Arc::new(TwoStepKernels(Level::new(level)?)),
            Self::Cyclic { discriminant, level } => Arc::new(CyclicKernels {
                level: cyclic_level(discriminant, level)?,
                multiplications: Multiplications::Each,
            }),
        })
    }
}

pub(crate) fn check_field(field: &Field, level: u64) -> Result<()> {
    if field.characteristic().is_some_and(|p| p.to_u64() == Some(level)) {
        refuse!(Input, "the level equals the characteristic, where isogenies are not separable; choose another prime");
    }
    Ok(())
}

/// Each surface once, with all of its kernels, in the order of the modular invariants.
fn merged(found: Vec<Neighbour>) -> Vec<Neighbour> {
    let mut surfaces: Vec<Neighbour> = Vec::new();
    for neighbour in found {
        match surfaces.iter_mut().find(|known| known.surface == neighbour.surface) {
            Some(known) => known.kernels += neighbour.kernels,
            None => surfaces.push(neighbour),
        }
    }
    surfaces.sort_by_cached_key(|neighbour| neighbour.surface.modular().each_ref().map(Element::coordinates));
    surfaces
}

/// The neighbours of a search over Q, certified if the real multiplications that it allowed, which are so many, are proven.
pub(crate) fn certified(
    found: Neighbours,
    surface: &Surface,
    isogeny: Isogeny,
    allowed: usize,
    options: &Options,
) -> Result<Neighbours> {
    let (Isogeny::Cyclic { discriminant, .. }, false) = (isogeny, found.certified) else { return Ok(found) };
    let certified = found.surfaces.is_empty()
        || proven_multiplications(surface, QuadraticRing::new(discriminant)?, options)? == allowed;
    Ok(Neighbours { certified, ..found })
}

fn search_by_places(
    surface: &Surface,
    embeddings: Vec<Embedding>,
    isogeny: Isogeny,
    kernels: &dyn Kernels,
    options: &Options,
) -> Result<Neighbours> {
    let periods: Vec<Periods> = embeddings
        .par_iter()
        .map(|embedding| Periods::new(surface.forms(), embedding, options))
        .collect::<Result<_>>()?;
    let places: Vec<Place> =
        embeddings.into_iter().zip(&periods).map(|(embedding, periods)| Place { embedding, periods }).collect();
    let found = over_real_fields::search(surface, &places, kernels, &[], options)?;
    certified(found.neighbours(), surface, isogeny, found.positions.distinct, options)
}

/// The surfaces over the base field that are quotients of this one by a kernel of the given kind.
///
/// Products of elliptic curves count, and so does the surface itself.
pub fn isogenous(surface: &Surface, isogeny: Isogeny, options: &Options) -> Result<Neighbours> {
    let kernels = isogeny.kernels()?;
    check_field(surface.field(), isogeny.level())?;

    options.call(|options| {
        let is_fast = options.algorithm == Algorithm::Fast;
        let suits_resolvent = || isogeny == Isogeny::OneStep(3) && surface.automorphisms() >= MANY_AUTOMORPHISMS;
        let suits_places = |places: &Vec<Embedding>| {
            places.len() == 1 || (is_fast && kernels.isotropic().is_some() && !suits_resolvent())
        };
        if let Some(embeddings) = real_places(surface.field()).filter(suits_places) {
            return search_by_places(surface, embeddings, isogeny, &*kernels, options);
        }

        if let Isogeny::Cyclic { discriminant, level } = isogeny {
            let found = search_cyclic(surface, cyclic_level(discriminant, level)?, options)?;
            return Ok(Neighbours { surfaces: merged(found.surfaces), ..found });
        }

        let is_algebraic = isogeny == Isogeny::OneStep(2) && is_fast;
        let found = match is_algebraic.then(|| level_two::quotients(surface)).transpose()?.flatten() {
            Some(found) => found,
            None => {
                let quotients = by_resolvent(
                    &Question::new(&SiegelSpace, surface.forms().to_vec(), kernels),
                    Detail::Count,
                    options,
                )?;
                quotients.all.iter().map(Found::neighbour).collect()
            }
        };
        Ok(Neighbours { surfaces: merged(found), certified: true })
    })
}
