//! Modular equations and their derivatives. Whatever the level or the field, the data takes one road:
//!
//! exact point → lift → for each embedding: τ → Θ of every neighbour → forms → moments or product tree → integers → base field.

#[cfg(test)]
mod agreement;
mod basis;
mod complex;
mod component;
mod cost;
mod enclosures;
mod evaluate;
mod fibres;
mod finite;
mod fixed_tree;
mod halves;
pub mod lift;
mod moments;
mod monomials;
mod neighbourhood;
mod output;
mod part_sums;
mod problem;
mod question;
mod request;
mod route;
mod scaling;
mod solver;
#[cfg(feature = "serde")]
mod stored;
mod stream;
mod survey;
pub mod tree;
mod variables;
mod wanted;

pub use component::Component;
pub use evaluate::{elliptic, hilbert, hilbert_one_sided, siegel};
pub use finite::equations_over;
pub(crate) use neighbourhood::{Alternative, Neighbourhood};
pub use output::{Derivatives, Equations};
pub use problem::{Polynomials, Problem};
pub(crate) use question::Question;
pub use route::Route;
pub(crate) use scaling::slopes;
pub(crate) use wanted::Wanted;
