//! Runs each query on a cycle: it picks the counter and the number width, and calls rank or unrank.

mod plan;

pub use plan::CyclePlan;

use super::count::{
    CachedTerm, CountScratch, CountTables, Counter, Factors, LONGEST_WRITTEN_OUT, TermTable, UnrolledCounter,
    is_halved,
};
use super::generate::Place;
use super::lanes::{LaneDecoder, LaneGroup};
use super::rank::{self, rotation};
use super::shape::Shape;
use super::unrank::{Starts, Unranker, by_terms, first_digit, positions_after};
use crate::memory::{OutOfMemory, zeroed};
use crate::number::{Fixed, Limbs, Locals, at_width};
use crate::vector::LANES;
use plan::LINE_WINDOWS;

/// Everything that does not depend on the query. Ranks count from 1, and may have any number of limbs.
pub struct CycleDecoder {
    pub(super) tables: CountTables,
    /// The length of the cycle, wrapped to the width of the counts.
    length: Vec<u64>,
    starts: Starts,
    term_table: Option<TermTable>,
    pub lanes: Option<LaneDecoder>,
}

/// The working memory of one query. It has a fixed size, so that no query allocates.
pub struct CycleScratch {
    locals: Locals,
    necklace: Vec<u32>,
    /// Some consecutive digits of the cycle.
    line: Vec<u32>,
    counting: CountScratch,
}

impl CycleDecoder {
    /// `length` is that of the plan's shape.
    pub fn new(plan: CyclePlan, length: &[u64]) -> Result<Self, OutOfMemory> {
        let mut wrapped = zeroed(plan.count.cost.width)?;
        wrapped.set_wrapping(length);
        let mut decoder = Self {
            tables: CountTables::new(plan.count)?,
            length: wrapped,
            starts: Starts::without_table(plan.starts),
            term_table: None,
            lanes: plan.lanes.map(|_| LaneDecoder::new(&plan.count.task, length[0])).transpose()?,
        };
        decoder.term_table = plan.term_table.map(|_| TermTable::new(decoder.factors())).transpose()?;
        if plan.starts.depth > 0 {
            let CycleScratch { locals, counting, .. } = &mut decoder.scratch()?;
            decoder.starts = at_width!(locals, |zero| {
                Starts::new(
                    decoder.shape(),
                    plan.starts,
                    &mut decoder.tables.counter(counting, &mut [zero(), zero()]),
                    zero(),
                )
            })?;
        }
        Ok(decoder)
    }

    pub fn scratch(&self) -> Result<CycleScratch, OutOfMemory> {
        Ok(CycleScratch {
            locals: Locals::new(self.length.len())?,
            necklace: zeroed(self.shape().n)?,
            line: zeroed(LINE_WINDOWS * self.shape().n)?,
            counting: self.tables.scratch()?,
        })
    }

    pub fn shape(&self) -> &Shape {
        &self.tables.plan.task.shape
    }

    /// Sets `rank`, which has room for the length, to the position of `window`.
    #[inline]
    pub fn rank(&self, window: &[u32], rank: &mut [u64], scratch: &mut CycleScratch) {
        debug_assert_eq!(window.len(), self.shape().n);
        let CycleScratch { locals, line, counting, .. } = scratch;
        at_width!(locals, |zero| {
            let temporaries = &mut [zero(), zero()];
            let mut counter = self.tables.counter(counting, temporaries);
            let mut offset = zero();
            let below = |prenecklace: &[u32], count: &mut _| counter.below_alone(prenecklace, count);
            rank::offset(self.shape(), &self.length, window, line, &mut offset, rotation::largest, below);
            rank.set_wrapping(&offset);
        });
        rank.add_small(1);
    }

