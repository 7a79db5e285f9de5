//! Decides which shapes can be decoded in lanes, and holds the data that all their batches share.

use super::group::LaneGroup;
use super::packed::Packing;
use crate::decoder::burnside::BurnsideTerm;
use crate::decoder::count::{Cost, CountTask, Factors, Polynomials, Threshold};
use crate::decoder::shape::Shape;
use crate::decoder::tuning::MILD_SHARE;
use crate::decoder::tuning::lanes::{LONGEST_CLOSED_FORM, LONGEST_SLOW_CLOSED_FORM, TOLERABLE_SHARE};
use crate::memory::OutOfMemory;
use crate::number::bit_len;
use crate::vector::{Isa, Lanes, each_lane};

pub struct LaneDecoder {
    pub(super) shape: Shape,
    pub isa: Isa,
    /// The length of the cycle or list, wrapped to 64 bits.
    pub(super) length: u64,
    pub(super) packing: Packing,
    pub(super) counting: LaneCounting,
    /// Whether the counts fit lanes of 32 bits.
    pub(super) has_narrow_counts: bool,
}

pub enum LaneCounting {
    /// As if there were no budget, which is right for the prenecklaces up to this packed one.
    PowerSum {
        threshold: u64,
    },
    ClosedForm(Polynomials),
    /// The necklaces of a list, and not the windows of a cycle.
    Necklaces(NecklaceSum),
}

pub struct NecklaceSum {
    /// The terms of Burnside's sum. The first has the full length.
    pub terms: Vec<BurnsideTerm>,
    pub is_lyndon: bool,
}

/// The longest window for which lanes count by the closed form. They must try every partition, and the number of
/// those grows faster than a single call's work.
fn longest_with_closed_form(&CountTask { shape, bits, isa, .. }: &CountTask) -> usize {
    // A sum is longer than a count by the twos of its denominator, which is n!.
    let twos = shape.n - shape.n.count_ones() as usize;
    // Only AVX-512 multiplies lanes of 64 bits in one instruction.
    let multiplies_slowly = bits + twos > 32 && isa.vector_bytes() < 64;
    let has_fast_single_calls = Factors::can_be_precomputed(&shape, 1);
    if multiplies_slowly && has_fast_single_calls { LONGEST_SLOW_CLOSED_FORM } else { LONGEST_CLOSED_FORM }
}

/// Returns the cost of the closed form, if lanes should count with it.
fn closed_form_cost(task: &CountTask) -> Option<Cost> {
    let pays = task.isa.vector_bytes() >= 32 && task.shape.n <= longest_with_closed_form(task);
    Polynomials::cost(&task.shape, task.bits)
        .filter(|_| pays && Threshold::share_past(&task.shape) > MILD_SHARE)
}

impl LaneDecoder {
    /// The cost of lanes. None if lanes cannot do this task, or would be slower than single calls.
    pub fn cost(task: &CountTask) -> Option<Cost> {
        let CountTask { shape, bits, isa, .. } = task;
        // With vectors of 16 bytes, two wide lanes are no quicker than single calls.
        let widest = if isa.vector_bytes() < 32 { u32::BITS } else { u64::BITS } as usize;
        let window_bits = shape.n * bit_len(shape.top.into());
        if !(1..=widest).contains(&window_bits) || *bits > widest || !LaneGroup::sums_fit(shape) {
            return None;
        }
        let shared = closed_form_cost(task)
            .or((Threshold::share_past(shape) <= TOLERABLE_SHARE).then(Cost::default))?;
        Some(shared + Cost::of_memory(0.0, LaneGroup::bytes(shape.n)))
    }

    /// The lanes of a cycle, whose `length` is wrapped to 64 bits.
    pub fn new(task: &CountTask, length: u64) -> Result<Self, OutOfMemory> {
        let shape = &task.shape;
        let counting = if closed_form_cost(task).is_some() {
            LaneCounting::ClosedForm(Polynomials::new(shape, task.bits)?)
        } else if shape.is_bounded() {
            let digits = Threshold::new(shape).digits();
            LaneCounting::PowerSum {
                threshold: digits.fold(0, |word, digit| word << bit_len(shape.top.into()) | digit),
            }
        } else {
            LaneCounting::PowerSum { threshold: u64::MAX }
        };
        Ok(Self::with_counting(task, length, counting))
    }

    pub(in crate::decoder) fn with_counting(task: &CountTask, length: u64, counting: LaneCounting) -> Self {
        let CountTask { shape, bits, isa, .. } = *task;
        let shift = if let LaneCounting::ClosedForm(form) = &counting { form.shift as usize } else { 0 };
        let packing = Packing { len: shape.n as u32, digit_bits: bit_len(shape.top.into()) as u32 };
        debug_assert!((1..=64).contains(&(packing.len * packing.digit_bits)) && bits + shift <= 64);
        Self { shape, isa, length, packing, counting, has_narrow_counts: bits + shift <= 32 }
    }

    pub fn group(&self) -> Result<Box<[LaneGroup; 1]>, OutOfMemory> {
        LaneGroup::new(&self.shape, self.isa)
    }

    pub fn path_names(&self) -> [String; 3] {
        [
            if self.has_narrow_counts { "narrow lanes" } else { "wide lanes" }.into(),
            format!("narrow windows: {}", self.has_narrow_windows()),
            format!("closed form in lanes: {}", matches!(self.counting, LaneCounting::ClosedForm(_))),
        ]
    }

    pub(super) fn has_narrow_windows(&self) -> bool {
        self.packing.len * self.packing.digit_bits <= 32
    }

    /// The largest packed prenecklace that it can count below.
    pub(super) fn threshold(&self) -> u64 {
        if let LaneCounting::PowerSum { threshold } = self.counting { threshold } else { u64::MAX }
    }

    /// Returns 1 in the lanes whose digits are within the budget, and otherwise 0. A sum can wrap only in a lane that
    /// has a digit above `top`, and such a lane has already failed.
    #[inline(always)]
    pub(super) fn within_budget(&self, digits: &[Lanes<u32>]) -> Lanes<u32> {
        let mut sums = Lanes::all(0u32);
        if self.shape.is_bounded() {
            for digit in digits {
                sums = each_lane(|lane| sums[lane].wrapping_add(digit[lane]));
            }
        }
        each_lane(|lane| u32::from(sums[lane] <= self.shape.budget as u32))
    }
}
