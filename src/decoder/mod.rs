//! The one cycle that every kind reduces to. This layer knows digits only, and trusts its caller to have
//! checked them.
//!
//! The cycle's windows are the strings of a [`Shape`]: n digits whose sum is within a *budget*. A *necklace*
//! is such a string that is the largest of its rotations. The cycle lists the necklaces in descending order,
//! and takes one period of each. So a position is a count of the strings whose necklaces come later.
//!
//! | module | its job |
//! | --- | --- |
//! | [`shape`], [`necklace`] | the strings, and the step from one necklace to the next |
//! | [`count`] | how many strings lie below a necklace |
//! | [`generate`] | the symbols from some place on |
//! | [`rank`] | from a window to its position, by one count |
//! | [`search`] | from a position to its necklace, by a few |
//! | [`lanes`] | both of those for a batch of short windows, in vectors |
//! | [`list`] | the same counts and search, for the necklaces themselves |
//! | [`scratch`], [`plan`] | the memory of a query, and the choice among the ways to count |
//! | [`queries`] | the [`Decoder`], which puts all those together |
//! | [`lister`] | the necklaces of a list from some rank on |
//!
//! Each uses only those above it. docs/algorithm.md has the proofs.

mod count;
mod generate;
mod lanes;
mod list;
mod lister;
mod necklace;
mod plan;
mod queries;
mod rank;
mod scratch;
mod search;
mod shape;
#[cfg(test)]
mod tests;

pub use generate::{Place, Symbols};
pub use lanes::{LaneDecoder, LaneGroup};
pub use list::ListShape;
pub use lister::Lister;
pub use necklace::{digit_sum, is_necklace};
pub use plan::{Excess, MAX_STEPS, Plan};
pub use queries::Decoder;
pub use rank::rotation::largest as largest_rotation;
pub use scratch::Scratch;
pub use shape::Shape;
