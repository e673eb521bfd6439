//! What a search over a finite field or a number field finds: a quotient, with what tells its kernels apart.

use super::isogeny::Neighbour;
use crate::algebra::{Invertible, Ring};
use crate::field::{Element, Polynomial, Quotient};
use crate::invariants::{Chart, Monomials, SiegelForms, Surface};
use crate::run::{OrInternal, Result};

/// A quotient, with some of the kernels that give it.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) surface: Surface,
    pub(super) kernels: usize,
    /// It has a root for each kernel: the value there of the unit of the surface's chart. It is there if marks are wanted.
    pub(super) units: Option<Polynomial>,
}

/// How much a search tells of the kernels of each quotient.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    Count,
    Marks,
}

/// What one search finds.
pub(super) struct Quotients {
    /// The forms of the source, in the scale that those of the quotients refer to.
    pub(super) source: SiegelForms<Element>,
    /// One surface may be listed several times.
    pub(super) all: Vec<Found>,
}

impl Found {
    pub(super) fn neighbour(&self) -> Neighbour {
        Neighbour { surface: self.surface.clone(), kernels: self.kernels as u64 }
    }

    /// The polynomial whose roots are the marks of the kernels.
    ///
    /// A mark is the quotient of weight 0 of powers of the two units. It is a power of the determinant of the isogeny on
    /// differentials, which depends neither on the scale of the source nor on its automorphisms.
    pub(super) fn marks(&self, source: &SiegelForms<Element>) -> Result<Polynomial> {
        let Monomials { numerator, denominator } = Chart::of(source).unit(source);
        let inverse = denominator.over(&numerator).or_internal("a unit is not zero")?;

        let unit = Quotient::new(self.units.as_ref().or_internal("marks were wanted")?, None).root();
        let scale = inverse.power(self.surface.forms().common_weight() as u64);
        Ok(unit.power(source.common_weight() as u64).times_element(&scale).characteristic_polynomial())
    }
}
