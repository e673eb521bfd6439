//! The kinds of isogeny that a class over Q must be searched for.
//!
//! If the endomorphisms are Z, every isogeny to a principally polarised surface is a chain of one-step and two-step
//! ones. Dieulefait's tests leave finitely many levels, and a level needs a root of Q_p or R_p modulo ℓ at every p ≠ ℓ.
//! All of this is the same for each surface of the class. The method is that of van Bommel, Chidambaram, Costa and
//! Kieffer, *Computing isogeny classes of typical principally polarized abelian surfaces over the rationals*.

use super::dieulefait::{Stable, possible_levels};
use super::graph::Incompleteness;
use crate::algebra::primes;
use crate::curve::BinarySextic;
use crate::flint::Integer;
use crate::hilbert::HilbertLevel;
use crate::invariants::{Gundlach, Surface};
use crate::jacobian::{Reductions, has_no_extra_endomorphisms};
use crate::run::{Options, Result};
use crate::search::Isogeny;

// No proof rests on these: they say how long a proof is looked for.

/// A level is sieved with so many reductions, and more for as long as counting is cheaper than searching.
const LEAST_SIEVE: usize = 16;
const MOST_SIEVE: usize = 200;
/// A search with more kernels than this would take minutes for each surface.
const MAX_KERNELS: f64 = 2e9;
/// With extra endomorphisms, the levels up to this are searched.
const LEVELS_WITH_ENDOMORPHISMS: u64 = 13;
/// The sieve runs through all residues, so it takes the levels below this.
const MAX_SIEVED: u64 = 1 << 20;
/// The discriminants whose real multiplication is proven.
const PROVEN_DISCRIMINANTS: [i64; 2] = [5, 8];

/// What is to be searched.
pub(super) struct Plan {
    pub(super) kinds: Vec<Isogeny>,
    pub(super) incompleteness: Option<Incompleteness>,
    /// Whether the endomorphisms are proven to be Z.
    pub(super) is_typical: bool,
}

fn isogeny(stable: Stable, level: u64) -> Isogeny {
    if stable == Stable::Line { Isogeny::TwoStep(level) } else { Isogeny::OneStep(level) }
}

/// About how many kernels a search goes through.
fn kernels(stable: Stable, level: u64) -> f64 {
    (level as f64).powi(if stable == Stable::Line { 4 } else { 3 })
}

/// Whether no reduction excludes a level.
fn passes_sieve(reductions: &mut Reductions, stable: Stable, level: u64) -> Result<bool> {
    for index in 0..MOST_SIEVE {
        let frobenius = reductions.get(index)?;
        if frobenius.size as u64 != level && !stable.quartic(frobenius).has_root_modulo(level) {
            return Ok(false);
        }
        if index >= LEAST_SIEVE && (frobenius.size as f64).powi(2) * index as f64 > kernels(stable, level) {
            break;
        }
    }
    Ok(true)
}

/// The cyclic isogenies of small prime degree, for the real multiplications that can be proven.
fn cyclic_kinds(surface: &Surface, reductions: &mut Reductions) -> Result<Vec<Isogeny>> {
    let mut kinds = Vec::new();
    for discriminant in
        PROVEN_DISCRIMINANTS.into_iter().filter(|&discriminant| Gundlach::of(surface, discriminant).is_ok())
    {
        for level in primes().take_while(|&level| level <= LEVELS_WITH_ENDOMORPHISMS) {
            if !HilbertLevel::new(discriminant, level)?.is_inert && passes_sieve(reductions, Stable::Line, level)? {
                kinds.push(Isogeny::Cyclic { discriminant, level });
            }
        }
    }
    Ok(kinds)
}

impl Plan {
    /// Adds a level, unless the sieve excludes it.
    fn consider(&mut self, reductions: &mut Reductions, stable: Stable, level: Integer) -> Result<()> {
        let small = level.to_u64().filter(|&level| level < MAX_SIEVED);
        match small {
            Some(level) if !passes_sieve(reductions, stable, level)? => {}
            Some(level) if kernels(stable, level) <= MAX_KERNELS => self.kinds.push(isogeny(stable, level)),
            _ => self.incompleteness = Some(Incompleteness::LevelTooLarge(level)),
        }
        Ok(())
    }

    /// The plan for the Jacobian of an integral sextic.
    pub(super) fn new(sextic: &BinarySextic, surface: &Surface, options: &Options) -> Result<Self> {
        let mut reductions = Reductions::new(sextic, options);
        let is_typical = has_no_extra_endomorphisms(&mut reductions)?;
        let mut plan = Self { kinds: Vec::new(), incompleteness: None, is_typical };

        for stable in [Stable::Plane, Stable::Line] {
            let levels = match is_typical.then(|| possible_levels(&mut reductions, stable)).transpose()?.flatten() {
                Some(mut found) => {
                    plan.incompleteness =
                        plan.incompleteness.or(found.unfactored.pop().map(Incompleteness::Unfactored));
                    found.primes
                }
                None => {
                    plan.incompleteness = Some(Incompleteness::ExtraEndomorphisms);
                    primes().take_while(|&level| level <= LEVELS_WITH_ENDOMORPHISMS).map(Integer::from_u64).collect()
                }
            };
            levels.into_iter().try_for_each(|level| plan.consider(&mut reductions, stable, level))?;
        }

        if !is_typical {
            plan.kinds.extend(cyclic_kinds(surface, &mut reductions)?);
        }
        plan.kinds.sort_by_key(|kind| kind.level());
        Ok(plan)
    }
}
