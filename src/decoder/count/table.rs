//! Counting with a table over length and budget.
//!
//! C[m][d] is the number of block sequences of length m, summed twice along d. With P_j the sum of
//! the first j digits,
//!
//! ```text
//! C[m][d] - C[m][d-1] = Σ_j ( C[m-j][d - P_{j-1}] - C[m-j][d - P_j] )
//! ```
//!
//! so a row is the running sum of shifted earlier rows, two for each non-zero digit. Only
//! differences within a row are ever used, so the running sum may start wherever the band does.

use crate::decoder::Shape;
use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::Limbs;
use crate::vector::{CHUNK_VECTORS, Isa, Kernel, Lane, Planes, Tap, sum_taps};

/// Which way the rows, and so the vectors, run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// A row for each length.
    Budget,
    /// A row for each budget, for long windows with small budgets. Exchanging C[m][d-1] and
    /// C[m-1][d] across the equals sign gives a recurrence of the same form.
    Length,
}

/// Where the cells of a table lie.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    shape: Shape,
    isa: Isa,
    axis: Axis,
    pub planes: Planes,
    pub lane_bytes: usize,
    pub rows: usize,
    pub columns: usize,
    /// The lanes of zeros before each row, and of slack after it.
    margin: usize,
    /// With digits of 0 and 1 alone, each difference is one cell of the table summed only once. That
    /// table is kept instead: it needs half the taps and no running sums.
    pub binary: bool,
}

impl Layout {
    /// For counts of up to `bits` bits.
    pub fn new(shape: &Shape, bits: usize, axis: Axis, isa: Isa) -> Self {
        let budgets = usize::try_from(shape.budget + 1).unwrap_or(usize::MAX);
        let (rows, columns) = match axis {
            Axis::Budget => (shape.n, budgets),
            Axis::Length => (budgets, shape.n),
        };
        let lane_bytes = if bits <= 32 { 4 } else { 8 };
        Self {
            shape: *shape,
            isa,
            axis,
            planes: Planes::new(bits, rows.min(columns) as u64),
            lane_bytes,
            rows,
            columns,
            margin: CHUNK_VECTORS * isa.vector_bytes() / lane_bytes,
            binary: shape.top == 1 && axis == Axis::Budget,
        }
    }

    pub fn bytes(&self) -> f64 {
        let stride = self.columns as f64 * self.planes.count as f64 + 2.0 * self.margin as f64;
        self.rows as f64 * stride * self.lane_bytes as f64 + bytes_of::<Tap>(self.most_taps())
    }

    pub fn most_taps(&self) -> usize {
        2 * (self.rows.min(self.columns) + 1)
    }

    fn stride(&self) -> usize {
        self.columns * self.planes.count + 2 * self.margin
    }

    /// The step back by `m` in length and `d` in budget.
    #[inline(always)]
    fn tap(&self, m: usize, d: u64) -> Tap {
        let (rows, columns) = match self.axis {
            Axis::Budget => (m, d as usize),
            Axis::Length => (d as usize, m),
        };
        let shift = columns * self.planes.count;
        Tap { rows, shift, back: rows * self.stride() + shift }
    }

    #[inline(always)]
    fn index(&self, m: usize, d: u64) -> usize {
        self.margin + self.tap(m, d).back
    }

    /// The first column of `row` that is ever read, and the last before its sums level off.
    #[inline(always)]
    fn band(&self, row: usize, first_digit: u32) -> (usize, usize) {
        let last = self.columns - 1;
        if self.axis == Axis::Length {
            return (0, last);
        }
        // No digit costs more than the first, before this row's strings or within them.
        let low = last.saturating_sub((self.rows - row) * first_digit as usize);
        let level = low.max(row * first_digit as usize);
        let saves_a_chunk = last.saturating_sub(level) * self.planes.count > self.margin;
        (low, if saves_a_chunk { level } else { last })
    }
}

/// The table of the prefix last prepared.
pub struct Table {
    layout: Layout,
    taps: Vec<Tap>,
    cells: Cells,
}

