//! The cycle's symbols, from any position on.

use crate::cycle::CycleCursor;
use crate::error::{Cause, Error};
use crate::list::ListCursor;
use crate::output::Out;

/// Reads a cycle's symbols in order, in amortised constant time each. It wraps around and never
/// ends. It holds one window, or a few hundred for a ring, and does not borrow its [`Cycle`](crate::Cycle).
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
pub struct Cursor(pub(super) AnyCursor);

#[derive(Clone, Debug)]
pub(super) enum AnyCursor {
    Cycle(CycleCursor),
    List(ListCursor),
}

impl Cursor {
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
        match &mut self.0 {
            AnyCursor::Cycle(cycle) => cycle.read(symbols),
            AnyCursor::List(list) => list.read(symbols, |symbol| symbol),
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
        let largest = match &self.0 {
            AnyCursor::Cycle(cycle) => cycle.largest_symbol(),
            AnyCursor::List(list) => list.largest_symbol(),
        };
        if largest > u8::MAX.into() {
            return Err(Cause::SymbolOverflow { largest }.into());
        }
        match &mut self.0 {
            AnyCursor::Cycle(cycle) => cycle.read_bytes(symbols),
            AnyCursor::List(list) => list.read(symbols, |symbol| symbol as u8),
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
