//! Holds the queries that are in the lanes, and converts them from and to symbols.

use crate::decoder::generate::Symbols;
use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, boxed, bytes_of, zeroed};
use crate::output::Out;
use crate::vector::{Isa, LaneSet, Lanes, each_lane, in_lanes, lanes_where, to_columns, to_rows};

/// The scratch of [`LANES`](crate::vector::LANES) queries.
pub struct LaneGroup {
    /// This is non-zero where a lane has failed.
    pub failed: Lanes<u32>,
    /// The first digit of every window, then the second, and so on.
    pub digits: Vec<Lanes<u32>>,
    /// Where counts are computed, in lanes of 32 bits or of 64.
    pub(super) narrow: Vec<Lanes<u32>>,
    pub(super) wide: Vec<Lanes<u64>>,
    pub isa: Isa,
    /// The largest digit and the largest digit sum. No sum of digits up to `top` can wrap.
    top: u32,
    budget: u32,
}

impl LaneGroup {
    /// For windows of `n` digits.
    pub(super) fn bytes(n: usize) -> f64 {
        bytes_of::<Self>(1) + bytes_of::<Lanes<u32>>(n + Self::narrow_len(n)) + bytes_of::<Lanes<u64>>(n)
    }

    /// The closed form keeps each prefix's sum, and the budget that is left after each number of parts.
    fn narrow_len(n: usize) -> usize {
        2 * n + 1
    }

    /// Whether every digit sum fits a lane. What is left of a budget may be negative, so a sum may have only 31 bits.
    pub(super) fn sums_fit(shape: &Shape) -> bool {
        shape.heaviest() + (shape.n as u64) < 1 << 31
    }

    pub(super) fn new(shape: &Shape, isa: Isa) -> Result<Box<[Self; 1]>, OutOfMemory> {
        assert!(Self::sums_fit(shape) && shape.budget <= shape.heaviest());
        let n = shape.n;
        boxed(Self {
            top: shape.top,
            budget: shape.budget as u32,
            digits: zeroed(n)?,
            failed: Lanes::all(0),
            narrow: zeroed(Self::narrow_len(n))?,
            wide: zeroed(n)?,
            isa,
        })
    }

    pub fn failures(&self) -> LaneSet {
        in_lanes!(self.isa, lanes_where(|lane| self.failed[lane] != 0))
    }

    /// Takes the values of the first objects for its digits, as they are.
    #[inline(never)]
    pub fn load(&mut self, objects: &[u32]) {
        in_lanes!(self.isa, to_columns(objects, &mut self.digits));
    }

    /// Undoes [`Self::load`].
    #[inline(never)]
    pub fn store(&self, objects: &mut Out<u32>) {
        in_lanes!(self.isa, to_rows(&self.digits, objects));
    }

    /// Loads strings. A lane fails if a digit is above `top`, or their sum above `budget`.
    #[inline]
    pub fn read_strings(&mut self, strings: &[u32], symbols: Symbols) {
        self.load(strings);
        in_lanes!(self.isa, self.convert(|values| each_lane(|lane| symbols.digit(values[lane]))));
    }

    #[inline(never)]
    pub fn write_strings(&mut self, symbols: Symbols, strings: &mut Out<u32>) {
        in_lanes!(self.isa, {
            for column in &mut self.digits {
                *column = each_lane(|lane| symbols.symbol(column[lane]));
            }
        });
        self.store(strings);
    }

    /// Replaces each column of values in turn by its `digits`, and fails the lanes as [`Self::read_strings`] does.
    #[inline(always)]
    pub fn convert(&mut self, mut digits: impl FnMut(&Lanes<u32>) -> Lanes<u32>) {
        let Self { top, budget, .. } = *self;
        let is_bounded = u64::from(budget) < self.digits.len() as u64 * u64::from(top);
        let mut largest = Lanes::all(0);
        let mut sums = Lanes::all(0u32);
        for column in &mut self.digits {
            *column = digits(column);
            largest = each_lane(|lane| largest[lane].max(column[lane]));
            if is_bounded {
                sums = each_lane(|lane| sums[lane].wrapping_add(column[lane]));
            }
        }
        // By `sums_fit`, a sum can wrap only if a digit is above `top`.
        self.failed = each_lane(|lane| u32::from((largest[lane] > top) | (sums[lane] > budget)));
    }
}
