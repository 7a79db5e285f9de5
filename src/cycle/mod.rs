//! Universal cycles: from the user's objects and windows to the decoder's digits, and back.
//!
//! | module | its job |
//! | --- | --- |
//! | [`spec`] | the kinds of cycle, and the numbers that name one |
//! | [`codec`] | checks objects and windows, and turns them into digits |
//! | [`ring`] | renumbers the decoder's positions, if the cycle is a ring |
//! | [`reader`] | the symbols from some position on |
//! | [`calls`] | a cycle's parts, and their [`Numbering`](crate::query::Numbering) |
//! | [`unrolled`] | a copy of rank and unrank for each short window length |
//! | [`prepare`] | from a spec to a cycle, with every choice on the way |
//! | [`cursor`] | a reader that owns what it needs |
//! | `blueprint` | the numbers that the command's `export` needs |
//!
//! Each uses only those above it.

#[cfg(feature = "cli")]
mod blueprint;
mod calls;
mod codec;
mod cursor;
mod prepare;
mod reader;
mod ring;
mod spec;
mod unrolled;

#[cfg(feature = "cli")]
pub use blueprint::Blueprint;
pub use calls::CycleCore;
pub use cursor::CycleCursor;
pub use spec::{CycleKind, CycleSpec};
