//! From a window to its position: one rotation scan and one count.

use super::necklace::{digit_sum, period};
use super::{Shape, rotation};
use crate::number::{Limbs, Number};

/// Sets `rank` to the 1-based position of `window`, which is within budget.
///
/// `below` counts the strings whose largest rotation is less than a given prenecklace. That is
/// also the number of digits which the smaller necklaces, and so the later ones, put in the cycle.
#[inline(always)]
pub fn rank<N: Number>(
    shape: &Shape,
    length: &[u64],
    window: &[u32],
    prenecklace: &mut [u32],
    rank: &mut N,
    below: impl FnOnce(&[u32], &mut N),
) {
    // The window starts `back` digits before those that `below` counts.
    let back = match window.iter().position(|&digit| digit != 0) {
        Some(zeros) => {
            let back = anchor(shape, window, zeros, prenecklace);
            below(prenecklace, rank);
            back
        }
        None if shape.top == 0 => return rank.set_small(1),
        None => {
            rank.set_small(0);
            shape.n
        }
    };
    // rank = (length - below - back) mod length + 1
    rank.negate();
    rank.add(length);
    if rank.sub_small(back as u64) {
        rank.add(length);
    }
    rank.add_small(1);
}

/// Finds the prenecklace to count below, and how far before the end of its digits the window starts.
#[inline(always)]
fn anchor(shape: &Shape, window: &[u32], leading_zeros: usize, prenecklace: &mut [u32]) -> usize {
    let shift = rotation::largest(window);
    let (head, tail) = window.split_at(shift);
    prenecklace[..tail.len()].copy_from_slice(tail);
    if shift > leading_zeros {
        // The head ends the window's own necklace, and the tail starts the next.
        prenecklace[tail.len()..].copy_from_slice(head);
        return shift;
    }
    // The head is all zeros. It ends whichever necklace precedes the first to start with the tail,
    // and the largest prenecklace with that start is the tail repeated.
    let period = period(tail);
    for i in tail.len()..shape.n {
        prenecklace[i] = prenecklace[i - period];
    }
    let is_in_cycle = shape.n.is_multiple_of(period) && digit_sum(prenecklace) <= shape.budget;
    shift + if is_in_cycle { period } else { 0 }
}
