//! A ring of any length, made of a few pieces of the de Bruijn cycle with the same window, its [`base`].
//!
//! A ring only renumbers the positions of its base, so the decoder never learns of it. Every rank on its way to
//! or from the decoder passes through a [`Renumbering`]. [`cut`] chooses the [`pieces`], by working on [`loops`].

mod base;
mod cut;
mod loops;
mod pieces;

#[cfg(feature = "cli")]
pub use pieces::Piece;
pub use pieces::Progress;

use super::spec::CycleKind;
use crate::decoder::{CycleDecoder, LaneDecoder, LaneGroup, Place};
use crate::error::{Cause, Error};
use crate::memory::OutOfMemory;
use crate::number::{to_u128, two_limbs};
use crate::output::Out;
use crate::vector::LANES;
use base::Base;
use pieces::Ring;

/// Between a cycle's ranks and those of its decoder, which are the *base ranks*.
#[derive(Clone, Debug)]
pub enum Renumbering {
    Same,
    Ring(Ring),
}

impl Renumbering {
    /// Returns its peak memory for windows of `n` symbols.
    pub fn bytes(kind: CycleKind, n: usize) -> f64 {
        if let CycleKind::Ring { .. } = kind { Ring::bytes(n) } else { 0.0 }
    }

    pub fn ring(length: u64, base: &CycleDecoder, base_length: &[u64]) -> Result<Self, Error> {
        Ring::new(length, &mut Base::new(base, base_length)?).map(Self::Ring)
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        match self {
            Self::Same => Ok(Self::Same),
            Self::Ring(ring) => ring.try_clone().map(Self::Ring),
        }
    }

    #[inline(always)]
    pub fn rank(&self, base_rank: u128) -> Result<u128, Error> {
        let Self::Ring(ring) = self else { return Ok(base_rank) };
        match ring.rank(base_rank) {
            Some(rank) => Ok(rank.into()),
            None => Err(Cause::NotOnRing.into()),
        }
    }

    pub fn base_rank(&self, rank: u128) -> u128 {
        if let Self::Ring(ring) = self { ring.base_rank(rank as u64) } else { rank }
    }

    /// [`Self::rank`] at any width. `find` sets the base rank.
    #[inline(always)]
    pub fn set_rank(&self, rank: &mut [u64], mut find: impl FnMut(&mut [u64])) -> Result<(), Error> {
        if let Self::Same = self {
            find(rank);
            return Ok(());
        }
        let mut base_rank = [0; 2];
        find(&mut base_rank);
        rank[0] = self.rank(to_u128(&base_rank))? as u64;
        Ok(())
    }

    /// [`Self::base_rank`] at any width, which is handed to `take`.
    pub fn with_base_rank<T>(&self, rank: &[u64], take: impl FnOnce(&[u64]) -> T) -> T {
        match self {
            Self::Same => take(rank),
            Self::Ring(ring) => take(&two_limbs(ring.base_rank(rank[0]))),
        }
    }

    /// Ranks the digits in `group`, and fails the lanes that are not on the ring.
    pub fn rank_in_lanes(&self, lanes: &LaneDecoder, group: &mut LaneGroup, ranks: &mut Out<u64>) {
        let Self::Ring(ring) = self else { return lanes.rank(group, ranks) };
        let mut base_ranks = [0; LANES];
        lanes.rank(group, Out::slice(&mut base_ranks));
        for (lane, base_rank) in base_ranks.into_iter().enumerate() {
            let rank = ring.rank(base_rank.into());
            ranks.set(lane, rank.unwrap_or(0));
            group.failed[lane] |= u32::from(rank.is_none());
        }
    }

    pub fn unrank_in_lanes(&self, decoder: &CycleDecoder, ranks: &[u64; LANES], group: &mut LaneGroup) {
        match self {
            Self::Same => decoder.unrank_in_lanes(ranks, group),
            // A base that has lanes is at most 2^64 long, and lanes take the rank 2^64 wrapped to 0.
            Self::Ring(ring) => {
                decoder.unrank_in_lanes(&ranks.map(|rank| ring.base_rank(rank) as u64), group)
            }
        }
    }

    /// Returns the progress of a reader that starts at `rank`.
    pub fn progress_at(&self, rank: &[u64]) -> Progress {
        if let Self::Ring(ring) = self { ring.progress_at(rank[0]) } else { Progress::default() }
    }

    /// How many of the `wanted` symbols a reader may now take from the base. It may be moved first.
    #[inline(always)]
    pub fn next_segment(
        &self,
        wanted: usize,
        progress: &mut Progress,
        place: &mut Place,
        necklace: &mut [u32],
    ) -> usize {
        if let Self::Ring(ring) = self { ring.take(wanted, progress, place, necklace) } else { wanted }
    }
}
