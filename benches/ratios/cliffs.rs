//! Each cost beside that of a neighbouring size or a mirror, which should be much the same.

use std::collections::HashMap;
use std::time::Duration;

use crate::batches::{Batch, Call};
use crate::c_api::*;
use crate::generation;
use crate::report::{Report, duration, median_seconds, ratio};
use crate::sweeps::{self, bounded, list};
use crate::workload::Workload;

/// A cost of more than so many times its neighbour's is a cliff.
const CLIFF: f64 = 3.0;
const CALLS: [&str; 6] = ["new handle", "rank", "unrank", "batch rank", "batch unrank", "generate"];

/// The seconds for each of [`CALLS`] that applies. Those of a batch are for an item, and of generating for a symbol.
type Costs = [Option<f64>; CALLS.len()];

/// How long to spend on each cost.
#[derive(Clone, Copy)]
struct Effort {
    samples: usize,
    time_for_inputs: Duration,
}

const GLANCE: Effort = Effort { samples: 3, time_for_inputs: Duration::from_millis(2) };
const CLOSE_LOOK: Effort = Effort { samples: 15, time_for_inputs: Duration::from_millis(10) };

pub fn run(report: &mut Report) {
    if report.is_selected("neighbours/") {
        compare_known_pairs(report);
    }
    // The sweep takes as long as all the other benchmarks together.
    if report.is_asked_for("cliffs/") {
        sweep(report);
    }
}

/// Sizes at which a different way to count has to keep up.
fn compare_known_pairs(report: &mut Report) {
    let plain = |kind, n, k| spec(kind, n, k, 0);
    let exactly = AT_LEAST | AT_MOST;
    let pairs = [
        [list(NECKLACE, 100, 2, AT_MOST, 5), list(NECKLACE, 100, 2, AT_LEAST, 95)],
        [list(NECKLACE, 1000, 2, AT_MOST, 5), list(NECKLACE, 1000, 2, AT_LEAST, 995)],
        [list(NECKLACE, 40, 3, exactly, 6), list(NECKLACE, 40, 3, exactly, 74)],
        [bounded(MIN_WEIGHT, 64, 2, 4), plain(DE_BRUIJN, 64, 2)],
        [bounded(MIN_WEIGHT, 1000, 2, 5), plain(DE_BRUIJN, 1000, 2)],
        [plain(DE_BRUIJN, 8, 256), plain(DE_BRUIJN, 8, 255)],
        [plain(DE_BRUIJN, 32, 4), plain(DE_BRUIJN, 31, 4)],
        [plain(NECKLACE, 31, 4), plain(DE_BRUIJN, 31, 4)],
        [plain(LYNDON, 21, 4), plain(DE_BRUIJN, 21, 4)],
    ];
    report.table("Cost against a neighbour", &[&["kind", "neighbour"], &CALLS[1..]].concat());
    for pair in pairs {
        let [(name, costs), (other_name, other_costs)] = measure_by_turns(pair);
        let ratios = (1..CALLS.len()).map(|call| ratio(costs[call], other_costs[call]));
        report.row(&name, &[Some(other_name)].into_iter().chain(ratios).collect::<Vec<_>>());
    }
}

fn sweep(report: &mut Report) {
    let lines = sweeps::lines();
    let neighbours = lines.iter().flat_map(|line| line.windows(2)).map(|pair| [pair[0], pair[1]]);
    let pairs: Vec<_> = neighbours.chain(sweeps::mirrors()).collect();
    let title = format!("Cliffs among {} pairs of neighbours and mirrors", pairs.len());
    report.table(&title, &["call", "dearer", "cheaper", "its time", "ratio"]);

    let mut glances = HashMap::new();
    for pair in pairs {
        let glanced = pair.map(|spec| {
            let key = (spec.kind, spec.n, spec.k, spec.weight, spec.flags);
            *glances.entry(key).or_insert_with(|| measure(spec, GLANCE).1)
        });
        if cliffs(glanced).next().is_none() {
            continue;
        }
        // A glance is noisy, so only what survives a close look is printed.
        let sides = measure_by_turns(pair);
        for (call, dearer) in cliffs([sides[0].1, sides[1].1]) {
            let (name, costs) = &sides[dearer];
            let (other_name, other_costs) = &sides[1 - dearer];
            let names = [name, other_name].map(|name| Some(name.clone()));
            let figures = [duration(other_costs[call]), ratio(costs[call], other_costs[call])];
            report.row(CALLS[call], &[names, figures].concat());
        }
    }
}

/// Each call that has a cliff between two sizes, and which of the two is dearer.
fn cliffs(costs: [Costs; 2]) -> impl Iterator<Item = (usize, usize)> {
    (0..CALLS.len()).filter_map(move |call| {
        let ratio = costs[1][call]? / costs[0][call]?;
        (ratio.max(1.0 / ratio) > CLIFF).then_some((call, usize::from(ratio > 1.0)))
    })
}

/// The least costs over a few turns each, since a shared machine changes speed.
fn measure_by_turns(pair: [Spec; 2]) -> [(String, Costs); 2] {
    let mut sides = pair.map(|spec| measure(spec, CLOSE_LOOK));
    for (spec, (_, least)) in pair.into_iter().zip(&mut sides) {
        for (least, cost) in least.iter_mut().zip(measure(spec, CLOSE_LOOK).1) {
            *least = least.zip(cost).map(|(least, cost)| least.min(cost));
        }
    }
    sides
}

fn measure(spec: Spec, effort: Effort) -> (String, Costs) {
    let mut workload = Workload::new(spec);
    workload.time_for_inputs = effort.time_for_inputs;
    let inputs = workload.inputs();
    let time_each = |items: usize, mut work: &mut dyn FnMut()| {
        median_seconds(&mut work, effort.samples, Duration::from_micros(200)) / items as f64
    };
    let objects = || inputs.objects.chunks_exact(workload.object_len);
    let ranks = || inputs.ranks.chunks_exact(workload.limbs);
    let mut rank = vec![0; workload.limbs];
    let mut object = vec![0; workload.object_len];

    let first = objects().next().expect("there are inputs");
    let new = time_each(1, &mut || Workload::new(spec).rank(first, &mut rank));
    let ranking =
        time_each(inputs.count, &mut || objects().for_each(|object| workload.rank(object, &mut rank)));
    let unranking =
        time_each(inputs.count, &mut || ranks().for_each(|rank| workload.unrank(rank, &mut object)));
    let [batch_ranking, batch_unranking] = [Call::Rank, Call::Unrank].map(|call| {
        let batch = workload.has_narrow_inputs().then(|| Batch::new(&workload, call, 1))?;
        Some(time_each(inputs.count, &mut || batch.at_once(1)))
    });
    let generating = workload.has_byte_symbols().then(|| {
        let len = (1 << 16) / workload.object_len * workload.object_len;
        time_each(len, &mut generation::cursor(&workload, len))
    });
    let costs = [Some(new), Some(ranking), Some(unranking), batch_ranking, batch_unranking, generating];
    (workload.name.clone(), costs)
}
