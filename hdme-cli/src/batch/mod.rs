//! `hdme batch`: one command on each surface of a file, on all cores, with the results in input order.
//!
//! The input goes through `lines`, `feed`, `items` and `table`. These give lines, lines without comments, whole rows and
//! statements, and surfaces with their labels.

mod cells;
mod download;
mod feed;
mod field_keys;
mod header;
mod items;
mod json;
mod lines;
mod lists;
mod records;
mod resume;
mod retry;
mod rows;
mod run;
mod shards;
mod spreadsheet;
mod stored;
mod table;
mod wrapping;

pub use run::run;
