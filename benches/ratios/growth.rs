//! How time and memory grow with size.

use crate::c_api::*;
use crate::paper::{self, Operation};
use crate::report::{Report, duration, ratio, size};
use crate::workload::Workload;

/// The paper's rank takes about a second here, and a hundred times as long at ten times the size.
const LARGEST_FOR_PAPER: u32 = 5000;

pub fn run(report: &mut Report) {
    // benches/chart.py draws this table.
    report.table("Ranking 5-subsets", &["n", "paper's rank", "our rank"]);
    for n in [10, 20, 52, 100, 300, 1000, 3000, 10_000, 100_000, 1_000_000, 100_000_000, u32::MAX] {
        let workload = Workload::new(spec(SUBSET, n, 5, 0));
        let theirs =
            (n <= LARGEST_FOR_PAPER).then(|| paper::time(report, "chart", &workload, Operation::Rank));
        let ours = workload.time_rank(report, "chart");
        report.row(&n.to_string(), &[duration(theirs.flatten()), duration(ours)]);
    }

    report.table("At ten times the size", &["from", "to", "rank", "unrank", "memory", "memory then"]);
    let pairs = [
        (spec(SUBSET, 52, 5, 0), spec(SUBSET, 520, 5, 0)),
        (spec(SUBSET, 52, 5, 0), spec(SUBSET, 520, 50, 0)),
        (spec(SUBSET, 100, 10, 0), spec(SUBSET, 1000, 10, 0)),
        (spec(SUBSET, 1000, 4, 0), spec(SUBSET, 10_000, 4, 0)),
        (spec(SUBSET, 256, 20, 0), spec(SUBSET, 2560, 20, 0)),
        (spec(MULTISET, 16, 12, 0), spec(MULTISET, 160, 12, 0)),
        (spec(MULTISET, 16, 12, 0), spec(MULTISET, 16, 120, 0)),
        (spec(MIN_WEIGHT, 16, 4, 40), spec(MIN_WEIGHT, 160, 4, 400)),
        (spec(MIN_WEIGHT, 32, 2, 48), spec(MIN_WEIGHT, 320, 2, 480)),
        (spec(MIN_WEIGHT, 60, 2, 90), spec(MIN_WEIGHT, 600, 2, 900)),
        (spec(DE_BRUIJN, 8, 26, 0), spec(DE_BRUIJN, 8, 260, 0)),
        (spec(DE_BRUIJN, 12, 10, 0), spec(DE_BRUIJN, 120, 10, 0)),
        (spec(DE_BRUIJN, 60, 2, 0), spec(DE_BRUIJN, 600, 2, 0)),
    ];
    for (index, pair) in pairs.into_iter().enumerate() {
        let (group, workloads) = (format!("tenfold/{index}"), [pair.0, pair.1].map(Workload::new));
        let ranks = workloads.each_ref().map(|workload| workload.time_rank(report, &group));
        let unranks = workloads.each_ref().map(|workload| workload.time_unrank(report, &group));
        let bytes = workloads.each_ref().map(|workload| ranks[0].map(|_| workload.peak_bytes()));
        let [rank, unrank, memory] = [ranks, unranks, bytes].map(|[small, large]| ratio(large, small));
        let larger = ranks[0].map(|_| workloads[1].name.clone());
        report.row(&workloads[0].name, &[larger, rank, unrank, memory, size(bytes[1])]);
    }
}
