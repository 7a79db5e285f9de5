//! The public calls on a cycle.

use std::fmt;

use num_bigint::BigUint;

use super::checked::CheckedInput;
use super::cursor::{AnyCursor, Cursor};
use super::spec::{AnySpec, Spec};
use crate::cycle::{CycleCore, CycleCursor};
use crate::error::{Cause, Error};
use crate::list::{ListCore, ListCursor};
use crate::number::to_big;
use crate::output::Out;
use crate::permutation::Permutations;
use crate::query::{Form, HANDLE_BYTES, Length, Numbering, Ranker};
use crate::reading::{self, BestFew, Found, Match, Matches, Reading};
use crate::shorthand::{Shorthand, ShorthandCursor};
use crate::vector::Isa;

/// A universal cycle that is ready for ranking and unranking. Any number of threads may share one.
///
/// An *object* is a string, subset, multiset or permutation. Its *window* is the run of symbols that represents it in
/// the cycle, and its *rank* is the position at which that window starts, counting from 1. The elements of a set may
/// be given in any order, and are returned in ascending order.
///
/// A call that fails leaves its output unchanged, except for [`Self::rank_batch`]. Any call that can fail may also
/// return [`Memory`](crate::ErrorKind::Memory) if an allocation fails.
///
/// ```
/// # use ucycle::*;
/// let cycle = Cycle::new(Spec::subset(5, 3))?;
/// std::thread::scope(|scope| drop(scope.spawn(|| assert_eq!(cycle.rank(&[5, 2, 4]), Ok(4)))));
/// # Ok::<(), Error>(())
/// ```
pub struct Cycle {
    spec: Spec,
    pub(super) ranker: AnyRanker,
}

const _: () = assert!(size_of::<Cycle>() <= HANDLE_BYTES);

// Boxing the larger would put a pointer on the path of every call, to save a few hundred bytes. A tag of its own
// takes fewer instructions to test than one that is hidden in a field.
#[allow(clippy::large_enum_variant)]
#[repr(u8)]
pub(super) enum AnyRanker {
    Cycle(Ranker<CycleCore>),
    List(Ranker<ListCore>),
    Permutation(Ranker<Permutations>),
    Shorthand(Ranker<Shorthand>),
}

/// Evaluates an expression with whichever ranker the handle has.
macro_rules! with_ranker {
    ($cycle:expr, $ranker:ident => $work:expr) => {
        match &$cycle.ranker {
            AnyRanker::Cycle($ranker) => $work,
            AnyRanker::List($ranker) => $work,
            AnyRanker::Permutation($ranker) => $work,
            AnyRanker::Shorthand($ranker) => $work,
        }
    };
}

/// Evaluates an expression that needs a cycle's positions. For a list, it gives an error.
macro_rules! with_positions {
    ($cycle:expr, $ranker:ident => $work:expr) => {
        match &$cycle.ranker {
            AnyRanker::Cycle($ranker) => $work,
            AnyRanker::Permutation($ranker) => $work,
            AnyRanker::Shorthand($ranker) => $work,
            AnyRanker::List(_) => Err(Cause::ListHasNoPositions.into()),
        }
    };
}

impl Cycle {
    /// Creates the cycle that `spec` describes.
    ///
    /// # Errors
    /// [`Spec`](crate::ErrorKind::Spec) if the spec is invalid, and [`Limit`](crate::ErrorKind::Limit) if it needs
    /// too much memory or work. Nothing is allocated in the second case.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert!(Cycle::new(Spec::subset(52, 5)).is_ok());
    /// assert_eq!(Cycle::new(Spec::subset(5, 52)).unwrap_err().kind(), ErrorKind::Spec);
    /// ```
    pub fn new(spec: Spec) -> Result<Self, Error> {
        Self::with_isa(spec, Isa::best())
    }

