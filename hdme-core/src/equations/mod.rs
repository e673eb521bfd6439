//! Modular equations and their derivatives. Whatever the level or the field, the data takes one road:
//!
//! exact point → lift → for each embedding: τ → Θ of every neighbour → forms → product tree → integers → base field.

mod complex;
mod enclosures;
mod evaluate;
mod finite;
mod halves;
pub mod lift;
mod output;
mod problem;
mod question;
mod route;
mod scaling;
mod solver;
#[cfg(feature = "serde")]
mod stored;
mod stream;
pub mod tree;
mod wanted;

pub use evaluate::{elliptic, hilbert, hilbert_one_sided, siegel};
pub use finite::from_resolvent;
pub use output::{Derivatives, Equations};
pub use problem::{Polynomials, Problem};
pub(crate) use question::Question;
pub use route::Route;
pub(crate) use scaling::slopes;
pub(crate) use wanted::Wanted;
