//! The estimates that admit a spec cover the work that it then takes.

use std::cell::Cell;

use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::limits::{Admission, setup_steps};
use super::{Length, MemoryLimit};
use crate::decoder::{Cost, CycleDecoder, CyclePlan, ListDecoder, ListPlan, ListShape, Measure, Plan, Shape};
use crate::number::with_steps;
use crate::seed::seeded;
use crate::vector::Isa;
use crate::{Cycle, ListSpec, Spec};

/// Makes what a handle holds, and returns the steps of that. None if the `shape` is refused, which takes none.
fn steps_of_a_handle<P: Plan>(shape: P::Shape, n: usize, make_decoder: fn(P, &[u64])) -> Option<f64> {
    let admission =
        Admission { window_len: n, overhead: Cost::default(), memory_limit: MemoryLimit::DEFAULT };
    let (admitted, measuring) = with_steps(|| admission.admit::<P>(shape, Isa::best()));
    let (plan, length, _) = match admitted {
        Ok(admitted) => admitted,
        Err(error) => {
            assert!(measuring == 0.0 || error.kind() == crate::ErrorKind::Spec, "{error}");
            return None;
        }
    };
    assert!(measuring <= shape.length_steps(), "{measuring} steps for the length");
    let ((), building) = with_steps(|| {
        make_decoder(plan, &length);
        Length::new(length).unwrap();
    });
    let estimate = setup_steps(shape, plan.cost());
    assert!(measuring + building <= estimate, "{building} steps for the tables, of {estimate} in all");
    Some(measuring + building)
}

fn steps_of_a_cycle(shape: Shape) -> Option<f64> {
    steps_of_a_handle::<CyclePlan>(shape, shape.n, |plan, length| {
        drop(CycleDecoder::new(plan, length).unwrap())
    })
}

fn steps_of_a_list(list: ListShape) -> Option<f64> {
    steps_of_a_handle::<ListPlan>(list, list.shape.n, |plan, length| {
        drop(ListDecoder::new(plan, length).unwrap())
    })
}

/// A digit sum at any scale of distance from either end.
fn digit_sum(heaviest: u64, (scale, is_from_the_top): (f64, bool)) -> u64 {
    let distance = ((heaviest as f64 + 1.0).powf(scale) as u64 - 1).min(heaviest);
    if is_from_the_top { heaviest - distance } else { distance }
}

#[test]
fn the_estimates_cover_the_work() {
    const CASES: u32 = 400;
    let sum = || (0.0..1f64, any::<bool>());
    let shapes = (0.0..14f64, 0.0..1f64, [sum(), sum()], any::<bool>());
    let accepted = Cell::new(0);
    let outcome = TestRunner::new(seeded(CASES)).run(&shapes, |(n_bits, top_scale, sums, is_lyndon)| {
        let n = n_bits.exp2() as u32;
        let top = (32.0 * top_scale * top_scale).exp2() as u32;
        let [one, other] = sums.map(|sum| digit_sum(u64::from(n) * u64::from(top), sum));
        let cycle = steps_of_a_cycle(Shape::new(n, top, one));
        let shape = Shape::new(n, top, one.max(other));
        let lists =
            [0, one.min(other)].map(|min_sum| steps_of_a_list(ListShape { shape, min_sum, is_lyndon }));
        accepted.set(accepted.get() + cycle.iter().chain(lists.iter().flatten()).count() as u32);
        Ok(())
    });
    outcome.unwrap();
    // Each case has three handles, and a refused one checks nothing.
    assert!(accepted.get() > 2 * CASES, "only {} handles were made", accepted.get());
}

