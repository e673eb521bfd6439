//! Divisors and their group law, counts over small fields, and the reductions of a curve over Q.

mod cantor;
mod group;
mod involution;
mod notation;
mod points;
mod reductions;
mod small_field;
mod typical;

pub(crate) use cantor::Mumford;
pub(crate) use group::points_on;
pub use group::{Divisor, Jacobian};
pub(crate) use involution::Involution;
pub use notation::{Multiplicity, divisor_with_multiplicity};
pub(crate) use points::{PointCounter, SmallFrobenius};
pub(crate) use reductions::{Reciprocal, Reductions};
pub(crate) use typical::has_no_extra_endomorphisms;
