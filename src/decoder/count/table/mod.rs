//! Counting with a table over length and budget. It suits any shape whose table fits in memory.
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

mod layout;
mod rows;

pub use layout::TableLayout;

use super::cells::Cells;
use super::method::{Cost, CountTask, Method, NextDigit};
use super::solve::Solver;
use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};
use crate::number::{Limbs, Number};
use layout::Axis;
use rows::{ManyPlanes, OnePlane, TableRows, Taps};

/// The table of the prefix last prepared.
pub struct Table {
    layout: TableLayout,
    taps: Taps,
    cells: Cells,
    /// For each plane, the first row whose numbers reach it. The rows before it hold nothing.
    first_rows: Vec<usize>,
}

impl Method for TableLayout {
    type Shared = ();
    type Scratch = Table;

    fn candidates(CountTask { shape, bits, isa, .. }: CountTask) -> [Option<Self>; 2] {
        [Axis::Budget, Axis::Length].map(|axis| Some(Self::new(&shape, bits, axis, isa)))
    }

    fn cost(&self, task: &CountTask) -> Cost {
        const PER_ROW: f64 = 80.0;
        const PER_DIGIT: f64 = 20.0;
        const BYTES_PER_CYCLE: f64 = 32.0;
        let n = self.shape.n as f64;
        let rows = self.rows as f64 * self.planes.count as f64;
        let lanes = rows * self.columns as f64;
        let taps = self.most_taps() as f64 / if self.binary { 16.0 } else { 6.0 };
        let per_lane = taps * self.lane_bytes as f64 / BYTES_PER_CYCLE + f64::from(!self.binary);
        Cost {
            width: task.bits.div_ceil(64),
            shared_bytes: 0.0,
            scratch_bytes: self.bytes(),
            worst_steps: (n.min(self.shape.budget as f64) + 1.0) * lanes,
            typical_cycles: n * PER_DIGIT + rows * PER_ROW + lanes * per_lane,
        }
    }

    fn shared(&self) -> Result<(), OutOfMemory> {
        Ok(())
    }

    fn scratch(&self) -> Result<Table, OutOfMemory> {
        let cells = Cells::new(self.lane_bytes, self.stored_planes() * self.plane_len())?;
        Ok(Table { layout: *self, taps: Taps::new(self)?, cells, first_rows: zeroed(self.planes.count)? })
    }

    fn prepare(Table { layout, taps, cells, first_rows }: &mut Table, prefix: &[u32]) {
        taps.list(layout, prefix);
        let rows = TableRows { layout, taps, first_digit: prefix[0] };
        match cells {
            Cells::U32(cells) => layout.isa.run(OnePlane { rows, cells }),
            Cells::U64(cells) if layout.planes.count == 1 => layout.isa.run(OnePlane { rows, cells }),
            Cells::U64(cells) => layout.isa.run(ManyPlanes { rows, cells, first_rows }),
        }
    }

    #[inline(always)]
    fn below<N: Number>(_: &(), table: &Table, prefix: &[u32], count: &mut N, [endings, _]: &mut [N; 2]) {
        let Shape { n, budget: mut left, .. } = table.layout.shape;
        count.set_small(0);
        for (j, &digit) in (1..).zip(prefix) {
            table.endings(n - j, left, digit, endings);
            count.add_product(endings, j as u64 * u64::from(digit != 0));
            let Some(less) = left.checked_sub(digit.into()) else { break };
            left = less;
        }
    }

    #[inline(always)]
    fn take_digit<N: Number>(
        _: &(),
        table: &mut Table,
        next: NextDigit,
        rest: &mut N,
        solver: &mut Solver<N>,
        _: &mut [N; 2],
    ) -> u32 {
        solver.take(next.top, rest, |digit, count| table.endings(next.after, next.left, digit, count))
    }

    fn endings<N: Number>(_: &(), table: &Table, next: NextDigit, count: &mut N, _: &mut [N; 2]) {
        table.endings(next.after, next.left, next.top, count);
    }
}

impl Table {
    /// Sets `count` to the ways to end a block on a digit less than `digit` and add `m` more digits,
    /// all for at most `left`. In a binary table `digit` is taken to be 1.
    #[inline(always)]
    fn endings(&self, m: usize, left: u64, digit: u32, count: &mut [u64]) {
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
}
