//! A result as named items, and the formats that it is written in.

mod algebra;
pub mod destination;
mod dot;
mod formats;
pub mod json;
mod report;
mod table;
mod text;

pub use formats::{check_format, write};
pub use report::{Item, Report};
