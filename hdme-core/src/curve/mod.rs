//! Curves of genus 2: their equations, the way back to one from invariants, and their Jacobians and points over finite fields.

mod binary;
mod cantor;
mod clebsch;
mod conic;
mod convergents;
mod descent;
mod double_step;
mod equation;
mod involution;
mod jacobian;
mod mestre;
mod minimal;
mod model;
mod notation;
mod points;
mod reduced;
mod richelot;
mod small_field;
#[cfg(feature = "serde")]
mod stored;
mod transvectants;

pub(crate) use binary::BinarySextic;
pub(crate) use cantor::Mumford;
pub(crate) use clebsch::mestre_over_finite_field;
pub(crate) use descent::all_twists;
pub(crate) use double_step::{double_step_quotients, quadratic_divisors};
pub use equation::Model;
pub(crate) use involution::Involution;
pub(crate) use jacobian::points_on;
pub use jacobian::{Divisor, Jacobian};
pub(crate) use minimal::minimised;
pub use model::{Curve, check_genus};
pub use notation::{Multiplicity, divisor_with_multiplicity};
pub(crate) use points::{PointCounter, SmallFrobenius, frobenius_at};
pub(crate) use richelot::{RichelotKernels, richelot_quotients};
pub(crate) use transvectants::Covariants;
