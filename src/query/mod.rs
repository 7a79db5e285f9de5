//! What every cycle and list needs in order to answer a call. Each supplies a [`Numbering`], and gets a [`Ranker`].
//!
//! | module | its job |
//! | --- | --- |
//! | [`checks`] | checks of a spec's numbers, and of a caller's arrays |
//! | [`sort`](mod@sort) | sorts a small set with no branch |
//! | [`length`] | the length, and ranks as limbs or text |
//! | [`limits`] | a plan within the limits on memory and work, or a refusal |
//! | [`lookahead`] | the symbols that an iterator has read ahead |
//! | [`numbering`] | what a cycle or a list must provide, and the table of the paths that a rank can take |
//! | [`pool`], [`workspace`] | the memory of one call, and where it waits between calls |
//! | [`universal`] | what a cycle must provide besides that |
//! | [`ranker`] | single calls |
//! | [`worker`], [`batch`] | one thread's share of a batch, and the sharing out |
//!
//! Each uses only those above it.

mod batch;
mod checks;
mod length;
mod limits;
mod lookahead;
mod numbering;
mod pool;
mod ranker;
mod sort;
#[cfg(test)]
mod tests;
mod universal;
mod worker;
mod workspace;

pub use checks::{check_at_least, check_len, check_range, check_sum, set_fault, string_weights};
pub use length::{Length, write_limbs};
pub use limits::{MemoryLimit, length_without_decoder};
pub use lookahead::Lookahead;
pub use numbering::{Numbering, Paths, UnrolledRank};
pub use ranker::{HANDLE_BYTES, Ranker};
pub use sort::{sort, sorted};
pub use universal::UniversalCycle;
pub use workspace::{Form, Query};
