//! The one cycle that all six kinds reduce to.
//!
//! Its windows are the strings of a [`Shape`]: n digits with a bounded sum. It lists their
//! necklaces, each the largest of its rotations, in descending order, and takes one period of
//! each. This layer knows digits only, and trusts its caller to have checked them.

mod count;
mod necklace;
mod plan;
mod rank;
mod rotation;
mod search;
mod shape;
mod solve;
mod symbols;
#[cfg(test)]
mod tests;

pub use plan::{Excess, MAX_STEPS, Plan};
pub use shape::Shape;
pub use symbols::Symbols;

use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::{Limbs, Local, Spare, at_width};
use count::{Counter, Tables};
use necklace::Walk;
use search::Search;

/// The most numbers that a query holds in local variables.
const LOCALS: usize = 6;

/// Everything that does not depend on the query.
pub struct Decoder {
    plan: Plan,
    /// The length of the cycle, at the plan's width.
    length: Vec<u64>,
}

/// The working memory of one query, with its input and output.
pub struct Scratch {
    pub window: Vec<u32>,
    /// A 1-based position, at the plan's width.
    pub rank: Vec<u64>,
    /// Free between queries. It has room for at least three numbers.
    pub spare: Vec<u64>,
    necklace: Vec<u32>,
    tables: Tables,
}

impl Decoder {
    /// The most memory held at once by a decoder, while it is built or with one scratch.
    pub fn bytes(plan: &Plan) -> f64 {
        let shape = &plan.shape;
        let finding_length = match shape.can_overspend(shape.top) {
            true => 2 * shape.inclusion_exclusion_limbs(),
            false => plan.width + 1,
        };
        bytes_of::<u64>(finding_length + plan.width) + Self::scratch_bytes(plan)
    }

    pub fn scratch_bytes(plan: &Plan) -> f64 {
        let numbers = bytes_of::<u64>((LOCALS + 1) * plan.width);
        bytes_of::<Scratch>(1) + bytes_of::<u32>(2 * plan.shape.n) + numbers + Tables::bytes(plan)
    }

    /// `length` is that of the plan's shape.
    pub fn new(plan: Plan, length: &[u64]) -> Result<Self, OutOfMemory> {
        let mut padded = zeroed(plan.width)?;
        padded[..length.len()].copy_from_slice(length);
        Ok(Self { plan, length: padded })
    }

    pub fn scratch(&self) -> Result<Scratch, OutOfMemory> {
        let Plan { shape, width, .. } = self.plan;
        Ok(Scratch {
            window: zeroed(shape.n)?,
            rank: zeroed(width)?,
            spare: zeroed(LOCALS * width)?,
            necklace: zeroed(shape.n)?,
            tables: Tables::new(&self.plan)?,
        })
    }

    pub fn shape(&self) -> &Shape {
        &self.plan.shape
    }

    pub fn length(&self) -> &[u64] {
        &self.length
    }

    /// Sets `scratch.rank` to the position of `scratch.window`.
    #[inline]
    pub fn rank(&self, scratch: &mut Scratch) {
        at_width!(self.plan.width, rank_window(self, scratch));
    }

    /// Sets `scratch.window` to the digits at `scratch.rank`.
    pub fn unrank(&self, scratch: &mut Scratch) {
        let (mut walk, mut start) = at_width!(self.plan.width, find_necklace(self, scratch));
        let mut unfilled = &mut scratch.window[..];
        loop {
            let digits = &scratch.necklace[start..walk.period];
            if digits.len() >= unfilled.len() {
                return unfilled.copy_from_slice(&digits[..unfilled.len()]);
            }
            let (piece, later) = unfilled.split_at_mut(digits.len());
            piece.copy_from_slice(digits);
            if self.plan.shape.top == 0 {
                return later.fill(0);
            }
            walk.step(self.shape(), &mut scratch.necklace);
            (unfilled, start) = (later, 0);
        }
    }
}

fn rank_window<'a, N: Local<'a>>(decoder: &'a Decoder, scratch: &'a mut Scratch) {
    let Decoder { plan, length, .. } = decoder;
    let mut spare = Spare { limbs: &mut scratch.spare, width: plan.width };
    let mut counter = Counter::new(plan, &mut scratch.tables, N::zero(&mut spare));
    let mut position = N::zero(&mut spare);
    let below = |prenecklace: &[u32], count: &mut N| counter.below(prenecklace, count);
    rank::rank(&plan.shape, length, &scratch.window, &mut scratch.necklace, &mut position, below);
    scratch.rank[..position.len()].set(&position);
}

/// Sets `scratch.necklace` to the one that holds `scratch.rank`, and returns the index of that digit.
fn find_necklace<'a, N: Local<'a>>(decoder: &'a Decoder, scratch: &'a mut Scratch) -> (Walk, usize) {
    let Decoder { plan, length, .. } = decoder;
    let mut spare = Spare { limbs: &mut scratch.spare, width: plan.width };
    let counter = Counter::new(plan, &mut scratch.tables, N::zero(&mut spare));
    Search::new(&plan.shape, counter, &mut spare, length, &scratch.rank).run(&mut scratch.necklace)
}
