//! Fills the table. Each row is a sum of shifted earlier rows, which is vectorised.

use super::layout::{Axis, TableLayout};
use crate::memory::{OutOfMemory, zeroed};
use crate::number::tally;
use crate::vector::{Kernel, Word, sum_taps};

/// The taps of a prefix: the earlier rows that a row adds and takes away by turns. They reach ever further back, in
/// both rows and columns, so those that apply to a cell are always the first few.
pub struct Taps {
    count: usize,
    /// The first row in which each counts, and how many columns back it reads.
    cells: Vec<(usize, usize)>,
    /// How many lanes back each reads.
    backs: Vec<usize>,
}

impl Taps {
    pub fn new(layout: &TableLayout) -> Result<Self, OutOfMemory> {
        Ok(Self { count: 0, cells: zeroed(layout.max_taps())?, backs: zeroed(layout.max_taps())? })
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    /// Adds a pair of taps, each given by how many rows and columns back it reads. Neither applies before
    /// `first_row`.
    pub fn push(&mut self, layout: &TableLayout, first_row: usize, pair: [(usize, usize); 2]) {
        for (rows, columns) in pair {
            self.cells[self.count] = (first_row, columns);
            self.backs[self.count] = rows * layout.row_len() + columns;
            self.count += 1;
        }
    }

    /// Sets the taps for a table by budget.
    pub fn list(&mut self, layout: &TableLayout, prefix: &[u32]) {
        let mut set = |index: usize, m, d| {
            let (rows, columns) = layout.cell(m, d);
            self.cells[index] = (rows, columns);
            self.backs[index] = rows * layout.row_len() + columns;
        };
        let mut count = 0;
        let mut spent = 0;
        for (j, &digit) in (1..layout.shape.n).zip(prefix) {
            // A zero digit ends no block. Its taps are overwritten, which is cheaper than a branch.
            set(count, j, spent);
            spent += u64::from(digit);
            count += usize::from(digit != 0);
            if spent > layout.shape.budget {
                break;
            }
            if !layout.binary {
                set(count, j, spent);
                count += usize::from(digit != 0);
            }
        }
        if layout.axis == Axis::Length {
            // The first tap changes places with the running sum.
            set(0, 0, 1);
            count = count.max(1);
        }
        self.count = count;
    }
}

/// The recurrence, over one plane.
#[derive(Clone, Copy)]
pub struct TableRows<'a> {
    pub layout: &'a TableLayout,
    pub taps: &'a Taps,
    pub first_digit: u32,
}

impl TableRows<'_> {
    /// Sums each row from `first_row` on, and hands it to `finish` with its index and first column.
    #[inline(always)]
    fn fill<L: Word, const VECTOR_BYTES: usize>(
        self,
        plane: &mut [L],
        first_row: usize,
        mut finish: impl FnMut(usize, usize, &mut [L]),
    ) {
        let layout = *self.layout;
        let cells = &self.taps.cells[..self.taps.count];
        let backs = &self.taps.backs[..self.taps.count];
        let widest = cells.last().map_or(0, |&(_, columns)| columns);
        let plane = &mut plane[first_row * layout.row_len()..];
        let mut active = 0;
        for index in 0..layout.rows - first_row {
            while cells.get(active).is_some_and(|&(rows, _)| rows <= index) {
                active += 1;
            }
            let taps_within = |reach: usize| match widest <= reach {
                true => &backs[..active],
                false => &backs[..cells[..active].partition_point(|&(_, columns)| columns <= reach)],
            };
            let (earlier, row) = plane.split_at_mut(layout.margin + index * layout.row_len());
            let band = layout.band(first_row + index, self.first_digit);
            tally(band.len() * active.div_ceil(2));
            match layout.binary {
                true => sum_taps::<L, VECTOR_BYTES>(earlier, row, band.clone(), taps_within, false),
                false => sum_taps::<L, VECTOR_BYTES>(earlier, row, band.clone(), taps_within, true),
            }
            finish(first_row + index, band.start, &mut row[band]);
        }
    }

    /// Adds the empty sequence, which has length 0 and fits every budget.
    fn seed<L: Word>(self, index: usize, row: &mut [L]) {
        match self.layout.axis {
            Axis::Length | Axis::Shortfall => row[0] = row[0].plus(L::ONE),
            Axis::Budget if index == 0 => row.fill(L::ONE),
            Axis::Budget => {}
        }
    }
}

/// Fills a table whose counts fit a lane, where sums simply wrap.
pub struct OnePlane<'a, L> {
    pub rows: TableRows<'a>,
    pub cells: &'a mut [L],
}

impl<L: Word> Kernel for OnePlane<'_, L> {
    type Output = ();

    #[inline(always)]
    fn run<const VECTOR_BYTES: usize>(self) {
        let Self { rows, cells } = self;
        rows.fill::<L, VECTOR_BYTES>(
            cells,
            0,
            #[inline(always)]
            |index, _, row| {
                rows.seed(index, row);
                if !rows.layout.binary {
                    let mut sum = L::default();
                    let mut accumulate = |lane: &mut L| {
                        sum = sum.plus(*lane);
                        *lane = sum;
                    };
                    // The loop is unrolled four times, because otherwise its own branch is the bottleneck.
                    let (fours, others) = row.as_chunks_mut::<4>();
                    for four in fours.iter_mut() {
                        four.iter_mut().for_each(&mut accumulate);
                    }
                    others.iter_mut().for_each(accumulate);
                }
            },
        );
    }
}

/// Fills a table whose counts are too wide for a lane, one plane after another.
pub struct ManyPlanes<'a> {
    pub rows: TableRows<'a>,
    pub cells: &'a mut [u64],
    pub first_rows: &'a mut [usize],
}

impl Kernel for ManyPlanes<'_> {
    type Output = ();

    #[inline(always)]
    fn run<const VECTOR_BYTES: usize>(self) {
        let Self { rows, cells, first_rows } = self;
        let layout = rows.layout;
        let (planes, carries) = cells.split_at_mut(layout.planes.count * layout.plane_len());
        let mut first_carry = 0;
        for (number, (plane, first_row)) in
            planes.chunks_exact_mut(layout.plane_len()).zip(first_rows).enumerate()
        {
            *first_row = first_carry;
            first_carry = layout.rows;
            rows.fill::<u64, VECTOR_BYTES>(
                plane,
                *first_row,
                #[inline(always)]
                |index, start, row| {
                    let carries = &mut carries[index * layout.row_len() + start..][..row.len()];
                    if number == 0 {
                        carries.fill(0);
                        rows.seed(index, row);
                    }
                    if layout.planes.settle(row, carries, !layout.binary) {
                        first_carry = first_carry.min(index);
                    }
                },
            );
        }
    }
}
