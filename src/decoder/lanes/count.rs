//! From the prenecklace in each lane to a rank.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::decoder::{LaneCounting, LaneDecoder};
use super::group::LaneGroup;
use crate::decoder::burnside::necklaces_in_words;
use crate::decoder::count::{Polynomials, power_sums};
use crate::output::Out;
use crate::vector::{LANES, Lanes, Word, each_lane, in_lanes, in_long_lanes};

impl LaneDecoder {
    /// Counts below the digits in each lane, and gives the rank that is `backs` before what was counted. A rank
    /// of 2^64 wraps to 0, and fails its lane.
    #[inline(never)]
    pub(super) fn count(&self, group: &mut LaneGroup, backs: &Lanes<u32>, ranks: &mut Out<u64>) {
        let LaneGroup { digits, narrow, wide, failed, .. } = group;
        match (&self.counting, self.has_narrow_counts) {
            // The constant term is made within a kernel, because a wide load stalls after narrow stores.
            (LaneCounting::ClosedForm(form), true) => {
                in_long_lanes!(self.isa, {
                    let sums = self.add_terms::<u32>(form, digits, 0..digits.len(), &form.constant(), narrow);
                    self.set_ranks(&sums, form.shift, backs, ranks, failed)
                });
            }
            (LaneCounting::ClosedForm(form), false) => {
                in_long_lanes!(self.isa, {
                    let sums = self.add_terms::<u64>(form, digits, 0..digits.len(), &form.constant(), narrow);
                    self.set_ranks(&sums, form.shift, backs, ranks, failed)
                });
            }
            // The shortest windows spend much of their time entering kernels, so theirs is one.
            (LaneCounting::PowerSum { .. }, true) => {
                in_lanes!(self.isa, self.set_ranks(&power_sums(digits, narrow), 0, backs, ranks, failed));
            }
            (_, true) => {
                let mut power_sums = |len| self.narrow_power_sums(&digits[..len], narrow);
                in_lanes!(self.isa, self.set_ranks(&self.below(&mut power_sums), 0, backs, ranks, failed));
            }
            (_, false) => {
                let mut power_sums = |len| self.wide_power_sums(&digits[..len], wide);
                in_long_lanes!(
                    self.isa,
                    self.set_ranks(&self.below(&mut power_sums), 0, backs, ranks, failed)
                );
            }
        }
    }

    // The next three kernels are long, so rank and unrank share one copy of each.

    #[inline(never)]
    fn narrow_power_sums(&self, digits: &[Lanes<u32>], spare: &mut [Lanes<u32>]) -> Lanes<u32> {
        in_lanes!(self.isa, power_sums(digits, spare))
    }

    #[inline(never)]
    fn wide_power_sums(&self, digits: &[Lanes<u32>], spare: &mut [Lanes<u64>]) -> Lanes<u64> {
        in_long_lanes!(self.isa, power_sums(digits, spare))
    }

    #[inline(never)]
    pub(super) fn add_terms<W: Word>(
        &self,
        form: &Polynomials,
        digits: &[Lanes<u32>],
        indices: Range<usize>,
        total: &Lanes<W>,
        spare: &mut [Lanes<u32>],
    ) -> Lanes<W> {
        in_long_lanes!(self.isa, form.add(digits, indices, *total, spare))
    }

    /// The strings or necklaces below the digits, given the `power_sums` of any number of them.
    #[inline(always)]
    fn below<W: Word>(&self, power_sums: &mut impl FnMut(usize) -> Lanes<W>) -> Lanes<W> {
        match &self.counting {
            LaneCounting::Necklaces(sum) => {
                Lanes(necklaces_in_words(self.shape.n, &sum.terms, |len| power_sums(len).0))
            }
            _ => power_sums(self.shape.n),
        }
    }

    /// Sets each rank to (length - count - back) mod length + 1. The `counts` are 2^`shift` times too large.
    #[inline(always)]
    fn set_ranks<W: Word>(
        &self,
        counts: &Lanes<W>,
        shift: u32,
        backs: &Lanes<u32>,
        ranks: &mut Out<u64>,
        failed: &mut Lanes<u32>,
    ) {
        let length = W::cut(self.length);
        let rank = |lane: usize| {
            let before = length.minus(counts[lane] >> shift);
            let back = W::from(backs[lane]);
            let offset = before.minus(back).plus(select_unpredictable(before < back, length, W::default()));
            Into::<u64>::into(offset).wrapping_add(1)
        };
        ranks[..LANES].write_each((0..LANES).map(rank));
        // Only a length of 2^64 wraps to 0.
        if self.length == 0 {
            *failed = each_lane(|lane| failed[lane] | u32::from(rank(lane) == 0));
        }
    }
}
