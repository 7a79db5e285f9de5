//! How a list is decoded: a way to count for each term of its sum.

use super::shape::{BurnsideTerm, ListShape};
use crate::decoder::count::{Cost, CountPlan, CountTask, QueryTables, SharedTables, Ways};
use crate::decoder::plan::{Allowance, MAX_STEPS, Plan, call_cost};
use crate::decoder::search::{Starts, StartsSize};
use crate::decoder::shape::Shape;
use crate::memory::bytes_of;
use crate::vector::Isa;

/// Two terms have the full length, and the others together cost less than one of those.
const MOST_STEPS_OF_A_TERM: f64 = MAX_STEPS as f64 / 3.0;

/// How to count each term of a list. The choices are made again on demand, so that planning allocates nothing.
#[derive(Clone, Copy, Debug)]
pub struct ListPlan {
    pub(super) list: ListShape,
    /// The task of the first term. The others differ only in shape.
    pub(super) task: CountTask,
    allowance: Allowance,
    pub(super) starts: StartsSize,
}

impl Plan for ListPlan {
    type Shape = ListShape;

    fn quickest(list: ListShape, length_bits: usize, isa: Isa, spare_bytes: f64) -> Self {
        let mut plan = Self {
            list,
            task: CountTask::new(list.shape, list.term_bits(length_bits), isa),
            allowance: Allowance {
                most_steps: MOST_STEPS_OF_A_TERM,
                widest: usize::MAX,
                spare_bytes: f64::INFINITY,
            },
            starts: StartsSize::default(),
        };
        // The terms are added up, so all take the widest numbers that any would choose.
        let width =
            plan.counted_terms().map(|(_, count)| count.cost.width).max().expect("there is a first term");
        plan.task.least_width = width;
        plan.allowance = Allowance { widest: width, spare_bytes, ..plan.allowance };
        plan
    }

    fn with_extras(self, spare_bytes: f64) -> Self {
        let Cost { width, typical_cycles, .. } = self.cost();
        Self { starts: Starts::size(&self.list.shape, width, typical_cycles, spare_bytes), ..self }
    }

    fn cost(&self) -> Cost {
        let width = self.task.least_width;
        let terms = self.list.terms().count();
        let shared_bytes = bytes_of::<(BurnsideTerm, SharedTables)>(terms)
            + bytes_of::<u64>(self.list.length_limbs())
            + self.starts.bytes(width);
        let scratch_bytes = bytes_of::<QueryTables>(terms);
        let mut cost = call_cost(width) + Cost::of_memory(shared_bytes, scratch_bytes);
        for (_, count) in self.counted_terms() {
            cost = cost + count.cost;
        }
        cost + self.free_task().map(|task| Ways::cost(&task)).unwrap_or_default()
    }
}

impl ListPlan {
    /// The terms that have a counter of their own, each with its way to count.
    pub(super) fn counted_terms(self) -> impl Iterator<Item = (BurnsideTerm, CountPlan)> {
        let mut allowance = self.allowance;
        self.list.terms().filter(move |&term| !self.is_free(term)).map(move |term| {
            // A first digit past the budget counts the same, however far past it is.
            let top = u64::from(self.list.shape.top).min(term.budget.saturating_add(1)) as u32;
            let shape = Shape { n: term.n, top, budget: term.budget };
            (term, allowance.spend(CountTask { shape, ..self.task }))
        })
    }

    /// A term is *free* if it is short and has no budget to watch. One run of the recurrence gives all those.
    fn is_free(&self, term: BurnsideTerm) -> bool {
        let Shape { n, top, .. } = self.list.shape;
        term.n < n && term.budget >= term.n as u64 * u64::from(top)
    }

    pub(super) fn free_terms(self) -> impl Iterator<Item = BurnsideTerm> {
        self.list.terms().filter(move |&term| self.is_free(term))
    }

    /// The task of that run, if any term is free.
    pub(super) fn free_task(self) -> Option<CountTask> {
        let longest = self.free_terms().map(|term| term.n).max()?;
        Some(CountTask { shape: Shape::new(longest as u32, self.list.shape.top, u64::MAX), ..self.task })
    }
}
