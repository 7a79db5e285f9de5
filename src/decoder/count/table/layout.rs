//! Where the cells of the block table lie, and which of them are ever read.

use std::ops::Range;

use crate::decoder::count::cells::Cells;
use crate::decoder::count::method::Cost;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::table::*;
use crate::memory::bytes_of;
use crate::number::estimate::to_count;
use crate::vector::{Isa, Planes};

/// The maximum number of vectors that are summed at once, in registers.
pub const CHUNK_VECTORS: usize = 4;
/// Taps are told apart by their columns in groups of this many.
pub const COLUMN_GROUP: usize = 8;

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

/// Some lengths, and some budgets or shortfalls.
#[derive(Clone, Default)]
pub struct Region {
    pub lengths: Range<usize>,
    pub budgets: Range<usize>,
}

/// The first rows and columns, which one pass fills.
#[derive(Clone, Copy)]
pub struct Extent {
    pub rows: usize,
    pub columns: usize,
    /// The most columns that a guess can go back with each row.
    max_step: usize,
}

impl Extent {
    /// The columns of `row` that can be read.
    pub fn band(&self, row: usize) -> Range<usize> {
        (self.columns - 1).saturating_sub((self.rows - row).saturating_mul(self.max_step))..self.columns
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
    /// The lanes of zeros before each row.
    pub margin: usize,
    /// The lanes from one row to the next, with the margin and a vector of slack.
    pub row_len: usize,
    /// With digits of 0 and 1 alone, each difference is one cell of the table summed only once. That
    /// table is kept instead: it needs one tap for each 1, and no running sums.
    pub binary: bool,
    /// How many counts one pass makes.
    pub counts: usize,
    /// How many cells are kept for a guess, if there are several planes.
    pub room: usize,
}

impl TableLayout {
    /// For counts of up to `bits` bits. It has the least room that a guess can work in.
    pub fn new(shape: &Shape, bits: usize, axis: Axis, isa: Isa) -> Self {
        let budgets = usize::try_from(shape.budget + 1).unwrap_or(usize::MAX);
        let (rows, columns) = if axis == Axis::Budget { (shape.n, budgets) } else { (budgets, shape.n) };
        let lane_bytes = Cells::lane_bytes(bits);
        let lanes = isa.lanes(lane_bytes);
        let margin = CHUNK_VECTORS * lanes + COLUMN_GROUP.next_multiple_of(lanes);
        let planes = Planes::new(bits, max_pairs(axis, rows, columns) as u64 + 1);
        let binary = shape.top == 1 && axis == Axis::Budget;
        // A completion by shortfall reads two lengths.
        let lengths_read = if axis == Axis::Shortfall { 2 } else { 1 };
        Self {
            shape: *shape,
            isa,
            axis,
            planes,
            lane_bytes,
            rows,
            columns,
            margin,
            row_len: (columns / lanes).saturating_mul(lanes).saturating_add(margin + 2 * lanes),
            binary,
            counts: 1,
            room: if planes.count > 1 { budgets.saturating_mul(lengths_read) } else { 0 },
        }
    }

    /// Returns this layout with as much more room as is useful, and fits in `spare_bytes`.
    pub fn with_room(self, spare_bytes: f64) -> Self {
        let cell_bytes = bytes_of::<u64>(self.planes.count);
        let cells = self.rows as f64 * self.columns as f64;
        let useful = (cells * KEPT_SHARE).max(cells.min(BYTES_ALWAYS_KEPT / cell_bytes));
        let room = to_count(useful.min(self.room as f64 + spare_bytes / cell_bytes));
        if self.planes.count > 1 { Self { room: room.max(self.room), ..self } } else { self }
    }

    /// Returns a region that fits the room, and ends where the `needed` one does. It has the proportions of all the cells
    /// before that, because a guess spends its budget at about an even rate.
    pub fn region_to_hold(&self, Region { lengths, budgets }: Region) -> Region {
        let mut height = lengths.end;
        let mut width = budgets.end;
        if self.planes.count > 1 {
            // A guess seldom more than doubles the known digits.
            let useful = height.min(2 * (self.shape.n - height) + MIN_KEPT_LENGTHS);
            let fitting = (self.room as u64 * height as u64 / width as u64).isqrt();
            let even = (fitting.min(useful as u64) * width as u64 / height as u64) as usize;
            width = width.min(even + budgets.len()).min(self.room / lengths.len());
            height = useful.min(self.room / width);
        }
        Region { lengths: lengths.end - height..lengths.end, budgets: budgets.end - width..budgets.end }
    }

    /// Returns the extent of some `lengths` and `budgets`. No digit is above the `first_digit`, so the first columns of
    /// the later rows of a table by budget are never read.
    pub fn extent(&self, lengths: usize, budgets: usize, first_digit: u32) -> Extent {
        let (rows, columns) = self.along_axes(lengths, budgets);
        Extent {
            rows,
            columns,
            max_step: if self.axis == Axis::Budget { first_digit as usize } else { columns },
        }
    }

    pub fn has_a_row_for_each_length(&self) -> bool {
        self.axis == Axis::Budget
    }

    /// The cost of one count, in numbers of `width` limbs.
    pub fn count_cost(&self, width: usize) -> Cost {
        let rows = self.rows as f64 * self.planes.count as f64;
        let lanes = rows * self.columns as f64;
        let taps = self.max_taps() as f64 / if self.binary { BINARY_TAP_SCARCITY } else { TAP_SCARCITY };
        let per_lane = taps * self.lane_bytes as f64 / BYTES_PER_CLOCK
            + if self.binary { 0.0 } else { CLOCKS_TO_ACCUMULATE };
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
        let plane = (self.rows as f64 + 1.0) * self.row_len as f64 * self.lane_bytes as f64;
        let carries =
            if self.planes.count > 1 { bytes_of::<i16>(self.rows) * self.columns as f64 } else { 0.0 };
        let taps = bytes_of::<usize>(self.max_taps())
            + bytes_of::<u16>(self.rows)
            + bytes_of::<u16>(self.columns / COLUMN_GROUP + 1);
        let per_plane = bytes_of::<u64>(self.room) + bytes_of::<i128>(self.counts);
        plane + carries + per_plane * self.planes.count as f64 + 2.0 * taps
    }

    pub fn max_taps(&self) -> usize {
        2 * max_pairs(self.axis, self.rows, self.columns)
    }

    pub fn budgets(&self) -> usize {
        self.shape.budget as usize + 1
    }

    /// Where a cell lies in its plane.
    pub fn index(&self, row: usize, column: usize) -> usize {
        row.wrapping_mul(self.row_len).wrapping_add(column).wrapping_add(self.margin)
    }

    /// Orders something about lengths and something about budgets as rows and columns.
    pub fn along_axes<T>(&self, lengths: T, budgets: T) -> (T, T) {
        if self.axis == Axis::Budget { (lengths, budgets) } else { (budgets, lengths) }
    }
}
