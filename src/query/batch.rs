//! Many objects in one call, on threads if asked.

use std::num::NonZero;
use std::thread;

use super::checks::check_len;
use super::numbering::Numbering;
use super::ranker::Ranker;
use super::worker::Worker;
use super::workspace::Query;
use crate::decoder::tuning::lanes::RELATIVE_COST;
use crate::decoder::tuning::threads::{CLOCKS_PER_SHARE, CLOCKS_PER_THREAD};
use crate::error::Error;
use crate::host::{Lock, Uncancellable, run_with_helpers};
use crate::number::estimate::to_count;
use crate::output::Out;
use crate::vector::{Isa, LANES, in_lanes};

const MAX_THREADS: usize = 1024;

/// How one batch is done.
struct WorkSplit {
    threads: usize,
    /// How many items a thread takes at a time.
    share: usize,
    in_lanes: bool,
    needs_workspace: bool,
}

fn count_cores() -> usize {
    let _while_reading_files = Uncancellable::new();
    thread::available_parallelism().map_or(1, NonZero::get)
}

impl<N: Numbering> Ranker<N> {
    /// An object that fails gets rank 0, the others are still ranked, and the first failure is returned.
    pub fn rank_batch(&self, objects: &[u32], ranks: &mut Out<u64>, threads: u32) -> Result<(), Error> {
        let len = self.numbering.object_len();
        check_len("array of objects", objects.len(), ranks.len().saturating_mul(len))?;
        let is_unrolled = self.paths.unrolled_rank.is_some();
        let split = self.divide(ranks.len(), threads, is_unrolled);

        let first_failure = Lock::new(None::<(usize, Error)>);
        let report = |item: usize, error: Error| {
            first_failure.with(|first| {
                if first.as_ref().is_none_or(|&(earlier, _)| item < earlier) {
                    *first = Some((item, error));
                }
            });
        };
        let shares = ranks.chunks_mut(split.share).zip((0..).step_by(split.share));
        self.share_out(&split, shares, |worker, (ranks, start)| {
            worker.rank_all(&objects[start * len..], ranks, &|index, error| report(start + index, error));
        })?;
        match first_failure.into_inner() {
            Some((item, error)) => Err(error.in_item(item)),
            None => Ok(()),
        }
    }

    /// If any rank is out of range, nothing is written.
    pub fn unrank_batch(&self, ranks: &[u64], objects: &mut Out<u32>, threads: u32) -> Result<(), Error> {
        let len = self.numbering.object_len();
        check_len("array of objects", objects.len(), ranks.len().saturating_mul(len))?;
        let length = self.numbering.length();
        let last = if let &[last] = length.limbs() { last } else { u64::MAX };
        // Subtracting 1 puts the rank 0 after all the others.
        let latest =
            in_lanes!(Isa::best(), ranks.iter().fold(0, |latest, rank| rank.wrapping_sub(1).max(latest)));
        if latest >= last {
            let item = ranks.iter().position(|rank| !(1..=last).contains(rank)).expect("one is out of range");
            return length.check_rank(&[ranks[item]]).map_err(|error| error.in_item(item));
        }
        if objects.is_empty() {
            return Ok(());
        }
        let is_unrolled = self.paths.unrolled_unrank.is_some();
        let split = self.divide(ranks.len(), threads, is_unrolled);
        let shares = ranks.chunks(split.share).zip(objects.chunks_mut(split.share * len));
        self.share_out(&split, shares, |worker, (ranks, objects)| worker.unrank_all(ranks, objects))
    }

    /// Divides `count` items among at most `threads` threads, or among all the cores if that is 0.
    fn divide(&self, count: usize, threads: u32, is_unrolled: bool) -> WorkSplit {
        let in_lanes = self.numbering.lanes().is_some() && count >= LANES;
        let clocks = self.capacity.typical_clocks * if in_lanes { RELATIVE_COST } else { 1.0 };
        let worthwhile = count.min(to_count(count as f64 * clocks / CLOCKS_PER_THREAD));
        let asked = match threads {
            0 if worthwhile > 1 => count_cores(),
            _ => threads as usize,
        };
        let threads = asked.min(worthwhile).min(self.capacity.max_threads).clamp(1, MAX_THREADS);
        let share = match to_count(CLOCKS_PER_SHARE / clocks) + 1 {
            _ if threads == 1 => count.max(1),
            share if in_lanes => share.next_multiple_of(LANES),
            share => share,
        };
        WorkSplit { threads, share, in_lanes, needs_workspace: in_lanes || !is_unrolled }
    }

    /// Does the `work` of every share. The calling thread takes whatever is left by helpers that
    /// could not be started, or could not get their scratch.
    fn share_out<S>(
        &self,
        split: &WorkSplit,
        shares: impl Iterator<Item = S> + Send,
        work: impl Fn(&mut Worker<N>, S) + Sync,
    ) -> Result<(), Error> {
        let shares = Lock::new(shares);
        let next_share = || shares.with(Iterator::next);
        let take_shares = |query| {
            let mut worker = Worker { ranker: self, query, in_lanes: split.in_lanes };
            while let Some(share) = next_share() {
                work(&mut worker, share);
            }
        };
        // A helper would never come back for its workspace, so it leaves none in the pool.
        let help = || {
            if let Ok(query) = split.needs_workspace.then(|| Query::new(&self.numbering, None)).transpose() {
                take_shares(query);
            }
        };
        let own = split.needs_workspace.then(|| self.query()).transpose()?;
        let _while_joining = (split.threads > 1).then(Uncancellable::new);
        run_with_helpers(split.threads - 1, &help, || take_shares(own));
        Ok(())
    }
}
