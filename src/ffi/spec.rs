//! The C form of a spec.

use super::guard::Failure;
use crate::Spec;

/// Kind: all strings of n symbols from 1..k. The window is the string.
pub const UCYCLE_DE_BRUIJN: u32 = 1;
/// Kind: the strings of n symbols from 1..k whose sum is at least `weight`.
pub const UCYCLE_MIN_WEIGHT: u32 = 2;
/// Kind: the strings of n symbols from 1..k whose sum is at most `weight`.
pub const UCYCLE_MAX_WEIGHT: u32 = 3;
/// Kind: the subsets of k elements of 1..n. The window is their k differences.
pub const UCYCLE_SUBSET: u32 = 4;
/// Kind: the multisets of k elements of 0..n-1. The window is their k differences.
pub const UCYCLE_MULTISET: u32 = 5;
/// Kind: the multisets of k elements of 0..n-1. The window is the counts of the first n-1 elements.
pub const UCYCLE_MULTISET_FREQUENCY: u32 = 6;

/// Flag: the smallest symbol or element is 0. For strings, windows and `weight` follow. For subsets
/// and multisets only the objects shift, and the cycle stays the same.
pub const UCYCLE_FROM_ZERO: u32 = 1;
/// Flag: the smallest symbol or element is 1, in the same way.
pub const UCYCLE_FROM_ONE: u32 = 2;

/// Names a cycle. The cycle that a spec names never changes, so ranks can be stored.
#[repr(C)]
pub struct ucycle_spec {
    /// One of the six kinds.
    pub kind: u32,
    /// 0 to number things as the kind says, or one of the two flags.
    pub flags: u32,
    /// The length of a string, or the number of elements to choose from.
    pub n: u32,
    /// The number of symbols, or the number of elements chosen.
    pub k: u32,
    /// The bound on a string's sum. It must be 0 for the kinds that have none.
    pub weight: u64,
    /// The most bytes for the handle plus one call's scratch. 0 means 1 GiB.
    pub memory_limit: u64,
}

impl TryFrom<&ucycle_spec> for Spec {
    type Error = Failure;

    fn try_from(
        &ucycle_spec { kind, flags, n, k, weight, memory_limit }: &ucycle_spec,
    ) -> Result<Self, Failure> {
        let spec = match kind {
            UCYCLE_DE_BRUIJN => Self::de_bruijn(n, k),
            UCYCLE_MIN_WEIGHT => Self::min_weight(n, k, weight),
            UCYCLE_MAX_WEIGHT => Self::max_weight(n, k, weight),
            UCYCLE_SUBSET => Self::subset(n, k),
            UCYCLE_MULTISET => Self::multiset(n, k),
            UCYCLE_MULTISET_FREQUENCY => Self::multiset_frequency(n, k),
            _ => return Err(Failure::Kind(kind)),
        };
        if weight != 0 && !matches!(kind, UCYCLE_MIN_WEIGHT | UCYCLE_MAX_WEIGHT) {
            return Err(Failure::UnusedWeight(weight));
        }
        Ok(numbered(spec, flags)?.memory_limit(memory_limit))
    }
}

/// Applies the flags for numbering, and refuses any other.
pub fn numbered(spec: Spec, flags: u32) -> Result<Spec, Failure> {
    match flags {
        0 => Ok(spec),
        UCYCLE_FROM_ZERO => Ok(spec.from_zero()),
        UCYCLE_FROM_ONE => Ok(spec.from_one()),
        _ => Err(Failure::Flags(flags)),
    }
}
