//! From an action on differentials to a proven map. It needs no modular equation.
//!
//! A differential system gives the map as power series, and exact identities prove the rational functions that are read off from
//! them.

mod action;
mod kummer;
mod newton;
mod proof;
mod series;

pub(crate) use action::{Polarisation, Tangent, Tangents};
pub(crate) use kummer::{KummerMap, Maps, Origin};
