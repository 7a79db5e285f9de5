//! The part of the Python package that must be quick: single calls, and the pieces of long ones.
//!
//! The classes in `python/ucycle` add everything else, and `_native.pyi` declares what is here. The
//! stable ABI of Python 3.10 has no buffer protocol, so arrays cross as `bytes`, a piece at a time.
//!
//! | module | holds |
//! | --- | --- |
//! | [`errors`], [`integers`] | the library's errors and numbers as Python's |
//! | [`alphabet`], [`values`] | text and iterables as symbols, and back |
//! | [`fields`] | the package's spec as the library's |
//! | [`ranking`], [`sequence`] | the two classes |

#![forbid(unsafe_code)]

mod alphabet;
mod errors;
mod fields;
mod integers;
mod ranking;
mod sequence;
mod values;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::fields::describe;
    #[pymodule_export]
    use crate::ranking::Ranking;
    #[pymodule_export]
    use crate::sequence::Cursor;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