    /// Returns the number of objects, which is also the number of symbols in one full turn of the cycle.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(52, 5))?.length(), 2_598_960u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn length(&self) -> BigUint {
        to_big(self.stored_length().limbs())
    }

    /// Returns the number of symbols or elements in an object.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset_frequency(3, 7))?.object_len(), 7);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn object_len(&self) -> usize {
        with_ranker!(self, ranker => ranker.numbering.object_len())
    }

    /// Returns the number of symbols in a window.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset_frequency(3, 7))?.window_len(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn window_len(&self) -> usize {
        with_ranker!(self, ranker => ranker.numbering.window_len())
    }

    /// Returns the rank of `object`. It works on a cycle of any length.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if `object` has the wrong length, and
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if it is not in the cycle.
    /// [`Overflow`](crate::ErrorKind::Overflow) if this particular rank does not fit a `u64`, in which case use
    /// [`Self::rank_big`].
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 5])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn rank(&self, object: &[u32]) -> Result<u64, Error> {
        with_ranker!(self, ranker => ranker.rank(object))
    }

    /// Returns the rank of `object`, as a number of any size.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if `object` has the wrong length, and
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if it is not in the cycle.
    ///
    /// ```
    /// # use ucycle::*;
    /// let cycle = Cycle::new(Spec::de_bruijn(100, 2))?;
    /// assert_eq!(cycle.rank_big(&[2; 100])?, cycle.length() - 99u32);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rank_big(&self, object: &[u32]) -> Result<BigUint, Error> {
        self.with_rank(object, |rank, _| Ok(to_big(rank)))
    }

    /// Writes the object at `rank` to `object`.
    ///
    /// # Errors
    /// [`Rank`](crate::ErrorKind::Rank) if `rank` is 0 or greater than the length, and
    /// [`Length`](crate::ErrorKind::Length) if `object` has the wrong length.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut subset = [0; 3];
    /// Cycle::new(Spec::subset(5, 3))?.unrank(10, &mut subset)?;
    /// assert_eq!(subset, [1, 4, 5]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn unrank(&self, rank: u64, object: &mut [u32]) -> Result<(), Error> {
        self.unrank_limbs(&[rank], Out::slice(object))
    }

    /// Writes the object at `rank`, which may be of any size, to `object`.
    ///
    /// # Errors
    /// [`Rank`](crate::ErrorKind::Rank) if `rank` is 0 or greater than the length, and
    /// [`Length`](crate::ErrorKind::Length) if `object` has the wrong length.
    ///
    /// ```
    /// # use ucycle::*;
    /// let (cycle, mut string) = (Cycle::new(Spec::de_bruijn(100, 2))?, [0; 100]);
    /// cycle.unrank_big(&(cycle.length() - 99u32), &mut string)?;
    /// assert_eq!(string, [2; 100]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn unrank_big(&self, rank: &BigUint, object: &mut [u32]) -> Result<(), Error> {
        self.unrank_limbs(&rank.to_u64_digits(), Out::slice(object))
    }

    /// Writes the window that represents `object` to `window`.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if either slice has the wrong length, and
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if `object` is not in the cycle.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut window = [0; 3];
    /// Cycle::new(Spec::subset(5, 3))?.to_window(&[2, 4, 5], &mut window)?;
    /// assert_eq!(window, [2, 2, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn to_window(&self, object: &[u32], window: &mut [u32]) -> Result<(), Error> {
        self.check_input(Form::Object, object)?.write(Form::Window, Out::slice(window))
    }

    /// Writes the object that `window` represents to `object`.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if either slice has the wrong length, and
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if `window` is not in the cycle.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut subset = [0; 3];
    /// Cycle::new(Spec::subset(5, 3))?.from_window(&[2, 2, 1], &mut subset)?;
    /// assert_eq!(subset, [2, 4, 5]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_window(&self, window: &[u32], object: &mut [u32]) -> Result<(), Error> {
        self.check_input(Form::Window, window)?.write(Form::Object, Out::slice(object))
    }

    /// Ranks many `objects`, which are stored one after another, and writes the results to `ranks`. It uses up to
    /// `threads` threads, or every core if that is 0. No thread outlives the call.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if the two slices do not match. An object that cannot be ranked gets rank
    /// 0. The others are still ranked, and the first error is returned.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut ranks = [0; 2];
    /// Cycle::new(Spec::subset(5, 3))?.rank_batch(&[2, 4, 5, 1, 4, 5], &mut ranks, 1)?;
    /// assert_eq!(ranks, [4, 10]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rank_batch(&self, objects: &[u32], ranks: &mut [u64], threads: u32) -> Result<(), Error> {
        self.rank_batch_to(objects, Out::slice(ranks), threads)
    }

    /// Unranks many `ranks`, and writes the results to `objects`, one after another. It uses up to `threads` threads,
    /// or every core if that is 0.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if the two slices do not match, and [`Rank`](crate::ErrorKind::Rank) if
    /// any rank is out of range. Nothing is written in either case.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut subsets = [0; 6];
    /// Cycle::new(Spec::subset(5, 3))?.unrank_batch(&[4, 10], &mut subsets, 1)?;
    /// assert_eq!(subsets, [2, 4, 5, 1, 4, 5]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn unrank_batch(&self, ranks: &[u64], objects: &mut [u32], threads: u32) -> Result<(), Error> {
        self.unrank_batch_to(ranks, Out::slice(objects), threads)
    }

    /// Returns a cursor that reads the cycle's symbols from `rank` on. Creating it takes about one unrank. At rank 1
    /// it needs no unrank, unless the spec is that of a list.
    ///
    /// # Errors
    /// [`Rank`](crate::ErrorKind::Rank) if `rank` is 0 or greater than the length.
    ///
    /// ```
    /// # use ucycle::*;
    /// let cycle = Cycle::new(Spec::subset(5, 3))?;
    /// assert_eq!(cycle.cursor(&4u32.into())?.next(), Some(2));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cursor(&self, rank: &BigUint) -> Result<Cursor, Error> {
        self.cursor_at(&rank.to_u64_digits())
    }

    /// Returns the rank at which `reading` starts. A reading is a run of consecutive symbols that is at least one
    /// window long. The symbols after the first window are checked against the cycle.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if the reading is too short, and
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if it does not occur in the cycle. [`Error::index`] then gives
    /// the first wrong symbol, if there is one. [`Spec`](crate::ErrorKind::Spec) if this is a list.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(5, 3))?.locate(&[2, 2, 1, 2, 1])?, 4u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn locate(&self, reading: &[u32]) -> Result<BigUint, Error> {
        self.with_location(reading, |rank| Ok(to_big(rank)))
    }

    /// Finds every position at which at most `max_errors` symbols of `reading` differ from the cycle, and returns the
    /// best `most` of them. `None` marks a symbol that was not read. The reading may be shorter than a window.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if the reading is empty, [`Spec`](crate::ErrorKind::Spec) if this is a
    /// list, and [`Limit`](crate::ErrorKind::Limit), before any work, if there are too many windows to try.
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
        let mut offer = |errors, rank: &[u64]| best.offer(Match { errors, rank: to_big(rank) });
        self.each_match(Reading::WithGaps(reading), max_errors, &mut offer)?;
        Ok(Matches { found: best.offered, best: best.into_sorted() })
    }
}

