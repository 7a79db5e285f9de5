//! Counting with a table whose budget is so small that a whole row fits in registers.
//!
//! It applies to budgets under 32 and counts of up to 64 bits. There it is up to 1.7 times faster than the general
//! table, whose bands and running sums cost more than they save.
//!
//! A prefix has one block for each digit sum `t` below its own, of some length `j(t)`. For 2 0 1, those lengths are
//! 1, 1 and 3. So if `c(m, d)` is the number of block sequences of length `m` that fit the budget `d`,
//!
//! ```text
//! c(m, d) = Σ_t c(m - j(t), d - t)
//! ```

use std::hint::select_unpredictable;

use super::cells::Cells;
use super::method::{Cost, CountTask, Method, NextDigit};
use super::solve::Solver;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::small_table::{BYTES_PER_CLOCK, CLOCKS_PER_COUNT, CLOCKS_PER_ROW};
use crate::memory::OutOfMemory;
use crate::number::{Limbs, Number};
use crate::vector::{Isa, Kernel, Simd, Word};

/// The maximum number of columns, and so of blocks.
const WIDEST: usize = 32;
const HALF: usize = WIDEST / 2;
/// Each row follows as many zeros, which stand for the negative budgets.
const ROW_LEN: usize = 2 * WIDEST;
const CACHE_LINE: usize = 64;

pub struct SmallTable {
    shape: Shape,
    isa: Isa,
    /// j(t), or n + 1 where there is no block. The second half is slack.
    lengths: [u8; 2 * WIDEST],
    first_digit: u32,
    /// From `start` on, n + 1 rows of zeros for the negative lengths, and then n rows.
    cells: Cells,
    start: usize,
}

impl SmallTable {
    /// Returns the strings below the prefix last prepared that fit `budget`, which is at most the table's own.
    pub fn below_within(&self, budget: u64) -> u64 {
        debug_assert!(budget <= self.shape.budget);
        let whole = self.start + index(self.shape.n, self.shape.n, budget as usize);
        let strings = |(t, &j): (usize, &u8)| {
            self.cells.at(whole - usize::from(j) * ROW_LEN - t).wrapping_mul(j.into())
        };
        self.lengths[..=budget as usize].iter().enumerate().map(strings).fold(0, u64::wrapping_add)
    }
}

/// The task, once it is known to be small enough.
#[derive(Clone, Copy, Debug)]
pub struct SmallTableLayout(CountTask);

impl SmallTableLayout {
    fn lanes(&self) -> usize {
        (2 * self.0.shape.n + 1) * ROW_LEN + CACHE_LINE
    }
}

/// How many columns are summed.
fn columns(shape: &Shape) -> usize {
    if shape.budget < HALF as u64 { HALF } else { WIDEST }
}

impl Method for SmallTableLayout {
    type Shared = ();
    type Scratch = SmallTable;

    fn candidates(task: CountTask) -> [Option<Self>; 2] {
        let is_small = task.shape.budget < WIDEST as u64 && task.shape.n < u8::MAX.into() && task.bits <= 64;
        [is_small.then_some(Self(task)), None]
    }

    fn cost(&self, CountTask { shape, bits, .. }: &CountTask) -> Cost {
        let n = shape.n as f64;
        let budget = shape.budget as f64;
        let lane_bytes = Cells::lane_bytes(*bits);
        let row_bytes = (columns(shape) * lane_bytes) as f64;
        Cost {
            width: 1,
            shared_bytes: 0.0,
            scratch_bytes: (self.lanes() * lane_bytes) as f64,
            setup_steps: 0.0,
            worst_steps: n * (budget + 1.0).powi(2),
            typical_clocks: CLOCKS_PER_COUNT + n * (CLOCKS_PER_ROW + budget * row_bytes / BYTES_PER_CLOCK),
        }
    }

    fn shared(&self) -> Result<(), OutOfMemory> {
        Ok(())
    }

    fn scratch(&self) -> Result<SmallTable, OutOfMemory> {
        let CountTask { shape, bits, isa, .. } = self.0;
        let cells = Cells::new(Cells::lane_bytes(bits), self.lanes())?;
        let start = cells.first_aligned(CACHE_LINE);
        Ok(SmallTable { shape, isa, lengths: [0; 2 * WIDEST], first_digit: 0, cells, start })
    }

