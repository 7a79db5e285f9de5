//! The factors that [`super::levels`] reads: a row for each number of parts and length left, with a value for each
//! budget left.
//!
//! They come from additions alone, so they need fewer extra bits than those of [`super::factors`]. If memory allows, the
//! part 1 is *folded* in. There is then a row for each first digit too, whose values already add up the terms with every
//! further number of ones. That leaves a quarter of the terms, and makes a rank 2 to 3 times faster.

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
        let rows = (self.shape.n + 1).pow(2) + self.folded_rows().map(|(_, _, firsts)| firsts).sum::<usize>();
        (rows as f64 * (self.shape.budget as f64 + 1.0) + 1.0) * self.width as f64
    }

    /// Where the values of a term start, for the first digit 1.
    pub fn row(&self, parts: usize, length: usize) -> usize {
        if !self.is_folded {
            return plain_row(&self.shape, parts, length);
        }
        let earlier = self.folded_rows().take_while(|&(other, left, _)| (other, left) != (parts, length));
        earlier.map(|(_, _, firsts)| firsts * self.first_digit_stride()).sum()
    }

    /// How much further they start for each larger first digit.
    pub fn first_digit_stride(&self) -> usize {
        if self.is_folded { self.shape.budget as usize + 1 } else { 0 }
    }

    /// Each number of parts and length left, with how many first digits leave room for that many parts.
    fn folded_rows(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let Shape { n, top, budget } = self.shape;
        let firsts = move |parts| (top as usize).min(budget as usize / parts);
        let others = (1..=n / 2)
            .flat_map(move |parts| (0..=n - 2 * parts).map(move |length| (parts, length, firsts(parts))));
        self.is_folded.then(|| [(0, n, top as usize)].into_iter().chain(others)).into_iter().flatten()
    }

    /// Returns the factors times 2^shift. The last is 0.
    pub fn factors(&self) -> Result<Vec<u64>, OutOfMemory> {
        let plain = plain_factors(&self.shape, self.width)?;
        if !self.is_folded {
            return Ok(plain);
        }
        let budgets = self.first_digit_stride();
        let mut folded: Vec<u64> = zeroed(self.limbs() as usize - plain.len())?;
        let rows = self
            .folded_rows()
            .flat_map(|(parts, length, firsts)| (1..=firsts).map(move |first| (parts, length, first)));
        for ((parts, length, first), row) in rows.zip(folded.chunks_exact_mut(budgets)) {
            // The other parts take at least the first digit each, so no more budget than this is ever left.
            let row = &mut row[..budgets - parts * first];
            for ones in 0..=length.min((row.len() - 1) / first) {
                let orders = binomial(parts + ones, ones);
                let factors = &plain[plain_row(&self.shape, parts + ones, length - ones)..];
                for (value, factor) in row[ones * first..].iter_mut().zip(factors) {
                    *value = value.wrapping_add(factor.wrapping_mul(orders));
                }
            }
        }
        Ok(folded)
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
