//! Input as people write it.
//!
//! A value is an integer, a fraction, an exact decimal, or an expression in these with `+ - * / ^` and parentheses.
//! In an extension field it may hold the generator, by any name. Letter case does not matter, `**` is `^`, a missing
//! `*` is supplied, and typeset minus signs and exponents are read. A list is separated by commas, colons, semicolons
//! or spaces, with or without brackets. An error says at which character it is.
//!
//! A text may be a short program with comments. Each statement is understood, or is known only to ask about the curve.
//! Any other one is refused.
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

mod blocks;
mod changes;
mod comments;
mod cursor;
mod curve;
mod declarations;
mod description;
mod divisor;
mod expression;
mod fields;
mod functions;
mod label;
mod lists;
mod mentions;
mod modulus;
mod named_field;
mod names;
mod program;
mod prose;
mod questions;
mod rings;
mod scope;
mod script;
mod shape;
mod statements;
mod syntax;
mod tau;
mod token;
mod value;
mod values;

/// What the command line needs to take a file apart. This is no part of the stable interface.
#[doc(hidden)]
pub mod file {
    pub use super::comments::Comments;
    pub use super::label::{check_not_numbered, split_curve_label};
    pub use super::script::{Role, Script, Step, has_only_known_functions, is_statement};
    pub use super::shape::{Shape, list_entries, split_outside_brackets};
}

pub use curve::curve;
pub use divisor::divisor;
pub use fields::{field, named_field};
pub use label::split_label;
pub use tau::tau;
pub use token::MAX_LENGTH;
pub use values::{element, elements, gundlach, igusa, igusa_clebsch, integer, integers, modular};
