//! Counts with a table over length and budget. It applies to any shape whose table fits in memory.
//!
//! C(m, d) is the number of block sequences of length m, summed twice along d. With P_j the sum of
//! the first j digits,
//!
//! ```text
//! C(m, d) - C(m, d-1) = Σ_j ( C(m-j, d - P_{j-1}) - C(m-j, d - P_j) )
//! ```
//!
//! A *tap* is one of those earlier rows, shifted along by P_{j-1} or P_j. So a row is the running sum of its taps, which
//! *alternate* in sign. Where two digits in a row are not 0, the tap that the second adds is the one that the first took
//! from the row before. Such a *single* tap is read once, and the sum of them is kept for the next row. Only differences
//! within a row are ever used, so the running sum may start at the first column that is read.
//!
//! There are three special cases.
//!
//! - With binary digits, the table is summed only once, and needs half the taps. That is 2 to 4 times faster.
//! - A long window with a small budget has rows that are too short for vectors. The first tap is C(m-1, d), and
//!   exchanging it with C(m, d-1) makes the running sum go along m instead. That *transposed* table is 2 to 3.7 times
//!   faster at 1,000 digits.
//! - The first columns of the later rows are never read, so only a *band* is summed. That is up to 1.8 times faster.
//!
//! | module | its job |
//! | --- | --- |
//! | [`layout`] | places the cells, and sizes the memory |
//! | [`taps`] | lists the taps of a prefix |
//! | [`fill`] | sums the rows of one plane |
//! | [`storage`] | passes over the planes, and keeps what is needed of them |
//! | [`shortfall`] | uses those for a table from the other side |

mod fill;
mod layout;
mod shortfall;
mod storage;
mod taps;

pub use layout::TableLayout;
pub use shortfall::{ShortfallLayout, ShortfallTable};

use super::cells;
use super::method::{Cost, CountTask, Method, NextDigit};
use crate::decoder::necklace::digit_sum;
use crate::decoder::shape::Shape;
use crate::memory::OutOfMemory;
use crate::number::Number;
use layout::{Axis, Region};
use storage::{Cell, Table};

impl Method for TableLayout {
    type Shared = ();
    type Scratch = Table;

    fn candidates(CountTask { shape, bits, isa, .. }: CountTask) -> [Option<Self>; 2] {
        [Some(Self::new(&shape, bits, Axis::Budget, isa)), Some(Self::new(&shape, bits, Axis::Length, isa))]
    }

    fn with_spare(self, bytes: f64) -> Self {
        self.with_room(bytes)
    }

    fn cost(&self, task: &CountTask) -> Cost {
        self.count_cost(task.bits.div_ceil(64))
    }

    fn shared(&self) -> Result<(), OutOfMemory> {
        Ok(())
    }

    fn scratch(&self) -> Result<Table, OutOfMemory> {
        Table::new(*self)
    }

    fn prepare(table: &mut Table, prefix: &[u32]) {
        table.set_taps(prefix[0], |layout, taps| taps::list_taps(layout, prefix, taps));
    }

    #[inline(always)]
    fn below<N: Number>(_: &(), table: &mut Table, prefix: &[u32], count: &mut N, _: &mut [N; 2]) {
        table.count_below(prefix);
        table.total(0, count);
    }

    #[inline(always)]
    fn completions<N: Number>(_: &(), table: &mut Table, next: NextDigit, count: &mut N, _: &mut [N; 2]) {
        table.hold(cells_of_digits(next.after, next.left, table.first_digit));
        let (added, taken) = table.layout.completions(next.after, next.left, next.top);
        table.difference([added], [taken], count);
    }
}

/// Returns the cells for the completions of every digit up to `top`.
fn cells_of_digits(after: usize, left: u64, top: u32) -> Region {
    Region { lengths: after..after + 1, budgets: left.saturating_sub(top.into()) as usize..left as usize + 1 }
}

impl Table {
    fn count_below(&mut self, prefix: &[u32]) {
        let layout = self.layout;
        let Shape { n, budget, .. } = layout.shape;
        let after = n.checked_sub(prefix.len() + 1);
        let next = after.and_then(|after| {
            Some(cells_of_digits(after, budget.checked_sub(digit_sum(prefix))?, prefix[0]))
        });
        let short_len = cells::short_len(&layout.shape, prefix);
        self.count(next, &mut |plane, totals| {
            let mut left = budget;
            let mut total = 0;
            for (j, &digit) in (1..).zip(prefix).filter(|&(_, &digit)| digit != 0) {
                let (added, taken) = layout.completions(n - j, left, digit);
                let rotations = if j <= short_len { j } else { n };
                total += i128::from(plane.difference([added], [taken])) * rotations as i128;
                let Some(less) = left.checked_sub(digit.into()) else { break };
                left = less;
            }
            totals[0] = total;
        });
    }
}

impl TableLayout {
    /// Returns the two cells that differ by the ways to end a block on a digit less than `digit` and add `m` more digits,
    /// all for at most `left`. In a binary table `digit` is taken to be 1.
    fn completions(&self, m: usize, left: u64, digit: u32) -> (Cell, Cell) {
        let lower = if self.binary { -1 } else { left as isize - digit as isize };
        (self.along_axes(m as isize, left as isize), self.along_axes(m as isize, lower))
    }
}
