//! Reads consecutive symbols of a cycle.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::alphabet::Alphabet;
use crate::errors::raised;

/// The number of symbols that are read between two checks for Ctrl-C. They also fit in the cache.
const PIECE: usize = 1 << 17;

#[pyclass(module = "ucycle._native")]
pub struct Cursor {
    pub cursor: ucycle::Cursor,
    pub alphabet: Option<Arc<Alphabet>>,
}

#[pymethods]
impl Cursor {
    /// The next `count` symbols, as text or else as packed 32-bit integers.
    #[pyo3(signature = (count, /))]
    fn read<'py>(&mut self, py: Python<'py>, count: usize) -> PyResult<Bound<'py, PyAny>> {
        let Self { cursor, alphabet } = self;
        let is_narrow = alphabet.as_ref().is_some_and(|alphabet| alphabet.is_narrow());
        let width = if is_narrow { 1 } else { 4 };
        let fits_bytes = cursor.read_u8(&mut []).is_ok();
        let mut fill = |piece: &mut [u8]| {
            match alphabet.as_deref() {
                None => cursor.read(bytemuck::cast_slice_mut(piece)),
                Some(alphabet) if !is_narrow => {
                    let codes = bytemuck::cast_slice_mut(piece);
                    cursor.read(codes);
                    for code in codes.iter_mut() {
                        *code = alphabet.code(*code);
                    }
                }
                Some(alphabet) if fits_bytes => {
                    cursor.read_u8(piece)?;
                    alphabet.translate(piece);
                }
                Some(alphabet) => piece
                    .iter_mut()
                    .zip(&mut *cursor)
                    .for_each(|(byte, value)| *byte = alphabet.code(value) as u8),
            }
            Ok(())
        };
        let packed = PyBytes::new_with(py, count * width, |bytes| {
            bytes.chunks_mut(PIECE * width).try_for_each(|piece| {
                let filled = if count > PIECE { py.detach(|| fill(piece)) } else { fill(piece) };
                filled.map_err(|error| raised(py, error, None))?;
                py.check_signals()
            })
        })?;
        match alphabet {
            Some(alphabet) => alphabet.unpack(packed, is_narrow),
            None => Ok(packed.into_any()),
        }
    }
}
