//! Batches in lanes, on every instruction set. Only from here can one be forced.

#[path = "../../tests/support/definition.rs"]
mod definition;

use super::cycle::AnyRanker;
use super::{Cycle, Spec};
use crate::ListSpec;
use crate::error::ErrorKind;
use crate::output::Out;
use crate::query::{Numbering, Ranker};
use crate::vector::{Isa, LANES};
use definition::{Definition, Kind};

fn on_every_isa(spec: Spec) -> impl Iterator<Item = Cycle> {
    Isa::available().map(move |isa| Cycle::with_isa(spec, isa).unwrap())
}

fn small_cycles() -> Vec<Definition> {
    let mut all = Vec::new();
    for (n, k) in [(1, 9), (2, 9), (3, 6), (4, 4), (5, 3), (6, 3), (7, 2), (8, 2), (9, 2), (10, 2), (12, 2)] {
        all.push(Definition::new(Kind::DeBruijn, n, k));
        let kinds = (n..=n * k).flat_map(|weight| [Kind::MinWeight(weight), Kind::MaxWeight(weight)]);
        all.extend(kinds.map(|kind| Definition::new(kind, n, k)));
    }
    for (n, k) in (1..=6).flat_map(|n| (1..=7).map(move |k| (n, k))) {
        all.push(Definition::new(Kind::Subset, n + k - 1, k));
        all.push(Definition::new(Kind::Multiset, n, k));
        all.push(Definition::new(Kind::MultisetFrequency, n + 1, k - 1));
    }
    all
}

#[test]
fn batches_of_every_small_cycle_match_the_definition() {
    for definition in small_cycles() {
        // Enough turns to fill a group, and an odd count.
        let length = definition.symbols.len() as u64;
        let ranks: Vec<u64> = (0..(length + LANES as u64) | 1).map(|index| index % length + 1).collect();
        let objects: Vec<u32> = ranks.iter().flat_map(|&rank| definition.object(rank)).collect();
        for cycle in on_every_isa(definition.spec()) {
            let mut ranked = vec![0; ranks.len()];
            let mut unranked = vec![0; objects.len()];
            cycle.rank_batch(&objects, &mut ranked, 1).unwrap();
            cycle.unrank_batch(&ranks, &mut unranked, 1).unwrap();
            assert!(ranked == ranks && unranked == objects, "{cycle:?}");
        }
    }
}

/// Each has lanes on the widest vectors. They lie on both sides of every change of width.
fn long_cycles() -> impl Iterator<Item = Cycle> {
    let de_bruijn = [(1, 1 << 30), (2, 65535), (2, 65536), (3, 1 << 20), (4, 26), (8, 16), (8, 26), (12, 10)];
    let long = [(16, 4), (17, 4), (24, 2), (31, 2), (32, 2), (33, 2), (31, 4), (32, 3), (49, 2), (62, 2)];
    let whole_words = [(8, 256), (16, 16), (32, 4), (64, 2), (4, 65536), (4, 256)];
    let subsets = [(52, 5), (52, 7), (350, 4), (1000, 4), (60_000, 4), (2_000_000, 3), (200, 8), (40, 10)];
    let others = [
        Spec::multiset(30, 6).from_one(),
        Spec::multiset_frequency(7, 90),
        Spec::min_weight(6, 100, 400),
        Spec::max_weight(9, 8, 20).from_zero(),
        Spec::min_weight(64, 2, 4).from_zero(),
        Spec::max_weight(32, 2, 29).from_zero(),
        Spec::min_weight(20, 4, 23),
    ];
    let lists =
        [(31, 4), (32, 4), (21, 4), (16, 4), (24, 2), (60, 2), (64, 2), (8, 256), (12, 10), (3, 1000)]
            .map(|(n, k)| [ListSpec::necklace(n, k), ListSpec::lyndon(n, k).from_zero()].map(Spec::from));
    let strings = de_bruijn.into_iter().chain(long).chain(whole_words).map(|(n, k)| Spec::de_bruijn(n, k));
    let subsets = subsets.map(|(n, k)| Spec::subset(n, k).from_zero());
    strings.chain(subsets).chain(others).chain(lists.into_iter().flatten()).flat_map(on_every_isa)
}

/// Both ends, where windows are periodic or nearly so, and an even spread.
fn sample(cycle: &Cycle) -> (Vec<u64>, Vec<u32>) {
    let length = u64::try_from(cycle.length()).unwrap_or(u64::MAX);
    let spread = (1..=1001u64).map(|index| index.wrapping_mul(0x9e37_79b9_7f4a_7c15) % length + 1);
    let ranks: Vec<u64> = spread.chain(1..=200).chain(length - 199..=length).collect();
    let mut objects = vec![0; ranks.len() * cycle.object_len()];
    for (&rank, object) in ranks.iter().zip(objects.chunks_mut(cycle.object_len())) {
        cycle.unrank(rank, object).unwrap();
    }
    (ranks, objects)
}

