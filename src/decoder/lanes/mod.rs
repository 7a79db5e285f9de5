//! Decoding many short windows at once, one in each vector lane.
//!
//! A short rank is one chain of dependent steps, which leaves most of a processor idle. With a window packed
//! into a word no step needs a branch, so a batch takes each step for a whole [`LaneGroup`] of queries. The rare
//! lane that needs more is marked as failed, and the caller decodes it the ordinary way.
//!
//! [`packed`] has the operations on such words, and [`rank`] and [`unrank`] the steps.

mod packed;
mod rank;
mod unrank;

use std::hint::select_unpredictable;
use std::ops::Range;

use packed::Packing;

use super::count::{Cost, CountTask, Polynomials, power_sums};
use super::search::root;
use super::shape::Shape;
use crate::memory::{OutOfMemory, boxed, bytes_of, zeroed};
use crate::number::bit_len;
use crate::output::Out;
use crate::vector::{Isa, LANES, LaneSet, Lanes, Word, each_lane, in_lanes, in_long_lanes, lanes_where};

/// The queries in hand, and room to work on them.
pub struct LaneGroup {
    /// Not 0 where a lane has no answer.
    pub failed: Lanes<u32>,
    /// The first digit of every window, then the second, and so on.
    pub digits: Vec<Lanes<u32>>,
    /// Where counts are worked out, in lanes of 32 bits or of 64.
    narrow: Vec<Lanes<u32>>,
    wide: Vec<Lanes<u64>>,
    isa: Isa,
}

impl LaneGroup {
    fn bytes(n: usize) -> f64 {
        bytes_of::<Self>(1) + bytes_of::<Lanes<u32>>(3 * n + 1) + bytes_of::<Lanes<u64>>(n)
    }

    fn new(n: usize, isa: Isa) -> Result<Box<[Self; 1]>, OutOfMemory> {
        let digits = zeroed(n)?;
        let narrow = zeroed(2 * n + 1)?;
        let wide = zeroed(n)?;
        boxed(Self { digits, failed: Lanes::all(0), narrow, wide, isa })
    }

    pub fn failures(&self) -> LaneSet {
        in_lanes!(self.isa, lanes_where(|lane| self.failed[lane] != 0))
    }
}

pub struct LaneDecoder {
    shape: Shape,
    pub isa: Isa,
    length: u64,
    packing: Packing,
    /// None if the budget never binds.
    polynomials: Option<Polynomials>,
    /// Whether the counts fit lanes of 32 bits.
    has_narrow_counts: bool,
    /// Whether [`Self::unrank`] beats single calls.
    pub can_unrank: bool,
}

/// With a budget, lanes try every partition. Past these window lengths single calls were measured to win.
const LONGEST_RANKED: usize = 10;
const LONGEST_UNRANKED: usize = 7;

/// 1 if the sums are likely to need wide lanes, which only AVX-512 multiplies in one step.
fn handicap(isa: Isa, bits: usize) -> usize {
    usize::from(bits > 28 && isa.vector_bytes() < 64)
}

impl LaneDecoder {
    /// The memory that it needs. None if lanes cannot do this task, or would be slower than single calls.
    pub fn cost(&CountTask { shape, bits, isa, .. }: &CountTask) -> Option<Cost> {
        let window_bits = shape.n * bit_len(shape.top.into());
        let is_bounded = shape.can_overspend(shape.top);
        // What is left of a budget must fit a lane with its sign.
        let fits = (1..=64).contains(&window_bits)
            && bits < 64
            && shape.n as u64 * (u64::from(shape.top) + 1) < 1 << 31;
        let pays = match isa.vector_bytes() {
            ..32 => window_bits <= 32 && bits <= 32 && !is_bounded,
            _ => !is_bounded || shape.n + 2 * handicap(isa, bits) <= LONGEST_RANKED,
        };
        if !fits || !pays {
            return None;
        }
        let shared_bytes = if is_bounded { Polynomials::bytes(&shape, bits)? } else { 0.0 };
        Some(Cost::of_memory(shared_bytes, LaneGroup::bytes(shape.n)))
    }

