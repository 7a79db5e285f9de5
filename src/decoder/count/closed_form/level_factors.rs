//! The factors that [`super::levels`] reads: a row for each number of parts and length left, with a value for each
//! budget left.
//!
//! They come from additions alone, so they need fewer extra bits than those of [`super::factors`]. If memory allows, the
//! part 1 is *folded* in. There is then a row for each first digit too, whose values already add up the terms with every
//! further number of ones. That leaves a quarter of the terms, and makes a rank 2 to 3 times faster.

use std::ops::Range;

use super::terms::binomial;
use crate::decoder::count::method::CountTask;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::levels::MAX_FACTOR_LIMBS;
use crate::memory::{OutOfMemory, zeroed};
use crate::number::Limbs;

#[derive(Clone, Copy)]
pub struct LevelLayout {
    pub shape: Shape,
    pub width: usize,
    pub is_folded: bool,
}

impl LevelLayout {
    /// A factor has one limb, or else the `width` of a count. None if it needs more, or if there are too many.
    pub fn new(&CountTask { shape, bits, .. }: &CountTask, width: usize) -> Option<Self> {
        let width = [1, width].into_iter().find(|width| bits + shift(shape.n) as usize <= 64 * width)?;
        let plain = Self { shape, width, is_folded: false };
        let folded = Self { is_folded: true, ..plain };
        let fits = |layout: &Self| layout.limbs() <= MAX_FACTOR_LIMBS;
        if !(1..MAX_FACTOR_LIMBS as u64).contains(&shape.budget) || !fits(&plain) {
            return None;
        }
        Some(if width == 1 && shape.n > 1 && fits(&folded) { folded } else { plain })
    }

    /// The most limbs that are held while the factors are made.
    pub fn limbs(&self) -> f64 {
        let folded = if self.is_folded { self.folded_rows_before(self.shape.n / 2 + 1) } else { 0 };
        let rows = (self.shape.n + 1).pow(2) + folded;
        (rows as f64 * (self.shape.budget as f64 + 1.0) + 1.0) * self.width as f64
    }

    /// Where the values of a term start, for the first digit 1.
    pub fn row(&self, parts: usize, length: usize) -> usize {
        if !self.is_folded {
            return plain_row(&self.shape, parts, length);
        }
        let shorter = length - self.folded_lengths(parts).start;
        (self.folded_rows_before(parts) + shorter * self.first_digits(parts)) * self.first_digit_stride()
    }

    /// How much further they start for each larger first digit.
    pub fn first_digit_stride(&self) -> usize {
        if self.is_folded { self.shape.budget as usize + 1 } else { 0 }
    }

    /// The lengths that so many `parts` can leave, if none is 1.
    fn folded_lengths(&self, parts: usize) -> Range<usize> {
        let n = self.shape.n;
        if parts == 0 { n..n + 1 } else { 0..n + 1 - 2 * parts }
    }

    /// How many first digits leave room for so many `parts`.
    fn first_digits(&self, parts: usize) -> usize {
        let top = self.shape.top as usize;
        top.min((self.shape.budget as usize).checked_div(parts).unwrap_or(top))
    }

    fn folded_rows_before(&self, parts: usize) -> usize {
        (0..parts).map(|fewer| self.folded_lengths(fewer).len() * self.first_digits(fewer)).sum()
    }

    /// Returns the factors times 2^shift. The last is 0.
    pub fn factors(&self) -> Result<Vec<u64>, OutOfMemory> {
        let plain = plain_factors(&self.shape, self.width)?;
        if !self.is_folded {
            return Ok(plain);
        }
        let budgets = self.first_digit_stride();
        let mut folded: Vec<u64> = zeroed(self.limbs() as usize - plain.len())?;
        for parts in 0..=self.shape.n / 2 {
            for length in self.folded_lengths(parts) {
                let rows = folded[self.row(parts, length)..].chunks_exact_mut(budgets);
                for (first, row) in (1..=self.first_digits(parts)).zip(rows) {
                    // The parts take at least the first digit each, so no more budget than this is ever left.
                    let row = &mut row[..budgets - parts * first];
                    for ones in 0..=length.min((row.len() - 1) / first) {
                        let factors = &plain[plain_row(&self.shape, parts + ones, length - ones)..];
                        add_multiples(&mut row[ones * first..], factors, binomial(parts + ones, ones));
                    }
                }
            }
        }
        Ok(folded)
    }
}

fn add_multiples(sums: &mut [u64], values: &[u64], times: u64) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum = sum.wrapping_add(value.wrapping_mul(times));
    }
}

/// A factor is n/m times an integer, so this many more bits make every one whole.
pub fn shift(n: usize) -> u32 {
    n.ilog2() - n.trailing_zeros()
}

fn plain_row(shape: &Shape, parts: usize, length: usize) -> usize {
    (parts * (shape.n + 1) + length) * (shape.budget as usize + 1)
}

fn plain_factors(shape: &Shape, width: usize) -> Result<Vec<u64>, OutOfMemory> {
    let n = shape.n;
    let budget = shape.budget as usize;
    let at = |parts, length, left| (plain_row(shape, parts, length) + left) * width;
    let mut factors: Vec<u64> = zeroed(at(n + 1, 0, 0))?;

    // Level m is 1/(1-y) times the m-th power of (1-z)/(1-y-z).
    (0..=budget).for_each(|left| factors[at(0, 0, left)] = 1);
    for (parts, length) in (1..=n).flat_map(|parts| (0..=n + 1 - parts).map(move |length| (parts, length))) {
        for left in 0..=budget {
            let (earlier, factor) = factors.split_at_mut(at(parts, length, left));
            let factor = &mut factor[..width];
            factor.set(&earlier[at(parts - 1, length, left)..]);
            if left > 0 {
                factor.add(&earlier[at(parts, length, left - 1)..]);
            }
            if length > 0 {
                factor.add(&earlier[at(parts, length - 1, left)..]);
                factor.sub(&earlier[at(parts - 1, length - 1, left)..]);
            }
        }
    }

    // The term with no parts is that of 1/(1-y-z), which is level 1 times (1-y)/(1-z).
    let (level_0, levels) = factors.split_at_mut(at(1, 0, 0));
    let all_strings = &mut level_0[at(0, n, budget)..];
    for length in 0..=n {
        all_strings.add(&levels[at(0, length, budget)..]);
        all_strings.sub(&levels[at(0, length, budget - 1)..]);
    }
    all_strings.mul_small(1 << shift(n), 0);
    for (parts, level) in (1..=n).zip(levels.chunks_exact_mut(at(1, 0, 0))) {
        let twos = parts.trailing_zeros();
        for factor in level[..at(0, n + 1 - parts, 0)].chunks_exact_mut(width) {
            factor.mul_small((n << shift(n) >> twos) as u64, 0);
            factor.wrapping_div_odd((parts >> twos) as u64);
            if parts % 2 == 1 {
                factor.negate();
            }
        }
    }
    Ok(factors)
}
