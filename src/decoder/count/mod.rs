//! Counting the strings whose largest rotation is less than a prenecklace a. A rank is one such count,
//! and an unrank is a search over them.
//!
//! Read round the circle, each such string splits in exactly one way into *blocks*. A block of length
//! j is the first j - 1 digits of a and then a digit less than a_j. So the count is a sum over the
//! block that covers the first position, times the ways to fill the rest with blocks. A prefix
//! counts as if padded with zeros, which end no block.
//!
//! | folder | counts |
//! | --- | --- |
//! | [`recurrence`] | whenever the first digit is too small for the budget to bind |
//! | [`table`], [`small_table`] | with a row of budgets for each length |
//! | [`closed_form`] | short windows, however large the budget |
//!
//! [`general`] joins the first to one of the others, and [`unrolled`] does the same on the stack.

mod cells;
mod closed_form;
mod general;
mod method;
mod methods;
mod recurrence;
mod small_table;
mod solve;
mod table;
mod unrolled;

pub use closed_form::{CachedTerm, Polynomials};
pub use general::{CountPlan, QueryTables, SharedTables};
pub use method::{CountTask, Counter, NextDigit};
pub use recurrence::{Ways, power_sums};
pub use solve::Solver;
pub use unrolled::{UnrolledCounter, first_power_sums, power_sum};
