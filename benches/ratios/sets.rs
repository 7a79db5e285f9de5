//! Ranking sorted and shuffled sets, beside each other and beside a routine that is written for one size.

use std::ffi::c_int;
use std::hint::black_box;

use crate::c_api::*;
use crate::native::Library;
use crate::report::{Report, Work, duration, ratio};
use crate::workload::Workload;

/// The sizes that the routine can do, and then larger ones.
const SMALL: [(u32, u32); 6] = [(200, 3), (5000, 3), (1000, 4), (52, 5), (49, 6), (52, 7)];
const LARGER: [(u32, u32); 4] = [(40, 8), (100, 10), (52, 13), (32, 16)];

pub fn specs() -> impl Iterator<Item = Spec> {
    SMALL.into_iter().chain(LARGER).map(|(n, k)| spec(SUBSET, n, k, 0))
}

pub fn run(report: &mut Report) {
    report.table(
        "Beside a routine for one size",
        &["cycle", "the routine", "sorted", "ratio", "shuffled", "ratio"],
    );
    for workload in specs().take(SMALL.len()).map(Workload::new) {
        let [sorted, shuffled] = ["sorted", "shuffled"].map(|order| {
            let times = report.time_by_turns(&format!("sets/{}/{order}", workload.name), || {
                let inputs = workload.inputs();
                let sets = if order == "sorted" { &inputs.objects } else { &inputs.dealt };
                [ours(&workload, sets), routine(&workload, sets, order)]
            });
            [0, 1].map(|side| Some(times?[side] / workload.inputs().count as f64))
        });
        let cells = [sorted, shuffled].map(|[ours, routine]| [duration(ours), ratio(ours, routine)]);
        report.row(&workload.name, &[&[duration(shuffled[1])], cells.as_flattened()].concat());
    }

    report.table("Larger sets", &["cycle", "sorted", "shuffled", "ratio"]);
    for workload in specs().skip(SMALL.len()).map(Workload::new) {
        let times = report.time_by_turns(&format!("sets/{}", workload.name), || {
            [&workload.inputs().objects, &workload.inputs().dealt].map(|sets| ours(&workload, sets))
        });
        let [sorted, shuffled] = [0, 1].map(|side| Some(times?[side] / workload.inputs().count as f64));
        report.row(&workload.name, &[duration(sorted), duration(shuffled), ratio(shuffled, sorted)]);
    }
}

fn ours<'a>(workload: &'a Workload, sets: &'a [u32]) -> Work<'a> {
    Box::new(move || {
        for set in sets.chunks_exact(workload.object_len) {
            workload.rank(set, black_box(&mut [0]));
        }
    })
}

/// The same work by the baseline, whose answers are checked first.
fn routine<'a>(workload: &'a Workload, sets: &'a [u32], order: &str) -> Work<'a> {
    type Rank = unsafe extern "C" fn(*const u32, usize, &mut u64) -> c_int;
    let Spec { n, k, .. } = workload.spec;
    let library = Library::build(
        &format!("{order}_{k}_of_{n}"),
        "benches/ratios/one_size.c",
        &[&format!("-DN={n}"), &format!("-DK={k}")],
        &["one_size_prepare", "one_size_rank"],
    );
    unsafe { library.function::<unsafe extern "C" fn()>("one_size_prepare")() };
    let function: Rank = unsafe { library.function("one_size_rank") };
    let rank_of = move |set: &[u32]| {
        let mut rank = 0;
        assert_eq!(unsafe { function(set.as_ptr(), set.len(), &mut rank) }, OK);
        rank
    };
    let sets = sets.chunks_exact(workload.object_len);
    assert!(sets.clone().map(rank_of).eq(workload.inputs().ranks.iter().copied()));
    Box::new(move || sets.clone().for_each(|set| _ = rank_of(set)))
}
