//! The kinds of isogeny, and what a search returns.

use crate::invariants::Surface;

/// A kind of isogeny between principally polarised surfaces, for a prime ℓ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Isogeny {
    /// Kernels of type (ℓ, ℓ): the degree is ℓ².
    OneStep(u64),
    /// Kernels of type (ℓ², ℓ, ℓ): the degree is ℓ⁴.
    TwoStep(u64),
    /// Kernels that are cyclic under a real multiplication, for every totally positive prime element above ℓ and
    /// every real multiplication of the surface by this discriminant. The degree is the element's norm.
    Cyclic {
        /// The discriminant Δ.
        discriminant: i64,
        /// ℓ.
        level: u64,
    },
}

impl Isogeny {
    /// ℓ.
    pub fn level(self) -> u64 {
        match self {
            Self::OneStep(level) | Self::TwoStep(level) | Self::Cyclic { level, .. } => level,
        }
    }
}

/// An isogenous surface.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbour {
    /// The quotient.
    pub surface: Surface,
    /// How many kernels, over the algebraic closure, have this quotient. Cyclic ones are counted for each real
    /// multiplication up to automorphisms, and once if several multiplications keep them.
    pub kernels: u64,
}

/// The isogenous surfaces whose invariants lie in the base field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Neighbours {
    /// Each surface once, in the order of their modular invariants. That there are no others is always proven.
    pub surfaces: Vec<Neighbour>,
    /// Whether each listed surface is proven isogenous too, by so many kernels. Over Q that is so unless it rests on a real
    /// multiplication that was found numerically. Over a finite field it is so unless several multiplications have kernels that could
    /// not be told apart. The surfaces are proven then, and their `kernels` are lower bounds.
    pub certified: bool,
}
