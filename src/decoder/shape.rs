//! The three numbers that name a cycle of digits, and the cycle's length, which needs no decoder.

use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::Limbs;

/// A set of strings whose number, its *length*, can be found without a decoder.
pub trait Measure: Copy {
    /// An upper bound on the bits of the length, in constant time.
    fn length_bits_bound(&self) -> usize;
    /// About how many limbs [`Self::length`] multiplies or divides.
    fn length_steps(&self) -> f64;
    /// The most memory that it takes.
    fn length_bytes(&self) -> f64;
    /// The length, with no spare limbs.
    fn length(&self) -> Result<Vec<u64>, OutOfMemory>;
}

/// The strings of `n` digits from `0..=top` whose sum is at most `budget`.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub n: usize,
    pub top: u32,
    pub budget: u64,
}

impl Shape {
    /// Tightens whichever of `top` and `budget` the other makes slack.
    pub fn new(n: u32, top: u32, budget: u64) -> Self {
        Self {
            n: n as usize,
            top: budget.min(top.into()) as u32,
            budget: budget.min(u64::from(n) * u64::from(top)),
        }
    }

    /// Whether a string with no digit above `largest` can be over budget.
    #[inline(always)]
    pub fn can_overspend(&self, largest: u32) -> bool {
        self.n as u64 * u64::from(largest) > self.budget
    }

    /// The entropy bound on binom(budget + n, n).
    fn log2_length_without_top(&self) -> f64 {
        let n = self.n as f64;
        let budget = self.budget.max(1) as f64;
        (n * (budget / n).ln_1p() + budget * (n / budget).ln_1p()) / std::f64::consts::LN_2
    }

    /// The sum over i of (-1)^i · binom(n, i) · binom(budget - i·radix + n, n): the strings in which
    /// i chosen digits are too large.
    fn length_by_inclusion_exclusion(&self) -> Result<Vec<u64>, OutOfMemory> {
        let n = self.n as u64;
        let radix = u64::from(self.top) + 1;
        let mut sum = zeroed(self.inclusion_exclusion_limbs())?;
        let mut term = zeroed(sum.len())?;
        let scale = |term: &mut [u64], factor, divisor| {
            term.mul_small(factor, 0);
            term.div_small(divisor);
        };
        term[0] = 1;
        for i in 1..=n.min(self.budget) {
            scale(&mut term, n.max(self.budget) + i, i);
        }
        sum.set(&term);
        for i in 1..=self.budget / radix {
            scale(&mut term, n - i + 1, i);
            let left = self.budget - i * radix;
            if radix <= n {
                for d in (left + 1..=left + radix).rev() {
                    scale(&mut term, d, d + n);
                }
            } else {
                // Fewer steps: take the old binomial apart, and build the new one.
                for j in (1..=n).rev() {
                    scale(&mut term, j, left + radix + j);
                }
                for j in 1..=n {
                    scale(&mut term, left + j, j);
                }
            }
            if i % 2 == 0 { sum.add(&term) } else { sum.sub(&term) }
        }
        Ok(sum)
    }

    /// The most limbs that [`Self::length`] holds at once.
    pub fn length_limbs(&self) -> usize {
        match self.can_overspend(self.top) {
            true => 2 * self.inclusion_exclusion_limbs(),
            false => self.length_bits_bound().div_ceil(64),
        }
    }

    /// Room for any term, which is divided and so must not wrap, times one more factor.
    fn inclusion_exclusion_limbs(&self) -> usize {
        let most_chosen = self.budget / (u64::from(self.top) + 1);
        let n = self.n as f64;
        let choices = n.min(most_chosen as f64 * n.log2());
        (choices + self.log2_length_without_top()) as usize / 64 + 3
    }
}

impl Measure for Shape {
    fn length_bits_bound(&self) -> usize {
        let without_budget = self.n as f64 * (f64::from(self.top) + 1.0).log2();
        without_budget.min(self.log2_length_without_top()).min(u32::MAX as f64 - 2.0) as usize + 2
    }

    fn length(&self) -> Result<Vec<u64>, OutOfMemory> {
        let mut length = if self.can_overspend(self.top) {
            self.length_by_inclusion_exclusion()?
        } else {
            let mut power = zeroed(self.length_bits_bound().div_ceil(64))?;
            power.set_power(u64::from(self.top) + 1, self.n);
            power
        };
        length.truncate(length.significant().len());
        Ok(length)
    }

    fn length_steps(&self) -> f64 {
        let n = self.n as u64;
        let radix = u64::from(self.top) + 1;
        let limbs = self.length_limbs() as f64;
        let passes = match self.can_overspend(self.top) {
            true => n.min(self.budget) as f64 + (self.budget / radix) as f64 * (radix.min(2 * n) + 2) as f64,
            false => limbs,
        };
        passes * limbs
    }

    fn length_bytes(&self) -> f64 {
        // The caller makes a copy.
        2.0 * bytes_of::<u64>(self.length_limbs())
    }
}
