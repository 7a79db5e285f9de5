//! Rank and unrank beside the paper's algorithm, on the sizes that it can reach.

use crate::c_api::*;
use crate::paper::{self, Operation};
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

pub const SPECS: [Spec; 11] = [
    spec(SUBSET, 52, 5, 0),
    spec(SUBSET, 100, 10, 0),
    spec(SUBSET, 1000, 4, 0),
    spec(SUBSET, 256, 20, 0),
    spec(MULTISET, 16, 12, 0),
    spec(MIN_WEIGHT, 16, 4, 40),
    spec(MIN_WEIGHT, 32, 2, 48),
    spec(MIN_WEIGHT, 60, 2, 90),
    spec(DE_BRUIJN, 8, 26, 0),
    spec(DE_BRUIJN, 12, 10, 0),
    spec(DE_BRUIJN, 60, 2, 0),
];

/// The paper's unrank takes about a hundred ranks, so past this many seconds a rank it is not timed.
const SLOWEST_RANK_FOR_UNRANK: f64 = 5e-3;

pub fn run(report: &mut Report) {
    report.table(
        "Beside the paper's algorithm",
        &[
            "cycle",
            "paper's rank",
            "our rank",
            "ratio",
            "paper's unrank",
            "our unrank",
            "ratio",
            "new handle",
        ],
    );
    for workload in SPECS.map(Workload::new) {
        let their_rank = paper::time(report, "paper", &workload, Operation::Rank);
        let rank = workload.time_rank(report, "paper");
        let their_unrank = match their_rank {
            Some(seconds) if seconds > SLOWEST_RANK_FOR_UNRANK => None,
            _ => paper::time(report, "paper", &workload, Operation::Unrank),
        };
        let unrank = workload.time_unrank(report, "paper");
        let cells = [
            duration(their_rank),
            duration(rank),
            ratio(their_rank, rank),
            duration(their_unrank),
            duration(unrank),
            ratio(their_unrank, unrank),
            duration(workload.time_new(report, "paper")),
        ];
        report.row(&workload.name, &cells);
    }
}
