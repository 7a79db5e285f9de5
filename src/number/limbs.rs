//! Wrapping arithmetic on runs of limbs.

use super::tally;

/// How many bits `value` takes: 0 for 0.
pub fn bit_len(value: u64) -> usize {
    (u64::BITS - value.leading_zeros()) as usize
}

/// Returns the multiplicative inverse of an `odd` number, modulo 2^64.
#[inline]
pub fn odd_inverse(odd: u64) -> u64 {
    // An odd number is its own inverse to 3 bits, and each of Newton's steps doubles that.
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// Arithmetic modulo 2^(64 · `self.len()`). An operand has at least as many limbs as `self`.
pub trait Limbs {
    fn set(&mut self, other: &[u64]);
    fn set_small(&mut self, value: u64);
    /// `self = base ^ exponent`, where the exponent is not 0. Returns whether the power wrapped.
    fn set_power(&mut self, base: u64, exponent: usize) -> bool;
    fn add(&mut self, other: &[u64]);
    fn sub(&mut self, other: &[u64]);
    /// `self -= other`, where `other` may have fewer limbs.
    fn sub_shorter(&mut self, other: &[u64]);
    fn negate(&mut self);
    fn add_small(&mut self, value: u64);
    /// `self -= value`. Returns whether the difference wrapped below zero.
    fn sub_small(&mut self, value: u64) -> bool;
    /// `self += other * factor`
    fn add_product(&mut self, other: &[u64], factor: u64);
    /// `self = self * factor + addend`. Returns the limb that overflows.
    fn mul_small(&mut self, factor: u64, addend: u64) -> u64;
    /// `self = self * factor + addend`
    fn mul_add(&mut self, factor: u64, addend: &[u64]);
    /// Multiplies by the inverse of an odd `divisor`, which is exact division where that is possible.
    fn wrapping_div_odd(&mut self, divisor: u64);
    fn drop_low_bits(&mut self, bits: u32);
    fn keep_low_bits(&mut self, bits: usize);
    /// `self /= divisor`. Returns the remainder.
    fn div_small(&mut self, divisor: u64) -> u64;
    fn exceeds(&self, other: &[u64]) -> bool;
    /// Roughly `self - other`, on a scale that depends on the width alone.
    fn distance(&self, other: &[u64]) -> f64;
    /// The limbs without the zeros at the high end.
    fn significant(&self) -> &[u64];
    fn bits(&self) -> usize;
    /// Copies a number of any width, or as many of its low limbs as fit.
    fn set_wrapping(&mut self, other: &[u64]);
}

fn split(double: u128) -> (u64, u64) {
    (double as u64, (double >> 64) as u64)
}

fn borrowing_sub(left: u64, right: u64, borrow: bool) -> (u64, bool) {
    let (difference, first) = left.overflowing_sub(right);
    let (difference, second) = difference.overflowing_sub(borrow.into());
    (difference, first | second)
}

impl Limbs for [u64] {
    #[inline(always)]
    fn set(&mut self, other: &[u64]) {
        self.copy_from_slice(&other[..self.len()]);
    }

    fn set_small(&mut self, value: u64) {
        self.fill(0);
        self[0] = value;
    }

    fn set_power(&mut self, base: u64, exponent: usize) -> bool {
        if base <= 1 {
            self.set_small(base);
            return false;
        }
        if let Some(power) = u32::try_from(exponent).ok().and_then(|exponent| base.checked_pow(exponent)) {
            self.set_small(power);
            return false;
        }
        let per_limb = u64::MAX.ilog(base) as usize;
        self.set_small(base.pow((exponent % per_limb) as u32));
        let factor = base.pow(per_limb as u32);
        let mut used = 1;
        let mut has_wrapped = false;
        for _ in 0..exponent / per_limb {
            let overflow = self[..used].mul_small(factor, 0);
            if overflow != 0 && used < self.len() {
                self[used] = overflow;
                used += 1;
            } else {
                has_wrapped |= overflow != 0;
            }
        }
        has_wrapped
    }

    #[inline(always)]
    fn add(&mut self, other: &[u64]) {
        self.add_product(other, 1);
    }

    #[inline(always)]
    fn sub(&mut self, other: &[u64]) {
        tally(self.len());
        let other = &other[..self.len()];
        let mut borrow = false;
        for (limb, &other) in self.iter_mut().zip(other) {
            (*limb, borrow) = borrowing_sub(*limb, other, borrow);
        }
    }

    fn sub_shorter(&mut self, other: &[u64]) {
        let (low, high) = self.split_at_mut(other.len());
        let borrow = other.exceeds(low);
        low.sub(other);
        high.sub_small(borrow.into());
    }

    fn negate(&mut self) {
        for limb in self.iter_mut() {
            *limb = !*limb;
        }
        self.add_small(1);
    }

    fn add_small(&mut self, value: u64) {
        self.mul_small(1, value);
    }

    #[inline(always)]
    fn sub_small(&mut self, mut value: u64) -> bool {
        for limb in self {
            let (difference, borrow) = limb.overflowing_sub(value);
            *limb = difference;
            value = borrow.into();
        }
        value != 0
    }

    #[inline(always)]
    fn add_product(&mut self, other: &[u64], factor: u64) {
        tally(self.len());
        let other = &other[..self.len()];
        let mut carry = 0;
        for (limb, &other) in self.iter_mut().zip(other) {
            let product = u128::from(other) * u128::from(factor);
            (*limb, carry) = split(product + u128::from(*limb) + u128::from(carry));
        }
    }

    #[inline(always)]
    fn mul_small(&mut self, factor: u64, addend: u64) -> u64 {
        tally(self.len());
        let mut carry = addend;
        for limb in self {
            (*limb, carry) = split(u128::from(*limb) * u128::from(factor) + u128::from(carry));
        }
        carry
    }

    #[inline(always)]
    fn mul_add(&mut self, factor: u64, addend: &[u64]) {
        tally(self.len());
        let addend = &addend[..self.len()];
        let mut carry = 0;
        for (limb, &addend) in self.iter_mut().zip(addend) {
            (*limb, carry) =
                split(u128::from(*limb) * u128::from(factor) + u128::from(addend) + u128::from(carry));
        }
    }

    fn wrapping_div_odd(&mut self, divisor: u64) {
        tally(self.len());
        let inverse = odd_inverse(divisor);
        let mut owed = 0;
        for limb in self {
            let (difference, borrow) = limb.overflowing_sub(owed);
            *limb = difference.wrapping_mul(inverse);
            owed = split(u128::from(*limb) * u128::from(divisor)).1 + u64::from(borrow);
        }
    }

    fn keep_low_bits(&mut self, bits: usize) {
        for (limb, start) in self.iter_mut().zip((0..).step_by(64)) {
            *limb &= !u64::MAX.unbounded_shl(bits.saturating_sub(start).min(64) as u32);
        }
    }

    #[inline(always)]
    fn drop_low_bits(&mut self, bits: u32) {
        let whole = bits as usize / 64;
        let part = bits % 64;
        for index in 0..self.len() {
            let at = |index| u128::from(self.get(index + whole).copied().unwrap_or(0));
            self[index] = ((at(index + 1) << 64 | at(index)) >> part) as u64;
        }
    }

    #[inline(always)]
    fn div_small(&mut self, divisor: u64) -> u64 {
        tally(self.len());
        let mut remainder = 0;
        for limb in self.iter_mut().rev() {
            let dividend = u128::from(remainder) << 64 | u128::from(*limb);
            let quotient = (dividend / u128::from(divisor)) as u64;
            remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
            *limb = quotient;
        }
        remainder
    }

    fn exceeds(&self, other: &[u64]) -> bool {
        let pairs = self.iter().zip(&other[..self.len()]);
        pairs.fold(false, |borrow, (&limb, &other)| borrowing_sub(other, limb, borrow).1)
    }

    #[inline(always)]
    fn distance(&self, other: &[u64]) -> f64 {
        const LIMB: f64 = (1u128 << 64) as f64;
        // These reach 2^960, so the result can still be multiplied by a digit without overflow.
        const LIMBS_IN_F64_RANGE: usize = 15;
        // Each limb of the difference is read as signed, which converts with no branch and half the latency. The result
        // is wrong only if the highest limbs differ by 2^63 or more.
        let ignored = self.len().saturating_sub(LIMBS_IN_F64_RANGE);
        let mut distance = -0.0;
        let mut unit = 1.0;
        let mut carry = 0;
        for (&limb, &other) in self[ignored..].iter().zip(&other[ignored..self.len()]) {
            let gap = i128::from(limb) - i128::from(other) + carry;
            let signed = gap as i64;
            carry = (gap - i128::from(signed)) >> 64;
            distance += signed as f64 * unit;
            unit *= LIMB;
        }
        distance
    }

    #[inline(always)]
    fn significant(&self) -> &[u64] {
        &self[..self.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
    }

    fn bits(&self) -> usize {
        match self.significant() {
            [] => 0,
            [lower @ .., top] => 64 * lower.len() + bit_len(*top),
        }
    }

    fn set_wrapping(&mut self, other: &[u64]) {
        for (index, limb) in self.iter_mut().enumerate() {
            *limb = other.get(index).copied().unwrap_or(0);
        }
    }
}
