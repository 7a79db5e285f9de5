//! Each query on a list from start to end.

use super::counter::{ListTables, TermScratch};
use super::plan::ListPlan;
use super::shape::ListShape;
use crate::decoder::burnside::necklaces_in_words;
use crate::decoder::count::{Counter, power_sum, power_sums_up_to};
use crate::decoder::lanes::{LaneDecoder, LaneGroup};
use crate::decoder::plan::Plan;
use crate::decoder::shape::Shape;
use crate::decoder::unrank::{Starts, Unranker, first_digit, positions_after};
use crate::memory::{OutOfMemory, zeroed};
use crate::number::{Limbs, Locals, at_width, width_name};
use crate::vector::LANES;

/// Everything that does not depend on the query. Ranks count from 1, and may have any number of limbs.
pub struct ListDecoder {
    list: ListShape,
    tables: ListTables,
    /// The length of the list, at the width of the counts.
    length: Vec<u64>,
    starts: Starts,
    pub lanes: Option<LaneDecoder>,
}

/// The working memory of one query. It has a fixed size, so that no query allocates.
pub struct ListScratch {
    locals: Locals,
    counting: TermScratch,
}

impl ListDecoder {
    /// `length` is that of the plan's list.
    pub fn new(plan: ListPlan, length: &[u64]) -> Result<Self, OutOfMemory> {
        let mut padded = zeroed(plan.cost().width)?;
        padded.set_wrapping(length);
        let mut decoder = Self {
            list: plan.list,
            tables: ListTables::new(&plan)?,
            length: padded,
            starts: Starts::default(),
            lanes: plan
                .lanes
                .map(|_| LaneDecoder::of_list(&plan.list, plan.task.isa, length[0]))
                .transpose()?,
        };
        if plan.starts.depth > 0 {
            let ListScratch { locals, counting } = &mut decoder.scratch()?;
            decoder.starts = at_width!(locals, |zero| {
                Starts::new(
                    &plan.list.shape,
                    plan.starts,
                    &mut decoder.tables.counter(counting, zero),
                    zero(),
                )
            })?;
        }
        Ok(decoder)
    }

    pub fn scratch(&self) -> Result<ListScratch, OutOfMemory> {
        Ok(ListScratch { locals: Locals::new(self.length.len())?, counting: self.tables.scratch()? })
    }

    /// Sets `rank`, which has room for the length, to the position of one of the list's necklaces.
    #[inline]
    pub fn rank(&self, necklace: &[u32], rank: &mut [u64], scratch: &mut ListScratch) {
        at_width!(scratch.locals, |zero| {
            let mut below = zero();
            if necklace[0] != 0 {
                self.tables.counter(&mut scratch.counting, zero).below_alone(necklace, &mut below);
                below.div_small(necklace.len() as u64);
            }
            below.negate();
            below.add(&self.length);
            rank.set_wrapping(&below);
        });
    }

    /// Sets `necklace` to the one at `rank`.
    pub fn unrank(&self, rank: &[u64], necklace: &mut [u32], scratch: &mut ListScratch) {
        let ListShape { shape, min_sum, .. } = &self.list;
        at_width!(scratch.locals, |zero| {
            let mut later = positions_after(rank, &self.length, zero());
            if later.bits() == 0 && self.list.has_zeros() {
                return necklace.fill(0);
            }
            // The counter counts each necklace n times.
            later.mul_small(necklace.len() as u64, 0);
            let counter = self.tables.counter(&mut scratch.counting, zero);
            let mut unranker = Unranker::new(shape, counter, later, zero);
            if !self.starts.has_table() {
                unranker.likely_first = first_digit::estimate(shape, *min_sum, rank, &self.length);
            }
            unranker.run_past_zeros(&self.starts, *min_sum, necklace);
        });
    }

    /// Unranks a group of `ranks`. The decoder must have lanes.
    pub fn unrank_in_lanes(&self, ranks: &[u64; LANES], group: &mut LaneGroup) {
        self.lanes.as_ref().expect("it has lanes").unrank(ranks, &self.starts, group);
    }

    /// Whether [`Self::rank_unrolled`] may be called.
    pub fn can_be_unrolled(&self) -> bool {
        let Shape { n, top, .. } = self.list.shape;
        let strings = u32::try_from(n).ok().and_then(|n| (u128::from(top) + 1).checked_pow(n));
        strings.is_some_and(|strings| strings <= 1 << 64) && !self.list.is_bounded()
    }

    /// [`Self::rank`] with no scratch, for a necklace whose length is a constant. It is 3 to 4 times faster.
    #[inline(always)]
    pub fn rank_unrolled<const LEN: usize>(&self, necklace: &[u32; LEN]) -> u64 {
        debug_assert!(self.can_be_unrolled() && LEN == self.list.shape.n);
        let digits: [u64; LEN] = std::array::from_fn(|index| necklace[index].into());
        let mut strings = power_sums_up_to(LEN / 2, digits);
        strings[LEN - 1] = power_sum(digits);
        let [below] = necklaces_in_words(LEN, &self.tables.terms, |len| [strings[len - 1]]);
        self.length[0] - below
    }

    pub fn path_names(&self) -> Vec<String> {
        if self.tables.counted.is_empty() {
            return vec!["sparse list".into(), width_name(self.length.len())];
        }
        self.tables.counted.iter().flat_map(|tables| tables.plan.path_names()).collect()
    }
}
