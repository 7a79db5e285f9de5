//! Finds the last two digits of a guess directly, with no search.
//!
//! A digit that is followed by one other can only be completed by a block of length 1, which is any digit below the
//! necklace's first. While the budget allows all of those, each step of the digit adds that many completions. After that,
//! each step adds one fewer than the step before. So a quotient and a square root give the digit.
//!
//! That makes an unrank of three symbols out of 8,000, under a bound on their sum, 1.6 times faster than a search does.
//! On 3-subsets of 13,000 elements or more it is 1.2 to 1.3 times faster.

use crate::decoder::count::method::NextDigit;
use crate::number::Limbs;

/// Takes a digit that has at most one other after it, as `Counter::take_digit` does. `first` is the necklace's first
/// digit.
pub fn take(first: u64, next: NextDigit, rest: &mut [u64]) -> u32 {
    debug_assert!(next.after <= 1);
    // Two digits have fewer than 2^64 completions, so a larger rest gives the same digit as this.
    let available = if rest.bits() > 64 { u64::MAX } else { rest[0] };
    let (digit, completions) = if next.after == 0 {
        // Each smaller last digit is one completion.
        let digit = available.min(next.top.into());
        (digit, digit)
    } else {
        last_but_one(first, next.left, next.top.into(), available)
    };
    rest.sub_small(completions);
    digit as u32
}

/// Returns the largest digit up to `top` with at most the `available` completions, and its completions.
fn last_but_one(first: u64, left: u64, top: u64, available: u64) -> (u64, u64) {
    debug_assert!((1..=u32::MAX.into()).contains(&first) && top <= left);
    let full_steps = (left + 1).saturating_sub(first).min(top).min(available / first);
    let full_completions = full_steps * first;

    let next_step = first.min(left + 1 - full_steps);
    let unreached = triangle(next_step).saturating_sub(available - full_completions);
    let short_steps = (next_step - triangle_side(unreached)).min(top - full_steps);
    let short_completions = triangle(next_step) - triangle(next_step - short_steps);
    (full_steps + short_steps, full_completions + short_completions)
}

/// Returns 1 + 2 + … + `side`.
fn triangle(side: u64) -> u64 {
    side * (side + 1) / 2
}

/// Returns the least side whose [`triangle`] is at least `area`.
fn triangle_side(area: u64) -> u64 {
    let root = (2 * area).isqrt();
    root + u64::from(triangle(root) < area)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn taken(first: u64, next: NextDigit, rest: u128) -> (u32, u128) {
        let mut limbs = crate::number::two_limbs(rest);
        let digit = take(first, next, &mut limbs);
        (digit, crate::number::to_u128(&limbs))
    }

    #[test]
    fn it_agrees_with_a_list_of_the_completions() {
        for (first, left) in (1..9).flat_map(|first| (0..20).map(move |left| (first, left))) {
            for top in 0..=first.min(left) {
                let completions = |digit| {
                    let pairs = (0..digit).flat_map(|smaller| (0..first).map(move |last| smaller + last));
                    pairs.filter(|&sum| sum <= left).count() as u128
                };
                for rest in 0..completions(top) + 3 {
                    let digit = (0..=top).rfind(|&digit| completions(digit) <= rest).unwrap();
                    let next = NextDigit { after: 1, left, top: top as u32 };
                    assert_eq!(taken(first, next, rest), (digit as u32, rest - completions(digit)));
                }
            }
        }
    }

    #[test]
    fn the_largest_digits_do_not_overflow() {
        let max = u128::from(u32::MAX);
        for left in [max, max + max / 2, 2 * max, 64 * max] {
            // This subtracts the pairs that are over the budget from all of them.
            let completions = |digit: u128| {
                let over = (digit + max).saturating_sub(left + 2);
                digit * max - over * (over + 1) / 2
            };
            let next = NextDigit { after: 1, left: left as u64, top: u32::MAX };
            for digit in [1, 2, max / 2, max / 2 + 2, max - 1, max] {
                let rest = completions(digit);
                assert_eq!(taken(max as u64, next, rest), (digit as u32, 0));
                assert_eq!(taken(max as u64, next, rest - 1).0, digit as u32 - 1);
            }
            assert_eq!(taken(max as u64, next, 1 << 64), (u32::MAX, (1 << 64) - completions(max)));
        }
    }
}
