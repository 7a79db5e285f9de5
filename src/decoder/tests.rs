//! Forces every method, number width and instruction set on the same inputs.
//!
//! A plan that would be too slow or too large is left out. So each check returns the methods that it compared, and
//! each test says which those must be.

use std::cell::RefCell;
use std::collections::BTreeSet;

use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use super::count::{AnyMethod, CountPlan, CountTask, Levels, Threshold};
use super::*;
use crate::number::{Limbs, to_big as big, to_u128};
use crate::output::Out;
use crate::seed::seeded;
use crate::unroll::for_constant;
use crate::vector::Isa;

type Compared = BTreeSet<&'static str>;

const EVERY_METHOD: [&str; 7] = [
    "recurrence",
    "table",
    "transposed table",
    "small table",
    "precomputed closed form",
    "closed form",
    "complement",
];

fn methods(decoders: &[(CycleDecoder, CycleScratch)]) -> Compared {
    decoders.iter().map(|(decoder, _)| decoder.tables.plan.method_name()).collect()
}

/// Gives a table of wide numbers planes of a few bits, so that counts of this many `bits` reach several.
fn with_thin_planes(mut method: AnyMethod, bits: usize) -> AnyMethod {
    let layout = match &mut method {
        AnyMethod::Table(layout) => layout,
        AnyMethod::Complement(complement) => &mut complement.over_budget.0,
        _ => return method,
    };
    layout.planes = layout.planes.thinner((bits / 4).clamp(2, 40));
    method
}

/// Returns a decoder for each counting method. Claiming more bits than the length has forces wider numbers.
fn every_decoder(shape: Shape, claimed_bits: &[usize]) -> Vec<(CycleDecoder, CycleScratch)> {
    let length = shape.length().unwrap();
    let mut plans = Vec::new();
    for isa in Isa::available() {
        for &bits in claimed_bits {
            for plan in plan::candidates(CountTask::new(shape, bits.max(length.bits()), isa))
                .into_iter()
                .flatten()
                .map(CyclePlan::new)
            {
                let method = plan.count.method.map(|method| method.with_spare(f64::INFINITY));
                let has_levels =
                    method.is_some() && Levels::cost(&plan.count.task, plan.count.cost.width).is_some();
                plans.push(
                    CyclePlan::new(CountPlan { method, has_levels, ..plan.count }).with_extras(f64::INFINITY),
                );
                // Also with no extras, with room for one row, and where the recurrence would take over.
                let method = plan.count.method.map(|method| with_thin_planes(method, length.bits()));
                plans.push(CyclePlan::new(CountPlan { method, threshold: Threshold::ZERO, ..plan.count }));
            }
        }
    }
    plans.retain(|plan| plan.cost().bytes() < 1e7 && plan.cost().typical_clocks < 1e7);
    assert!(!plans.is_empty());
    let with_scratch = |plan| {
        let decoder = CycleDecoder::new(plan, &length).unwrap();
        let scratch = decoder.scratch().unwrap();
        (decoder, scratch)
    };
    plans.into_iter().map(with_scratch).collect()
}

/// Visits, descending, every string of the shape that starts with `prefix` and spends at most `left` more.
pub fn each_string(shape: Shape, prefix: &mut Vec<u32>, left: u64, visit: &mut impl FnMut(&[u32])) {
    if prefix.len() == shape.n {
        return visit(prefix);
    }
    for digit in (0..=left.min(shape.top.into())).rev() {
        prefix.push(digit as u32);
        each_string(shape, prefix, left - digit, visit);
        prefix.pop();
    }
}

fn cycle_by_definition(shape: Shape) -> Vec<u32> {
    let mut cycle = Vec::new();
    each_string(shape, &mut Vec::new(), shape.budget, &mut |string| {
        let twice = string.repeat(2);
        let mut rotations = twice[1..].windows(shape.n);
        if rotations.clone().all(|rotation| rotation <= string) {
            cycle.extend(&string[..=rotations.position(|rotation| rotation == string).unwrap()]);
        }
    });
    cycle
}

/// The unrolled path gives what the general one did.
fn check_unrolled<const LEN: usize>(decoder: &CycleDecoder, rank: u128, expected: &[u32]) {
    assert_eq!(decoder.rank_unrolled::<LEN>(expected.try_into().unwrap()), rank);
    assert!(!decoder.can_unrank_unrolled() || decoder.unrank_unrolled::<LEN>(rank) == expected);
    if decoder.has_term_table() {
        let window = decoder.unrank_by_terms::<LEN>(rank as u64);
        assert_eq!((&window[..], decoder.rank_by_terms(&window)), (expected, rank));
    }
}

