//! Counts the strings whose largest rotation is less than a prenecklace `a`. A rank takes one such count, and an
//! unrank takes a few.
//!
//! Read around the circle, each such string splits in exactly one way into *blocks*. A block of length `j` is the
//! first `j - 1` digits of `a`, followed by a digit less than `a_j`. So the count is a sum over the block that covers
//! the first position, times the number of ways to fill the rest with blocks. A prefix is treated as padded with
//! zeros, which end no block.
//!
//! For a = 2 0 1 the blocks are 0, 1 and 2 0 0. So the strings of three digits below it are the eight of
//! zeros and ones, and the three rotations of 2 0 0.
//!
//! | module | its job |
//! | --- | --- |
//! | [`cells`], [`solve`] | what both tables share, and the search for one digit |
//! | [`method`] | the interface and the costs of a counting method |
//! | [`threshold`], [`recurrence`] | where the budget starts to matter, and the count up to there |
//! | [`table`], [`small_table`] | count with a row of budgets for each length |
//! | [`closed_form`] | counts short windows, however large the budget |
//! | [`complement`] | counts under a mild bound, by what that leaves out |
//! | [`methods`] | the list of the counting methods |
//! | [`general`] | the counter that joins one of those to the recurrence |
//! | [`unrolled`] | the same on the stack, for a window of constant length |

mod cells;
mod closed_form;
mod complement;
mod general;
mod method;
mod methods;
mod recurrence;
mod small_table;
mod solve;
mod table;
mod threshold;
mod unrolled;

pub use closed_form::{CachedTerm, Factors, Levels, PerPartition, Polynomials, TermTable};
pub use general::{CountPlan, CountScratch, CountTables, GeneralCounter};
pub use method::{Cost, CountTask, Counter, LONGEST_UNROLLED, LONGEST_WRITTEN_OUT, NextDigit};
pub use methods::{AnyMethod, METHODS};
pub use recurrence::{BlockSequences, is_halved, power_sum, power_sums, power_sums_up_to};
pub use solve::{Solver, digit_reached_by};
pub use table::{ShortfallLayout, ShortfallTable};
pub use threshold::Threshold;
pub use unrolled::UnrolledCounter;
