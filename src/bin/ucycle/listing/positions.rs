//! The first column of a table. It counts in decimal text, so that no row divides a number.

use std::ops::Range;

use ucycle::BigUint;

use crate::chosen::ChosenCycle;

/// The rows of one run differ only in their last three digits.
const RUN_LEN: usize = 1000;

/// The text of each number below [`RUN_LEN`], in three digits and a tab.
static ENDINGS: [[u8; 4]; RUN_LEN] = {
    let mut endings = [[0; 4]; RUN_LEN];
    let mut number = 0;
    while number < RUN_LEN {
        endings[number] =
            [b'0' + (number / 100) as u8, b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8, b'\t'];
        number += 1;
    }
    endings
};

pub struct Positions {
    next: BigUint,
    /// The number of positions in a full turn.
    all: Range<BigUint>,
}

/// Consecutive positions whose texts have the same length, and differ only in their last digits.
#[derive(Default)]
pub struct PositionRun {
    /// The digits that they share.
    pub start: Vec<u8>,
    /// The first `ending_len` bytes of each count. The last of those is a tab.
    pub endings: Vec<[u8; 4]>,
    pub ending_len: usize,
}

impl Positions {
    pub fn new(chosen: &ChosenCycle, rank: &BigUint) -> Self {
        let all = chosen.position(1u32.into())..chosen.position(&chosen.length + 1u32);
        Self { next: chosen.position(rank.clone()), all }
    }

    /// Returns the next run of at least 1 and at most `max` positions. They wrap around after the last.
    pub fn take(&mut self, max: usize) -> PositionRun {
        let mut start = self.next.to_string().into_bytes();
        let digits = start.len().min(3);
        let low =
            start.drain(start.len() - digits..).fold(0, |low, digit| 10 * low + usize::from(digit - b'0'));
        let before_the_end = usize::try_from(&self.all.end - &self.next).unwrap_or(usize::MAX);
        let count = max.min(before_the_end).min(10usize.pow(digits as u32) - low);
        self.next += count;
        if self.next == self.all.end {
            self.next = self.all.start.clone();
        }
        let mut endings = ENDINGS[low..][..count].to_vec();
        if digits < 3 {
            endings.iter_mut().for_each(|ending| ending.rotate_left(3 - digits));
        }
        PositionRun { start, endings, ending_len: digits + 1 }
    }
}
