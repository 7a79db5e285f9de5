//! Sizes that the paper's algorithm cannot reach, and the ends of the cycle.

use ucycle::BigUint;

use crate::against_paper;
use crate::c_api::*;
use crate::report::{Report, duration, ratio, size};
use crate::workload::Workload;

pub const SPECS: [Spec; 8] = [
    spec(SUBSET, u32::MAX, 5, 0),
    spec(SUBSET, u32::MAX, 8, 0),
    spec(SUBSET, 1_000_000, 16, 0),
    spec(SUBSET, 1_000_000, 32, 0),
    spec(SUBSET, 10_000, 100, 0),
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
    for spec in [spec(SUBSET, 52, 5, 0)].into_iter().chain(SPECS) {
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
    report.table("Unrank near the ends, against a random position", &["cycle", "first 2^20", "last 2^20"]);
    for spec in against_paper::SPECS.into_iter().chain(SPECS) {
        let workload = Workload::new(spec);
        let random = workload.time_unrank(report, "ends");
        let span = BigUint::from(1u32 << 20);
        let cells = [("first", BigUint::ZERO), ("last", &workload.length - &span)].map(|(end, skipped)| {
            let name = format!("ends/{}/{end}", workload.name);
            ratio(report.time(&name, || workload.unranker(workload.draw(&skipped, &span).ranks)), random)
        });
        report.row(&workload.name, &cells);
    }
}
