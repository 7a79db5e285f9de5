//! The working memory of one query. It has a fixed size, so that no query allocates.

use super::count::{CountPlan, QueryTables, SharedTables};
use super::lanes::LaneGroup;
use super::list::{ListCounts, ListTables};
use crate::memory::{OutOfMemory, bytes_of, zeroed};

/// The most numbers that a query holds in local variables.
const LOCALS: usize = 8;

pub struct Scratch {
    pub(super) locals: Vec<u64>,
    pub(super) necklace: Vec<u32>,
    /// Room for three windows.
    pub(super) line: Vec<u32>,
    pub(super) tables: QueryTables,
    pub(super) list_tables: Option<ListTables>,
    group: Option<Box<[LaneGroup; 1]>>,
}

impl Scratch {
    pub(super) fn bytes(CountPlan { task, cost, .. }: &CountPlan, has_lanes: bool) -> f64 {
        let group = if has_lanes { LaneGroup::bytes(task.shape.n) } else { 0.0 };
        bytes_of::<u32>(4 * task.shape.n) + bytes_of::<u64>(LOCALS * cost.width) + cost.scratch_bytes + group
    }

    pub(super) fn new(
        counts: &SharedTables,
        list: Option<&ListCounts>,
        has_lanes: bool,
    ) -> Result<Self, OutOfMemory> {
        let CountPlan { task, cost, .. } = &counts.count_plan;
        Ok(Self {
            locals: zeroed(LOCALS * cost.width)?,
            necklace: zeroed(task.shape.n)?,
            line: zeroed(3 * task.shape.n)?,
            tables: counts.tables()?,
            list_tables: list.map(ListCounts::tables).transpose()?,
            group: has_lanes.then(|| LaneGroup::new(task.shape.n)).transpose()?,
        })
    }

    #[inline(always)]
    pub fn group(&mut self) -> &mut LaneGroup {
        &mut self.group.as_mut().expect("the decoder has lanes")[0]
    }
}
