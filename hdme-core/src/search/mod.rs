//! The isogenous surfaces whose invariants lie in the base field, with their proofs.

mod algebra;
mod blocks;
mod candidates;
mod cyclic;
mod found;
mod isogenous;
mod isogeny;
mod level_two;
mod multiplication;
mod orbits;
mod over_finite_fields;
mod over_number_fields;
mod over_rationals;
mod points;
mod proof;
mod resolvent;
mod shared;
mod values;

pub use isogenous::isogenous;
pub(crate) use isogenous::{certified, check_field};
pub use isogeny::{Isogeny, Neighbour, Neighbours};
pub(crate) use multiplication::igusa_question;
pub use multiplication::{hilbert_igusa, hilbert_igusa_over};
pub(crate) use over_rationals::{RationalQuotient, RationalQuotients, check_count, search as search_over_rationals};
pub(crate) use values::rational_periods;
