//! The library's values as integers and tuples of them, and back.
//!
//! An integer crosses as its bytes. A rational is a numerator and a denominator, an element the tuple of its
//! coordinates, and a polynomial the tuple of its ascending coefficients.

use hdme::analytic::Ball;
use hdme::{Element, Error, Field, Integer, Polynomial, Rational, Result};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

const BYTES_IN_A_DIGIT: usize = 8;

/// Any Python value, or an exception.
pub type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// An integer that came from Python.
pub struct Int(pub Integer);

impl<'py> FromPyObject<'_, 'py> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (py, integer) = (object.py(), object.cast::<PyInt>()?);
        let bits: usize = integer.call_method0(intern!(py, "bit_length"))?.extract()?;
        if bits < i64::BITS as usize {
            return Ok(Self(integer.extract::<i64>()?.into()));
        }

        let length = bits.div_ceil(u64::BITS as usize) * BYTES_IN_A_DIGIT;
        let bytes = integer.abs()?.call_method1(intern!(py, "to_bytes"), (length, intern!(py, "little")))?;
        let (chunks, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks::<BYTES_IN_A_DIGIT>();
        let digits: Vec<u64> = chunks.iter().copied().map(u64::from_le_bytes).collect();
        Ok(Self(Integer::from_digits(integer.lt(0)?, &digits)))
    }
}

/// A numerator and a denominator.
pub type Fraction = (Int, Int);
/// The coordinates of an element.
pub type Coordinates = Vec<Fraction>;

pub fn rational((numerator, denominator): &Fraction) -> Result<Rational> {
    Rational::new(&numerator.0, &denominator.0).ok_or_else(|| Error::Input("a denominator is zero".into()))
}

pub fn rationals(fractions: &[Fraction]) -> Result<Vec<Rational>> {
    fractions.iter().map(rational).collect()
}

pub fn element(field: &Field, coordinates: &Coordinates) -> Result<Element> {
    field.element(&rationals(coordinates)?)
}

pub fn elements(field: &Field, values: &[Coordinates]) -> Result<Vec<Element>> {
    values.iter().map(|coordinates| element(field, coordinates)).collect()
}

pub fn polynomial(field: &Field, coefficients: &[Coordinates]) -> Result<Polynomial> {
    field.polynomial(&elements(field, coefficients)?)
}

/// The values as an array, or an error that says what was expected.
pub fn exactly<T, const N: usize>(values: Vec<T>, names: &str) -> Result<[T; N]> {
    let count = values.len();
    values.try_into().map_err(|_| Error::Input(format!("expected the {N} values {names}, but there are {count}")))
}

/// A value that can go to Python.
pub trait Plain {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py>;
}

/// A dictionary of plain values.
macro_rules! record {
    ($py:expr, { $($name:ident: $value:expr),+ $(,)? }) => {{
        let record = pyo3::types::PyDict::new($py);
        $(record.set_item(stringify!($name), $value.plain($py)?)?;)+
        Ok(record.into_any())
    }};
}
pub(crate) use record;

/// Implements [`Plain`] for types that PyO3 converts as they are.
macro_rules! as_they_are {
    ($($type:ty),+) => {$(
        impl Plain for $type {
            fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
                self.into_bound_py_any(py)
            }
        }
    )+};
}
as_they_are!(bool, i64, u64, usize, String);

impl Plain for Integer {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        if let Some(small) = self.to_i64() {
            return small.plain(py);
        }

        let digits: Vec<[u8; BYTES_IN_A_DIGIT]> = self.to_digits().into_iter().map(u64::to_le_bytes).collect();
        let arguments = (PyBytes::new(py, digits.as_flattened()), intern!(py, "little"));
        let size = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)?;
        if self.is_negative() { size.neg() } else { Ok(size) }
    }
}

impl Plain for Rational {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        [self.numerator(), self.denominator()].plain(py)
    }
}

impl Plain for Element {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.coordinates().plain(py)
    }
}

impl Plain for Polynomial {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.coefficients().plain(py)
    }
}

impl Plain for Ball {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        [self.re(), self.im(), self.radius()].plain(py)
    }
}

impl<T: Plain> Plain for [T] {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        // A long result takes a while to convert, and Ctrl-C must work meanwhile.
        py.check_signals()?;
        let entries = self.iter().map(|entry| entry.plain(py)).collect::<PyResult<Vec<_>>>()?;
        Ok(PyTuple::new(py, entries)?.into_any())
    }
}

impl<T: Plain, const N: usize> Plain for [T; N] {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.as_slice().plain(py)
    }
}

impl<T: Plain> Plain for Vec<T> {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.as_slice().plain(py)
    }
}

impl<T: Plain> Plain for Option<T> {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.as_ref().map_or_else(|| Ok(py.None().into_bound(py)), |value| value.plain(py))
    }
}

impl<T: Plain + ?Sized> Plain for &T {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        (**self).plain(py)
    }
}