#[cfg(feature = "cli")]
impl Cycle {
    /// For the `ucycle` command alone, which is a separate crate. It may change in any release. Only a cycle of
    /// necklaces has a blueprint.
    #[doc(hidden)]
    pub fn blueprint(&self) -> Result<Option<crate::Blueprint>, Error> {
        match &self.ranker {
            AnyRanker::Cycle(cycle) => cycle.numbering.blueprint().map(Some),
            _ => Ok(None),
        }
    }
}

/// The same calls as the C interface needs them: ranks are limbs or text, and outputs may be uninitialised.
impl Cycle {
    #[cold]
    pub(super) fn with_isa(spec: Spec, isa: Isa) -> Result<Self, Error> {
        let ranker = match spec.0 {
            AnySpec::Cycle(cycle) => cycle.prepare(isa).map(AnyRanker::Cycle),
            AnySpec::List(list) => list.prepare(isa).map(AnyRanker::List),
            AnySpec::Permutation(permutations) => permutations.prepare().map(AnyRanker::Permutation),
            AnySpec::Shorthand(subsets) => subsets.prepare().map(AnyRanker::Shorthand),
        }?;
        Ok(Self { spec, ranker })
    }

    pub(super) fn paths(&self) -> Vec<String> {
        with_ranker!(self, ranker => ranker.path_names())
    }

    pub(crate) fn stored_length(&self) -> &Length {
        with_ranker!(self, ranker => ranker.numbering.length())
    }

