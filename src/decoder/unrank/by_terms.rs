//! Unranks a short window one digit at a time, by exact counts and with no branch.
//!
//! A count by the unrolled closed form is cheaper than one mispredicted branch. So nothing is guessed: each digit is
//! found by bisection, always in the same number of steps.

use std::hint::select_unpredictable;

use super::starts::Starts;
use crate::decoder::count::{Factors, PerPartition};
use crate::decoder::generate::Place;
use crate::decoder::necklace::Walk;
use crate::decoder::shape::Shape;
use crate::number::bit_len;
use crate::number::select::{at_most, if_exceeds};
use crate::unroll::unrolled;

/// Returns the necklace and the place of the position that has `target` others after it.
#[inline(always)]
pub fn find<const LEN: usize>(
    shape: &Shape,
    factors: &Factors,
    starts: &Starts,
    target: u64,
) -> ([u32; LEN], Place) {
    debug_assert_eq!(LEN, shape.n);
    if target == 0 {
        return ([0; LEN], Place::last(shape));
    }
    let shift = factors.layout.shift;
    let (known, below) =
        starts.look_up(&[target]).map_or((&[][..], 0), |start| (start.digits, start.below[0]));
    // The terms are 2^shift times too large, and so is this.
    let mut rest = (target - below) << shift;
    let mut digits = [0; LEN];
    let mut lefts = PerPartition::<LEN>::new(shape.budget);
    let mut walk = Walk { period: 1, left: shape.budget };
    unrolled!(INDEX in 0..LEN, at most 16 => {
        // In a prenecklace no digit is above the one a period earlier, and a smaller one starts a new period.
        let repeated = if INDEX == 0 { shape.top } else { digits[INDEX - walk.period] };
        let spent = shape.budget - walk.left;
        digits[INDEX] = if let Some(&digit) = known.get(INDEX) {
            digit
        } else if const { INDEX + 1 < LEN } {
            // No later digit is above the first, so it takes at most half of the budget.
            let max = if INDEX == 0 { shape.top } else { shape.top.min(shape.budget as u32 / 2) };
            let top = walk.left.min(repeated.into());
            take_digit(max, top, &mut rest, #[inline(always)] |digit| lefts.long_terms::<INDEX>(factors, spent + digit))
        } else {
            // Each step of the last digit adds the rotations of one string.
            ((rest >> shift) / LEN as u64) as u32
        };
        lefts.spend::<INDEX>(spent + u64::from(digits[INDEX]));
        walk.period = select_unpredictable(digits[INDEX] < repeated, INDEX + 1, walk.period);
        walk.left -= u64::from(digits[INDEX]);
    });
    let excess = ((rest >> shift) % LEN as u64) as usize;
    (digits, Place { walk, index: walk.period - 1 - excess })
}

/// Returns the largest digit up to `top` that adds at most `rest` to the `count` of the digit 0, and subtracts what it
/// adds. The number of steps depends only on `max`, which is a bound on `top` for every query.
#[inline(always)]
fn take_digit(max: u32, top: u64, rest: &mut u64, mut count: impl FnMut(u64) -> u64) -> u32 {
    let mut at_zero = 0;
    let mut digit = 0;
    let mut added = 0;
    // The first step counts the digit 0, so that there is only one copy of the long sum.
    let first_step = 1 << bit_len(max.into());
    let mut step = first_step;
    while step > 0 {
        let tried = at_most(digit + step % first_step, top);
        let count = count(tried);
        if std::hint::black_box(step == first_step) {
            at_zero = count;
        } else {
            let adds = count.wrapping_sub(at_zero);
            digit = if_exceeds(adds, *rest, digit, tried);
            added = if_exceeds(adds, *rest, added, adds);
        }
        step >>= 1;
    }
    *rest -= added;
    digit as u32
}
