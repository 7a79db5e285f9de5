//! What cycles and lists both need in order to answer a call. Each supplies a [`Numbering`], and gets a [`Ranker`].
//!
//! | module | its job |
//! | --- | --- |
//! | [`checks`] | checks of a spec's numbers, and of a caller's arrays |
//! | [`limits`] | a plan within the limits on memory and work, or a refusal |
//! | [`length`] | the length, and ranks as limbs or text |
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
#[cfg(test)]
mod tests;
mod universal;
mod worker;
mod workspace;

pub use checks::{check_at_least, check_len, check_range, check_sum, string_weights};
pub use length::{Length, write_limbs};
pub use limits::{MemoryLimit, admit, length_without_decoder};
pub use lookahead::Lookahead;
pub use numbering::{Numbering, Paths, UnrolledRank, UnrolledUnrank};
pub use ranker::{HANDLE_BYTES, Ranker};
pub use universal::UniversalCycle;
pub use workspace::{Form, Query};
