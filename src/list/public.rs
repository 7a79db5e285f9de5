//! The public interface of a list.

use std::fmt;

use num_bigint::BigUint;

use super::calls::ListCore;
use super::cursor::ListCursor;
use super::spec::ListSpec;
use crate::error::Error;
use crate::number::to_big;
use crate::output::Out;
use crate::query::{Form, Lookahead, Numbering, Ranker};
use crate::vector::Isa;

/// A list of necklaces or Lyndon words in lexicographic order, ready for ranking and unranking. Any number of threads
/// may share one.
///
/// A *necklace* is a string that is the least of its rotations. A *Lyndon word* is a necklace that is strictly less
/// than its other rotations. Ranks count from 1. Methods accept any rotation of a string, and return the least.
///
/// ```
/// # use ucycle::*;
/// let markers = List::new(ListSpec::lyndon(6, 2).exactly(3).from_zero())?;
/// assert_eq!(markers.rank(&[1, 0, 0, 1, 0, 1])?, 2);
/// # Ok::<(), Error>(())
/// ```
pub struct List {
    spec: ListSpec,
    ranker: Ranker<ListCore>,
}

impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("List").field(&self.spec).field(&self.ranker.path_names()).finish()
    }
}

/// An iterator over the objects of a [`List`], from some rank to the end. It does not borrow the list.
///
/// ```
/// # use ucycle::*;
/// assert_eq!(List::new(ListSpec::necklace(4, 2))?.iter()?.last(), Some(vec![2, 2, 2, 2]));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Objects {
    cursor: ListCursor,
    ahead: Lookahead,
    len: usize,
    /// The number of objects that remain. It saturates, because no iteration can reach 2^128 objects.
    left: u128,
}

