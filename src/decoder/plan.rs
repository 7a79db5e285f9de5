//! Choosing how to decode a shape, before anything is allocated.
//!
//! Each way to count states its own costs, and all give the same answers. So this only compares them.

use super::count::{Counting, Task};
use super::lanes::LaneDecoder;
use super::scratch::Scratch;
use super::search::{Starts, StartsSize};
use super::shape::Shape;
use crate::memory::bytes_of;
use crate::vector::Isa;

/// The most steps, each about one addition of limbs, that the slowest rank may take.
pub const MAX_STEPS: u64 = 1 << 37;

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub(super) counting: Counting,
    pub(super) starts: StartsSize,
    /// None if batches are not decoded in lanes.
    pub(super) lanes_bytes: Option<f64>,
}

/// Why no plan will do: what the most modest one needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Excess {
    Bytes(f64),
    Steps(f64),
}

impl Plan {
    pub(super) fn candidates(task: Task) -> impl Iterator<Item = Self> + Clone {
        Counting::candidates(task).map(|counting| Self {
            counting,
            starts: StartsSize::default(),
            lanes_bytes: None,
        })
    }

    /// The quickest plan within the limits, for a length of `bits` bits.
    pub fn choose(shape: Shape, bits: usize, isa: Isa, memory_limit: f64) -> Result<Self, Excess> {
        let all = Self::candidates(Task { shape, bits, isa });
        let least = |costs: &mut dyn Iterator<Item = f64>| costs.fold(f64::INFINITY, f64::min);
        let feasible = all.clone().filter(|plan| plan.counting.cost.worst_steps <= MAX_STEPS as f64);
        let affordable = feasible.clone().filter(|plan| plan.bytes() <= memory_limit);
        affordable.min_by(|a, b| a.typical_cycles().total_cmp(&b.typical_cycles())).ok_or_else(
            || match least(&mut feasible.map(|plan| plan.bytes())) {
                f64::INFINITY => Excess::Steps(least(&mut all.map(|plan| plan.counting.cost.worst_steps))),
                bytes => Excess::Bytes(bytes),
            },
        )
    }

    /// Adds what only makes it quicker, as far as `memory_limit` allows.
    pub fn with_extras(self, memory_limit: f64) -> Self {
        let Counting { task, cost, .. } = &self.counting;
        let with_lanes = Self { lanes_bytes: LaneDecoder::bytes(task), ..self };
        let plan = if with_lanes.bytes() <= memory_limit { with_lanes } else { self };
        Self {
            starts: Starts::size(
                &task.shape,
                task.bits,
                cost.width,
                self.typical_cycles(),
                memory_limit - plan.bytes(),
            ),
            ..plan
        }
    }

    /// The most memory held at once by a decoder, while it is built or with one scratch.
    pub fn bytes(&self) -> f64 {
        let Counting { task, cost, .. } = &self.counting;
        let length = bytes_of::<u64>(task.shape.length_limbs() + cost.width);
        length
            + cost.shared_bytes
            + self.starts.bytes(cost.width)
            + self.lanes_bytes.unwrap_or(0.0)
            + self.scratch_bytes()
    }

    pub fn scratch_bytes(&self) -> f64 {
        Scratch::bytes(&self.counting, self.lanes_bytes.is_some())
    }

    /// Roughly the processor cycles of one rank.
    pub fn typical_cycles(&self) -> f64 {
        const PER_CALL: f64 = 100.0;
        PER_CALL + self.counting.cost.typical_cycles
    }
}
