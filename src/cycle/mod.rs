//! The safe interface: specs, objects, windows and errors.

mod batch;
mod build;
mod codec;
mod cursor;
mod error;
mod head;
mod list;
mod pool;
mod query;
mod ranks;
mod reading;
mod ring;
mod short;
mod spec;
mod speller;
#[cfg(test)]
mod tests;
mod worker;

use std::fmt;

use num_bigint::BigUint;

pub use cursor::Cursor;
pub(crate) use error::Cause;
pub use error::{Error, ErrorKind};
pub use list::{List, ListSpec, Objects};
pub(crate) use query::Query;
pub(crate) use ranks::write_limbs;
pub(crate) use reading::{BestFew, Reading};
pub use reading::{Match, Matches};
pub use spec::Spec;

use crate::decoder::Decoder;
use crate::output::Out;
use crate::vector::Isa;
use codec::Codec;
use pool::Pool;
use query::BoxedWorkspace;
use ring::Ring;
use short::Short;

/// A universal cycle, ready to be decoded. Any number of threads may share one.
///
/// An *object* is a string, subset or multiset. Its *window* is the run of symbols that stands for
/// it in the cycle, and its *rank* is where that run starts, counting from 1. Sets are accepted in
/// any order and returned ascending. A call that fails leaves its output as it was.
///
/// ```
/// # use ucycle::*;
/// let cycle = Cycle::new(Spec::subset(5, 3))?;
/// std::thread::scope(|scope| drop(scope.spawn(|| assert_eq!(cycle.rank(&[5, 2, 4]), Ok(4)))));
/// # Ok::<(), Error>(())
/// ```
pub struct Cycle {
    spec: Spec,
    codec: Codec,
    decoder: Decoder,
    ring: Option<Ring>,
    short: Option<Short>,
    /// The rank of `short`, or one for a short list.
    short_rank: Option<short::Rank>,
    /// With no spare limbs.
    length: Vec<u64>,
    /// The length in decimal.
    length_text: Vec<u8>,
    pool: Pool<BoxedWorkspace>,
    /// How many threads of one batch can have scratch within the memory limit.
    most_scratches: usize,
    /// Roughly the processor cycles of one rank.
    typical_cycles: f64,
}

impl Cycle {
    /// Prepares the cycle that `spec` names.
    ///
    /// # Errors
    /// [`ErrorKind::Spec`] if there is no such cycle, and [`ErrorKind::Limit`], before anything is
    /// allocated, if it needs too much memory or work.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert!(Cycle::new(Spec::subset(52, 5)).is_ok());
    /// assert_eq!(Cycle::new(Spec::subset(5, 52)).unwrap_err().kind(), ErrorKind::Spec);
    /// ```
    pub fn new(spec: Spec) -> Result<Self, Error> {
        Self::with_isa(spec, Isa::best())
    }

    /// The number of objects, which is the number of symbols in one turn of the cycle.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(52, 5))?.length(), 2_598_960u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn length(&self) -> BigUint {
        to_big(self.length_limbs())
    }

    /// How many symbols or elements an object has.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset_frequency(3, 7))?.object_len(), 7);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn object_len(&self) -> usize {
        self.codec.object_len()
    }

    /// How many symbols a window has.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::multiset_frequency(3, 7))?.window_len(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn window_len(&self) -> usize {
        self.codec.window_len()
    }

    /// Where `object` stands. It works on a cycle of any length, and gives [`ErrorKind::Overflow`]
    /// only if this one rank is above `u64::MAX`.
    ///
    /// ```
    /// # use ucycle::*;
    /// assert_eq!(Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 5])?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn rank(&self, object: &[u32]) -> Result<u64, Error> {
        match self.short_rank {
            Some(rank) => rank(self, object),
            None => self.rank_with_scratch(object),
        }
    }

    #[inline(never)]
    fn rank_with_scratch(&self, object: &[u32]) -> Result<u64, Error> {
        Query::new(self)?.rank_u64(object)
    }

    /// Where `object` stands, at any size.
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

    /// Writes the object that stands at `rank`.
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
        self.unrank_to(rank, Out::slice(object))
    }

    /// Writes the object that stands at `rank`, at any size.
    ///
    /// ```
    /// # use ucycle::*;
    /// let (cycle, mut string) = (Cycle::new(Spec::de_bruijn(100, 2))?, [0; 100]);
    /// cycle.unrank_big(&(cycle.length() - 99u32), &mut string)?;
    /// assert_eq!(string, [2; 100]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn unrank_big(&self, rank: &BigUint, object: &mut [u32]) -> Result<(), Error> {
        self.unrank_limbs(&rank.to_u64_digits(), || Out::slice(object))
    }

    /// Writes the window that stands for `object`.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut window = [0; 3];
    /// Cycle::new(Spec::subset(5, 3))?.to_window(&[2, 4, 5], &mut window)?;
    /// assert_eq!(window, [2, 2, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn to_window(&self, object: &[u32], window: &mut [u32]) -> Result<(), Error> {
        let mut query = Query::new(self)?;
        query.read_object(object)?;
        query.check_membership()?;
        query.write_window(Out::slice(window))
    }

    /// Writes the object that `window` stands for.
    ///
    /// ```
    /// # use ucycle::*;
    /// let mut subset = [0; 3];
    /// Cycle::new(Spec::subset(5, 3))?.from_window(&[2, 2, 1], &mut subset)?;
    /// assert_eq!(subset, [2, 4, 5]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_window(&self, window: &[u32], object: &mut [u32]) -> Result<(), Error> {
        let mut query = Query::new(self)?;
        query.read_window(window)?;
        query.check_membership()?;
        query.write_object(Out::slice(object))
    }

    #[inline]
    pub(crate) fn length_limbs(&self) -> &[u64] {
        &self.length
    }

    pub(crate) fn length_text(&self) -> &[u8] {
        &self.length_text
    }
}

impl fmt::Debug for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Cycle").field(&self.spec).finish()
    }
}

fn to_big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