    pub fn new(&CountTask { shape, bits, isa, .. }: &CountTask, length: u64) -> Result<Self, OutOfMemory> {
        let polynomials =
            shape.can_overspend(shape.top).then(|| Polynomials::new(&shape, bits)).transpose()?;
        let (shift, can_unrank) = match &polynomials {
            Some(form) => (form.shift as usize, shape.n + handicap(isa, bits) <= LONGEST_UNRANKED),
            None => (0, length < root::REACH),
        };
        let packing = Packing { len: shape.n as u32, digit_bits: bit_len(shape.top.into()) as u32 };
        Ok(Self {
            shape,
            isa,
            length,
            packing,
            polynomials,
            has_narrow_counts: bits + shift <= 32,
            can_unrank,
        })
    }

    pub fn group(&self) -> Result<Box<[LaneGroup; 1]>, OutOfMemory> {
        LaneGroup::new(self.shape.n, self.isa)
    }

    fn has_narrow_windows(&self) -> bool {
        self.packing.len * self.packing.digit_bits <= 32
    }

    /// 1 in the lanes whose digits are within the budget, and otherwise 0.
    #[inline(always)]
    fn within_budget(&self, digits: &[Lanes<u32>]) -> Lanes<u32> {
        let mut sums = Lanes::all(0u32);
        for digit in digits.iter().filter(|_| self.polynomials.is_some()) {
            sums = each_lane(|lane| sums[lane].wrapping_add(digit[lane]));
        }
        each_lane(|lane| u32::from(sums[lane] <= self.shape.budget as u32))
    }

    /// Counts below the prenecklace in each lane, and gives the rank that is `backs` before those strings.
    #[inline(always)]
    fn count(&self, group: &mut LaneGroup, backs: &Lanes<u32>, ranks: &mut [Out<u64>; LANES]) {
        let LaneGroup { digits, narrow, wide, .. } = group;
        match (&self.polynomials, self.has_narrow_counts) {
            (None, true) => in_lanes!(self.isa, *ranks = self.ranks(power_sums(digits, narrow), backs)),
            (None, false) => in_long_lanes!(self.isa, *ranks = self.ranks(power_sums(digits, wide), backs)),
            (Some(form), true) => {
                in_long_lanes!(self.isa, *ranks = self.ranks(self.below::<u32>(form, digits, narrow), backs))
            }
            (Some(form), false) => {
                in_long_lanes!(self.isa, *ranks = self.ranks(self.below::<u64>(form, digits, narrow), backs))
            }
        }
    }

    #[inline(always)]
    fn below<W: Word>(
        &self,
        form: &Polynomials,
        digits: &[Lanes<u32>],
        spare: &mut [Lanes<u32>],
    ) -> Lanes<W> {
        let sums = self.add_terms::<W>(form, digits, 0..digits.len(), &form.constant(), spare);
        each_lane(|lane| sums[lane] >> form.shift)
    }

    /// [`Polynomials::add`], which is long enough for every step to share one copy.
    #[inline(never)]
    fn add_terms<W: Word>(
        &self,
        form: &Polynomials,
        digits: &[Lanes<u32>],
        indices: Range<usize>,
        total: &Lanes<W>,
        spare: &mut [Lanes<u32>],
    ) -> Lanes<W> {
        in_long_lanes!(self.isa, form.add(digits, indices, *total, spare))
    }

    #[inline(always)]
    fn ranks<W: Word>(&self, below: Lanes<W>, backs: &Lanes<u32>) -> [Out<u64>; LANES] {
        let length = W::cut(self.length);
        let ranks = each_lane(|lane| {
            let before = length.minus(below[lane]);
            let back = W::from(backs[lane]);
            before.minus(back).plus(select_unpredictable(before < back, length.plus(W::ONE), W::ONE)).into()
        });
        ranks.0.map(Out::new)
    }
}