enum Cells {
    Narrow(Vec<u32>),
    Wide(Vec<u64>),
}

impl Table {
    pub fn new(layout: &Layout) -> Result<Self, OutOfMemory> {
        let lanes = layout.rows * layout.stride();
        let cells = match layout.lane_bytes {
            4 => Cells::Narrow(zeroed(lanes)?),
            _ => Cells::Wide(zeroed(lanes)?),
        };
        Ok(Self { layout: *layout, taps: zeroed(layout.most_taps())?, cells })
    }

    pub fn prepare(&mut self, prefix: &[u32]) {
        let tap_count = self.list_taps(prefix);
        let (layout, taps, first_digit) = (&self.layout, &self.taps[..tap_count], prefix[0]);
        match &mut self.cells {
            Cells::Narrow(cells) => layout.isa.run(Fill { layout, taps, first_digit, cells }),
            Cells::Wide(cells) => layout.isa.run(Fill { layout, taps, first_digit, cells }),
        }
    }

    fn list_taps(&mut self, prefix: &[u32]) -> usize {
        let layout = &self.layout;
        let taps_per_block = if layout.binary { 1 } else { 2 };
        let (mut count, mut spent) = (0, 0);
        for (j, &digit) in (1..layout.shape.n).zip(prefix) {
            // A zero digit ends no block. Its taps are overwritten, which is cheaper than a branch.
            self.taps[count] = layout.tap(j, spent);
            spent += u64::from(digit);
            self.taps[count + 1] = layout.tap(j, spent);
            count += taps_per_block * usize::from(digit != 0);
            if spent > layout.shape.budget {
                break;
            }
        }
        if layout.axis == Axis::Length {
            self.taps[0] = layout.tap(0, 1);
            count = count.max(1);
        }
        count
    }

    /// Sets `count` to the ways to end a block on a digit less than `digit` and add `m` more digits,
    /// all for at most `left`.
    #[inline(always)]
    pub fn endings(&self, m: usize, left: u64, digit: u32, count: &mut [u64]) {
        let layout = &self.layout;
        let plus = layout.index(m, left);
        let lower = left.checked_sub(digit.into()).filter(|_| !layout.binary);
        let minus = lower.map(|lower| layout.index(m, lower));
        match &self.cells {
            Cells::Narrow(cells) => {
                layout.planes.difference(&cells[plus..], minus.map(|at| &cells[at..]), count)
            }
            Cells::Wide(cells) => {
                layout.planes.difference(&cells[plus..], minus.map(|at| &cells[at..]), count)
            }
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

struct Fill<'a, L> {
    layout: &'a Layout,
    taps: &'a [Tap],
    first_digit: u32,
    cells: &'a mut [L],
}

impl<L: Lane> Kernel for Fill<'_, L> {
    #[inline(always)]
    fn run<const VECTOR_BYTES: usize>(self) {
        let Self { layout, taps, first_digit, cells } = self;
        let planes = layout.planes.count;
        let one = L::truncate(1);
        let mut active = 0;
        for index in 0..layout.rows {
            while taps.get(active).is_some_and(|tap| tap.rows <= index) {
                active += 1;
            }
            let (earlier, row) = cells.split_at_mut(layout.margin + index * layout.stride());
            let (low, level) = layout.band(index, first_digit);
            let (start, summed, end) = (low * planes, (level + 1) * planes, layout.columns * planes);
            sum_taps::<L, VECTOR_BYTES>(earlier, row, start..summed, &taps[..active], !layout.binary);

            // The empty sequence has length 0 and fits every budget.
            if layout.axis == Axis::Length {
                row[0] = row[0].plus(one);
            } else if index == 0 {
                row[start..summed].iter_mut().step_by(planes).for_each(|lane| *lane = one);
            }
            let mut filled = summed;
            while filled < end {
                let len = (filled - level * planes).min(end - filled);
                row.copy_within(level * planes..level * planes + len, filled);
                filled += len;
            }
            layout.planes.settle(&mut row[start..end], !layout.binary);
        }
    }
}
