//! [`Spec`], [`Cycle`] and [`Cursor`], each of which can hold any kind of cycle or list.
//!
//! A [`ListSpec`](crate::ListSpec) turns into a `Spec`, so that the C interface and the command can hold both
//! in one type. This folder only passes each call on to the right one, and no layer below it has to ask.
//!
//! | module | its job |
//! | --- | --- |
//! | [`spec`], [`description`] | names a cycle or a list, and says what its objects are |
//! | [`checked`] | an object that has been read, and is yet to be written |
//! | [`cursor`] | the symbols from some position on |
//! | [`cycle`] | every other call |
//! | `sweep`, `tests` | compare every route to an answer, on each instruction set |

mod checked;
mod cursor;
mod cycle;
mod description;
mod spec;
#[cfg(test)]
mod sweep;
#[cfg(test)]
mod tests;

pub use cursor::Cursor;
pub use cycle::Cycle;
pub use description::{Description, ObjectKind, WindowKind};
pub use spec::Spec;
