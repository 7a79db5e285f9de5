//! The description of a list.

use num_bigint::BigUint;

use crate::error::Error;
use crate::number::to_big;
use crate::query::MemoryLimit;

/// Describes a [`List`](crate::List). A string's *weight* is the sum of its symbols.
///
/// ```
/// # use ucycle::*;
/// assert_eq!(ListSpec::necklace(6, 2).from_zero().at_least(2).at_most(3).length()?, 7u32.into());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct ListSpec {
    pub(crate) n: u32,
    pub(crate) k: u32,
    /// The smallest symbol.
    pub(crate) origin: u32,
    pub(crate) is_lyndon: bool,
    pub(crate) at_least: u64,
    pub(crate) at_most: u64,
    pub(super) memory_limit: MemoryLimit,
}

impl ListSpec {
    const fn new(n: u32, k: u32, is_lyndon: bool) -> Self {
        Self {
            n,
            k,
            origin: 1,
            is_lyndon,
            at_least: 0,
            at_most: u64::MAX,
            memory_limit: MemoryLimit::DEFAULT,
        }
    }

    /// Describes the list of the necklaces of `n` symbols from `1..=k`. A necklace is a string that is the least of
    /// its rotations.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(6, 2).length()?, 14u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn necklace(n: u32, k: u32) -> Self {
        Self::new(n, k, false)
    }

    /// Describes the list of the Lyndon words of `n` symbols from `1..=k`. A Lyndon word is a necklace that is not
    /// periodic.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::lyndon(6, 2).length()?, 9u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn lyndon(n: u32, k: u32) -> Self {
        Self::new(n, k, true)
    }

    /// Restricts the list to the strings whose symbols add up to at least `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).at_least(7).length()?, 2u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn at_least(self, weight: u64) -> Self {
        Self { at_least: weight, ..self }
    }

    /// Restricts the list to the strings whose symbols add up to at most `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).at_most(6).length()?, 4u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn at_most(self, weight: u64) -> Self {
        Self { at_most: weight, ..self }
    }

    /// Restricts the list to the strings whose symbols add up to exactly `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).exactly(6).length()?, 2u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn exactly(self, weight: u64) -> Self {
        self.at_least(weight).at_most(weight)
    }

    /// Numbers the symbols from 0 instead of 1. Weight bounds then refer to the sum of those smaller symbols.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).exactly(2).from_zero().length()?, 2u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn from_zero(self) -> Self {
        Self { origin: 0, ..self }
    }

    /// Sets the maximum memory, in bytes, for the list and the working memory of one call. The default, which 0 also
    /// selects, is 1 GiB.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(List::new(ListSpec::necklace(4, 2).memory_limit(1)).unwrap_err().kind(), ErrorKind::Limit);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: MemoryLimit::new(bytes), ..self }
    }

    /// Returns the number of objects without creating the list, so it also works on lists that are too large to rank.
    ///
    /// # Errors
    /// [`Spec`](crate::ErrorKind::Spec) if the list is empty, and [`Limit`](crate::ErrorKind::Limit) if even the
    /// count needs too much memory or work.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::lyndon(100_003, 2).length()?.bits(), 99_987);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn length(self) -> Result<BigUint, Error> {
        self.length_limbs().map(|limbs| to_big(&limbs))
    }
}
