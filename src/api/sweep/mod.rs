//! The edge sweep: every way to make a call must agree with the plain single call, at every boundary.
//!
//! Fast paths fail where a value stops fitting a type, or where the planner changes method. So the sweep draws its
//! specs and inputs from just below, at and just above those places. It is part of the crate because only from here
//! can a vector width be forced.
//!
//! | module | its job |
//! | --- | --- |
//! | [`draw`] | random numbers near the boundaries |
//! | [`case`] | random specs, the search for the planner's thresholds, and the definition of each kind's objects |
//! | [`environment`] | rounding modes, exception flags and traps |
//! | [`expected`] | the inputs for one spec, with the answers of plain single calls |
//! | [`routes`] | the comparison of every other call with those answers |
//!
//! `UCYCLE_SEED` changes the seed, and `UCYCLE_SWEEP_SCALE` multiplies the number of specs.

mod case;
mod draw;
mod environment;
mod expected;
mod routes;

use std::collections::BTreeSet;
use std::{env, thread};

use super::Cycle;
use crate::ErrorKind;
use crate::seed::seed;
use crate::vector::Isa;
use case::{Case, Kind};
use draw::Draw;
use environment::Environment;
use expected::Expected;

/// A spec whose rank takes more clock cycles than this is only constructed.
const MAX_CLOCKS: f64 = 3e5;

fn scale() -> usize {
    env::var("UCYCLE_SWEEP_SCALE")
        .map_or(1, |text| text.parse().expect("UCYCLE_SWEEP_SCALE is a whole number"))
}

/// Prints what was being checked, if it is dropped during a panic.
struct Reproduce(String);

impl Drop for Reproduce {
    fn drop(&mut self) {
        if thread::panicking() {
            eprintln!("with UCYCLE_SEED={}, the sweep failed on {}", seed(), self.0);
        }
    }
}

/// Checks one spec, and returns the names of the paths that it takes. There are none if it is refused or too slow.
fn sweep(case: Case, draw: &mut Draw) -> Vec<String> {
    let _case = Reproduce(format!("{case:?}"));
    let plain = Environment::DEFAULT.run(|| Cycle::with_isa(case.spec(), Isa::available().next().unwrap()));
    let expected = plain.as_ref().ok().filter(|plain| plain.typical_clocks() <= MAX_CLOCKS);
    let expected = expected.map(|plain| Environment::DEFAULT.run(|| Expected::new(case, plain, draw)));

    let mut paths = Vec::new();
    for isa in Isa::available() {
        let environment = draw.one_of(Environment::ALL);
        let _handle = Reproduce(format!("a handle made with {isa:?} in {environment:?}"));
        let cycle = match environment.run(|| Cycle::with_isa(case.spec(), isa)) {
            Ok(cycle) => cycle,
            Err(error) => {
                assert!(matches!(error.kind(), ErrorKind::Spec | ErrorKind::Limit), "{error}");
                assert_eq!(Cycle::with_isa(case.spec(), isa).unwrap_err().kind(), error.kind());
                continue;
            }
        };
        let Some(expected) = &expected else { continue };
        paths.extend(cycle.paths());
        // Only lanes compute with floats throughout, so a handle without them runs in one environment.
        let environments = if cycle.has_lanes() { Environment::ALL } else { &[environment] };
        for environment in environments {
            let _calls = Reproduce(format!("calls in {environment:?}"));
            environment.run(|| routes::check(&cycle, expected, draw));
        }
    }
    paths
}

fn assert_reached(reached: &BTreeSet<String>, paths: &[&str]) {
    let missed: Vec<_> = paths.iter().filter(|&&path| !reached.contains(path)).collect();
    assert!(missed.is_empty(), "the sweep never reached {missed:?}, only {reached:?}");
}

#[test]
fn every_route_agrees_at_the_boundaries_of_types() {
    let mut draw = Draw::new(seed());
    let kinds = Kind::ALL.iter().cycle().take(600 * scale());
    let reached = kinds.flat_map(|&kind| sweep(Case::draw(kind, &mut draw), &mut draw)).collect();
    assert_reached(
        &reached,
        &["one limb", "two limbs", "many limbs", "narrow lanes", "wide lanes", "unrolled"],
    );
}

#[test]
fn every_route_agrees_on_both_sides_of_the_planners_thresholds() {
    let mut draw = Draw::new(!seed());
    let mut reached = BTreeSet::new();
    for &kind in Kind::ALL.iter().cycle().take(200 * scale()) {
        for case in Case::draw(kind, &mut draw).around_a_threshold(&mut draw) {
            reached.extend(sweep(case, &mut draw));
        }
    }
    assert_reached(&reached, &["recurrence", "precomputed closed form", "closed form"]);
}

