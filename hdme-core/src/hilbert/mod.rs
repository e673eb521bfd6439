//! Real multiplication: real quadratic rings and their levels, Humbert relations, and the Hilbert embedding.

mod automorphisms;
mod level;
mod relation;
mod ring;
mod standardising;
mod structure;

pub use level::HilbertLevel;
pub(crate) use relation::Relation;
pub(crate) use ring::{QuadraticInteger, QuadraticRing};
pub(crate) use structure::{Structure, Structures};
