//! What is accepted, what is refused, and that memory stays within the limit.

use ucycle::{BigUint, Cycle, Error, ErrorKind, List, ListSpec, Spec};

use crate::allocator::watch;

const MAX: u32 = u32::MAX;

/// The first two numbers in a message: what was needed, and what is allowed.
fn needed_and_allowed(error: &Error) -> (u128, u128) {
    let message = error.to_string();
    let mut numbers = message.split([' ', ',', ':']).filter_map(|word| word.parse().ok());
    (numbers.next().unwrap(), numbers.next().unwrap())
}

#[test]
fn the_documented_sizes_are_accepted() {
    let specs = [
        Spec::de_bruijn(4096, 2),
        Spec::de_bruijn(25_000, 2),
        Spec::de_bruijn(8000, 256),
        Spec::min_weight(1700, 2, 2550),
        Spec::subset(10_000, 100),
        Spec::subset(30_000, 150),
        Spec::subset(100_000, 100),
        Spec::subset(1_000_000, 65),
        Spec::min_weight(200, 256, 25_500).from_zero(),
        Spec::subset(MAX, 64),
        Spec::subset(10_000_000, 9_999_998),
        Spec::multiset_frequency(8, MAX),
        Spec::permutation(75_000),
        Spec::subset_shorthand(2001, 1000),
        Spec::subset_shorthand(400, 200),
        Spec::subset_shorthand(1_000_000, 3),
        ListSpec::necklace(20_000, 2).into(),
        ListSpec::necklace(18_000, 4).into(),
        ListSpec::necklace(10_000, 256).into(),
    ];
    for spec in specs {
        Cycle::new(spec).unwrap_or_else(|error| panic!("{spec:?}: {error}"));
    }
}

#[test]
fn a_refusal_gives_both_figures_and_allocates_nothing() {
    let specs = [
        Spec::subset(MAX, 1 << 31),
        Spec::subset(MAX, MAX),
        Spec::subset(MAX, 65),
        Spec::subset(2_000_000, 65),
        Spec::min_weight(400, 256, 51_000).from_zero(),
        Spec::subset(MAX, 1 << 24).memory_limit(u64::MAX),
        Spec::de_bruijn(10_000_000, 2),
        Spec::de_bruijn(30_000, 2),
        Spec::de_bruijn(MAX, MAX),
        Spec::de_bruijn(MAX, 1),
        Spec::de_bruijn(1 << 24, MAX),
        Spec::min_weight(1 << 24, MAX, 1 << 55),
        Spec::max_weight(MAX, MAX, u64::MAX),
        Spec::multiset(MAX, MAX),
        Spec::multiset_frequency(MAX, 2),
        Spec::subset(10_000, 100).memory_limit(1 << 20),
        Spec::subset(5, 3).memory_limit(1),
        Spec::permutation(100_000),
        Spec::subset_shorthand(2000, 1000),
        Spec::subset_shorthand(5001, 2500),
        Spec::subset_shorthand(MAX, 2),
        Spec::subset_shorthand(MAX, MAX),
        ListSpec::necklace(30_000, 2).into(),
        ListSpec::necklace(25_000, 4).into(),
        ListSpec::lyndon(MAX, MAX).into(),
        ListSpec::necklace(720_720, 3).exactly(1_000_000).into(),
        ListSpec::lyndon(600, 2).at_most(900).memory_limit(1 << 20).into(),
    ];
    for spec in specs {
        let (error, tally) = watch(|| Cycle::new(spec).unwrap_err());
        let (needed, allowed) = needed_and_allowed(&error);
        assert_eq!((error.kind(), tally.allocations), (ErrorKind::Limit, 0), "{spec:?}");
        assert!(needed > allowed, "{error}");
    }
}

