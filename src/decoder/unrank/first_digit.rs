//! Estimates the first digit of a necklace where only the budget limits a digit, as in a set.
//!
//! Near the start of such a cycle the counts of neighbouring digits differ only in their lowest bits, so a search gets no
//! slope from them, and takes a count for each bit of the digit. Exact counts confirm the estimate. It makes the
//! first ranks of 500-subsets of 1,000 about 80 times faster. Elsewhere in the cycle it saves about two counts.

use std::f64::consts::LN_2;

use crate::decoder::count::{LONGEST_UNROLLED, digit_reached_by};
use crate::decoder::shape::Shape;
use crate::number::Limbs;
use crate::number::estimate::ratio;

/// Returns about the first digit at `rank`, among `length` strings whose digit sums are at least `min_sum`.
pub fn estimate(shape: &Shape, min_sum: u64, rank: &[u64], length: &[u64]) -> Option<u32> {
    if u64::from(shape.top) < shape.budget || length.bits() == 0 {
        return None;
    }
    // An exact sum leaves the last digit no choice.
    let free = shape.n - usize::from(min_sum == shape.budget);
    if shape.n <= LONGEST_UNROLLED {
        // On a short window a count is cheap, so a rough estimate is enough. It supposes that no string has two digits
        // this large.
        let chance = ratio(rank, length) / shape.n as f64;
        return Some(digit_reached_by(chance, free.max(1), shape.budget));
    }
    // The earlier strings are those with a digit at least as large. If they are a share s of all, a string has about
    // -ln(1 - s) such digits on average. The margin settles a tie, which is common at the first few ranks.
    const MARGIN: f64 = 1e-9;
    let log_share = (log(rank) - log(length)).min(0.0) - MARGIN;
    let log_mean = if log_share < -20.0 { log_share } else { (-(-log_share.exp()).ln_1p()).ln() };
    let log_chance = log_mean - (shape.n as f64).ln();

    let mut low = 0;
    let mut high = shape.top;
    while low < high {
        let digit = high - (high - low) / 2;
        if log_chance_of_at_least(digit.into(), free as u64, shape.budget) >= log_chance {
            low = digit
        } else {
            high = digit - 1
        }
    }
    Some(low)
}

/// One of `free` digits is at least `digit` with the chance binom(budget - digit + free, free) / binom(budget + free, free).
fn log_chance_of_at_least(digit: u64, free: u64, budget: u64) -> f64 {
    let mut log = 0.0;
    let mut product = 1.0;
    for index in 0..digit.min(free) {
        let all = budget + free - index;
        product *= (all - digit.max(free)) as f64 / all as f64;
        if product < 1e-200 {
            log += f64::ln(product);
            product = 1.0;
        }
    }
    log + f64::ln(product)
}

/// The natural logarithm of a `number` that is not 0.
fn log(number: &[u64]) -> f64 {
    let limbs = number.significant();
    let (lower, highest) = limbs.split_at(limbs.len().saturating_sub(2));
    let value = highest.iter().rev().fold(0.0, |value, &limb| value * (1u128 << 64) as f64 + limb as f64);
    value.ln() + (64 * lower.len()) as f64 * LN_2
}
