//! This build beside the commits that `UCYCLE_RELEASES` names. Each call is judged against its fastest release, so that
//! small losses cannot add up unseen.
//!
//! Every build is loaded as a shared library, this one too, and they all take turns on the same inputs.

mod build;
mod calls;

use std::cell::OnceCell;
use std::time::Duration;
use std::{env, iter};

use crate::c_api::*;
use crate::report::{Report, duration, median_turn, time_calls};
use crate::sweeps::list;
use crate::workload::Workload;
use crate::{
    against_paper, batches, beyond, cliffs, generation, middle, permutations, relatives, sets, shorthand,
    sparse,
};
use build::{Build, Opened};
use calls::Call;

/// The most that any call may take, as a multiple of its time in its fastest release, and the same for the geometric mean.
const MAX_RATIO: f64 = 1.2;
const MAX_MEAN: f64 = 1.03;
/// A turn lasts about this long, unless one call takes longer.
const TURN: Duration = Duration::from_millis(1);
/// A release that takes this many times as long as another at a glance is not timed. Some would take minutes.
const HOPELESS: f64 = 8.0;
const TIME_FOR_INPUTS: Duration = Duration::from_millis(200);

/// One call on one cycle, beside the release that is fastest at it.
struct Row {
    label: String,
    release: String,
    /// The seconds for one item or read, in this build and in that release.
    seconds: [f64; 2],
}

impl Row {
    fn ratio(&self) -> f64 {
        self.seconds[0] / self.seconds[1]
    }
}

pub fn run(report: &mut Report) {
    let Ok(commits) = env::var("UCYCLE_RELEASES") else { return };
    let mut builds = vec![Build::of_working_tree()];
    builds.extend(commits.split_whitespace().map(Build::of_commit));

    let decoding = compare_all(report, &builds, decoded_specs(), Call::decoding);
    let read_specs = generation::specs().chain(sparse::specs()).chain(shorthand::generated_specs()).chain([
        spec(SUBSET, 100, 10, 0),
        spec(DE_BRUIJN, 12, 10, 0),
        spec(PERMUTATION, 12, 0, 0),
    ]);
    let reading = compare_all(report, &builds, read_specs, Call::reading);
    let groups = [("Single and batch calls", decoding), ("Cursors", reading)];

    for (title, rows) in &groups {
        let columns = ["call", "this build", "fastest release", "its time", "ratio"];
        report.table(&format!("{title}, beside the fastest release"), &columns);
        for row in rows {
            let [ours, theirs] = row.seconds.map(Some).map(duration);
            let verdict = if row.ratio() > MAX_RATIO { ", too slow" } else { "" };
            let ratio = format!("{:.2}×{verdict}", row.ratio());
            report.row(&row.label, &[ours, Some(row.release.clone()), theirs, Some(ratio)]);
        }
    }
    report.table("Summary of the releases", &["calls", "rows", "too slow", "geometric mean", "worst row"]);
    let all: Vec<_> = groups.iter().flat_map(|(_, rows)| rows).collect();
    let summaries = groups.iter().map(|(title, rows)| (*title, rows.iter().collect())).chain([("All", all)]);
    for (title, rows) in summaries {
        let Some(worst) = rows.iter().max_by(|a, b| a.ratio().total_cmp(&b.ratio())) else { continue };
        let mean = rows.iter().map(|row| row.ratio().ln()).sum::<f64>() / rows.len() as f64;
        let cells = [
            rows.len().to_string(),
            rows.iter().filter(|row| row.ratio() > MAX_RATIO).count().to_string(),
            format!(
                "{:.2}×{}",
                mean.exp(),
                if title == "All" && mean.exp() > MAX_MEAN { ", too slow" } else { "" }
            ),
            format!("{:.2}×, {}", worst.ratio(), worst.label),
        ];
        report.row(title, &cells.map(Some));
    }
}

