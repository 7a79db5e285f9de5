//! Finds where a budget starts to exclude strings.
//!
//! The least necklace that is over the budget has its digits spread as evenly as they can be. With 6 digits and a
//! budget of 8 it is 2 1 2 1 2 1. No string below that *threshold* is over the budget, so the recurrence counts
//! exactly for every prenecklace up to it. Under a mild bound that is nearly all of them, which makes windows of up
//! to 64 digits 1.7 to 4.7 times faster.

use std::cmp::Ordering;

use crate::decoder::shape::Shape;
use crate::number::bit_len;

#[derive(Clone, Copy, Debug)]
pub struct Threshold {
    n: u64,
    /// Its digit sum, which is one more than the budget.
    sum: u64,
    first_digit: u64,
}

impl Threshold {
    /// A threshold that every prefix is past.
    pub const ZERO: Self = Self { n: 1, sum: 0, first_digit: 0 };

    /// The threshold of a `shape`, or [`Self::ZERO`] if so few necklaces are below it that the recurrence is not worth
    /// its memory.
    pub fn new(shape: &Shape) -> Self {
        let n = shape.n as u64;
        if Self::is_worthwhile(shape) {
            Self { n, sum: shape.budget + 1, first_digit: shape.budget / n + 1 }
        } else {
            Self::ZERO
        }
    }

    /// Whether the threshold starts with 1 1 1 or more, as it does when its digits average three quarters.
    pub fn is_worthwhile(shape: &Shape) -> bool {
        shape.budget >= (3 * shape.n as u64).div_ceil(4)
    }

    /// How a `prefix` compares with as many digits of the threshold.
    pub fn compare(&self, prefix: &[u32]) -> Ordering {
        u64::from(prefix[0]).cmp(&self.first_digit).then_with(|| self.compare_digits(prefix))
    }

    #[inline(never)]
    fn compare_digits(&self, prefix: &[u32]) -> Ordering {
        prefix.iter().map(|&digit| u64::from(digit)).cmp(self.digits().take(prefix.len()))
    }

    /// The first j digits add up to ⌈j · sum / n⌉.
    pub fn digits(&self) -> impl Iterator<Item = u64> + use<> {
        let Self { n, sum, .. } = *self;
        // Each digit is sum / n, and 1 more whenever the remainders so far add up to another n. Starting from n - 1
        // rounds up.
        let mut owed = n - 1;
        (0..n).map(move |_| {
            owed += sum % n;
            let is_larger = owed >= n;
            owed -= if is_larger { n } else { 0 };
            sum / n + u64::from(is_larger)
        })
    }

    /// Roughly the share of a `shape`'s windows whose necklaces are past its threshold.
    pub fn share_past(shape: &Shape) -> f64 {
        if !shape.is_bounded() {
            return 0.0;
        }
        if !Self::is_worthwhile(shape) {
            return 1.0;
        }
        let top = shape.top;
        // Read as a fraction in base top + 1, a random string is uniform in 0..1. So one rotation is past the threshold
        // with a chance of 1 less the threshold's own fraction, whose digits are top less each. There are n rotations.
        let mut chance = 0.0;
        let mut unit = 1.0;
        let digits_in_a_float = f64::MANTISSA_DIGITS as usize / bit_len(top.into()) + 1;
        for digit in Self::new(shape).digits().take(digits_in_a_float) {
            unit /= f64::from(top) + 1.0;
            chance += u64::from(top).saturating_sub(digit) as f64 * unit;
        }
        (chance * shape.n as f64).min(1.0)
    }
}
