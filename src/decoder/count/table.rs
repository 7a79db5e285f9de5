//! Counting with a table over length and budget.
//!
//! C(m, d) is the number of block sequences of length m, summed twice along d. With P_j the sum of
//! the first j digits,
//!
//! ```text
//! C(m, d) - C(m, d-1) = Σ_j ( C(m-j, d - P_{j-1}) - C(m-j, d - P_j) )
//! ```
//!
//! so a row is the running sum of shifted earlier rows, or *taps*, two for each non-zero digit. Only
//! differences within a row are ever used, so the running sum may start wherever the band does.
//! The first tap is C(m-1, d). Exchanging it with C(m, d-1) makes the running sum go along m instead.

use super::cells::Cells;
use super::layout::{Axis, Layout};
use crate::decoder::Shape;
use crate::memory::{OutOfMemory, zeroed};
use crate::number::Limbs;
use crate::vector::{Kernel, Lane, sum_taps};

/// The table of the prefix last prepared.
pub struct Table {
    layout: Layout,
    taps: Taps,
    cells: Cells,
    /// For each plane, the first row whose numbers reach it. The rows before it hold nothing.
    first_rows: Vec<usize>,
}

/// The taps of a prefix, which ascend in both rows and columns.
struct Taps {
    count: usize,
    cells: Vec<(usize, usize)>,
    /// The same, as distances in lanes.
    backs: Vec<usize>,
}

impl Taps {
    fn list(&mut self, layout: &Layout, prefix: &[u32]) {
        let mut set = |index: usize, m, d| {
            let (rows, columns) = layout.cell(m, d);
            (self.cells[index], self.backs[index]) = ((rows, columns), rows * layout.stride() + columns);
        };
        let (mut count, mut spent) = (0, 0);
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
            set(0, 0, 1);
            count = count.max(1);
        }
        self.count = count;
    }
}

impl Table {
    pub fn new(layout: &Layout) -> Result<Self, OutOfMemory> {
        let cells = Cells::new(layout.lane_bytes, layout.stored_planes() * layout.plane_len())?;
        let taps = Taps { count: 0, cells: zeroed(layout.most_taps())?, backs: zeroed(layout.most_taps())? };
        Ok(Self { layout: *layout, taps, cells, first_rows: zeroed(layout.planes.count)? })
    }

    pub fn prepare(&mut self, prefix: &[u32]) {
        let Self { layout, taps, cells, first_rows } = self;
        taps.list(layout, prefix);
        let rows = Rows { layout, taps, first_digit: prefix[0] };
        match cells {
            Cells::U32(cells) => layout.isa.run(OnePlane { rows, cells }),
            Cells::U64(cells) if layout.planes.count == 1 => layout.isa.run(OnePlane { rows, cells }),
            Cells::U64(cells) => layout.isa.run(ManyPlanes { rows, cells, first_rows }),
        }
    }

    /// Sets `count` to the ways to end a block on a digit less than `digit` and add `m` more digits,
    /// all for at most `left`. In a binary table `digit` is taken to be 1.
    #[inline(always)]
    pub fn endings(&self, m: usize, left: u64, digit: u32, count: &mut [u64]) {
        let layout = &self.layout;
        let lower = left.checked_sub(digit.into()).filter(|_| !layout.binary);
        let index = |(row, column)| layout.margin + row * layout.stride() + column;
        match &self.cells {
            Cells::U32(cells) => {
                let at = |d| cells[index(layout.cell(m, d))];
                count.set_small(at(left).wrapping_sub(lower.map_or(0, at)).into());
            }
            Cells::U64(cells) => layout.planes.join(count, |plane| {
                let at = |d| match layout.cell(m, d) {
                    (row, _) if plane > 0 && row < self.first_rows[plane] => 0,
                    cell => cells[plane * layout.plane_len() + index(cell)],
                };
                at(left).wrapping_sub(lower.map_or(0, at))
            }),
        }
    }

