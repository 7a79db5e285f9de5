//! The memory of a table, and the passes over it.
//!
//! Wide numbers are filled one plane at a time, all in the same cells. A count adds up its share of each plane as that
//! goes by. A guess needs whole numbers, so a rectangle of each plane is *kept* for it. When the guess leaves that, the
//! table is filled again, only as far as the guess still needs. That part is small and its numbers are narrow, so the
//! further passes add little to an unrank.

use std::ops::Range;

use super::fill::Fill;
use super::layout::{Extent, Region, TableLayout};
use super::taps::Taps;
use crate::decoder::count::cells::Cells;
use crate::memory::{OutOfMemory, zeroed};
use crate::number::Limbs;

/// A row and a column. If either is negative, the cell is before the table, and holds 0.
pub type Cell = (isize, isize);

pub struct Table {
    pub(super) layout: TableLayout,
    /// The single taps, and the alternating ones.
    taps: [Taps; 2],
    pub(super) first_digit: u32,
    cells: Cells,
    carries: Vec<i16>,
    /// The cells that can be read. If there are several planes, they are in `kept`, one plane after another.
    held: Region,
    kept: Vec<u64>,
    /// How many planes the last pass filled. The others hold only zeros.
    planes: usize,
    /// For each plane, its share of each count.
    totals: Vec<i128>,
}

/// The plane that has just been filled.
pub struct Plane<'a> {
    layout: &'a TableLayout,
    cells: &'a Cells,
    first_row: usize,
}

impl Plane<'_> {
    /// Returns the sum of some `columns` of a `row`.
    pub fn sum(&self, row: isize, columns: Range<usize>) -> i128 {
        if row < self.first_row as isize {
            return 0;
        }
        let start = self.layout.index(row as usize, 0);
        match self.cells {
            Cells::U32(cells) => cells[start..][columns].iter().copied().map(i128::from).sum(),
            Cells::U64(cells) => cells[start..][columns].iter().copied().map(i128::from).sum(),
        }
    }

    /// Returns the `added` cells less those `taken`.
    pub fn difference<const CELLS: usize>(&self, added: [Cell; CELLS], taken: [Cell; CELLS]) -> i64 {
        // The first lane is in a margin.
        let lane = |(row, column): Cell| {
            let index = self.layout.index(row as usize, column as usize);
            self.cells.at(if (row < self.first_row as isize) | (column < 0) { 0 } else { index })
        };
        difference(added, taken, lane) as i64
    }
}

impl Table {
    pub(super) fn new(layout: TableLayout) -> Result<Self, OutOfMemory> {
        let carries = if layout.planes.count > 1 { layout.rows * layout.columns } else { 0 };
        Ok(Self {
            layout,
            taps: [Taps::new(&layout)?, Taps::new(&layout)?],
            first_digit: 0,
            cells: Cells::new(layout.lane_bytes, (layout.rows + 1) * layout.row_len)?,
            carries: zeroed(carries)?,
            held: Region::default(),
            kept: zeroed(layout.room * layout.planes.count)?,
            planes: 0,
            totals: zeroed(layout.counts * layout.planes.count)?,
        })
    }

    /// Starts on a prefix with this `first_digit`, whose taps `list` gives. Nothing is filled yet.
    pub(super) fn set_taps(&mut self, first_digit: u32, list: impl FnOnce(&TableLayout, &mut [Taps; 2])) {
        self.first_digit = first_digit;
        self.held = Region::default();
        self.taps.iter_mut().for_each(Taps::clear);
        list(&self.layout, &mut self.taps);
        self.taps.iter_mut().for_each(Taps::finish);
    }

    /// Fills the whole table, and keeps the cells that a guess reads `next`. `add_up` sets each count's share of a plane.
    pub(super) fn count(&mut self, next: Option<Region>, add_up: &mut dyn FnMut(&Plane, &mut [i128])) {
        let whole = self.layout.extent(self.layout.shape.n, self.layout.budgets(), self.first_digit);
        self.fill(whole, next, add_up);
    }

