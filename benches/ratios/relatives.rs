//! Rings, lists and searches, beside the cycles that they are made from.

use std::hint::black_box;

use crate::c_api::*;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

const DISC: Spec = spec(RING, 0, 2, 3600);
pub const PAIRS: [(Spec, Spec); 12] = [
    (DISC, spec(DE_BRUIJN, 12, 2, 0)),
    (spec(RING, 0, 4, 1_000_000_000_000), spec(DE_BRUIJN, 20, 4, 0)),
    (spec(NECKLACE, 31, 2, 0), spec(DE_BRUIJN, 31, 2, 0)),
    (spec(LYNDON, 31, 2, 0), spec(DE_BRUIJN, 31, 2, 0)),
    (spec(NECKLACE, 60, 2, 0), spec(DE_BRUIJN, 60, 2, 0)),
    (spec(LYNDON, 60, 2, 0), spec(DE_BRUIJN, 60, 2, 0)),
    (spec(NECKLACE, 12, 10, 0), spec(DE_BRUIJN, 12, 10, 0)),
    (spec(LYNDON, 12, 10, 0), spec(DE_BRUIJN, 12, 10, 0)),
    (exactly(NECKLACE, 32, 2, 48), spec(MIN_WEIGHT, 32, 2, 48)),
    (exactly(NECKLACE, 60, 2, 90), spec(MIN_WEIGHT, 60, 2, 90)),
    (exactly(NECKLACE, 1000, 2, 1005), spec(SUBSET, 1000, 5, 0)),
    (exactly(NECKLACE, 1000, 2, 1995), spec(SUBSET, 1000, 995, 0)),
];

pub fn run(report: &mut Report) {
    report.table("Rings and lists", &["kind", "rank", "unrank", "beside", "rank", "unrank", "new handle"]);
    for (index, (spec, relative)) in PAIRS.into_iter().enumerate() {
        let group = format!("relatives/{index}");
        let pair = [spec, relative].map(Workload::new);
        let times = [Workload::time_rank, Workload::time_unrank, Workload::time_new]
            .map(|time| pair.each_ref().map(|workload| time(workload, report, &group)));
        let [rank, unrank, new] = times.map(|[own, relative]| ratio(own, relative));
        let beside = rank.is_some().then(|| pair[1].name.clone());
        report.row(&pair[0].name, &[duration(times[0][0]), duration(times[1][0]), beside, rank, unrank, new]);
    }

    report.table("A search of 3 windows for 1 error", &["cycle", "time", "in unranks"]);
    let disc = Workload::new(DISC);
    let search = report.time("relatives/search", || searcher(&disc));
    let unrank = disc.time_unrank(report, "relatives/search");
    report.row(&disc.name, &[duration(search), ratio(search, unrank)]);
}

/// Searches for the next of some readings that each have one wrong mark.
fn searcher(disc: &Workload) -> impl FnMut() {
    let ring = ucycle::Cycle::new(ucycle::Spec::ring(disc.spec.weight, 2)).unwrap();
    let damaged = |(index, &rank): (usize, &u64)| {
        let mut reading: Vec<u32> = ring.cursor(&rank.into()).unwrap().take(3 * disc.object_len).collect();
        reading[(index * 7 + rank as usize) % (3 * disc.object_len)] ^= 3;
        reading
    };
    let readings: Vec<_> = disc.inputs().ranks.iter().enumerate().map(damaged).collect();
    let mut turns = (0..readings.len()).cycle();
    move || {
        let reading = &readings[turns.next().unwrap()];
        let mut best = [0; 2];
        let mut found = 0;
        let symbols = reading.as_ptr();
        let count = reading.len();
        unsafe {
            ucycle_search(
                disc.handle,
                symbols,
                std::ptr::null(),
                count,
                1,
                black_box(&mut best),
                1,
                &mut found,
            )
        };
        assert_eq!(found, 1);
    }
}
