//! A copy of rank and of unrank for each short window length, which needs no scratch.

use super::Cycle;
use super::codec::{Codec, check_len};
use super::error::{Cause, Error};
use crate::decoder::largest_rotation;
use crate::output::Out;
use crate::vector::with_constant;

pub type Rank = fn(&Cycle, &[u32]) -> Result<u64, Error>;
type Unrank = fn(&Cycle, u64, &mut [Out<u32>]) -> Result<(), Error>;

/// Rank and unrank for one window length.
#[derive(Clone, Copy)]
pub struct Short {
    pub rank: Rank,
    pub unrank: Unrank,
}

/// None if the length is not short.
macro_rules! with_length {
    ($name:ident = $len:expr, $copy:expr) => {
        ($len <= 16).then(|| with_constant!($name = $len, one of [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16], $copy))
    };
}

impl Short {
    pub fn for_len(len: usize) -> Option<Self> {
        with_length!(LEN = len, Self { rank: rank::<LEN>, unrank: unrank::<LEN> })
    }

    /// For a list with no bound. Its unrank is mostly a search, and would gain little.
    pub fn rank_of_list(len: usize) -> Option<Rank> {
        with_length!(LEN = len, rank_listed::<LEN> as Rank)
    }
}

fn rank_listed<const LEN: usize>(cycle: &Cycle, string: &[u32]) -> Result<u64, Error> {
    let Codec { shape, list, .. } = &cycle.codec;
    let mut digits = [0; LEN];
    check_len("object", string.len(), LEN)?;
    cycle.codec.read_window(string, &mut digits)?;
    let twice = [digits; 2];
    let shift = largest_rotation(&digits, shape.top);
    let necklace: &[u32; LEN] =
        twice.as_flattened()[shift..].first_chunk().expect("a shift is a turn at most");
    let has_period =
        |period| LEN.is_multiple_of(period) && digits[period..].iter().zip(&digits).all(|(a, b)| a == b);
    if list.is_some_and(|list| list.is_lyndon) && (1..=LEN / 2).any(has_period) {
        return Err(Cause::Periodic.into());
    }
    Ok(cycle.decoder.rank_listed_unrolled(necklace))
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
