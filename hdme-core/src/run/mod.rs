//! What every computation needs to run: errors, options, memory, threads and the precision loop.

mod cause;
mod control_groups;
mod error;
mod memory;
mod obstacle;
mod options;
mod precision;
mod products;
pub(crate) mod threads;

pub use cause::Cause;
pub use error::{Attempt, Error, Failure, Result};
pub(crate) use error::{OrImprecise, OrInternal, require};
pub(crate) use memory::check_memory;
pub(crate) use obstacle::{End, Obstacle, Outcome, Setback, if_applicable};
pub use options::{Algorithm, Options, Progress};
pub use precision::Precision;
pub(crate) use precision::Precisions;
pub(crate) use products::check_products;
