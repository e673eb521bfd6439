//! The modulus of an extension.

use super::cursor::Cursor;
use super::expression::Parser;
use super::names::{GivenNames, Names, Role};
use crate::{Element, Field, Rational, Result};

/// A polynomial over Q or F_p, and the name that it is written in.
pub(super) struct Modulus {
    pub(super) coefficients: Vec<Rational>,
    pub(super) name: Option<String>,
}

impl Modulus {
    /// Reads a polynomial in any one name, or the list of its ascending coefficients.
    pub(super) fn read(cursor: Cursor, base: &Field) -> Result<Self> {
        let names = Names::readings(cursor, base, &[Role::X], &GivenNames::default(), |_| false).swap_remove(0);
        let names = match names.name_of(Role::X) {
            Some("a" | "x") => Names::all(&["a", "x"], Role::X),
            Some(_) => names,
            // Even a name that means something else may be given to a generator.
            None => {
                Names::all(&cursor.rest.iter().filter_map(|token| token.word()).take(1).collect::<Vec<_>>(), Role::X)
            }
        };

        let mut parser = Parser::new(cursor, base, &names, &|_| false);
        let mut parts = parser.polynomials()?;
        let polynomial = match parser.with_coefficients(&parts) {
            Some(polynomial) => polynomial,
            None if parts.len() == 1 => parts.swap_remove(0),
            None => return Err(cursor.error("expected one polynomial for the modulus")),
        };
        parser.cursor.end()?;

        Ok(Self {
            coefficients: polynomial.coefficients().iter().flat_map(Element::coordinates).collect(),
            name: names.name_of(Role::X).map(String::from),
        })
    }

    /// The extension by a root, which remembers its name.
    pub(super) fn extend(&self, base: &Field) -> Result<Field> {
        let field = base.extension(&self.coefficients)?;
        Ok(hdme_core::field::with_generator_name(field, self.name.as_deref()))
    }

    /// Whether the generator of a field is a root.
    pub(super) fn vanishes_in(&self, field: &Field) -> bool {
        field.generator().is_some() && field.element(&self.coefficients).is_ok_and(|value| value.is_zero())
    }
}
