//! Lists of necklaces and Lyndon words: from the user's strings to the decoder's digits, and back.
//!
//! | module | its job |
//! | --- | --- |
//! | [`spec`] | the kinds of list, and the numbers that name one |
//! | [`codec`] | checks strings, and turns them into the digits of their necklaces |
//! | [`calls`] | a list's parts, and their [`Numbering`](crate::query::Numbering) |
//! | [`unrolled`] | a copy of rank for each short length |
//! | [`prepare`] | from a spec to a list, with every choice on the way |
//! | [`cursor`] | its objects from some rank on |
//! | [`public`] | [`List`] and [`Objects`] |
//!
//! Each uses only those above it. A new kind of list is a constructor in [`spec`], and a
//! [`ListShape`](crate::decoder::ListShape) for it in [`codec`].

mod calls;
mod codec;
mod cursor;
mod prepare;
mod public;
mod spec;
mod unrolled;

pub use calls::ListCore;
pub use cursor::ListCursor;
pub use public::{List, Objects};
pub use spec::ListSpec;
