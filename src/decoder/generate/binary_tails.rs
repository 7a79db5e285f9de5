//! The steps of a burst in a binary list of exact weight, as a table.
//!
//! Such a step must skip every tail with another number of ones, which takes several unpredictable branches. But which
//! tails may end a necklace depends only on its first seven digits, and those seldom change. So the table is built for
//! them, and gives each tail the next smaller one with as many ones. That makes the list 1.5 times faster.

use crate::decoder::shape::Shape;

/// The digits of a necklace that decide which tails can end it.
const START_LEN: usize = 7;

/// Here a tail is a byte, whose lowest bit is the last digit.
#[derive(Clone, Debug)]
pub struct BinaryTails {
    /// The digits that the table is for, or 0 before it is built.
    start: u32,
    /// It is 0 where no tail follows.
    next: [u8; 256],
}

impl BinaryTails {
    pub const EMPTY: Self = Self { start: 0, next: [0; _] };

    /// In a shorter list the first digits change too often.
    pub fn applies_to(shape: &Shape, min_sum: u64) -> bool {
        shape.top == 1 && min_sum == shape.budget && shape.n >= 24
    }

    /// Returns the table for the necklaces that start as this one does.
    pub fn of(&mut self, necklace: &[u32]) -> &[u8; 256] {
        let start = necklace[..START_LEN].iter().fold(0, |bits, digit| bits << 1 | digit);
        if start != self.start {
            self.build(start);
        }
        &self.next
    }

    #[cold]
    fn build(&mut self, start: u32) {
        self.start = start;
        let mut latest_by_weight = [0; 9];
        for tail in 0..=u8::MAX {
            let latest = &mut latest_by_weight[tail.count_ones() as usize];
            self.next[usize::from(tail)] = *latest;
            // Each ending of an aperiodic necklace is less than its start. The whole tail is, as it is below an earlier one.
            if (1..=START_LEN).all(|len| u32::from(tail) % (1 << len) < start >> (START_LEN - len)) {
                *latest = tail;
            }
        }
    }
}

/// Turns eight digits, one to a byte, into bits.
pub fn to_bits(bytes: u64) -> u8 {
    (bytes.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}

/// Undoes [`to_bits`].
pub fn to_bytes(bits: u8) -> u64 {
    (u64::from(bits).wrapping_mul(0x8040_2010_0804_0201) >> 7 & 0x0101_0101_0101_0101).swap_bytes()
}
