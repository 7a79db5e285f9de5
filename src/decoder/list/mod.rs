//! Lists of necklaces, in the cycle's order. A rank there is a count of the necklaces that come later.
//!
//! By Burnside's lemma, n times the number of necklaces below a prenecklace is a sum of counts of strings,
//! one for each divisor of n. So the counters and the unrank of a cycle serve as they are.
//!
//! | module | its job |
//! | --- | --- |
//! | [`shape`] | which necklaces a list has, the terms of that sum, and the length |
//! | [`term_plans`], [`by_budget`] | the sum, with a way to count for each term |
//! | [`sparse`] | the sum from the other side, with one table for all the terms |
//! | [`lanes`] | the sum for a batch |
//! | [`plan`], [`counter`] | the choice of a side, and the counter that a query then uses |
//! | [`decoder`] | rank and unrank |

mod by_budget;
mod counter;
mod decoder;
mod lanes;
mod plan;
mod shape;
mod sparse;
mod term_plans;
#[cfg(test)]
mod tests;

pub use decoder::{ListDecoder, ListScratch};
pub use plan::ListPlan;
pub use shape::ListShape;
