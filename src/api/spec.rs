//! Naming a cycle.

use num_bigint::BigUint;

use crate::cycle::{CycleKind, CycleSpec};
use crate::error::Error;
use crate::list::ListSpec;
use crate::number::to_big;
use crate::permutation::PermutationSpec;
use crate::query::MemoryLimit;
use crate::shorthand::ShorthandSpec;

/// Describes a cycle. A given spec describes the same cycle in every release, so ranks can be stored.
///
/// Symbols and elements are numbered from 1, except that the elements of multisets start at 0. [`Spec::from_zero`]
/// and [`Spec::from_one`] change that. The arguments are checked by [`Cycle::new`](crate::Cycle::new).
///
/// ```
/// # use ucycle::*;
/// let hands = Cycle::new(Spec::subset(52, 5).from_zero())?;
/// assert_eq!(hands.rank(&[1, 3, 4, 29, 40])?, 414958);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Spec(pub(super) AnySpec);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum AnySpec {
    Cycle(CycleSpec),
    List(ListSpec),
    Permutation(PermutationSpec),
    Shorthand(ShorthandSpec),
}

impl Spec {
    const fn new(kind: CycleKind, n: u32, k: u32) -> Self {
        let origin = kind.default_origin();
        Self(AnySpec::Cycle(CycleSpec { kind, n, k, origin, memory_limit: MemoryLimit::DEFAULT }))
    }

    const fn with_origin(mut self, origin: u32) -> Self {
        match &mut self.0 {
            AnySpec::Cycle(cycle) => cycle.origin = origin,
            AnySpec::List(list) => list.origin = origin,
            AnySpec::Permutation(permutations) => permutations.origin = origin,
            AnySpec::Shorthand(subsets) => subsets.origin = origin,
        }
        self
    }

