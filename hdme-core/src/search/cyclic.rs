//! The cyclic quotients over a finite field or a number field, for all real multiplications of a surface.
//!
//! At a split or ramified level, φ†φ generates the multiplication, so no two share an isogeny. At an inert level several may
//! keep one kernel. Its quotient then inherits them all, so it has several points on the Hilbert surface, or an automorphism.
//!
//! A shared kernel has one mark for all of them. So the kernels with a mark are at least as many as any one multiplication has,
//! and at most as many as all have together. Where these bounds differ, the lattices decide over a number field. Over a finite
//! field the kernels of type (ℓ, ℓ) with that mark are a further upper bound, and the lower one is certified if it meets that.

use std::sync::Arc;

use super::found::{Detail, Quotients};
use super::isogeny::{Neighbour, Neighbours};
use super::orbits::orbits;
use super::resolvent::by_resolvent;
use super::shared::count_by_lattices;
use crate::algebra::try_array;
use crate::equations::Question;
use crate::field::{Polynomial, Tower};
use crate::hilbert::HilbertLevel;
use crate::invariants::{Fibre, SiegelSpace, Surface, Symmetry, hilbert_surface};
use crate::neighbours::{CyclicKernels, Multiplications, OneStepKernels};
use crate::refuse;
use crate::run::{Options, OrInternal, Result};
use crate::siegel::Level;

/// Up to this level, a search of all kernels of type (ℓ, ℓ) over a finite field takes no more than seconds. It is tuned.
const MAX_BOUNDED_LEVEL: i64 = 7;

/// Two bounds on the kernels that give one surface. Each is a polynomial whose roots are their marks.
struct Tally {
    surface: Surface,
    /// The least common multiple over the multiplications.
    lower: Polynomial,
    /// The product.
    upper: Polynomial,
}

impl Tally {
    /// Takes in the bounds of further multiplications.
    fn include(&mut self, lower: &Polynomial, upper: &Polynomial) {
        self.lower = &self.lower * lower.quotient(&self.lower.gcd(lower));
        self.upper = &self.upper * upper;
    }

    fn is_exact(&self) -> bool {
        self.lower == self.upper
    }

    /// The tally of all conjugates together, if the surface is defined over the base.
    fn descended(mut self, tower: &Tower) -> Result<Option<Self>> {
        let canonical = self.surface.canonical();
        let Ok(point) = try_array(|i| tower.down(&canonical[i]).ok_or(())) else { return Ok(None) };

        let mut conjugate = self.lower.clone();
        for _ in 1..tower.degree {
            conjugate = tower.polynomial_frobenius(&conjugate);
            self.include(&conjugate, &conjugate);
        }

        let down = |bound: &Polynomial| tower.polynomial_down(bound).or_internal("Frobenius keeps the bounds");
        let surface = if tower.degree == 1 { self.surface.clone() } else { Surface::from_modular(point)? };
        Ok(Some(Self { surface, lower: down(&self.lower)?, upper: down(&self.upper)? }))
    }
}

/// The tallies of one search, whose kernels are distinct.
fn tallies(Quotients { source, all }: Quotients) -> Result<Vec<Tally>> {
    let mut tallies: Vec<Tally> = Vec::new();
    for found in all {
        let mut marks = found.marks(&source)?;
        if let Some(index) = tallies.iter().position(|tally| tally.surface == found.surface) {
            marks = marks * tallies.remove(index).lower;
        }
        tallies.push(Tally { surface: found.surface, lower: marks.clone(), upper: marks });
    }
    Ok(tallies)
}

/// Lowers the upper bounds by the kernels of type (ℓ, ℓ), if that is needed and quick.
fn bound_by_all_kernels(totals: &mut [Tally], surface: &Surface, level: Level, options: &Options) -> Result<()> {
    if totals.iter().all(Tally::is_exact) || level.get() > MAX_BOUNDED_LEVEL {
        return Ok(());
    }

    let question = Question::new(&SiegelSpace, surface.forms().to_vec(), Arc::new(OneStepKernels(level)));
    for all in tallies(by_resolvent(&question, Detail::Marks, options)?)? {
        if let Some(total) = totals.iter_mut().find(|total| total.surface == all.surface) {
            total.upper = total.upper.gcd(&all.upper);
        }
    }
    Ok(())
}

/// The cyclic quotients, each surface once.
pub(super) fn search_cyclic(surface: &Surface, level: HilbertLevel, options: &Options) -> Result<Neighbours> {
    let (discriminant, field) = (level.discriminant(), surface.field());
    let Ok(space) = hilbert_surface(discriminant) else {
        refuse!(Input, "over {field}, cyclic isogenies need Gundlach invariants, so the discriminant 5 or 8")
    };
    let kernels = Arc::new(CyclicKernels { level: level.clone(), multiplications: Multiplications::OfPoint });

    let mut totals: Vec<Tally> = Vec::new();
    for orbit in orbits(space, surface, discriminant)? {
        let question = Question::new(space, orbit.point.clone(), kernels.clone());
        for tally in tallies(by_resolvent(&question, Detail::Marks, options)?)? {
            let Some(tally) = tally.descended(&orbit.tower)? else { continue };
            match totals.iter_mut().find(|total| total.surface == tally.surface) {
                Some(total) => total.include(&tally.lower, &tally.upper),
                None => totals.push(tally),
            }
        }
    }

    for total in &mut totals {
        let forms = total.surface.forms();
        let has_several = || Fibre::new(space, forms).count() > 1 || Symmetry::of(forms).is_extra();
        if !(level.is_inert && has_several()) {
            total.lower = total.upper.clone();
        }
    }

    let degree = |bound: &Polynomial| bound.length() as u64 - 1;
    if field.characteristic().is_none() && !totals.iter().all(Tally::is_exact) {
        let with_repeats =
            totals.into_iter().map(|total| Neighbour { kernels: degree(&total.upper), surface: total.surface });
        return count_by_lattices(surface, with_repeats.collect(), level, options);
    }

    bound_by_all_kernels(&mut totals, surface, level.prime, options)?;
    let certified = totals.iter().all(Tally::is_exact);
    let neighbours =
        totals.into_iter().map(|total| Neighbour { kernels: degree(&total.lower), surface: total.surface });
    Ok(Neighbours { surfaces: neighbours.collect(), certified })
}
