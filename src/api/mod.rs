//! [`Spec`], [`Cycle`] and [`Cursor`], each of which can hold any kind of cycle or list.
//!
//! A [`ListSpec`](crate::ListSpec) turns into a `Spec`, so that the C interface and the command can hold both
//! in one type. This folder only passes each call on to the right one, and no layer below it has to ask.

mod checked;
mod cursor;
mod cycle;
mod spec;
#[cfg(test)]
mod sweep;
#[cfg(test)]
mod tests;

pub use cursor::Cursor;
pub use cycle::Cycle;
pub use spec::Spec;
