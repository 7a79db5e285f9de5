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

/// What a spec is checked against, and what its handle needs besides a decoder.
#[derive(Clone, Copy)]
pub struct Admission {
    pub window_len: usize,
    /// The memory that the handle and each call take besides the decoder's.
    pub overhead: Cost,
    pub memory_limit: MemoryLimit,
}

impl Admission {
    /// Chooses the fastest plan for a `shape` within the limits. Returns it, with the length and the capacity.
    pub fn admit<P: Plan>(self, shape: P::Shape, isa: Isa) -> Result<(P, Vec<u64>, Capacity), Error> {
        self.check_window()?;
        // Even the length is expensive for a spec far past the limits, so an upper bound on it is checked first.
        let costliest: P = self.choose_plan(shape, shape.length_bits_bound(), isa)?;
        let length = checked_length(shape, costliest.cost())?;
        let plain: P = self.choose_plan(shape, P::count_bits(&length), isa)?;
        let plan = plain.with_extras(self.spare_bytes(plain.cost()));
        Ok((plan, length, self.capacity(plan.cost())))
    }

    /// The same for a `shape` that has only one decoder, with this `cost`.
    pub fn admit_cost(self, shape: impl Measure, cost: Cost) -> Result<(Vec<u64>, Capacity), Error> {
        self.check_window()?;
        self.check_cost(cost, cost)?;
        Ok((checked_length(shape, cost)?, self.capacity(cost)))
    }

    /// The smallest plan decides whether there is enough memory, and what is spare may buy a faster one.
    fn choose_plan<P: Plan>(self, shape: P::Shape, length_bits: usize, isa: Isa) -> Result<P, Error> {
        let smallest = P::fastest_plan(shape, length_bits, isa, 0.0).cost();
        let plan = P::fastest_plan(shape, length_bits, isa, self.spare_bytes(smallest).max(0.0));
        self.check_cost(plan.cost(), smallest)?;
        Ok(plan)
    }

    fn check_window(self) -> Result<(), Error> {
        if self.window_len > MAX_WINDOW_LEN {
            return Err(Cause::WindowLimit { len: self.window_len, limit: MAX_WINDOW_LEN }.into());
        }
        Ok(())
    }

    fn check_cost(self, fastest: Cost, smallest: Cost) -> Result<(), Error> {
        check_work("one rank", fastest.worst_steps, MAX_STEPS)?;
        if self.spare_bytes(smallest) < 0.0 {
            return Err(self.memory_limit.exceeded((self.overhead + smallest).bytes()));
        }
        Ok(())
    }

    fn spare_bytes(self, decoder: Cost) -> f64 {
        self.memory_limit.0.min(isize::MAX as u64) as f64 - (self.overhead + decoder).bytes()
    }

    fn capacity(self, decoder: Cost) -> Capacity {
        let cost = self.overhead + decoder;
        Capacity {
            max_threads: to_count(1.0 + self.spare_bytes(decoder) / cost.scratch_bytes),
            typical_clocks: cost.typical_clocks,
            #[cfg(test)]
            worst_steps: cost.worst_steps,
        }
    }
}

/// Returns the length, if the whole handle can be made within the limit on work.
fn checked_length(shape: impl Measure, decoder: Cost) -> Result<Vec<u64>, Error> {
    check_work("making the handle", setup_steps(shape, decoder), MAX_SETUP_STEPS)?;
    nonzero_length(shape)
}

/// Returns the steps that it takes to make a handle: those for the length, its text, and the decoder's tables.
pub(super) fn setup_steps(shape: impl Measure, decoder: Cost) -> f64 {
    shape.length_steps() + Length::steps(shape.length_bits_bound()) + decoder.setup_steps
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
