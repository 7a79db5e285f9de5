//! Choosing a way to count for each term of a list, before anything is allocated.

use super::terms::{BurnsideTerm, ListShape};
use crate::decoder::count::{CountPlan, CountTask, QueryTables, SharedTables, Ways};
use crate::decoder::shape::Shape;
use crate::memory::bytes_of;

/// It holds no choices, which would need memory, but what it takes to make them again.
#[derive(Clone, Copy, Debug)]
pub struct ListPlan {
    pub list: ListShape,
    task: CountTask,
    most_steps: f64,
    /// The memory that the terms may take beyond the least that they need.
    slack: f64,
}

/// What the terms after the first need between them.
#[derive(Clone, Copy, Debug, Default)]
pub struct ListCost {
    pub shared_bytes: f64,
    pub scratch_bytes: f64,
    pub worst_steps: f64,
    pub typical_cycles: f64,
}

fn bytes(CountPlan { cost, .. }: &CountPlan) -> f64 {
    cost.shared_bytes + cost.scratch_bytes
}

impl ListPlan {
    /// The quickest plan. No term takes more than `most_steps`, unless there is no other way.
    pub fn new(list: ListShape, task: CountTask, most_steps: f64) -> Self {
        let any_width = Self { list, task, most_steps, slack: f64::INFINITY };
        let widths = any_width.choose(usize::MAX).map(|(_, count_plan)| count_plan.cost.width);
        Self {
            task: CountTask { least_width: widths.max().expect("there is a first term"), ..task },
            ..any_width
        }
    }

    pub fn with_slack(self, slack: f64) -> Self {
        Self { slack, ..self }
    }

    /// The terms that have a counter of their own, each with the quickest that the slack allows.
    pub fn counted(self) -> impl Iterator<Item = (BurnsideTerm, CountPlan)> {
        self.choose(self.task.least_width)
    }

    fn choose(self, widest: usize) -> impl Iterator<Item = (BurnsideTerm, CountPlan)> {
        let terms = self.list.terms().filter(move |&term| !self.is_free(term));
        terms.scan(self.slack, move |slack, term| {
            // A first digit past the budget counts the same, however far past it is.
            let top = u64::from(self.task.shape.top).min(term.budget.saturating_add(1)) as u32;
            let task = CountTask { shape: Shape { n: term.n, top, budget: term.budget }, ..self.task };
            let all = CountPlan::candidates(task).filter(|count_plan| count_plan.cost.width <= widest);
            let fewest_steps =
                all.clone().map(|count_plan| count_plan.cost.worst_steps).fold(f64::INFINITY, f64::min);
            let feasible =
                all.filter(|count_plan| count_plan.cost.worst_steps <= self.most_steps.max(fewest_steps));
            let least = feasible.clone().map(|count_plan| bytes(&count_plan)).fold(f64::INFINITY, f64::min);
            let affordable = feasible.filter(|count_plan| bytes(count_plan) - least <= *slack);
            let quickest =
                affordable.min_by(|a, b| a.cost.typical_cycles.total_cmp(&b.cost.typical_cycles))?;
            *slack -= bytes(&quickest) - least;
            Some((term, quickest))
        })
    }

    /// Short terms with no budget to watch all come from one run of the recurrence.
    fn is_free(&self, term: BurnsideTerm) -> bool {
        term.n < self.task.shape.n && term.budget >= term.n as u64 * u64::from(self.task.shape.top)
    }

    pub fn free(self) -> impl Iterator<Item = BurnsideTerm> {
        self.list.terms().filter(move |&term| self.is_free(term))
    }

    /// That run, if there is one.
    pub fn free_task(self) -> Option<CountTask> {
        let n = self.free().map(|term| term.n).max()?;
        let top = self.task.shape.top;
        Some(CountTask { shape: Shape::new(n as u32, top, u64::MAX), ..self.task })
    }

    pub fn cost(self) -> ListCost {
        let terms = self.list.terms().count();
        let free = self.free_task().map(|task| Ways::cost(&task));
        let shared = bytes_of::<(BurnsideTerm, SharedTables)>(terms) + bytes_of::<BurnsideTerm>(terms);
        let scratch = bytes_of::<QueryTables>(terms);
        let length = bytes_of::<u64>(2 * self.list.smaller_mirror().shape.length_limbs() + 4);
        let own = ListCost { shared_bytes: shared + length, scratch_bytes: scratch, ..ListCost::default() };
        self.counted().skip(1).map(|(_, count_plan)| count_plan.cost).chain(free).fold(own, |sum, cost| {
            ListCost {
                shared_bytes: sum.shared_bytes + cost.shared_bytes,
                scratch_bytes: sum.scratch_bytes + cost.scratch_bytes,
                worst_steps: sum.worst_steps + cost.worst_steps,
                typical_cycles: sum.typical_cycles + cost.typical_cycles,
            }
        })
    }
}
