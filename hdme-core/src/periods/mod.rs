//! Period matrices from exact invariants, for every surface.
//!
//! The roots of the Satake sextic give second-order theta constants Θ̃ whose forms are exactly the given invariants.
//! The AGM proposes a τ with these quotients, and a contraction argument proves an enclosure of one.

mod agm;
pub(crate) mod big;
mod frame;
mod proven;
mod roots;
mod sieve;
mod validation;

pub use frame::Frame;
pub use proven::Periods;