    /// Describes the lexicographically smallest de Bruijn sequence, which contains every string of `n` symbols from
    /// `1..=k`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::de_bruijn(4, 2))?.rank(&[2, 1, 1, 2])?, 5);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn de_bruijn(n: u32, k: u32) -> Self {
        Self::new(CycleKind::DeBruijn, n, k)
    }

    /// Describes a cycle of exactly `length` symbols from `1..=k`, whose windows are all different and as short as
    /// possible. The objects are those windows, and any other string is not in the cycle.
    ///
    /// ```
    /// # use ucycle::*;
    /// let disc = Cycle::new(Spec::ring(360, 2).from_zero())?;
    /// assert_eq!((disc.length(), disc.window_len()), (360u32.into(), 9));
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn ring(length: u64, k: u32) -> Self {
        let n = if length < 2 || k < 2 { 1 } else { (length - 1).ilog(k as u64) + 1 };
        Self::new(CycleKind::Ring { length }, n, k)
    }

    /// Describes the cycle of the strings of `n` symbols from `1..=k` whose sum is at least `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::min_weight(3, 4, 9))?.rank(&[4, 2, 3])?, 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn min_weight(n: u32, k: u32, weight: u64) -> Self {
        Self::new(CycleKind::MinWeight(weight), n, k)
    }

    /// Describes the cycle of the strings of `n` symbols from `1..=k` whose sum is at most `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::max_weight(3, 3, 5))?.rank(&[2, 2, 1])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn max_weight(n: u32, k: u32, weight: u64) -> Self {
        Self::new(CycleKind::MaxWeight(weight), n, k)
    }

    /// Describes the cycle of the `k`-element subsets of `1..=n`. A window holds the differences between consecutive
    /// elements, starting from 0.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 5])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn subset(n: u32, k: u32) -> Self {
        Self::new(CycleKind::Subset, n, k)
    }

    /// Describes a binary cycle of the `k`-element subsets of `1..=n`, where `n` is at least 2. A window has `n - 1`
    /// bits, which say whether each element but the last is in the subset. It is fastest if `n` and `k` are coprime.
    ///
    /// ```
    /// # use ucycle::*;
    /// let cycle = Cycle::new(Spec::subset_shorthand(6, 3))?;
    /// assert_eq!((cycle.rank(&[1, 2, 3])?, cycle.locate(&[1, 1, 1, 0, 0])?), (7, 7u32.into()));
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn subset_shorthand(n: u32, k: u32) -> Self {
        Self(AnySpec::Shorthand(ShorthandSpec { n, k, origin: 1, memory_limit: MemoryLimit::DEFAULT }))
    }

    /// Describes the cycle of the `k`-element multisets of `0..n`. A window holds the differences between consecutive
    /// elements, starting from 0.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset(3, 3))?.rank(&[1, 2, 2])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn multiset(n: u32, k: u32) -> Self {
        Self::new(CycleKind::Multiset, n, k)
    }

    /// Describes the cycle of the `k`-element multisets of `0..n` in which a window holds the number of copies of
    /// each of the first `n - 1` elements.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset_frequency(3, 3))?.rank(&[0, 0, 0])?, 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn multiset_frequency(n: u32, k: u32) -> Self {
        Self::new(CycleKind::MultisetFrequency, n, k)
    }

    /// Describes Ruskey and Williams' cycle of the permutations of `1..=n`, where `n` is at least 2. A window is a
    /// permutation without its last element. The rank is not the lexicographic one.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::permutation(4))?.rank(&[1, 3, 4, 2])?, 7);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn permutation(n: u32) -> Self {
        Self(AnySpec::Permutation(PermutationSpec { n, origin: 1, memory_limit: MemoryLimit::DEFAULT }))
    }

    /// Numbers symbols or elements from 0. For strings this also shifts the window's symbols, and so their sum, which
    /// is what a weight bounds. For permutations it shifts objects and windows. For subsets and multisets it shifts
    /// only the elements.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::de_bruijn(6, 2).from_zero())?.rank(&[0, 1, 0, 1, 0, 1])?, 47);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn from_zero(self) -> Self {
        self.with_origin(0)
    }

    /// Numbers symbols or elements from 1, which is the default for every kind except multisets. For multisets it
    /// shifts only the elements, and the cycle stays the same.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset(3, 3).from_one())?.rank(&[2, 3, 3])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn from_one(self) -> Self {
        self.with_origin(1)
    }

    /// Sets the maximum memory, in bytes, for the cycle and the working memory of one call. The default, which 0 also
    /// selects, is 1 GiB.
    ///
    /// ```
    /// # use ucycle::*;
    /// let refusal = Cycle::new(Spec::subset(10_000, 100).memory_limit(1 << 20)).unwrap_err();
    /// assert_eq!(refusal.kind(), ErrorKind::Limit);
    /// ```
    pub const fn memory_limit(mut self, bytes: u64) -> Self {
        match &mut self.0 {
            AnySpec::Cycle(cycle) => cycle.memory_limit = MemoryLimit::new(bytes),
            AnySpec::List(list) => *list = list.memory_limit(bytes),
            AnySpec::Permutation(permutations) => permutations.memory_limit = MemoryLimit::new(bytes),
            AnySpec::Shorthand(subsets) => subsets.memory_limit = MemoryLimit::new(bytes),
        }
        self
    }

    /// Returns the length of the cycle without creating it, so it also works on cycles that
    /// [`Cycle::new`](crate::Cycle::new) refuses.
    ///
    /// # Errors
    /// [`Spec`](crate::ErrorKind::Spec) if the spec is invalid, and [`Limit`](crate::ErrorKind::Limit) if even the
    /// length would take more than a few seconds, or more than the memory limit.
    ///
    /// ```
    /// assert_eq!(ucycle::Spec::de_bruijn(100_000, 2).length()?.bits(), 100_001);
    /// # Ok::<(), ucycle::Error>(())
    /// ```
    pub fn length(self) -> Result<BigUint, Error> {
        match self.0 {
            AnySpec::Cycle(cycle) => cycle.length().map(|limbs| to_big(&limbs)),
            AnySpec::List(list) => list.length(),
            AnySpec::Shorthand(subsets) => subsets.length_without_decoder().map(|limbs| to_big(&limbs)),
            AnySpec::Permutation(permutations) => {
                permutations.length_without_decoder().map(|limbs| to_big(&limbs))
            }
        }
    }
}

/// Lets one type hold both cycles and lists, as the C interface does. A [`Cycle`](crate::Cycle) that is made from a
/// list's spec cannot locate or search, and its cursor reads the objects one after another.
///
/// ```
/// # use ucycle::*;
/// let list = Cycle::new(ListSpec::necklace(2, 2).into())?;
/// assert!(list.cursor(&1u32.into())?.take(8).eq([1, 1, 1, 2, 2, 2, 1, 1]));
/// # Ok::<(), Error>(())
/// ```
impl From<ListSpec> for Spec {
    fn from(list: ListSpec) -> Self {
        Self(AnySpec::List(list))
    }
}
