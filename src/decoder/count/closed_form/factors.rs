//! The part of the closed form that does not depend on the query.
//!
//! Mark length with z and budget with y. A term with m parts leaves a length l and a budget d, and its factor is the
//! coefficient of z^l · y^d in one of these series. Of the m parts, s have a fixed length. Each of the others is
//! *open*: it stands for every length from some least one on, which divides the series by 1-z.
//!
//! ```text
//! Below:  (-1)^m · n/m · (1-z)^s / ((1-y-z)^m · (1-y))        (for m = 0, 1 / (1-y-z))
//! Cell:   (-1)^m · (1-z)^s / ((1-y-z)^(m+1) · (1-y))
//! ```
//!
//! With p for the power of 1-y-z, and L = p + l - i, expanding (1-z)^s gives that coefficient as
//!
//! ```text
//! (-1)^m · Σ_i (-1)^i · binom(s, i) · binom(L - 1, p - 1) · binom(d + L, L)        (times n/m for Below)
//! ```
//!
//! Each binom(d + L, L) is (d+1)(d+2)…(d+L) / L!, and these products nest, so Horner's rule evaluates the sum. The
//! L! makes its coefficients fractions. Odd denominators have inverses in wrapping arithmetic. The even ones are
//! cleared by scaling everything by 2^shift, which the final sum undoes.
//!
//! If the budget is small enough, every factor's value is *precomputed* for every d. That is about 3 times faster.

use super::terms::{LONGEST, MAX_OPEN, Term, binomial};
use crate::decoder::shape::Shape;
use crate::decoder::tuning::closed_form::MAX_PRECOMPUTED_UNITS;
use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::Limbs;
use crate::number::select::at_most;

/// There is a family of factors for each series and each number of open parts.
const FAMILIES: usize = 2 * (MAX_OPEN + 1);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Series {
    /// For the number of strings below a prenecklace.
    Below = 0,
    /// For a cell of the block table.
    Cell = 1,
}

/// How the factors of a shape are kept.
#[derive(Clone, Copy, Debug)]
pub struct FactorLayout {
    pub n: usize,
    pub budget: u64,
    /// How many values of each factor are precomputed. There are none, or one for each budget and then a zero.
    pub precomputed: usize,
    /// Every factor is 2^shift times too large.
    pub shift: u32,
    pub width: usize,
    /// The index of each family's first factor, and then the number of factors.
    pub(super) family_starts: [u16; FAMILIES + 1],
}

impl FactorLayout {
    pub fn new(shape: &Shape, bits: usize, precomputed: bool) -> Self {
        let n = shape.n;
        debug_assert!(n <= LONGEST);
        // No denominator has more twos than n! and m have together.
        let shift = n as u32 - n.count_ones() + n.ilog2();
        let precomputed =
            if precomputed { usize::try_from(shape.budget + 2).unwrap_or(usize::MAX) } else { 0 };
        let width = (bits + shift as usize).div_ceil(64);
        let mut family_starts = [0; _];
        for family in 0..FAMILIES {
            // A family lacks a row for each open part, and a cell is one digit shorter than the window.
            let rows = (n + 1).saturating_sub(family / 2 + family % 2) as u16;
            family_starts[family + 1] = family_starts[family] + rows * (rows + 1) / 2;
        }
        Self { n, budget: shape.budget, precomputed, shift, width, family_starts }
    }

    pub fn bytes(&self) -> f64 {
        bytes_of::<u64>(self.factor_count() * self.width)
            * (self.max_coefficients() as f64 + self.precomputed as f64)
    }

    /// An upper bound on the steps of [`Factors::new`].
    pub fn setup_steps(&self) -> f64 {
        let n = self.n as f64;
        // A factor with m parts and length l has min(m, l) + 1 coefficients, each of m + l + 6 passes at most.
        // Summed over m + l ≤ n, that is under (n + 6)⁴ / 16 for each family.
        let coefficients = FAMILIES as f64 * (n + 6.0).powi(4) / 16.0;
        let values = self.factor_count() as f64 * self.precomputed as f64 * (n + 1.0);
        (coefficients + values) * self.width as f64
    }