#[test]
fn batches_of_long_cycles_match_single_calls() {
    for cycle in long_cycles() {
        let (ranks, mut objects) = sample(&cycle);
        let len = cycle.object_len();
        let mut unranked = vec![0; objects.len()];
        cycle.unrank_batch(&ranks, &mut unranked, 1).unwrap();
        assert!(unranked == objects, "{cycle:?}");

        // Unsorted sets, periodic strings, and every kind of bad item, in each lane by turns.
        for (index, object) in objects.chunks_mut(len).enumerate() {
            match index % 13 {
                1 => object.reverse(),
                3 => (0..len).for_each(|at| object[at] = object[at % (index % len + 1)]),
                5 => object[index % len] = [0, u32::MAX, 1 << 31, object[0] + 1][index % 4],
                7 => object.iter_mut().for_each(|value| *value = value.wrapping_add(1 << 31)),
                _ => {}
            }
        }
        let singles: Vec<_> = objects.chunks(len).map(|object| cycle.rank(object)).collect();
        let mut ranked = vec![7; ranks.len()];
        let error = cycle.rank_batch(&objects, &mut ranked, 1).unwrap_err();
        assert!(
            ranked.iter().zip(&singles).all(|(&rank, single)| rank == single.clone().unwrap_or(0)),
            "{cycle:?}"
        );
        let first = singles.iter().position(Result::is_err).unwrap();
        assert_eq!(error, singles[first].clone().unwrap_err().in_item(first));
    }
}

/// The one window whose rank is 2^64 fails alone, and a wide call still has it.
#[test]
fn only_the_last_rank_of_2_to_the_64_overflows() {
    for cycle in
        [(8, 256), (32, 4), (64, 2)].into_iter().flat_map(|(n, k)| on_every_isa(Spec::de_bruijn(n, k)))
    {
        let len = cycle.object_len();
        let before = u64::MAX - (LANES as u64 - 2);
        let symbols: Vec<u32> = cycle.cursor(&before.into()).unwrap().take(LANES + len - 1).collect();
        let objects = symbols.windows(len).collect::<Vec<_>>().concat();
        let mut ranks = [7; LANES];
        let error = cycle.rank_batch(&objects, &mut ranks, 1).unwrap_err();
        assert_eq!((error.kind(), error.item()), (ErrorKind::Overflow, Some(LANES - 1)));
        assert!(ranks.into_iter().eq((before..=u64::MAX).chain([0])), "{cycle:?}");
        assert_eq!(cycle.rank_big(&symbols[LANES - 1..]), Ok(cycle.length()));
    }
}

#[test]
fn batches_of_small_lists_are_in_lexicographic_order() {
    for (n, k) in [(1, 70), (2, 20), (3, 9), (4, 6), (6, 4), (8, 3), (9, 2), (12, 2), (15, 2)] {
        let strings =
            (0..u32::pow(k, n)).map(|number| (0..n).rev().map(move |place| number / k.pow(place) % k));
        let strings: Vec<Vec<u32>> = strings.map(Iterator::collect).collect();
        for (spec, ties) in [(ListSpec::necklace(n, k), n as usize), (ListSpec::lyndon(n, k), 1)] {
            let is_listed = |string: &&Vec<u32>| {
                let twice = string.repeat(2);
                let rotations = twice.windows(string.len()).skip(1);
                rotations.clone().all(|other| string[..] <= *other)
                    && rotations.filter(|other| string == other).count() <= ties
            };
            let listed: Vec<_> = strings.iter().filter(is_listed).collect();
            let ranks: Vec<u64> = (1..=listed.len() as u64).cycle().take(listed.len() + LANES).collect();
            let objects: Vec<u32> =
                ranks.iter().flat_map(|&rank| listed[rank as usize - 1]).copied().collect();
            for list in on_every_isa(spec.from_zero().into()) {
                let mut ranked = vec![0; ranks.len()];
                let mut unranked = vec![0; objects.len()];
                list.rank_batch(&objects, &mut ranked, 1).unwrap();
                list.unrank_batch(&ranks, &mut unranked, 1).unwrap();
                assert!(ranked == ranks && unranked == objects, "{list:?}");
            }
        }
    }
}

/// Single calls would hide a fault that made every lane fail.
#[test]
fn most_lanes_need_no_single_call() {
    let mut widest = 0;
    for cycle in long_cycles() {
        let vector_bytes = match &cycle.ranker {
            AnyRanker::Cycle(ranker) => check_lanes(&cycle, ranker),
            AnyRanker::List(ranker) => check_lanes(&cycle, ranker),
            AnyRanker::Permutation(ranker) => check_lanes(&cycle, ranker),
            AnyRanker::Shorthand(ranker) => check_lanes(&cycle, ranker),
        };
        widest += usize::from(vector_bytes == Some(64));
    }
    assert!(widest >= long_cycles().count() / Isa::available().count());
}

/// Returns the bytes of a vector, or None if it has no lanes.
fn check_lanes(cycle: &Cycle, ranker: &Ranker<impl Numbering>) -> Option<usize> {
    let lanes = ranker.numbering.lanes()?;
    let (ranks, mut objects) = sample(cycle);
    let mut query = ranker.query().unwrap();
    let group = query.lane_group();
    let group_len = LANES * cycle.object_len();
    let (mut failed_ranks, mut failed_unranks) = (0, 0);
    // These are the evenly spread ranks of the sample.
    let groups = ranks[..1000].as_chunks::<LANES>().0;
    for (ranks, objects) in groups.iter().zip(objects.chunks_mut(group_len)) {
        ranker.numbering.rank_in_lanes(objects, group, Out::slice(&mut [0; LANES]));
        failed_ranks += group.failures().count();
        ranker.numbering.unrank_in_lanes(ranks, group, Out::slice(objects));
        failed_unranks += group.failures().count();
    }
    // The guess for a list ignores the term of a third of the length, which is large only when the length is 3.
    let is_poorly_guessed = matches!(cycle.ranker, AnyRanker::List(_)) && cycle.object_len() == 3;
    let max_percent = if is_poorly_guessed { 70 } else { 10 };
    let percent = 100 * failed_unranks / (groups.len() * LANES);
    assert!(failed_ranks == 0 && percent <= max_percent, "{failed_ranks} and {percent}% of {cycle:?}");
    Some(lanes.isa.vector_bytes())
}
