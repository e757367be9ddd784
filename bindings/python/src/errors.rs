//! The library's errors, as the exceptions of `ridgewalk._errors`.

use pyo3::prelude::*;
use ridgewalk::{Error, Undecided};

fn instance<'py>(py: Python<'py>, class: &str, message: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("ridgewalk._errors")?.getattr(class)?.call1((message,))
}

/// The exception for an error.
pub fn exception<'py>(py: Python<'py>, error: &Error) -> PyResult<Bound<'py, PyAny>> {
    let class = match error {
        Error::Syntax(_) => "ParseError",
        Error::Limit(_) => "LimitError",
        Error::NotInSet { .. } => "NotInSetError",
        Error::Undecided(Undecided::TimeLimit) => "TimeLimit",
        Error::Undecided(Undecided::Cancelled) => "Cancelled",
        Error::Undecided(_) => "Undecided",
        _ => "InputError",
    };
    let message = match error {
        Error::Undecided(reason) => reason.to_string(),
        Error::PackageNotFound { package, .. } => {
            format!("{error}; say where it is with packages={{{package:?}: FOLDER}}")
        }
        _ => error.to_string(),
    };
    let exception = instance(py, class, &message)?;
    if let Error::Syntax(mistake) = error {
        exception.setattr("line", mistake.line)?;
        exception.setattr("column", mistake.column)?;
    } else if let Error::NotInSet { condition, .. } = error {
        exception.setattr("condition", condition)?;
    }
    Ok(exception)
}

pub fn raised(py: Python<'_>, error: &Error) -> PyErr {
    exception(py, error).map_or_else(|failure| failure, PyErr::from_value)
}

pub fn invalid(py: Python<'_>, message: impl Into<String>) -> PyErr {
    raised(py, &Error::Invalid(message.into()))
}

/// A failure that is not the input's.
pub fn internal(py: Python<'_>, message: &str) -> PyErr {
    instance(py, "Error", message).map_or_else(|failure| failure, PyErr::from_value)
}
