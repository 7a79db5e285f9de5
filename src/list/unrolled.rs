//! A copy of rank for each short length, for lists with no bound. Unrolling would make an unrank only slightly
//! faster.

use super::calls::ListCore;
use crate::decoder::largest_unrolled_rotation;
use crate::error::{Cause, Error};
use crate::query::{UnrolledRank, check_len};
use crate::unroll::for_constant;

pub fn rank_for(list: &ListCore) -> Option<UnrolledRank<ListCore>> {
    let copy = for_constant!(LEN = list.codec.string_len(), one of [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16], rank::<LEN> as _);
    copy.filter(|_| list.decoder.can_be_unrolled())
}

fn rank<const LEN: usize>(list: &ListCore, string: &[u32]) -> Result<u128, Error> {
    let codec = &list.codec;
    let mut digits = [0; LEN];
    check_len("object", string.len(), LEN)?;
    codec.read_digits(string, &mut digits);
    // With no bound on the weight, only a symbol can be invalid.
    if digits.iter().fold(false, |any, &digit| any | (digit > codec.list.shape.top)) {
        codec.check(string)?;
    }

    let has_period =
        |period| LEN.is_multiple_of(period) && digits[period..].iter().eq(&digits[..LEN - period]);
    if codec.list.is_lyndon && (1..=LEN / 2).any(has_period) {
        return Err(Cause::Periodic.into());
    }
    let shift = largest_unrolled_rotation(&digits, codec.list.shape.top);
    let twice = [digits; 2];
    let necklace = twice.as_flattened()[shift..].first_chunk::<LEN>().expect("a shift is a turn at most");
    Ok(list.decoder.rank_unrolled(necklace).into())
}
