//! The cycle's symbols, from any position on.

use num_bigint::BigUint;

use super::codec::Codec;
use super::error::{Cause, Error};
use super::head::Head;
use super::ring::{Leg, Ring};
use super::speller::Speller;
use super::{Cycle, Query};
use crate::decoder::Place;
use crate::memory::{copied, zeroed};
use crate::number::Limbs;
use crate::output::Out;

/// Reads a cycle's symbols in order, in amortised constant time each. It wraps around and never
/// ends. It holds one window, or a few hundred for a ring, and does not borrow its [`Cycle`].
///
/// ```
/// use ucycle::{Cycle, Spec};
///
/// let cycle = Cycle::new(Spec::de_bruijn(3, 2).from_zero())?;
/// let mut symbols = [0; 10];
/// cycle.cursor(&1u32.into())?.read(&mut symbols);
/// assert_eq!(symbols, [0, 0, 0, 1, 0, 1, 1, 1, 0, 0]);
/// # Ok::<(), ucycle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cursor {
    codec: Codec,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Cycle { head: Head, necklace: Vec<u32>, ring: Option<Ring> },
    List(Speller),
}

impl Cycle {
    /// A cursor whose first symbol is the one at `rank`. Making it costs one unrank, or nothing at rank 1.
    ///
    /// ```
    /// # use ucycle::*;
    /// let cycle = Cycle::new(Spec::subset(5, 3))?;
    /// assert_eq!(cycle.cursor(&4u32.into())?.next(), Some(2));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cursor(&self, rank: &BigUint) -> Result<Cursor, Error> {
        Cursor::new(self, &rank.to_u64_digits())
    }
}

impl Cursor {
    pub(crate) fn new(cycle: &Cycle, rank: &[u64]) -> Result<Self, Error> {
        let codec = cycle.codec;
        let ring = cycle.ring.as_ref().map(Ring::try_clone).transpose()?;
        let source = if codec.list.is_some() {
            Source::List(Speller::new(&codec, Query::new(cycle)?.lister(rank)?)?)
        } else if rank.significant() == [1] && ring.is_none() {
            let head = Head { place: Place::start(&codec.shape), leg: Leg::default() };
            Source::Cycle { head, necklace: zeroed(codec.shape.n)?, ring }
        } else {
            let mut query = Query::new(cycle)?;
            let (head, necklace) = query.find(rank)?;
            Source::Cycle { head, necklace: copied(necklace)?, ring }
        };
        Ok(Self { codec, source })
    }

    /// Fills `symbols` with the next symbols.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut symbols = [0; 4];
    /// Cycle::new(Spec::subset(5, 3))?.cursor(&9u32.into())?.read(&mut symbols);
    /// assert_eq!(symbols, [1, 1, 3, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn read(&mut self, symbols: &mut [u32]) {
        self.read_to(Out::slice(symbols));
    }

    pub(crate) fn read_to(&mut self, symbols: &mut [Out<u32>]) {
        let Self { codec, source } = self;
        match source {
            Source::Cycle { head, necklace, ring } => head.read(codec, ring.as_ref(), necklace, symbols),
            Source::List(speller) => speller.read(codec, symbols, |symbol| symbol),
        }
    }

    /// The same, as bytes.
    ///
    /// # Errors
    /// [`ErrorKind::Overflow`](crate::ErrorKind::Overflow) if the cycle has a symbol above 255
    /// anywhere. The cursor then stays where it is.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut bits = [0u8; 4];
    /// Cycle::new(Spec::de_bruijn(2, 2).from_zero())?.cursor(&1u32.into())?.read_u8(&mut bits)?;
    /// assert_eq!(bits, [0, 0, 1, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn read_u8(&mut self, symbols: &mut [u8]) -> Result<(), Error> {
        self.read_u8_to(Out::slice(symbols))
    }

    pub(crate) fn read_u8_to(&mut self, symbols: &mut [Out<u8>]) -> Result<(), Error> {
        let Self { codec, source } = self;
        let largest = codec.largest_symbol();
        if largest > u8::MAX.into() {
            return Err(Cause::SymbolOverflow { largest }.into());
        }
        match source {
            Source::Cycle { head, necklace, ring } => {
                head.read_bytes(codec, ring.as_ref(), necklace, symbols)
            }
            Source::List(speller) => speller.read(codec, symbols, |symbol| symbol as u8),
        }
        Ok(())
    }
}

/// It never ends. [`Cursor::read`] is quicker for many symbols.
///
/// ```
/// let cycle = ucycle::Cycle::new(ucycle::Spec::subset(5, 3))?;
/// assert!(cycle.cursor(&9u32.into())?.take(4).eq([1, 1, 3, 1]));
/// # Ok::<(), ucycle::Error>(())
/// ```
impl Iterator for Cursor {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        let mut symbol = [0];
        self.read(&mut symbol);
        Some(symbol[0])
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}
