//! How the time of a rank grows with the ground set.

use crate::c_api::*;
use crate::paper::{self, Operation};
use crate::report::{Report, duration};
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
}
