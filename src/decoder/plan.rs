//! Choosing how to decode a shape, before anything is allocated.
//!
//! Each way to count states its own costs, and all give the same answers. So this only compares them.

use super::count::{CountPlan, CountTask};
use super::lanes::LaneDecoder;
use super::list::{ListCost, ListPlan, ListShape};
use super::scratch::Scratch;
use super::search::{Starts, StartsSize, root};
use super::shape::Shape;
use crate::memory::bytes_of;
use crate::vector::Isa;

/// The most steps, each about one addition of limbs, that the slowest rank may take.
pub const MAX_STEPS: u64 = 1 << 37;

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub(super) count_plan: CountPlan,
    pub(super) starts: StartsSize,
    /// None if batches are not decoded in lanes.
    pub(super) lanes_bytes: Option<f64>,
    pub(super) list: Option<ListPlan>,
    list_cost: ListCost,
}

/// Why no plan will do: what the most modest one needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Excess {
    Bytes(f64),
    Steps(f64),
}

impl Plan {
    pub(super) fn new(count_plan: CountPlan) -> Self {
        Self {
            count_plan,
            starts: StartsSize::default(),
            lanes_bytes: None,
            list: None,
            list_cost: ListCost::default(),
        }
    }

    pub(super) fn candidates(task: CountTask) -> impl Iterator<Item = Self> + Clone {
        CountPlan::candidates(task).map(Self::new)
    }

    /// The quickest plan within the limits, for a length of `bits` bits.
    pub fn choose(shape: Shape, bits: usize, isa: Isa, memory_limit: f64) -> Result<Self, Excess> {
        let all = Self::candidates(CountTask::new(shape, bits, isa));
        let least = |costs: &mut dyn Iterator<Item = f64>| costs.fold(f64::INFINITY, f64::min);
        let feasible = all.clone().filter(|plan| plan.count_plan.cost.worst_steps <= MAX_STEPS as f64);
        let affordable = feasible.clone().filter(|plan| plan.bytes() <= memory_limit);
        affordable.min_by(|a, b| a.typical_cycles().total_cmp(&b.typical_cycles())).ok_or_else(
            || match least(&mut feasible.map(|plan| plan.bytes())) {
                f64::INFINITY => Excess::Steps(least(&mut all.map(|plan| plan.count_plan.cost.worst_steps))),
                bytes => Excess::Bytes(bytes),
            },
        )
    }

    /// The same for a list.
    pub fn choose_for_list(
        list: ListShape,
        bits: usize,
        isa: Isa,
        memory_limit: f64,
    ) -> Result<Self, Excess> {
        let quickest = ListPlan::new(
            list,
            CountTask::new(list.shape, list.term_bits(bits), isa),
            MAX_STEPS as f64 / 3.0,
        );
        let with_slack = |slack| {
            let list = quickest.with_slack(slack);
            let (_, first) = list.counted().next().expect("there is a first term");
            Self { list: Some(list), list_cost: list.cost(), ..Self::new(first) }
        };
        let least_bytes = with_slack(0.0).bytes();
        let plan = with_slack((memory_limit - least_bytes).max(0.0));
        match plan.count_plan.cost.worst_steps + plan.list_cost.worst_steps {
            steps if steps > MAX_STEPS as f64 => Err(Excess::Steps(steps)),
            _ if least_bytes > memory_limit => Err(Excess::Bytes(least_bytes)),
            _ => Ok(plan),
        }
    }

    /// Adds what only makes it quicker, as far as `memory_limit` allows.
    pub fn with_extras(self, memory_limit: f64) -> Self {
        let CountPlan { task, cost, .. } = &self.count_plan;
        let is_cycle = self.list.is_none();
        let with_lanes = Self { lanes_bytes: LaneDecoder::bytes(task).filter(|_| is_cycle), ..self };
        let plan = if with_lanes.bytes() <= memory_limit { with_lanes } else { self };
        let starts = match is_cycle && root::suits(&task.shape, task.bits) {
            true => StartsSize::BY_ROOT,
            false => {
                Starts::size(&task.shape, cost.width, self.typical_cycles(), memory_limit - plan.bytes())
            }
        };
        Self { starts, ..plan }
    }

    /// The most memory held at once by a decoder, while it is built or with one scratch.
    pub fn bytes(&self) -> f64 {
        let CountPlan { task, cost, .. } = &self.count_plan;
        let shape = self.list.map_or(task.shape, |plan| plan.list.smaller_mirror().shape);
        let length = bytes_of::<u64>(shape.length_limbs() + cost.width);
        length
            + cost.shared_bytes
            + self.list_cost.shared_bytes
            + self.starts.bytes(cost.width)
            + self.lanes_bytes.unwrap_or(0.0)
            + self.scratch_bytes()
    }

    pub fn scratch_bytes(&self) -> f64 {
        Scratch::bytes(&self.count_plan, self.lanes_bytes.is_some()) + self.list_cost.scratch_bytes
    }

    /// Roughly the processor cycles of one rank.
    pub fn typical_cycles(&self) -> f64 {
        const PER_CALL: f64 = 100.0;
        PER_CALL + self.count_plan.cost.typical_cycles + self.list_cost.typical_cycles
    }
}
