//! Explicit isogenies over finite fields, after Kieffer, Page and Robert, *Computing isogenies from modular equations in
//! genus two*.
//!
//! Modular equations and their derivatives give the target and the action on differentials, and `maps` does the rest. The
//! kernels of those maps give what Frobenius does on them.

mod cyclic;
mod deformation;
mod eigenvalue;
mod elimination;
mod explicit;
mod kernel;
mod multiplication;
mod tangent;
mod torsion;

pub(crate) use eigenvalue::eigenvalue;
pub(crate) use explicit::isogenous_by_tangent;
pub use explicit::{ExplicitIsogenies, ExplicitIsogeny, Formulas, isogenies};
pub(crate) use multiplication::Multiplication;
pub(crate) use torsion::{Residues, frobenius_modulo};
