//! The working memory of one query. It has a fixed size, so that no query allocates.

use super::count::{Counting, Counts, Tables};
use super::lanes::Block;
use super::list::{ListCounts, ListTables};
use crate::memory::{OutOfMemory, bytes_of, zeroed};

/// The most numbers that a query holds in local variables.
const LOCALS: usize = 8;

pub struct Scratch {
    pub(super) locals: Vec<u64>,
    pub(super) necklace: Vec<u32>,
    /// Room for three windows.
    pub(super) line: Vec<u32>,
    pub(super) tables: Tables,
    pub(super) list_tables: Option<ListTables>,
    block: Option<Box<[Block; 1]>>,
}

impl Scratch {
    pub(super) fn bytes(Counting { task, cost, .. }: &Counting, has_lanes: bool) -> f64 {
        let block = if has_lanes { Block::bytes(task.shape.n) } else { 0.0 };
        bytes_of::<u32>(4 * task.shape.n) + bytes_of::<u64>(LOCALS * cost.width) + cost.scratch_bytes + block
    }

    pub(super) fn new(
        counts: &Counts,
        list: Option<&ListCounts>,
        has_lanes: bool,
    ) -> Result<Self, OutOfMemory> {
        let Counting { task, cost, .. } = &counts.counting;
        Ok(Self {
            locals: zeroed(LOCALS * cost.width)?,
            necklace: zeroed(task.shape.n)?,
            line: zeroed(3 * task.shape.n)?,
            tables: counts.tables()?,
            list_tables: list.map(ListCounts::tables).transpose()?,
            block: has_lanes.then(|| Block::new(task.shape.n)).transpose()?,
        })
    }

    #[inline(always)]
    pub fn block(&mut self) -> &mut Block {
        &mut self.block.as_mut().expect("the decoder has lanes")[0]
    }
}
