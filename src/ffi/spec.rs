//! The C form of a spec.

use super::guard::Failure;
use crate::{ListSpec, Spec};

/// The kind for the de Bruijn sequence that contains every string of n symbols from 1..k. A string is
/// its own window.
pub const UCYCLE_DE_BRUIJN: u32 = 1;
/// The kind for the cycle of the strings of n symbols from 1..k whose sum is at least `weight`.
pub const UCYCLE_MIN_WEIGHT: u32 = 2;
/// The kind for the cycle of the strings of n symbols from 1..k whose sum is at most `weight`.
pub const UCYCLE_MAX_WEIGHT: u32 = 3;
/// The kind for the cycle of the k-element subsets of 1..n. A window holds the differences between
/// consecutive elements, starting from 0.
pub const UCYCLE_SUBSET: u32 = 4;
/// The kind for the cycle of the k-element multisets of 0..n-1. A window holds the differences between
/// consecutive elements, starting from 0.
pub const UCYCLE_MULTISET: u32 = 5;
/// The kind for the cycle of the k-element multisets of 0..n-1 in which a window holds the number of
/// copies of each of the first n-1 elements.
pub const UCYCLE_MULTISET_FREQUENCY: u32 = 6;
/// The kind for the lexicographic list of necklaces, which are the strings of n symbols from 1..k that
/// are the least of their rotations. Ranking accepts any rotation. Unranking and the window conversions
/// return the least one. A cursor reads the necklaces one after another. A list is not a cycle, so
/// ucycle_locate() and ucycle_search() return UCYCLE_ERR_SPEC.
pub const UCYCLE_NECKLACE: u32 = 7;
/// The kind for the lexicographic list of Lyndon words, which are the necklaces of n symbols from 1..k
/// that are not periodic. Every function treats it as it treats UCYCLE_NECKLACE.
pub const UCYCLE_LYNDON: u32 = 8;
/// The kind for Ruskey and Williams' cycle of the permutations of 1..n. `n` must be at least 2, and `k`
/// and `weight` must be 0. An object is n distinct elements, and its window is the first n-1 of them.
/// The rank is not the lexicographic one.
pub const UCYCLE_PERMUTATION: u32 = 9;
/// The kind for a binary cycle of the k-element subsets of 1..n. `n` must be at least 2. A window has n-1
/// symbols, each 0 or 1, which say whether each element but the last is in the subset. It is fastest if
/// n and k are coprime.
pub const UCYCLE_SUBSET_SHORTHAND: u32 = 10;
const LAST_KIND: u32 = UCYCLE_SUBSET_SHORTHAND;

/// A flag that numbers symbols or elements from 0. For strings this also shifts the window's symbols,
/// and so their sum, which is what `weight` bounds. For permutations it shifts objects and windows. For
/// subsets and multisets it shifts only the elements, and the cycle stays the same.
pub const UCYCLE_FROM_ZERO: u32 = 1;
/// A flag that numbers symbols or elements from 1, which is the default for every kind except
/// multisets. For multisets it shifts only the elements, and the cycle stays the same.
pub const UCYCLE_FROM_ONE: u32 = 2;
/// A flag that restricts a list to the strings whose sum is at least `weight`.
pub const UCYCLE_WEIGHT_AT_LEAST: u32 = 4;
/// A flag that restricts a list to the strings whose sum is at most `weight`. Together with
/// UCYCLE_WEIGHT_AT_LEAST, it requires a sum of exactly `weight`.
pub const UCYCLE_WEIGHT_AT_MOST: u32 = 8;

/// Describes a cycle or a list. A given spec describes the same one in every release, so ranks can be
/// stored.
#[repr(C)]
pub struct ucycle_spec {
    /// The kind of cycle or list, such as UCYCLE_SUBSET.
    pub kind: u32,
    /// A bitwise OR of flags, or 0 for the kind's default numbering and no bound on a list.
    pub flags: u32,
    /// The length of a string or permutation, or the number of elements to choose from.
    pub n: u32,
    /// The size of the alphabet, or the number of elements chosen. It must be 0 for permutations.
    pub k: u32,
    /// The bound on the sum of a string's symbols. It must be 0 unless the kind or a flag uses it.
    pub weight: u64,
    /// The maximum number of bytes for the handle and the working memory of one call. 0 means 1 GiB.
    pub memory_limit: u64,
}

impl TryFrom<&ucycle_spec> for Spec {
    type Error = Failure;

    fn try_from(
        &ucycle_spec { kind, flags, n, k, weight, memory_limit }: &ucycle_spec,
    ) -> Result<Self, Failure> {
        let is_list = matches!(kind, UCYCLE_NECKLACE | UCYCLE_LYNDON);
        let bounds = if is_list { flags & (UCYCLE_WEIGHT_AT_LEAST | UCYCLE_WEIGHT_AT_MOST) } else { 0 };
        let bounded = |list: ListSpec| match bounds {
            0 => list,
            UCYCLE_WEIGHT_AT_LEAST => list.at_least(weight),
            UCYCLE_WEIGHT_AT_MOST => list.at_most(weight),
            _ => list.exactly(weight),
        };
        let spec = match kind {
            UCYCLE_DE_BRUIJN => Self::de_bruijn(n, k),
            UCYCLE_MIN_WEIGHT => Self::min_weight(n, k, weight),
            UCYCLE_MAX_WEIGHT => Self::max_weight(n, k, weight),
            UCYCLE_SUBSET => Self::subset(n, k),
            UCYCLE_SUBSET_SHORTHAND => Self::subset_shorthand(n, k),
            UCYCLE_MULTISET => Self::multiset(n, k),
            UCYCLE_MULTISET_FREQUENCY => Self::multiset_frequency(n, k),
            UCYCLE_NECKLACE => bounded(ListSpec::necklace(n, k)).into(),
            UCYCLE_LYNDON => bounded(ListSpec::lyndon(n, k)).into(),
            UCYCLE_PERMUTATION if k == 0 => Self::permutation(n),
            UCYCLE_PERMUTATION => return Err(Failure::UnusedK(k)),
            _ => return Err(Failure::Kind { kind, last: LAST_KIND }),
        };
        if weight != 0 && bounds == 0 && !matches!(kind, UCYCLE_MIN_WEIGHT | UCYCLE_MAX_WEIGHT) {
            return Err(Failure::UnusedWeight(weight));
        }
        Ok(numbered(spec, flags - bounds).map_err(|_| Failure::Flags(flags))?.memory_limit(memory_limit))
    }
}

/// Returns the list that `spec` describes, with only the strings whose weight is in this range.
pub fn in_weight_range(spec: &ucycle_spec, min: u64, max: u64) -> Result<Spec, Failure> {
    let is_bounded = spec.weight != 0 || spec.flags & (UCYCLE_WEIGHT_AT_LEAST | UCYCLE_WEIGHT_AT_MOST) != 0;
    let list = match spec.kind {
        UCYCLE_NECKLACE if !is_bounded => ListSpec::necklace(spec.n, spec.k),
        UCYCLE_LYNDON if !is_bounded => ListSpec::lyndon(spec.n, spec.k),
        _ => return Err(Failure::NotAnUnboundedList),
    };
    Ok(numbered(list.at_least(min).at_most(max).into(), spec.flags)?.memory_limit(spec.memory_limit))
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
