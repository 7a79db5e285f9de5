//! The block table for a budget so small that a whole row fits in registers.
//!
//! There, bands and running sums cost more than they save. A prefix has one block for each digit sum
//! t below its own, of some length j(t). So with c(m, d) the block sequences of length m that fit d,
//!
//! ```text
//! c(m, d) = Σ_t c(m - j(t), d - t)
//! ```

use std::hint::select_unpredictable;

use super::cells::Cells;
use crate::decoder::Shape;
use crate::memory::OutOfMemory;
use crate::vector::{Isa, Kernel, Lane};

/// The most columns, and so the most blocks.
const WIDEST: usize = 32;
const HALF: usize = WIDEST / 2;
/// Each row follows as many zeros, which stand for the negative budgets.
const STRIDE: usize = 2 * WIDEST;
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
    pub fn suits(shape: &Shape, bits: usize) -> bool {
        shape.budget < WIDEST as u64 && shape.n < u8::MAX.into() && bits <= 64
    }

    /// How many columns are summed.
    pub fn columns(shape: &Shape) -> usize {
        if shape.budget < HALF as u64 { HALF } else { WIDEST }
    }

    fn lanes(shape: &Shape) -> usize {
        (2 * shape.n + 1) * STRIDE + CACHE_LINE
    }

    pub fn bytes(shape: &Shape, bits: usize) -> f64 {
        (Self::lanes(shape) * Cells::lane_bytes(bits)) as f64
    }

    pub fn new(shape: Shape, bits: usize, isa: Isa) -> Result<Self, OutOfMemory> {
        let cells = Cells::new(Cells::lane_bytes(bits), Self::lanes(&shape))?;
        let start = cells.first_aligned(CACHE_LINE);
        Ok(Self { shape, isa, lengths: [0; 2 * WIDEST], first_digit: 0, cells, start })
    }

    pub fn prepare(&mut self, prefix: &[u32]) {
        let Self { shape, isa, lengths, first_digit, cells, start } = self;
        *first_digit = prefix[0];
        // Each digit claims every later block, until the next digit overwrites it.
        let mut blocks = 0;
        for (&digit, j) in prefix.iter().zip(1..) {
            lengths[blocks..][..WIDEST].fill(j);
            blocks = add_blocks(shape, blocks, digit);
        }
        lengths[blocks..][..WIDEST].fill(shape.n as u8 + 1);
        match cells {
            Cells::U32(cells) => isa.run(Rows { shape, prefix, lengths, cells: &mut cells[*start..] }),
            Cells::U64(cells) => isa.run(Rows { shape, prefix, lengths, cells: &mut cells[*start..] }),
        }
    }

    /// The number of strings below the prefix last prepared.
    pub fn below(&self) -> u64 {
        let (n, budget) = (self.shape.n, self.shape.budget as usize);
        let whole = self.start + index(n, n, budget);
        let strings =
            |(t, &j): (usize, &u8)| self.cells.at(whole - usize::from(j) * STRIDE - t) * u64::from(j);
        self.lengths[..budget + 1].iter().enumerate().map(strings).sum()
    }

    /// See [`super::Count::take_digit`].
    #[inline(always)]
    pub fn take_digit(&self, m: usize, left: u64, top: u32, rest: &mut u64) -> u32 {
        let whole = self.start + index(self.shape.n, m, left as usize);
        let (mut digit, mut endings, mut taken) = (0, 0, 0);
        // The first digit bounds the others, and a loop whose length stays the same is predicted.
        for smaller in 0..self.first_digit {
            endings += self.cells.at(whole - smaller as usize);
            let fits = (smaller < top) & (endings <= *rest);
            (digit, taken) = select_unpredictable(fits, (smaller + 1, endings), (digit, taken));
        }
        *rest -= taken;
        digit
    }
}

/// How many blocks fit the budget, after one more digit.
#[inline(always)]
fn add_blocks(shape: &Shape, blocks: usize, digit: u32) -> usize {
    (blocks + digit as usize).min(shape.budget as usize + 1)
}

#[inline(always)]
fn index(n: usize, m: usize, d: usize) -> usize {
    (n + 1 + m) * STRIDE + WIDEST + d
}

struct Rows<'a, L> {
    shape: &'a Shape,
    prefix: &'a [u32],
    lengths: &'a [u8; 2 * WIDEST],
    cells: &'a mut [L],
}

impl<L: Lane> Kernel for Rows<'_, L> {
    #[inline(always)]
    fn run<const VECTOR_BYTES: usize>(self) {
        if SmallTable::columns(self.shape) == HALF { self.fill::<HALF>() } else { self.fill::<WIDEST>() }
    }
}

impl<L: Lane> Rows<'_, L> {
    #[inline(always)]
    fn fill<const COLUMNS: usize>(self) {
        /// Blocks join in groups, because a loop whose length seldom changes is seldom mispredicted.
        const GROUP: usize = 4;
        let Self { shape, prefix, lengths, cells } = self;
        let row = index(shape.n, 0, 0);
        let mut sources = [0; COLUMNS];
        for t in 0..COLUMNS {
            sources[t] = (row - t) as u16 - u16::from(lengths[t]) * STRIDE as u16;
        }
        cells[row..][..COLUMNS].fill(L::ONE);
        let mut blocks = 0;
        for m in 1..shape.n {
            blocks = add_blocks(shape, blocks, prefix.get(m - 1).copied().unwrap_or(0));
            let cells = &mut cells[m * STRIDE..][..row + COLUMNS];
            let mut sums = [L::default(); COLUMNS];
            // The latest row comes last, to give its stores time to land.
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