    #[inline]
    pub(crate) fn with_rank<T>(
        &self,
        object: &[u32],
        take: impl FnOnce(&[u64], &mut [u64]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        with_ranker!(self, ranker => ranker.with_rank(object, take))
    }

    #[inline(always)]
    pub(crate) fn unrank_limbs(&self, rank: &[u64], object: &mut Out<u32>) -> Result<(), Error> {
        with_ranker!(self, ranker => ranker.unrank(rank, object))
    }

    pub(crate) fn unrank_decimal(&self, text: &[u8], object: &mut Out<u32>) -> Result<(), Error> {
        with_ranker!(self, ranker => ranker.unrank_decimal(text, object))
    }

    /// Checks an object or a window, and keeps it apart from the caller's array.
    pub(crate) fn check_input(&self, form: Form, values: &[u32]) -> Result<CheckedInput<'_>, Error> {
        match &self.ranker {
            AnyRanker::Cycle(cycle) => cycle.check_input(form, values).map(CheckedInput::Cycle),
            AnyRanker::Shorthand(subsets) => subsets.check_input(form, values).map(CheckedInput::Shorthand),
            AnyRanker::List(list) => list.check_input(form, values).map(CheckedInput::List),
            AnyRanker::Permutation(permutations) => {
                permutations.check_input(form, values).map(CheckedInput::Permutation)
            }
        }
    }

    /// Calls `take` with the rank at which `reading` starts.
    pub(crate) fn with_location<T>(
        &self,
        reading: &[u32],
        take: impl FnOnce(&[u64]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        with_positions!(self, ranker => reading::locate(ranker, reading, take))
    }

    pub(crate) fn each_match(&self, reading: Reading, max_errors: u32, found: Found) -> Result<(), Error> {
        with_positions!(self, ranker => reading::each_match(ranker, reading, max_errors, found))
    }

    pub(crate) fn rank_batch_to(
        &self,
        objects: &[u32],
        ranks: &mut Out<u64>,
        threads: u32,
    ) -> Result<(), Error> {
        with_ranker!(self, ranker => ranker.rank_batch(objects, ranks, threads))
    }

    pub(crate) fn unrank_batch_to(
        &self,
        ranks: &[u64],
        objects: &mut Out<u32>,
        threads: u32,
    ) -> Result<(), Error> {
        with_ranker!(self, ranker => ranker.unrank_batch(ranks, objects, threads))
    }

    pub(crate) fn cursor_at(&self, rank: &[u64]) -> Result<Cursor, Error> {
        Ok(Cursor::new(match &self.ranker {
            AnyRanker::Cycle(cycle) => AnyCursor::Cycle(CycleCursor::new(cycle, rank)?),
            AnyRanker::Shorthand(subsets) => AnyCursor::Shorthand(ShorthandCursor::at(subsets, rank)?),
            AnyRanker::List(list) => AnyCursor::List(ListCursor::new(list, rank)?),
            AnyRanker::Permutation(permutations) => {
                AnyCursor::Permutation(permutations.numbering.cursor(rank)?)
            }
        }))
    }
}

/// Shows the spec, and the names of the paths that were chosen for it, which help to explain its speed. The names may
/// change in any release.
///
/// ```
/// # use ucycle::*;
/// assert!(format!("{:?}", Cycle::new(Spec::subset(52, 5))?).contains("unrolled closed form"));
/// # Ok::<(), Error>(())
/// ```
impl fmt::Debug for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Cycle").field(&self.spec).field(&self.paths()).finish()
    }
}

/// What the edge sweep needs to know about the paths that a handle takes.
#[cfg(test)]
impl Cycle {
    pub(super) fn has_lanes(&self) -> bool {
        with_ranker!(self, ranker => ranker.numbering.lanes().is_some())
    }

    pub(super) fn typical_clocks(&self) -> f64 {
        with_ranker!(self, ranker => ranker.capacity.typical_clocks)
    }

    pub(crate) fn worst_steps(&self) -> f64 {
        with_ranker!(self, ranker => ranker.capacity.worst_steps)
    }

    /// Returns about how many ranks take this many processor `clocks`.
    pub(super) fn rows_for_clocks(&self, clocks: f64) -> usize {
        crate::number::estimate::to_count(clocks / self.typical_clocks())
    }
}
