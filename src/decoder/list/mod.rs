//! Lists of necklaces, in the cycle's order. A rank there is a count of the necklaces that come later.
//!
//! By Burnside's lemma, n times the number of necklaces below a prenecklace is a sum of counts of strings,
//! one for each divisor of n. So the counters and the search serve as they are.
//!
//! | module | its job |
//! | --- | --- |
//! | [`shape`] | which necklaces a list has, the terms of that sum, and the length |
//! | [`walk`] | each necklace in turn, with no count |
//! | [`plan`] | a way to count for each term |
//! | [`counter`] | the sum, as a counter that a search can use |
//! | [`decoder`] | rank and unrank |

mod counter;
mod decoder;
mod plan;
mod shape;
mod walk;

pub use decoder::{ListDecoder, ListScratch};
pub use plan::ListPlan;
pub use shape::ListShape;
pub use walk::ListWalk;
