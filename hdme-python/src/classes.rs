//! Isogenous surfaces, and isogeny classes.

use hdme::{Edge, Isogeny, Levels, Neighbour};
use pyo3::prelude::*;

use crate::job::Job;
use crate::plain::{Object, Plain, record};
use crate::surfaces::{Curve, Surface};

/// Where a search starts. A curve gives curves of the right twist.
#[derive(FromPyObject)]
pub enum Start {
    Curve(Py<Curve>),
    Surface(Py<Surface>),
}

/// The kind of isogeny that the keywords name.
pub fn kind(level: u64, two_step: bool, disc: Option<i64>) -> Isogeny {
    match disc {
        Some(discriminant) => Isogeny::Cyclic { discriminant, level },
        None if two_step => Isogeny::TwoStep(level),
        None => Isogeny::OneStep(level),
    }
}

impl Plain for Neighbour {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        record!(py, { surface: self.surface, kernels: self.kernels })
    }
}

impl Plain for Edge {
    fn plain<'py>(&self, py: Python<'py>) -> Object<'py> {
        let Self { from, to, isogeny, degree, kernels, .. } = self;
        record!(py, { source: from, target: to, level: isogeny.level(), degree: degree, kernels: kernels })
    }
}

/// The quotients by the kernels of one kind.
#[pyfunction]
pub fn isogenous<'py>(
    py: Python<'py>,
    start: Start,
    level: u64,
    two_step: bool,
    disc: Option<i64>,
    job: &Job,
) -> Object<'py> {
    let kind = kind(level, two_step, disc);
    let (found, models) = job.run(py, move |options| match start {
        Start::Curve(curve) => {
            hdme::isogenous_curves(&curve.get().0, kind, options).map(|found| (found.neighbours, found.models))
        }
        Start::Surface(surface) => {
            let found = hdme::isogenous(&surface.get().0, kind, options)?;
            let models = hdme::models_up_to_twist(found.surfaces.iter().map(|n| &n.surface), options)?;
            Ok((found, models))
        }
    })?;
    record!(py, { neighbours: found.surfaces, models: models, certified: found.certified })
}

/// The class for some levels, or for all.
#[pyfunction]
pub fn isogeny_class<'py>(
    py: Python<'py>,
    start: Start,
    levels: Option<Vec<u64>>,
    one_step: bool,
    job: &Job,
) -> Object<'py> {
    let levels = levels.as_deref().map_or_else(Levels::all, Levels::only).one_step(one_step);
    let class = job.run(py, move |options| match start {
        Start::Curve(curve) => hdme::isogeny_class_of_curve(&curve.get().0, &levels, options),
        Start::Surface(surface) => {
            hdme::isogeny_class_of_surface(&surface.get().0, &levels, options)?.with_models_up_to_twist(options)
        }
    })?;

    record!(py, {
        surfaces: class.surfaces,
        models: class.models,
        edges: class.edges,
        levels: class.levels,
        incompleteness: class.incompleteness.as_ref().map(ToString::to_string),
        certified: class.certified,
    })
}
