//! Checks a spec against the limits. A spec that exceeds one is refused before any work or allocation.

use super::length::Length;
use crate::decoder::{Cost, MAX_SETUP_STEPS, MAX_STEPS, Measure, Plan};
use crate::error::{Cause, Error};
use crate::number::Limbs;
use crate::number::estimate::{to_count, to_message_number};
use crate::vector::Isa;

/// The longest window accepted.
const MAX_WINDOW_LEN: usize = 1 << 24;
/// The maximum number of steps for computing only a length. Most of them are divisions, which are slow.
const MAX_LENGTH_STEPS: u64 = 1 << 31;

/// The maximum number of bytes for a handle plus one call's scratch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MemoryLimit(u64);

impl MemoryLimit {
    pub const DEFAULT: Self = Self(1 << 30);

    /// 0 stands for the default.
    pub const fn new(bytes: u64) -> Self {
        if bytes == 0 { Self::DEFAULT } else { Self(bytes) }
    }

    fn exceeded(self, needed: f64) -> Error {
        Cause::MemoryLimit { needed: to_message_number(needed), limit: self.0 }.into()
    }
}

/// What a batch must know in order to share out its work.
#[derive(Clone, Copy)]
pub struct Capacity {
    /// How many threads can have scratch within the memory limit.
    pub max_threads: usize,
    /// The approximate clock cycles of one rank.
    pub typical_clocks: f64,
    #[cfg(test)]
    pub worst_steps: f64,
}

/// Checks a `shape` against the limits, and returns its plan, its length and its capacity. `overhead` is the memory that
/// the handle and each call take besides the decoder's.
pub fn admit<P: Plan>(
    shape: P::Shape,
    window_len: usize,
    overhead: Cost,
    memory_limit: MemoryLimit,
    isa: Isa,
) -> Result<(P, Vec<u64>, Capacity), Error> {
    if window_len > MAX_WINDOW_LEN {
        return Err(Cause::WindowLimit { len: window_len, limit: MAX_WINDOW_LEN }.into());
    }
    let spare_bytes =
        |plan: &P| memory_limit.0.min(isize::MAX as u64) as f64 - (overhead + plan.cost()).bytes();
    let within_limits = |length_bits| -> Result<P, Error> {
        let smallest = P::fastest_plan(shape, length_bits, isa, 0.0);
        let plan = P::fastest_plan(shape, length_bits, isa, spare_bytes(&smallest).max(0.0));
        check_work("one rank", plan.cost().worst_steps, MAX_STEPS)?;
        if spare_bytes(&smallest) < 0.0 {
            return Err(memory_limit.exceeded((overhead + smallest.cost()).bytes()));
        }
        Ok(plan)
    };

    // Even the length is expensive for a spec far past the limits, so an upper bound on it is checked first.
    let costliest = within_limits(shape.length_bits_bound())?;
    check_work("making the handle", setup_steps(shape, &costliest), MAX_SETUP_STEPS)?;
    let length = nonzero_length(shape)?;
    let plain = within_limits(P::count_bits(&length))?;
    let plan = plain.with_extras(spare_bytes(&plain));

    let cost = overhead + plan.cost();
    let capacity = Capacity {
        max_threads: to_count(1.0 + spare_bytes(&plan) / cost.scratch_bytes),
        typical_clocks: cost.typical_clocks,
        #[cfg(test)]
        worst_steps: cost.worst_steps,
    };
    Ok((plan, length, capacity))
}

/// Returns the steps that it takes to make a handle: those for the length, its text, and the decoder's tables.
pub(super) fn setup_steps<P: Plan>(shape: P::Shape, plan: &P) -> f64 {
    shape.length_steps() + Length::steps(shape.length_bits_bound()) + plan.cost().setup_steps
}

/// The length with no decoder, which has limits of its own.
pub fn length_without_decoder(shape: impl Measure, memory_limit: MemoryLimit) -> Result<Vec<u64>, Error> {
    check_work("the length", shape.length_steps(), MAX_LENGTH_STEPS)?;
    if shape.length_bytes() > memory_limit.0 as f64 {
        return Err(memory_limit.exceeded(shape.length_bytes()));
    }
    nonzero_length(shape)
}

fn check_work(what: &'static str, steps: f64, limit: u64) -> Result<(), Error> {
    if steps > limit as f64 {
        Err(Cause::WorkLimit { what, needed: to_message_number(steps), limit }.into())
    } else {
        Ok(())
    }
}

fn nonzero_length(shape: impl Measure) -> Result<Vec<u64>, Error> {
    let length = shape.length()?;
    // Floats gave this bound, and the sizes of buffers rest on it.
    assert!(length.bits() <= shape.length_bits_bound(), "the length is within its estimate");
    if length.is_empty() { Err(Cause::ListEmpty.into()) } else { Ok(length) }
}
