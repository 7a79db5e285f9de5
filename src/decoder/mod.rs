//! The one cycle that all six kinds reduce to.
//!
//! Its windows are the strings of a [`Shape`]: n digits with a bounded sum. It lists their
//! necklaces, each the largest of its rotations, in descending order, and takes one period of
//! each. This layer knows digits only, and trusts its caller to have checked them.

mod burst;
mod count;
mod generate;
mod necklace;
mod plan;
mod rank;
mod rotation;
mod search;
mod shape;
mod solve;
mod starts;
mod symbols;
#[cfg(test)]
mod tests;

pub use generate::Place;
pub use necklace::digit_sum;
pub use plan::{Excess, MAX_STEPS, Plan};
pub use shape::Shape;
pub use symbols::Symbols;

use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::{Fixed, Limbs, Local, Spare, at_width};
use count::kernels::Kernels;
use count::{Counter, Listed, ShortCounter, Tables};
use plan::Method;
use search::Search;
use starts::Starts;

/// The most numbers that a query holds in local variables.
const LOCALS: usize = 7;

/// Everything that does not depend on the query.
pub struct Decoder {
    plan: Plan,
    /// The length of the cycle, at the plan's width.
    length: Vec<u64>,
    kernels: Option<Kernels>,
    starts: Starts,
}

/// The working memory of one query, with its input and output.
pub struct Scratch {
    pub window: Vec<u32>,
    /// A 1-based position, at the plan's width.
    pub rank: Vec<u64>,
    /// Free between queries. It has room for at least three numbers.
    pub spare: Vec<u64>,
    pub necklace: Vec<u32>,
    /// Room for three windows.
    line: Vec<u32>,
    tables: Tables,
}

impl Decoder {
    /// The most memory held at once by a decoder, while it is built or with one scratch.
    pub fn bytes(plan: &Plan) -> f64 {
        let kernels = if let Method::ClosedForm(form) = plan.method { form.bytes() } else { 0.0 };
        let starts = Starts::bytes(plan.starts.0, plan.starts.1, plan.width);
        bytes_of::<u64>(plan.shape.length_limbs() + plan.width) + kernels + starts + Self::scratch_bytes(plan)
    }

    pub fn scratch_bytes(plan: &Plan) -> f64 {
        let numbers = bytes_of::<u64>((LOCALS + 1) * plan.width);
        bytes_of::<Scratch>(1) + bytes_of::<u32>(5 * plan.shape.n) + numbers + Tables::bytes(plan)
    }

    /// `length` is that of the plan's shape.
    pub fn new(plan: Plan, length: &[u64]) -> Result<Self, OutOfMemory> {
        let mut padded = zeroed(plan.width)?;
        padded[..length.len()].copy_from_slice(length);
        let kernels =
            if let Method::ClosedForm(form) = plan.method { Some(Kernels::new(form)?) } else { None };
        let mut decoder = Self { plan, length: padded, kernels, starts: Starts::default() };
        if plan.starts.0 > 0 {
            decoder.starts = at_width!(plan.width, table_starts(&decoder, &mut decoder.scratch()?))?;
        }
        Ok(decoder)
    }

    pub fn scratch(&self) -> Result<Scratch, OutOfMemory> {
        let Plan { shape, width, .. } = self.plan;
        Ok(Scratch {
            window: zeroed(shape.n)?,
            rank: zeroed(width)?,
            spare: zeroed(LOCALS * width)?,
            necklace: zeroed(shape.n)?,
            line: zeroed(3 * shape.n)?,
            tables: Tables::new(&self.plan)?,
        })
    }

    pub fn shape(&self) -> &Shape {
        &self.plan.shape
    }

    /// Roughly the processor cycles of one rank.
    pub fn typical_cycles(&self) -> f64 {
        self.plan.typical_cycles()
    }

    pub fn length(&self) -> &[u64] {
        &self.length
    }

    /// Sets `scratch.rank` to the position of `scratch.window`.
    #[inline]
    pub fn rank(&self, scratch: &mut Scratch) {
        at_width!(self.plan.width, rank_window(self, scratch));
    }

