//! The one cycle that every kind reduces to. This layer knows digits only, and trusts its caller to have
//! checked them.
//!
//! The cycle's windows are the strings of a [`Shape`]: n digits whose sum is within a *budget*. A *necklace*
//! is such a string that is the largest of its rotations. The cycle lists the necklaces in descending order,
//! and takes one period of each. So a position is a count of the strings whose necklaces come later.
//!
//! | module | its job |
//! | --- | --- |
//! | [`shape`], [`necklace`] | the strings, and the step from one necklace to the next |
//! | [`count`] | how many strings lie below a necklace |
//! | [`generate`] | the symbols from some place on |
//! | [`rank`] | from a window to its position, by one count |
//! | [`search`] | from a position to its necklace, by a few |
//! | [`lanes`] | both of those for a batch of short windows, in vectors |
//! | [`scratch`], [`plan`] | the memory of a query, and the choice among the ways to count |
//!
//! Each uses only those above it. [`Decoder`] puts them together, and docs/algorithm.md has the proofs.

mod count;
mod generate;
mod lanes;
mod necklace;
mod plan;
mod rank;
mod scratch;
mod search;
mod shape;
#[cfg(test)]
mod tests;

pub use generate::{Place, Symbols};
pub use lanes::{Block, LaneDecoder};
pub use necklace::{digit_sum, is_necklace};
pub use plan::{Excess, MAX_STEPS, Plan};
pub use scratch::Scratch;
pub use shape::Shape;

use crate::memory::{OutOfMemory, zeroed};
use crate::number::{Fixed, Limbs, Local, Spare, at_width};
use count::{Counter, Counts, Listed, Tables, UnrolledCounter};
use search::{Search, Starts, StartsSize};

/// Everything that does not depend on the query. Ranks count from 1, and may have any number of limbs.
pub struct Decoder {
    counts: Counts,
    /// The length of the cycle, at the width of the counts.
    length: Vec<u64>,
    starts: Starts,
    pub lanes: Option<LaneDecoder>,
}

impl Decoder {
    /// `length` is that of the plan's shape.
    pub fn new(plan: Plan, length: &[u64]) -> Result<Self, OutOfMemory> {
        let mut padded = zeroed(plan.counting.cost.width)?;
        padded.try_set(length);
        let lanes = plan.lanes_bytes.map(|_| LaneDecoder::new(&plan.counting.task, length[0])).transpose()?;
        let mut decoder = Self {
            counts: Counts::new(plan.counting)?,
            length: padded,
            starts: Starts::without_table(plan.starts),
            lanes,
        };
        if plan.starts.depth > 0 {
            decoder.starts =
                at_width!(decoder.width(), table_starts(&decoder, plan.starts, &mut decoder.scratch()?))?;
        }
        Ok(decoder)
    }

    pub fn scratch(&self) -> Result<Scratch, OutOfMemory> {
        Scratch::new(&self.counts, self.lanes.is_some())
    }

    #[inline(always)]
    pub fn shape(&self) -> &Shape {
        &self.counts.counting.task.shape
    }

    pub fn length(&self) -> &[u64] {
        &self.length
    }

    /// Sets `rank`, which has room for the length, to the position of `window`.
    #[inline]
    pub fn rank(&self, window: &[u32], rank: &mut [u64], scratch: &mut Scratch) {
        at_width!(self.width(), rank_window(self, window, rank, scratch));
    }

    /// The place at `rank`, and the necklace that holds it.
    pub fn find<'s>(&self, rank: &[u64], scratch: &'s mut Scratch) -> (Place, &'s mut [u32]) {
        (at_width!(self.width(), find_necklace(self, rank, scratch)), &mut scratch.necklace)
    }

    /// Sets `window` to the digits at `rank`.
    pub fn unrank(&self, rank: &[u64], window: &mut [u32], scratch: &mut Scratch) {
        let (Place { walk, index: start }, _) = self.find(rank, scratch);
        let end = start + window.len();
        walk.spell(self.shape(), &mut scratch.necklace, &mut scratch.line, end);
        window.copy_from_slice(&scratch.line[start..end]);
    }

    /// Whether [`Self::rank_unrolled`] and [`Self::unrank_unrolled`] may be called.
    pub fn can_be_unrolled(&self) -> bool {
        self.counts.can_be_unrolled()
    }

    /// [`Self::rank`] on the stack.
    #[inline(always)]
    pub fn rank_unrolled<const LEN: usize>(&self, window: &[u32; LEN]) -> u64 {
        let mut counter = UnrolledCounter::<LEN>::new(&self.counts, &mut []);
        let (mut twice, mut position) = ([[0; LEN]; 2], Fixed([0]));
        rank::rank(self.shape(), &self.length, &mut counter, window, twice.as_flattened_mut(), &mut position);
        position[0]
    }

    /// [`Self::unrank`] on the stack.
    #[inline(always)]
    pub fn unrank_unrolled<const LEN: usize>(&self, rank: u64) -> [u32; LEN] {
        let (mut necklace, mut line) = ([0; LEN], [[0; LEN]; 3]);
        let mut list = self.counts.counting.method.is_some().then(|| [[Listed::default(); 4]; LEN]);
        let list = list.as_mut().map_or(&mut [][..], |list| list.as_flattened_mut());
        let counter = UnrolledCounter::<LEN>::new(&self.counts, list);
        let search = Search::new(self.shape(), counter, Fixed([self.length[0] - rank]), || Fixed([0]));
        let Place { walk, index: start } = search.run(&self.starts, &mut necklace);
        walk.spell(self.shape(), &mut necklace, line.as_flattened_mut(), start + LEN);
        *line.as_flattened()[start..].first_chunk().expect("a window starts in the first third")
    }

    #[inline(always)]
    fn width(&self) -> usize {
        self.counts.counting.cost.width
    }

    /// A counter, and the numbers that it leaves of `locals`.
    #[inline(always)]
    fn counter<'a, N: Local<'a>>(
        &'a self,
        tables: &'a mut Tables,
        locals: &'a mut [u64],
    ) -> (Counter<'a, N>, Spare<'a>) {
        let mut spare = Spare { limbs: locals, width: self.width() };
        (self.counts.counter(tables, &mut spare), spare)
    }
}

fn rank_window<'a, N: Local<'a>>(
    decoder: &'a Decoder,
    window: &[u32],
    rank: &mut [u64],
    scratch: &'a mut Scratch,
) {
    let (mut counter, mut spare) = decoder.counter::<N>(&mut scratch.tables, &mut scratch.locals);
    let mut position = N::zero(&mut spare);
    rank::rank(decoder.shape(), &decoder.length, &mut counter, window, &mut scratch.line, &mut position);
    rank.try_set(&position);
}

fn find_necklace<'a, N: Local<'a>>(decoder: &'a Decoder, rank: &[u64], scratch: &'a mut Scratch) -> Place {
    let (counter, mut spare) = decoder.counter::<N>(&mut scratch.tables, &mut scratch.locals);
    let mut later = N::zero(&mut spare);
    later.try_set(rank);
    later.negate();
    later.add(&decoder.length);
    Search::new(decoder.shape(), counter, later, || N::zero(&mut spare))
        .run(&decoder.starts, &mut scratch.necklace)
}

fn table_starts<'a, N: Local<'a>>(
    decoder: &'a Decoder,
    size: StartsSize,
    scratch: &'a mut Scratch,
) -> Result<Starts, OutOfMemory> {
    let (mut counter, mut spare) = decoder.counter::<N>(&mut scratch.tables, &mut scratch.locals);
    Starts::new(decoder.shape(), size, &mut counter, N::zero(&mut spare))
}
