//! Decodes universal cycles without building them.
//!
//! A universal cycle is a circular sequence that contains every object of a set exactly once, as a window of consecutive
//! symbols. [`Cycle::rank`] returns the position of an object, and [`Cycle::unrank`] returns the object at a position.
//! Both are exact at any size. [`List`] does the same for necklaces and Lyndon words.
//!
//! The cycles of strings, subsets and multisets are those of Gabrić, Imam, Janik-Jones and Sawada, "Decoding universal
//! cycles for t-subsets and t-multisets by decoding bounded-weight de Bruijn sequences", arXiv:2603.11934.
//!
//! ```
//! use ucycle::{Cursor, Cycle, Spec};
//!
//! let cycle = Cycle::new(Spec::subset(5, 3))?;
//! assert_eq!(cycle.rank(&[2, 4, 5])?, 4);
//!
//! let mut subset = [0; 3];
//! cycle.unrank(10, &mut subset)?;
//! assert_eq!(subset, [1, 4, 5]);
//! # Ok::<(), ucycle::Error>(())
//! ```

#![deny(unsafe_code)]

// For the definition of the cycles, which the tests share.
#[cfg(test)]
extern crate self as ucycle;

#[cfg(test)]
#[path = "../tests/support/seed.rs"]
mod seed;

// docs/contributing.md has the map. Each layer uses only those listed after it.
mod ffi;

mod api;

mod reading;

mod cycle;
mod list;
mod permutation;
mod shorthand;

mod query;

mod decoder;

mod error;
mod host;
mod memory;
mod number;
mod output;
mod unroll;
mod vector;

pub use api::{Cursor, Cycle, Description, ObjectKind, Spec, WindowKind};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cycle::Blueprint;
pub use error::{Error, ErrorKind, Reason};
pub use list::{List, ListSpec, Objects};
pub use num_bigint::BigUint;
pub use reading::{Match, Matches};

/// Runs the manual's Rust sample with the documentation tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/other-languages.md")]
struct Manual;
