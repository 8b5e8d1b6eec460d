//! From the library's errors to the exceptions of `fabox._errors`.

use crate::wording::worded;
use fabox::Error;
use pyo3::exceptions::{PyKeyboardInterrupt, PyOSError};
use pyo3::prelude::*;

pub fn exception(py: Python<'_>, error: Error) -> PyErr {
    build(py, error).unwrap_or_else(|failure| failure)
}

fn build(py: Python<'_>, error: Error) -> PyResult<PyErr> {
    let classes = py.import("fabox._errors")?;
    let text = worded(&error.to_message());
    let instance = match error {
        Error::Cancelled => return Ok(PyKeyboardInterrupt::new_err(())),
        Error::Io { file, cause, .. } => match cause.raw_os_error() {
            // Given the number, `OSError` picks its subclass.
            Some(number) if cfg!(unix) => {
                let reason: String = py.import("os")?.call_method1("strerror", (number,))?.extract()?;
                return Ok(PyOSError::new_err((number, reason, file)));
            }
            _ => return Ok(std::io::Error::new(cause.kind(), text).into()),
        },
        Error::Syntax { file, position, cause, .. } => {
            let (line, column) = position.map(|position| (position.line, position.column)).unzip();
            classes.call_method1("ParseError", (worded(&cause), (file, line, column, None::<&str>)))?
        }
        Error::Query { concept, column, message, .. } => {
            let one_line = concept.replace(char::is_whitespace, " ");
            classes.call_method1("ConceptError", (message, ("<concept>", 1, column, one_line)))?
        }
        Error::UnknownName { name, nearest: candidates, .. } | Error::AmbiguousName { name, candidates, .. } => {
            classes.call_method1("UnknownNameError", (text, name, candidates))?
        }
        _ => classes.call_method1("OptionError", (text,))?,
    };
    Ok(PyErr::from_value(instance))
}
