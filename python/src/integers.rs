//! Python's integers as the library's. One that does not fit is an error, and never wraps.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use ucycle::{BigUint, ErrorKind};

use crate::errors::exception;

/// `operator.index`, which also takes NumPy's booleans as it does Python's.
pub fn index<'py>(value: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    if matches!(value.get_type().fully_qualified_name()?.to_str()?, "numpy.bool" | "numpy.bool_") {
        return value.call_method0("__int__");
    }
    value.py().import("operator")?.call_method1("index", (value,))
}

pub fn describe(number: &Bound<PyAny>) -> PyResult<String> {
    number.py().import("ucycle._integers")?.call_method1("describe", (number,))?.extract()
}

pub fn to_rank(rank: &Bound<PyAny>) -> PyResult<BigUint> {
    if let Ok(small) = rank.extract::<u64>() {
        return Ok(small.into());
    }
    let number = rank.py().import("operator")?.call_method1("index", (rank,))?;
    if number.lt(0)? {
        let message = format!("the rank is {}, but ranks start at 1", describe(&number)?);
        return Err(exception(rank.py(), ErrorKind::Rank, message));
    }
    let bits: usize = number.call_method0("bit_length")?.extract()?;
    let bytes = number.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
    Ok(BigUint::from_bytes_le(bytes.cast::<PyBytes>()?.as_bytes()))
}

pub fn from_big<'py>(py: Python<'py>, number: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    match u64::try_from(number) {
        Ok(small) => Ok(PyInt::new(py, small).into_any()),
        Err(_) => py
            .get_type::<PyInt>()
            .call_method1("from_bytes", (PyBytes::new(py, &number.to_bytes_le()), "little")),
    }
}
