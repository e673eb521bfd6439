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
mod over_real_fields;
mod places;
mod points;
mod proof;
mod real_kernels;
mod resolvent;
mod shared;
mod values;

pub use isogenous::isogenous;
pub(crate) use isogenous::{certified, check_field};
pub use isogeny::{Isogeny, Neighbour, Neighbours};
pub(crate) use multiplication::igusa_question;
pub use multiplication::{hilbert_igusa, hilbert_igusa_over};
pub(crate) use over_real_fields::{RationalQuotient, RationalQuotients, search as search_over_real_field};
pub(crate) use places::{Place, rational_periods};
