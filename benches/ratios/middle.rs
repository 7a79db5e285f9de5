//! Sizes with ranks of 64 bits and 11 to 32 digits, as games and k-mers have.

use crate::c_api::*;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

pub const SPECS: [Spec; 9] = [
    spec(SUBSET, 52, 10, 0),
    spec(SUBSET, 52, 13, 0),
    spec(SUBSET, 90, 15, 0),
    spec(SUBSET, 80, 20, 0),
    spec(SUBSET, 64, 32, 0),
    spec(MULTISET, 40, 24, 0),
    spec(MIN_WEIGHT, 18, 10, 100),
    spec(MIN_WEIGHT, 21, 4, 53),
    spec(MIN_WEIGHT, 31, 4, 78),
];

pub fn run(report: &mut Report) {
    report.table("Middle sizes", &["cycle", "rank", "unrank", "in our ranks"]);
    for workload in SPECS.map(Workload::new) {
        let rank = workload.time_rank(report, "middle");
        let unrank = workload.time_unrank(report, "middle");
        report.row(&workload.name, &[duration(rank), duration(unrank), ratio(unrank, rank)]);
    }
}
