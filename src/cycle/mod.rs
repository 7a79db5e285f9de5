//! The safe interface: specs, objects, windows and errors.

mod batch;
mod codec;
mod cursor;
mod error;
mod query;
mod ranks;
mod shelf;
mod short;
mod spec;
#[cfg(test)]
mod tests;
mod worker;

use std::fmt;

use num_bigint::BigUint;

pub use cursor::Cursor;
pub(crate) use error::Cause;
pub use error::{Error, ErrorKind};
pub(crate) use query::Query;
pub(crate) use ranks::narrow;
pub use spec::Spec;

use crate::decoder::{Decoder, Excess, MAX_STEPS, Plan};
use crate::memory::bytes_of;
use crate::number::{Limbs, decimal};
use crate::output::Out;
use crate::vector::Isa;
use codec::Codec;
use query::{BoxedWorkspace, Workspace};
use shelf::Shelf;
use short::Short;

/// The longest window accepted.
const MAX_WINDOW_LEN: usize = 1 << 24;
/// The most steps for a length alone. Most of them divide, so they are slower than those of a rank.
const MAX_LENGTH_STEPS: u64 = 1 << 31;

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
    short: Option<Short>,
    /// The length in decimal.
    length_text: Vec<u8>,
    shelf: Shelf<BoxedWorkspace>,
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

    fn with_isa(spec: Spec, isa: Isa) -> Result<Self, Error> {
        let codec = Codec::new(spec)?;
        let shape = codec.shape;
        if shape.n > MAX_WINDOW_LEN {
            return Err(Cause::WindowLimit { len: shape.n, limit: MAX_WINDOW_LEN }.into());
        }
        // Even the length is costly for a spec far past the limits, so a bound on it goes first.
        let most_bits = shape.length_bits_bound();
        let workspace_bytes = Workspace::bytes(shape.n, most_bits.div_ceil(64));
        let own_bytes = bytes_of::<Self>(1)
            + bytes_of::<u8>(most_bits / 3 + 1)
            + Shelf::<BoxedWorkspace>::bytes()
            + workspace_bytes;
        let room = spec.memory_limit.min(isize::MAX as u64) as f64 - own_bytes;
        let plan = |bits| {
            Plan::choose(shape, bits, isa, room).map_err(|excess| match excess {
                Excess::Steps(steps) => {
                    Cause::WorkLimit { what: "one rank", needed: steps as u128, limit: MAX_STEPS }
                }
                Excess::Bytes(bytes) => {
                    Cause::MemoryLimit { needed: (bytes + own_bytes) as u128, limit: spec.memory_limit }
                }
            })
        };
        plan(most_bits)?;
        let length = shape.length()?;
        let length_text = decimal::to_text(&length)?;
        let plan = plan(length.bits())?.with_extras(room);
        let most_scratches =
            (1.0 + (room - plan.bytes()) / (plan.scratch_bytes() + workspace_bytes)) as usize;
        let decoder = Decoder::new(plan, &length)?;
        let short = Short::for_len(shape.n).filter(|_| decoder.can_be_unrolled());
        Ok(Self {
            spec,
            codec,
            decoder,
            short,
            length_text,
            shelf: Shelf::new()?,
            most_scratches,
            typical_cycles: plan.typical_cycles(),
        })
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
        self.codec.shape.n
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
        match self.short {
            Some(short) => (short.rank)(self, object),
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
        query.write_object(Out::slice(object))
    }

    #[inline]
    pub(crate) fn length_limbs(&self) -> &[u64] {
        self.decoder.length().significant()
    }

    pub(crate) fn length_text(&self) -> &[u8] {
        &self.length_text
    }
}

impl Spec {
    /// The length of the cycle. It needs no decoder, so it reaches cycles that [`Cycle::new`] refuses.
    ///
    /// ```
    /// assert_eq!(ucycle::Spec::de_bruijn(100_000, 2).length()?.bits(), 100_001);
    /// # Ok::<(), ucycle::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`ErrorKind::Spec`] if there is no such cycle, and [`ErrorKind::Limit`] if even its length would
    /// take more than some seconds, or more than the memory limit.
    pub fn length(self) -> Result<BigUint, Error> {
        let shape = Codec::new(self)?.shape;
        let (steps, bytes) = (shape.length_steps(), bytes_of::<u64>(shape.length_limbs()) * 2.0);
        if steps > MAX_LENGTH_STEPS as f64 {
            return Err(Cause::WorkLimit {
                what: "the length",
                needed: steps as u128,
                limit: MAX_LENGTH_STEPS,
            }
            .into());
        }
        if bytes > self.memory_limit as f64 {
            return Err(Cause::MemoryLimit { needed: bytes as u128, limit: self.memory_limit }.into());
        }
        Ok(to_big(&shape.length()?))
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