impl List {
    /// Creates the list that `spec` describes.
    ///
    /// # Errors
    /// [`Spec`](crate::ErrorKind::Spec) if the list would be empty, and [`Limit`](crate::ErrorKind::Limit) if it
    /// needs too much memory or work.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(List::new(ListSpec::lyndon(2, 1)).unwrap_err().kind(), ErrorKind::Spec);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn new(spec: ListSpec) -> Result<Self, Error> {
        Ok(Self { spec, ranker: spec.prepare(Isa::best())? })
    }

    /// Returns the number of objects in the list.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(List::new(ListSpec::necklace(4, 2))?.length(), 6u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn length(&self) -> BigUint {
        to_big(self.ranker.numbering.length().limbs())
    }

    /// Returns the number of symbols in an object.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(List::new(ListSpec::necklace(4, 2))?.object_len(), 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn object_len(&self) -> usize {
        self.ranker.numbering.object_len()
    }

    /// Returns the rank of the least rotation of `string`.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if `string` has the wrong length,
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if no rotation of it is in the list, and
    /// [`Overflow`](crate::ErrorKind::Overflow) if the rank does not fit a `u64`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(List::new(ListSpec::necklace(4, 2))?.rank(&[2, 1, 1, 2])?, 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rank(&self, string: &[u32]) -> Result<u64, Error> {
        self.ranker.rank(string)
    }

    /// Returns the rank of the least rotation of `string`, as a number of any size.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if `string` has the wrong length, and
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if no rotation of it is in the list.
    ///
    /// ```
    /// # use ucycle::*;
    /// let list = List::new(ListSpec::necklace(100, 2))?;
    /// assert_eq!(list.rank_big(&[2; 100])?, list.length());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rank_big(&self, string: &[u32]) -> Result<BigUint, Error> {
        self.ranker.with_rank(string, |rank, _| Ok(to_big(rank)))
    }

    /// Writes the necklace at `rank` to `object`.
    ///
    /// # Errors
    /// [`Rank`](crate::ErrorKind::Rank) if `rank` is 0 or greater than the length, and
    /// [`Length`](crate::ErrorKind::Length) if `object` has the wrong length.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut necklace = [0; 4];
    /// List::new(ListSpec::necklace(4, 2))?.unrank(4, &mut necklace)?;
    /// assert_eq!(necklace, [1, 2, 1, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn unrank(&self, rank: u64, object: &mut [u32]) -> Result<(), Error> {
        self.ranker.unrank(&[rank], Out::slice(object))
    }

    /// Writes the necklace at `rank`, which may be of any size, to `object`.
    ///
    /// # Errors
    /// [`Rank`](crate::ErrorKind::Rank) if `rank` is 0 or greater than the length, and
    /// [`Length`](crate::ErrorKind::Length) if `object` has the wrong length.
    ///
    /// ```
    /// # use ucycle::*;
    /// let (list, mut necklace) = (List::new(ListSpec::necklace(100, 2))?, [0; 100]);
    /// list.unrank_big(&list.length(), &mut necklace)?;
    /// assert_eq!(necklace, [2; 100]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn unrank_big(&self, rank: &BigUint, object: &mut [u32]) -> Result<(), Error> {
        self.ranker.unrank(&rank.to_u64_digits(), Out::slice(object))
    }

    /// Ranks many `strings`, which are stored one after another, and writes the results to `ranks`. It uses up to
    /// `threads` threads, or every core if that is 0.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if the two slices do not match. A string that cannot be ranked gets rank
    /// 0. The others are still ranked, and the first error is returned.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut ranks = [0; 2];
    /// List::new(ListSpec::necklace(4, 2))?.rank_batch(&[2, 1, 1, 2, 1, 1, 1, 1], &mut ranks, 1)?;
    /// assert_eq!(ranks, [3, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rank_batch(&self, strings: &[u32], ranks: &mut [u64], threads: u32) -> Result<(), Error> {
        self.ranker.rank_batch(strings, Out::slice(ranks), threads)
    }

    /// Unranks many `ranks`, and writes the necklaces to `objects`, one after another. It uses up to `threads`
    /// threads, or every core if that is 0.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if the two slices do not match, and [`Rank`](crate::ErrorKind::Rank) if
    /// any rank is out of range. Nothing is written in either case.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut necklaces = [0; 8];
    /// List::new(ListSpec::necklace(4, 2))?.unrank_batch(&[3, 1], &mut necklaces, 1)?;
    /// assert_eq!(necklaces, [1, 1, 2, 2, 1, 1, 1, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn unrank_batch(&self, ranks: &[u64], objects: &mut [u32], threads: u32) -> Result<(), Error> {
        self.ranker.unrank_batch(ranks, Out::slice(objects), threads)
    }

    /// Writes the least rotation of `string` to `object`. It takes linear time and memory.
    ///
    /// # Errors
    /// [`Length`](crate::ErrorKind::Length) if either slice has the wrong length, and
    /// [`NotInCycle`](crate::ErrorKind::NotInCycle) if no rotation of `string` is in the list.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut necklace = [0; 4];
    /// List::new(ListSpec::necklace(4, 2))?.least_rotation(&[2, 1, 1, 2], &mut necklace)?;
    /// assert_eq!(necklace, [1, 1, 2, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn least_rotation(&self, string: &[u32], object: &mut [u32]) -> Result<(), Error> {
        self.ranker.check_input(Form::Object, string)?.write(Form::Object, Out::slice(object))
    }

    /// Returns an iterator over all the objects, in order.
    ///
    /// # Errors
    /// [`Memory`](crate::ErrorKind::Memory) if an allocation fails.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(List::new(ListSpec::necklace(4, 2))?.iter()?.count(), 6);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn iter(&self) -> Result<Objects, Error> {
        self.iter_from(&1u32.into())
    }

    /// Returns an iterator over the objects from `rank` to the end.
    ///
    /// # Errors
    /// [`Rank`](crate::ErrorKind::Rank) if `rank` is 0 or greater than the length.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert!(List::new(ListSpec::necklace(4, 2))?.iter_from(&5u32.into())?.eq([[1, 2, 2, 2], [2, 2, 2, 2]]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn iter_from(&self, rank: &BigUint) -> Result<Objects, Error> {
        Ok(Objects {
            cursor: ListCursor::new(&self.ranker, &rank.to_u64_digits())?,
            ahead: Lookahead::default(),
            len: self.object_len(),
            left: (self.length() + 1u32 - rank).try_into().unwrap_or(u128::MAX),
        })
    }
}

impl Iterator for Objects {
    type Item = Vec<u32>;

    fn next(&mut self) -> Option<Vec<u32>> {
        self.left = self.left.checked_sub(1)?;
        let mut object = Vec::with_capacity(self.len);
        object.extend_from_slice(self.ahead.take(self.len));
        let taken = object.len();
        if taken < self.len {
            object.resize(self.len, 0);
            self.cursor.read(Out::slice(&mut object[taken..]));
            self.ahead.refill(|symbols| self.cursor.read(symbols));
        }
        Some(object)
    }
}
