//! Objects, windows and readings, to and from Python.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyList, PySet, PyString, PyTuple};
use ucycle::{Description, ErrorKind, ObjectKind};

use crate::alphabet::Alphabet;
use crate::errors::{exception, named, reserve};
use crate::integers::{absence, describe, ordinary, whole};

/// The range of values that an object or a window may hold.
#[derive(Clone)]
pub struct Domain {
    pub min: u32,
    pub max: u32,
    /// What a message calls it.
    pub sort: &'static str,
}

impl Domain {
    pub fn of_objects(Description { objects, elements, .. }: &Description) -> Self {
        let sort = match objects {
            ObjectKind::Subset => "subset",
            ObjectKind::Multiset => "multiset",
            ObjectKind::Permutation => "permutation",
            _ => "string",
        };
        Self { min: *elements.start(), max: *elements.end(), sort }
    }

    pub fn of_windows(Description { symbols, .. }: &Description) -> Self {
        Self { min: *symbols.start(), max: *symbols.end(), sort: "string" }
    }

    /// Appends the values of `item`. It gives up on one that is longer than `expected` and than a window, which may
    /// never end. A window is read whole, so that the library can say if it was given in place of an object.
    pub fn encode(
        &self,
        item: &Bound<PyAny>,
        expected: usize,
        window_len: usize,
        values: &mut Vec<u32>,
    ) -> PyResult<()> {
        let py = item.py();
        if let Ok(tuple) = item.cast_exact::<PyTuple>() {
            reserve(py, values, tuple.len())?;
            for (index, value) in tuple.iter_borrowed().enumerate() {
                values.push(self.value(&value, index)?);
            }
            return Ok(());
        }
        let is_set = item.is_exact_instance_of::<PySet>() || item.is_exact_instance_of::<PyFrozenSet>();
        if !(item.is_exact_instance_of::<PyList>() || (is_set && matches!(self.sort, "subset" | "multiset")))
        {
            self.check_container(item)?;
        }
        for (index, value) in item.try_iter()?.enumerate() {
            if index > expected.max(window_len) {
                let len = item.len().map_or_else(|_| format!("more than {index}"), |len| len.to_string());
                return Err(exception(
                    py,
                    ErrorKind::Length,
                    format!("the length is {len}, but must be {expected}"),
                ));
            } else if index % (1 << 16) == (1 << 16) - 1 {
                py.check_signals()?;
            }
            reserve(py, values, 1)?;
            values.push(self.value(&value?, index)?);
        }
        Ok(())
    }

    fn check_container(&self, item: &Bound<PyAny>) -> PyResult<()> {
        static CHECK: pyo3::sync::PyOnceLock<Py<PyAny>> = pyo3::sync::PyOnceLock::new();
        if item.is_instance_of::<PyString>() {
            return Err(PyTypeError::new_err("this cycle has no alphabet, so it takes integers, not str"));
        }
        CHECK.import(item.py(), "ucycle._containers", "check_container")?.call1((item, self.sort)).map(drop)
    }

    #[inline]
    fn value(&self, value: &Bound<PyAny>, at: usize) -> PyResult<u32> {
        ordinary(value).map_or_else(|| self.unusual_value(value, at), Ok)
    }

    #[cold]
    fn unusual_value(&self, value: &Bound<PyAny>, at: usize) -> PyResult<u32> {
        if let Some(why) = absence(value)? {
            return Err(named(value.py(), "MissingValueError", format!("the value at index {at} is {why}")));
        }
        let number = whole(value)?;
        let Self { min, max, .. } = self;
        number.extract().or_else(|_| {
            let message =
                format!("the value at index {at} is {}, which is outside {min}..{max}", describe(&number)?);
            Err(exception(value.py(), ErrorKind::NotInCycle, message))
        })
    }
}

/// A reading in which a missing value is a symbol that was not read.
pub struct Damaged<'py> {
    pub symbols: Vec<Option<u32>>,
    /// The first value that is not a symbol of the cycle.
    pub invalid_symbol: Option<Bound<'py, PyAny>>,
}

impl<'py> Damaged<'py> {
    pub fn new(item: &Bound<'py, PyAny>, alphabet: Option<&Alphabet>, domain: &Domain) -> PyResult<Self> {
        if alphabet.is_none() || !item.is_instance_of::<PyString>() {
            domain.check_container(item)?;
        }
        let py = item.py();
        let mut reading = Self { symbols: Vec::new(), invalid_symbol: None };
        for (index, symbol) in item.try_iter()?.enumerate() {
            py.check_signals()?;
            let symbol = symbol?;
            let outcome = match alphabet {
                Some(alphabet) => alphabet.value_or_invalid(&symbol),
                None => domain.value(&symbol, index),
            };
            let value = match outcome {
                Err(_) if absence(&symbol)?.is_some() => None,
                outcome => Some(outcome?),
            };
            if value.is_some_and(|value| !(domain.min..=domain.max).contains(&value)) {
                reading.invalid_symbol.get_or_insert(symbol);
            }
            reserve(py, &mut reading.symbols, 1)?;
            reading.symbols.push(value);
        }
        Ok(reading)
    }
}

pub fn decode<'py>(
    py: Python<'py>,
    alphabet: Option<&Alphabet>,
    values: &[u32],
) -> PyResult<Bound<'py, PyAny>> {
    match alphabet {
        Some(alphabet) => alphabet.decode(py, values),
        None => Ok(PyTuple::new(py, values)?.into_any()),
    }
}
