//! The base class, whose `rank` and `unrank` Python calls directly.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};

use bytemuck::{cast_slice, cast_slice_mut};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt, PyIterator, PyList, PyTuple};
use ucycle::{Cycle, Error, ErrorKind, Reason};

use crate::alphabet::Alphabet;
use crate::errors::{exception, is_bad_value, named, raised, reserve, zeroed};
use crate::fields::Fields;
use crate::integers::{absence, from_big, ordinary, to_rank};
use crate::sequence::Cursor;
use crate::values::{Damaged, Domain, decode};

/// With 64-bit ranks, a call on up to this many values takes a few microseconds at most.
const QUICK_LEN: usize = 64;

type Object<'py> = Bound<'py, PyAny>;
type Match<'py> = (Object<'py>, u64);

#[pyclass(frozen, subclass, generic, module = "ucycle._native")]
pub struct Ranking(OnceLock<State>);

struct State {
    cycle: Cycle,
    alphabet: Option<Arc<Alphabet>>,
    elements: Domain,
    symbols: Domain,
    /// Whether a call is too short to be worth releasing the GIL.
    is_quick: bool,
}

impl State {
    fn encode(&self, item: &Object, domain: &Domain, longest: usize, values: &mut Vec<u32>) -> PyResult<()> {
        let outcome = match &self.alphabet {
            Some(alphabet) => alphabet.encode(item, values),
            None => domain.encode(item, longest, self.cycle.window_len(), values),
        };
        outcome.or_else(|error| match absence(item)? {
            Some(why) => Err(named(item.py(), "MissingValueError", format!("the object is {why}"))),
            None => Err(error),
        })
    }

    fn encoded(&self, item: &Object, domain: &Domain, longest: usize) -> PyResult<Vec<u32>> {
        let mut values = Vec::new();
        self.encode(item, domain, longest, &mut values).map(|()| values)
    }

    fn decode<'py>(&self, py: Python<'py>, values: &[u32]) -> PyResult<Object<'py>> {
        decode(py, self.alphabet.as_deref(), values)
    }

    /// `len` is how many values the `work` reads.
    fn run<T: Send>(
        &self,
        py: Python,
        len: usize,
        work: impl FnOnce() -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let outcome = if self.is_quick && len <= QUICK_LEN { work() } else { py.detach(work) };
        outcome.map_err(|error| self.raised(py, error))
    }

    /// With an alphabet, a message shows a repeated element as its character, and not as its number.
    #[cold]
    fn raised(&self, py: Python, error: Error) -> PyErr {
        let message = || {
            let Reason::Repeated { value, index, .. } = error.reason() else { return None };
            let character = self.alphabet.as_ref()?.decode(py, &[value]).ok()?.repr().ok()?;
            Some(format!("{character} at index {index} is repeated"))
        };
        raised(py, error.clone(), message())
    }

    /// The `len` values that `work` writes.
    fn written<'py>(
        &self,
        py: Python<'py>,
        len: usize,
        work: impl FnOnce(&mut [u32]) -> Result<(), Error> + Send,
    ) -> PyResult<Object<'py>> {
        let mut values = zeroed(py, len)?;
        self.run(py, len, || work(&mut values))?;
        self.decode(py, &values)
    }
}

impl Ranking {
    #[inline]
    fn state(&self) -> PyResult<&State> {
        self.0.get().ok_or_else(|| PyTypeError::new_err("__init__ has not been called"))
    }
}

#[pymethods]
impl Ranking {
    /// The work is left to `_open`, so that a subclass may take any arguments.
    #[new]
    #[pyo3(signature = (*_args, **_kwargs))]
    fn new(_args: &Bound<PyTuple>, _kwargs: Option<&Bound<PyDict>>) -> Self {
        Self(OnceLock::new())
    }

    #[pyo3(signature = (fields, /))]
    fn _open(&self, py: Python, fields: Fields) -> PyResult<()> {
        let spec = fields.spec(py)?;
        let elements = Domain::of_objects(&spec.describe());
        let symbols = Domain::of_windows(&spec.describe());
        let alphabet = fields
            .alphabet
            .map(|characters| Alphabet::new(&characters, elements.min).map(Arc::new))
            .transpose()?;
        let cycle = py.detach(|| Cycle::new(spec)).map_err(|error| raised(py, error, None))?;
        let is_quick = cycle.length().bits() <= 64 && cycle.object_len().max(cycle.window_len()) <= QUICK_LEN;
        let state = State { cycle, alphabet, elements, symbols, is_quick };
        self.0.set(state).map_err(|_| PyTypeError::new_err("__init__ has been called already"))
    }

