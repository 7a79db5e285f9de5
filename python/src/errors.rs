//! Converts the library's errors to the exceptions of `ucycle._errors`.

use pyo3::prelude::*;
use ucycle::{Error, ErrorKind};

#[cold]
pub fn exception(py: Python, kind: ErrorKind, message: String) -> PyErr {
    let name = match kind {
        ErrorKind::Spec => "SpecError",
        ErrorKind::Length => "LengthError",
        ErrorKind::NotInCycle => "NotInCycleError",
        ErrorKind::Rank => "RankError",
        ErrorKind::Overflow => "RankOverflowError",
        ErrorKind::Limit => "LimitError",
        ErrorKind::Memory => "OutOfMemoryError",
        _ => "Error",
    };
    named(py, name, message)
}

/// An instance of the exception with this `name`.
#[cold]
pub fn named(py: Python, name: &str, message: String) -> PyErr {
    let made = py.import("ucycle._errors").and_then(|errors| errors.call_method1(name, (message,)));
    made.map_or_else(|error| error, PyErr::from_value)
}

/// Converts an `error`, with another `message` if there is one.
///
/// The index of a batch's item goes in an attribute. The package adds it to the message, because only it knows where
/// the piece began.
#[cold]
pub fn raised(py: Python, error: Error, message: Option<String>) -> PyErr {
    let raised = exception(py, error.kind(), message.unwrap_or_else(|| error.without_item().to_string()));
    error.item().and_then(|item| raised.value(py).setattr("index", item).err()).unwrap_or(raised)
}

/// Whether `error` is about a value, and not about its type or the machine.
pub fn is_bad_value(py: Python, error: &PyErr) -> PyResult<bool> {
    let errors = py.import("ucycle._errors")?;
    Ok(error.is_instance(py, &errors.getattr("NotInCycleError")?)
        || error.is_instance(py, &errors.getattr("LengthError")?))
}

pub fn reserve<T>(py: Python, items: &mut Vec<T>, more: usize) -> PyResult<()> {
    items
        .try_reserve(more)
        .map_err(|_| exception(py, ErrorKind::Memory, format!("could not allocate {more} values")))
}

pub fn zeroed(py: Python, len: usize) -> PyResult<Vec<u32>> {
    let mut values = Vec::new();
    reserve(py, &mut values, len)?;
    values.resize(len, 0);
    Ok(values)
}
