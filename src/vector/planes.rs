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

    /// A signed sum as the part that stays in its plane, and the signed carry.
    pub fn split(self, sum: u64) -> (u64, u64) {
        (sum & ((1 << self.bits) - 1), (sum as i64 >> self.bits) as u64)
    }

    /// Adds the last plane's `carries` to `sums`, and splits the results into the same two places. If
    /// `running`, each also takes in the one before it. Returns whether anything is carried.
    #[inline(always)]
    pub fn settle(self, sums: &mut [u64], carries: &mut [u64], running: bool) -> bool {
        let mut previous = 0u64;
        let mut carried = 0;
        if running {
            for (sum, carry) in sums.iter_mut().zip(carries) {
                (previous, *carry) = self.split(sum.wrapping_add(*carry).wrapping_add(previous));
                *sum = previous;
                carried |= *carry;
            }
        } else {
            for (sum, carry) in sums.iter_mut().zip(carries) {
                (*sum, *carry) = self.split(sum.wrapping_add(*carry));
                carried |= *carry;
            }
        }
        carried != 0
    }

    /// Sets `number` from its lane in each plane. A lane may be a difference of settled ones.
    #[inline(always)]
    pub fn join(self, number: &mut [u64], lane: impl Fn(usize) -> u64) {
        if number.len() == 1 || self.count == 1 {
            return number.set_small(lane(0));
        }
        number.fill(0);
        let mut carry = 0u64;
        for plane in 0..self.count {
            let settled;
            (settled, carry) = self.split(lane(plane).wrapping_add(carry));
            let start = plane * self.bits;
            let piece = u128::from(settled) << (start % 64);
            for (limb, half) in number.iter_mut().skip(start / 64).zip([piece, piece >> 64]) {
                *limb |= half as u64;
            }
        }
    }
}
