//! The table for short rows and counts of up to 64 bits, with no band, no planes and few branches.
//!
//! It has the cells C(m, d) of [`super::table`], and is about 2 times faster than that on budgets of up to 80. Every
//! row has the same taps, so its loops are predicted. A prefix gets whichever of two recurrences costs less.
//!
//! - *By digits*, every digit but the last has a single tap, even a 0, and a row ends with a running sum.
//! - *By blocks*, a row is only the sum of one tap for each block. There is a block for each digit sum t below that of
//!   the prefix, of some length j(t). For 2 0 1, those lengths are 1, 1 and 3. Then C(m, d) = Σ_t C(m - j(t), d - t).

use super::cells::{Cells, short_len};
use super::method::{Cost, CountTask, Method, NextDigit};
use super::solve::Solver;
use crate::decoder::necklace::digit_sum;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::small_table::*;
use crate::memory::OutOfMemory;
use crate::number::{Limbs, Number};
use crate::unroll::with_constant;
use crate::vector::{Chunk, Kernel, Simd, Word};

/// The maximum number of columns, and so of blocks.
const WIDEST: usize = 128;
/// The longest window. A prefix has taps for up to half of it.
const LONGEST: usize = 2 * WIDEST;
/// The most vectors that are summed at once.
const CHUNK_VECTORS: usize = 5;
const CACHE_LINE: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct SmallTableLayout {
    task: CountTask,
    /// A row is some chunks of this many vectors. It follows as many zeros, which stand for the negative budgets.
    vectors: usize,
    columns: usize,
}

pub struct SmallTable {
    layout: SmallTableLayout,
    /// From `start` on, a row for each length and then a spare one.
    cells: Cells,
    start: usize,
    /// How many rows hold the cells of the prefix last prepared.
    filled: usize,
    first_digit: u32,
    short_len: usize,
    taps: Taps,
}

struct Taps {
    is_by_blocks: bool,
    count: usize,
    /// How many lanes back each reads.
    backs: [u32; WIDEST + 8],
}

impl SmallTableLayout {
    fn new(task: CountTask) -> Self {
        let lanes = task.isa.lanes(Cells::lane_bytes(task.bits));
        let needed = (task.shape.budget as usize + 1).div_ceil(lanes);
        let chunks = needed.div_ceil(CHUNK_VECTORS);
        let vectors = needed.div_ceil(chunks);
        Self { task, vectors, columns: chunks * vectors * lanes }
    }

    /// Where C(m, d) lies, counting from a table's `start`.
    fn index(&self, m: usize, d: usize) -> usize {
        (2 * m + 1) * self.columns + d
    }

    fn lanes(&self) -> usize {
        self.index(self.task.shape.n, self.columns) + CACHE_LINE
    }

    /// Returns the clock cycles of a row, by digits and by blocks.
    fn row_clocks(&self, digits: usize, blocks: usize) -> [usize; 2] {
        let lines = (self.columns * Cells::lane_bytes(self.task.bits)).div_ceil(CACHE_LINE);
        [(digits + TAPS_PER_RUNNING_SUM) * lines + CLOCKS_TO_WAIT_FOR_A_SUM, blocks * lines]
    }
}

impl SmallTable {
    /// Returns the strings below the `prefix` last counted that fit `budget`, which is at most the table's own.
    pub fn below_within(&self, prefix: &[u32], budget: u64) -> u64 {
        let Shape { n, .. } = self.layout.task.shape;
        debug_assert!(budget <= self.layout.task.shape.budget && self.filled == n);
        let mut left = budget as isize;
        let mut total = 0u64;
        for (j, &digit) in (1..).zip(prefix) {
            let rotations = if j <= self.short_len { j } else { n };
            // Each budget below 0 reads a zero.
            let at = |left: isize| {
                self.cells.at((self.start + self.layout.index(n - j, 0)).wrapping_add_signed(left.max(-1)))
            };
            total = total.wrapping_add(
                at(left).wrapping_sub(at(left - digit as isize)).wrapping_mul(rotations as u64),
            );
            left -= digit as isize;
        }
        self.cells.cut(total)
    }