    /// The number of objects. For a cycle, that is also the number of symbols in one full turn.
    #[getter]
    fn length<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        from_big(py, &self.state()?.cycle.length())
    }

    /// The number of symbols or elements in an object.
    #[getter]
    fn object_len(&self) -> PyResult<usize> {
        Ok(self.state()?.cycle.object_len())
    }

    /// Return the rank of an object, counting from 1. The elements of a set may be in any order.
    ///
    /// Raises LengthError if the object has the wrong length, and NotInCycleError if it is not in the cycle or list.
    #[pyo3(signature = (item, /))]
    fn rank<'py>(&self, item: &Object<'py>) -> PyResult<Object<'py>> {
        thread_local!(static SPARE: Cell<Vec<u32>> = const { Cell::new(Vec::new()) });
        let py = item.py();
        let state = self.state()?;
        let mut object = SPARE.take();
        object.clear();
        state.encode(item, &state.elements, state.cycle.object_len(), &mut object)?;
        if !state.is_quick {
            return from_big(py, &state.run(py, object.len(), || state.cycle.rank_big(&object))?);
        }
        let rank = state.cycle.rank(&object).map_err(|error| state.raised(py, error))?;
        SPARE.set(object);
        Ok(PyInt::new(py, rank).into_any())
    }

    /// Return the object at `rank`. The elements of a set are in ascending order.
    ///
    /// Raises RankError if the rank is less than 1 or greater than the length.
    #[pyo3(signature = (rank, /))]
    fn unrank<'py>(&self, rank: &Object<'py>) -> PyResult<Object<'py>> {
        let py = rank.py();
        let state = self.state()?;
        if let Some(rank) = ordinary(rank).filter(|_| state.is_quick) {
            let object = &mut [0; QUICK_LEN][..state.cycle.object_len()];
            state.cycle.unrank(rank, object).map_err(|error| state.raised(py, error))?;
            return state.decode(py, object);
        }
        let rank = to_rank(rank)?;
        state.written(py, state.cycle.object_len(), |object| state.cycle.unrank_big(&rank, object))
    }

    fn __contains__(&self, item: &Object) -> PyResult<bool> {
        match self._to_window(item) {
            Err(error) if !is_bad_value(item.py(), &error)? => Err(error),
            outcome => Ok(outcome.is_ok()),
        }
    }

    #[getter]
    fn _window_len(&self) -> PyResult<usize> {
        Ok(self.state()?.cycle.window_len())
    }

    #[pyo3(signature = (item, /))]
    fn _to_window<'py>(&self, item: &Object<'py>) -> PyResult<Object<'py>> {
        let state @ State { cycle, .. } = self.state()?;
        let object = state.encoded(item, &state.elements, cycle.object_len())?;
        state.written(item.py(), cycle.window_len(), |window| cycle.to_window(&object, window))
    }

    #[pyo3(signature = (item, /))]
    fn _from_window<'py>(&self, item: &Object<'py>) -> PyResult<Object<'py>> {
        let state @ State { cycle, .. } = self.state()?;
        let window = state.encoded(item, &state.symbols, cycle.window_len())?;
        state.written(item.py(), cycle.object_len(), |object| cycle.from_window(&window, object))
    }

    #[pyo3(signature = (item, /))]
    fn _locate<'py>(&self, item: &Object<'py>) -> PyResult<Object<'py>> {
        let py = item.py();
        let state = self.state()?;
        let reading = state.encoded(item, &state.symbols, usize::MAX)?;
        from_big(py, &state.run(py, reading.len(), || state.cycle.locate(&reading))?)
    }

    /// Returns the number of matching positions, the rank and error count of the best ones, and the first invalid
    /// symbol.
    #[pyo3(signature = (item, errors, max, /))]
    fn _search<'py>(
        &self,
        item: &Object<'py>,
        errors: u32,
        max: usize,
    ) -> PyResult<(usize, Vec<Match<'py>>, Option<Object<'py>>)> {
        let py = item.py();
        let state = self.state()?;
        let reading = Damaged::new(item, state.alphabet.as_deref(), &state.symbols)?;
        let matches = state.run(py, usize::MAX, || state.cycle.search(&reading.symbols, errors, max))?;
        let best = matches.best.iter().map(|found| Ok((from_big(py, &found.rank)?, found.errors)));
        Ok((matches.found, best.collect::<PyResult<_>>()?, reading.invalid_symbol))
    }

    #[pyo3(signature = (start, /))]
    fn _cursor(&self, start: &Object) -> PyResult<Cursor> {
        let state = self.state()?;
        let rank = to_rank(start)?;
        Ok(Cursor {
            cursor: state.run(start.py(), 0, || state.cycle.cursor(&rank))?,
            alphabet: state.alphabet.clone(),
        })
    }

    /// Packs up to `max` objects. It also returns their number, and the index and error of each invalid one.
    #[pyo3(signature = (items, max, /))]
    fn _pack<'py>(
        &self,
        items: Bound<'py, PyIterator>,
        max: usize,
    ) -> PyResult<(Bound<'py, PyBytes>, usize, Bound<'py, PyDict>)> {
        let py = items.py();
        let state = self.state()?;
        let len = state.cycle.object_len();
        let mut values = Vec::new();
        let mut count = 0;
        let faults = PyDict::new(py);
        for item in items.take(max) {
            let fault =
                match (state.encode(&item?, &state.elements, len, &mut values), values.len() - count * len) {
                    (Err(error), _) if !is_bad_value(py, &error)? => return Err(error),
                    (Ok(()), given) if given != len => Some(exception(
                        py,
                        ErrorKind::Length,
                        format!("the object has length {given}, not {len}"),
                    )),
                    (outcome, _) => outcome.err(),
                };
            if let Some(fault) = fault {
                faults.set_item(count, fault.value(py))?;
                reserve(py, &mut values, len)?;
                values.resize((count + 1) * len, 0);
            }
            count += 1;
        }
        let packed = PyBytes::new_with(py, 4 * values.len(), |bytes| {
            bytes.copy_from_slice(cast_slice(&values));
            Ok(())
        })?;
        Ok((packed, count, faults))
    }

    #[pyo3(signature = (objects, count, /))]
    fn _unpack<'py>(&self, py: Python<'py>, objects: &[u8], count: usize) -> PyResult<Bound<'py, PyList>> {
        let state = self.state()?;
        let list = PyList::empty(py);
        let values = cast_slice(objects);
        let len = state.cycle.object_len();
        (0..count).try_for_each(|index| list.append(state.decode(py, &values[index * len..][..len])?))?;
        Ok(list)
    }

    /// Packed ranks, and the first failure.
    #[pyo3(signature = (objects, count, threads, /))]
    fn _rank_packed<'py>(
        &self,
        py: Python<'py>,
        objects: &[u8],
        count: usize,
        threads: u32,
    ) -> PyResult<(Bound<'py, PyBytes>, Option<Object<'py>>)> {
        let state = self.state()?;
        let mut failure = None;
        let ranks = PyBytes::new_with(py, 8 * count, |ranks| {
            let rank = || match state.cycle.rank_batch(cast_slice(objects), cast_slice_mut(ranks), threads) {
                Err(error) if error.item().is_none() => Err(error),
                outcome => Ok(outcome.err()),
            };
            failure = state.run(py, objects.len() / 4, rank)?;
            Ok(())
        })?;
        Ok((ranks, failure.map(|error| state.raised(py, error).into_value(py).into_bound(py).into_any())))
    }

    #[pyo3(signature = (ranks, threads, /))]
    fn _unrank_packed<'py>(
        &self,
        py: Python<'py>,
        ranks: &[u8],
        threads: u32,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let state = self.state()?;
        let ranks = cast_slice::<u8, u64>(ranks);
        let len = ranks.len() * state.cycle.object_len();
        PyBytes::new_with(py, 4 * len, |objects| {
            state.run(py, len, || state.cycle.unrank_batch(ranks, cast_slice_mut(objects), threads))
        })
    }
}