/// Every combination of extremes is refused or works, with overflow checks on.
#[test]
fn each_field_at_its_extremes() {
    let extremes = [0, 1, 2, 3, 1 << 25, 1 << 31, MAX - 1, MAX];
    for (n, k) in extremes.into_iter().flat_map(|n| extremes.map(|k| (n, k))) {
        let mut specs = vec![
            Spec::de_bruijn(n, k),
            Spec::subset(n, k),
            Spec::multiset(n, k),
            Spec::multiset_frequency(n, k),
        ];
        for weight in
            [0, u64::from(n), u64::from(n) * u64::from(k) / 2, u64::from(n) * u64::from(k), u64::MAX]
        {
            specs.extend([Spec::min_weight(n, k, weight), Spec::max_weight(n, k, weight)]);
        }
        for spec in specs.into_iter().flat_map(|spec| [spec.from_zero(), spec.from_one()]) {
            match Cycle::new(spec) {
                Err(error) => assert!(matches!(error.kind(), ErrorKind::Spec | ErrorKind::Limit), "{spec:?}"),
                Ok(cycle) => {
                    for rank in [1u32.into(), cycle.length() / 2u32 + 1u32, cycle.length()] {
                        let mut reading = [0; 9];
                        cycle.cursor(&rank).unwrap().read(&mut reading);
                        assert_eq!(cycle.locate(&reading).as_ref(), Ok(&rank), "{spec:?}");
                        if let Some(object) = reading.get_mut(..cycle.object_len()) {
                            cycle.unrank_big(&rank, object).unwrap();
                            assert_eq!(cycle.rank_big(object), Ok(rank), "{spec:?}");
                        }
                    }
                }
            }
        }
    }
}

#[test]
fn each_field_of_a_list_at_its_extremes() {
    let extremes = [0, 1, 2, 3, 4, 1 << 25, 1 << 31, MAX];
    for (n, k) in extremes.into_iter().flat_map(|n| extremes.map(|k| (n, k))) {
        let heaviest = u64::from(n) * u64::from(k);
        for weight in
            [0, u64::from(n), u64::from(n) + 1, heaviest / 2, heaviest.saturating_sub(1), heaviest, u64::MAX]
        {
            let bounded = |all: ListSpec| [all.at_least(weight), all.at_most(weight), all.exactly(weight)];
            let specs =
                [ListSpec::necklace(n, k), ListSpec::lyndon(n, k).from_zero()].into_iter().flat_map(bounded);
            for spec in specs {
                match List::new(spec) {
                    Err(error) => {
                        assert!(matches!(error.kind(), ErrorKind::Spec | ErrorKind::Limit), "{spec:?}")
                    }
                    Ok(list) => {
                        for rank in [1u32.into(), list.length() / 2u32 + 1u32, list.length()] {
                            let object = list.iter_from(&rank).unwrap().next().unwrap();
                            assert_eq!(list.rank_big(&object), Ok(rank), "{spec:?}");
                        }
                    }
                }
            }
        }
    }
}

