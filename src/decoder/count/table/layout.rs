//! Where the cells of the block table lie, and which of them are ever read.

use std::ops::Range;

use crate::decoder::count::cells::Cells;
use crate::decoder::count::method::Cost;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::table::{
    BINARY_TAP_SCARCITY, BYTES_PER_CLOCK, CLOCKS_PER_DIGIT, CLOCKS_PER_ROW, TAP_SCARCITY,
};
use crate::memory::bytes_of;
use crate::vector::{CHUNK_VECTORS, Isa, Planes};

/// What varies along a row, and so along a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// The budget, with a row for each length.
    Budget,
    /// The length, with a row for each budget. This is the transposed table.
    Length,
    /// The length, with a row for each shortfall. The layout's budget is then the largest shortfall.
    Shortfall,
}

/// Returns the maximum number of pairs of taps. In each pair, one tap is added and the other subtracted.
fn max_pairs(axis: Axis, rows: usize, columns: usize) -> usize {
    match axis {
        // A prefix has at most one smaller digit and one run of `top` for each shortfall. Each takes two pairs.
        Axis::Shortfall => 2 * columns.min(rows.saturating_mul(2)) + 1,
        _ => rows.min(columns) + 1,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TableLayout {
    pub shape: Shape,
    pub isa: Isa,
    pub axis: Axis,
    pub planes: Planes,
    pub lane_bytes: usize,
    pub rows: usize,
    pub columns: usize,
    /// The lanes of zeros before each row, and of slack after it.
    pub margin: usize,
    /// With digits of 0 and 1 alone, each difference is one cell of the table summed only once. That
    /// table is kept instead: it needs half the taps and no running sums.
    pub binary: bool,
}

impl TableLayout {
    /// For counts of up to `bits` bits.
    pub fn new(shape: &Shape, bits: usize, axis: Axis, isa: Isa) -> Self {
        let budgets = usize::try_from(shape.budget + 1).unwrap_or(usize::MAX);
        let (rows, columns) = match axis {
            Axis::Budget => (shape.n, budgets),
            Axis::Length | Axis::Shortfall => (budgets, shape.n),
        };
        let lane_bytes = Cells::lane_bytes(bits);
        Self {
            shape: *shape,
            isa,
            axis,
            planes: Planes::new(bits, max_pairs(axis, rows, columns) as u64 + 1),
            lane_bytes,
            rows,
            columns,
            margin: CHUNK_VECTORS * isa.vector_bytes() / lane_bytes,
            binary: shape.top == 1 && axis == Axis::Budget,
        }
    }

    /// How many planes are stored. Several need one more, for their carries.
    pub fn stored_planes(&self) -> usize {
        self.planes.count + usize::from(self.planes.count > 1)
    }

    pub fn has_a_row_for_each_length(&self) -> bool {
        self.axis == Axis::Budget
    }

    /// The cost of one count, in numbers of `width` limbs.
    pub fn count_cost(&self, width: usize) -> Cost {
        let rows = self.rows as f64 * self.planes.count as f64;
        let lanes = rows * self.columns as f64;
        let taps = self.max_taps() as f64 / if self.binary { BINARY_TAP_SCARCITY } else { TAP_SCARCITY };
        let per_lane = taps * self.lane_bytes as f64 / BYTES_PER_CLOCK + f64::from(!self.binary);
        let pairs = match self.axis {
            Axis::Shortfall => self.max_taps() / 2,
            _ => self.shape.n.min(self.shape.budget.try_into().unwrap_or(usize::MAX)) + 1,
        };
        Cost {
            width,
            worst_steps: pairs as f64 * lanes,
            typical_clocks: self.shape.n as f64 * CLOCKS_PER_DIGIT + rows * CLOCKS_PER_ROW + lanes * per_lane,
            ..Cost::of_memory(0.0, self.bytes())
        }
    }

    fn bytes(&self) -> f64 {
        let plane = self.rows as f64 * (self.columns as f64 + 2.0 * self.margin as f64);
        let indices = bytes_of::<usize>(3 * self.max_taps() + self.planes.count);
        plane * (self.stored_planes() * self.lane_bytes) as f64 + indices
    }

    pub fn max_taps(&self) -> usize {
        2 * max_pairs(self.axis, self.rows, self.columns)
    }

    pub fn row_len(&self) -> usize {
        self.columns + 2 * self.margin
    }

    pub fn plane_len(&self) -> usize {
        self.rows * self.row_len()
    }

    /// The row and column for length `m` and budget `d`.
    #[inline(always)]
    pub fn cell(&self, m: usize, d: u64) -> (usize, usize) {
        match self.axis {
            Axis::Budget => (m, d as usize),
            Axis::Length | Axis::Shortfall => (d as usize, m),
        }
    }

    /// The columns of `row` that a count can read, for a prefix with this `first_digit`.
    ///
    /// A cell in row m is read when n - m digits have been spent, and none of them is above the first. So in a table by
    /// budget, the columns below budget - (n - m) · `first_digit` need no sum.
    pub fn band(&self, row: usize, first_digit: u32) -> Range<usize> {
        let max_spent = (self.rows - row) * first_digit as usize;
        let start = if self.axis == Axis::Budget { (self.columns - 1).saturating_sub(max_spent) } else { 0 };
        start..self.columns
    }
}
