//! What the library allocates, and when.

use std::sync::Barrier;
use std::thread;

use ucycle::{Cycle, Spec};

use crate::allocator::watch;
use crate::c_api::*;

fn round_trip(cycle: &Cycle, rank: u64, object: &mut [u32]) {
    cycle.unrank(rank, object).unwrap();
    assert_eq!(cycle.rank(object), Ok(rank));
}

#[test]
fn after_a_threads_first_call_nothing_is_allocated() {
    const THREADS: usize = 8;
    let specs = [
        Spec::subset(52, 5),
        Spec::subset(256, 20),
        Spec::multiset_frequency(300, 4),
        Spec::min_weight(60, 2, 90),
        Spec::de_bruijn(127, 2),
        Spec::de_bruijn(200, 3),
        Spec::ring(u64::MAX, 3),
        Spec::subset_shorthand(150, 70),
        ucycle::ListSpec::lyndon(60, 3).exactly(100).into(),
    ];
    for spec in specs {
        let cycle = Cycle::new(spec).unwrap();
        let length = u64::try_from(cycle.length()).unwrap_or(u64::MAX);
        let together = Barrier::new(THREADS);
        let use_cycle = || {
            let mut object = vec![0; cycle.object_len()];
            round_trip(&cycle, 1, &mut object);
            together.wait();
            let (_, tally) = watch(|| {
                (0..50).for_each(|i| round_trip(&cycle, length - length / 50 * i, &mut object));
                assert!(cycle.unrank(0, &mut object).is_err());
            });
            assert_eq!(tally.allocations, 0, "{cycle:?}");
        };
        thread::scope(|scope| (0..THREADS).for_each(|_| drop(scope.spawn(use_cycle))));
    }
}

#[test]
fn a_short_cycle_needs_no_scratch_for_a_rank_of_any_form() {
    let (mut cycle, mut hand, mut text, mut rank) = (std::ptr::null_mut(), [0; 5], [0; 9], 0);
    // SAFETY: each buffer has the length that is given with it.
    let (statuses, tally) = unsafe {
        assert_eq!(ucycle_new(&spec(SUBSET, 52, 5, 0), &mut cycle), OK);
        let outcome = watch(|| {
            [
                ucycle_unrank_decimal(cycle, c"12345".as_ptr(), hand.as_mut_ptr(), 5),
                ucycle_rank_decimal(cycle, hand.as_ptr(), 5, text.as_mut_ptr(), 9),
                ucycle_rank_batch(cycle, hand.as_ptr(), 1, &mut rank, 1),
                ucycle_unrank_batch(cycle, &rank, 1, hand.as_mut_ptr(), 1),
                ucycle_unrank_wide(cycle, &rank, 1, hand.as_mut_ptr(), 5),
            ]
        });
        ucycle_free(cycle);
        outcome
    };
    assert_eq!((statuses, tally.allocations, hand), ([OK; 5], 0, [5, 43, 46, 47, 51]));
}

#[test]
fn converting_to_a_window_takes_memory_in_proportion_to_it() {
    let genome = ucycle::ListSpec::necklace(16_569, 4).into();
    for spec in [genome, Spec::de_bruijn(5000, 4), Spec::min_weight(500, 2, 750), Spec::permutation(3000)] {
        let cycle = Cycle::new(spec).unwrap();
        let len = cycle.object_len();
        let is_permutation = len != cycle.window_len();
        let mut object: Vec<u32> =
            (1..=len as u32).map(|i| if is_permutation { i } else { 2 - i % 3 / 2 }).collect();
        let mut window = vec![0; cycle.window_len()];
        let (_, tally) = watch(|| {
            cycle.to_window(&object, &mut window).unwrap();
            cycle.from_window(&window, &mut object).unwrap();
        });
        assert!((1..8 * len + 4096).contains(&(tally.peak as usize)), "{tally:?} for {spec:?}");
    }
}

#[test]
fn the_largest_ground_set_takes_under_a_mebibyte() {
    for k in [5, 8] {
        let (_, tally) = watch(|| {
            round_trip(&Cycle::new(Spec::subset(u32::MAX, k)).unwrap(), u64::MAX, &mut vec![0; k as usize])
        });
        assert!((1..1 << 20).contains(&tally.peak), "{tally:?}");
    }
}

#[test]
fn a_de_bruijn_cycle_costs_nothing_in_proportion_to_its_alphabet() {
    let (_, tally) = watch(|| {
        let cycle = Cycle::new(Spec::de_bruijn(2, u32::MAX)).unwrap();
        // The cycle starts 1 12 13 14 ...
        assert_eq!(cycle.rank(&[1, u32::MAX]), Ok(2 * (u64::from(u32::MAX) - 1)));
        round_trip(&cycle, u64::MAX / 3, &mut [0; 2]);
    });
    assert!((1..32 * 1024).contains(&tally.peak), "{tally:?}");
}
