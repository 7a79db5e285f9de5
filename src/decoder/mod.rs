//! The algorithm. This layer knows digits only, and trusts its caller to have checked them.
//!
//! Every cycle of strings, differences or counts reduces to one. Its windows are the strings of a [`Shape`]: n digits
//! whose sum is within a *budget*. A *necklace* is such a string that is the largest of its rotations. The cycle lists
//! the necklaces in descending order, and takes one period of each. So a position is a count of the strings whose
//! necklaces come later.
//!
//! | module | its job |
//! | --- | --- |
//! | [`tuning`] | the constants that were fitted to timings |
//! | [`shape`], [`necklace`] | the strings, and the step from one necklace to the next |
//! | [`length`] | how many strings there are |
//! | [`count`] | how many strings lie below a necklace |
//! | [`burnside`] | how many necklaces there are, given counts of strings |
//! | [`generate`] | the symbols from some place on |
//! | [`rank`] | from a window to its position, by one count |
//! | [`unrank`] | from a position to its necklace, by a few counts |
//! | [`lanes`] | both of those for a batch of short windows, in vectors |
//! | [`plan`] | the choice of a counting method |
//! | [`cycle`] | the [`CycleDecoder`], which puts all those together |
//! | [`list`] | the [`ListDecoder`], which numbers the necklaces themselves |
//!
//! Each module uses only those above it. docs/algorithm.md has a worked example, and docs/counting.md explains each
//! counting method. These words mean the same in every file:
//!
//! | word | meaning |
//! | --- | --- |
//! | `top`, `budget`, `left` | the largest digit, the largest digit sum, and what some digits leave of that sum |
//! | prenecklace, prefix | the first digits of a necklace. A prefix counts as if padded with zeros |
//! | below | the strings within the budget whose largest rotation is less than a prefix |
//! | block | the first j - 1 digits of a prefix, and then a digit less than its next |
//! | completions of a digit | the ways to end a block on a smaller digit, and fill the rest of the window with blocks |
//! | shortfall | the sum of `top` less each digit |
//! | width | how many limbs, of 64 bits each, a number has |
//! | tables, scratch | the memory that all queries share, and the working memory of one query |
//! | clocks | processor clock cycles, as opposed to universal cycles |
//!
//! The comment on each special case says which shapes it applies to, and how much faster it makes them. That is
//! measured by switching it off.

mod burnside;
mod count;
mod cycle;
mod generate;
mod lanes;
mod length;
mod list;
mod necklace;
mod plan;
mod rank;
mod shape;
#[cfg(test)]
mod tests;
pub mod tuning;
mod unrank;

pub use count::Cost;
pub use cycle::{CycleDecoder, CyclePlan, CycleScratch};
pub use generate::{BinaryTails, Generator, Place, SparseGenerator, Symbol, Symbols};
pub use lanes::{LaneDecoder, LaneGroup};
pub use length::Measure;
pub use list::{ListDecoder, ListPlan, ListScratch, ListShape};
pub use necklace::{digit_sum, is_necklace};
pub use plan::{MAX_SETUP_STEPS, MAX_STEPS, Plan};
pub use rank::rotation::{largest as largest_rotation, largest_unrolled as largest_unrolled_rotation};
pub use shape::Shape;
