//! Chooses a counting method for a spec, before anything is allocated.
//!
//! `admit` in `query/limits.rs` drives this, for `prepare` in `cycle/prepare.rs` and `list/prepare.rs`.
//!
//! Every method gives the same answers, so only cost decides. The codec reduces a spec to a [`CountTask`], which is
//! a shape and the size of its counts. [`choose_method`] then takes three steps, all in this file:
//!
//! 1. [`candidates`] lists the methods that apply.
//! 2. [`priced`] adds up what a call would cost with each of them.
//! 3. [`fastest`] drops those that are past the limits on work and memory, and takes the fastest of the rest.
//!
//! With `n` digits, a budget `b`, and numbers of `w` limbs, the costs grow as follows. The fitted constants are in
//! `tuning.rs`.
//!
//! | method | applies if | time for one count | memory |
//! | --- | --- | --- | --- |
//! | recurrence alone | the budget excludes nothing | n² · w | n · w |
//! | table, plain or transposed | always | n · b · min(n, b) · w | n · b |
//! | small table | b < 128, n ≤ 256 and w = 1 | n · b · min(n, b) | n · b |
//! | closed form | n ≤ 64 | n · w for each partition that fits b | n³ · w |
//! | precomputed closed form | also, its table is small | w for each partition that fits b | n² · b · w |
//! | complement | the budget excludes fewer than half | a table with the budget n · top - b | the same |
//!
//! A cycle has one count, so `cycle/plan.rs` makes one choice. A list makes one for each term of Burnside's sum.

use super::count::{
    AnyMethod, BlockSequences, Cost, CountPlan, CountTask, LONGEST_UNROLLED, Levels, METHODS, Threshold,
};
use super::length::Measure;
use super::tuning::{CALL_CLOCKS, MIN_PRICED_SHARE, UNROLLED_SAVING_CLOCKS};
use crate::memory::bytes_of;
use crate::number::{Limbs, Locals};
use crate::vector::Isa;

/// The maximum number of steps for the slowest rank. A step is about one addition of limbs.
pub const MAX_STEPS: u64 = 1 << 37;

/// The maximum number of steps for making a handle. Many of them are divisions, which are slower.
pub const MAX_SETUP_STEPS: u64 = 1 << 29;

/// The description of a decoder, which can be made and compared without allocating.
pub trait Plan: Copy {
    type Shape: Measure;

    /// Returns the `length_bits` to plan for, once the `length` is known.
    fn count_bits(length: &[u64]) -> usize {
        length.bits()
    }

    /// Returns the fastest plan that takes at most `spare_bytes` more memory than the smallest.
    fn fastest_plan(shape: Self::Shape, length_bits: usize, isa: Isa, spare_bytes: f64) -> Self;

    /// Adds the tables that only improve speed, as far as `spare_bytes` allow.
    fn with_extras(self, spare_bytes: f64) -> Self;

    /// Returns the cost of the decoder and of one rank. It includes memory that is held only during construction.
    fn cost(&self) -> Cost;
}

/// Returns the fastest method for `task`. [`fastest`] explains the two limits. Memory that is still spare then gives a
/// table room for its guesses, and ranks their levels.
pub fn choose_method(task: CountTask, max_steps: f64, spare_bytes: &mut f64) -> CountPlan {
    let lean =
        fastest(&candidates(task), |plan| plan.cost + call_cost(plan.cost.width), max_steps, spare_bytes);
    let mut plan = priced(task, lean.method.map(|method| method.with_spare(*spare_bytes)));
    *spare_bytes -= plan.cost.bytes() - lean.cost.bytes();
    // The closed form's own cost assumes that a short window has its terms listed.
    let beats_method = |levels: &Cost| match plan.method {
        Some(AnyMethod::ClosedForm(_)) => true,
        method => method.is_some_and(|method| levels.typical_clocks < method.cost(&task).typical_clocks),
    };
    let levels = Levels::cost(&task, plan.cost.width).filter(beats_method);
    if let Some(levels) = levels.filter(|levels| levels.bytes() <= *spare_bytes) {
        plan.has_levels = true;
        plan.cost = plan.cost + Cost { typical_clocks: 0.0, ..levels };
        *spare_bytes -= levels.bytes();
    }
    plan
}

/// Returns a plan for each method that applies to `task`. It is an array, because planning must not allocate.
pub fn candidates(task: CountTask) -> [Option<CountPlan>; 2 * METHODS] {
    let mut plans = [None; 2 * METHODS];
    if !task.shape.is_bounded() {
        plans[0] = Some(priced(task, None));
        return plans;
    }
    let mut places = plans.iter_mut();
    AnyMethod::each_candidate(task, &mut |method| {
        let place = places.next().expect("no method has more than two variants");
        *place = Some(priced(task, Some(method))).filter(|plan| plan.cost.width <= task.max_width);
    });
    plans
}

/// Returns the plan that counts by `method` past the threshold, and by the recurrence up to it.
fn priced(task: CountTask, method: Option<AnyMethod>) -> CountPlan {
    let mut cost = BlockSequences::cost(&task);
    if let Some(method) = method {
        let share =
            if task.has_large_sums { 1.0 } else { Threshold::share_past(&task.shape).max(MIN_PRICED_SHARE) };
        let mut below_threshold = cost.typical_clocks;
        cost = method.cost(&task)
            + Cost::of_memory(
                0.0,
                BlockSequences::cost(&BlockSequences::beside_a_method(&task)).scratch_bytes,
            );
        let is_short = cost.width == 1 && task.shape.n <= LONGEST_UNROLLED;
        if !(is_short && matches!(method, AnyMethod::ClosedForm(_))) {
            below_threshold += UNROLLED_SAVING_CLOCKS;
        }
        cost.typical_clocks = share * cost.typical_clocks + (1.0 - share) * below_threshold;
    }
    cost.width = cost.width.max(task.min_width);
    CountPlan { task, cost, method, threshold: Threshold::new(&task.shape), has_levels: false }
}

/// Returns the fastest of the `candidates` that takes at most `max_steps`, and at most `spare_bytes` more memory than
/// the smallest. That extra memory is subtracted from `spare_bytes`.
///
/// If every candidate takes too many steps, the one with the fewest is returned, so that a refusal can report them.
pub fn fastest<T: Copy>(
    candidates: &[Option<T>],
    cost: fn(&T) -> Cost,
    max_steps: f64,
    spare_bytes: &mut f64,
) -> T {
    let all = candidates.iter().flatten().map(|plan| (plan, cost(plan)));
    let fewest_steps = all.clone().map(|(_, cost)| cost.worst_steps).fold(f64::INFINITY, f64::min);
    let within_steps = all.filter(|(_, cost)| cost.worst_steps <= max_steps.max(fewest_steps));
    let min_bytes = within_steps.clone().map(|(_, cost)| cost.bytes()).fold(f64::INFINITY, f64::min);
    let within_memory = within_steps.filter(|(_, cost)| cost.bytes() - min_bytes <= *spare_bytes);
    let best = within_memory.min_by(|(_, a), (_, b)| a.typical_clocks.total_cmp(&b.typical_clocks));
    let (&plan, cost) = best.expect("each limit leaves a candidate");
    *spare_bytes -= cost.bytes() - min_bytes;
    plan
}

/// Returns what any query costs besides its counts, with numbers of `width` limbs. The shared number is the length.
pub fn call_cost(width: usize) -> Cost {
    Cost {
        width,
        typical_clocks: CALL_CLOCKS,
        ..Cost::of_memory(bytes_of::<u64>(width), Locals::bytes(width))
    }
}
