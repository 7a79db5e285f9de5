//! A copy of rank and of unrank for each short window length, which needs no scratch.

use super::Cycle;
use super::error::{Cause, Error};
use crate::output::Out;

type Unrank = fn(&Cycle, u64, &mut [Out<u32>]) -> Result<(), Error>;

/// Rank and unrank for one window length.
#[derive(Clone, Copy)]
pub struct Short {
    pub rank: fn(&Cycle, &[u32]) -> Result<u64, Error>,
    pub unrank: Unrank,
}

impl Short {
    pub fn for_len(len: usize) -> Option<Self> {
        macro_rules! copies {
            ($($len:literal)*) => {
                match len {
                    $($len => Some(Self { rank: rank::<$len>, unrank: unrank::<$len> }),)*
                    _ => None,
                }
            };
        }
        copies!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    }
}

fn rank<const LEN: usize>(cycle: &Cycle, object: &[u32]) -> Result<u64, Error> {
    let mut digits = [0; LEN];
    cycle.codec.read_object(object, &mut digits)?;
    let rank = cycle.decoder.rank_unrolled(&digits);
    cycle.ring.as_ref().map_or(Ok(rank), |ring| ring.rank(rank.into()).ok_or_else(|| Cause::NotOnRing.into()))
}

fn unrank<const LEN: usize>(cycle: &Cycle, rank: u64, object: &mut [Out<u32>]) -> Result<(), Error> {
    cycle.check_rank(&[rank])?;
    let rank = cycle.ring.as_ref().map_or(rank, |ring| ring.in_base(rank).0 as u64);
    cycle.codec.write_object(&cycle.decoder.unrank_unrolled::<LEN>(rank), object)
}
