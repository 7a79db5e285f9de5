//! Guesses a whole necklace from an n-th root, where the budget excludes few strings or none.
//!
//! With no budget, the count below a is the sum of the n-th powers of the roots of x^n - Σ a_j · x^(n-j). One root, β,
//! dwarfs the others, so β is about the n-th root of the target. Dividing its equation by β^n gives 1 = Σ a_j / β^j. So
//! the digits are those of 1 written in base β: multiply by β, take off the whole part, and repeat.
//!
//! An exact count always checks the guess, so only speed depends on the floats here. Single calls use it with eight
//! or more symbols and 30 to 50 bits, where it is about 2 times faster than a table of starts. Lanes use it for any
//! alphabet, and the second half of this file is the arithmetic that they need.

use crate::decoder::count::{LONGEST_UNROLLED, Threshold};
use crate::decoder::necklace::digit_sum;
use crate::decoder::rank::rotation;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::MILD_SHARE;
use crate::number::bit_len;
use crate::number::estimate::{ROUNDER, to_integer};
use crate::vector::{Lanes, each_lane};

/// Past this length a float has too few bits for the guess.
const REACH: u64 = 1 << 50;

/// Whether a single unrank should try the root first. With fewer symbols it often misses, and on a shorter
/// cycle a table of starts is small, and quicker.
pub fn applies_to(shape: &Shape, bits: usize) -> bool {
    let is_mild = Threshold::share_past(shape) <= MILD_SHARE;
    is_mild && shape.n <= LONGEST_UNROLLED && shape.top >= 7 && (30..=REACH.ilog2() as usize).contains(&bits)
}

/// Guesses all of `digits` but the last, which `below` then settles. If that makes an aperiodic necklace it
/// is the right one, and the result is how far `target` exceeds its count.
#[inline(always)]
pub fn guess(
    shape: &Shape,
    target: u64,
    digits: &mut [u32],
    below: impl FnOnce(&[u32]) -> u64,
) -> Option<usize> {
    debug_assert!((1..REACH).contains(&target));
    let n = digits.len();
    let top = shape.top;
    let digit_bits = bit_len(u64::from(top) + 1) as u32;
    let fraction_bits = 62 - digit_bits;
    // The expansion is in fixed point, where a step has a third of the latency. The product's high bits are the digit.
    let root = (target as i64 as f64).powf(1.0 / n as f64);
    let root = to_integer(root * (1i64 << fraction_bits) as f64);
    let mut scaled = root;
    for digit in &mut digits[..n - 1] {
        *digit = top.min((scaled >> fraction_bits) as u32);
        scaled = ((u128::from(scaled << (64 - fraction_bits)) * u128::from(root)) >> 64) as u64;
    }
    digits[n - 1] = 0;
    let left = if shape.is_bounded() { shape.budget.checked_sub(digit_sum(digits))? } else { top.into() };
    let rest = target.wrapping_sub(below(digits));
    digits[n - 1] =
        u32::try_from(rest / n as u64).ok().filter(|&last| last <= top && u64::from(last) <= left)?;
    (rotation::largest_unrolled(digits, top) == n).then_some((rest % n as u64) as usize)
}

/// The next digit of the expansion of `fraction`, which keeps the rest.
pub fn next_digit(fraction: &mut f64, base: f64, top: u32) -> u32 {
    let scaled = *fraction * base;
    let rounded = (scaled - 0.5) + ROUNDER;
    *fraction = scaled - (rounded - ROUNDER);
    (rounded.to_bits() as u32).min(top)
}

/// A number below 2^51 as a float. Before AVX-512, vectors have no cast from 64 bits.
fn exactly(small: u64) -> f64 {
    debug_assert!(small < 1 << 51);
    f64::from_bits(ROUNDER.to_bits().wrapping_add(small)) - ROUNDER
}

/// Any number as a float, by its two halves.
pub fn to_float(number: u64) -> f64 {
    exactly(number >> 32) * (1u64 << 32) as f64 + exactly(number & u64::from(u32::MAX))
}

/// Guesses `dividend / divisor`, because vectors cannot divide integers. The quotient must fit 32 bits, and the divisor
/// must be from 1 to 64. The guess is right when rounding to nearest, and may be off by 1 in other modes.
pub fn guess_quotient(dividend: u64, divisor: u32) -> u32 {
    let rough = (exactly(dividend) + 0.5) * (1.0 / f64::from(divisor));
    ((rough - 0.5) + ROUNDER).to_bits() as u32
}

/// The `n`-th root of each target. `powf` would take them one at a time.
#[inline(always)]
pub fn roots(targets: &Lanes<f64>, n: usize) -> Lanes<f64> {
    const MANTISSA: u64 = (1 << 52) - 1;
    // Adding a half keeps every target positive, and so no step divides by zero.
    let targets = each_lane(|lane| targets[lane] + 0.5);
    let share = 1.0 / n as f64;
    // A few terms of the series for a logarithm and an exponential give five places.
    let roots = each_lane(|lane| {
        let bits = targets[lane].to_bits();
        let mantissa = f64::from_bits(bits & MANTISSA | 1f64.to_bits());
        let z = (mantissa - 1.0) / (mantissa + 1.0);
        let logarithm = 2.0 * z * (1.0 + z * z * (1.0 / 3.0 + z * z * (1.0 / 5.0 + z * z / 7.0)));
        let exponent = (exactly(bits >> 52) - 1023.0 + logarithm * std::f64::consts::LOG2_E) * share;
        let whole = exponent + ROUNDER;
        let y = (exponent - (whole - ROUNDER)) * std::f64::consts::LN_2;
        let power = 1.0 + y * (1.0 + y * (0.5 + y * (1.0 / 6.0 + y * (1.0 / 24.0 + y * (1.0 / 120.0)))));
        f64::from_bits(power.to_bits().wrapping_add(whole.to_bits() << 52))
    });
    let mut powers = roots;
    for bit in (0..n.ilog2()).rev() {
        powers =
            each_lane(|lane| powers[lane] * powers[lane] * if n >> bit & 1 == 1 { roots[lane] } else { 1.0 });
    }
    // The root is too small by a factor (1 + error)^share. Three terms of its series triple the places that are right.
    let second_order = share * (share - 1.0) / 2.0;
    each_lane(|lane| {
        let error = targets[lane] / powers[lane] - 1.0;
        roots[lane] + roots[lane] * error * (share + second_order * error)
    })
}
