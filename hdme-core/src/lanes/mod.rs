//! Eight numbers at once, in limbs of 52 bits: balls, the sums of their products, products of polynomials, and matrices modulo p.
//!
//! The innermost loops run in AVX-512 IFMA or on any processor, and give the same limbs on both. Every bound on an error is written
//! once, above them.

mod ball;
mod bounds;
mod conversion;
mod convolution;
mod digits;
mod fixed;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod kernel;
mod layout;
mod limbs;
mod midpoint;
mod modular;
mod moduli;
mod primes;
mod scalar;
mod sums;
mod transform;
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "other processors take the scalar loops"))]
mod vector;
mod words;

pub use ball::Lanes;
pub use conversion::{ComplexLanes, LaneNumber};
pub(crate) use convolution::Product;
pub(crate) use fixed::FixedPolynomials;
pub use kernel::has_vector_lanes;
pub(crate) use layout::{Layout, Shape};
pub(crate) use limbs::{LANES, LIMB_BITS, MAX_PRECISION};
pub(crate) use modular::{ModularMatrix, Modulus};
pub(crate) use sums::{Sums, Totals};
