//! Listing sparse necklaces, beside a loop that is written for a fixed number of ones, and beside their mirrors.

use std::ffi::c_int;
use std::hint::black_box;
use std::sync::LazyLock;

use crate::c_api::*;
use crate::generation::{PIECE, cursor, word_cursor};
use crate::native::Library;
use crate::report::{Report, Work, duration, ratio};
use crate::workload::Workload;

/// Each turn lists this many symbols from the start of the list, or else the whole list.
const SYMBOLS: usize = 1 << 26;

static PLAIN_LOOP: LazyLock<Library> = LazyLock::new(|| {
    Library::build("fixed_weight", "benches/ratios/fixed_weight.c", &[], &["list_fixed_weight"])
});

/// The lengths of binary necklaces, and their numbers of ones.
const FIXED_WEIGHTS: [(u32, u32); 6] = [(26, 13), (28, 14), (40, 10), (64, 6), (100, 5), (1000, 4)];

fn with_ones((n, ones): (u32, u32)) -> Spec {
    exactly(NECKLACE, n, 2, (n + ones).into())
}

/// The mirrors of some sparse lists, each followed by the list itself.
fn mirrors() -> [[Spec; 2]; 3] {
    let lists = [(NECKLACE, 100, 2, 5, false), (LYNDON, 360, 2, 4, false), (LYNDON, 120, 4, 7, true)];
    lists.map(|(kind, n, k, weight, is_exact)| {
        let [light, heavy] = [n + weight, n * k - weight].map(|weight| exactly(kind, n, k, weight.into()));
        let specs = [(heavy, AT_LEAST), (light, AT_MOST)];
        specs.map(|(spec, flags)| if is_exact { spec } else { Spec { flags, ..spec } })
    })
}

pub fn specs() -> impl Iterator<Item = Spec> {
    FIXED_WEIGHTS.into_iter().chain([(2000, 500)]).map(with_ones).chain(mirrors().into_iter().flatten())
}

pub fn run(report: &mut Report) {
    report
        .table("Listing with a fixed number of ones, by the object", &["list", "its loop", "ours", "ratio"]);
    for (n, ones) in FIXED_WEIGHTS {
        let workload = Workload::new(with_ones((n, ones)));
        let length = ucycle::ListSpec::necklace(n, 2).from_zero().exactly(ones.into()).length().unwrap();
        let count = usize::try_from(length).unwrap().min(SYMBOLS / n as usize);
        let times = report.time_by_turns(&format!("sparse/{}", workload.name), || -> [Work; 2] {
            let workload = &workload;
            let pieces = (count * n as usize).div_ceil(PIECE);
            let from_the_start = move || {
                let mut read = cursor(workload);
                (0..pieces).for_each(|_| read());
            };
            [Box::new(plain_loop(workload, ones, count)), Box::new(from_the_start)]
        });
        let [theirs, ours] = [0, 1].map(|side| Some(times?[side] / count as f64));
        let label = format!("{n} bits with {ones} ones");
        report.row(&label, &[duration(theirs), duration(ours), ratio(ours, theirs)]);
    }

    report.table("Listing sparse lists as words, by the object", &["list", "its mirror", "itself", "ratio"]);
    for pair in mirrors() {
        let pair = pair.map(Workload::new);
        let times =
            report.time_by_turns(&format!("sparse/{}", pair[1].name), || pair.each_ref().map(word_cursor));
        let [mirror, itself] =
            [0, 1].map(|side| Some(times?[side] / PIECE as f64 * pair[1].object_len as f64));
        report.row(&pair[1].name, &[duration(mirror), duration(itself), ratio(itself, mirror)]);
    }
}

/// Lists the first `count` necklaces on each call, and checks the last of them against an unrank.
fn plain_loop(workload: &Workload, ones: u32, count: usize) -> impl FnMut() + use<> {
    type List = unsafe extern "C" fn(c_int, c_int, usize, *mut u8) -> usize;
    let list: List = unsafe { PLAIN_LOOP.function("list_fixed_weight") };
    let n = workload.object_len;
    let mut last = vec![0; n];
    workload.unrank(&[count as u64], &mut last);
    let mut out = vec![0; PIECE];
    move || {
        let start = unsafe { list(n as c_int, ones as c_int, count, black_box(out.as_mut_ptr())) };
        assert!(out[start..][..n].iter().map(|&bit| u32::from(bit) + 1).eq(last.iter().copied()));
    }
}
