//! The batch calls, against the definition.

use ucycle::{Cycle, ErrorKind, Spec};

use crate::definition::{Definition, Kind};

/// Each is long enough for threads to be started.
fn batches() -> impl Iterator<Item = (Cycle, Vec<u64>, Vec<u32>)> {
    let cycles = [
        (Kind::DeBruijn, 8, 4),
        (Kind::MinWeight(25), 17, 2),
        (Kind::Subset, 26, 4),
        (Kind::MultisetFrequency, 4, 40),
    ];
    cycles.into_iter().map(|(kind, n, k)| {
        let definition = Definition::new(kind, n, k);
        let ranks: Vec<u64> = (1..=definition.symbols.len() as u64).collect();
        let objects = ranks.iter().flat_map(|&rank| definition.object(rank)).collect();
        (Cycle::new(definition.spec()).unwrap(), ranks, objects)
    })
}

#[test]
fn batches_match_the_definition_on_any_number_of_threads() {
    for (cycle, ranks, objects) in batches() {
        for threads in [0, 1, 2, 7, u32::MAX] {
            let (mut ranked, mut unranked) = (vec![0; ranks.len()], vec![0; objects.len()]);
            cycle.rank_batch(&objects, &mut ranked, threads).unwrap();
            cycle.unrank_batch(&ranks, &mut unranked, threads).unwrap();
            assert!(ranked == ranks && unranked == objects, "{cycle:?} on {threads} threads");
        }
    }
}

#[test]
fn bad_objects_rank_as_zero_and_the_first_is_reported() {
    for (cycle, mut ranks, mut objects) in batches() {
        for item in (5000..ranks.len()).step_by(1000) {
            (objects[item * cycle.object_len() + 1], ranks[item]) = (99, 0);
        }
        for threads in [1, 4] {
            let mut ranked = vec![7; ranks.len()];
            let message = cycle.rank_batch(&objects, &mut ranked, threads).unwrap_err().to_string();
            assert!(
                message.starts_with("item 5000 of the batch: ") && message.contains("99 at index 1"),
                "{message}"
            );
            assert!(ranked == ranks);

            let mut untouched = vec![7; objects.len()];
            let message = cycle.unrank_batch(&ranks, &mut untouched, threads).unwrap_err().to_string();
            assert!(message.starts_with("item 5000 of the batch: rank 0 is outside"), "{message}");
            assert!(untouched.iter().all(|&value| value == 7));
        }
    }
}

#[test]
fn a_batch_checks_its_lengths() {
    let cycle = Cycle::new(Spec::subset(5, 3)).unwrap();
    assert_eq!(cycle.rank_batch(&[1, 2, 3, 4], &mut [0], 1).unwrap_err().kind(), ErrorKind::Length);
    assert_eq!(cycle.unrank_batch(&[1, 2], &mut [0; 5], 1).unwrap_err().kind(), ErrorKind::Length);

    let only_the_empty_multiset = Cycle::new(Spec::multiset_frequency(3, 0)).unwrap();
    let mut ranks = [0; 2];
    only_the_empty_multiset.rank_batch(&[], &mut ranks, 0).unwrap();
    assert_eq!(ranks, [1, 1]);
    only_the_empty_multiset.unrank_batch(&ranks, &mut [], 0).unwrap();
}
