//! One thread's way to decode item after item.
//!
//! It takes a group of items at a time, in lanes, if it can. A lane that fails is done again by a single
//! call, so the results and the errors are always those of single calls.

use super::error::Error;
use super::{Cycle, Query};
use crate::decoder::LaneDecoder;
use crate::output::Out;
use crate::vector::{LANES, in_lanes, lanes_where};

/// Once made, it cannot run out of memory.
pub struct Worker<'a> {
    cycle: &'a Cycle,
    lanes: Option<&'a LaneDecoder>,
    /// None if nothing needs scratch.
    query: Option<Query<'a>>,
}

/// Where each group of `count` items starts. The last overlaps the one before it, and so is full.
fn groups(count: usize) -> impl Iterator<Item = usize> {
    (0..count).step_by(LANES).map(move |start| start.min(count - LANES))
}

impl<'a> Worker<'a> {
    pub fn new(
        cycle: &'a Cycle,
        lanes: Option<&'a LaneDecoder>,
        query: fn(&'a Cycle) -> Result<Query<'a>, Error>,
    ) -> Result<Self, Error> {
        let needs_scratch = cycle.short.is_none() || lanes.is_some();
        Ok(Self { cycle, lanes, query: needs_scratch.then(|| query(cycle)).transpose()? })
    }

    #[inline]
    pub fn rank(&mut self, object: &[u32]) -> Result<u64, Error> {
        match &mut self.query {
            Some(query) if self.cycle.short_rank.is_none() => query.rank_u64(object),
            _ => self.cycle.rank(object),
        }
    }

    /// `rank` is in the cycle, and `object` has its length.
    #[inline]
    pub fn unrank(&mut self, rank: u64, object: &mut [Out<u32>]) {
        let written = match &mut self.query {
            Some(query) if self.cycle.short.is_none() => {
                query.unrank(&[rank]).and_then(|()| query.write_object(object))
            }
            _ => self.cycle.unrank_to(rank, object),
        };
        written.expect("ranks and lengths were checked");
    }

    /// An object that fails gets rank 0, and `report` is given its index.
    pub fn rank_all(&mut self, objects: &[u32], ranks: &mut [Out<u64>], report: &dyn Fn(usize, Error)) {
        let codec = &self.cycle.codec;
        let len = self.cycle.object_len();
        let rank_one = |worker: &mut Self, index: usize| {
            let rank = worker.rank(&objects[index * len..][..len]);
            Out::new(rank.map_err(|error| report(index, error)).unwrap_or(0))
        };
        let Some(lanes) = self.lanes.filter(|_| ranks.len() >= LANES) else {
            return ranks.iter_mut().enumerate().for_each(|(index, rank)| *rank = rank_one(self, index));
        };
        for start in groups(ranks.len()) {
            let group = self.query.as_mut().expect("lanes have scratch").group();
            in_lanes!(lanes.isa, codec.read_group(&objects[start * len..], group));
            let found = ranks[start..].first_chunk_mut().expect("a group is full");
            match &self.cycle.ring {
                None => lanes.rank(group, found),
                Some(ring) => {
                    let mut in_base = [0; LANES];
                    lanes.rank(group, Out::array(&mut in_base));
                    for (lane, rank) in in_base.map(|rank| ring.rank(rank.into())).into_iter().enumerate() {
                        found[lane] = Out::new(rank.unwrap_or(0));
                        group.failed[lane] |= u32::from(rank.is_none());
                    }
                }
            }
            let failed = in_lanes!(lanes.isa, lanes_where(|lane| group.failed[lane] != 0));
            failed.for_each(|lane| ranks[start + lane] = rank_one(self, start + lane));
        }
    }

    /// All of `ranks` are in the cycle.
    pub fn unrank_all(&mut self, ranks: &[u64], objects: &mut [Out<u32>]) {
        let codec = &self.cycle.codec;
        let len = self.cycle.object_len();
        let Some(lanes) = self.lanes.filter(|_| ranks.len() >= LANES) else {
            return ranks
                .iter()
                .zip(objects.chunks_exact_mut(len))
                .for_each(|(&rank, object)| self.unrank(rank, object));
        };
        for start in groups(ranks.len()) {
            let ranks = ranks[start..].first_chunk().expect("a group is full");
            let objects = &mut objects[start * len..];
            let group = self.query.as_mut().expect("lanes have scratch").group();
            match &self.cycle.ring {
                None => lanes.unrank(ranks, group),
                Some(ring) => lanes.unrank(&ranks.map(|rank| ring.in_base(rank).0 as u64), group),
            }
            let failed = in_lanes!(lanes.isa, {
                codec.write_group(group, objects);
                lanes_where(|lane| group.failed[lane] != 0)
            });
            failed.for_each(|lane| self.unrank(ranks[lane], &mut objects[lane * len..][..len]));
        }
    }
}
