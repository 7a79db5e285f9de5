//! Necklaces: strings that are the largest of their rotations. A prefix of one is a *prenecklace*.
//!
//! The step from one necklace to the next is here, because unranking and generating both take it.

use super::shape::Shape;
use crate::number::select::{at_most, if_exceeds};

/// The shortest period of a prenecklace. Each digit repeats the one a period earlier, or else is smaller than that, and
/// then everything up to it is one period.
#[inline]
pub fn period(prenecklace: &[u32]) -> usize {
    let mut period = 1;
    for i in 1..prenecklace.len() {
        if prenecklace[i] < prenecklace[i - period] {
            period = i + 1;
        }
    }
    period
}

pub fn is_necklace(digits: &[u32]) -> bool {
    (1..digits.len()).all(|shift| digits[shift..].iter().chain(&digits[..shift]).le(digits))
}

#[inline]
pub fn digit_sum(digits: &[u32]) -> u64 {
    digits.iter().map(|&digit| u64::from(digit)).sum()
}

/// Long windows are scanned and converted this many digits at a time, which is vectorised. That makes generating the
/// 9,997-subsets of 10,000 about 2.9 times faster.
pub const SCAN_LEN: usize = 16;

fn is_zero(digits: &[u32]) -> bool {
    digits.iter().fold(0, |any, digit| any | digit) == 0
}

#[inline(always)]
pub fn last_nonzero(mut digits: &[u32]) -> Option<usize> {
    // A step has just stored the last digit, so a vector load of it would have to wait.
    if *digits.last()? != 0 {
        return Some(digits.len() - 1);
    }
    while let Some((earlier, run)) = digits.split_last_chunk::<SCAN_LEN>()
        && is_zero(run)
    {
        digits = earlier;
    }
    digits.iter().rposition(|&digit| digit != 0)
}

#[inline(always)]
pub fn first_nonzero(digits: &[u32]) -> Option<usize> {
    let skipped = SCAN_LEN * digits.as_chunks::<SCAN_LEN>().0.iter().take_while(|&run| is_zero(run)).count();
    Some(skipped + digits[skipped..].iter().position(|&digit| digit != 0)?)
}

/// The first `len` digits of a necklace, with their period and the budget that they leave.
#[derive(Clone, Copy)]
pub struct Prefix {
    pub len: usize,
    pub walk: Walk,
}

impl Prefix {
    pub fn of(shape: &Shape, digits: &[u32]) -> Self {
        Self { len: digits.len(), walk: Walk::of(shape, digits) }
    }

    /// Returns the largest digit that may come next. In a prenecklace none is above the one a period earlier.
    #[inline(always)]
    pub fn next_top(self, digits: &[u32]) -> u32 {
        at_most(self.walk.left, digits[self.len - self.walk.period].into()) as u32
    }

    /// Takes in the next of the `digits`. If it is below the one a period earlier, it starts a new period.
    #[inline(always)]
    pub fn extended(self, digits: &[u32]) -> Self {
        let Self { len, walk: Walk { period, left } } = self;
        let digit = u64::from(digits[len]);
        let period = if_exceeds(digits[len - period].into(), digit, len as u64 + 1, period as u64) as usize;
        Self { len: len + 1, walk: Walk { period, left: left - digit } }
    }
}

/// A place in the cycle's list of necklaces. The caller keeps the digits.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    /// How many of the necklace's digits go into the cycle.
    pub period: usize,
    /// The budget that the necklace leaves unspent.
    pub left: u64,
}

impl Walk {
    pub fn of(shape: &Shape, prenecklace: &[u32]) -> Self {
        Self { period: period(prenecklace), left: shape.budget - digit_sum(prenecklace) }
    }

    /// Writes the cycle to `line` from the start of the necklace in `digits`, until it has `len` digits
    /// at least. Whole necklaces are copied, so `line` needs room for `digits.len()` more.
    #[inline(always)]
    pub fn spell(mut self, shape: &Shape, digits: &mut [u32], line: &mut [u32], len: usize) {
        let mut written = 0;
        loop {
            line[written..][..digits.len()].copy_from_slice(digits);
            written += self.period;
            if written >= len || shape.top == 0 {
                return;
            }
            self.step(shape, digits);
        }
    }

    /// Moves `digits` on to the next smaller necklace, or from the last to the first, in O(n).
    #[inline(always)]
    pub fn step(&mut self, shape: &Shape, digits: &mut [u32]) {
        self.step_at(shape, digits, last_nonzero(digits));
    }

    /// Takes that step, given the index of the `last` digit that is not 0. None if all are.
    #[inline(always)]
    pub fn step_at(&mut self, shape: &Shape, digits: &mut [u32], last: Option<usize>) {
        debug_assert_eq!(last, last_nonzero(digits));
        let kept = match last {
            Some(last) => {
                digits[last] -= 1;
                self.left += 1;
                last + 1
            }
            None => {
                digits[0] = shape.top;
                self.left -= u64::from(shape.top);
                1
            }
        };
        self.period = digits.len();
        if kept < digits.len() {
            self.complete(digits, kept);
        }
    }

    /// Replaces the zeros after the aperiodic `digits[..kept]` to give the largest necklace.
    ///
    /// The largest prenecklace repeats the prefix to the end. A repeat that the end cuts short is not a necklace,
    /// so its last non-zero digit is lowered, and what follows is completed in the same way.
    /// For 2 1 0 0 0 that is 2 1 2 1 2, whose last repeat is cut short, and so it gives 2 1 2 1 1.
    /// Trying each prenecklace in turn instead would take O(n²) and more on sparse strings.
    #[inline(never)]
    fn complete(&mut self, digits: &mut [u32], kept: usize) {
        let n = digits.len();
        let mut end = kept;
        let mut short = n - kept;
        if short >= kept {
            short = n % kept;
            if !self.repeat(digits, kept..n - short) {
                return;
            }
            if short == 0 {
                self.period = kept;
                return;
            }
            end = n - short;
        }
        while end < n {
            short = 1 + last_nonzero(&digits[..short.min(n - end)]).expect("the first digit is not 0");
            // A lone 1 is lowered to 0, and so is every digit after it.
            if short == 1 && digits[0] == 1 {
                return;
            }
            let lowered = end + short - 1;
            if !self.repeat(digits, end..lowered) || !self.spend(digits, lowered, digits[short - 1] - 1) {
                return;
            }
            end += short;
        }
    }

    /// Copies the first digits over the zeros in `range`. Returns false if the budget ran out.
    #[inline(always)]
    fn repeat(&mut self, digits: &mut [u32], range: std::ops::Range<usize>) -> bool {
        let start = range.start;
        range.into_iter().all(|to| self.spend(digits, to, digits[to - start]))
    }

    /// Writes as much of `wanted` as the budget allows. Returns whether that was all of it.
    fn spend(&mut self, digits: &mut [u32], index: usize, wanted: u32) -> bool {
        digits[index] = self.left.min(wanted.into()) as u32;
        self.left -= u64::from(digits[index]);
        digits[index] == wanted
    }
}
