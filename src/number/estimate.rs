//! From a float that estimates something to an integer.
//!
//! The library uses floats only to guess digits and to estimate costs. A host may have enabled floating-point traps, so
//! no float operation may divide by zero, overflow or be invalid. A cast of a value that is out of range is invalid
//! on most processors, although Rust defines its result.

use super::Limbs;

/// Returns about `part / whole`, but at most 1. They are runs of limbs, of any lengths.
#[inline(always)]
pub fn ratio(part: &[u64], whole: &[u64]) -> f64 {
    const LIMB: f64 = (1u128 << 64) as f64;
    const LIMBS_IN_F64_RANGE: usize = 15;
    let ignored = whole.significant().len().saturating_sub(LIMBS_IN_F64_RANGE);
    let [part, whole] = [part, whole].map(|number| {
        let limbs = number.iter().skip(ignored).take(LIMBS_IN_F64_RANGE);
        limbs.rev().fold(0.0, |higher, &limb| higher * LIMB + limb as f64)
    });
    (part / whole.max(1.0)).min(1.0)
}

/// Rounds a finite `estimate` toward zero, and clamps it to `0..=2^62`.
pub fn to_integer(estimate: f64) -> u64 {
    debug_assert!(estimate.is_finite());
    // The cast is a signed one, because x86 makes an unsigned one from two casts, of which one may be invalid.
    estimate.clamp(0.0, (1u64 << 62) as f64) as i64 as u64
}

/// A float of 1.5 · 2^52 has no bits for a fraction. So adding it leaves the nearest integer in the sum's low bits.
/// That stands in for a cast, which vectors cannot do quickly in the way that Rust requires.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// Rounds an `estimate` from 0 to 2^50 down, or at worst to a neighbour of that. It has a third of the latency of
/// [`to_integer`].
pub fn to_nearby_integer(estimate: f64) -> u64 {
    ((estimate - 0.5) + ROUNDER).to_bits().saturating_sub(ROUNDER.to_bits())
}

/// Rounds a finite `estimate` toward zero, and clamps it to the range of `usize`.
pub fn to_count(estimate: f64) -> usize {
    to_integer(estimate).try_into().unwrap_or(usize::MAX)
}

/// Returns the bits of a number whose logarithm is about `log2`, with one to spare for the error of that estimate.
pub fn whole_bits(log2: f64) -> usize {
    to_count(log2.min(f64::from(u32::MAX - 2))) + 2
}

/// Rounds an `estimate` for an error message, where it may be far beyond any limit.
pub fn to_message_number(estimate: f64) -> u128 {
    estimate.clamp(0.0, (1u128 << 126) as f64) as u128
}