    #[inline(always)]
    pub fn below(&self, prefix: &[u32], count: &mut [u64], endings: &mut [u64]) {
        let Shape { n, budget: mut left, .. } = self.layout.shape;
        count.set_small(0);
        for (j, &digit) in (1..).zip(prefix) {
            self.endings(n - j, left, digit, endings);
            count.add_product(endings, j as u64 * u64::from(digit != 0));
            let Some(less) = left.checked_sub(digit.into()) else { break };
            left = less;
        }
    }
}

/// The recurrence, over one plane.
#[derive(Clone, Copy)]
struct Rows<'a> {
    layout: &'a Layout,
    taps: &'a Taps,
    first_digit: u32,
}

impl Rows<'_> {
    /// Sums each row from `first_row` on, and hands it to `finish` with its index and first column.
    #[inline(always)]
    fn fill<L: Lane, const VECTOR_BYTES: usize>(
        self,
        plane: &mut [L],
        first_row: usize,
        mut finish: impl FnMut(usize, usize, &mut [L]),
    ) {
        /// Taps join in groups, because a loop whose length seldom changes is seldom mispredicted.
        const GROUP: usize = 4;
        let layout = *self.layout;
        let (cells, backs) = (&self.taps.cells[..self.taps.count], &self.taps.backs[..self.taps.count]);
        let widest = cells.last().map_or(0, |&(_, columns)| columns);
        let plane = &mut plane[first_row * layout.stride()..];
        let mut active = 0;
        for index in 0..layout.rows - first_row {
            while cells.get(active).is_some_and(|&(rows, _)| rows <= index) {
                active = cells.len().min(active + GROUP);
            }
            let taps_within = |reach: usize| match widest <= reach {
                true => &backs[..active],
                false => &backs[..cells[..active].partition_point(|&(_, columns)| columns <= reach)],
            };
            let (earlier, row) = plane.split_at_mut(layout.margin + index * layout.stride());
            let band = layout.band(first_row + index, self.first_digit);
            match layout.binary {
                true => sum_taps::<L, VECTOR_BYTES>(earlier, row, band.clone(), taps_within, false),
                false => sum_taps::<L, VECTOR_BYTES>(earlier, row, band.clone(), taps_within, true),
            }
            let (summed, level) = row[..layout.columns].split_at_mut(band.end);
            if !level.is_empty() {
                level.fill(summed[band.end - 1]);
            }
            finish(first_row + index, band.start, &mut row[band.start..layout.columns]);
        }
    }

    /// Adds the empty sequence, which has length 0 and fits every budget.
    #[inline(always)]
    fn seed<L: Lane>(self, index: usize, row: &mut [L]) {
        match self.layout.axis {
            Axis::Length => row[0] = row[0].plus(L::ONE),
            Axis::Budget if index == 0 => row.fill(L::ONE),
            Axis::Budget => {}
        }
    }
}

/// Fills a table whose counts fit a lane, where sums simply wrap.
struct OnePlane<'a, L> {
    rows: Rows<'a>,
    cells: &'a mut [L],
}

impl<L: Lane> Kernel for OnePlane<'_, L> {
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
                    // Four at a time, or the loop's own branch sets the pace.
                    let (fours, others) = row.as_chunks_mut::<4>();
                    fours.iter_mut().for_each(|four| four.iter_mut().for_each(&mut accumulate));
                    others.iter_mut().for_each(accumulate);
                }
            },
        );
    }
}

/// Fills a table one plane after another.
struct ManyPlanes<'a> {
    rows: Rows<'a>,
    cells: &'a mut [u64],
    first_rows: &'a mut [usize],
}

impl Kernel for ManyPlanes<'_> {
    #[inline(always)]
    fn run<const VECTOR_BYTES: usize>(self) {
        let Self { rows, cells, first_rows } = self;
        let layout = rows.layout;
        let (planes, carries) = cells.split_at_mut(layout.planes.count * layout.plane_len());
        let mut first_carry = 0;
        for (number, (plane, first_row)) in
            planes.chunks_exact_mut(layout.plane_len()).zip(first_rows).enumerate()
        {
            *first_row = std::mem::replace(&mut first_carry, layout.rows);
            rows.fill::<u64, VECTOR_BYTES>(
                plane,
                *first_row,
                #[inline(always)]
                |index, start, row| {
                    let carries = &mut carries[index * layout.stride() + start..][..row.len()];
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
