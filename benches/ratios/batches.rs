//! One batch call, beside a loop of single calls and beside itself on two threads.

use crate::c_api::*;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

#[derive(Clone, Copy, Debug)]
enum Call {
    Rank,
    Unrank,
}

pub fn run(report: &mut Report) {
    report.table("Batches", &["cycle", "rank", "against single calls", "unrank", "against single calls"]);
    let subsets = [(52, 5), (49, 6), (52, 7), (1000, 4)].map(|(n, k)| spec(SUBSET, n, k, 0));
    let strings = [(4, 26), (8, 26), (12, 10), (24, 2), (31, 4)].map(|(n, k)| spec(DE_BRUIJN, n, k, 0));
    for workload in subsets.into_iter().chain(strings).map(Workload::new) {
        let single_rank = workload.time_rank(report, "batch");
        let rank = time_item(report, "batch", &workload, Call::Rank, 1, 1);
        let single_unrank = workload.time_unrank(report, "batch");
        let unrank = time_item(report, "batch", &workload, Call::Unrank, 1, 1);
        let cells =
            [duration(rank), ratio(single_rank, rank), duration(unrank), ratio(single_unrank, unrank)];
        report.row(&workload.name, &cells);
    }

    report.table("A batch on 2 threads, against 1 thread", &["cycle", "rank", "unrank"]);
    // A tenth of a second each at least, since a virtual machine takes milliseconds to wake a core.
    for (spec, copies) in [(spec(SUBSET, 52, 5, 0), 1024), (spec(MIN_WEIGHT, 16, 4, 40), 16)] {
        let workload = Workload::new(spec);
        let cells = [Call::Rank, Call::Unrank].map(|call| {
            let [one, two] =
                [1, 2].map(|threads| time_item(report, "threads", &workload, call, copies, threads));
            ratio(one, two)
        });
        report.row(&workload.name, &cells);
    }
}

/// Seconds for one item, in a batch of so many `copies` of the inputs.
fn time_item(
    report: &mut Report,
    group: &str,
    workload: &Workload,
    call: Call,
    copies: usize,
    threads: u32,
) -> Option<f64> {
    let seconds = report.time(&format!("{group}/{}/{call:?} batch on {threads}", workload.name), || {
        let inputs = workload.inputs();
        let (mut ranks, mut objects) = (inputs.ranks.repeat(copies), inputs.objects.repeat(copies));
        move || {
            let (count, ranks, objects) = (ranks.len(), ranks.as_mut_ptr(), objects.as_mut_ptr());
            let status = match call {
                Call::Rank => unsafe { ucycle_rank_batch(workload.handle, objects, count, ranks, threads) },
                Call::Unrank => unsafe {
                    ucycle_unrank_batch(workload.handle, ranks, count, objects, threads)
                },
            };
            assert_eq!(status, OK);
        }
    })?;
    Some(seconds / (copies * workload.inputs().count) as f64)
}