/// At the least limit that is accepted, and at several above it, which admit other methods.
#[test]
fn peak_memory_is_within_the_limit_and_all_given_back() {
    let specs = [
        Spec::subset(52, 5),
        Spec::subset(80, 20),
        Spec::subset(256, 20),
        Spec::subset(400, 70),
        ListSpec::necklace(200, 3).from_zero().at_most(60).into(),
        Spec::subset(MAX, 12),
        Spec::subset(3000, 2996),
        Spec::min_weight(16, 4, 40),
        Spec::min_weight(200, 2, 300),
        Spec::de_bruijn(8, 26),
        Spec::de_bruijn(1000, 3),
        Spec::ring(u64::MAX - 70, 2),
        ListSpec::necklace(360, 2).into(),
        ListSpec::lyndon(60, 2).exactly(90).into(),
        ListSpec::necklace(48, 5).at_most(130).into(),
        ListSpec::necklace(31, 4).into(),
        ListSpec::necklace(600, 3).from_zero().at_most(6).into(),
        Spec::min_weight(300, 2, 5).from_zero(),
        Spec::de_bruijn(32, 4),
    ];
    for spec in specs {
        let least = needed_and_allowed(&Cycle::new(spec.memory_limit(1)).unwrap_err()).0 as u64;
        assert_eq!(Cycle::new(spec.memory_limit(least - 1)).unwrap_err().kind(), ErrorKind::Limit);

        // Every scale of distance from both ends, which takes in the sparsest and the flattest windows.
        let reference = Cycle::new(spec).unwrap();
        let (length, mut object) = (reference.length(), vec![0; reference.object_len()]);
        let distances =
            (1..length.bits()).step_by(1 + length.bits() as usize / 16).map(|shift| &length >> shift);
        let ranks: Vec<BigUint> = distances.flat_map(|distance| [&length - &distance, distance]).collect();
        // The `_big` calls copy their rank, which is not the library's scratch.
        let copies = 4 * length.bits().div_ceil(64) * 8;

        for limit in [least, least + 5000, 2 * least, 10 * least, 100 * least] {
            let (_, tally) = watch(|| {
                let cycle = Cycle::new(spec.memory_limit(limit)).unwrap();
                for rank in &ranks {
                    cycle.unrank_big(rank, &mut object).unwrap();
                    assert_eq!(cycle.rank_big(&object).as_ref(), Ok(rank));
                }
            });
            assert!(
                tally.peak as u64 <= limit + copies && tally.live == 0,
                "{spec:?} within {limit}: {tally:?}"
            );
        }
    }
}

/// All the planes of this table would take 40 MB.
#[test]
fn an_unrank_holds_little_more_than_one_plane() {
    let spec = Spec::subset(1000, 500);
    let rank = spec.length().unwrap() / 3u32;
    let (_, tally) = watch(|| Cycle::new(spec).unwrap().unrank_big(&rank, &mut [0; 500]).unwrap());
    assert!(tally.peak < 4_500_000, "{tally:?}");
}

#[test]
fn freeing_gives_back_the_scratch_of_other_threads() {
    let (cycle, made) = watch(|| Cycle::new(Spec::min_weight(200, 2, 300)).unwrap());
    let use_cycle = || watch(|| cycle.unrank(5, &mut [0; 200])).1;
    let used = std::thread::scope(|scope| scope.spawn(use_cycle).join().unwrap());
    let (_, freed) = watch(|| drop(cycle));
    assert!(used.live > 100_000 && made.live + used.live + freed.live == 0, "{made:?} {used:?} {freed:?}");
}

#[test]
fn a_length_has_limits_of_its_own() {
    let binomial = |n: u32, k: u32| (1..=k).fold(BigUint::from(1u32), |product, i| product * (n - k + i) / i);
    assert_eq!(Spec::subset(MAX, 65).length(), Ok(binomial(MAX, 65)));
    assert_eq!(Spec::subset(MAX, MAX - 2).length(), Ok(binomial(MAX, 2)));
    assert_eq!(Spec::de_bruijn(100_000, 3).length(), Ok(BigUint::from(3u32).pow(100_000)));
    assert_eq!(Spec::de_bruijn(MAX, 1).length(), Ok(1u32.into()));
    for spec in [Spec::subset(MAX, 1 << 31), Spec::de_bruijn(MAX, MAX), Spec::subset(52, 5).memory_limit(9)] {
        let (error, tally) = watch(|| spec.length().unwrap_err());
        let (needed, allowed) = needed_and_allowed(&error);
        assert!(error.kind() == ErrorKind::Limit && tally.allocations == 0 && needed > allowed, "{error}");
    }
}

/// A count would need its scratch, of about 10 MB.
#[test]
fn a_cursor_at_the_start_counts_nothing() {
    let cycle = Cycle::new(Spec::de_bruijn(25_000, 2)).unwrap();
    let (mut cursor, tally) = watch(|| cycle.cursor(&1u32.into()).unwrap());
    let mut symbols = vec![0; 25_002];
    cursor.read(&mut symbols);
    assert!(tally.peak < 200_000 && symbols == [vec![1; 25_000], vec![2, 1]].concat(), "{tally:?}");
}