    fn factor_count(&self) -> usize {
        self.family_starts[FAMILIES].into()
    }

    fn max_coefficients(&self) -> usize {
        self.n / 2 + 1
    }

    /// Returns the index of a factor. A family is a triangle, with a row for each number of parts. A row has a factor
    /// for each length that its parts can leave.
    #[inline(always)]
    fn index(&self, series: Series, Term { parts, open, length, .. }: Term) -> usize {
        let family = 2 * open + series as usize;
        let row = parts - open;
        let rows = self.n + 1 - open - series as usize;
        usize::from(self.family_starts[family]) + row * (2 * rows + 1 - row) / 2 + length
    }

    /// Where the values of a term's factor start, if they are precomputed.
    #[inline(always)]
    pub fn row(&self, series: Series, term: Term) -> u32 {
        let row = self.index(series, term) * self.precomputed;
        debug_assert!(u32::try_from(row + self.precomputed).is_ok(), "only a small budget is precomputed");
        row as u32
    }

    /// One term for each factor.
    fn factors(&self, series: Series) -> impl Iterator<Item = Term> {
        let ends = self.n + 1 - series as usize;
        (0..ends).flat_map(move |parts| {
            (0..=parts.min(MAX_OPEN)).flat_map(move |open| {
                (0..ends - parts).map(move |length| Term { parts, open, length, left: 0, weight: 1 })
            })
        })
    }
}

pub struct Factors {
    pub layout: FactorLayout,
    /// For each factor, the coefficients of (d+1)…(d+L), from its highest L down.
    coefficients: Vec<u64>,
    /// For each factor, its value at each d.
    values: Vec<u64>,
}

impl Factors {
    /// Returns whether the factors' values, of `width` limbs each, are few enough to be worth precomputing.
    pub fn can_be_precomputed(shape: &Shape, width: usize) -> bool {
        let values = (shape.budget as f64 + 2.0 + (shape.n / 2) as f64) * width as f64;
        (shape.n as f64 + 1.0) * (shape.n as f64 + 2.0) * values <= MAX_PRECOMPUTED_UNITS
    }

    pub fn new(layout: FactorLayout) -> Result<Self, OutOfMemory> {
        let FactorLayout { width, precomputed, .. } = layout;
        let coefficients = zeroed(layout.factor_count() * layout.max_coefficients() * width)?;
        let mut factors = Self { layout, coefficients, values: Vec::new() };
        let mut values = zeroed(layout.factor_count() * precomputed * width)?;
        for series in [Series::Below, Series::Cell] {
            for term in layout.factors(series) {
                factors.set_coefficients(series, term);
                let row =
                    &mut values[layout.index(series, term) * precomputed * width..][..precomputed * width];
                for (value, left) in row.chunks_exact_mut(width).zip(0..=layout.budget) {
                    factors.evaluate(series, Term { left, ..term }, value);
                }
            }
        }
        Ok(Self { values, ..factors })
    }

    /// Computes the coefficient of (d+1)…(d+L) for each i in the sum at the head of this file. `degree` is L, and
    /// `power` is p.
    fn set_coefficients(&mut self, series: Series, term: Term) {
        let FactorLayout { n, width, shift, .. } = self.layout;
        let m = term.parts;
        let s = term.parts - term.open;
        let l = term.length;
        let start = self.layout.index(series, term) * self.layout.max_coefficients() * width;
        let power = m + series as usize;
        for (i, coefficient) in
            self.coefficients[start..].chunks_exact_mut(width).take(s.min(l) + 1).enumerate()
        {
            let degree = power + l - i;
            let (multipliers, parts) = match (series, m) {
                (Series::Below, 0) => ([1, 1, 1], 1),
                (Series::Below, _) => ([binomial(s, i), binomial(degree - 1, power - 1), n as u64], m),
                (Series::Cell, _) => ([binomial(s, i), binomial(degree - 1, power - 1), 1], 1),
            };
            let divisors = (1..=degree as u64).chain([parts as u64]);
            let twos = shift - divisors.clone().map(u64::trailing_zeros).sum::<u32>();
            coefficient[twos as usize / 64] = 1 << (twos % 64);
            for by in multipliers {
                coefficient.mul_small(by, 0);
            }
            for divisor in divisors {
                coefficient.wrapping_div_odd(divisor >> divisor.trailing_zeros());
            }
            if (m + i) % 2 == 1 {
                coefficient.negate();
            }
        }
    }

