//! The public search, which chooses the method by the field.

use super::isogeny::{Isogeny, Neighbour, Neighbours};
use super::over_finite_fields;
use super::over_rationals::{self, check_count};
use super::values::rational_periods;
use crate::field::{Element, Field};
use crate::hilbert::HilbertLevel;
use crate::invariants::{SiegelSpace, Surface};
use crate::neighbours::{CyclicKernels, Kernels, Multiplications, OneStepKernels, TwoStepKernels};
use crate::refuse;
use crate::run::{Options, Result};
use crate::siegel::Level;

fn cyclic_level(discriminant: i64, level: u64) -> Result<HilbertLevel> {
    HilbertLevel::new(discriminant, level)?.with_all_units()
}

impl Isogeny {
    /// The kernels of this kind.
    pub(crate) fn kernels(self) -> Result<Box<dyn Kernels>> {
        Ok(match self {
            Self::OneStep(level) => Box::new(OneStepKernels(Level::new(level)?)),
            Self::TwoStep(level) => Box::new(TwoStepKernels(Level::new(level)?)),
            Self::Cyclic { discriminant, level } => Box::new(CyclicKernels {
                level: cyclic_level(discriminant, level)?,
                multiplications: Multiplications::Each,
            }),
        })
    }
}

pub(crate) fn check_field(field: &Field, level: u64) -> Result<()> {
    match field.characteristic() {
        Some(p) if p.to_u64() == Some(level) => {
            refuse!(
                Input,
                "the level equals the characteristic, where isogenies are not separable; choose another prime"
            )
        }
        None if field.degree() > 1 => refuse!(
            Input,
            "isogenous surfaces are searched for over Q and finite fields; over {field}, find the roots of the modular equations, or work modulo a prime"
        ),
        _ => Ok(()),
    }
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

/// The surfaces over Q or a finite field that are quotients of this one by a kernel of the given kind.
///
/// Products of elliptic curves count, and so does the surface itself.
pub fn isogenous(surface: &Surface, isogeny: Isogeny, options: &Options) -> Result<Neighbours> {
    let kernels = isogeny.kernels()?;
    check_field(surface.field(), isogeny.level())?;

    options.clone().derivatives(false).call(|options| {
        if surface.field().characteristic().is_none() {
            check_count(&*kernels)?;
            let found = over_rationals::search(surface, &rational_periods(surface, options)?, &*kernels, &[], options)?;
            return Ok(found.neighbours());
        }

        let found = match isogeny {
            Isogeny::Cyclic { discriminant, level } => {
                over_finite_fields::search_cyclic(surface, cyclic_level(discriminant, level)?, options)?
            }
            _ => over_finite_fields::search(&SiegelSpace, &surface.forms().to_vec(), &*kernels, options)?,
        };
        Ok(Neighbours { surfaces: merged(found), certified: true })
    })
}
