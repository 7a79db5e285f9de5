//! Naming a cycle.

/// The memory limit of a spec that sets none: 1 GiB.
const DEFAULT_MEMORY_LIMIT: u64 = 1 << 30;

/// Names a cycle. The cycle that a spec names never changes, so ranks can be stored.
///
/// Symbols and elements are numbered as in the paper, unless [`Spec::from_zero`] or
/// [`Spec::from_one`] says otherwise. [`Cycle::new`](crate::Cycle::new) checks the numbers.
///
/// ```
/// # use ucycle::*;
/// let hands = Cycle::new(Spec::subset(52, 5).from_zero())?;
/// assert_eq!(hands.rank(&[1, 3, 4, 29, 40])?, 414958);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Spec {
    pub(super) kind: Kind,
    pub(super) n: u32,
    pub(super) k: u32,
    /// The smallest symbol or element.
    pub(super) origin: u32,
    pub(super) memory_limit: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    DeBruijn,
    Ring(u64),
    MinWeight(u64),
    MaxWeight(u64),
    Subset,
    Multiset,
    MultisetFrequency,
    List { is_lyndon: bool, at_least: u64, at_most: u64 },
}

impl Spec {
    pub(super) const fn new(kind: Kind, n: u32, k: u32, origin: u32) -> Self {
        Self { kind, n, k, origin, memory_limit: DEFAULT_MEMORY_LIMIT }
    }

    /// All strings of `n` symbols from `1..=k`: the lexicographically smallest de Bruijn sequence.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::de_bruijn(4, 2))?.rank(&[2, 1, 1, 2])?, 5);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn de_bruijn(n: u32, k: u32) -> Self {
        Self::new(Kind::DeBruijn, n, k, 1)
    }

    /// A cycle of exactly `length` symbols from `1..=k`, whose windows all differ and are as short as can be.
    /// The objects are those windows, and any other string is not in the cycle.
    ///
    /// ```
    /// # use ucycle::*;
    /// let disc = Cycle::new(Spec::ring(360, 2).from_zero())?;
    /// assert_eq!((disc.length(), disc.window_len()), (360u32.into(), 9));
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn ring(length: u64, k: u32) -> Self {
        let n = if length < 2 || k < 2 { 1 } else { (length - 1).ilog(k as u64) + 1 };
        Self::new(Kind::Ring(length), n, k, 1)
    }

    /// The strings of `n` symbols from `1..=k` whose sum is at least `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::min_weight(3, 4, 9))?.rank(&[4, 2, 3])?, 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn min_weight(n: u32, k: u32, weight: u64) -> Self {
        Self::new(Kind::MinWeight(weight), n, k, 1)
    }

    /// The strings of `n` symbols from `1..=k` whose sum is at most `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::max_weight(3, 3, 5))?.rank(&[2, 2, 1])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn max_weight(n: u32, k: u32, weight: u64) -> Self {
        Self::new(Kind::MaxWeight(weight), n, k, 1)
    }

    /// The subsets of `k` elements of `1..=n`. A window is the `k` differences, the first from 0.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 5])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn subset(n: u32, k: u32) -> Self {
        Self::new(Kind::Subset, n, k, 1)
    }

    /// The multisets of `k` elements of `0..n`. A window is the `k` differences, the first from 0.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset(3, 3))?.rank(&[1, 2, 2])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn multiset(n: u32, k: u32) -> Self {
        Self::new(Kind::Multiset, n, k, 0)
    }

    /// The multisets of `k` elements of `0..n`. A window counts each of the first `n - 1` elements.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset_frequency(3, 3))?.rank(&[0, 0, 0])?, 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn multiset_frequency(n: u32, k: u32) -> Self {
        Self::new(Kind::MultisetFrequency, n, k, 0)
    }

    /// Makes 0 the smallest symbol or element. For strings, windows and weights follow; for
    /// subsets and multisets only the objects shift.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::de_bruijn(6, 2).from_zero())?.rank(&[0, 1, 0, 1, 0, 1])?, 47);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn from_zero(self) -> Self {
        Self { origin: 0, ..self }
    }

    /// Makes 1 the smallest symbol or element, in the same way.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset(3, 3).from_one())?.rank(&[2, 3, 3])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn from_one(self) -> Self {
        Self { origin: 1, ..self }
    }

    /// Bounds the bytes of the cycle plus one call's scratch. The default, or 0, is 1 GiB.
    ///
    /// ```
    /// # use ucycle::*;
    /// let refusal = Cycle::new(Spec::subset(10_000, 100).memory_limit(1 << 20)).unwrap_err();
    /// assert_eq!(refusal.kind(), ErrorKind::Limit);
    /// ```
    pub const fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: if bytes == 0 { DEFAULT_MEMORY_LIMIT } else { bytes }, ..self }
    }
}
