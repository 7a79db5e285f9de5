//! Counts the strings whose word is lexicographically less than a given one.
//!
//! Read around the circle, each such string splits in one way into *blocks*. A block starts at height 0, follows the
//! given word, has a 0 where that has a 1, and goes on until it first returns to 0. So it is a whole number of units.
//! Every count is a multiple of the length of a unit, and is kept divided by that.

use super::spec::Size;
use super::word::DyckWord;
use crate::memory::{OutOfMemory, reserved, zeroed};
use crate::number::{Limbs, Number};

/// For each number of ones and of zeros, the ways to order them so that a path first reaches 0 at their end.
pub struct FirstReturns {
    cells: Vec<u64>,
    /// For each number of ones, the index that its cell for no zeros would have. A row lacks the cells that would start
    /// below 0, so this may have wrapped.
    rows: Vec<usize>,
}

impl FirstReturns {
    pub fn new(&Size { n, k, .. }: &Size, width: usize) -> Result<Self, OutOfMemory> {
        let fall = |ones: usize| ones as u64 * (n - k) as u64;
        let min_zeros = |ones: usize| fall(ones).div_ceil(k as u64) as usize;
        let mut rows = reserved(k)?;
        let mut count = 0usize;
        for ones in 0..k {
            rows.push(count.wrapping_sub(min_zeros(ones)));
            count += n - k + 1 - min_zeros(ones);
        }
        let mut cells: Vec<u64> = zeroed(count * width)?;
        cells[0] = 1;
        for ones in 0..k {
            // A path that starts at 0 has returned already, so its cell stays empty.
            for zeros in (fall(ones) / k as u64) as usize + 1..=n - k {
                let (earlier, later) = cells.split_at_mut(rows[ones].wrapping_add(zeros) * width);
                let cell = &mut later[..width];
                if zeros > min_zeros(ones) {
                    cell.set(&earlier[earlier.len() - width..]);
                }
                if ones > 0 {
                    cell.add(&earlier[rows[ones - 1].wrapping_add(zeros) * width..]);
                }
            }
        }
        Ok(Self { cells, rows })
    }

    /// Returns the blocks of some `units` that leave the `word` at the 1 with this `index` and `lead`.
    #[inline(always)]
    fn blocks(&self, word: &DyckWord, index: usize, lead: u32, units: usize, width: usize) -> &[u64] {
        let zeros_spent = word.home(index) - lead as usize - index + 1;
        let row = self.rows[units * word.size.unit_ones - index];
        &self.cells[row.wrapping_add(units * word.size.unit_zeros - zeros_spent) * width..][..width]
    }
}

/// Counts as the leads of a word become known, from the first on.
pub struct WordCounter<'a, N> {
    returns: &'a FirstReturns,
    /// The count for the known leads, with every later 1 at home.
    below: N,
    /// By their units: the blocks of the known leads, those with one more lead, and the sequences of blocks.
    blocks: &'a mut [u64],
    trial: &'a mut [u64],
    ways: &'a mut [u64],
    /// The units of the shortest block that the next lead can add. It cannot change the shorter sequences.
    shortest: usize,
}

/// Returns the number at `index` among those of this `width`.
fn at(numbers: &[u64], index: usize, width: usize) -> &[u64] {
    &numbers[index * width..][..width]
}

/// `sum += one * other`, which is faster if `other` is the smaller.
#[inline(always)]
fn add_product(sum: &mut [u64], one: &[u64], other: &[u64]) {
    let limbs = if sum.len() <= 2 { other } else { other.significant() };
    for (shift, &limb) in limbs.iter().enumerate() {
        sum[shift..].add_product(one, limb);
    }
}

/// Sets the number of block sequences with this many `units`, from the shorter ones.
#[inline(always)]
fn extend_ways(ways: &mut [u64], blocks: &[u64], units: usize, sum: &mut [u64]) {
    let width = sum.len();
    let (shorter, later) = ways.split_at_mut(units * width);
    sum.set_small(0);
    for (blocks, ways) in blocks[width..].chunks_exact(width).zip(shorter.chunks_exact(width).rev()) {
        add_product(sum, blocks, ways);
    }
    later[..width].set(sum);
}

impl<'a, N: Number> WordCounter<'a, N> {
    /// Returns the limbs of scratch that it needs.
    pub fn scratch_len(size: &Size, width: usize) -> usize {
        3 * (size.units + 1) * width
    }

    #[inline(always)]
    pub fn new(returns: &'a FirstReturns, scratch: &'a mut [u64], zero: N) -> Self {
        let (blocks, others) = scratch.split_at_mut(scratch.len() / 3);
        let (trial, ways) = others.split_at_mut(blocks.len());
        if blocks.len() > 2 * zero.len() {
            blocks.fill(0);
        }
        ways[..zero.len()].set_small(1);
        Self { returns, below: zero, blocks, trial, ways, shortest: 1 }
    }

    /// Whether a string has room for two of the blocks that the next lead adds.
    fn fits_two(&self, word: &DyckWord) -> bool {
        2 * self.shortest <= word.size.units
    }

    /// Sets `count` for the known leads and then this `lead` at `index`, which is not 0.
    #[inline(always)]
    pub fn count(&mut self, word: &DyckWord, index: usize, lead: u32, count: &mut N) {
        let width = count.len();
        let all = word.size.units;
        let added = |units| self.returns.blocks(word, index, lead, units, width);
        if !self.fits_two(word) {
            // A string with one new block is a rotation, by whole units, of that block followed by known ones.
            count.set(added(all));
            for units in self.shortest..all {
                add_product(count, added(units), at(self.ways, all - units, width));
            }
            return count.mul_add(all as u64, &self.below);
        }
        self.count_with_several_new_blocks(word, index, lead, count);
    }

    fn count_with_several_new_blocks(&mut self, word: &DyckWord, index: usize, lead: u32, count: &mut N) {
        let width = count.len();
        let all = word.size.units;
        self.trial.set(self.blocks);
        for units in self.shortest..=all {
            self.trial[units * width..][..width].add(self.returns.blocks(word, index, lead, units, width));
        }
        for units in self.shortest..all {
            extend_ways(self.ways, self.trial, units, count);
        }
        // The block that covers the first unit may start at any of its own.
        count.set_small(0);
        for units in 1..=all {
            let blocks = &mut self.trial[units * width..][..width];
            blocks.mul_small(units as u64, 0);
            add_product(count, blocks, at(self.ways, all - units, width));
        }
    }

    /// Accepts the `word`'s lead at `index`. Unless that is 0, `count` is its count. `count` is overwritten.
    #[inline(always)]
    pub fn accept(&mut self, word: &DyckWord, index: usize, count: &mut N) {
        let width = count.len();
        let lead = word.leads[index];
        if lead != 0 {
            self.below.set(count);
        }
        if self.fits_two(word) && lead != 0 {
            for units in self.shortest..=word.size.units {
                self.blocks[units * width..][..width]
                    .add(self.returns.blocks(word, index, lead, units, width));
            }
        }
        if index == self.shortest * word.size.unit_ones {
            // No later lead adds a block this short. If every element is chosen, there are no blocks at all.
            if self.fits_two(word) && word.size.unit_zeros > 0 {
                extend_ways(self.ways, self.blocks, self.shortest, count);
            }
            self.shortest += 1;
        }
    }
}
