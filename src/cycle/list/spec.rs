//! Naming a list.

use num_bigint::BigUint;

use crate::cycle::error::Error;
use crate::cycle::spec::{Kind, Spec};

/// Names a [`List`](crate::List). A string's *weight* is the sum of its symbols.
///
/// ```
/// # use ucycle::*;
/// assert_eq!(ListSpec::necklace(6, 2).from_zero().at_least(2).at_most(3).length()?, 7u32.into());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct ListSpec(Spec);

impl ListSpec {
    const fn new(n: u32, k: u32, is_lyndon: bool) -> Self {
        Self(Spec::new(Kind::List { is_lyndon, at_least: 0, at_most: u64::MAX }, n, k, 1))
    }

    /// The necklaces of `n` symbols from `1..=k`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(6, 2).length()?, 14u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn necklace(n: u32, k: u32) -> Self {
        Self::new(n, k, false)
    }

    /// The Lyndon words of `n` symbols from `1..=k`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::lyndon(6, 2).length()?, 9u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn lyndon(n: u32, k: u32) -> Self {
        Self::new(n, k, true)
    }

    /// Keeps those of at least this `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).at_least(7).length()?, 2u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn at_least(mut self, weight: u64) -> Self {
        if let Kind::List { at_least, .. } = &mut self.0.kind {
            *at_least = weight;
        }
        self
    }

    /// Keeps those of at most this `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).at_most(6).length()?, 4u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn at_most(mut self, weight: u64) -> Self {
        if let Kind::List { at_most, .. } = &mut self.0.kind {
            *at_most = weight;
        }
        self
    }

    /// Keeps those of just this `weight`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).exactly(6).length()?, 2u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn exactly(self, weight: u64) -> Self {
        self.at_least(weight).at_most(weight)
    }

    /// Makes 0 the smallest symbol. Weights follow.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::necklace(4, 2).exactly(2).from_zero().length()?, 2u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn from_zero(self) -> Self {
        Self(self.0.from_zero())
    }

    /// As [`Spec::memory_limit`].
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(List::new(ListSpec::necklace(4, 2).memory_limit(1)).unwrap_err().kind(), ErrorKind::Limit);
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn memory_limit(self, bytes: u64) -> Self {
        Self(self.0.memory_limit(bytes))
    }

    /// As [`Spec::length`].
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(ListSpec::lyndon(100_003, 2).length()?.bits(), 99_987);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn length(self) -> Result<BigUint, Error> {
        self.0.length()
    }
}

/// For code that takes cycles and lists alike, as the C interface does. A [`Cycle`](crate::Cycle) of such a
/// spec refuses to locate or search, and its cursor reads the objects back to back.
///
/// ```
/// # use ucycle::*;
/// let list = Cycle::new(ListSpec::necklace(2, 2).into())?;
/// assert!(list.cursor(&1u32.into())?.take(8).eq([1, 1, 1, 2, 2, 2, 1, 1]));
/// # Ok::<(), Error>(())
/// ```
impl From<ListSpec> for Spec {
    fn from(ListSpec(spec): ListSpec) -> Self {
        spec
    }
}
