//! Choosing how to decode a cycle or a list, before anything is allocated.
//!
//! Each way to count states its own costs, and all give the same answers. So this only compares them.

use super::count::{Cost, CountPlan, CountTask};
use super::length::Measure;
use super::locals::Locals;
use crate::memory::bytes_of;
use crate::number::Limbs;
use crate::vector::Isa;

/// The most steps, each about one addition of limbs, that the slowest rank may take.
pub const MAX_STEPS: u64 = 1 << 37;

/// The most steps for what a handle cannot do without. Many of them divide, so they are slower than those of a rank.
pub const MAX_SETUP_STEPS: u64 = 1 << 29;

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
    /// The quickest way to do the `task` that is allowed.
    pub fn spend_on(&mut self, task: CountTask) -> CountPlan {
        self.spend(&mut CountPlan::candidates(task), |plan| plan.cost + call_cost(plan.cost.width))
    }

    /// The quickest of the `candidates` that is allowed. Its memory is taken from what is spare.
    pub fn spend<T: Copy>(&mut self, candidates: &mut [Option<T>], cost: fn(&T) -> Cost) -> T {
        // Each step strikes out those that fail a test, and finds the best of the others by some measure.
        let mut step = |passes: &dyn Fn(Cost) -> bool, measure: fn(&Cost) -> f64| {
            for candidate in candidates.iter_mut() {
                candidate.take_if(|plan| !passes(cost(plan)));
            }
            let best =
                candidates.iter().flatten().min_by(|a, b| measure(&cost(a)).total_cmp(&measure(&cost(b))));
            *best.expect("each test passes the best of the last")
        };
        let fewest_steps =
            cost(&step(&|cost| cost.width <= self.widest, |cost| cost.worst_steps)).worst_steps;
        let least_bytes =
            cost(&step(&|cost| cost.worst_steps <= self.most_steps.max(fewest_steps), Cost::bytes)).bytes();
        let quickest =
            step(&|cost| cost.bytes() - least_bytes <= self.spare_bytes, |cost| cost.typical_cycles);
        self.spare_bytes -= cost(&quickest).bytes() - least_bytes;
        quickest
    }
}

/// What any query costs besides its counts, with numbers of `width` limbs. The shared number is the length.
pub fn call_cost(width: usize) -> Cost {
    Cost { width, typical_cycles: 100.0, ..Cost::of_memory(bytes_of::<u64>(width), Locals::bytes(width)) }
}
