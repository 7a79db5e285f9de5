//! The table by shortfall, for strings that are nearly all `top`.
//!
//! A string's *shortfall* is the sum of `top` less each digit. With Q_j that of the first j digits of a, a block
//! of length j falls short by Q_j + 1 to Q_j + a_j. That is at least 1, so a bound h needs only h rows.
//!
//! The blocks along a run of `top` digits all have the same range. The table is summed along both axes, so a
//! whole run takes four taps. For a = 2 2 2 1 with a `top` of 2, the blocks of lengths 1 to 3 fall short by 1 or
//! 2, and that of length 4 by 2.
//!
//! Let F(h, m) be the number of block sequences of length `m` whose shortfall is at most `h`. A cell holds the sum of F
//! over all rows and columns up to its own. The blocks of one run form a rectangle of shortfalls and lengths, so their
//! share of F(h, m) is given by the four cells at that rectangle's corners:
//!
//! ```text
//!                     length
//!                 m-4 m-3 m-2 m-1  m      The run 2 2 2 has the lengths 1 to 3 and the shortfalls 1 and 2.
//! shortfall h-3    +   .   .   -   .
//!           h-2    .   .   .   .   .      Each sign is a tap. The taps of all the runs add up to F(h, m).
//!           h-1    -   .   .   +   .      The running sums along both axes turn that into the new cell,
//!           h      .   .   .   .   *      which is marked with a star.
//! ```

use super::layout::{Axis, Region, TableLayout};
use super::storage::Table;
use super::taps::Taps;
use crate::decoder::count::method::{Cost, CountTask};
use crate::decoder::length::Measure;
use crate::decoder::necklace::digit_sum;
use crate::decoder::shape::Shape;
use crate::memory::OutOfMemory;

#[derive(Clone, Copy, Debug)]
pub struct ShortfallLayout(pub(in crate::decoder) TableLayout);

impl ShortfallLayout {
    /// For some `counts` of the strings of the `task` whose shortfall is at most `max`. The task's own budget is ignored.
    pub fn new(task: &CountTask, max: u64, counts: usize) -> Self {
        let strings = Shape::new(task.shape.n as u32, task.shape.top, max);
        let bits = task.bits.min(strings.length_bits_bound());
        let rows = Shape { budget: max.saturating_sub(1), ..task.shape };
        Self(TableLayout { counts, ..TableLayout::new(&rows, bits, Axis::Shortfall, task.isa) })
    }

    pub fn with_room(self, spare_bytes: f64) -> Self {
        Self(self.0.with_room(spare_bytes))
    }

    /// The cost of a count, in numbers of `width` limbs.
    pub fn cost(&self, width: usize) -> Cost {
        self.0.count_cost(width)
    }

    pub fn table(&self) -> Result<ShortfallTable, OutOfMemory> {
        Table::new(self.0).map(ShortfallTable)
    }
}

/// The table of the prefix last prepared.
pub struct ShortfallTable(Table);

impl ShortfallTable {
    pub fn prepare(&mut self, prefix: &[u32]) {
        self.0.set_taps(prefix[0], |layout, [_, alternating]| list_taps(layout, prefix, alternating));
    }

