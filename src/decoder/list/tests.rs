//! Forces both sides of Burnside's sum, at every number width, on the same inputs.

use super::plan::Side;
use super::{ListDecoder, ListPlan, ListScratch, ListShape};
use crate::decoder::count::{CountTask, ShortfallLayout};
use crate::decoder::length::Measure;
use crate::decoder::plan::Plan;
use crate::decoder::shape::Shape;
use crate::decoder::tests::each_string;
use crate::number::{Limbs, to_big};
use crate::vector::Isa;

/// Claiming more bits than the terms have forces wider numbers.
fn every_decoder(list: ListShape) -> Vec<(ListDecoder, ListScratch)> {
    let length = list.length().unwrap();
    let mut decoders = Vec::new();
    for (bits, isa) in [1, 65, 129].into_iter().zip(Isa::available().collect::<Vec<_>>().iter().cycle()) {
        let task = CountTask::new(list.shape, list.term_bits(length.bits()).max(bits), *isa);
        let [lean, roomy] = [0.0, f64::INFINITY].map(|spare| {
            std::iter::once(ListPlan::by_budget(list, task, spare))
                .chain(ListPlan::by_shortfall(list, task, spare))
        });
        for (mut lean, roomy) in lean.zip(roomy) {
            // Planes of a few bits make small counts cross them.
            if let Side::ByShortfall(ShortfallLayout(layout)) = &mut lean.side {
                layout.planes = layout.planes.thinner(5);
            }
            for plan in [lean, roomy.with_extras(f64::INFINITY)] {
                let decoder = ListDecoder::new(plan, &length).unwrap();
                let scratch = decoder.scratch().unwrap();
                decoders.push((decoder, scratch));
            }
        }
    }
    assert_eq!(decoders.len(), if list.min_sum > 0 { 12 } else { 6 });
    decoders
}

/// Every decoder has the `necklace` at this `rank`.
fn check(decoders: &mut [(ListDecoder, ListScratch)], rank: &[u64], necklace: &[u32], list: ListShape) {
    for (index, (decoder, scratch)) in decoders.iter_mut().enumerate() {
        let mut unranked = vec![0; necklace.len()];
        let mut ranked = [0; 8];
        decoder.unrank(rank, &mut unranked, scratch);
        decoder.rank(necklace, &mut ranked, scratch);
        assert_eq!((&unranked[..], to_big(&ranked)), (necklace, to_big(rank)), "decoder {index} of {list:?}");
    }
}

/// The strings are made from their shortfalls, so that a long sparse list takes few.
fn list_by_definition(list: ListShape) -> Vec<Vec<u32>> {
    let mirror = list.mirror().shape;
    let mut necklaces = Vec::new();
    each_string(mirror, &mut Vec::new(), mirror.budget, &mut |shortfalls| {
        let string: Vec<u32> = shortfalls.iter().map(|shortfall| mirror.top - shortfall).collect();
        let twice = string.repeat(2);
        let mut rotations = twice.windows(mirror.n).take(mirror.n).skip(1);
        let is_listed = rotations.all(|other| *other < *string || (*other == *string && !list.is_lyndon));
        if is_listed && string.iter().copied().map(u64::from).sum::<u64>() <= list.shape.budget {
            necklaces.push(string);
        }
    });
    necklaces.reverse();
    necklaces
}

/// About `max` ranks, evenly spread, and the last.
fn check_against_the_definition(list: ListShape, max: usize) {
    let necklaces = list_by_definition(list);
    let Some(last) = necklaces.len().checked_sub(1) else { return };
    let mut decoders = every_decoder(list);
    for index in (0..last).step_by(necklaces.len().div_ceil(max)).chain([last]) {
        check(&mut decoders, &[index as u64 + 1], &necklaces[index], list);
    }
}

#[test]
fn both_sides_match_the_definition_under_every_pair_of_bounds() {
    for (n, top) in [(1, 4), (2, 5), (3, 3), (4, 3), (6, 2), (8, 1), (9, 1), (12, 1)] {
        for budget in 0..=u64::from(n * top) {
            for (min_sum, is_lyndon) in (0..=budget).flat_map(|sum| [(sum, false), (sum, true)]) {
                let list = ListShape { shape: Shape::new(n, top, budget), min_sum, is_lyndon };
                // Where the budget cuts the alphabet down, a smaller size has that list.
                if list.shape.top == top {
                    check_against_the_definition(list, 60);
                }
            }
        }
    }
}

/// Here an unrank bisects for the runs of `top`.
#[test]
fn both_sides_match_the_definition_on_long_sparse_lists() {
    for (n, top, shortfall) in [(150, 1, 2), (72, 1, 3), (36, 1, 4), (48, 3, 3), (24, 2, 5), (6, 200, 20)] {
        let heaviest = u64::from(n * top);
        let min_sum = heaviest - shortfall;
        for (budget, is_lyndon) in [(heaviest, false), (heaviest, true), (min_sum, false)] {
            check_against_the_definition(
                ListShape { shape: Shape::new(n, top, budget), min_sum, is_lyndon },
                40,
            );
        }
    }
}

#[test]
fn both_sides_agree_on_lists_that_are_too_long_to_build() {
    for (n, top, shortfall) in [(100, 1, 12), (100, 1, 13), (120, 1, 40), (40, 3, 30), (12, 50, 100)] {
        let heaviest = u64::from(n * top);
        let list = ListShape {
            shape: Shape::new(n, top, heaviest),
            min_sum: heaviest - shortfall,
            is_lyndon: false,
        };
        let length = to_big(&list.length().unwrap());
        let mut decoders = every_decoder(list);
        let distances = (1..length.bits()).step_by(9).map(|shift| &length >> shift);
        for rank in distances.flat_map(|distance| [&length - &distance, distance]).chain([length.clone()]) {
            let mut necklace = vec![0; n as usize];
            let (decoder, scratch) = &mut decoders[0];
            decoder.unrank(&rank.to_u64_digits(), &mut necklace, scratch);
            check(&mut decoders, &rank.to_u64_digits(), &necklace, list);
        }
    }
}
