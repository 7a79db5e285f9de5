//! Converts between the offsets and a position. The last offset is the least significant digit, and the radix of
//! `offsets[e]` is `e + 1`.

use std::ops::Range;

use crate::number::{Division, Limbs, bit_len};

/// The longest permutations whose ranks fit one limb.
pub const MAX_SHORT_LEN: usize = 20;

/// Returns how many radices of at most `n` are sure to have a product that fits one limb.
pub fn run_len(n: usize) -> usize {
    64 / bit_len(n as u64)
}

/// Splits the indices `1..n` into runs whose radices multiply to one limb, and gives each with that product. A long
/// number then takes one pass for each run, and not for each digit.
fn runs(n: usize) -> impl DoubleEndedIterator<Item = (Range<usize>, u64)> {
    let run_len = run_len(n);
    (1..n).step_by(run_len).map(move |start| {
        let run = start..n.min(start + run_len);
        (run.clone(), run.map(|index| index as u64 + 1).product())
    })
}

/// Sets `position`, which has room for it, from the offset at each index of `1..n`.
pub fn join(n: usize, offset: impl Fn(usize) -> u32, position: &mut [u64]) {
    position.fill(0);
    let mut used = 1;
    for (run, product) in runs(n) {
        let overflow = position[..used].mul_small(product, join_run(run, &offset));
        if overflow != 0 {
            position[used] = overflow;
            used += 1;
        }
    }
}

pub fn join_run(run: Range<usize>, offset: impl Fn(usize) -> u32) -> u64 {
    run.fold(0, |value, index| value * (index as u64 + 1) + u64::from(offset(index)))
}

/// Sets the `offsets` from a `position`, which it overwrites.
pub fn split(position: &mut [u64], offsets: &mut [u32]) {
    /// Each step of a division waits for the one before it, so this many divisions share a pass.
    const AT_ONCE: usize = 4;
    let mut runs = runs(offsets.len()).rev().peekable();
    let mut used = position.len();
    while runs.peek().is_some() {
        let group: [_; AT_ONCE] = std::array::from_fn(|_| runs.next().unwrap_or((0..0, 1)));
        let mut divisions = group.each_ref().map(|&(_, product)| Division::new(product));
        used = position[..used].significant().len();
        for limb in position[..used].iter_mut().rev() {
            *limb = divisions.iter_mut().fold(*limb, |limb, division| division.step(limb));
        }
        for ((run, _), division) in group.into_iter().zip(divisions) {
            let mut value = division.remainder();
            for index in run.rev() {
                offsets[index] = (value % (index as u64 + 1)) as u32;
                value /= index as u64 + 1;
            }
        }
    }
}

/// Sets the `offsets` of a short permutation from its `position`, by multiplying instead of dividing.
#[inline(always)]
pub fn split_short(mut position: u64, offsets: &mut [u32]) {
    /// 2^64 divided by each radix, and rounded up.
    const RECIPROCALS: [u64; MAX_SHORT_LEN] = {
        let mut reciprocals = [0; MAX_SHORT_LEN];
        let mut factorial = 1u64;
        let mut radix = 2;
        while radix <= MAX_SHORT_LEN as u64 {
            let reciprocal = u64::MAX / radix + 1;
            factorial *= radix;
            // A quotient is exact if the dividend, which is less than the factorial, times the rounding error fits 64 bits.
            assert!(reciprocal.wrapping_mul(radix).checked_mul(factorial).is_some());
            reciprocals[radix as usize - 1] = reciprocal;
            radix += 1;
        }
        reciprocals
    };
    for (index, offset) in offsets.iter_mut().enumerate().skip(1).rev() {
        let quotient = ((u128::from(position) * u128::from(RECIPROCALS[index])) >> 64) as u64;
        *offset = (position - quotient * (index as u64 + 1)) as u32;
        position = quotient;
    }
}
