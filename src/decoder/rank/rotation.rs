//! Finding the largest rotation of a window, which is its necklace.
//!
//! The general scan takes linear time. On a short window, however, one mispredicted branch costs as much as the count.
//! So windows of up to 64 digits are first scanned by keys, without branches, which makes a rank up to 2 times faster.
//! Digits of one or two bits that fit a word together are scanned by bits, which is another 1.25 times faster.
//!
//! Each scan is a different algorithm, and none can stand in for another without losing that gain. A batch has a fifth,
//! `find_necklaces` in `lanes/rank.rs`, which rotates a packed word in every lane, because lanes cannot branch.

use std::cmp::Ordering;

use crate::number::bit_len;
use crate::number::select::{at_least, if_exceeds};

/// The least shift, from 1 to a whole turn, that gives the largest rotation of `digits`. None of them
/// is above `top`.
#[inline(never)]
pub fn largest(digits: &[u32], top: u32) -> usize {
    debug_assert!(digits.iter().all(|&digit| digit <= top));
    match (scan(digits.len(), top), top) {
        (Scan::Bits, ..=1) => largest_by_bits::<1>(digits),
        (Scan::Bits, _) => largest_by_bits::<2>(digits),
        (Scan::Keys, _) => largest_by_keys(digits, top).unwrap_or_else(|| largest_by_race(digits)),
        (Scan::Race, _) => largest_by_race(digits),
    }
}

#[derive(Debug)]
pub enum Scan {
    Bits,
    Keys,
    Race,
}

/// Returns the scan that [`largest`] starts with.
pub fn scan(n: usize, top: u32) -> Scan {
    match (n, top) {
        (..=64, ..=1) | (..=32, ..=3) => Scan::Bits,
        (..=TAGS, _) => Scan::Keys,
        _ => Scan::Race,
    }
}

/// [`largest`] for up to 16 digits, where their number is a constant.
///
/// Every rotation has the same sum, so all its digits but the last decide its order. Those nearly always fit a key whose
/// fields have a constant width, with a tag for the shift in its low four bits.
#[inline(always)]
pub fn largest_unrolled(digits: &[u32], top: u32) -> usize {
    let n = digits.len();
    debug_assert!(n <= 16);
    let fields = (n - 1).max(2);
    let bits = 60 / fields;
    if digits.iter().fold(0, |any, digit| any | digit) >> bits != 0 {
        return largest(digits, top).min(n);
    }
    let at = |index: usize| digits[if index < n { index } else { index - n }];
    let append = |key: u64, index: usize| key << bits | u64::from(at(index)) << (64 - fields * bits);
    let mut key = (0..fields).fold(0, append);
    let mut best = key;
    for shift in 1..n {
        key = append(key, fields + shift - 1);
        best = best.max(key + (n - shift) as u64);
    }
    n - (best as usize % 16).min(n - 1)
}

/// Follows every start at once, a bit at a time. `starts` marks the rotations that may still be the largest, and `ahead`
/// has the next bit of each in the same place. Those that meet a 0 drop out, unless all do.
fn largest_by_bits<const BITS: usize>(digits: &[u32]) -> usize {
    /// Testing for the end only after this many steps makes that branch easier to predict.
    const STEPS: usize = 6;
    let len = BITS * digits.len();
    let pack = |digits: &[u32]| digits.iter().fold(0, |word, &digit| word << BITS | u64::from(digit));
    let (eights, others) = digits.as_chunks::<8>();
    let word = eights.iter().fold(0, |word, eight| word << (8 * BITS) | pack(eight));
    let word = word << (BITS * others.len()) | pack(others);

    let all = u64::MAX >> (64 - len);
    let rotated = |word: u64| word << 1 & all | word >> (len - 1);
    let mut ahead = (0..BITS).fold(word, |word, _| rotated(word));
    let mut starts = (all / ((1 << BITS) - 1)) << (BITS - 1);
    for _ in 0..len.div_ceil(STEPS) {
        for _ in 0..STEPS {
            starts = if_exceeds(starts & ahead, 0, starts & ahead, starts);
            ahead = rotated(ahead);
        }
        if starts & (starts - 1) == 0 {
            break;
        }
    }
    (len - bit_len(starts)) / BITS + 1
}

/// How many starts the low bits of a key can tell apart.
const TAGS: usize = 64;

/// Packs as many digits of each rotation as fit into the high bits of a *key*, with a *tag* for its start in the low
/// bits. The largest key is found twice, with tags that favour the first start and the last. If those are the same
/// start, it is alone in the lead. None if they differ, because the digits that fit do not decide.
#[inline(always)]
fn largest_by_keys(digits: &[u32], top: u32) -> Option<usize> {
    const TAG: u64 = TAGS as u64 - 1;
    let bits = bit_len(top.into()) as u32;
    let prepend = |key: u64, digit: u32| key >> bits | u64::from(digit).rotate_right(bits);
    let mut key = digits.iter().rev().fold(0, |key, &digit| prepend(key, digit));
    let mut first = 0;
    let mut last = 0;
    for (tag, &digit) in digits.iter().enumerate().rev() {
        first = at_least((key | TAG) - tag as u64, first);
        last = at_least((key & !TAG) + tag as u64, last);
        key = prepend(key, digit);
    }
    // A key may run on past one turn, by more for earlier starts, which only favours them in a tie.
    (TAG - (first & TAG) == last & TAG).then_some((last & TAG) as usize + 1)
}

/// Compares two candidate starts. When one loses after `matched` equal digits, every start among those digits is
/// ruled out too.
fn largest_by_race(digits: &[u32]) -> usize {
    let n = digits.len();
    let at = |index: usize| digits[if index < n { index } else { index - n }];
    let mut best = 1;
    let mut rival = 2;
    let mut matched = 0;
    while rival <= n && matched < n {
        match at(best + matched).cmp(&at(rival + matched)) {
            Ordering::Equal => matched += 1,
            Ordering::Greater => (rival, matched) = (rival + matched + 1, 0),
            Ordering::Less => {
                best = rival.max(best + matched + 1);
                rival = best + 1;
                matched = 0;
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::seed::seeded;

    proptest! {
        #![proptest_config(seeded(20_000))]

        /// Repeats with one digit changed, because near ties are the hard case.
        #[test]
        fn every_scan_matches_sorting_the_rotations(
            top in prop_oneof![1..4u32, (0..32u32).prop_map(|shift| u32::MAX >> shift), any::<u32>().prop_map(|top| top | 1)],
            unit in prop::collection::vec(any::<u32>(), 1..24),
            repeats in 1..8usize,
            change in any::<Option<(usize, u32)>>(),
        ) {
            let mut digits = unit.repeat(repeats);
            let n = digits.len();
            if let Some((index, digit)) = change {
                digits[index % n] = digit;
            }
            for digit in digits.iter_mut() { *digit &= top; }
            let expected = (1..=n).rev().max_by_key(|&start| [&digits[start..], &digits[..start]].concat());
            prop_assert_eq!(Some(largest(&digits, top)), expected);
            prop_assert_eq!(Some(largest_by_race(&digits)), expected);
            if n <= 16 {
                prop_assert_eq!(Some(largest_unrolled(&digits, top)), expected);
            }
        }
    }
}
