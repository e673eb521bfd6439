//! `hdme._native`: the library's functions on plain Python values.
//!
//! It only converts. The package around it reads other libraries' types, and gives the results their classes.
//! `python/hdme/_native.pyi` states the shape of every value.

#![forbid(unsafe_code)]

mod analytic;
mod classes;
mod equations;
mod errors;
mod fields;
mod jacobians;
mod job;
mod plain;
mod pools;
mod surfaces;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Rust cannot go on after a failed allocation, and this ends with a message where it would abort.
#[global_allocator]
static ALLOCATOR: flint_sys_local::ExitingAllocator = flint_sys_local::ExitingAllocator;

/// Runs the command line, and gives its exit status. It takes over the process, so only `hdme.__main__` calls it.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| hdme_cli::main(arguments))
}

#[pymodule]
mod _native {
    use pyo3::exceptions::PyImportError;
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{
        analytic::{
            Tau, big_period_matrix, change_of_representative, complex_curve, period_matrix, real_multiplications,
        },
        classes::{isogenous, isogeny_class},
        command,
        equations::{Question, hecke_polynomial},
        fields::{Field, named_field, read_integers},
        jacobians::{Divisor, Isogeny, Jacobian, count, isogenies},
        job::Job,
        surfaces::{Curve, Gundlach, Surface, split_label},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        hdme::check_processor().map_err(|error| PyImportError::new_err(format!("hdme: {error}")))?;
        module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
        module.add("FLINT_VERSION", hdme::flint_version())?;
        module.add("HAS_FFT_SMALL", hdme::has_fft_small())
    }
}
