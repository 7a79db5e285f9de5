//! The plan for a list: how its terms are counted, and the optional tables that memory allows.

use super::shape::ListShape;
use super::term_plans::TermPlans;
use crate::decoder::burnside::BurnsideTerm;
use crate::decoder::count::{Cost, CountTask, ShortfallLayout};
use crate::decoder::lanes::LaneDecoder;
use crate::decoder::length::Measure;
use crate::decoder::plan::{MAX_STEPS, Plan, call_cost, fastest};
use crate::decoder::unrank::{Starts, StartsSize};
use crate::memory::bytes_of;
use crate::vector::Isa;

#[derive(Clone, Copy, Debug)]
pub struct ListPlan {
    pub(super) list: ListShape,
    pub(super) task: CountTask,
    pub(super) side: Side,
    /// The cost of the sum. It is cached, because computing it is slow.
    sum_cost: Cost,
    pub(super) starts: StartsSize,
    /// None if batches are not decoded in lanes.
    pub(super) lanes: Option<Cost>,
}

/// What the terms are counted by: their digit sums, or their shortfalls.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    ByBudget(TermPlans),
    ByShortfall(ShortfallLayout),
}

impl ListPlan {
    fn new(list: ListShape, task: CountTask, side: Side, sum_cost: Cost) -> Self {
        Self { list, task, side, sum_cost, starts: StartsSize::default(), lanes: None }
    }

    /// Returns the plan by budget. It may take `spare_bytes` more than its own minimum.
    pub(super) fn by_budget(list: ListShape, task: CountTask, spare_bytes: f64) -> Self {
        let terms = TermPlans::new(list, task, spare_bytes);
        Self::new(list, task, Side::ByBudget(terms), terms.cost())
    }

    /// Likewise by shortfall. None if the list has no minimum sum.
    pub(super) fn by_shortfall(list: ListShape, task: CountTask, spare_bytes: f64) -> Option<Self> {
        let mirror = (list.min_sum > 0).then(|| list.mirror())?;
        let count = mirror.terms().count();
        let layout = ShortfallLayout::new(&task, mirror.shape.budget, count).with_room(spare_bytes);
        let table = layout.cost(task.bits.div_ceil(64).max(task.min_width));
        let terms = Cost::of_memory(bytes_of::<BurnsideTerm>(count), 0.0);
        Some(Self::new(list, task, Side::ByShortfall(layout), table + terms))
    }
}

impl Plan for ListPlan {
    type Shape = ListShape;

    fn fastest_plan(list: ListShape, length_bits: usize, isa: Isa, mut spare_bytes: f64) -> Self {
        let has_large_sums = list.min_sum > list.shape.heaviest() / 2;
        let task = CountTask {
            has_large_sums,
            has_min_sum: list.min_sum > 0,
            ..CountTask::new(list.shape, list.term_bits(length_bits), isa)
        };
        let mut plans = [None; 4];
        let [roomy_budget, roomy_shortfall, lean_budget, lean_shortfall] = &mut plans;
        *lean_budget = Some(Self::by_budget(list, task, 0.0));
        *lean_shortfall = Self::by_shortfall(list, task, 0.0);
        // `spare_bytes` is measured from the smaller of those, so the larger has already used some of it.
        let bytes = |plan: &Option<Self>| plan.as_ref().map_or(f64::INFINITY, |plan| plan.cost().bytes());
        let least = bytes(lean_budget).min(bytes(lean_shortfall));
        let room = |plan| Some(spare_bytes - (bytes(plan) - least)).filter(|&room| room > 0.0);
        *roomy_budget = room(lean_budget).map(|room| Self::by_budget(list, task, room));
        *roomy_shortfall = room(lean_shortfall).and_then(|room| Self::by_shortfall(list, task, room));
        fastest(&plans, Self::cost, MAX_STEPS as f64, &mut spare_bytes)
    }

    fn with_extras(self, spare_bytes: f64) -> Self {
        let lanes =
            LaneDecoder::cost_of_list(&self.list, self.task.isa).filter(|cost| cost.bytes() <= spare_bytes);
        let spare_bytes = spare_bytes - lanes.unwrap_or_default().bytes();
        Self { starts: Starts::size(&self.list.shape, &self.cost(), spare_bytes), lanes, ..self }
    }

    fn cost(&self) -> Cost {
        let memory = Cost::of_memory(bytes_of::<u64>(self.list.length_limbs()), 0.0);
        let plain = self.sum_cost + call_cost(self.sum_cost.width) + memory;
        plain + self.starts.cost(&self.list.shape, &plain) + self.lanes.unwrap_or_default()
    }
}
