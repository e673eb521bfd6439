//! An isogeny class, as users get it.

use std::fmt;

use super::member::{Member, members};
use crate::flint::Integer;
use crate::invariants::Surface;
use crate::models::{Model, models_up_to_twist};
use crate::run::{Options, Result};
use crate::search::Isogeny;

/// The isogenies of one kind from one surface of a class to another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The index of the source.
    pub from: usize,
    /// The index of the target.
    pub to: usize,
    /// The kind and level.
    pub isogeny: Isogeny,
    /// The degree: ℓ² or ℓ⁴, or ℓ for a cyclic isogeny.
    pub degree: u64,
    /// How many kernels of the source give the target.
    pub kernels: u64,
}

/// Which isogenies a class is closed under.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Levels {
    pub(super) given: Option<Vec<u64>>,
    pub(super) is_one_step_only: bool,
}

impl Levels {
    /// Every level that can occur. This needs a surface over Q.
    pub fn all() -> Self {
        Self::default()
    }

    /// These primes.
    pub fn only(levels: &[u64]) -> Self {
        Self { given: Some(levels.to_vec()), ..Self::default() }
    }

    /// Leaves out the two-step kernels.
    pub fn one_step(self, is_one_step_only: bool) -> Self {
        Self { is_one_step_only, ..self }
    }
}

/// Why a class is not proven to be the whole one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Incompleteness {
    /// The caller chose the levels or the kinds of kernel.
    Chosen,
    /// The surface seems to have endomorphisms other than integers, so its levels are not bounded.
    ExtraEndomorphisms,
    /// This level could not be excluded, and is too large to search.
    LevelTooLarge(Integer),
    /// The primes of this number could not be excluded as levels, and it could not be factored.
    Unfactored(Integer),
}

impl fmt::Display for Incompleteness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chosen => f.write_str("only the chosen levels and kernels were searched"),
            Self::ExtraEndomorphisms => {
                f.write_str("the Jacobian seems to have extra endomorphisms, so only small levels were searched")
            }
            Self::LevelTooLarge(level) => {
                write!(f, "the level {level} could not be excluded, and is too large to search")
            }
            Self::Unfactored(n) => {
                write!(f, "the primes of {n} could not be excluded as levels, and it could not be factored")
            }
        }
    }
}

/// The surfaces over the base field that isogenies of some levels connect.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IsogenyClass {
    /// The members, the given one first.
    pub members: Vec<Member>,
    /// The surface of each member.
    pub surfaces: Vec<Surface>,
    /// The edges. Each has its reverse in the list.
    pub edges: Vec<Edge>,
    /// The levels that were searched, ascending.
    pub levels: Vec<u64>,
    /// If a curve was given, one for each surface, of the twist that is isogenous over the base field. It is `None` for
    /// a product, and where no twist is reached by isogenies over the base field. Without a curve, and over a
    /// number field, the list is empty.
    pub models: Vec<Option<Model>>,
    /// Why there may be other surfaces in the class over Q. It is `None` if there is proven to be none.
    pub incompleteness: Option<Incompleteness>,
    /// Whether every edge is proven to be an isogeny, as [`Neighbours::certified`](crate::search::Neighbours::certified) says
    /// of each search.
    pub certified: bool,
}

impl IsogenyClass {
    /// The same class, with [`models_up_to_twist`] if it has no curves.
    pub fn with_models_up_to_twist(mut self, options: &Options) -> Result<Self> {
        if self.models.is_empty() {
            self.models = models_up_to_twist(&self.surfaces, options)?;
            self.members = members(&self.surfaces, &self.models);
        }
        Ok(self)
    }

    /// Whether no other principally polarised surface is isogenous over Q.
    pub fn is_complete(&self) -> bool {
        self.incompleteness.is_none()
    }

    /// The least degree of an edge from each surface to each other, or 0 where there is none.
    pub fn degrees(&self) -> Vec<Vec<u64>> {
        let mut matrix = vec![vec![0; self.surfaces.len()]; self.surfaces.len()];
        for edge in &self.edges {
            let entry = &mut matrix[edge.from][edge.to];
            *entry = if *entry == 0 { edge.degree } else { edge.degree.min(*entry) };
        }
        matrix
    }
}
