//! Curves of genus 2: their equations, the way back to one from invariants, and their points over small fields.

mod binary;
mod conic;
mod descent;
mod equation;
mod mestre;
mod minimal;
mod model;
mod points;
mod reduced;
mod richelot;
mod small_field;
#[cfg(feature = "serde")]
mod stored;
mod transvectants;

pub(crate) use binary::BinarySextic;
pub(crate) use descent::all_twists;
pub use equation::Model;
pub(crate) use minimal::minimised;
pub use model::{Curve, check_genus};
pub(crate) use points::{PointCounter, SmallFrobenius, frobenius_at};
pub(crate) use richelot::richelot_quotients;