/// Every cycle and list whose ranks another benchmark times, and a few more.
fn decoded_specs() -> impl Iterator<Item = Spec> {
    let small = [spec(MULTISET, 13, 5, 0), spec(MULTISET_FREQUENCY, 6, 10, 0), spec(DE_BRUIJN, 5, 26, 0)];
    let two_limbs = [spec(DE_BRUIJN, 15, 26, 0), spec(DE_BRUIJN, 33, 4, 0), spec(NECKLACE, 70, 2, 0)];
    // These have too many elements to choose from for the unrolled closed form.
    let large_digits = [(50_000, 3), (20_000, 4), (10_000, 5), (3000, 6), (1500, 7), (100_000, 7)];
    sets::specs()
        .chain(small)
        .chain(two_limbs)
        .chain([list(NECKLACE, 24, 4, AT_MOST, 2)])
        .chain(large_digits.map(|(n, k)| spec(SUBSET, n, k, 0)))
        .chain(against_paper::SPECS)
        .chain(batches::specs())
        .chain(middle::SPECS)
        .chain(beyond::SPECS)
        .chain(relatives::PAIRS.into_iter().flat_map(<[Spec; 2]>::from))
        .chain(cliffs::known_pairs().into_iter().flatten())
        .chain(permutations::specs())
        .chain(shorthand::decoded_specs())
}

fn compare_all(
    report: &mut Report,
    builds: &[Build],
    specs: impl Iterator<Item = Spec>,
    calls: fn(&Workload) -> Vec<Call>,
) -> Vec<Row> {
    let mut seen = Vec::new();
    let mut rows = Vec::new();
    for spec in specs {
        if seen.contains(&spec) {
            continue;
        }
        seen.push(spec);
        let mut workload = Workload::new(spec);
        workload.time_for_inputs = TIME_FOR_INPUTS;
        for call in calls(&workload) {
            let mut time = |suffix| compare(report, builds, &workload, call, suffix);
            // A shared machine can slow any one timing.
            rows.extend(
                time("")
                    .map(|row| if row.ratio() > MAX_RATIO { time(", again").unwrap_or(row) } else { row }),
            );
        }
    }
    rows
}

/// Returns None if the call was not selected, or no release has this kind of cycle.
fn compare(
    report: &mut Report,
    builds: &[Build],
    workload: &Workload,
    call: Call,
    suffix: &str,
) -> Option<Row> {
    let label = format!("{}: {}", workload.name, call.name());
    let cycles = OnceCell::new();
    let mut names = Vec::new();
    let mut items = 0;
    let turns = report.take_turns(&format!("releases/{label}{suffix}"), || {
        let open = || builds.iter().filter_map(|build| build.open(&workload.spec)).collect::<Vec<_>>();
        let inputs = call.inputs(workload);
        let (rivals, seconds) = rivals(cycles.get_or_init(open), workload, call);
        items = ((TURN.as_secs_f64() / seconds) as usize).clamp(1, inputs);
        names = rivals.iter().map(|cycle| cycle.build.name.clone()).collect();
        let ranges = (0..inputs / items).map(move |turn| turn * items..(turn + 1) * items).cycle();
        let work = |cycle| {
            let mut calls = call.on(cycle, workload);
            let mut ranges = ranges.clone();
            move || calls(ranges.next().expect("they never end"))
        };
        rivals.into_iter().map(work).collect::<Vec<_>>()
    })?;
    let rows = names.into_iter().enumerate().skip(1).map(|(index, release)| Row {
        label: label.clone(),
        release,
        seconds: median_turn(&turns, 0, index).map(|seconds| seconds / items as f64),
    });
    rows.max_by(|a, b| a.ratio().total_cmp(&b.ratio()))
}

/// Returns the first of the `cycles`, which is this build's, and those that may be the fastest of the others. It also
/// returns about how many seconds this build takes for an item.
fn rivals<'a>(cycles: &'a [Opened], workload: &Workload, call: Call) -> (Vec<&'a Opened<'a>>, f64) {
    let seconds: Vec<_> = cycles.iter().map(|cycle| glance(cycle, workload, call)).collect();
    let fastest = seconds[1..].iter().copied().fold(f64::INFINITY, f64::min);
    let releases = (1..cycles.len()).filter(|&index| seconds[index] <= HOPELESS * fastest);
    (iter::once(0).chain(releases).map(|index| &cycles[index]).collect(), seconds[0])
}

/// Returns about how many seconds an item takes.
fn glance(cycle: &Opened, workload: &Workload, call: Call) -> f64 {
    let mut calls = call.on(cycle, workload);
    // The first call allocates the scratch.
    calls(0..1);
    let mut items = 1;
    loop {
        let elapsed = time_calls(&mut || calls(0..items), 1).min(time_calls(&mut || calls(0..items), 1));
        if elapsed >= TURN || 2 * items > call.inputs(workload) {
            return elapsed.as_secs_f64() / items as f64;
        }
        items *= 2;
    }
}
