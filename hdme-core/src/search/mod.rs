//! The isogenous surfaces whose invariants lie in the base field, with their proofs.

mod algebra;
mod blocks;
mod candidates;
mod isogenous;
mod isogeny;
mod over_finite_fields;
mod over_rationals;
mod points;
mod proof;
mod values;

pub(crate) use isogenous::check_field;
pub use isogenous::isogenous;
pub use isogeny::{Isogeny, Neighbour, Neighbours};
pub(crate) use over_rationals::{RationalQuotient, RationalQuotients, check_count, search as search_over_rationals};
pub(crate) use values::rational_periods;
