//! Lists of necklaces, in the cycle's order. A rank there is a count of the necklaces that come later.
//!
//! By Burnside's lemma, n times the number of necklaces below a prenecklace is a sum of counts of strings,
//! one for each divisor of n. So the counters and the search serve as they are.
//!
//! | module | its job |
//! | --- | --- |
//! | [`terms`] | the terms of that sum, and the length of a list |
//! | [`plan`] | a way to count for each term |
//! | [`counter`] | the sum, as a counter that a search can use |

mod counter;
mod plan;
mod terms;

pub use counter::{ListCounter, ListCounts, ListTables};
pub use plan::{ListCost, ListPlan};
pub use terms::ListShape;
