//! The group law, explicit isogenies and point counts.

use hdme::{ExplicitIsogeny, Result, parse};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::classes::kind;
use crate::job::Job;
use crate::plain::{Coordinates, Int, Object, Plain, polynomial, record};
use crate::surfaces::Curve;

/// The group of rational points of a Jacobian.
#[pyclass(frozen, module = "hdme._native")]
pub struct Jacobian(hdme::Jacobian);

/// An element of it.
#[pyclass(frozen, module = "hdme._native")]
pub struct Divisor(hdme::Divisor);

/// An isogeny as a map.
#[pyclass(frozen, module = "hdme._native")]
pub struct Isogeny(ExplicitIsogeny);

impl Plain for ExplicitIsogeny {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        Isogeny(self.clone()).into_bound_py_any(py)
    }
}

impl Jacobian {
    fn compute(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&hdme::Jacobian) -> Result<hdme::Divisor> + Send + 'static,
    ) -> PyResult<Divisor> {
        let jacobian = self.0.clone();
        Job::simple(py, move || work(&jacobian)).map(Divisor)
    }
}

#[pymethods]
impl Jacobian {
    #[new]
    fn new(py: Python<'_>, curve: Py<Curve>) -> PyResult<Self> {
        Job::simple(py, move || hdme::Jacobian::new(&curve.get().0)).map(Self)
    }

    fn zero(&self) -> Divisor {
        Divisor(self.0.zero())
    }

    fn divisor(&self, py: Python<'_>, a: Vec<Coordinates>, b: Vec<Coordinates>) -> PyResult<Divisor> {
        self.compute(py, move |jacobian| {
            let field = jacobian.curve().field();
            jacobian.divisor(polynomial(field, &a)?, polynomial(field, &b)?)
        })
    }

    fn read(&self, py: Python<'_>, text: String) -> PyResult<Divisor> {
        self.compute(py, move |jacobian| parse::divisor(&text, jacobian))
    }

    fn random(&self, py: Python<'_>, seed: u64) -> PyResult<Divisor> {
        self.compute(py, move |jacobian| Ok(jacobian.random(seed)))
    }

    fn add(&self, py: Python<'_>, first: Py<Divisor>, second: Py<Divisor>) -> PyResult<Divisor> {
        self.compute(py, move |jacobian| jacobian.add(&first.get().0, &second.get().0))
    }

    fn multiply(&self, py: Python<'_>, divisor: Py<Divisor>, factor: Int) -> PyResult<Divisor> {
        self.compute(py, move |jacobian| jacobian.multiply(&divisor.get().0, factor.0))
    }
}

#[pymethods]
impl Divisor {
    fn a<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.a().plain(py)
    }

    fn b<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.b().plain(py)
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}

#[pymethods]
impl Isogeny {
    fn target(&self) -> Curve {
        Curve(self.0.target().clone())
    }

    fn apply(&self, py: Python<'_>, divisor: Py<Divisor>) -> PyResult<Divisor> {
        let isogeny = self.0.clone();
        Job::simple(py, move || isogeny.apply(&divisor.get().0)).map(Divisor)
    }

    fn formulas<'py>(&self, py: Python<'py>) -> Object<'py> {
        let isogeny = self.0.clone();
        let formulas = Job::simple(py, move || Ok(isogeny.formulas()))?;
        record!(py, {
            field: formulas.denominator.field(),
            generator: formulas.generator,
            origin: formulas.origin,
            u: formulas.u,
            v: formulas.v,
            denominator: formulas.denominator,
        })
    }
}

/// The isogenies of one kind, as maps.
#[pyfunction]
pub fn isogenies<'py>(py: Python<'py>, curve: Py<Curve>, level: u64, disc: Option<i64>, job: &Job) -> Object<'py> {
    let found = job.run(py, move |options| hdme::isogenies(&curve.get().0, kind(level, false, disc), options))?;
    record!(py, { isogenies: found.isogenies, products: found.products })
}

/// The ascending coefficients of the polynomial of Frobenius, or `None` if `abandon` asked to stop.
#[pyfunction]
pub fn count<'py>(
    py: Python<'py>,
    curve: Py<Curve>,
    disc: Option<i64>,
    abandon: Option<Bound<'py, PyAny>>,
    job: &Job,
) -> Object<'py> {
    let found = job
        .run_asking(py, abandon.as_ref(), move |options, ask| hdme::count_unless(&curve.get().0, disc, options, ask))?;
    found.map(|frobenius| frobenius.coefficients()).plain(py)
}