fn unrank((decoder, scratch): &mut (CycleDecoder, CycleScratch), rank: &BigUint) -> Vec<u32> {
    let limbs = rank.to_u64_digits();
    let mut window = vec![0; decoder.shape().n];
    decoder.unrank(&limbs, &mut window, scratch);
    if decoder.can_rank_unrolled() {
        for_constant!(LEN = window.len(), one of [2 3 4 5 6 7 8 9 10], check_unrolled::<LEN>(decoder, to_u128(&limbs), &window));
    }
    window
}

fn rank((decoder, scratch): &mut (CycleDecoder, CycleScratch), window: &[u32]) -> BigUint {
    let mut rank = vec![0; decoder.tables.plan.cost.width + 1];
    decoder.rank(window, &mut rank, scratch);
    big(&rank)
}

#[test]
fn every_method_matches_the_definition() {
    check_every_position(&[(1, 5), (2, 9), (3, 4), (4, 2), (5, 2), (6, 1), (7, 1)]);
}

#[test]
fn every_method_matches_the_definition_on_longer_cycles() {
    check_every_position(&[(2, 40), (3, 7), (4, 4), (5, 3), (6, 2), (7, 2), (8, 1), (9, 1), (10, 1)]);
}

/// With every budget, for each window length and largest digit.
fn check_every_position(sizes: &[(u32, u32)]) {
    let mut compared = Compared::new();
    for &(n, top) in sizes {
        for budget in 0..=n * top {
            let shape = Shape::new(n, top, budget.into());
            let methods = check_positions(shape, usize::MAX);
            let candidates = plan::candidates(CountTask::new(shape, 1, Isa::best()));
            assert_eq!(
                methods,
                candidates.iter().flatten().map(CountPlan::method_name).collect(),
                "{shape:?}"
            );
            compared.extend(methods);
        }
    }
    assert_eq!(compared, EVERY_METHOD.into());
}

/// About `max` positions, evenly spread. Generation is checked at all of them.
fn check_positions(shape: Shape, max: usize) -> Compared {
    let cycle = cycle_by_definition(shape);
    assert_eq!(big(&shape.length().unwrap()), cycle.len().into(), "{shape:?}");
    let mut decoders = every_decoder(shape, &[1, 33, 65, 129]);
    for decoder in &mut decoders {
        let plan = decoder.0.tables.plan;
        for start in (0..cycle.len()).step_by(cycle.len().div_ceil(max)) {
            let window: Vec<u32> = (0..shape.n).map(|i| cycle[(start + i) % cycle.len()]).collect();
            let position = BigUint::from(start + 1);
            assert_eq!(rank(decoder, &window), position, "{window:?} in {plan:?}");
            assert_eq!(unrank(decoder, &position), window, "{position} in {plan:?}");
        }
    }

    let (decoder, scratch) = &mut decoders[0];
    let (mut place, necklace) = decoder.find(&[1], scratch);
    let mut generated = vec![0; 2 * cycle.len()];
    Generator::of_cycle(shape, Symbols::up_from(0)).read(&mut place, necklace, Out::slice(&mut generated));
    assert!(generated == cycle.repeat(2), "{shape:?}");
    methods(&decoders)
}

/// Runs of zeros that are long enough to be skipped, in windows long enough to repeat them.
#[test]
fn every_method_matches_the_definition_on_sparse_windows() {
    for (n, top, budget) in [(150, 1, 2), (97, 1, 3), (90, 3, 3), (72, 1, 4), (57, 2, 4)] {
        let compared = check_positions(Shape::new(n, top, budget), 40);
        assert!(compared.is_superset(&["table", "transposed table", "small table"].into()), "{compared:?}");
    }
}

fn shapes() -> impl Strategy<Value = Shape> {
    let sizes = prop_oneof![(1..140u32, 1..3u32), (1..30u32, 1..12u32), (1..12u32, 1..200u32),];
    (sizes, 0.0..1.1f64)
        .prop_map(|((n, top), share)| Shape::new(n, top, (f64::from(n * top) * share * share) as u64))
}

#[test]
fn every_method_agrees_at_large_sizes() {
    let draws = prop::collection::vec((any::<[u64; 4]>(), 0..256usize, any::<bool>()), 4);
    let all = RefCell::new(Compared::new());
    let outcome = TestRunner::new(seeded(200)).run(&(shapes(), draws), |(shape, draws)| {
        let compared = check_agreement(shape, &draws);
        prop_assert!(compared.len() >= 2 || !shape.is_bounded(), "only {compared:?}");
        all.borrow_mut().extend(compared);
        Ok(())
    });
    outcome.unwrap();
    assert_eq!(all.into_inner(), EVERY_METHOD.into());
}

