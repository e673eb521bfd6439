//! Explicit isogenies over finite fields, after Kieffer, Page and Robert, *Computing isogenies from modular equations in
//! genus two*.
//!
//! Modular equations and their derivatives give the target and the action on differentials. A differential system then
//! gives the map as power series, and exact identities prove the rational functions that are read off from them.

mod cyclic;
mod deformation;
mod eigenvalue;
mod elimination;
mod explicit;
mod kernel;
mod kummer;
mod multiplication;
mod newton;
mod proof;
mod series;
mod tangent;
mod torsion;

pub(crate) use eigenvalue::eigenvalue;
pub(crate) use explicit::isogenous_by_tangent;
pub use explicit::{ExplicitIsogenies, ExplicitIsogeny, Formulas, isogenies};
pub(crate) use kummer::{KummerMap, Origin};
pub(crate) use multiplication::Multiplication;
pub(crate) use torsion::{Residues, frobenius_modulo};
