//! Choosing how to decode a cycle or a list, before anything is allocated.
//!
//! Each way to count states its own costs, and all give the same answers. So this only compares them.

use super::count::{Cost, CountPlan, CountTask};
use super::locals::Locals;
use super::shape::Measure;
use crate::memory::bytes_of;
use crate::number::Limbs;
use crate::vector::Isa;

/// The most steps, each about one addition of limbs, that the slowest rank may take.
pub const MAX_STEPS: u64 = 1 << 37;

/// Why no plan will do: what the most modest one needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Excess {
    Bytes(f64),
    Steps(f64),
}

/// The description of a decoder.
pub trait Plan: Copy {
    type Shape: Measure;

    /// The `length_bits` to plan for, once the `length` is known.
    fn count_bits(length: &[u64]) -> usize {
        length.bits()
    }

    /// The quickest plan that takes at most `spare_bytes` more memory than the smallest.
    fn quickest(shape: Self::Shape, length_bits: usize, isa: Isa, spare_bytes: f64) -> Self;

    /// Adds what only makes it quicker, as far as `spare_bytes` allow.
    fn with_extras(self, spare_bytes: f64) -> Self;

    /// That of one rank. The shared bytes include those that are held only while the decoder is built.
    fn cost(&self) -> Cost;

    /// The quickest plan within the limits.
    fn choose(shape: Self::Shape, length_bits: usize, isa: Isa, memory_limit: f64) -> Result<Self, Excess> {
        let least_bytes = Self::quickest(shape, length_bits, isa, 0.0).cost().bytes();
        let plan = Self::quickest(shape, length_bits, isa, (memory_limit - least_bytes).max(0.0));
        let steps = plan.cost().worst_steps;
        if steps > MAX_STEPS as f64 {
            return Err(Excess::Steps(steps));
        }
        if least_bytes > memory_limit {
            return Err(Excess::Bytes(least_bytes));
        }
        Ok(plan)
    }
}

/// What the counts of a plan may use. A cycle has one count, and a list has one for each term.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    /// For each count, unless it has no way that takes so few.
    pub most_steps: f64,
    /// The most limbs in a number.
    pub widest: usize,
    /// For all of them together, beyond the least that each needs.
    pub spare_bytes: f64,
}

impl Allowance {
    /// The quickest way to do the `task` that is allowed. Its memory is taken from what is spare.
    pub fn spend(&mut self, task: CountTask) -> CountPlan {
        let bytes = |plan: &CountPlan| plan.cost.bytes() + call_cost(plan.cost.width).bytes();
        let mut candidates = CountPlan::candidates(task);
        let mut keep = |test: &dyn Fn(&CountPlan) -> bool| {
            candidates = candidates.map(|plan| plan.filter(test));
            candidates
        };

        let narrow = keep(&|plan| plan.cost.width <= self.widest);
        let fewest_steps = least(&narrow, &|plan| plan.cost.worst_steps).cost.worst_steps;
        let feasible = keep(&|plan| plan.cost.worst_steps <= self.most_steps.max(fewest_steps));
        let least_bytes = bytes(&least(&feasible, &bytes));
        let affordable = keep(&|plan| bytes(plan) - least_bytes <= self.spare_bytes);
        let quickest = least(&affordable, &|plan| plan.cost.typical_cycles);
        self.spare_bytes -= bytes(&quickest) - least_bytes;
        quickest
    }
}

fn least(plans: &[Option<CountPlan>], key: &dyn Fn(&CountPlan) -> f64) -> CountPlan {
    let least = plans.iter().flatten().min_by(|a, b| key(a).total_cmp(&key(b)));
    *least.expect("each test keeps the best plan of the last")
}

/// What any query costs besides its counts, with numbers of `width` limbs. The shared number is the length.
pub fn call_cost(width: usize) -> Cost {
    Cost {
        width,
        shared_bytes: bytes_of::<u64>(width),
        scratch_bytes: Locals::bytes(width),
        worst_steps: 0.0,
        typical_cycles: 100.0,
    }
}
