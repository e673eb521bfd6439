//! Results over C.

use hdme::analytic::{self, RealMultiplication};
use hdme::{Integer, Result, parse};
use pyo3::prelude::*;

use crate::job::Job;
use crate::plain::{Fraction, Int, Object, Plain, rational, record};
use crate::surfaces::{Curve, Gundlach, Surface};

/// An exact point of the Siegel half space.
#[pyclass(frozen, module = "hdme._native")]
pub struct Tau(analytic::Tau);

/// A surface, with or without a chosen real multiplication.
#[derive(FromPyObject)]
pub enum Point {
    Surface(Py<Surface>),
    Gundlach(Py<Gundlach>),
}

fn integers(matrix: [[Int; 4]; 4]) -> [[Integer; 4]; 4] {
    matrix.map(|row| row.map(|entry| entry.0))
}

impl Plain for RealMultiplication {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        record!(py, {
            tau: self.tau,
            relation: self.relation,
            analytic: self.analytic,
            rational: self.rational,
            eta: self.eta,
            t: self.t,
            curve: self.curve,
            certified: self.certified,
        })
    }
}

#[pymethods]
impl Tau {
    /// The entries are τ11, τ12 and τ22, each by its real and imaginary parts.
    #[new]
    fn new(py: Python<'_>, entries: [[Fraction; 2]; 3]) -> PyResult<Self> {
        let entry = |[re, im]: &[Fraction; 2]| -> Result<_> { Ok([rational(re)?, rational(im)?]) };
        let tau = move || analytic::Tau::new([entry(&entries[0])?, entry(&entries[1])?, entry(&entries[2])?]);
        Job::simple(py, tau).map(Self)
    }

    #[staticmethod]
    fn read(py: Python<'_>, text: String) -> PyResult<Self> {
        Job::simple(py, move || parse::tau(&text)).map(Self)
    }

    fn theta_constants<'py>(&self, py: Python<'py>, digits: u32, job: &Job) -> Object<'py> {
        let tau = self.0.clone();
        let theta = job.run(py, move |options| tau.theta_constants(digits, options))?;
        record!(py, { values: theta.values, derivatives: theta.derivatives })
    }

    fn modular_forms<'py>(&self, py: Python<'py>, digits: u32, job: &Job) -> Object<'py> {
        let tau = self.0.clone();
        job.run(py, move |options| tau.modular_forms(digits, options))?.values.plain(py)
    }

    fn sextic<'py>(&self, py: Python<'py>, digits: u32, job: &Job) -> Object<'py> {
        let tau = self.0.clone();
        job.run(py, move |options| tau.sextic(digits, options))?.plain(py)
    }

    fn reduce<'py>(&self, py: Python<'py>, digits: u32, job: &Job) -> Object<'py> {
        let tau = self.0.clone();
        let reduction = job.run(py, move |options| tau.reduce(digits, options))?;
        record!(py, { matrix: reduction.matrix, tau: reduction.tau })
    }

    fn transformed<'py>(&self, py: Python<'py>, matrix: [[Int; 4]; 4]) -> Object<'py> {
        let tau = self.0.clone();
        Job::simple(py, move || tau.transformed(&integers(matrix)))?.entries().plain(py)
    }
}

/// A reduced period matrix.
#[pyfunction]
pub fn period_matrix<'py>(py: Python<'py>, surface: Py<Surface>, digits: u32, job: &Job) -> Object<'py> {
    job.run(py, move |options| analytic::period_matrix(&surface.get().0, digits, options))?.plain(py)
}

/// The periods of a curve's differentials.
#[pyfunction]
pub fn big_period_matrix<'py>(py: Python<'py>, curve: Py<Curve>, digits: u32, job: &Job) -> Object<'py> {
    job.run(py, move |options| analytic::big_period_matrix(&curve.get().0, digits, options))?.big.plain(py)
}

/// A quintic over C with this Jacobian.
#[pyfunction]
pub fn complex_curve<'py>(py: Python<'py>, surface: Py<Surface>, digits: u32, job: &Job) -> Object<'py> {
    job.run(py, move |options| analytic::complex_curve(&surface.get().0, digits, options))?.plain(py)
}

/// The real multiplications of a surface, or the one that Gundlach invariants stand for.
#[pyfunction]
pub fn real_multiplications<'py>(py: Python<'py>, point: Point, disc: i64, digits: u32, job: &Job) -> Object<'py> {
    let found = job.run(py, move |options| match point {
        Point::Surface(surface) => RealMultiplication::of_surface(&surface.get().0, disc, digits, options),
        Point::Gundlach(point) => Ok(vec![RealMultiplication::of_gundlach(&point.get().0, digits, options)?]),
    })?;
    found.plain(py)
}

/// η in Sp₄(Z) such that ηγ has a zero lower left block.
#[pyfunction]
pub fn change_of_representative(py: Python<'_>, gamma: [[Int; 4]; 4]) -> Object<'_> {
    Job::simple(py, move || analytic::change_of_representative(&integers(gamma)))?.plain(py)
}
