//! Ranking: from a window to its position, by finding its necklace and counting the strings below it.

pub mod rotation;

use super::count::Counter;
use super::necklace::{digit_sum, period};
use super::shape::Shape;
use crate::number::{Limbs, Number};

/// Sets `rank` to the 1-based position of `window`, which is within budget.
///
/// The number of strings below a prenecklace is also the number of digits that the smaller
/// necklaces, and so the later ones, put in the cycle.
#[inline(always)]
pub fn rank<N: Number>(
    shape: &Shape,
    length: &[u64],
    counter: &mut impl Counter<N>,
    window: &[u32],
    twice: &mut [u32],
    rank: &mut N,
) {
    let n = window.len();
    twice[..n].copy_from_slice(window);
    twice[n..][..n].copy_from_slice(window);
    let shift = rotation::largest(window, shape.top);
    let prenecklace = &mut twice[shift..][..n];

    // The window starts `back` digits before those that are counted. As a rule its first `shift`
    // digits end its own necklace, and the others start the next.
    let mut back = shift;
    if window[..shift].iter().all(|&digit| digit == 0) {
        if prenecklace[0] == 0 {
            return rank_zeros(n, length, rank);
        }
        back += extend_tail(shape, prenecklace, n - shift);
    }
    counter.below_alone(prenecklace, rank);

    // rank = (length - below - back) mod length + 1
    rank.negate();
    rank.add(length);
    if rank.sub_small(back as u64) {
        rank.add(length);
    }
    rank.add_small(1);
}

/// The cycle ends with n zeros, unless it is a single one.
#[cold]
fn rank_zeros(n: usize, length: &[u64], rank: &mut [u64]) {
    rank.set(length);
    if rank.bits() > 1 {
        rank.sub_small(n as u64 - 1);
    }
}

/// For a window that has only zeros before its `tail`. They end whichever necklace precedes the first
/// to start with the tail, so this repeats the tail to give the largest prenecklace with that start.
/// Returns how many digits that prenecklace itself puts in the cycle.
fn extend_tail(shape: &Shape, prenecklace: &mut [u32], tail: usize) -> usize {
    let period = period(&prenecklace[..tail]);
    for i in tail..shape.n {
        prenecklace[i] = prenecklace[i - period];
    }
    let is_in_cycle = shape.n.is_multiple_of(period) && digit_sum(prenecklace) <= shape.budget;
    if is_in_cycle { period } else { 0 }
}
