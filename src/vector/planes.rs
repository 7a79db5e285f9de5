//! Numbers that are too wide for a lane, cut into *planes*.
//!
//! Plane p of a table holds the p-th group of bits of every number, with some bits to spare in each lane. The
//! recurrences only add and multiply by small digits, so they can run over one whole plane at a time, in vectors, with
//! no carries between lanes. What overflows a lane is set aside, and is the input of the next plane's run. A plane is
//! small enough to stay in cache, and the numbers that are too small to reach it cost nothing.
//!
//! Every count of more than 64 bits uses planes, except in the closed form. In the recurrence they are 2.5 to 11
//! times faster than adding each number limb by limb.
//!
//! In decimal, with a digit to a plane, 27 + 58 is first 7 + 8 = 15. The 5 stays, and the 1 is carried to 2 + 5.

use super::word::Word;
use crate::number::{Limbs, bit_len};

/// How a number is cut into lanes of 64 bits, least significant first.
#[derive(Clone, Copy, Debug)]
pub struct Planes {
    pub count: usize,
    /// The bits that a settled lane holds, if there are several planes.
    bits: usize,
}

impl Planes {
    /// For numbers of `bits` bits, of which one sum adds or subtracts `terms` at most.
    pub fn new(bits: usize, terms: u64) -> Self {
        // A lane keeps room for the sum of that many terms, a carry and a sign.
        let lane_bits = 62 - bit_len(terms);
        Self { count: if bits <= 64 { 1 } else { bits.div_ceil(lane_bits) }, bits: lane_bits }
    }

    /// Cuts the same numbers into planes of so few `bits` that small ones need many.
    #[cfg(test)]
    pub fn thinner(self, bits: usize) -> Self {
        if self.count == 1 { self } else { Self { count: (self.count * self.bits).div_ceil(bits), bits } }
    }

    /// A signed sum as the part that stays in its plane, and the signed carry.
    pub fn split(self, sum: u64) -> (u64, u64) {
        (sum & ((1 << self.bits) - 1), (sum as i64 >> self.bits) as u64)
    }

    /// Adds the last plane's `carries` to the `cells`, and splits the sums into the same two places. Returns whether
    /// anything is carried.
    #[inline(always)]
    pub fn settle<W: Word>(self, cells: &mut [W], carries: &mut [i16]) -> bool {
        let mut carried = 0;
        for (cell, carry) in cells.iter_mut().zip(carries) {
            let (low, high) = self.split(Into::<u64>::into(*cell).wrapping_add(*carry as u64));
            (*cell, *carry) = (W::cut(low), high as i16);
            carried |= high;
        }
        carried != 0
    }

    /// Splits `cells` that are a running sum, which has taken in the last carries and may have wrapped. Each carries only
    /// what it added to the one before.
    #[inline(always)]
    pub fn settle_running<W: Word>(self, cells: &mut [W], carries: &mut [i16]) -> bool {
        let low = |cell: W| W::cut(self.split(cell.into()).0);
        let mut carried = self.split(cells[0].into()).1;
        carries[0] = carried as i16;
        for ((carry, &cell), &before) in carries[1..].iter_mut().zip(&cells[1..]).zip(&*cells) {
            let (_, high) = self.split(cell.minus(before).plus(low(before)).into());
            *carry = high as i16;
            carried |= high;
        }
        for cell in cells {
            *cell = low(*cell);
        }
        carried != 0
    }

    /// Sets `number` from each plane's `share` of it, which may be negative or overflow the plane.
    #[inline(always)]
    pub fn join(self, number: &mut [u64], share: impl Fn(usize) -> i128) {
        if number.len() == 1 || self.count == 1 {
            return number.set_small(share(0) as u64);
        }
        number.fill(0);
        let mut sum = 0;
        for plane in 0..self.count {
            sum += share(plane);
            let start = plane * self.bits;
            let piece = u128::from(self.split(sum as u64).0) << (start % 64);
            for (limb, half) in number.iter_mut().skip(start / 64).zip([piece, piece >> 64]) {
                *limb |= half as u64;
            }
            sum >>= self.bits % 64;
        }
    }
}
