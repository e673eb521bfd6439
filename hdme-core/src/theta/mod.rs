//! Theta constants, at one point and at all of its neighbours.
//!
//! Write e(x) = exp(2πix) and θ\[v\](T) = Σ e((n + v)ᵗT(n + v)) over n in Z². The second-order theta constants are
//! Θ_a(τ) = θ\[a/2\](τ), at index 2a₁ + a₂. The classical characteristic (a, b) has index 8a₁ + 4a₂ + 2b₁ + b₂.

mod characteristics;
pub(crate) mod classical;
mod duplication;
#[cfg(test)]
mod fourier;
mod gauss_sums;
mod ladder;
mod quarters;
mod series;
mod table;
mod transformation;

pub use characteristics::Thetas;
pub(crate) use characteristics::{classical_squares, is_even};
pub(crate) use duplication::second_order;
#[cfg(test)]
pub(crate) use fourier::Expansion;
pub(crate) use gauss_sums::roots_of_unity;
pub(crate) use quarters::Quarters;
pub(crate) use series::{Series, Shift};
pub(crate) use table::Table;
