//! Ranking: from a window to its position, by finding its necklace and counting the strings below it.

pub mod rotation;

use super::necklace::{digit_sum, period};
use super::shape::Shape;
use crate::number::{Limbs, Number};

/// Sets `offset` to the position of `window`, counting from 0. The window is within budget, and `twice` has
/// room for two. `below` counts the strings below a prenecklace.
///
/// The number of strings below a prenecklace is also the number of digits that the smaller necklaces, and so
/// the later ones, put in the cycle. In the cycle 1 110 100 0, the window 101 has the necklace 110, and 4 strings
/// are below that. It starts 2 digits before theirs, so its offset is 8 - 4 - 2.
#[inline(always)]
pub fn offset<N: Number>(
    shape: &Shape,
    length: &[u64],
    window: &[u32],
    twice: &mut [u32],
    offset: &mut N,
    largest_rotation: impl FnOnce(&[u32], u32) -> usize,
    below: impl FnOnce(&[u32], &mut N),
) {
    let n = window.len();
    debug_assert!(n == shape.n && digit_sum(window) <= shape.budget);
    twice[..n].copy_from_slice(window);
    twice[n..][..n].copy_from_slice(window);
    let window = &twice[..n];
    let shift = largest_rotation(window, shape.top);

    // The window starts `back` digits before those that are counted. As a rule its first `shift`
    // digits end its own necklace, and the others start the next.
    let mut back = shift;
    // Testing three of those digits at once makes this branch rare, and so predictable.
    let some_digits = window[0] | window[(shift - 1) / 2] | window[shift - 1];
    let starts_with_zeros = some_digits == 0 && window[..shift].iter().all(|&digit| digit == 0);
    let prenecklace = &mut twice[shift..][..n];
    if starts_with_zeros {
        if prenecklace[0] == 0 {
            return offset_of_zeros(shape, length, offset);
        }
        back += repeat_start(shape, prenecklace, n - shift);
    }
    below(prenecklace, offset);

    // offset = (length - below - back) mod length
    offset.negate();
    offset.add(length);
    if offset.sub_small(back as u64) {
        offset.add(length);
    }
}

/// The cycle ends with n zeros, unless it is a single one.
#[cold]
fn offset_of_zeros(shape: &Shape, length: &[u64], offset: &mut [u64]) {
    offset.set(length);
    offset.sub_small(if shape.top == 0 { 1 } else { shape.n as u64 });
}

/// Finds what to count below, for a window that has only zeros before its largest rotation starts.
///
/// Those zeros end some necklace, which need not be the window's own. The other `len` digits start the next one,
/// which is the first in the cycle to start so. Repeating them gives the largest `prenecklace` with that start.
/// Returns how many digits that itself puts in the cycle, since a count below it leaves them out.
///
/// `find_necklaces` in `lanes/rank.rs` does the same with masks on packed words, which a long window does not fit.
#[inline(never)]
fn repeat_start(shape: &Shape, prenecklace: &mut [u32], len: usize) -> usize {
    let period = period(&prenecklace[..len]);
    for i in len..shape.n {
        prenecklace[i] = prenecklace[i - period];
    }
    let is_in_cycle = shape.n.is_multiple_of(period) && digit_sum(prenecklace) <= shape.budget;
    if is_in_cycle { period } else { 0 }
}