/// These specs are at an edge that is easy to get wrong, or take a path that random specs may miss.
#[test]
fn every_route_agrees_on_known_hard_cases() {
    let mut draw = Draw::new(seed());
    let cases = [
        Case::new(Kind::Necklace, 3, 256).weighing(0, 20),
        Case::new(Kind::Necklace, 5, 256).weighing(0, 20),
        Case::new(Kind::Lyndon, 2, 300).weighing(400, 255 + 255),
        Case::new(Kind::MinWeight, 2, u32::MAX - 1).weighing(8_589_934_332, u64::MAX),
        Case::new(Kind::Subset, 52, 5),
        // These are at the longest window of the unrolled closed form, and have digits too large for a key's fields.
        Case::new(Kind::Subset, 100, 10),
        Case::new(Kind::Subset, 100, 11),
        Case::new(Kind::Subset, 1040, 7),
        // These have each kind of levels, more levels than are listed, and the widest rows of the small table.
        Case::new(Kind::Subset, 90, 15),
        Case::new(Kind::Subset, 200, 11),
        Case::new(Kind::Subset, 500, 12),
        Case::new(Kind::Subset, 80, 20),
        Case::new(Kind::Subset, 141, 14),
        Case::new(Kind::Subset, 142, 14),
        // These are at the limits of the sorting networks and of the estimate of a first digit.
        Case::new(Kind::Subset, 9000, 16),
        Case::new(Kind::Subset, 9000, 17),
        Case::new(Kind::Subset, 160, 80),
        Case::new(Kind::Necklace, 150, 2).weighing(187, 187),
        // These are at the limits of halving, of the rotation by bits, and of the table of binary tails.
        Case::new(Kind::DeBruijn, 40, 2),
        Case::new(Kind::DeBruijn, 41, 2),
        Case::new(Kind::DeBruijn, 64, 2),
        Case::new(Kind::DeBruijn, 65, 2),
        Case::new(Kind::DeBruijn, 32, 4),
        Case::new(Kind::DeBruijn, 33, 4),
        Case::new(Kind::Necklace, 23, 2).weighing(34, 34),
        Case::new(Kind::Necklace, 24, 2).weighing(36, 36),
        Case::new(Kind::Lyndon, 24, 2).weighing(40, 40),
        Case::new(Kind::MultisetFrequency, 6, 40),
        Case::new(Kind::DeBruijn, 4, 256),
        Case::new(Kind::DeBruijn, 8, 256),
        Case::new(Kind::Subset, 300, 297),
        Case::new(Kind::SubsetShorthand, 67, 33),
        Case::new(Kind::SubsetShorthand, 68, 34),
        Case::new(Kind::SubsetShorthand, 133, 66),
        Case::new(Kind::Permutation, 20, 0),
        Case::new(Kind::Permutation, 21, 0),
        Case::new(Kind::Permutation, 64, 0),
        Case::new(Kind::Permutation, 256, 0),
        Case::new(Kind::MinWeight, 32, 2).weighing(48, u64::MAX),
        Case::new(Kind::MinWeight, 70, 2).weighing(105, u64::MAX),
        Case::new(Kind::MinWeight, 200, 2).weighing(205, u64::MAX),
        Case::new(Kind::Necklace, 100, 2).weighing(0, 105),
        Case::new(Kind::Necklace, 40, 2).weighing(50, 50),
        Case::new(Kind::Necklace, 40, 2).weighing(51, 51),
        Case::new(Kind::Lyndon, 64, 3).weighing(68, 72),
        Case::new(Kind::Lyndon, 65, 3).weighing(68, 72),
    ];
    let reached = cases.into_iter().flat_map(|case| sweep(case, &mut draw)).collect();
    assert_reached(
        &reached,
        &[
            "table",
            "small table",
            "transposed table",
            "complement",
            "folded levels",
            "narrow levels",
            "wide levels",
            "root",
            "halving",
            "rotation by bits",
            "rotation by keys",
            "rotation by race",
            "unrolled closed form",
            "binary tails",
            "sparse list",
            "sparse generator",
        ],
    );
}

#[test]
fn the_readmes_hand_of_cards_takes_the_unrolled_closed_form() {
    let paths = Cycle::new(crate::Spec::subset(52, 5)).unwrap().paths();
    assert!(
        ["unrolled", "unrolled closed form"].iter().all(|name| paths.iter().any(|path| path == name)),
        "{paths:?}"
    );
}
