//! A list's cursor, against the definition: from every rank, in reads of every size, and round the end.

use ucycle::{Cursor, Cycle, List, ListSpec};

use crate::sequences::read_in_pieces;

/// The necklaces over 0..k that weigh at most `most`, in order. Each is checked against all its rotations.
fn necklaces(n: usize, k: u32, most: u32) -> Vec<Vec<u32>> {
    fn extend(string: &mut Vec<u32>, n: usize, k: u32, left: u32, found: &mut Vec<Vec<u32>>) {
        if string.len() == n {
            let is_least =
                (1..n).all(|shift| string[shift..].iter().chain(&string[..shift]).ge(string.iter()));
            return found.extend(is_least.then(|| string.clone()));
        }
        for symbol in string.first().copied().unwrap_or(0)..k.min(left + 1) {
            string.push(symbol);
            extend(string, n, k, left - symbol, found);
            string.pop();
        }
    }
    let mut found = Vec::new();
    extend(&mut Vec::new(), n, k, most, &mut found);
    found
}

/// Returns whether reads of this `size` give the `expected` symbols, both as words and as bytes.
fn reads_match(cursor: &Cursor, size: usize, expected: &[u32]) -> bool {
    // Most symbols are 0, so a buffer of zeros would hide one that was never written.
    let mut words = vec![u32::MAX; expected.len()];
    let mut bytes = vec![u8::MAX; expected.len()];
    let [mut one, mut other] = [cursor.clone(), cursor.clone()];
    words.chunks_mut(size).for_each(|piece| one.read(piece));
    bytes.chunks_mut(size).for_each(|piece| other.read_u8(piece).unwrap());
    words == expected && bytes.into_iter().map(u32::from).eq(words)
}

/// Checks the necklaces and the Lyndon words that weigh from `least` to `most`, from about `starts` ranks.
fn check(all: &[Vec<u32>], k: u32, [least, most]: [u32; 2], starts: usize, sizes: &[usize]) {
    let n = all[0].len();
    for is_lyndon in [false, true] {
        let is_periodic = |string: &[u32]| {
            (1..n).any(|shift| n.is_multiple_of(shift) && string[shift..] == string[..n - shift])
        };
        let is_listed = |string: &&Vec<u32>| {
            (least..=most).contains(&string.iter().sum()) && !(is_lyndon && is_periodic(string))
        };
        let objects: Vec<_> = all.iter().filter(is_listed).cloned().collect();
        if objects.is_empty() {
            continue;
        }
        let spec = if is_lyndon { ListSpec::lyndon(n as u32, k) } else { ListSpec::necklace(n as u32, k) };
        let spec = spec.from_zero().at_least(least.into()).at_most(most.into());
        assert!(List::new(spec).unwrap().iter().unwrap().eq(objects.iter().cloned()), "{spec:?}");

        let list = Cycle::new(spec.into()).unwrap();
        let turn = objects.concat();
        let len = turn.len() + 1000;
        let turns = turn.repeat(2 + 1000usize.div_ceil(turn.len()));
        for start in (0..objects.len()).rev().step_by(objects.len().div_ceil(starts)) {
            let expected = &turns[start * n..][..len];
            let cursor = list.cursor(&(start + 1).into()).unwrap();
            assert!(read_in_pieces(&mut cursor.clone(), len) == expected, "{spec:?} from {start}");
            for &size in sizes {
                assert!(reads_match(&cursor, size, expected), "{spec:?} from {start} by {size}");
            }
        }
    }
}

#[test]
fn small_lists_from_every_rank_under_every_pair_of_bounds() {
    for (n, k) in [(1, 5), (2, 6), (3, 4), (4, 3), (6, 2), (6, 3), (9, 2), (10, 2)] {
        let heaviest = n as u32 * (k - 1);
        let all = necklaces(n, k, heaviest);
        for most in 0..=heaviest {
            (0..=most).for_each(|least| check(&all, k, [least, most], usize::MAX, &[usize::MAX]));
        }
    }
}

#[test]
fn reads_of_every_size() {
    let sizes: Vec<_> = (1..=300).collect();
    for (n, k, bounds) in
        [(12, 2, [0, 12]), (12, 2, [4, 4]), (12, 2, [8, 8]), (6, 4, [0, 18]), (6, 4, [5, 9])]
    {
        check(&necklaces(n, k, bounds[1]), k, bounds, 2, &sizes);
    }
}

/// The sparse generator applies up to a weight of n / 4. These are on both sides of that, and many are periodic.
#[test]
fn sparse_lists_under_every_pair_of_bounds() {
    for (n, k, max) in [(4, 3, 2), (8, 3, 3), (12, 4, 4), (16, 3, 5), (20, 3, 5), (20, 2, 6), (24, 2, 7)] {
        let all = necklaces(n, k, max);
        for most in 0..=max {
            (0..=most).for_each(|least| check(&all, k, [least, most], 5, &[7, 701, usize::MAX]));
        }
    }
}