    /// Counts the strings below the `prefix` for each of the `terms`, which are a length and a maximum shortfall. A guess
    /// will then ask for the completions of two slacks that are a `gap` apart.
    pub fn count(&mut self, prefix: &[u32], terms: impl Iterator<Item = (usize, u64)> + Clone, gap: u64) {
        let Shape { n, top, budget } = self.0.layout.shape;
        let spent = prefix.len() as u64 * u64::from(top) - digit_sum(prefix);
        let next = n
            .checked_sub(prefix.len() + 1)
            .map(|m| cells_of_digits(m, (budget + 1).saturating_sub(spent), gap, top));
        self.0.count(next, &mut |plane, totals| {
            for (total, (n, mut slack)) in totals.iter_mut().zip(terms.clone()) {
                *total = 0;
                let mut start = 1;
                for run in runs(&prefix[..prefix.len().min(n)], top) {
                    if slack == 0 {
                        break;
                    }
                    // Each digit j adds j times a difference of two columns. Along a run, that leaves each column once.
                    let end = start + run.len();
                    let [high, low] = rows(slack, run[0], top);
                    let column = |m| i128::from(plane.difference([(high, m)], [(low, m)]));
                    *total += start as i128 * column((n - start) as isize)
                        - (end - 1) as i128 * column(n as isize - end as isize);
                    *total +=
                        plane.sum(high, n + 1 - end..n - start) - plane.sum(low, n + 1 - end..n - start);
                    start = end;
                    slack = slack.saturating_sub((top - run[0]).into());
                }
            }
        });
    }

    /// Sets `count` to that of one of the terms.
    pub fn total(&self, term: usize, count: &mut [u64]) {
        self.0.total(term, count);
    }

    /// Prepares [`Self::completions`] for this `slack`, and for one that is up to a `gap` less.
    pub fn hold(&mut self, m: usize, slack: u64, gap: u64) {
        self.0.hold(cells_of_digits(m, slack, gap, self.0.layout.shape.top));
    }

    /// Sets `count` to the ways to end a block on a digit less than `digit` and add `m` more digits, all with a
    /// shortfall of at most `slack`.
    pub fn completions(&self, m: usize, slack: u64, digit: u32, count: &mut [u64]) {
        // One length, and not all up to it, is a difference of two columns.
        let [high, low] = rows(slack, digit, self.0.layout.shape.top);
        let m = m as isize;
        self.0.difference([(high, m), (low, m - 1)], [(high, m - 1), (low, m)], count);
    }
}

fn list_taps(layout: &TableLayout, prefix: &[u32], taps: &mut Taps) {
    let rows = layout.rows as u64;
    let mut push =
        |first_row, pair: [_; 2]| pair.into_iter().for_each(|back| taps.push(layout, first_row, back));
    // The table is summed along both axes. The running sum does that along a row. To sum down the rows too, each
    // adds the differences between neighbours in the row before it.
    if rows > 1 {
        push(1, [(1, 0), (1, 1)]);
    }
    let mut shortfall = 0;
    let mut start = 1;
    for run in runs(prefix, layout.shape.top) {
        let end = start + run.len();
        shortfall += u64::from(layout.shape.top - run[0]);
        // The blocks that end in this run have the lengths start..end, and the shortfalls least..past.
        let min = shortfall + 1;
        let past = min + u64::from(run[0]);
        if min >= rows {
            break;
        }
        let [min, past] = [min, past.min(rows)].map(|row| row as usize);
        if past == layout.rows && run[0] != 0 {
            push(min, [(min, start), (min, end)]);
        } else if run[0] != 0 {
            push(min, [(min, start), (past, start)]);
            push(min, [(past, end), (min, end)]);
        }
        start = end;
    }
}

/// Returns the cells for the completions of every digit.
fn cells_of_digits(m: usize, slack: u64, gap: u64, top: u32) -> Region {
    let lowest = slack.saturating_sub(gap).saturating_sub(u64::from(top) + 1);
    Region { lengths: m.saturating_sub(1)..m + 1, budgets: lowest as usize..slack.max(1) as usize }
}

/// Returns the two rows that differ by the last digits of a block, which fall short by `top - digit + 1` to `top`.
fn rows(slack: u64, digit: u32, top: u32) -> [isize; 2] {
    [top - digit, top].map(|spent| slack.saturating_sub(spent.into()) as isize - 1)
}

/// Splits a `prefix` into runs of `top`, and single smaller digits.
fn runs(prefix: &[u32], top: u32) -> impl Iterator<Item = &[u32]> {
    prefix.chunk_by(move |&digit, &next| digit == next && digit == top)
}
