//! Base fields: Q, number fields, F_p and F_q, as one type. Also their elements, polynomials, embeddings and orders.

mod base;
mod conversions;
mod coordinate_matrix;
mod display;
mod element;
mod embedding;
mod extension;
mod hankel;
mod matrix;
mod order;
mod polynomial;
mod quotient;
mod roots;
mod standard;
#[cfg(feature = "serde")]
pub(crate) mod stored;
mod tower;
mod truncation;

pub use base::{Field, generator_name, prime_power, with_generator_name};
pub use element::Element;
pub(crate) use embedding::Coordinates;
pub use embedding::Embedding;
pub(crate) use hankel::Recurrence;
pub(crate) use matrix::Matrix;
pub(crate) use order::Order;
pub use polynomial::Polynomial;
pub(crate) use quotient::Quotient;
pub use quotient::Residue;
pub use standard::{StandardField, standard_extension};
pub(crate) use tower::{TRIES, Tower, least_root_degree, scattered, splitting_degree};
pub(crate) use truncation::Truncation;
