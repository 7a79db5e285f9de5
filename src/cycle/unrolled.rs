//! A copy of rank and of unrank for each short window length. Their loops unroll, and they need no scratch.

use super::calls::CycleCore;
use crate::error::Error;
use crate::output::Out;
use crate::query::{Numbering, Paths};
use crate::unroll::for_constant;

pub fn paths(cycle: &CycleCore) -> Paths<CycleCore> {
    let len = cycle.window_len();
    let copies = if cycle.decoder.has_term_table() {
        for_constant!(LEN = len, one of [2 3 4 5 6 7 8 9 10], (rank_by_terms::<LEN> as _, unrank_by_terms::<LEN> as _))
    } else {
        for_constant!(LEN = len, one of [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16], (rank::<LEN> as _, unrank::<LEN> as _))
    };
    let (rank, unrank) = copies.unzip();
    Paths {
        unrolled_rank: rank.filter(|_| cycle.decoder.can_rank_unrolled()),
        unrolled_unrank: unrank.filter(|_| cycle.decoder.can_unrank_unrolled()),
    }
}

fn rank<const LEN: usize>(cycle: &CycleCore, object: &[u32]) -> Result<u128, Error> {
    let mut digits = [0; LEN];
    cycle.codec.read_object(object, &mut digits)?;
    // Digits that do not fill whole vectors were stored one by one, and loading them as a vector would stall. Passing each
    // through a barrier is 1.7 times faster on 3, 5 or 6 of them.
    let digits = if LEN.is_multiple_of(4) { digits } else { digits.map(std::hint::black_box) };
    cycle.renumbering.rank(cycle.decoder.rank_unrolled(&digits))
}

fn unrank<const LEN: usize>(cycle: &CycleCore, rank: u128, object: &mut Out<u32>) -> Result<(), Error> {
    let digits = cycle.decoder.unrank_unrolled::<LEN>(cycle.renumbering.base_rank(rank));
    cycle.codec.write_object(&digits, object)
}

// A cycle with a budget is not a ring, so the next two have nothing to renumber.

fn rank_by_terms<const LEN: usize>(cycle: &CycleCore, object: &[u32]) -> Result<u128, Error> {
    let digits = match cycle.codec.read_set::<LEN>(object) {
        Some(digits) => digits,
        None => {
            let mut digits = [0; LEN];
            cycle.codec.read_object(object, &mut digits)?;
            // Copying the digits one by one lets those of a set stay in registers.
            std::array::from_fn(|index| digits[index])
        }
    };
    Ok(cycle.decoder.rank_by_terms(&digits))
}

fn unrank_by_terms<const LEN: usize>(
    cycle: &CycleCore,
    rank: u128,
    object: &mut Out<u32>,
) -> Result<(), Error> {
    cycle.codec.write_object(&cycle.decoder.unrank_by_terms::<LEN>(rank as u64), object)
}
