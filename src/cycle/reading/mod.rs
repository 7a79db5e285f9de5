//! From a reading, which is a run of the cycle's symbols, to its position.
//!
//! [`Cycle::locate`] takes a sound reading. [`Cycle::search`] takes a damaged one: [`plan`] chooses which of
//! its windows to try, [`repairs`] lists what each may have been, [`search`] checks where those lead, and
//! [`best`] keeps the results.

mod best;
mod plan;
mod repairs;
mod search;

use num_bigint::BigUint;

pub use best::BestFew;
pub use search::Reading;

use super::error::{Cause, Error};
use super::{Cycle, Query, to_big};
use crate::output::Out;

/// A position at which a reading may start.
///
/// ```
/// # use ucycle::*;
/// let best = Cycle::new(Spec::subset(5, 3))?.search(&[Some(3), None, Some(1)], 0, 1)?.best;
/// assert_eq!(best, [Match { errors: 0, rank: 1u32.into() }]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Match {
    /// How many of the symbols that were read differ from the cycle there.
    pub errors: u64,
    /// Where the reading's first symbol stands.
    pub rank: BigUint,
}

/// What [`Cycle::search`] found.
///
/// ```
/// # use ucycle::*;
/// let Matches { found, best } = Cycle::new(Spec::subset(5, 3))?.search(&[Some(1)], 0, 2)?;
/// assert_eq!((found, best.len()), (6, 2));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matches {
    /// How many positions match.
    pub found: usize,
    /// As many as were asked for: fewest errors first, and then lowest rank.
    pub best: Vec<Match>,
}

impl Cycle {
    /// Where a `reading` of consecutive symbols starts. It must hold a window at least. Symbols past
    /// the first window are checked too, and [`Error::index`] gives the first wrong one.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(5, 3))?.locate(&[2, 2, 1, 2, 1])?, 4u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn locate(&self, reading: &[u32]) -> Result<BigUint, Error> {
        Query::new(self)?.locate(reading).map(to_big)
    }

    /// Every position at which at most `max_errors` symbols of the `reading` are wrong, of which it keeps
    /// the best `most`. None is a symbol that was not read. The reading may be shorter than a window.
    ///
    /// # Errors
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit), at once, if there are too many windows to try.
    ///
    /// ```
    /// # use ucycle::*;
    /// let disc = Cycle::new(Spec::ring(360, 2).from_zero())?;
    /// let mut marks: Vec<_> = disc.cursor(&90u32.into())?.take(27).map(Some).collect();
    /// marks[4] = marks[4].map(|mark| 1 - mark);
    /// assert_eq!(disc.search(&marks, 1, 10)?.best, [Match { errors: 1, rank: 90u32.into() }]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn search(&self, reading: &[Option<u32>], max_errors: u32, most: usize) -> Result<Matches, Error> {
        let mut best = BestFew::new(most);
        self.each_match(Reading::WithGaps(reading), max_errors, &mut |errors, rank| {
            best.offer(Match { errors, rank: to_big(rank) })
        })?;
        Ok(Matches { found: best.offered, best: best.into_sorted() })
    }

    fn check_not_a_list(&self) -> Result<(), Error> {
        self.codec.list.map_or(Ok(()), |_| Err(Cause::ListHasNoPositions.into()))
    }
}

impl Query<'_> {
    /// Ranks the first window of `reading`, and checks the rest against the cycle from there.
    pub fn locate(&mut self, reading: &[u32]) -> Result<&[u64], Error> {
        self.cycle.check_not_a_list()?;
        let window_len = self.cycle.window_len();
        let too_short = Cause::ReadingTooShort { len: reading.len(), window_len };
        self.read_window(reading.get(..window_len).ok_or(too_short)?)?;
        self.rank()?;
        if reading.len() > window_len {
            self.follow(reading.len(), |index, expected| match reading[index] {
                value if value == expected => Ok(()),
                value => Err(Cause::Misread { value, index, expected }),
            })?;
        }
        Ok(self.last_rank())
    }

    /// Shows `check` the `len` symbols from the last rank on, each with its index, until it objects.
    #[inline(always)]
    fn follow<E>(&mut self, len: usize, mut check: impl FnMut(usize, u32) -> Result<(), E>) -> Result<(), E> {
        const PIECE: usize = 64;
        let Cycle { codec, ring, .. } = self.cycle;
        let (mut head, necklace) = self.find_last_rank();
        let mut symbols = [0; PIECE];
        for start in (0..len).step_by(PIECE) {
            let symbols = &mut symbols[..PIECE.min(len - start)];
            head.read(codec, ring.as_ref(), necklace, Out::slice(symbols));
            symbols.iter().zip(start..).try_for_each(|(&symbol, index)| check(index, symbol))?;
        }
        Ok(())
    }
}
