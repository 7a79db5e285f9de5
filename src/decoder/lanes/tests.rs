//! Checks which shapes get lanes, and gives the lanes wrong guesses, which the integers must reject.
//!
//! The floats nearly always guess well, so ordinary batches seldom reach the code that confirms a guess.

use super::LaneDecoder;
use super::decoder::LaneCounting;
use crate::decoder::unrank::Starts;
use crate::decoder::{CycleDecoder, CyclePlan, ListDecoder, ListPlan, ListShape, Measure, Plan, Shape};
use crate::number::{Limbs, to_u128};
use crate::seed::{random, seed};
use crate::vector::{Isa, LANES};

/// Returns window lengths, each with a largest digit.
fn sizes() -> impl Iterator<Item = (u32, u32)> {
    let small = [(2, 7), (3, 3), (3, 7), (3, 9), (7, 2)];
    let of_32_bits = [(2, 65535), (4, 255), (8, 15), (32, 1)];
    let of_64_bits = [(4, 65535), (8, 255), (32, 3), (64, 1)];
    let others = [(1, 1 << 30), (2, 1 << 29), (3, 1 << 20), (12, 9)];
    small.into_iter().chain(of_32_bits).chain(of_64_bits).chain(others)
}

/// This many of the sizes have lanes even on the narrowest vectors.
const MIN_WITH_LANES: usize = 6;

/// AVX2 has no multiplication of wide lanes, so from six elements on they are slower than single calls.
#[test]
fn avx2_decodes_larger_subsets_only_in_narrow_lanes() {
    for isa in Isa::available().filter(|isa| isa.vector_bytes() == 32) {
        let has_narrow_counts = |shape: Shape| {
            let length = shape.length().unwrap();
            let plan = CyclePlan::fastest_plan(shape, length.bits(), isa, f64::INFINITY);
            let decoder = CycleDecoder::new(plan.with_extras(f64::INFINITY), &length).unwrap();
            let lanes = decoder.lanes.filter(|lanes| matches!(lanes.counting, LaneCounting::ClosedForm(_)));
            lanes.map(|lanes| lanes.has_narrow_counts)
        };
        let subset = |n: u32, k: u32| Shape::new(k, n - k, (n - k).into());
        // Each n is the last for which the number of subsets, times the twos of k!, fits 32 bits.
        for (n, k) in [(78, 6), (57, 7), (36, 8), (32, 9), (28, 10)] {
            assert_eq!(has_narrow_counts(subset(n, k)), Some(true), "({n}, {k})");
            assert_eq!(has_narrow_counts(subset(n + 1, k)), None, "({}, {k})", n + 1);
        }
        assert_eq!(has_narrow_counts(subset(1000, 5)), Some(false));
        // This budget is too large for precomputed factors, so single calls are slow too.
        assert_eq!(has_narrow_counts(Shape::new(6, 799, 4494)), Some(false));
    }
}

#[test]
fn a_wrong_guess_never_gives_a_wrong_window() {
    let unbounded = sizes().map(|(n, top)| Shape::new(n, top, u64::MAX));
    let bounded = [Shape::new(5, 47, 47), Shape::new(4, 996, 996), Shape::new(20, 3, 57)];
    let mut checked = vec![0; Isa::available().count()];
    for shape in unbounded.chain(bounded) {
        let length = shape.length().unwrap();
        for (isa, checked) in Isa::available().zip(&mut checked) {
            let plan = CyclePlan::fastest_plan(shape, length.bits(), isa, f64::INFINITY);
            let decoder = CycleDecoder::new(plan.with_extras(f64::INFINITY), &length).unwrap();
            let Some(lanes) = &decoder.lanes else { continue };
            let scratch = &mut decoder.scratch().unwrap();
            check_guesses(lanes, &length, |rank, window| decoder.unrank(rank, window, scratch));
            *checked += 1;
        }
    }
    assert!(checked.iter().all(|&count| count >= MIN_WITH_LANES), "only {checked:?} cycles had lanes");
}

#[test]
fn a_wrong_guess_never_gives_a_wrong_necklace() {
    let mut checked = vec![0; Isa::available().count()];
    for ((n, top), is_lyndon) in sizes().flat_map(|size| [(size, false), (size, true)]) {
        let list = ListShape { shape: Shape::new(n, top, u64::MAX), min_sum: 0, is_lyndon };
        let length = list.length().unwrap();
        for (isa, checked) in Isa::available().zip(&mut checked) {
            let plan = ListPlan::fastest_plan(list, length.bits(), isa, f64::INFINITY);
            let decoder = ListDecoder::new(plan.with_extras(f64::INFINITY), &length).unwrap();
            let Some(lanes) = &decoder.lanes else { continue };
            let scratch = &mut decoder.scratch().unwrap();
            check_guesses(lanes, &length, |rank, necklace| decoder.unrank(rank, necklace, scratch));
            *checked += 1;
        }
    }
    assert!(checked.iter().all(|&count| count >= MIN_WITH_LANES), "only {checked:?} lists had lanes");
}

/// Checks that every lane either fails or agrees with a single `unrank`, whatever was guessed.
fn check_guesses(lanes: &LaneDecoder, length: &[u64], mut unrank: impl FnMut(&[u64], &mut [u32])) {
    let state = &mut seed();
    let length = to_u128(length);
    let [group] = &mut *lanes.group().unwrap();
    let mut expected = vec![0; lanes.shape.n];
    let mut accepted = 0;
    for round in 0..60 {
        let ranks = draw_ranks(length, state);
        let wrapped = ranks.map(|rank| rank as u64);
        // A guess is made for an unrelated rank, or for the right one. Then one of its digits may move by 1.
        let guessed_for = if round % 3 == 0 { draw_ranks(length, state) } else { ranks };
        let guessed = lanes.guess(&guessed_for.map(|rank| rank as u64), &Starts::default(), group);
        for lane in (0..LANES).filter(|_| guessed > 0) {
            let digit = &mut group.digits[random(state) as usize % guessed][lane];
            let step = (random(state) % 3) as i32 - 1;
            *digit = digit.saturating_add_signed(step).min(lanes.shape.top);
        }
        lanes.complete(&wrapped, guessed, group);

        for lane in (0..LANES).filter(|&lane| group.failed[lane] == 0) {
            let rank = ranks[lane];
            unrank(&[rank as u64, (rank >> 64) as u64], &mut expected);
            let found: Vec<u32> = group.digits.iter().map(|digit| digit[lane]).collect();
            assert_eq!(found, expected, "rank {rank} of {:?} with {:?}", lanes.shape, lanes.isa);
            accepted += 1;
        }
    }
    assert!(accepted > 0, "every lane of {:?} failed", lanes.shape);
}

/// Returns ranks at every scale of distance from either end, because a difference can wrap only between the ends.
fn draw_ranks(length: u128, state: &mut u64) -> [u128; LANES] {
    std::array::from_fn(|_| {
        let distance = u128::from(random(state) >> (random(state) % 64)) % length;
        if random(state).is_multiple_of(2) { 1 + distance } else { length - distance }
    })
}
