//! The maps of all rational kernels that are cyclic under some real multiplication of a Jacobian.
//!
//! At a split or ramified level, φ†φ = β generates the real multiplication. So that is rational, and no other has the
//! same isogeny. At an inert level φ†φ = ℓ, and the kernel is one of type (ℓ, ℓ) that ω keeps. Several multiplications
//! may keep it, and Frobenius may permute them, or swap ω with its conjugate.

use rayon::prelude::*;

use super::multiplication::{Cyclic, Multiplication};
use super::tangent::{of_level_two, one_step};
use crate::curve::RichelotKernels;
use crate::hilbert::HilbertLevel;
use crate::invariants::{Fibre, Gundlach, hilbert_surface};
use crate::maps::{Maps, Origin};
use crate::run::{Obstacle, Options, Outcome, Setback};
use crate::search::{Isogeny, isogenous};

/// Up to this inert level, Siegel's equations stand in where Hilbert's do not tell. Beyond it they take minutes.
const MAX_SIEGEL_LEVEL: i64 = 7;

/// The real multiplications that can have a rational kernel of this level.
fn multiplications(origin: &Origin, level: &HilbertLevel) -> Outcome<Vec<Multiplication>> {
    let (curve, discriminant) = (&origin.curve, level.discriminant());
    let points = Gundlach::of(curve.jacobian(), discriminant)?;
    let mut all = points.iter().map(|point| Multiplication::new(curve, point)).collect::<Outcome<Vec<_>>>()?;

    let fibre = Fibre::new(hilbert_surface(discriminant)?, curve.jacobian().forms());
    let needed = if level.is_inert { fibre.count() } else { fibre.rational_points()?.len() };
    if points.len() < needed {
        return Err(Obstacle::MultiplicationOutsideChart { field: curve.field().to_string() }.into());
    }

    all.retain(|multiplication| level.is_inert || multiplication.is_rational());
    if all.is_empty() {
        return Err(Obstacle::IrrationalMultiplication { field: curve.field().to_string() }.into());
    }
    Ok(all)
}

/// The maps at the rational roots of the Hilbert equations of each multiplication, each once.
fn by_hilbert_equations(origin: &Origin, level: &HilbertLevel, options: &Options) -> Outcome<Maps> {
    let (mut found, mut certified) = (Vec::<Cyclic>::new(), true);
    for multiplication in multiplications(origin, level)? {
        // That φ†φ is β rests on the action of ω, which its own map proves.
        if !level.is_inert {
            multiplication.endomorphism(origin, options)?;
        }

        let roots = multiplication.roots(level, options)?.0;
        certified &= roots.certified;
        let neighbours = roots.all()?;
        let isogeny = |neighbour| {
            multiplication.isogeny(origin, neighbour, &level.generators, options)?.ok_or(Obstacle::NoStart.into())
        };
        for cyclic in neighbours.par_iter().map(isogeny).collect::<Outcome<Vec<_>>>()? {
            if !found.iter().any(|known| known.tangent.is_same_isogeny(&cyclic.tangent)) {
                found.push(cyclic);
            }
        }
    }
    Ok(Maps { all: found.into_iter().map(|cyclic| cyclic.map).collect(), products: 0, certified })
}

/// The kernels of type (ℓ, ℓ) whose quotient the cyclic search has too. Each is a simple root, so no other kernel gives it.
fn by_siegel_equations(origin: &Origin, level: &HilbertLevel, options: &Options) -> Outcome<Maps> {
    let (curve, prime) = (&origin.curve, level.prime.get() as u64);
    let mut tangents = one_step(curve, prime, options)?;

    let cyclic = Isogeny::Cyclic { discriminant: level.discriminant(), level: prime };
    let quotients = isogenous(curve.jacobian(), cyclic, options)?.surfaces;
    tangents.all.retain(|tangent| quotients.iter().any(|quotient| quotient.surface == *tangent.target.jacobian()));
    Maps::new(origin, &tangents, options)
}

/// One map for each rational kernel, with each polarisation that a multiplication gives its quotient.
pub(super) fn cyclic_maps(origin: &Origin, discriminant: i64, level: u64, options: &Options) -> Outcome<Maps> {
    let level = HilbertLevel::new(discriminant, level)?;
    Gundlach::of(origin.curve.jacobian(), discriminant)?;

    // Of 5 and 8, only 5 has 2 inert.
    if level.is_inert && level.prime.get() == 2 {
        return Maps::new(origin, &of_level_two(&origin.curve, RichelotKernels::OfDiscriminant5)?, options);
    }
    match by_hilbert_equations(origin, &level, options) {
        Err(Setback::DoesNotApply(_)) if level.is_inert && level.prime.get() <= MAX_SIEGEL_LEVEL => {
            by_siegel_equations(origin, &level, options)
        }
        maps => maps,
    }
}
