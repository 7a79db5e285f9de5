//! Converts the package's spec to the library's.

use pyo3::prelude::*;
use ucycle::{ErrorKind, ListSpec, Spec};

use crate::errors::exception;
use crate::values::Domain;

/// The fields of `ucycle._spec.Spec`, which has checked their ranges.
#[derive(FromPyObject)]
pub struct Fields<'py> {
    kind: String,
    n: u32,
    k: u32,
    weight: u64,
    pub alphabet: Option<Bound<'py, PyAny>>,
    origin: Option<u32>,
    memory_limit: u64,
    ring_length: u64,
    at_least: Option<u64>,
    at_most: Option<u64>,
}

impl Fields<'_> {
    pub fn spec(&self, py: Python) -> PyResult<Spec> {
        let Self { n, k, weight, .. } = *self;
        let bounded = |list: ListSpec| {
            list.at_least(self.at_least.unwrap_or(0)).at_most(self.at_most.unwrap_or(u64::MAX))
        };
        let spec = match &*self.kind {
            "de_bruijn" => Spec::de_bruijn(n, k),
            "ring" => Spec::ring(self.ring_length, k),
            "min_weight" => Spec::min_weight(n, k, weight),
            "max_weight" => Spec::max_weight(n, k, weight),
            "subset" => Spec::subset(n, k),
            "subset_shorthand" => Spec::subset_shorthand(n, k),
            "multiset" => Spec::multiset(n, k),
            "multiset_frequency" => Spec::multiset_frequency(n, k),
            "permutation" => Spec::permutation(n),
            "necklace" => bounded(ListSpec::necklace(n, k)).into(),
            "lyndon" => bounded(ListSpec::lyndon(n, k)).into(),
            unknown => return Err(exception(py, ErrorKind::Spec, format!("there is no kind {unknown:?}"))),
        };
        let spec = spec.memory_limit(self.memory_limit);
        Ok(match self.origin {
            None => spec,
            Some(0) => spec.from_zero(),
            Some(_) => spec.from_one(),
        })
    }
}

/// Returns what an object may hold.
#[pyfunction]
#[pyo3(signature = (fields, /))]
pub fn describe(py: Python, fields: Fields) -> PyResult<(u32, u32, &'static str)> {
    let Domain { min, max, sort } = Domain::of_objects(&fields.spec(py)?.describe());
    Ok((min, max, sort))
}
