//! Unusual ways to call the library, beside usual ones that should cost about the same.

use std::hint::black_box;
use std::sync::Barrier;
use std::thread;

use ucycle::{BigUint, Cycle, ListSpec, Spec};

use crate::report::{Report, Work, duration, ratio};

pub fn run(report: &mut Report) {
    report.table("Unusual calls", &["call", "time", "beside", "ratio"]);
    let mut row = |label: &str, beside: &str, calls: usize, make_work: &dyn Fn() -> [Work<'static>; 2]| {
        let Some(times) = report.time_by_turns(&format!("edges/{label}"), make_work) else { return };
        let [unusual, usual] = times.map(|seconds| Some(seconds / calls as f64));
        report.row(label, &[duration(unusual), Some(beside.into()), ratio(unusual, usual)]);
    };
    for rank in [1u32, 1000] {
        let label = format!("unrank of rank {rank} in subset (1000, 500)");
        row(&label, "a rank in the middle", 1, &|| [unrank(Some(rank.into())), unrank(None)]);
    }
    for symbols in [1, 16] {
        let label = format!("a read of {symbols} from 2,000-bit necklaces with 500 ones");
        row(&label, "with 501", CALLS, &|| [500, 501].map(|ones| read(ones, symbols)));
    }
    row("a conversion after 256 threads have ended", "a new handle", CALLS, &|| [256, 0].map(convert));
}

/// How many quick calls make a turn.
const CALLS: usize = 10_000;

fn unrank(rank: Option<BigUint>) -> Work<'static> {
    let cycle = Cycle::new(Spec::subset(1000, 500)).unwrap();
    let rank = rank.unwrap_or(cycle.length() / 2u32);
    Box::new(move || cycle.unrank_big(&rank, &mut [0; 500]).unwrap())
}

fn read(ones: u64, symbols: usize) -> Work<'static> {
    let list = Cycle::new(ListSpec::necklace(2000, 2).from_zero().exactly(ones).into()).unwrap();
    let mut cursor = list.cursor(&1u32.into()).unwrap();
    let mut out = vec![0; symbols];
    Box::new(move || (0..CALLS).for_each(|_| cursor.read_u8(black_box(&mut out)).unwrap()))
}

fn convert(threads: usize) -> Work<'static> {
    let cycle = Cycle::new(Spec::subset(52, 5)).unwrap();
    let convert_one = |cycle: &Cycle| cycle.to_window(black_box(&[2, 4, 5, 30, 41]), &mut [0; 5]).unwrap();
    // The threads must be alive together, or each would inherit the slot of the one before it.
    let all_have_called = Barrier::new(threads);
    thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                convert_one(&cycle);
                all_have_called.wait();
            });
        }
    });
    Box::new(move || (0..CALLS).for_each(|_| convert_one(&cycle)))
}