/// From 24 bits on, a list of exact weight steps by a table of tails.
#[test]
fn binary_lists_of_exact_weight_on_both_sides_of_24_bits() {
    for n in [23, 24] {
        let all = necklaces(n, 2, 13);
        for weight in [7, 12, 13] {
            check(&all, 2, [weight; 2], 2, &[701]);
        }
    }
}

/// The first necklaces of such a list end in many ones, and have a step of their own.
#[test]
fn the_start_of_a_long_sparse_list_matches_its_ranks() {
    for (n, weight) in [(64, 16), (80, 20)] {
        let list = List::new(ListSpec::necklace(n, 2).from_zero().exactly(weight)).unwrap();
        for (necklace, rank) in list.iter().unwrap().zip(1..3000) {
            assert_eq!(list.rank(&necklace), Ok(rank), "{necklace:?}");
        }
    }
}

/// Near the end of a list, almost every prefix is too heavy to complete. A search that tried them all would not end.
#[test]
fn the_end_of_a_long_sparse_list_is_reached_without_dead_ends() {
    for (n, k, weight) in [(203, 2, 50), (160, 2, 40), (125, 3, 30)] {
        let list = Cycle::new(ListSpec::necklace(n, k).from_zero().at_most(weight).into()).unwrap();
        let start = list.length() - 20u32;
        let mut cursor = list.cursor(&start).unwrap();
        let [mut listed, mut unranked] = [0, 0].map(|_| vec![0; n as usize]);
        for step in 0..25u32 {
            cursor.read(&mut listed);
            list.unrank_big(&((&start + step - 1u32) % list.length() + 1u32), &mut unranked).unwrap();
            assert_eq!(listed, unranked, "step {step} of {list:?}");
        }
    }
}

/// From a weight of 64, a read of one and a half necklaces or more copies each from the one before.
#[test]
fn long_reads_of_a_heavy_sparse_list_match_short_ones() {
    const COUNT: u32 = 1000;
    const N: usize = 264;
    for (k, least, most) in [(2, 63, 63), (2, 64, 64), (2, 0, 66), (2, 62, 65), (3, 0, 66)] {
        for spec in [ListSpec::necklace(N as u32, k), ListSpec::lyndon(N as u32, k)] {
            let list = Cycle::new(spec.from_zero().at_least(least).at_most(most).into()).unwrap();
            for start in [list.length() / 3u32, list.length() - COUNT / 2] {
                let cursor = list.cursor(&start).unwrap();
                let mut one_by_one = cursor.clone();
                let mut expected = vec![0; COUNT as usize * N];
                expected.chunks_mut(N).for_each(|necklace| one_by_one.read(necklace));
                for size in [
                    N + 1,
                    3 * N / 2 - 1,
                    3 * N / 2,
                    2 * N - 1,
                    2 * N,
                    2 * N + 1,
                    3 * N,
                    5 * N + 3,
                    usize::MAX,
                ] {
                    assert!(reads_match(&cursor, size, &expected), "{list:?} from {start} by {size}");
                }
            }
        }
    }
}

#[test]
fn longer_lists_with_each_length_of_head() {
    for (n, k) in [(2, 256), (3, 50), (5, 9), (9, 4), (16, 2), (18, 2)] {
        let heaviest = n as u32 * (k - 1);
        let all = necklaces(n, k, heaviest);
        for bounds in [[0, heaviest], [0, heaviest / 3], [heaviest / 2; 2], [heaviest / 3, heaviest / 2]] {
            check(&all, k, bounds, 2, &[usize::MAX]);
        }
    }
    for (n, k, most) in [(33, 3, 4), (64, 2, 3), (66, 3, 3), (120, 2, 2)] {
        let light = necklaces(n, k, most);
        // The mirror images of those are the heavy ones, once each is turned to its least rotation.
        let least_rotation = |string: Vec<u32>| string.repeat(2).windows(n).min().unwrap().to_vec();
        let mut heavy: Vec<_> = light
            .iter()
            .map(|string| least_rotation(string.iter().map(|symbol| k - 1 - symbol).collect()))
            .collect();
        heavy.sort();
        let heaviest = n as u32 * (k - 1);
        for least in [0, most] {
            check(&light, k, [least, most], 3, &[n + 1, 2 * n, 2 * n + 1, usize::MAX]);
            check(&heavy, k, [heaviest - most, heaviest - least], 3, &[usize::MAX]);
        }
    }
}
