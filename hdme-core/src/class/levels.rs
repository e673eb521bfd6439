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

    /// Adds the levels at which something may be stable.
    fn include(&mut self, reductions: &mut Reductions, stable: Stable) -> Result<()> {
        let bounded = if self.is_typical { possible_levels(reductions, stable)? } else { None };
        let levels = match bounded {
            Some(mut found) => {
                let unfactored = found.unfactored.pop().map(Incompleteness::Unfactored);
                self.incompleteness = self.incompleteness.take().or(unfactored);
                found.primes
            }
            None => {
                self.incompleteness = Some(Incompleteness::ExtraEndomorphisms);
                primes().take_while(|&level| level <= LEVELS_WITH_ENDOMORPHISMS).map(Integer::from_u64).collect()
            }
        };
        levels.into_iter().try_for_each(|level| self.consider(reductions, stable, level))
    }

    /// The plan for the Jacobian of an integral sextic.
    pub(super) fn new(sextic: &BinarySextic, surface: &Surface, options: &Options) -> Result<Self> {
        let mut reductions = Reductions::new(sextic, options);
        let is_typical = has_no_extra_endomorphisms(&mut reductions)?;
        let mut plan = Self { kinds: Vec::new(), incompleteness: None, is_typical };
        plan.include(&mut reductions, Stable::Plane)?;
        plan.include(&mut reductions, Stable::Line)?;

        if !is_typical {
            plan.kinds.extend(cyclic_kinds(surface, &mut reductions)?);
        }
        plan.kinds.sort_by_key(|kind| kind.level());
        Ok(plan)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::jacobian::SmallFrobenius;

    /// y² = x⁶ + 1 is isogenous to a square, so it has a stable plane at every level.
    #[test]
    fn a_level_that_is_too_large_to_search_is_reported() {
        let (sextic, options) = (BinarySextic([4, 0, 0, 0, 0, 0, 4].map(Integer::from)), Options::default());
        let planned = |level: i64| {
            let mut plan = Plan { kinds: Vec::new(), incompleteness: None, is_typical: true };
            plan.consider(&mut Reductions::new(&sextic, &options), Stable::Plane, level.into()).unwrap();
            (plan.kinds, plan.incompleteness)
        };
        assert_eq!(planned(1259), (vec![Isogeny::OneStep(1259)], None));
        for level in [1277, 1_048_583] {
            assert_eq!(planned(level), (Vec::new(), Some(Incompleteness::LevelTooLarge(level.into()))));
        }
    }

    /// No known curve gets here. Supersingular reductions exclude no bad prime, and are put in the place of the true ones.
    #[test]
    fn a_number_that_resists_factoring_is_reported() {
        let mersenne = |exponent: u64| Integer::from(2).power(exponent) - Integer::from(1);
        let (hard, options) = (mersenne(521) * mersenne(607), Options::default());
        let sextic = BinarySextic([&hard * 4, 0.into(), 0.into(), 0.into(), 0.into(), 4.into(), 0.into()]);

        let supersingular = |p: u64| SmallFrobenius { size: p as i64, a: 0, b: 0 };
        let known = primes().skip(3).take(MOST_SIEVE).map(supersingular).collect();
        let mut reductions = Reductions::pretending(&sextic, known, &options);
        let found = possible_levels(&mut reductions, Stable::Line).unwrap().unwrap();
        assert_eq!(found.unfactored, std::slice::from_ref(&hard));

        let mut plan = Plan { kinds: Vec::new(), incompleteness: None, is_typical: true };
        plan.include(&mut reductions, Stable::Line).unwrap();
        assert_eq!(plan.incompleteness, Some(Incompleteness::Unfactored(hard)));
    }
}
