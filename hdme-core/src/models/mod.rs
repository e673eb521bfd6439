//! Good equations: minimal and reduced ones, and the way back to a curve from invariants.

mod clebsch;
mod conic;
mod convergents;
mod descent;
mod equation;
mod mestre;
mod minimal;
mod reduced;

pub(crate) use clebsch::mestre_over_finite_field;
pub(crate) use descent::all_twists;
pub use equation::{Model, models_up_to_twist};
pub(crate) use minimal::minimised;
