//! End-to-end and property tests of the `hdme` crate.

mod analytic;
mod classes;
mod complex;
mod counting;
mod curves;
mod fast_paths;
mod fields;
mod hilbert;
mod interface;
mod invariants;
mod isogeny;
mod layout;
mod maps;
mod mutations;
mod number_fields;
mod parser;
mod products;
mod programs;
mod released;
mod siegel;
mod special;
mod spellings;
mod sweeps;