    /// Sets `value` to a term's factor, by Horner's rule.
    #[inline(always)]
    fn evaluate(&self, series: Series, term: Term, value: &mut [u64]) {
        let m = term.parts;
        let s = term.parts - term.open;
        let l = term.length;
        let d = term.left;
        let start = self.layout.index(series, term) * self.layout.max_coefficients() * value.len();
        let coefficients = &self.coefficients[start..][..(s.min(l) + 1) * value.len()];
        let (highest, lower) = coefficients.split_at(value.len());
        let mut degree = (m + l + series as usize) as u64;
        value.set(highest);
        for coefficient in lower.chunks_exact(value.len()) {
            value.mul_add(d + degree, coefficient);
            degree -= 1;
        }
        // The other coefficients are 0, so several of Horner's steps can be taken at a time.
        let mut product = 1u64;
        for next in (0..degree).map(|step| d + 1 + step) {
            product = product.checked_mul(next).unwrap_or_else(|| {
                value.mul_small(product, 0);
                next
            });
        }
        value.mul_small(product, 0);
    }

    /// Sets `powers` to a term of `Below` as a polynomial in the budget left, highest first, on one limb.
    pub fn expand(&self, term: Term, powers: &mut [u64]) {
        let start = self.layout.index(Series::Below, term) * self.layout.max_coefficients();
        let coefficients = &self.coefficients[start..][..self.layout.max_coefficients()];
        let degree = powers.len() - 1;
        for step in 0..=degree {
            // Horner's step of `evaluate`, on a whole polynomial.
            powers[step] =
                coefficients.get(step).map_or(0, |coefficient| coefficient.wrapping_mul(term.weight));
            for index in (1..=step).rev() {
                powers[index] =
                    powers[index].wrapping_add(powers[index - 1].wrapping_mul((degree + 1 - step) as u64));
            }
        }
    }

    /// Adds a term, times its factor, to `sum`. `value` is a temporary.
    #[inline(always)]
    pub fn add(&self, series: Series, term: Term, sum: &mut [u64], value: &mut [u64]) {
        if self.layout.precomputed > 0 {
            return self.add_value(
                self.layout.row(series, term) as usize + term.left as usize,
                term.weight,
                sum,
            );
        }
        self.evaluate(series, term, value);
        sum.add_product(value, term.weight);
    }

    /// Returns the precomputed values of a term of `Below`, on one limb. The length `n` may be a constant.
    #[inline(always)]
    pub(super) fn values(&self, n: usize, term: Term) -> &[u64] {
        let layout = FactorLayout { n, ..self.layout };
        &self.values[layout.index(Series::Below, term) * layout.precomputed..][..layout.precomputed]
    }

    /// The row of the same term with less length left, if it has that much.
    #[inline(always)]
    pub fn shorter_row(&self, row: u32, by: u32) -> u32 {
        row.wrapping_sub(by * self.layout.precomputed as u32)
    }

    /// Adds to `sum` the factor in this `row` at the budget `d`, `weight` times. If `d` has wrapped below 0, it adds 0.
    #[inline(always)]
    pub fn add_precomputed(&self, row: u32, d: u64, weight: u64, sum: &mut [u64]) {
        let d = at_most(d, self.layout.precomputed as u64 - 1);
        self.add_value(row as usize + d as usize, weight, sum);
    }

    #[inline(always)]
    fn add_value(&self, index: usize, weight: u64, sum: &mut [u64]) {
        let start = index * sum.len();
        sum.add_product(&self.values[start..start + sum.len()], weight);
    }
}
