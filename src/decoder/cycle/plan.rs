//! The plan for a cycle: one counting method, and the optional tables that memory allows.

use crate::decoder::count::{Cost, CountPlan, CountTask};
use crate::decoder::lanes::LaneDecoder;
use crate::decoder::length::Measure;
use crate::decoder::plan::{MAX_STEPS, Plan, call_cost, choose_method};
use crate::decoder::shape::Shape;
use crate::decoder::unrank::{Starts, StartsSize, root};
use crate::memory::bytes_of;
use crate::number::Limbs;
use crate::vector::Isa;

/// The scratch has room for this many windows. A window starts within one necklace and ends within the next `n`
/// digits, and the necklace that holds its end is copied whole.
pub const LINE_WINDOWS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct CyclePlan {
    pub(in crate::decoder) count: CountPlan,
    pub(super) starts: StartsSize,
    /// None if batches are not decoded in lanes.
    pub(super) lanes: Option<Cost>,
    /// The bytes of the unrolled closed form's table, or None if single calls do not use that.
    pub(super) term_table: Option<f64>,
}

impl CyclePlan {
    pub(in crate::decoder) fn new(count: CountPlan) -> Self {
        Self { count, starts: StartsSize::default(), lanes: None, term_table: None }
    }
}

impl Plan for CyclePlan {
    type Shape = Shape;

    /// Every count is less than the length, so a length of exactly 2^64 needs only 64 bits.
    fn count_bits(length: &[u64]) -> usize {
        let is_power_of_two = length.iter().map(|limb| limb.count_ones()).sum::<u32>() == 1;
        (length.bits() - usize::from(is_power_of_two)).max(1)
    }

    fn fastest_plan(shape: Shape, length_bits: usize, isa: Isa, mut spare_bytes: f64) -> Self {
        Self::new(choose_method(CountTask::new(shape, length_bits, isa), MAX_STEPS as f64, &mut spare_bytes))
    }

    fn with_extras(self, spare_bytes: f64) -> Self {
        let task = &self.count.task;
        let lanes = LaneDecoder::cost(task).filter(|cost| cost.bytes() <= spare_bytes);
        let spare_bytes = spare_bytes - lanes.unwrap_or_default().bytes();
        let term_table = self.count.term_table_bytes().filter(|&bytes| bytes <= spare_bytes);
        let spare_bytes = spare_bytes - term_table.unwrap_or_default();
        let starts = match root::applies_to(&task.shape, task.bits) {
            true => StartsSize::BY_ROOT,
            false => Starts::size(&task.shape, &self.cost(), spare_bytes),
        };
        let count = CountPlan { has_levels: self.count.has_levels && term_table.is_none(), ..self.count };
        Self { count, starts, lanes, term_table }
    }

    fn cost(&self) -> Cost {
        let CountPlan { task, cost, .. } = self.count;
        let necklace_and_line = bytes_of::<u32>((1 + LINE_WINDOWS) * task.shape.n);
        let memory = Cost::of_memory(bytes_of::<u64>(task.shape.length_limbs()), necklace_and_line);
        let plain = cost + call_cost(cost.width) + memory;
        let term_table = Cost::of_memory(self.term_table.unwrap_or_default(), 0.0);
        plain + self.starts.cost(&task.shape, &plain) + self.lanes.unwrap_or_default() + term_table
    }
}
