//! The real multiplications of an embedded surface, and the proof that they are real.
//!
//! Balls can exclude a Humbert relation but never confirm it. The proof is a count. For Δ = 5 and 8, the number of points
//! of the Hilbert surface over the given one is known exactly, and each belongs to an orbit of its own under the
//! automorphisms. If the candidates fall into no more orbits than that, every one of them is true.

use super::automorphisms::Automorphisms;
use super::relation::Relation;
use super::ring::QuadraticRing;
use super::standardising::standardising;
use crate::algebra::Square;
use crate::field::Element;
use crate::flint::Complex;
use crate::invariants::{Fibre, SiegelForms, hilbert_surface, no_real_multiplication};
use crate::periods::{Frame, Periods};
use crate::run::{Attempt, Options, Precision, Result};
use crate::siegel::{SiegelPoint, Symplectic};
use crate::theta::classical::Sextic;

/// A real multiplication of τ, with the way to the image of the Hilbert embedding.
#[derive(Clone, Debug)]
pub(crate) struct Structure {
    pub(crate) relation: Relation,
    /// η, for which ητ is in the image.
    pub(crate) eta: Symplectic,
}

impl Structure {
    pub(crate) fn new(relation: Relation, ring: QuadraticRing, tau: &SiegelPoint) -> Attempt<Self> {
        Ok(Self { relation, eta: standardising(relation, ring, tau)? })
    }

    /// Whether the balls still allow the relation.
    pub(crate) fn may_hold(&self, frame: &Frame) -> bool {
        self.relation.at(&frame.tau).contains_zero()
    }

    /// The frame at ητ.
    pub(crate) fn standard(&self, frame: &Frame) -> Attempt<Frame> {
        frame.moved(&self.eta)
    }

    /// The ascending coefficients of a sextic f such that ω acts on (x·dx/y, dx/y) by diag(ω, ω̄) on y² = f.
    ///
    /// It is χ_{−2,6}(ητ), in the coordinates of the two eigenforms.
    pub(crate) fn normalised_curve(&self, ring: QuadraticRing, frame: &Frame) -> Attempt<Vec<Complex>> {
        let Sextic { scale, factors } = Sextic::at(&self.standard(frame)?.tau)?;
        let ([omega, other], one) = (ring.omega(scale.precision()), Complex::from_i64(1, 2));
        let change = Square([[one.clone(), omega], [-one, -other]]);
        Ok(Sextic { scale, factors: factors.iter().map(|factor| change.apply(factor)).collect() }.coefficients())
    }
}

/// The real multiplications of a surface by one ring, up to automorphisms and conjugation.
pub(crate) struct Structures {
    /// Those that could not be excluded. Every true one is here.
    pub(crate) all: Vec<Structure>,
    /// Their images under the automorphisms that scale modular forms by a root of unity. They count as the same real
    /// multiplications, but Galois keeps the values of forms at the quotients only with them.
    pub(crate) scaled: Vec<Structure>,
    /// For each of `all`, its images under all automorphisms.
    pub(crate) orbits: Vec<Vec<Relation>>,
    /// Whether all of them are proven true.
    pub(crate) certified: bool,
}

impl Structures {
    /// Finds them. It is an error if there is none, which is then proven.
    pub(crate) fn new(
        forms: &SiegelForms<Element>,
        ring: QuadraticRing,
        periods: &Periods,
        options: &Options,
    ) -> Result<Self> {
        let exact_count = hilbert_surface(ring.discriminant).ok().map(|space| Fibre::new(space, forms).count());
        if exact_count == Some(0) {
            return Err(no_real_multiplication(ring.discriminant));
        }

        // A false relation is unlikely to hold to more bits than the surface has.
        let height = forms.each().map(Element::bits).into_iter().max().unwrap_or(0) as Precision;
        let found = options.refine(periods.precisions_from(2 * periods.precision() + height), |precision| {
            let tau = periods.at(precision, options)?.tau;
            let candidates = Relation::candidates(&tau, ring.discriminant, options)?;
            let group = Automorphisms::new(forms, &tau, options)?;

            // Each orbit starts with its last relation, so the second list of first members holds the first.
            let orbits = group.orbits(candidates.clone())?;
            let mut scaled = group.involutions().orbits(candidates)?;
            scaled.retain(|part| orbits.iter().all(|orbit| orbit[0] != part[0]));

            let structures = |orbits: &[Vec<Relation>]| {
                orbits.iter().map(|orbit| Structure::new(orbit[0], ring, &tau)).collect::<Attempt<Vec<_>>>()
            };
            let certified = exact_count == Some(orbits.len());
            Ok(Self { all: structures(&orbits)?, scaled: structures(&scaled)?, orbits, certified })
        })?;

        if found.all.is_empty() {
            return Err(no_real_multiplication(ring.discriminant));
        }
        Ok(found)
    }
}
