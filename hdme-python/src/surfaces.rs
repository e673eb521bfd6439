//! Curves, surfaces and points of Hilbert surfaces.

use hdme::{Element, Error, Model, Result, parse};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::fields::Field;
use crate::job::Job;
use crate::plain::{Coordinates, Object, Plain, elements, exactly, polynomial, record};

/// A curve of genus 2.
#[pyclass(frozen, module = "hdme._native")]
pub struct Curve(pub hdme::Curve);

/// A principally polarised abelian surface.
#[pyclass(frozen, module = "hdme._native")]
pub struct Surface(pub hdme::Surface);

/// A surface with real multiplication.
#[pyclass(frozen, module = "hdme._native")]
pub struct Gundlach(pub hdme::Gundlach);

/// Invariants as the command line reads them, or one by one.
#[derive(FromPyObject)]
enum Invariants {
    Text(String),
    Values(Vec<Coordinates>),
}

impl Plain for hdme::Curve {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        Curve(self.clone()).into_bound_py_any(py)
    }
}

impl Plain for hdme::Surface {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        Surface(self.clone()).into_bound_py_any(py)
    }
}

impl Plain for Model {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        record!(py, { curve: self.curve, is_up_to_twist: self.is_up_to_twist, is_minimal: self.is_minimal })
    }
}

#[pymethods]
impl Curve {
    #[new]
    fn new(py: Python<'_>, field: &Field, f: Vec<Coordinates>, h: Vec<Coordinates>) -> PyResult<Self> {
        let field = field.0.clone();
        Job::simple(py, move || hdme::Curve::new(polynomial(&field, &f)?, polynomial(&field, &h)?)).map(Self)
    }

    #[staticmethod]
    fn read(py: Python<'_>, field: &Field, text: String) -> PyResult<Self> {
        let field = field.0.clone();
        Job::simple(py, move || parse::curve(&text, &field)).map(Self)
    }

    fn f<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.f().plain(py)
    }

    fn h<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.h().plain(py)
    }

    fn jacobian(&self) -> Surface {
        Surface(self.0.jacobian().clone())
    }

    fn discriminant<'py>(&self, py: Python<'py>) -> Object<'py> {
        let curve = self.0.clone();
        Job::simple(py, move || Ok(curve.discriminant()))?.plain(py)
    }

    fn minimal_model<'py>(&self, py: Python<'py>, job: &Job) -> Object<'py> {
        let curve = self.0.clone();
        job.run(py, move |options| curve.minimal_model(options))?.plain(py)
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}

fn surface_from_text(kind: &str, text: &str, field: &hdme::Field) -> Result<hdme::Surface> {
    let read = match kind {
        "igusa" => parse::igusa,
        "igusa_clebsch" => parse::igusa_clebsch,
        _ => parse::modular,
    };
    read(parse::split_label(text).1, field)
}

fn surface_from_values(kind: &str, values: Vec<Element>) -> Result<hdme::Surface> {
    match (kind, values.len()) {
        ("igusa", 5) => hdme::Surface::from_igusa_j(exactly(values, "J2, J4, J6, J8, J10")?),
        ("igusa", _) => hdme::Surface::from_igusa(exactly(values, "j1, j2, j3")?),
        ("igusa_clebsch", _) => hdme::Surface::from_igusa_clebsch(exactly(values, "I2, I4, I6, I10")?),
        ("modular", _) => hdme::Surface::from_modular(exactly(values, "ψ4, ψ6, χ10, χ12")?),
        _ => Err(Error::Internal(format!("{kind} names no invariants"))),
    }
}

impl Surface {
    /// A property that may need the normal form, which can take a long search.
    fn property<'py, T: Plain + Send + 'static>(this: &Bound<'py, Self>, of: fn(&hdme::Surface) -> T) -> Object<'py> {
        // The value itself is shared, and not a copy, so that it keeps the normal form.
        let shared = this.clone().unbind();
        Job::simple(this.py(), move || Ok(of(&shared.get().0)))?.plain(this.py())
    }
}

#[pymethods]
impl Surface {
    #[new]
    fn new(py: Python<'_>, field: &Field, kind: String, invariants: Invariants) -> PyResult<Self> {
        let field = field.0.clone();
        let surface = move || match invariants {
            Invariants::Text(text) => surface_from_text(&kind, &text, &field),
            Invariants::Values(values) => surface_from_values(&kind, elements(&field, &values)?),
        };
        Job::simple(py, surface).map(Self)
    }

    fn modular<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        Self::property(this, |surface| surface.modular().clone())
    }

    fn igusa<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        Self::property(this, hdme::Surface::igusa)
    }

    fn igusa_clebsch<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        Self::property(this, hdme::Surface::igusa_clebsch)
    }

    fn automorphisms<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        Self::property(this, |surface| u64::from(surface.automorphisms()))
    }

    /// A number that equal surfaces share.
    fn digest<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
        Self::property(this, |surface| BuildHasherDefault::<DefaultHasher>::default().hash_one(surface))
    }

    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let (first, second) = (self.0.clone(), other.0.clone());
        Job::simple(py, move || Ok(first == second))
    }

    fn is_product(&self) -> bool {
        self.0.is_product()
    }

    fn model<'py>(&self, py: Python<'py>, job: &Job) -> Object<'py> {
        let surface = self.0.clone();
        job.run(py, move |options| surface.model(options))?.plain(py)
    }

    fn text<'py>(this: &Bound<'py, Self>) -> Object<'py> {
        Self::property(this, ToString::to_string)
    }
}

#[pymethods]
impl Gundlach {
    #[new]
    fn new(py: Python<'_>, field: &Field, disc: i64, invariants: Invariants) -> PyResult<Self> {
        let field = field.0.clone();
        let point = move || match invariants {
            Invariants::Text(text) => parse::gundlach(parse::split_label(&text).1, disc, &field),
            Invariants::Values(values) => hdme::Gundlach::new(disc, exactly(elements(&field, &values)?, "g1, g2")?),
        };
        Job::simple(py, point).map(Self)
    }

    #[staticmethod]
    fn of(py: Python<'_>, surface: &Surface, disc: i64) -> PyResult<Vec<Self>> {
        let surface = surface.0.clone();
        Ok(Job::simple(py, move || hdme::Gundlach::of(&surface, disc))?.into_iter().map(Self).collect())
    }

    fn disc(&self) -> i64 {
        self.0.discriminant()
    }

    fn invariants<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.invariants().plain(py)
    }

    fn surface(&self, py: Python<'_>) -> PyResult<Surface> {
        let point = self.0.clone();
        Job::simple(py, move || point.surface()).map(Surface)
    }
}

/// The label and the data of a line such as `277.a:[…]`.
#[pyfunction]
pub fn split_label(text: &str) -> (Option<&str>, &str) {
    parse::split_label(text)
}
