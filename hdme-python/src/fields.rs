//! Fields, and values in them.

use hdme::{Error, Polynomial, Result, parse};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::job::Job;
use crate::plain::{Coordinates, Fraction, Int, Object, Plain, element, elements, polynomial, rationals};

/// A base field.
#[pyclass(frozen, module = "hdme._native")]
pub struct Field(pub hdme::Field);

/// A modulus as the command line reads it, or by its ascending coefficients.
#[derive(FromPyObject)]
enum Modulus {
    Text(String),
    Coefficients(Vec<Fraction>),
}

impl Plain for hdme::Field {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        Field(self.clone()).into_bound_py_any(py)
    }
}

fn field(prime: Option<Int>, modulus: Option<Modulus>) -> Result<hdme::Field> {
    let base = prime.map_or_else(|| Ok(hdme::Field::rationals()), |prime| hdme::Field::prime(prime.0))?;
    match modulus {
        None => Ok(base),
        Some(Modulus::Coefficients(coefficients)) => base.extension(&rationals(&coefficients)?),
        Some(Modulus::Text(text)) => {
            parse::field(base.characteristic().map(ToString::to_string).as_deref(), Some(&text), None)
        }
    }
}

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, prime: Option<Int>, modulus: Option<Modulus>) -> PyResult<Self> {
        Job::simple(py, || field(prime, modulus)).map(Self)
    }

    fn with_basis(&self, py: Python<'_>, basis: Vec<Coordinates>) -> PyResult<Self> {
        let field = self.0.clone();
        Job::simple(py, move || field.with_basis(&elements(&field, &basis)?)).map(Self)
    }

    fn prime<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.characteristic().plain(py)
    }

    fn modulus<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.modulus().plain(py)
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    /// The elements in their normal form.
    fn normalise<'py>(&self, py: Python<'py>, values: Vec<Coordinates>) -> Object<'py> {
        let field = self.0.clone();
        Job::simple(py, move || elements(&field, &values))?.plain(py)
    }

    fn read_element<'py>(&self, py: Python<'py>, text: String) -> Object<'py> {
        let field = self.0.clone();
        Job::simple(py, move || parse::element(&text, &field))?.plain(py)
    }

    fn read_elements<'py>(&self, py: Python<'py>, text: String) -> Object<'py> {
        let field = self.0.clone();
        Job::simple(py, move || parse::elements(&text, &field))?.plain(py)
    }

    /// A polynomial over a denominator, in lowest terms.
    fn divide<'py>(&self, py: Python<'py>, numerator: Vec<Coordinates>, denominator: Coordinates) -> Object<'py> {
        let field = self.0.clone();
        let quotient = move || -> Result<Polynomial> {
            let inverse = element(&field, &denominator)?.inverse();
            let inverse = inverse.ok_or_else(|| Error::Input("a denominator is zero".into()))?;
            Ok(polynomial(&field, &numerator)? * field.polynomial(&[inverse])?)
        };
        Job::simple(py, quotient)?.plain(py)
    }
}

/// The field that a text names, if it is not Q.
#[pyfunction]
pub fn named_field(py: Python<'_>, text: String) -> Object<'_> {
    Job::simple(py, move || parse::named_field(&text))?.plain(py)
}

/// The integers of a text such as `2^127-1` or `2, 3`.
#[pyfunction]
pub fn read_integers(py: Python<'_>, text: String) -> Object<'_> {
    Job::simple(py, move || parse::integers(&text))?.plain(py)
}
