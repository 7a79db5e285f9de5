//! Which necklaces a list has, and Burnside's sum for them.

use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};
use crate::number::{Limbs, bit_len};

/// The necklaces of a shape whose digit sum is at least `least_sum`, which is within its budget.
#[derive(Clone, Copy, Debug)]
pub struct ListShape {
    pub shape: Shape,
    pub least_sum: u64,
    /// Whether it has only those that are aperiodic: the Lyndon words.
    pub is_lyndon: bool,
}

/// `factor` times the strings of `n` digits within a `budget`.
#[derive(Clone, Copy, Debug)]
pub struct BurnsideTerm {
    pub n: usize,
    pub budget: u64,
    pub factor: i64,
}

impl ListShape {
    /// The first is the shape's own. With a least sum, the second takes away the strings that fall short.
    pub fn terms(self) -> impl Iterator<Item = BurnsideTerm> + Clone {
        let Self { shape: Shape { n: whole, budget, .. }, least_sum, is_lyndon } = self;
        let pairs = (1..=whole.isqrt()).filter(move |&small| whole % small == 0);
        let divisors =
            pairs.flat_map(move |small| [Some(whole / small), (small * small < whole).then_some(small)]);
        divisors.flatten().flat_map(move |n| {
            let share = |sum: u64| sum / (whole / n) as u64;
            let most = share(budget);
            let too_few = least_sum.checked_sub(1).map(share);
            let factor = if too_few == Some(most) { 0 } else { factor(whole / n, is_lyndon) };
            let terms = [
                Some(BurnsideTerm { n, budget: most, factor }),
                too_few.map(|budget| BurnsideTerm { n, budget, factor: -factor }),
            ];
            terms.into_iter().flatten().filter(|term| term.factor != 0)
        })
    }

    /// The one necklace that starts with 0.
    pub fn has_zeros(&self) -> bool {
        self.least_sum == 0 && (!self.is_lyndon || self.shape.n == 1)
    }

    /// A list as long as this one, whose budget may be far smaller: every digit d is read as top - d.
    pub fn smaller_mirror(self) -> Self {
        let Self { shape, least_sum, .. } = self;
        let all = self.shape.n as u64 * u64::from(self.shape.top);
        match all - least_sum {
            budget if budget < shape.budget => {
                Self { shape: Shape { budget, ..shape }, least_sum: all - shape.budget, ..self }
            }
            _ => self,
        }
    }

    /// The bits that the terms must have right, for a `length_bits`. One is for the periodic strings.
    pub fn term_bits(&self, length_bits: usize) -> usize {
        length_bits + bit_len(self.shape.n as u64) + 1
    }

    /// The number of necklaces, with no spare limbs.
    pub fn length(self) -> Result<Vec<u64>, OutOfMemory> {
        let twin = self.smaller_mirror();
        let limbs = twin.shape.length_bits_bound().div_ceil(64) + 1;
        let mut sum = zeroed(limbs)?;
        let mut strings = zeroed(limbs)?;
        for term in twin.terms() {
            strings.try_set(&Shape::new(term.n as u32, twin.shape.top, term.budget).length()?);
            term.add(&mut strings, &mut sum);
        }
        sum.div_small(twin.shape.n as u64);
        sum.truncate(sum.significant().len());
        Ok(sum)
    }
}

impl BurnsideTerm {
    /// Adds it to `sum`, given its `strings`, which it spoils.
    #[inline(always)]
    pub fn add(self, strings: &mut [u64], sum: &mut [u64]) {
        if self.factor < 0 {
            strings.negate();
        }
        sum.add_product(strings, self.factor.unsigned_abs());
    }
}

/// Möbius' function for Lyndon words, and otherwise Euler's.
fn factor(mut repeats: usize, is_lyndon: bool) -> i64 {
    let mut factor = 1;
    let mut prime = 2;
    while repeats > 1 {
        prime = if prime > repeats / prime { repeats } else { prime };
        let mut is_first = true;
        while repeats.is_multiple_of(prime) {
            factor *= if is_lyndon { 0 } else { prime as i64 } - i64::from(is_first);
            repeats = repeats / prime;
            is_first = false;
        }
        prime = prime.saturating_add(1);
    }
    factor
}
