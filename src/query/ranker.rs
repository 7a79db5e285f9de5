//! Single ranks and unranks, each on the path that was chosen for it.

use super::length::{Length, one_limb};
use super::limits::{Admission, Capacity, MemoryLimit};
use super::numbering::{Numbering, Paths};
use super::pool::Pool;
use super::workspace::{BoxedWorkspace, Form, Query, Workspace};
use crate::decoder::Cost;
use crate::error::Error;
use crate::memory::{OutOfMemory, bytes_of};
use crate::number::decimal::SPARE_COPIES;
use crate::number::{to_u128, two_limbs};
use crate::output::Out;

/// The size of a handle, which has room for the ranker of either a cycle or a list.
pub const HANDLE_BYTES: usize = 1280;

/// A cycle or a list, ready for calls from any number of threads.
pub struct Ranker<N: Numbering> {
    pub numbering: N,
    pub(super) paths: Paths<N>,
    pub capacity: Capacity,
    pool: Pool<BoxedWorkspace<N>>,
}

impl<N: Numbering> Ranker<N> {
    /// Returns what to check a spec with. Its length has up to `bits` bits.
    pub fn admission(
        window_len: usize,
        digit_count: usize,
        bits: usize,
        memory_limit: MemoryLimit,
    ) -> Admission {
        let handle = bytes_of::<u8>(HANDLE_BYTES) + Pool::<BoxedWorkspace<N>>::bytes() + Length::bytes(bits);
        let overhead = Cost::of_memory(handle, Workspace::<N>::bytes(digit_count, bits));
        Admission { window_len, overhead, memory_limit }
    }

    pub fn new(numbering: N, paths: Paths<N>, capacity: Capacity) -> Result<Self, OutOfMemory> {
        Ok(Self { numbering, paths, capacity, pool: Pool::new()? })
    }

    pub fn path_names(&self) -> Vec<String> {
        let mut names = self.numbering.path_names();
        names.extend(self.paths.unrolled_rank.map(|_| "unrolled".into()));
        names.extend(self.numbering.lanes().into_iter().flat_map(crate::decoder::LaneDecoder::path_names));
        names
    }

    /// Borrows this thread's workspace, which its first call makes.
    #[inline(always)]
    pub fn query(&self) -> Result<Query<'_, N>, OutOfMemory> {
        Query::new(&self.numbering, Some(self.pool.slot()))
    }

    /// Returns a query that holds the digits of `values`, once it has checked that they are in the cycle or list.
    /// The query can write those digits, but may lack the scratch to rank them.
    pub fn check_input(&self, form: Form, values: &[u32]) -> Result<Query<'_, N>, Error> {
        let mut query = Query::without_scratch(&self.numbering, Some(self.pool.slot()))?;
        query.read(form, values)?;
        if self.numbering.needs_rank_to_check() {
            query.workspace().add_scratch(&self.numbering)?;
            query.rank()?;
        }
        Ok(query)
    }

    #[inline]
    pub fn rank(&self, object: &[u32]) -> Result<u64, Error> {
        match self.paths.unrolled_rank {
            Some(unrolled) => one_limb(&two_limbs(unrolled(&self.numbering, object)?)),
            None => self.rank_with_scratch(object),
        }
    }

    #[inline(never)]
    fn rank_with_scratch(&self, object: &[u32]) -> Result<u64, Error> {
        self.with_rank(object, |rank, _| one_limb(rank))
    }

    /// Calls `take` with the rank of `object`, and the memory for converting it to text.
    #[inline]
    pub fn with_rank<T>(
        &self,
        object: &[u32],
        take: impl FnOnce(&[u64], &mut [u64]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if let Some(unrolled) = self.paths.unrolled_rank {
            return take(&two_limbs(unrolled(&self.numbering, object)?), &mut [0; 2 * SPARE_COPIES]);
        }
        let mut query = self.query()?;
        query.read(Form::Object, object)?;
        let (rank, decimal) = query.rank()?;
        take(rank, decimal)
    }

    #[inline(always)]
    pub fn unrank(&self, rank: &[u64], object: &mut Out<u32>) -> Result<(), Error> {
        let Some(unrolled) = self.paths.unrolled_unrank else {
            return self.unrank_with_scratch(rank, object);
        };
        self.numbering.length().check_rank(rank)?;
        let rank = to_u128(rank);
        unrolled(&self.numbering, rank, object)
    }

    #[inline(never)]
    fn unrank_with_scratch(&self, rank: &[u64], object: &mut Out<u32>) -> Result<(), Error> {
        let mut query = self.query()?;
        query.unrank(rank)?;
        query.write(Form::Object, object)
    }

    pub fn unrank_decimal(&self, text: &[u8], object: &mut Out<u32>) -> Result<(), Error> {
        if let Some(unrolled) = self.paths.unrolled_unrank {
            // The length has two limbs at most, and the parse needs one to spare.
            let mut rank = [0; 3];
            self.numbering.length().parse_rank(text, &mut rank)?;
            return unrolled(&self.numbering, to_u128(&rank), object);
        }
        let mut query = self.query()?;
        query.unrank_decimal(text)?;
        query.write(Form::Object, object)
    }
}
