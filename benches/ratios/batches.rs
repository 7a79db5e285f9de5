//! One batch call, beside a loop of single calls and beside itself on two threads.

use crate::c_api::*;
use crate::calls::Call;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

pub fn specs() -> impl Iterator<Item = Spec> {
    let subsets = [(52, 5), (49, 6), (52, 7), (1000, 4)].map(|(n, k)| spec(SUBSET, n, k, 0));
    let strings = [(4, 26), (8, 26), (12, 10), (24, 2), (31, 4)].map(|(n, k)| spec(DE_BRUIJN, n, k, 0));
    subsets.into_iter().chain(strings)
}

pub fn run(report: &mut Report) {
    report.table("Batches", &["cycle", "rank", "against single calls", "unrank", "against single calls"]);
    for workload in specs().map(Workload::new) {
        let cells = [[Call::Rank, Call::BatchRank], [Call::Unrank, Call::BatchUnrank]].map(|calls| {
            let name = format!("batch/{}/{}", workload.name, calls[0].name());
            let times = report.time_by_turns(&name, || calls.map(|call| call.work(&workload)));
            let [single, item] = [0, 1].map(|index| Some(times?[index] / workload.inputs().count as f64));
            [duration(item), ratio(single, item)]
        });
        report.row(&workload.name, cells.as_flattened());
    }

    report.table("A batch on 2 threads, against 1 thread", &["cycle", "rank", "unrank"]);
    // A tenth of a second each at least, since a virtual machine takes milliseconds to wake a core.
    for (spec, copies) in [(spec(SUBSET, 52, 5, 0), 1024), (spec(MIN_WEIGHT, 16, 4, 40), 16)] {
        let workload = Workload::new(spec);
        let cells = [Call::BatchRank, Call::BatchUnrank].map(|call| {
            let name = format!("threads/{}/{}", workload.name, call.name());
            let [one, two] = report
                .time_by_turns(&name, || [1, 2].map(|threads| call.batch(&workload, copies, threads)))?;
            ratio(Some(one), Some(two))
        });
        report.row(&workload.name, &cells);
    }
}