    /// Sets `total` to one of those counts. They are lost at the next pass.
    pub(super) fn total(&self, index: usize, total: &mut [u64]) {
        let share = |plane| self.totals[plane * self.layout.counts + index];
        self.join(total, share);
    }

    /// Makes sure that the `needed` cells can be read.
    pub(super) fn hold(&mut self, needed: Region) {
        let Region { lengths, budgets } = &self.held;
        let is_within = |held: &Range<usize>, needed: &Range<usize>| {
            (held.start <= needed.start) & (needed.end <= held.end)
        };
        if !(is_within(lengths, &needed.lengths) & is_within(budgets, &needed.budgets)) {
            let extent = self.layout.extent(needed.lengths.end, needed.budgets.end, self.first_digit);
            self.fill(extent, Some(needed), &mut |_, _| {});
        }
    }

    #[inline(never)]
    fn fill(&mut self, extent: Extent, needed: Option<Region>, add_up: &mut dyn FnMut(&Plane, &mut [i128])) {
        let Self { layout, taps, cells, carries, kept, totals, .. } = self;
        self.held = needed.map(|needed| layout.region_to_hold(needed)).unwrap_or_default();
        self.planes = 0;
        let (rows, columns) = layout.along_axes(self.held.lengths.clone(), self.held.budgets.clone());
        let mut kept = kept.chunks_exact_mut(layout.room.max(1));
        let mut next_first_row = Some(0);
        for totals in totals.chunks_exact_mut(layout.counts) {
            let Some(first_row) = next_first_row else { break };
            let is_first_plane = self.planes == 0;
            next_first_row = match cells {
                Cells::U32(cells) => {
                    layout.isa.run(Fill { layout, taps, extent, cells, first_row, is_first_plane, carries })
                }
                Cells::U64(cells) => {
                    layout.isa.run(Fill { layout, taps, extent, cells, first_row, is_first_plane, carries })
                }
            };
            self.planes += 1;
            add_up(&Plane { layout, cells, first_row }, totals);
            if let (Some(kept), Cells::U64(cells)) = (kept.next(), &*cells) {
                for (row, kept) in rows.clone().zip(kept.chunks_exact_mut(columns.len().max(1))) {
                    match row < first_row {
                        true => kept.fill(0),
                        false => kept.set(&cells[layout.index(row, columns.start)..]),
                    }
                }
            }
        }
    }

    /// Sets `count` to the `added` cells less those `taken`, which are all held.
    pub(super) fn difference<const CELLS: usize>(
        &self,
        added: [Cell; CELLS],
        taken: [Cell; CELLS],
        count: &mut [u64],
    ) {
        let Self { layout, cells, held, kept, .. } = self;
        if count.len() == 1 || layout.planes.count == 1 {
            let difference = Plane { layout, cells, first_row: 0 }.difference(added, taken);
            return count.set_small(cells.cut(difference as u64));
        }
        let (rows, columns) = layout.along_axes(&held.lengths, &held.budgets);
        self.join(count, |plane| {
            let lane = |(row, column): Cell| {
                let (Ok(row), Ok(column)) = (usize::try_from(row), usize::try_from(column)) else { return 0 };
                debug_assert!(rows.contains(&row) && columns.contains(&column));
                kept[plane * layout.room + (row - rows.start) * columns.len() + column - columns.start]
            };
            (difference(added, taken, lane) as i64).into()
        });
    }

    #[inline(always)]
    fn join(&self, number: &mut [u64], share: impl Fn(usize) -> i128) {
        self.layout.planes.join(number, |plane| if plane < self.planes { share(plane) } else { 0 });
        number[0] = self.cells.cut(number[0]);
    }
}

#[inline(always)]
fn difference<const CELLS: usize>(
    added: [Cell; CELLS],
    taken: [Cell; CELLS],
    lane: impl Fn(Cell) -> u64,
) -> u64 {
    (0..CELLS).fold(0, |sum, index| sum.wrapping_add(lane(added[index])).wrapping_sub(lane(taken[index])))
}
