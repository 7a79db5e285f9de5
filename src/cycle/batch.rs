//! Many objects in one call, on threads if asked.

use std::num::NonZero;
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::codec::check_len;
use super::error::Error;
use super::{Cycle, Query};
use crate::host::run_with_helpers;
use crate::output::Out;

/// A thread must have this many processor cycles of work to be worth starting.
const CYCLES_PER_THREAD: f64 = 4e5;
/// Threads take work in shares of about this many, so that they finish together.
const CYCLES_PER_SHARE: f64 = 5e4;
const MOST_THREADS: usize = 1024;

impl Cycle {
    /// Ranks `objects`, which lie back to back, into `ranks`. With `threads` 1 it stays on the
    /// calling thread, and with 0 it may use every core. No thread outlives the call.
    ///
    /// # Errors
    /// An object that fails gets rank 0, the others are still ranked, and the first failure is
    /// returned.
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

    pub(crate) fn rank_batch_to(
        &self,
        objects: &[u32],
        ranks: &mut [Out<u64>],
        threads: u32,
    ) -> Result<(), Error> {
        let len = self.object_len();
        check_len("array of objects", objects.len(), ranks.len().saturating_mul(len))?;
        let (threads, share) = self.divide(ranks.len(), threads);
        let shares = ranks.chunks_mut(share).zip((0..).step_by(share));
        let first_failure = Mutex::new(None::<(usize, Error)>);
        self.share_out(threads, shares, |worker, (ranks, start)| {
            for (rank, item) in ranks.iter_mut().zip(start..) {
                *rank = Out::new(worker.rank(&objects[item * len..][..len]).unwrap_or_else(|error| {
                    let mut first = first_failure.lock().unwrap_or_else(PoisonError::into_inner);
                    if first.as_ref().is_none_or(|&(first, _)| item < first) {
                        *first = Some((item, error));
                    }
                    0
                }));
            }
        })?;
        match first_failure.into_inner().unwrap_or_else(PoisonError::into_inner) {
            Some((item, error)) => Err(error.in_item(item)),
            None => Ok(()),
        }
    }

    /// Unranks `ranks` into `objects`, back to back, with `threads` as for [`Self::rank_batch`].
    ///
    /// # Errors
    /// If any rank is out of range, nothing is written.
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

    pub(crate) fn unrank_batch_to(
        &self,
        ranks: &[u64],
        objects: &mut [Out<u32>],
        threads: u32,
    ) -> Result<(), Error> {
        let len = self.object_len();
        check_len("array of objects", objects.len(), ranks.len().saturating_mul(len))?;
        for (item, &rank) in ranks.iter().enumerate() {
            self.check_rank(&[rank]).map_err(|error| error.in_item(item))?;
        }
        if objects.is_empty() {
            return Ok(());
        }
        let (threads, share) = self.divide(ranks.len(), threads);
        self.share_out(
            threads,
            ranks.chunks(share).zip(objects.chunks_mut(share * len)),
            |worker, (ranks, objects)| {
                for (&rank, object) in ranks.iter().zip(objects.chunks_exact_mut(len)) {
                    worker.unrank(rank, object).expect("ranks and lengths were checked");
                }
            },
        )
    }

    /// How many threads to use for `count` items, and how many items to take at a time.
    fn divide(&self, count: usize, threads: u32) -> (usize, usize) {
        let cycles = self.typical_cycles;
        let worthwhile = count.min((count as f64 * cycles / CYCLES_PER_THREAD) as usize);
        let asked = match threads {
            0 if worthwhile > 1 => thread::available_parallelism().map_or(1, NonZero::get),
            _ => threads as usize,
        };
        let threads = asked.min(worthwhile).min(self.most_scratches).clamp(1, MOST_THREADS);
        (threads, (CYCLES_PER_SHARE / cycles) as usize + 1)
    }

    /// Does the `work` of every share. The calling thread takes whatever is left by helpers that
    /// could not be started, or could not get their scratch.
    fn share_out<S>(
        &self,
        threads: usize,
        shares: impl Iterator<Item = S> + Send,
        work: impl Fn(&mut Worker, S) + Sync,
    ) -> Result<(), Error> {
        let own = Worker::new(self, Query::new)?;
        let shares = Mutex::new(shares);
        let next_share = || shares.lock().ok()?.next();
        let drain =
            |mut worker: Worker| std::iter::from_fn(next_share).for_each(|share| work(&mut worker, share));
        run_with_helpers(threads - 1, &|| _ = Worker::new(self, Query::unshelved).map(drain), || drain(own));
        Ok(())
    }
}

/// One thread's way to decode item after item. Once made, it cannot run out of memory.
pub enum Worker<'a> {
    Short(&'a Cycle),
    WithScratch(Query<'a>),
}

impl<'a> Worker<'a> {
    pub fn new(cycle: &'a Cycle, query: fn(&'a Cycle) -> Result<Query<'a>, Error>) -> Result<Self, Error> {
        if cycle.short.is_some() { Ok(Self::Short(cycle)) } else { query(cycle).map(Self::WithScratch) }
    }

    #[inline]
    pub fn rank(&mut self, object: &[u32]) -> Result<u64, Error> {
        match self {
            Self::Short(cycle) => cycle.rank(object),
            Self::WithScratch(query) => query.rank_u64(object),
        }
    }

    #[inline]
    pub fn unrank(&mut self, rank: u64, object: &mut [Out<u32>]) -> Result<(), Error> {
        match self {
            Self::Short(cycle) => cycle.unrank_to(rank, object),
            Self::WithScratch(query) => query.unrank(&[rank]).and_then(|()| query.write_object(object)),
        }
    }
}
