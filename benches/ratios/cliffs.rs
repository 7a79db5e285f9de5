//! Each cost beside that of a neighbouring size or a mirror, which should be much the same.

use std::time::Duration;

use crate::c_api::*;
use crate::calls::Call;
use crate::report::{Report, duration, ratio, time_calls};
use crate::sweeps::{self, bounded, list};
use crate::workload::Workload;

/// A cost of more than this many times its neighbour's is a cliff.
const CLIFF: f64 = 3.0;
/// Few enough inputs that one turn takes about this long.
const TIME_FOR_INPUTS: Duration = Duration::from_millis(2);

pub fn run(report: &mut Report) {
    compare_known_pairs(report);
    // The sweep takes as long as all the other benchmarks together, so it must be asked for by name.
    if std::env::args().any(|argument| argument == "cliffs/") {
        sweep(report);
    }
}

/// Sizes at which a different counting method has to keep up.
pub fn known_pairs() -> [[Spec; 2]; 9] {
    let plain = |kind, n, k| spec(kind, n, k, 0);
    let exactly = AT_LEAST | AT_MOST;
    [
        [list(NECKLACE, 100, 2, AT_MOST, 5), list(NECKLACE, 100, 2, AT_LEAST, 95)],
        [list(NECKLACE, 1000, 2, AT_MOST, 5), list(NECKLACE, 1000, 2, AT_LEAST, 995)],
        [list(NECKLACE, 40, 3, exactly, 6), list(NECKLACE, 40, 3, exactly, 74)],
        [bounded(MIN_WEIGHT, 64, 2, 4), plain(DE_BRUIJN, 64, 2)],
        [bounded(MIN_WEIGHT, 1000, 2, 5), plain(DE_BRUIJN, 1000, 2)],
        [plain(DE_BRUIJN, 8, 256), plain(DE_BRUIJN, 8, 255)],
        [plain(DE_BRUIJN, 32, 4), plain(DE_BRUIJN, 31, 4)],
        [plain(NECKLACE, 31, 4), plain(DE_BRUIJN, 31, 4)],
        [plain(LYNDON, 21, 4), plain(DE_BRUIJN, 21, 4)],
    ]
}

fn compare_known_pairs(report: &mut Report) {
    let calls = &Call::ALL[1..];
    let columns: Vec<_> =
        ["kind", "neighbour"].into_iter().chain(calls.iter().map(|call| call.name())).collect();
    report.table("Cost against a neighbour", &columns);
    for pair in known_pairs().map(workloads) {
        let compare = |&call: &Call| {
            let [own, other] = time(report, "neighbours", &pair, call)?;
            ratio(Some(own), Some(other))
        };
        let mut cells: Vec<_> = calls.iter().map(compare).collect();
        cells.insert(0, cells.iter().any(Option::is_some).then(|| pair[1].name.clone()));
        report.row(&pair[0].name, &cells);
    }
}

fn sweep(report: &mut Report) {
    let lines = sweeps::lines();
    let neighbours = lines.iter().flat_map(|line| line.windows(2)).map(|pair| [pair[0], pair[1]]);
    let pairs: Vec<_> = neighbours.chain(sweeps::mirrors()).collect();
    let title = format!("Cliffs among {} pairs of neighbours and mirrors", pairs.len());
    report.table(&title, &["call", "slower", "faster", "its time", "ratio"]);

    for (index, pair) in pairs.into_iter().map(workloads).enumerate() {
        for call in Call::ALL.into_iter().filter(|call| pair.iter().all(|workload| call.applies_to(workload)))
        {
            // A glance is noisy, so it only chooses what is worth timing.
            if slower(pair.each_ref().map(|workload| glance(workload, call))).is_some()
                && let Some(times) = time(report, &format!("cliffs/{index}"), &pair, call)
                && let Some(side) = slower(times)
            {
                let names = [side, 1 - side].map(|side| Some(pair[side].name.clone()));
                let [high, low] = [side, 1 - side].map(|side| Some(times[side]));
                report.row(call.name(), &[names, [duration(low), ratio(high, low)]].concat());
            }
        }
    }
}

fn workloads(pair: [Spec; 2]) -> [Workload; 2] {
    let mut workloads = pair.map(Workload::new);
    for workload in &mut workloads {
        workload.time_for_inputs = TIME_FOR_INPUTS;
    }
    workloads
}

/// Which of two times is a cliff beside the other, if either is.
fn slower(times: [f64; 2]) -> Option<usize> {
    (0..2).find(|&side| times[side] > CLIFF * times[1 - side])
}

/// Seconds for an item on each side. None if the `call` does not apply to both, or was not selected.
fn time(report: &mut Report, group: &str, pair: &[Workload; 2], call: Call) -> Option<[f64; 2]> {
    pair.iter().all(|workload| call.applies_to(workload)).then_some(())?;
    let name = format!("{group}/{}/{}", pair[0].name, call.name());
    let times = report.time_by_turns(&name, || pair.each_ref().map(|workload| call.work(workload)))?;
    Some([0, 1].map(|side| times[side] / call.items(&pair[side]) as f64))
}

/// Roughly the seconds for an item: the better of two tries.
fn glance(workload: &Workload, call: Call) -> f64 {
    let mut work = call.work(workload);
    let best = time_calls(&mut work, 1).min(time_calls(&mut work, 1));
    best.as_secs_f64() / call.items(workload) as f64
}
