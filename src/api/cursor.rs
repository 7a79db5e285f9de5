//! The cycle's symbols, from any position on.

use crate::cycle::CycleCursor;
use crate::decoder::Symbol;
use crate::error::{Cause, Error};
use crate::list::ListCursor;
use crate::output::Out;
use crate::permutation::PermutationCursor;
use crate::query::Lookahead;
use crate::shorthand::ShorthandCursor;

/// Reads a cycle's symbols in order, in amortised constant time each. It wraps around at the end, and does not borrow
/// its [`Cycle`](crate::Cycle). Its memory is that of a few windows, or a few hundred for a ring.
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
    source: AnyCursor,
    ahead: Lookahead,
    largest_symbol: u32,
}

#[derive(Clone, Debug)]
#[repr(u8)]
pub(super) enum AnyCursor {
    Cycle(CycleCursor),
    List(ListCursor),
    Permutation(PermutationCursor),
    Shorthand(ShorthandCursor),
}

impl AnyCursor {
    #[inline(always)]
    fn read<T: Symbol>(&mut self, symbols: &mut Out<T>) {
        match self {
            Self::Cycle(cycle) => cycle.read(symbols),
            Self::List(list) => list.read(symbols),
            Self::Permutation(permutations) => permutations.read(symbols),
            Self::Shorthand(subsets) => subsets.read(symbols),
        }
    }
}

impl Cursor {
    pub(super) fn new(source: AnyCursor) -> Self {
        let largest_symbol = match &source {
            AnyCursor::Cycle(cycle) => cycle.largest_symbol(),
            AnyCursor::List(list) => list.largest_symbol(),
            AnyCursor::Permutation(permutations) => permutations.largest_symbol(),
            AnyCursor::Shorthand(_) => 1,
        };
        Self { source, ahead: Lookahead::default(), largest_symbol }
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

    /// Every symbol must fit the type.
    #[inline(always)]
    pub(crate) fn read_to<T: Symbol>(&mut self, symbols: &mut Out<T>) {
        if self.ahead.is_empty() { self.source.read(symbols) } else { self.read_after_iterating(symbols) }
    }

    #[inline(never)]
    fn read_after_iterating<T: Symbol>(&mut self, symbols: &mut Out<T>) {
        let ahead = self.ahead.take(symbols.len());
        let (first, later) = symbols.split_at_mut(ahead.len());
        first.write_each(ahead.iter().copied().map(T::cut));
        self.source.read(later);
    }

    #[inline(never)]
    fn read_ahead(&mut self) -> u32 {
        self.ahead.refill(|symbols| self.source.read(symbols));
        let mut symbol = [0];
        self.read(&mut symbol);
        symbol[0]
    }

    /// Fills `symbols` with the next symbols, as bytes.
    ///
    /// # Errors
    /// [`Overflow`](crate::ErrorKind::Overflow) if the cycle has a symbol above 255 anywhere. The cursor then does
    /// not move.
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

    #[inline(always)]
    pub(crate) fn read_u8_to(&mut self, symbols: &mut Out<u8>) -> Result<(), Error> {
        if self.largest_symbol > u8::MAX.into() {
            return Err(Cause::SymbolOverflow { largest: self.largest_symbol }.into());
        }
        self.read_to(symbols);
        Ok(())
    }
}

/// Yields the symbols one at a time, without end. [`Cursor::read`] is faster for many symbols.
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
        Some(self.ahead.take(1).first().copied().unwrap_or_else(|| self.read_ahead()))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}
