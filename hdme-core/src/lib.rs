//! The mathematics behind the `hdme` crate. Depend on that crate: this one promises no stable interface.
//!
//! Each module uses only those that are declared before it, and no two files use each other. A test holds them to that.

pub mod run;

pub mod flint;

pub mod algebra;

pub mod lanes;

pub mod field;

pub mod invariants;

pub mod curve;

pub mod models;

pub mod jacobian;

pub mod siegel;

pub mod theta;

pub mod periods;

pub mod lattice;

pub mod maps;

pub mod hilbert;

pub mod neighbours;

pub mod equations;

pub mod search;

pub mod isogenies;

pub mod counting;

pub mod class;

pub mod hecke;

pub mod analytic;