    fn fill(&mut self, rows: usize) {
        if self.filled < rows {
            let Self { layout, cells, start, taps, .. } = self;
            match cells {
                Cells::U32(cells) => {
                    layout.task.isa.run(Rows { layout, taps, rows, cells: &mut cells[*start..] })
                }
                Cells::U64(cells) => {
                    layout.task.isa.run(Rows { layout, taps, rows, cells: &mut cells[*start..] })
                }
            }
            self.filled = rows;
        }
    }

    /// Returns where the cell of the `next` digit lies.
    fn cell_of(&mut self, next: NextDigit) -> usize {
        self.fill(next.after + 1);
        self.start + self.layout.index(next.after, next.left as usize)
    }
}

impl Method for SmallTableLayout {
    type Shared = ();
    type Scratch = SmallTable;

    fn candidates(task: CountTask) -> [Option<Self>; 2] {
        let is_small = task.shape.budget < WIDEST as u64 && task.shape.n <= LONGEST && task.bits <= 64;
        [is_small.then(|| Self::new(task)), None]
    }

    fn cost(&self, CountTask { shape, bits, has_min_sum, .. }: &CountTask) -> Cost {
        let n = shape.n as f64;
        let budget = shape.budget as f64;
        // The taps end once they have spent half of the budget, and the first digits of a necklace are large.
        let [by_digits, by_blocks] = self.row_clocks(shape.n * 2 / 5, shape.budget as usize / 2 + 2);
        let clocks = CLOCKS_PER_COUNT + n * MIN_CLOCKS_PER_ROW.max(by_digits.min(by_blocks) as f64);
        Cost {
            width: 1,
            shared_bytes: 0.0,
            scratch_bytes: (self.lanes() * Cells::lane_bytes(*bits)) as f64,
            setup_steps: 0.0,
            worst_steps: n * (budget + 1.0).powi(2),
            typical_clocks: if *has_min_sum { clocks / 2.0 } else { clocks },
        }
    }

    fn shared(&self) -> Result<(), OutOfMemory> {
        Ok(())
    }

    fn scratch(&self) -> Result<SmallTable, OutOfMemory> {
        let cells = Cells::new(Cells::lane_bytes(self.task.bits), self.lanes())?;
        let start = cells.first_aligned(CACHE_LINE);
        let taps = Taps { is_by_blocks: false, count: 0, backs: [0; _] };
        Ok(SmallTable { layout: *self, cells, start, filled: 0, first_digit: 0, short_len: 0, taps })
    }

    fn prepare(table: &mut SmallTable, prefix: &[u32]) {
        let SmallTable { layout, taps, .. } = table;
        let budgets = layout.task.shape.budget as usize + 1;
        let digits = &prefix[..short_len(&layout.task.shape, prefix)];
        let blocks = budgets.min(digit_sum(digits) as usize);
        let [by_digits, by_blocks] = layout.row_clocks(digits.len(), blocks);
        taps.is_by_blocks = by_blocks <= by_digits;
        taps.count = if taps.is_by_blocks { blocks } else { digits.len() };
        let mut spent = 0;
        for (j, &digit) in (1..).zip(digits) {
            let rows_back = 2 * j * layout.columns;
            let next = budgets.min(spent + digit as usize);
            if taps.is_by_blocks {
                // Each digit claims eight blocks at a time, until the next digit overwrites them.
                for first in (spent..next.max(spent + 1)).step_by(8) {
                    let backs = std::array::from_fn::<_, 8, _>(|block| (rows_back + first + block) as u32);
                    taps.backs[first..][..8].copy_from_slice(&backs);
                }
            } else {
                taps.backs[j - 1] = (rows_back + next) as u32;
            }
            spent = next;
        }
        table.filled = 0;
        table.first_digit = prefix[0];
        table.short_len = digits.len();
    }

