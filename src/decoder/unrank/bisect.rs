//! The rule for a poor guess, which is one that gains few digits, twice in a row. A sparse list does not wait for those.
//!
//! A guess is poor where most strings have several long blocks: near the end of a cycle, and wherever a list's least sum
//! leaves its necklaces little choice. The necklace then repeats one pattern for a long time, such as 0, `top` or 1 0.
//! So the pattern that the known prefix ends with is carried on, and exact counts bisect for how long that is right.
//! That makes the slowest unranks of lists of 300 digits 10 to 50 times faster.

use super::Unranker;
use crate::decoder::count::{Counter, LONGEST_UNROLLED};
use crate::decoder::necklace::{Prefix, period};
use crate::number::{Limbs, Number};

/// A good round doubles the known digits. A slow one adds less than one in this many.
pub const SLOW_GROWTH: usize = 8;
/// Each stretch of digits that is tried is this many times as long as the last.
const GROWTH: usize = 4;

impl<N: Number, C: Counter<N>> Unranker<'_, N, C> {
    /// Whether the first guesses are sure to be poor. Bisecting before them is up to 2.6 times faster on 24 to 60 digits.
    #[inline(always)]
    pub(super) fn is_early_in_a_sparse_list(&self, n: usize, known: Prefix, min_sum: u64) -> bool {
        n > LONGEST_UNROLLED
            && min_sum > self.shape.heaviest() / 8 * 7
            && self.target.bits() > self.below.bits() + 1
            && !self.fits_one_long_block(n, known, min_sum)
    }

    /// Returns the `known` prefix, with its last pattern repeated for as long as that is right. Leaves the counter prepared
    /// for the result.
    #[inline(never)]
    pub(super) fn bisect(&mut self, digits: &mut [u32], mut known: Prefix, min_sum: u64) -> Prefix {
        let pattern = last_pattern_len(&digits[..known.len]);
        // A run of zeros is about as long as the digits that are left for each unit of the budget.
        let run = ((digits.len() - known.len) as u64).div_ceil(known.walk.left + 1) as usize;
        let mut stretch =
            if pattern == 1 && digits[known.len - 1] == 0 { run } else { known.len.div_ceil(GROWTH) };
        let len = loop {
            stretch = digits.len().min(stretch * GROWTH);
            let mut end = known;
            while end.len < known.len + stretch && !self.fits_one_long_block(digits.len(), end, min_sum) {
                digits[end.len] = digits[end.len - pattern].min(end.next_top(digits));
                end = end.extended(digits);
            }
            // Zeros add no strings.
            let has_new_blocks = end.walk.left < known.walk.left;
            if has_new_blocks && !self.advance(&digits[..end.len]) {
                let index = first_where(known.len, end.len - 1, |index| !self.advance(&digits[..=index]));
                self.settle_digit(digits, index, digits[index] - 1);
                break index + 1;
            }
            if self.is_above(&mut digits[..end.len], known) {
                let len =
                    first_where(known.len, end.len - 1, |index| self.is_above(&mut digits[..=index], known));
                if has_new_blocks {
                    self.counter.below_alone(&digits[..len], &mut self.below);
                }
                break len;
            }
            if end.len < known.len + stretch {
                break end.len;
            }
            known = end;
        };
        self.prepared(&digits[..len])
    }

    /// Whether the necklace is above every one that starts with this `prefix`, which extends the `known` one.
    fn is_above(&mut self, prefix: &mut [u32], known: Prefix) -> bool {
        // The digit that ends the period is the last that could be larger.
        let len = period(prefix);
        if len <= known.len {
            return false;
        }
        prefix[len - 1] += 1;
        let fits = self.fits(&prefix[..len]);
        prefix[len - 1] -= 1;
        fits
    }
}

/// Returns the length of the pattern that the `digits` end with for longest, at least twice over. If none, it is 1.
fn last_pattern_len(digits: &[u32]) -> usize {
    let mut best = (0, 1);
    let mut len = 1;
    while 2 * len <= digits.len() {
        let repeated =
            (len..digits.len()).rev().take_while(|&index| digits[index] == digits[index - len]).count();
        if repeated >= len {
            best = best.max((repeated + len, len));
        }
        // A pattern that goes back further cannot fit twice within this one's repeats.
        len = (len + 1).max(repeated);
    }
    best.1
}

/// Returns the first index from `low` to `high` that passes the `test`. That at `high` does, as do all after the first.
fn first_where(mut low: usize, mut high: usize, mut test: impl FnMut(usize) -> bool) -> usize {
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if test(middle) { (low, middle) } else { (middle + 1, high) };
    }
    low
}