/// On both sides of each size at which a method changes or stops applying.
#[test]
fn every_method_agrees_at_its_edges() {
    let draws = [
        ([u64::MAX / 3; 4], 0, false),
        ([u64::MAX / 7; 4], 0, true),
        ([999, 0, 0, 0], 0, true),
        ([999, 0, 0, 0], 0, false),
    ];
    let small_tables = [(256, 1, 5), (257, 1, 5), (20, 3, 39), (20, 3, 40), (12, 20, 127), (12, 20, 128)];
    let closed_forms = [(8, 50, 50), (9, 50, 50), (16, 20, 40), (17, 20, 40), (64, 9, 9), (65, 9, 9)];
    let edges = [("small table", small_tables), ("closed form", closed_forms)];
    for (method, sizes) in edges {
        for (n, top, budget) in sizes {
            let compared = check_agreement(Shape::new(n, top, budget), &draws);
            let is_past_the_edge = matches!((n, budget), (257, 5) | (12, 128) | (65, 9));
            assert_eq!(compared.contains(method), !is_past_the_edge, "{compared:?} for {n}, {top}, {budget}");
            assert!(compared.contains("table"), "{compared:?}");
        }
    }
}

/// A mild bound is counted by the recurrence up to its threshold, and by a method past that.
#[test]
fn every_method_agrees_around_the_threshold() {
    for (n, top, budget) in [(18, 1, 15), (70, 1, 66), (20, 2, 33), (12, 9, 100), (6, 255, 1500)] {
        let shape = Shape::new(n, top, budget);
        // This prenecklace has its last digit lowered, so it is within the budget and just short of the threshold.
        let mut window: Vec<u32> = Threshold::new(&shape).digits().map(|digit| digit as u32).collect();
        window[n as usize - 1] = window[n as usize - 1].saturating_sub(1);
        if digit_sum(&window) > budget {
            window[n as usize - 2] -= 1;
        }
        let middle = rank(&mut every_decoder(shape, &[1])[0], &window);
        let draws = (0..9).map(|step| {
            let distance = (&middle + step * n).max(BigUint::from(4 * n)) - 4 * n;
            let mut limbs = distance.to_u64_digits();
            limbs.resize(4, 0);
            (limbs.try_into().unwrap(), 0, false)
        });
        let compared = check_agreement(shape, &draws.collect::<Vec<_>>());
        assert!(compared.contains("complement") && compared.contains("table"), "{compared:?}");
    }
}

/// Sums of such digits leave a lane few bits to spare, and a last digit can pass 2^31. No table would fit, so one
/// method is compared with itself: at each width, rank against unrank, and each window against the next.
#[test]
fn every_width_agrees_on_the_largest_digits() {
    let draws: Vec<_> = (1..40).map(|i| ([u64::MAX / (2 * i + 1); 4], 0, i % 2 == 0)).collect();
    for n in [1, 2, 3, 7] {
        for digits_spent in 1..=n {
            let compared =
                check_agreement(Shape::new(n, u32::MAX - 1, u64::from(digits_spent) * 0xffff_fffe), &draws);
            assert!(compared.contains(if digits_spent < n { "closed form" } else { "recurrence" }));
        }
    }
    check_agreement(Shape::new(40, u32::MAX - 1, u64::MAX), &draws);
}

/// Each draw is a distance, a shift to shorten it by, and whether it is from the end of the cycle.
fn check_agreement(shape: Shape, draws: &[([u64; 4], usize, bool)]) -> Compared {
    let mut decoders = every_decoder(shape, &[1, 65, 129]);
    let length = big(&shape.length().unwrap());
    for &(limbs, shift, from_end) in draws {
        let distance = (big(&limbs) >> shift) % &length;
        let position = if from_end { &length - distance } else { distance + 1u32 };
        let window = unrank(&mut decoders[0], &position);
        let next = unrank(&mut decoders[0], &(&position % &length + 1u32));
        assert_eq!(window[1..], next[..shape.n - 1]);
        for decoder in &mut decoders {
            assert_eq!(unrank(decoder, &position), window, "{:?}", decoder.0.tables.plan);
            assert_eq!(rank(decoder, &window), position, "{:?}", decoder.0.tables.plan);
        }
    }
    methods(&decoders)
}

#[test]
fn the_manuals_table_of_shapes_names_the_method_that_each_gets() {
    let rows = include_str!("../../docs/counting.md")
        .lines()
        .map(|line| line.split('|').map(str::trim).collect::<Vec<_>>());
    let mut named = Compared::new();
    for row in rows {
        let ["", _, _, numbers, method, ""] = row[..] else { continue };
        let numbers: Vec<u32> =
            numbers.split(' ').filter_map(|number| number.replace(',', "").parse().ok()).collect();
        let [n, top, budget] = numbers[..] else { continue };
        let shape = Shape::new(n, top, budget.into());
        let bits = CyclePlan::count_bits(&shape.length().unwrap());
        let plan = CyclePlan::fastest_plan(shape, bits, Isa::best(), 1e9);
        assert_eq!(plan.count.method_name(), method, "{shape:?}");
        named.insert(method);
    }
    assert_eq!(named, EVERY_METHOD.into());
}
