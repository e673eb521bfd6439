//! Input as people write it.
//!
//! A value is an integer, a fraction, an exact decimal, or an expression in these with `+ - * / ^` and parentheses.
//! In an extension field it may hold the generator, by any name. Letter case does not matter, `**` is `^`, a missing
//! `*` is supplied, and typeset minus signs and exponents are read. A list is separated by commas, colons, semicolons
//! or spaces, with or without brackets. An error says at which character it is.
//!
//! ```
//! use hdme::{Field, parse};
//!
//! let q = Field::rationals();
//! let curve = parse::curve("y² + (x³ + x² + x + 1)y = −x² − x", &q)?;
//! assert_eq!(curve, parse::curve("HyperellipticCurve(R([0, -1, -1]), R([1, 1, 1, 1]))", &q)?);
//! assert_eq!(curve.jacobian(), &parse::igusa_clebsch("[64, 352, 9552, -1108]", &q)?);
//! # Ok::<(), hdme::Error>(())
//! ```

mod cursor;
mod curve;
mod divisor;
mod expression;
mod fields;
mod label;
mod lists;
mod modulus;
mod named_field;
mod names;
mod rings;
mod statements;
mod token;
mod value;
mod values;

pub use curve::curve;
pub use divisor::divisor;
pub use fields::{field, named_field};
pub use label::split_label;
pub use token::MAX_LENGTH;
pub use values::{element, elements, gundlach, igusa, igusa_clebsch, integer, integers, modular, tau};
