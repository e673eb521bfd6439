//! The polynomial of Frobenius of a curve over a finite field.
//!
//! Each method lists candidates among which the true polynomial is proven to be. Random divisors then exclude all but
//! one, which is the answer. If they do not, there is no answer.

mod count;
mod elkies;
mod frobenius;
mod montgomery;
mod orders;
mod reason;
mod schoof;
mod sources;
mod steps;
mod walk;

pub use count::{count, count_unless};
pub use frobenius::Frobenius;