    fn below<N: Number>(_: &(), table: &mut SmallTable, prefix: &[u32], count: &mut N, _: &mut [N; 2]) {
        let Shape { n, budget, .. } = table.layout.task.shape;
        table.fill(n);
        count.set_small(table.below_within(prefix, budget));
    }

    fn take_digit<N: Number>(
        _: &(),
        table: &mut SmallTable,
        next: NextDigit,
        rest: &mut N,
        _: &mut Solver<N>,
        _: &mut [N; 2],
    ) -> u32 {
        let cell = table.cell_of(next);
        // The first digit bounds the others, and a loop whose length stays the same is predicted.
        let cells = cell - table.first_digit as usize..cell + 1;
        match &table.cells {
            Cells::U32(all) => take_digit(&all[cells], next.top, &mut rest[0]),
            Cells::U64(all) => take_digit(&all[cells], next.top, &mut rest[0]),
        }
    }

    fn completions<N: Number>(
        _: &(),
        table: &mut SmallTable,
        next: NextDigit,
        count: &mut N,
        _: &mut [N; 2],
    ) {
        let cell = table.cell_of(next);
        let difference = table.cells.at(cell).wrapping_sub(table.cells.at(cell - next.top as usize));
        count.set_small(table.cells.cut(difference));
    }
}

/// The completions of a digit x are the last of the `cells`, less the one that is x before it.
fn take_digit<W: Word>(cells: &[W], top: u32, rest: &mut u64) -> u32 {
    let (&whole, lower) = cells.split_last().expect("there is a first digit");
    let completions = |cell: &W| -> u64 { whole.minus(*cell).into() };
    let digit = lower.iter().filter(|cell| completions(cell) <= *rest).count().min(top as usize);
    *rest -= completions(&cells[lower.len() - digit]);
    digit as u32
}

struct Rows<'a, W> {
    layout: &'a SmallTableLayout,
    taps: &'a Taps,
    rows: usize,
    cells: &'a mut [W],
}

impl<W: Word> Kernel for Rows<'_, W> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self) {
        // The first row is the same for every prefix.
        let SmallTableLayout { task, columns, .. } = *self.layout;
        if self.cells[columns] != W::ONE {
            self.cells[columns..2 * columns].iter_mut().zip(1..).for_each(|(cell, d)| *cell = W::from(d));
        }
        if !self.taps.is_by_blocks {
            self.cells.copy_within(columns..2 * columns, self.layout.index(task.shape.n, 0));
        }
        with_constant!(VECTORS = self.layout.vectors, one of [1 2 3 4 5], self.fill::<S, VECTORS>());
    }
}

impl<W: Word> Rows<'_, W> {
    #[inline(always)]
    fn fill<S: Simd, const VECTORS: usize>(self) {
        let Self { layout, taps, rows, cells } = self;
        let columns = layout.columns;
        let (cells, spare) = cells.split_at_mut(layout.index(layout.task.shape.n, 0));
        // By digits, the spare row holds the last row plus the sum of its single taps.
        let spare = &mut spare[..columns];
        let (&last, others) = taps.backs[..taps.count].split_last().expect("the first digit is not 0");
        for m in 1..rows {
            let mut here = layout.index(m, 0);
            let mut total = S::all(W::default());
            for spare in spare.chunks_exact_mut(VECTORS * S::lanes::<W>()) {
                // A tap from before the first row reads the zeros that come before that.
                let last = Chunk::<S, W, VECTORS>::load(cells, here, last as usize);
                // The latest row is read last, to give its stores time to complete.
                let mut singles = Chunk::zeros();
                for &back in others.iter().rev() {
                    singles = singles.plus(&Chunk::load(cells, here, back as usize));
                }
                if taps.is_by_blocks {
                    singles.plus(&last).store(cells, here);
                } else {
                    let row = Chunk::load(spare, 0, 0).minus(&last).minus(&singles).running_sum(&mut total);
                    row.store(cells, here);
                    row.plus(&singles).store(spare, 0);
                }
                here += spare.len();
            }
        }
    }
}