/// The work limit rests on `worst_steps`, so no rank may take more, and the slowest may not take far less.
#[test]
fn the_worst_steps_cover_the_slowest_ranks() {
    let specs = [
        Spec::de_bruijn(2000, 2),
        Spec::de_bruijn(500, 256),
        Spec::min_weight(200, 2, 300),
        Spec::max_weight(60, 20, 400),
        Spec::min_weight(300, 3, 320),
        Spec::subset(300, 40),
        Spec::subset(u32::MAX, 24),
        Spec::multiset_frequency(100, 30),
        ListSpec::necklace(600, 3).into(),
        ListSpec::lyndon(120, 2).exactly(180).into(),
    ];
    for spec in specs {
        let cycle = Cycle::new(spec).unwrap();
        let length = cycle.length();
        let mut object = vec![0; cycle.object_len()];
        // The necklaces with the most blocks are at one end, so the ranks crowd toward both.
        let distances = (0..32).map(|step| (&length / 3u32) >> (length.bits() * step / 32));
        let ranks = distances.flat_map(|distance| [&length - &distance, distance + 1u32]);
        let steps = ranks.map(|rank| {
            cycle.unrank_big(&rank, &mut object).unwrap();
            with_steps(|| cycle.rank_big(&object).unwrap()).1
        });
        let share = steps.fold(0.0, f64::max) / cycle.worst_steps();
        assert!((0.05..=1.0).contains(&share), "a rank took {share} of the estimate for {spec:?}");
    }
}

#[test]
fn an_early_rank_of_a_long_set_takes_less_work_than_a_middle_one() {
    for spec in
        [Spec::subset(300, 150), Spec::multiset(100, 100), ListSpec::necklace(400, 2).exactly(500).into()]
    {
        let cycle = Cycle::new(spec).unwrap();
        let mut object = vec![0; cycle.object_len()];
        let mut steps = |rank| with_steps(|| cycle.unrank_big(&rank, &mut object).unwrap()).1;
        let middle = steps(cycle.length() / 2u32);
        for rank in [1u64, 150, 151, 1000, 1 << 60] {
            assert!(steps(rank.into()) < middle, "rank {rank} of {spec:?}");
        }
    }
}

/// Steps leave out what every row costs, so they vary about twice as much as times do.
#[test]
fn no_unrank_takes_the_steps_of_twenty_typical_ones() {
    let at_most = |n, k, weight| Spec::from(ListSpec::necklace(n, k).from_zero().at_most(weight));
    let specs = [
        at_most(200, 2, 100),
        at_most(150, 2, 100),
        at_most(200, 256, 50),
        at_most(256, 2, 37),
        at_most(2000, 2, 6),
        ListSpec::lyndon(120, 4).from_zero().exactly(180).into(),
        Spec::subset(500, 495),
        Spec::min_weight(200, 2, 300),
    ];
    for spec in specs {
        let cycle = Cycle::new(spec).unwrap();
        let length = cycle.length();
        let mut object = vec![0; cycle.object_len()];
        let mut steps = |rank| with_steps(|| cycle.unrank_big(&rank, &mut object).unwrap()).1;
        let typical = (1..=8u32).map(|ninths| steps(&length * ninths / 9u32)).sum::<f64>() / 8.0;
        let far = (0..24).map(|step| (&length / 3u32) >> (length.bits() * step / 24));
        for distance in far.chain((0..4u32).map(Into::into)) {
            for rank in [&length - &distance, &distance + 1u32] {
                let share = steps(rank.clone()) / typical;
                assert!(share <= 20.0, "rank {rank} of {spec:?} takes {share} typical ones");
            }
        }
    }
}

#[test]
fn a_mild_bound_costs_about_what_no_bound_does() {
    for (n, top, shortfall) in [(5445, 113, 8), (8963, 81, 33), (1509, 706_921, 26), (9549, 45, 4)] {
        let free = Shape::new(n, top, u64::MAX);
        let mild = Shape::new(n, top, free.budget - shortfall);
        let list = |shape| ListShape { shape, min_sum: 0, is_lyndon: false };
        assert!(steps_of_a_cycle(mild).unwrap() < 2.0 * steps_of_a_cycle(free).unwrap());
        assert!(steps_of_a_list(list(mild)).unwrap() < 2.0 * steps_of_a_list(list(free)).unwrap());
    }
}
