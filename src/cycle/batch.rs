//! Many objects in one call, on threads if asked.

use std::num::NonZero;
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::codec::check_len;
use super::error::Error;
use super::worker::Worker;
use super::{Cycle, Query};
use crate::decoder::LaneDecoder;
use crate::host::run_with_helpers;
use crate::output::Out;
use crate::vector::LANES;

/// A thread must have this many processor cycles of work to be worth starting.
const CYCLES_PER_THREAD: f64 = 4e5;
/// Threads take work in shares of about this many, so that they finish together.
const CYCLES_PER_SHARE: f64 = 5e4;
/// About what a rank in lanes costs, in single ones.
const LANES_COST: f64 = 0.25;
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
        let lanes = self.decoder.lanes.as_ref().filter(|_| ranks.len() >= LANES);
        let (threads, share) = self.divide(ranks.len(), threads, lanes);
        let shares = ranks.chunks_mut(share).zip((0..).step_by(share));
        let first_failure = Mutex::new(None::<(usize, Error)>);
        self.share_out(threads, lanes, shares, |worker, (ranks, start)| {
            worker.rank_all(&objects[start * len..], ranks, &|index, error| {
                let mut first = first_failure.lock().unwrap_or_else(PoisonError::into_inner);
                if first.as_ref().is_none_or(|&(first, _)| start + index < first) {
                    *first = Some((start + index, error));
                }
            });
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
        let last = if let &[length] = self.length_limbs() { length } else { u64::MAX };
        if let Some(item) = ranks.iter().position(|rank| rank.wrapping_sub(1) >= last) {
            return self.check_rank(&[ranks[item]]).map_err(|error| error.in_item(item));
        }
        if objects.is_empty() {
            return Ok(());
        }
        let lanes = self.decoder.lanes.as_ref().filter(|lanes| ranks.len() >= LANES && lanes.can_unrank);
        let (threads, share) = self.divide(ranks.len(), threads, lanes);
        let shares = ranks.chunks(share).zip(objects.chunks_mut(share * len));
        self.share_out(threads, lanes, shares, |worker, (ranks, objects)| worker.unrank_all(ranks, objects))
    }

    /// How many threads to use for `count` items, and how many items to take at a time.
    fn divide(&self, count: usize, threads: u32, lanes: Option<&LaneDecoder>) -> (usize, usize) {
        let cycles = self.typical_cycles * lanes.map_or(1.0, |_| LANES_COST);
        let worthwhile = count.min((count as f64 * cycles / CYCLES_PER_THREAD) as usize);
        let asked = match threads {
            0 if worthwhile > 1 => thread::available_parallelism().map_or(1, NonZero::get),
            _ => threads as usize,
        };
        let threads = asked.min(worthwhile).min(self.most_scratches).clamp(1, MOST_THREADS);
        let share = (CYCLES_PER_SHARE / cycles) as usize + 1;
        let share = if lanes.is_some() { share.next_multiple_of(LANES) } else { share };
        (threads, if threads == 1 { count.max(1) } else { share })
    }

    /// Does the `work` of every share. The calling thread takes whatever is left by helpers that
    /// could not be started, or could not get their scratch.
    fn share_out<S>(
        &self,
        threads: usize,
        lanes: Option<&LaneDecoder>,
        shares: impl Iterator<Item = S> + Send,
        work: impl Fn(&mut Worker, S) + Sync,
    ) -> Result<(), Error> {
        let own = Worker::new(self, lanes, Query::new)?;
        let shares = Mutex::new(shares);
        let next_share = || shares.lock().ok()?.next();
        let drain =
            |mut worker: Worker| std::iter::from_fn(next_share).for_each(|share| work(&mut worker, share));
        run_with_helpers(threads - 1, &|| _ = Worker::new(self, lanes, Query::unpooled).map(drain), || {
            drain(own)
        });
        Ok(())
    }
}
