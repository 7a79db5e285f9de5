//! Sizes that the paper's algorithm cannot reach, and the ends of the cycle.

use ucycle::BigUint;

use crate::c_api::*;
use crate::report::{Report, duration, ratio, size, time_calls};
use crate::sweeps::{bounded, list};
use crate::workload::Workload;

pub const SPECS: [Spec; 9] = [
    spec(SUBSET, u32::MAX, 5, 0),
    spec(SUBSET, u32::MAX, 8, 0),
    spec(SUBSET, 1_000_000, 16, 0),
    spec(SUBSET, 1_000_000, 32, 0),
    spec(SUBSET, 10_000, 100, 0),
    spec(SUBSET, 1000, 500, 0),
    spec(MIN_WEIGHT, 512, 2, 768),
    spec(DE_BRUIJN, 1024, 2, 0),
    spec(DE_BRUIJN, 256, 256, 0),
];

pub fn run(report: &mut Report) {
    large(report);
    ends(report);
}

fn large(report: &mut Report) {
    report.table("Beyond the paper's reach", &["cycle", "bits", "rank", "unrank", "in our ranks", "memory"]);
    for spec in
        [spec(SUBSET, 52, 5, 0)].into_iter().chain(SPECS).chain([bounded(MIN_WEIGHT, 128, 256, 16_320)])
    {
        let workload = Workload::new(spec);
        let rank = workload.time_rank(report, "large");
        let unrank = workload.time_unrank(report, "large");
        let bits = rank.map(|_| workload.length.bits().to_string());
        let bytes = rank.map(|_| workload.peak_bytes());
        report
            .row(&workload.name, &[bits, duration(rank), duration(unrank), ratio(unrank, rank), size(bytes)]);
    }
}

fn ends(report: &mut Report) {
    report.table(
        "The slowest unrank, at any distance from either end",
        &["cycle", "random", "slowest", "ratio"],
    );
    let specs = [
        spec(SUBSET, 80, 20, 0),
        spec(SUBSET, 1000, 100, 0),
        spec(MIN_WEIGHT, 512, 2, 768),
        list(NECKLACE, 600, 2, AT_MOST, 300),
        list(NECKLACE, 600, 2, AT_LEAST | AT_MOST, 300),
        list(NECKLACE, 200, 256, AT_MOST, 50),
        list(NECKLACE, 5000, 2, AT_MOST, 6),
        list(NECKLACE, 400, 4, AT_MOST, 100),
    ];
    for workload in specs.map(Workload::new) {
        let random = workload.time_unrank(report, "ends");
        let slowest = report
            .time(&format!("ends/{}/slowest", workload.name), || workload.unranker(slowest_rank(&workload)));
        report.row(&workload.name, &[duration(random), duration(slowest), ratio(slowest, random)]);
    }
}

/// Tries the first and the last few ranks, and then distances from either end that grow by equal factors.
fn slowest_rank(workload: &Workload) -> Vec<u64> {
    const STEPS: u64 = 64;
    let length = &workload.length;
    let distances = (0..8u32)
        .map(BigUint::from)
        .chain((0..STEPS).map(|step| (length / 3u32) >> (length.bits() * step / STEPS)));
    let ranks = distances.flat_map(|distance| [length - &distance, distance + 1u32]).map(|rank| {
        let mut limbs = rank.to_u64_digits();
        limbs.resize(workload.limbs, 0);
        limbs
    });
    let time = |rank: &Vec<u64>| {
        let mut unrank = workload.unranker(rank.clone());
        time_calls(&mut unrank, 1).min(time_calls(&mut unrank, 1))
    };
    ranks.max_by_key(time).expect("there are ranks")
}