    /// The place at `rank`, and the necklace that holds it.
    pub fn find<'s>(&self, rank: &[u64], scratch: &'s mut CycleScratch) -> (Place, &'s mut [u32]) {
        let CycleScratch { locals, necklace, counting, .. } = scratch;
        let place = at_width!(locals, |zero| {
            let temporaries = &mut [zero(), zero()];
            let counter = self.tables.counter(counting, temporaries);
            let later = positions_after(rank, &self.length, zero());
            let mut unranker = Unranker::new(self.shape(), counter, later, zero);
            if !self.starts.has_table() {
                unranker.likely_first = first_digit::estimate(self.shape(), 0, rank, &self.length);
            }
            unranker.run(&self.starts, necklace)
        });
        (place, necklace)
    }

    /// Sets `window` to the digits at `rank`.
    pub fn unrank(&self, rank: &[u64], window: &mut [u32], scratch: &mut CycleScratch) {
        let (Place { walk, index: start }, _) = self.find(rank, scratch);
        let end = start + window.len();
        walk.spell(self.shape(), &mut scratch.necklace, &mut scratch.line, end);
        window.copy_from_slice(&scratch.line[start..end]);
    }

    /// Unranks a group of `ranks`. The decoder must have lanes.
    pub fn unrank_in_lanes(&self, ranks: &[u64; LANES], group: &mut LaneGroup) {
        self.lanes.as_ref().expect("it has lanes").unrank(ranks, &self.starts, group);
    }

    /// Whether [`Self::rank_unrolled`] may be called.
    pub fn can_rank_unrolled(&self) -> bool {
        self.tables.can_rank_unrolled()
    }

    /// Whether [`Self::unrank_unrolled`] may be called.
    pub fn can_unrank_unrolled(&self) -> bool {
        self.tables.can_unrank_unrolled()
    }

    /// Whether [`Self::rank_by_terms`] and [`Self::unrank_by_terms`] may be called.
    pub fn has_term_table(&self) -> bool {
        self.term_table.is_some()
    }

    /// [`Self::rank`] with no scratch, for a window whose length is a constant.
    #[inline(always)]
    pub fn rank_unrolled<const LEN: usize>(&self, window: &[u32; LEN]) -> u128 {
        debug_assert!(self.can_rank_unrolled());
        let mut counter = UnrolledCounter::<LEN>::new(&self.tables, &mut []);
        self.rank_short(
            window,
            #[inline(always)]
            |prenecklace, count| counter.below_alone(prenecklace, count),
        )
    }

    /// The same by the unrolled closed form.
    #[inline(always)]
    pub fn rank_by_terms<const LEN: usize>(&self, window: &[u32; LEN]) -> u128 {
        let table = self.term_table.as_ref().expect("this path was chosen");
        self.rank_short(
            window,
            #[inline(always)]
            |prenecklace, count| count[0] = table.below::<LEN>(prenecklace),
        )
    }

    #[inline(always)]
    fn rank_short<const LEN: usize>(
        &self,
        window: &[u32; LEN],
        below: impl FnOnce(&[u32], &mut Fixed<1>),
    ) -> u128 {
        debug_assert_eq!(LEN, self.shape().n);
        let mut twice = [[0; LEN]; 2];
        let mut offset = Fixed([0]);
        #[expect(
            clippy::redundant_closure,
            reason = "the shim that calls a function item may not be inlined"
        )]
        rank::offset(
            self.shape(),
            &self.length,
            window,
            twice.as_flattened_mut(),
            &mut offset,
            #[inline(always)]
            |window, top| rotation::largest_unrolled(window, top),
            below,
        );
        u128::from(offset[0]) + 1
    }

    /// [`Self::unrank`] with no scratch, for a window whose length is a constant.
    #[inline(always)]
    pub fn unrank_unrolled<const LEN: usize>(&self, rank: u128) -> [u32; LEN] {
        /// Enough for the usual unrank of ten elements. One with more terms does without the cache.
        const CACHED_TERMS_PER_DIGIT: usize = 4;
        // Clearing the cache takes time, so it is skipped if there is no closed form to use it.
        let has_terms = LEN <= LONGEST_WRITTEN_OUT && self.tables.plan.method.is_some();
        let mut cache = has_terms.then(|| [[CachedTerm::default(); CACHED_TERMS_PER_DIGIT]; LEN]);
        let cache = cache.as_mut().map_or(&mut [][..], |cache| cache.as_flattened_mut());
        let counter = UnrolledCounter::<LEN>::new(&self.tables, cache);

        let later = Fixed([self.length[0].wrapping_sub(rank as u64)]);
        let mut necklace = [0; LEN];
        let mut unranker = Unranker::new(self.shape(), counter, later, || Fixed([0]));
        if has_terms && !self.starts.has_table() {
            unranker.likely_first = first_digit::estimate(self.shape(), 0, &[rank as u64], &self.length);
        }
        unranker.run(&self.starts, &mut necklace).window(self.shape(), necklace)
    }

    /// The same by the unrolled closed form.
    #[inline(always)]
    pub fn unrank_by_terms<const LEN: usize>(&self, rank: u64) -> [u32; LEN] {
        let (necklace, place) =
            by_terms::find(self.shape(), self.factors(), &self.starts, self.length[0] - rank);
        place.window(self.shape(), necklace)
    }

    fn factors(&self) -> &Factors {
        self.tables.closed_form().expect("it counts by the closed form")
    }

    pub fn path_names(&self) -> Vec<String> {
        let mut names = self.tables.plan.path_names();
        let &Shape { n, top, .. } = self.shape();
        names.push(format!("rotation by {:?}", rotation::scan(n, top)).to_lowercase());
        names.extend(self.starts.has_table().then(|| "table of starts".into()));
        names.extend((top == 1 && is_halved(n)).then(|| "halving".into()));
        names.extend(self.starts.by_root.then(|| "root".into()));
        names.extend(self.has_term_table().then(|| "unrolled closed form".into()));
        names
    }
}
