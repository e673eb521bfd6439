//! The library's errors as the exceptions of `hdme._errors`.

use hdme::Error;
use pyo3::prelude::*;

/// The exception for an error, with its message and the name of its cause.
pub fn exception(py: Python<'_>, error: &Error) -> PyErr {
    let class = match error {
        Error::Input(_) => "InputError",
        Error::NoValue(_) => "NoValueError",
        Error::Limit(_) => "LimitError",
        Error::Cancelled => "CancelledError",
        _ => "InternalError",
    };
    let cause = error.cause().map(|cause| format!("{cause:?}"));
    let made = py.import("hdme._errors").and_then(|errors| errors.getattr(class)?.call1((error.to_string(), cause)));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

/// Turns the library's result into Python's.
pub trait OrRaise<T> {
    fn or_raise(self, py: Python<'_>) -> PyResult<T>;
}

impl<T> OrRaise<T> for hdme::Result<T> {
    fn or_raise(self, py: Python<'_>) -> PyResult<T> {
        self.map_err(|error| exception(py, &error))
    }
}
