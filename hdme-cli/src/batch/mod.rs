//! `hdme batch`: one command on each surface of a file, on all cores, with the results in input order.

mod cells;
mod header;
mod lines;
mod program;
mod records;
mod resume;
mod retry;
mod rows;
mod run;
mod table;

pub use run::run;