    fn prepare(
        SmallTable { shape, isa, lengths, first_digit, cells, start }: &mut SmallTable,
        prefix: &[u32],
    ) {
        debug_assert!(prefix.len() <= shape.n && prefix[0] as usize <= WIDEST);
        debug_assert!(shape.n < u8::MAX.into() && index(shape.n, 0, 0) <= u16::MAX.into());
        *first_digit = prefix[0];
        // Each digit claims every later block, until the next digit overwrites it.
        let mut blocks = 0;
        for (&digit, j) in prefix.iter().zip(1..) {
            lengths[blocks..][..WIDEST].fill(j);
            blocks = add_blocks(shape, blocks, digit);
        }
        lengths[blocks..][..WIDEST].fill(shape.n as u8 + 1);
        match cells {
            Cells::U32(cells) => isa.run(SmallRows { shape, prefix, lengths, cells: &mut cells[*start..] }),
            Cells::U64(cells) => isa.run(SmallRows { shape, prefix, lengths, cells: &mut cells[*start..] }),
        }
    }

    fn below<N: Number>(_: &(), table: &mut SmallTable, _: &[u32], count: &mut N, _: &mut [N; 2]) {
        count.set_small(table.below_within(table.shape.budget));
    }

    #[inline(always)]
    fn take_digit<N: Number>(
        _: &(),
        table: &mut SmallTable,
        next: NextDigit,
        rest: &mut N,
        _: &mut Solver<N>,
        _: &mut [N; 2],
    ) -> u32 {
        let whole = table.start + index(table.shape.n, next.after, next.left as usize);
        let mut digit = 0;
        let mut completions = 0;
        let mut taken = 0;
        // The first digit bounds the others, and a loop whose length stays the same is predicted.
        for smaller in 0..table.first_digit {
            completions += table.cells.at(whole - smaller as usize);
            let fits = (smaller < next.top) & (completions <= rest[0]);
            (digit, taken) = select_unpredictable(fits, (smaller + 1, completions), (digit, taken));
        }
        rest[0] -= taken;
        digit
    }

    fn completions<N: Number>(
        _: &(),
        table: &mut SmallTable,
        next: NextDigit,
        count: &mut N,
        _: &mut [N; 2],
    ) {
        let whole = table.start + index(table.shape.n, next.after, next.left as usize);
        count.set_small(
            (0..next.top).map(|smaller| table.cells.at(whole - smaller as usize)).fold(0, u64::wrapping_add),
        );
    }
}

/// How many blocks fit the budget, after one more digit.
fn add_blocks(shape: &Shape, blocks: usize, digit: u32) -> usize {
    (blocks + digit as usize).min(shape.budget as usize + 1)
}

/// Where c(m, d) lies, counting from a table's `start`.
fn index(n: usize, m: usize, d: usize) -> usize {
    (n + 1 + m) * ROW_LEN + WIDEST + d
}

struct SmallRows<'a, L> {
    shape: &'a Shape,
    prefix: &'a [u32],
    lengths: &'a [u8; 2 * WIDEST],
    cells: &'a mut [L],
}

impl<L: Word> Kernel for SmallRows<'_, L> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self) {
        if columns(self.shape) == HALF { self.fill::<HALF>() } else { self.fill::<WIDEST>() }
    }
}

impl<L: Word> SmallRows<'_, L> {
    #[inline(always)]
    fn fill<const COLUMNS: usize>(self) {
        /// Blocks join in groups, because a loop whose length seldom changes is seldom mispredicted.
        const GROUP: usize = 4;
        let Self { shape, prefix, lengths, cells } = self;
        let row = index(shape.n, 0, 0);
        // Where the row that block t adds to a new one starts: j(t) rows up, and t columns back.
        let mut sources = [0; COLUMNS];
        for t in 0..COLUMNS {
            sources[t] = (row - t) as u16 - u16::from(lengths[t]) * ROW_LEN as u16;
        }
        cells[row..][..COLUMNS].fill(L::ONE);
        let mut blocks = 0;
        for m in 1..shape.n {
            blocks = add_blocks(shape, blocks, prefix.get(m - 1).copied().unwrap_or(0));
            let cells = &mut cells[m * ROW_LEN..][..row + COLUMNS];
            let mut sums = [L::default(); COLUMNS];
            // The latest row is read last, to give its stores time to complete.
            for group in sources.as_chunks::<GROUP>().0[..blocks.div_ceil(GROUP)].iter().rev() {
                for &source in group.iter().rev() {
                    let source = &cells[usize::from(source)..usize::from(source) + COLUMNS];
                    for d in 0..COLUMNS {
                        sums[d] = sums[d].plus(source[d]);
                    }
                }
            }
            cells[row..].copy_from_slice(&sums);
        }
    }
}
