//! The cycle of subsets in the shorthand binary representation, against its definition.

use std::collections::BTreeSet;

use ucycle::{BigUint, Cycle, ErrorKind, Spec};

use crate::seed::{random, seed};

fn rotations(string: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    (0..string.len()).map(|start| [&string[start..], &string[..start]].concat())
}

/// Whether each prefix has at least its share of the ones, so that the path never goes below 0.
fn is_dyck(string: &[u32]) -> bool {
    let ones = |len: usize| string[..len].iter().sum::<u32>() as usize;
    (1..string.len()).all(|len| ones(len) * string.len() >= len * ones(string.len()))
}

fn elements(string: &[u32]) -> Vec<u32> {
    (1..).zip(string).filter(|&(_, &bit)| bit == 1).map(|(element, _)| element).collect()
}

/// Returns the subset of `k` elements whose bits start with `window`.
fn subset(window: &[u32], k: u32) -> Vec<u32> {
    elements(&[window, &[k - window.iter().sum::<u32>()]].concat())
}

/// The definition: one period of each canonical word, sorted by leads, with 0 as the largest lead.
fn defined(n: u32, k: u32) -> Vec<u32> {
    let strings = (0..1u32 << n).filter(|bits| bits.count_ones() == k);
    let strings = strings.map(|bits| (0..n).map(|place| bits >> place & 1).collect::<Vec<_>>());
    let canonical = |string: Vec<u32>| rotations(&string).filter(|rotation| is_dyck(rotation)).max().unwrap();
    let mut words = Vec::from_iter(strings.map(canonical).collect::<BTreeSet<_>>());
    words.sort_by_cached_key(|word| {
        let leads = (0..).zip(elements(word)).map(|(index, element)| index * n / k - (element - 1));
        leads.map(|lead| if lead == 0 { n } else { lead }).collect::<Vec<_>>()
    });
    words.iter().flat_map(|word| word[..rotations(word).collect::<BTreeSet<_>>().len()].to_vec()).collect()
}

fn binomial(n: u32, k: u32) -> BigUint {
    (1..=k).fold(BigUint::from(1u32), |product, index| product * (n - k + index) / index)
}

#[test]
fn every_window_up_to_14_elements_matches_the_definition() {
    for (n, k) in (2..=14).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let cycle = Cycle::new(Spec::subset_shorthand(n, k)).unwrap();
        let symbols = defined(n, k);
        let track: Vec<u32> = symbols.iter().copied().cycle().take(symbols.len() + 3 * n as usize).collect();
        let mut subsets = BTreeSet::new();
        let (mut found, mut bits) = (vec![0; k as usize], vec![0; n as usize - 1]);
        for (rank, reading) in (1..).zip(track.windows(3 * n as usize).take(symbols.len())) {
            let window = &reading[..n as usize - 1];
            let expected = subset(window, k);
            cycle.unrank(rank, &mut found).unwrap();
            cycle.to_window(&expected, &mut bits).unwrap();
            assert_eq!((&found, &*bits), (&expected, window), "({n}, {k}) at {rank}");
            found.reverse();
            assert_eq!(
                (cycle.rank(&found), cycle.locate(reading)),
                (Ok(rank), Ok(rank.into())),
                "({n}, {k})"
            );
            assert!(cycle.cursor(&rank.into()).unwrap().take(reading.len()).eq(reading.iter().copied()));
            assert_eq!(expected.len(), k as usize);
            subsets.insert(expected);
        }
        assert!(cycle.cursor(&1u32.into()).unwrap().take(track.len()).eq(track.iter().copied()));
        // The definition is universal: its windows are distinct, and as many as the subsets.
        assert_eq!(
            [subsets.len().into(), symbols.len().into(), cycle.length()],
            [0; 3].map(|_| binomial(n, k))
        );
    }
}

/// The cursor steps from word to word without counting, so it checks the counts of rank and unrank.
#[test]
fn long_cycles_agree_with_their_cursors() {
    let state = &mut seed();
    let around_limbs = [(67, 33), (68, 34), (68, 33), (131, 65), (132, 66), (133, 66)];
    let with_divisors = [(24, 12), (30, 12), (60, 20), (60, 48), (90, 45), (150, 70), (200, 4)];
    let extremes = [(300, 1), (300, 299), (300, 298), (300, 300), (401, 200)];
    for (n, k) in [&around_limbs[..], &with_divisors, &extremes].concat() {
        let cycle = Cycle::new(Spec::subset_shorthand(n, k).from_one()).unwrap();
        let length = binomial(n, k);
        assert_eq!(cycle.length(), length);
        let mut starts = vec![length.clone(), BigUint::new((0..20).map(|_| random(state) as u32).collect())];
        for repeats in (2..=k).filter(|repeats| n % repeats == 0 && k % repeats == 0) {
            let mut part: Vec<u32> = (0..n / repeats).map(|place| (place < k / repeats).into()).collect();
            part.sort_by_cached_key(|_| random(state));
            starts.push(cycle.rank_big(&elements(&part.repeat(repeats as usize))).unwrap());
        }
        for start in starts {
            let rank_at = |offset: usize| (&start + &length * n - n + offset) % &length + 1u32;
            let track: Vec<u32> = cycle.cursor(&rank_at(0)).unwrap().take(3 * n as usize).collect();
            let mut found = vec![0; k as usize];
            for (offset, window) in track.windows(n as usize - 1).enumerate() {
                cycle.unrank_big(&rank_at(offset), &mut found).unwrap();
                assert_eq!(found, subset(window, k), "({n}, {k})");
                assert_eq!(cycle.rank_big(&found), Ok(rank_at(offset)), "({n}, {k})");
            }
        }
    }
}

#[test]
fn bad_input_is_named() {
    let cycle = Cycle::new(Spec::subset_shorthand(6, 3)).unwrap();
    let rank = |subset: &[u32]| cycle.rank(subset).unwrap_err().to_string();
    let locate = |reading: &[u32]| cycle.locate(reading).unwrap_err().to_string();
    for (message, expected) in [
        (rank(&[1, 1, 1, 0, 0]), "locate takes bits"),
        (rank(&[1, 2]), "length 2"),
        (rank(&[1, 2, 7]), "outside 1..6"),
        (rank(&[0, 2, 3]), "outside 1..6"),
        (rank(&[4, 2, 4]), "repeated"),
        (locate(&[1, 0, 0, 0, 0]), "is 1, but must be 2 or 3"),
        (locate(&[1, 1, 1, 1, 1]), "is 5, but must be 2 or 3"),
        (locate(&[1, 2, 0, 0, 0]), "outside 0..1"),
    ] {
        assert!(message.contains(expected), "{message}");
    }
    for (n, k) in [(1, 1), (5, 0), (5, 6)] {
        assert_eq!(Cycle::new(Spec::subset_shorthand(n, k)).unwrap_err().kind(), ErrorKind::Spec);
    }
}
