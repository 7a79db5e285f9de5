//! Reading a list: each necklace in turn, round and round, with no count.
//!
//! The step that generates a cycle lowers the last digit that is not 0. Under a least sum, any number of
//! necklaces in a row may then fall short. So this lowers the last digit after which that sum is still in reach.
//!
//! Whatever follows a prefix splits into the prefix's blocks, so its mean digit is at most that of the
//! *steepest* block. Take 2 0 2 0 1 1, and lower its fourth digit from the end to leave 2 0 1. The heaviest
//! blocks of each length are 1 and 2 0 1, whose means are both 1. So three more digits add at most 3, and a least
//! sum of 7 is out of reach.

use super::shape::ListShape;
use crate::decoder::necklace::{Prefix, RUN, Walk, digit_sum, last_nonzero};
use crate::memory::{OutOfMemory, zeroed};

#[derive(Clone, Debug)]
pub struct ListWalk {
    list: ListShape,
    necklace: Vec<u32>,
    walk: Walk,
    /// One for each prefix of the necklace. It is empty if there is no least sum.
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

impl ListWalk {
    /// Starts at a `necklace` of the list.
    pub fn new(list: ListShape, necklace: Vec<u32>) -> Result<Self, OutOfMemory> {
        let summaries = zeroed(if list.least_sum > 0 { list.shape.n } else { 0 })?;
        let walk = Prefix::of(&list.shape, &necklace).walk;
        Ok(Self { list, necklace, walk, summaries, summarised: 0 })
    }

    pub fn necklace(&self) -> &[u32] {
        &self.necklace
    }

    /// Moves on to the next necklace of the list, or from the last to the first.
    pub fn advance(&mut self) {
        let ListShape { shape, least_sum, is_lyndon } = self.list;
        if shape.top == 0 {
            return;
        }
        loop {
            let (len, sum) = self.prefix_to_lower().unwrap_or((0, 0));
            if sum < shape.budget - self.walk.left {
                self.necklace[len..].fill(0);
                self.walk.left = shape.budget - sum;
            }
            self.walk.step_at(&shape, &mut self.necklace, len.checked_sub(1));
            self.summarised = self.summarised.min(len.saturating_sub(1));

            let is_heavy_enough = shape.budget - self.walk.left >= least_sum;
            if is_heavy_enough && (!is_lyndon || self.walk.period == shape.n) {
                return;
            }
        }
    }

    /// The length and digit sum of the longest prefix whose last digit is worth lowering.
    fn prefix_to_lower(&mut self) -> Option<(usize, u64)> {
        let ListShape { shape, least_sum, .. } = self.list;
        let mut len = last_nonzero(&self.necklace)? + 1;
        let mut sum = shape.budget - self.walk.left;

        // Whole runs are passed over if even the largest digits in their place would leave nothing to give up.
        while let Some(start) = len.checked_sub(RUN) {
            let earlier = sum - digit_sum(&self.necklace[start..][..RUN]);
            if earlier + (shape.n - start) as u64 * u64::from(shape.top) > least_sum {
                break;
            }
            len = start;
            sum = earlier;
        }
        for len in (1..=len).rev() {
            let digit = self.necklace[len - 1];
            if digit != 0 && self.can_add(least_sum.saturating_sub(sum - 1), len) {
                return Some((len, sum));
            }
            sum -= u64::from(digit);
        }
        None
    }

    /// Whether the digits after the first `len` could add up to `missing`, once the last of those is lowered.
    #[inline(always)]
    fn can_add(&mut self, missing: u64, len: usize) -> bool {
        let after = (self.list.shape.n - len) as u64;
        if missing == 0 || missing > after * u64::from(self.list.shape.top) {
            return missing == 0;
        }
        let Summary { block_sum, block_len, .. } = self.summary(len);
        product(block_sum, after) >= product(missing, block_len)
    }

    fn summary(&mut self, len: usize) -> Summary {
        for index in self.summarised..len {
            let before = index.checked_sub(1).map(|before| self.summaries[before]);
            let mut summary = before.unwrap_or(Summary { sum: 0, block_sum: 0, block_len: 1 });
            let digit = self.necklace[index];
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
#[inline(always)]
fn product(sum: u64, len: u64) -> u128 {
    u128::from(sum) * u128::from(len)
}