    /// Sets `scratch.necklace` to the one that holds `scratch.rank`, and returns that digit's place.
    pub fn find(&self, scratch: &mut Scratch) -> Place {
        at_width!(self.plan.width, find_necklace(self, scratch))
    }

    /// Sets `scratch.window` to the digits at `scratch.rank`.
    pub fn unrank(&self, scratch: &mut Scratch) {
        let Place { walk, index: start } = self.find(scratch);
        let Scratch { window, necklace, line, .. } = scratch;
        let end = start + window.len();
        walk.spell(self.shape(), necklace, line, end);
        window.copy_from_slice(&line[start..end]);
    }

    /// Whether [`Self::rank_short`] and [`Self::unrank_short`] may be called.
    pub fn can_be_short(&self) -> bool {
        self.plan.suits_short_counter()
    }

    /// [`Self::rank`] on the stack.
    #[inline(always)]
    pub fn rank_short<const LEN: usize>(&self, window: &[u32; LEN]) -> u64 {
        let mut counter = ShortCounter::<LEN>::new(&self.plan, self.kernels.as_ref(), &mut []);
        let (mut twice, mut position) = ([[0; LEN]; 2], Fixed([0]));
        rank::rank(self.shape(), &self.length, &mut counter, window, twice.as_flattened_mut(), &mut position);
        position[0]
    }

    /// [`Self::unrank`] on the stack.
    #[inline(always)]
    pub fn unrank_short<const LEN: usize>(&self, rank: u64) -> [u32; LEN] {
        let (mut necklace, mut line) = ([0; LEN], [[0; LEN]; 3]);
        let mut list = self.kernels.is_some().then(|| [[Listed::default(); 4]; LEN]);
        let list = list.as_mut().map_or(&mut [][..], |list| list.as_flattened_mut());
        let counter = ShortCounter::<LEN>::new(&self.plan, self.kernels.as_ref(), list);
        let search = Search::new(self.shape(), &self.length, counter, &[rank], || Fixed([0]));
        let Place { walk, index: start } = search.run(&self.starts, &mut necklace);
        walk.spell(self.shape(), &mut necklace, line.as_flattened_mut(), start + LEN);
        *line.as_flattened()[start..].first_chunk().expect("a window starts in the first third")
    }

    #[inline(always)]
    fn counter<'a, N: Local<'a>>(&'a self, tables: &'a mut Tables, spare: &mut Spare<'a>) -> Counter<'a, N> {
        Counter::new(&self.plan, self.kernels.as_ref(), tables, [N::zero(spare), N::zero(spare)])
    }
}

fn rank_window<'a, N: Local<'a>>(decoder: &'a Decoder, scratch: &'a mut Scratch) {
    let Decoder { plan, length, .. } = decoder;
    let mut spare = Spare { limbs: &mut scratch.spare, width: plan.width };
    let mut counter = decoder.counter::<N>(&mut scratch.tables, &mut spare);
    let mut position = N::zero(&mut spare);
    rank::rank(&plan.shape, length, &mut counter, &scratch.window, &mut scratch.line, &mut position);
    scratch.rank[..position.len()].set(&position);
}

fn find_necklace<'a, N: Local<'a>>(decoder: &'a Decoder, scratch: &'a mut Scratch) -> Place {
    let Decoder { plan, length, starts, .. } = decoder;
    let mut spare = Spare { limbs: &mut scratch.spare, width: plan.width };
    let counter = decoder.counter::<N>(&mut scratch.tables, &mut spare);
    Search::new(&plan.shape, length, counter, &scratch.rank, || N::zero(&mut spare))
        .run(starts, &mut scratch.necklace)
}

fn table_starts<'a, N: Local<'a>>(
    decoder: &'a Decoder,
    scratch: &'a mut Scratch,
) -> Result<Starts, OutOfMemory> {
    let plan = &decoder.plan;
    let mut spare = Spare { limbs: &mut scratch.spare, width: plan.width };
    let mut counter = decoder.counter::<N>(&mut scratch.tables, &mut spare);
    Starts::new(&plan.shape, plan.starts, &mut counter, N::zero(&mut spare))
}
