//! The ring trait over which each formula is written once, and the rings that are built from others.

mod factoring;
mod factors;
mod float_ball;
mod gaussian;
mod jet;
mod numbers;
mod ring;
mod small_primes;
mod square;

pub(crate) use factoring::Factorisation;
pub(crate) use factors::{coprime_base, gcd, primes};
pub(crate) use float_ball::FloatBall;
pub use gaussian::Gaussian;
pub use jet::{Companions, Number, WithDerivatives};
pub use ring::{Invertible, Ring, convolve};
pub(crate) use ring::{dot, hadamard, horner, large_power, powers, ring_operators, sum, try_array};
pub(crate) use small_primes::{Effort, split_by_repeated_primes};
pub use square::Square;
pub(crate) use square::matchings;
