//! An object that has been read, and is yet to be written.
//!
//! A C caller may pass one array as both input and output. Rust assumes that a `&[u32]` stays unchanged for the
//! whole of any call that takes it, so the array is read in one call, and written in the next.

use crate::cycle::CycleCore;
use crate::error::Error;
use crate::list::ListCore;
use crate::output::Out;
use crate::permutation::Permutations;
use crate::query::{Form, Query};
use crate::shorthand::Shorthand;

pub enum CheckedInput<'a> {
    Cycle(Query<'a, CycleCore>),
    List(Query<'a, ListCore>),
    Permutation(Query<'a, Permutations>),
    Shorthand(Query<'a, Shorthand>),
}

impl CheckedInput<'_> {
    pub fn write(self, form: Form, out: &mut Out<u32>) -> Result<(), Error> {
        match self {
            Self::Cycle(mut query) => query.write(form, out),
            Self::List(mut query) => query.write(form, out),
            Self::Permutation(mut query) => query.write(form, out),
            Self::Shorthand(mut query) => query.write(form, out),
        }
    }
}
