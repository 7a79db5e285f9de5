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

/// Why no plan is within the limits: the bytes or steps that the most modest one needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Excess {
    Bytes(f64),
    Steps(f64),
}

/// The description of a decoder, which is made and compared without allocating.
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

    /// The cost of one rank, and of the decoder. The shared bytes include those that are held only while the decoder is
    /// built.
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
    /// The most steps for each count. If every way takes more, the one with the fewest is allowed.
    pub most_steps: f64,
    /// The most limbs in a number.
    pub widest: usize,
    /// The memory that the counts may take together, beyond the least that each needs.
    pub spare_bytes: f64,
}

impl Allowance {
    /// The quickest way to do the `task` that is allowed.
    pub fn spend_on(&mut self, task: CountTask) -> CountPlan {
        self.spend(&mut CountPlan::candidates(task), |plan| plan.cost + call_cost(plan.cost.width))
    }

    /// The quickest of the `candidates` that is allowed. What it takes beyond the smallest comes off the spare memory.
    ///
    /// Three limits strike candidates out in turn: width, steps and memory. The last two give way as far as they must
    /// to leave one, so that a refusal can say what the most modest plan would need.
    pub fn spend<T: Copy>(&mut self, candidates: &mut [Option<T>], cost: fn(&T) -> Cost) -> T {
        let mut field = Field { candidates, cost };
        field.keep(|cost| cost.width <= self.widest);

        let fewest_steps = cost(&field.best(|cost| cost.worst_steps)).worst_steps;
        field.keep(|cost| cost.worst_steps <= self.most_steps.max(fewest_steps));

        let least_bytes = cost(&field.best(Cost::bytes)).bytes();
        field.keep(|cost| cost.bytes() - least_bytes <= self.spare_bytes);

        let quickest = field.best(|cost| cost.typical_cycles);
        self.spare_bytes -= cost(&quickest).bytes() - least_bytes;
        quickest
    }
}

/// The candidates that are still in the running.
struct Field<'a, T> {
    candidates: &'a mut [Option<T>],
    cost: fn(&T) -> Cost,
}

impl<T: Copy> Field<'_, T> {
    fn keep(&mut self, is_allowed: impl Fn(Cost) -> bool) {
        for candidate in self.candidates.iter_mut() {
            candidate.take_if(|plan| !is_allowed((self.cost)(plan)));
        }
    }

    /// The first of those with the least `measure`.
    fn best(&self, measure: fn(&Cost) -> f64) -> T {
        let measured = |plan: &T| measure(&(self.cost)(plan));
        let best = self.candidates.iter().flatten().min_by(|a, b| measured(a).total_cmp(&measured(b)));
        *best.expect("each limit leaves a candidate")
    }
}

/// What any query costs besides its counts, with numbers of `width` limbs. The shared number is the length.
pub fn call_cost(width: usize) -> Cost {
    /// About what checking a window and finding its largest rotation take.
    const CYCLES: f64 = 100.0;
    Cost { width, typical_cycles: CYCLES, ..Cost::of_memory(bytes_of::<u64>(width), Locals::bytes(width)) }
}
