//! Modular equations, exact or as balls, and Hecke polynomials.

use hdme::analytic::ComplexEquations;
use hdme::{Derivatives, Element, Equations, HilbertLevel, Options, Result};
use pyo3::prelude::*;

use crate::errors::OrRaise;
use crate::fields::Field;
use crate::job::Job;
use crate::plain::{Coordinates, Object, Plain, element, record};
use crate::surfaces::{Gundlach, Surface};

/// The kinds of equations, each with its point and its level.
#[derive(Clone)]
enum Kind {
    Siegel(hdme::Surface, u64),
    Hilbert(hdme::Gundlach, HilbertLevel),
    OneSided(hdme::Gundlach, HilbertLevel),
    HilbertIgusa(hdme::Surface, HilbertLevel),
    Elliptic(Element, u64),
}

/// Equations that are asked for.
#[pyclass(frozen, module = "hdme._native")]
pub struct Question(Kind);

/// A prime, or β = x + yω.
#[derive(FromPyObject)]
enum Level {
    Prime(u64),
    Beta([i64; 2]),
}

impl Level {
    fn of_discriminant(self, py: Python<'_>, disc: i64) -> PyResult<HilbertLevel> {
        Job::simple(py, move || match self {
            Self::Prime(prime) => HilbertLevel::new(disc, prime),
            Self::Beta(beta) => HilbertLevel::from_beta(disc, beta),
        })
    }
}

impl Plain for Derivatives {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        record!(py, { denominator: self.denominator(), numerators: self.numerators() })
    }
}

impl Kind {
    fn exactly(&self, field: &hdme::Field, options: &Options) -> Result<Equations> {
        match self {
            Self::Siegel(surface, level) => hdme::siegel(surface, *level, options),
            Self::Hilbert(point, level) => hdme::hilbert(point, level, options),
            Self::OneSided(point, level) => hdme::hilbert_one_sided(point, level, options),
            Self::HilbertIgusa(surface, level) => hdme::hilbert_igusa_over(field, surface, level, options),
            Self::Elliptic(j, level) => hdme::elliptic(j, *level, options),
        }
    }

    fn as_balls(&self, digits: u32, options: &Options) -> Result<ComplexEquations> {
        match self {
            Self::Siegel(surface, level) => ComplexEquations::siegel(surface, *level, digits, options),
            Self::Hilbert(point, level) => ComplexEquations::hilbert(point, level, digits, options),
            Self::OneSided(..) => Err(hdme::Error::Input("one-sided equations are exact; leave out digits".into())),
            Self::HilbertIgusa(surface, level) => ComplexEquations::hilbert_igusa(surface, level, digits, options),
            Self::Elliptic(j, level) => ComplexEquations::elliptic(j, *level, digits, options),
        }
    }
}

#[pymethods]
impl Question {
    #[staticmethod]
    fn siegel(surface: &Surface, level: u64) -> Self {
        Self(Kind::Siegel(surface.0.clone(), level))
    }

    #[staticmethod]
    fn hilbert(py: Python<'_>, point: &Gundlach, level: Level, one_sided: bool) -> PyResult<Self> {
        let kind = if one_sided { Kind::OneSided } else { Kind::Hilbert };
        Ok(Self(kind(point.0.clone(), level.of_discriminant(py, point.0.discriminant())?)))
    }

    #[staticmethod]
    fn hilbert_igusa(py: Python<'_>, surface: &Surface, disc: i64, level: Level) -> PyResult<Self> {
        Ok(Self(Kind::HilbertIgusa(surface.0.clone(), level.of_discriminant(py, disc)?)))
    }

    #[staticmethod]
    fn elliptic(py: Python<'_>, field: &Field, j: Coordinates, level: u64) -> PyResult<Self> {
        Ok(Self(Kind::Elliptic(element(&field.0, &j).or_raise(py)?, level)))
    }

    /// The equations over `field`, which is that of the point or a reduction of it.
    fn exactly<'py>(&self, py: Python<'py>, field: &Field, job: &Job) -> Object<'py> {
        let (kind, field) = (self.0.clone(), field.0.clone());
        let equations = job.run(py, move |options| kind.exactly(&field, options))?;

        record!(py, {
            denominator: equations.denominator(),
            numerators: equations.numerators(),
            derivatives: equations.derivatives(),
            certified: equations.is_certified(),
        })
    }

    fn as_balls<'py>(&self, py: Python<'py>, digits: u32, job: &Job) -> Object<'py> {
        let kind = self.0.clone();
        let found = job.run(py, move |options| kind.as_balls(digits, options))?;
        record!(py, { polynomials: found.polynomials, derivatives: found.derivatives, certified: found.certified })
    }
}

/// The characteristic polynomial of T(ℓ).
#[pyfunction]
pub fn hecke_polynomial<'py>(py: Python<'py>, level: u64, weight: u64, job: &Job) -> Object<'py> {
    job.run(py, move |options| hdme::hecke_polynomial(level, weight, options))?.plain(py)
}
