//! Curves of genus 2: their equations, their covariants, and Richelot's formulas.

mod binary;
mod double_step;
mod model;
mod richelot;
#[cfg(feature = "serde")]
mod stored;
mod transvectants;

pub(crate) use binary::BinarySextic;
pub(crate) use double_step::{double_step_quotients, quadratic_divisors};
pub use model::{Curve, check_genus};
pub(crate) use richelot::{RichelotKernels, richelot_quotients};
pub(crate) use transvectants::{Covariants, igusa_clebsch};
