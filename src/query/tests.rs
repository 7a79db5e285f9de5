//! The estimates that admit a spec cover the work that it then takes.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Length, MemoryLimit, Request};
use crate::decoder::{CycleDecoder, CyclePlan, ListDecoder, ListPlan, ListShape, Measure, Plan, Shape};
use crate::number::with_steps;
use crate::vector::Isa;

/// Makes what a handle holds, and returns the steps of that. None if the `shape` is refused, which takes none.
fn steps_of_a_handle<P: Plan>(shape: P::Shape, n: usize, make_decoder: fn(P, &[u64])) -> Option<f64> {
    let memory_limit = MemoryLimit::DEFAULT;
    let request = Request::<P> {
        shape,
        window_len: n,
        isa: Isa::best(),
        memory_limit,
        handle_bytes: 0.0,
        call_bytes: 0.0,
    };
    let (grant, measuring) = with_steps(|| request.grant());
    let grant = match grant {
        Ok(grant) => grant,
        Err(error) => {
            assert!(measuring == 0.0 || error.kind() == crate::ErrorKind::Spec, "{error}");
            return None;
        }
    };
    assert!(measuring <= shape.length_steps(), "{measuring} steps for the length");
    let ((), building) = with_steps(|| {
        make_decoder(grant.plan, &grant.length);
        Length::new(grant.length).unwrap();
    });
    let estimate = request.setup_steps(&grant.plan);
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

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_estimates_cover_the_work(
        n_bits in 0.0..14f64,
        top_scale in 0.0..1f64,
        sums in [(0.0..1f64, any::<bool>()), (0.0..1f64, any::<bool>())],
        is_lyndon: bool,
    ) {
        let n = n_bits.exp2() as u32;
        let top = (32.0 * top_scale * top_scale).exp2() as u32;
        let [one, other] = sums.map(|sum| digit_sum(u64::from(n) * u64::from(top), sum));
        steps_of_a_cycle(Shape::new(n, top, one));
        let shape = Shape::new(n, top, one.max(other));
        for least_sum in [0, one.min(other)] {
            steps_of_a_list(ListShape { shape, least_sum, is_lyndon });
        }
    }
}

#[test]
fn a_mild_bound_costs_about_what_no_bound_does() {
    for (n, top, shortfall) in [(5445, 113, 8), (8963, 81, 33), (1509, 706_921, 26), (9549, 45, 4)] {
        let free = Shape::new(n, top, u64::MAX);
        let mild = Shape::new(n, top, free.budget - shortfall);
        let list = |shape| ListShape { shape, least_sum: 0, is_lyndon: false };
        assert!(steps_of_a_cycle(mild).unwrap() < 2.0 * steps_of_a_cycle(free).unwrap());
        assert!(steps_of_a_list(list(mild)).unwrap() < 2.0 * steps_of_a_list(list(free)).unwrap());
    }
}
