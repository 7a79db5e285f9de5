//! The step of a list that has a minimum digit sum.
//!
//! The step that generates a cycle reduces the last non-zero digit. With a minimum sum, any number of consecutive
//! necklaces may then be too light. So this step reduces the last digit after which the sum can still be reached.
//!
//! Whatever follows a prefix splits into the prefix's blocks, so its mean digit is at most that of the
//! *steepest* block. Take 2 0 2 0 1 1, and lower its fourth digit from the end to leave 2 0 1. The heaviest
//! blocks of each length are 1 and 2 0 1, whose means are both 1. So three more digits add at most 3, and a least
//! sum of 7 is out of reach.

use crate::decoder::necklace::{Walk, last_nonzero};
use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};

#[derive(Clone, Debug)]
pub struct MinSum {
    shape: Shape,
    min_sum: u64,
    /// One for each prefix of the necklace.
    summaries: Vec<Summary>,
    /// How many of them are up to date.
    summarised: usize,
}

/// A prefix's digit sum, and the digit sum and length of its steepest block.
#[derive(Clone, Copy, Debug, Default)]
struct Summary {
    sum: u64,
    block_sum: u64,
    block_len: u64,
}

impl MinSum {
    pub fn new(shape: Shape, min_sum: u64) -> Result<Self, OutOfMemory> {
        debug_assert!((1..=shape.budget).contains(&min_sum));
        Ok(Self { shape, min_sum, summaries: zeroed(shape.n)?, summarised: 0 })
    }

    /// Returns the maximum budget that a necklace of the list leaves unspent.
    pub fn max_left(&self) -> u64 {
        self.shape.budget - self.min_sum
    }

    /// Must be called when something else has changed the necklace from this `index` on.
    pub fn forget_from(&mut self, index: usize) {
        self.summarised = self.summarised.min(index);
    }

    /// Moves on to the next necklace that is heavy enough, or from the last to the first.
    #[inline(always)]
    pub fn step(&mut self, walk: &mut Walk, necklace: &mut [u32]) {
        let shape = self.shape;
        loop {
            let (len, sum) = self.prefix_to_lower(necklace, shape.budget - walk.left).unwrap_or((0, 0));
            if sum < shape.budget - walk.left {
                necklace[len..].fill(0);
                walk.left = shape.budget - sum;
            }
            walk.step_at(&shape, necklace, len.checked_sub(1));
            self.forget_from(len.saturating_sub(1));
            if walk.left <= self.max_left() {
                return;
            }
        }
    }

    /// The length and digit sum of the longest prefix whose last digit is worth lowering. `sum` is the necklace's.
    #[inline(always)]
    fn prefix_to_lower(&mut self, necklace: &[u32], mut sum: u64) -> Option<(usize, u64)> {
        for len in (1..=last_nonzero(necklace)? + 1).rev() {
            let digit = necklace[len - 1];
            if digit != 0 && self.can_add(necklace, self.min_sum.saturating_sub(sum - 1), len) {
                return Some((len, sum));
            }
            sum -= u64::from(digit);
        }
        None
    }

    /// Whether the digits after the first `len` could add up to `missing`, once the last of those is lowered.
    #[inline(always)]
    fn can_add(&mut self, necklace: &[u32], missing: u64, len: usize) -> bool {
        let after = (self.shape.n - len) as u64;
        if missing == 0 || missing > after * u64::from(self.shape.top) {
            return missing == 0;
        }
        let Summary { block_sum, block_len, .. } = self.summary(necklace, len);
        product(block_sum, after) >= product(missing, block_len)
    }

    // Inlining this would slow the short reads of every cycle and list by a tenth.
    #[inline(never)]
    fn summary(&mut self, necklace: &[u32], len: usize) -> Summary {
        for (index, &digit) in necklace[..len].iter().enumerate().skip(self.summarised) {
            let before = index.checked_sub(1).map(|before| self.summaries[before]);
            let mut summary = before.unwrap_or(Summary { sum: 0, block_sum: 0, block_len: 1 });
            let block_len = index as u64 + 1;
            summary.sum += u64::from(digit);
            if digit != 0
                && product(summary.sum - 1, summary.block_len) > product(summary.block_sum, block_len)
            {
                summary.block_sum = summary.sum - 1;
                summary.block_len = block_len;
            }
            self.summaries[index] = summary;
        }
        self.summarised = self.summarised.max(len);
        self.summaries[len - 1]
    }
}

/// Means are compared by cross-multiplying.
fn product(sum: u64, len: u64) -> u128 {
    u128::from(sum) * u128::from(len)
}
