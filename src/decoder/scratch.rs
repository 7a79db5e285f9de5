//! The working memory of one query. It has a fixed size, so that no query allocates.

use super::count::{Counting, Counts, Tables};
use crate::memory::{OutOfMemory, bytes_of, zeroed};

/// The most numbers that a query holds in local variables.
const LOCALS: usize = 7;

pub struct Scratch {
    pub(super) locals: Vec<u64>,
    pub(super) necklace: Vec<u32>,
    /// Room for three windows.
    pub(super) line: Vec<u32>,
    pub(super) tables: Tables,
}

impl Scratch {
    pub(super) fn bytes(Counting { task, cost, .. }: &Counting) -> f64 {
        bytes_of::<u32>(4 * task.shape.n) + bytes_of::<u64>(LOCALS * cost.width) + cost.scratch_bytes
    }

    pub(super) fn new(counts: &Counts) -> Result<Self, OutOfMemory> {
        let Counting { task, cost, .. } = &counts.counting;
        Ok(Self {
            locals: zeroed(LOCALS * cost.width)?,
            necklace: zeroed(task.shape.n)?,
            line: zeroed(3 * task.shape.n)?,
            tables: counts.tables()?,
        })
    }
}
