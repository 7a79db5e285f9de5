//! A window as one word, first digit highest, so that words compare as windows do.

use std::hint::select_unpredictable;

use crate::vector::{Lanes, Word, each_lane};

#[derive(Clone, Copy)]
pub struct Packing {
    pub len: u32,
    pub digit_bits: u32,
}

impl Packing {
    pub fn pack<W: Word>(self, digits: &[Lanes<u32>]) -> Lanes<W> {
        let mut words = Lanes::all(W::default());
        for digit in &digits[..self.len as usize] {
            words = each_lane(|lane| words[lane] << self.digit_bits | digit[lane].into());
        }
        words
    }

    pub fn unpack<W: Word>(self, words: &Lanes<W>, digits: &mut [Lanes<u32>]) {
        for (digit, later) in digits[..self.len as usize].iter_mut().rev().zip(0..) {
            *digit = each_lane(|lane| {
                (words[lane] >> (later * self.digit_bits)).low() & u32::ones(self.digit_bits)
            });
        }
    }

    /// The last `count` digits, of which there is one at least.
    pub fn tail<W: Word>(self, word: W, count: u32) -> W {
        word & W::ones(count.wrapping_mul(self.digit_bits))
    }

    /// The word that starts `by` digits in, where `by` is up to a whole turn.
    pub fn rotated<W: Word>(self, word: W, by: u32) -> W {
        // A shift by the whole width wraps to a shift by 0, which is correct for a rotation.
        let bits = by.wrapping_mul(self.digit_bits);
        let all = self.len * self.digit_bits;
        self.tail(word.shifted_up(bits), self.len) | word.shifted_down(all.wrapping_sub(bits))
    }

    /// The shortest period of the leading digits that `masks` select.
    #[inline(always)]
    pub fn periods<W: Word>(self, words: &Lanes<W>, masks: &Lanes<W>) -> Lanes<u32> {
        let mut periods = Lanes::all(W::from(self.len));
        for period in (1..self.len).rev() {
            periods = each_lane(|lane| {
                let changes = words[lane] ^ words[lane] >> (period * self.digit_bits);
                let repeats = self.tail(changes, self.len - period) & masks[lane] == W::default();
                select_unpredictable(repeats, period.into(), periods[lane])
            });
        }
        each_lane(|lane| periods[lane].low())
    }

    /// The first `periods` digits, over and over.
    #[inline(always)]
    pub fn repeated<W: Word>(self, words: &Lanes<W>, periods: &Lanes<u32>) -> Lanes<W> {
        let bits = each_lane(|lane| periods[lane].wrapping_mul(self.digit_bits));
        let all = self.len * self.digit_bits;
        let mut words = each_lane(|lane| {
            let later = all.wrapping_sub(bits[lane]);
            words[lane].shifted_down(later).shifted_up(later)
        });
        for doubling in 0..self.len.next_power_of_two().ilog2() {
            words = each_lane(|lane| {
                let filled = bits[lane] << doubling;
                words[lane]
                    | select_unpredictable(filled < all, words[lane].shifted_down(filled), W::default())
            });
        }
        words
    }
}
