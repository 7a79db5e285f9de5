//! Generation and batches.

use std::ffi::c_int;
use std::hint::black_box;

use crate::c_api::*;
use crate::native::Library;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

/// Symbols for one call, which stay in cache.
const PIECE: usize = 1 << 16;

pub fn run(report: &mut Report) {
    generation(report);
    batches(report);
}

fn generation(report: &mut Report) {
    report.table(
        "Generating bytes, by the symbol",
        &["cycle", "plain loop on", "its time", "our time", "ratio"],
    );
    let cycles = [
        (spec(DE_BRUIJN, 28, 2, 0), (28, 2)),
        (spec(DE_BRUIJN, 14, 4, 0), (14, 4)),
        (spec(DE_BRUIJN, 8, 26, 0), (8, 26)),
        // The plain loop has no bound, so these meet it on strings of the same length and alphabet.
        (spec(MIN_WEIGHT, 28, 2, 42), (28, 2)),
        (spec(MIN_WEIGHT, 14, 4, 35), (14, 4)),
        (spec(SUBSET, 52, 5, 0), (5, 48)),
        (spec(SUBSET, 1000, 997, 0), (997, 4)),
    ];
    for (spec, (n, k)) in cycles {
        let workload = Workload::new(spec);
        let theirs = report.time(&format!("generate/{}/plain loop", workload.name), || plain_loop(n, k));
        let ours = report.time(&format!("generate/{}/cursor", workload.name), || cursor(&workload));
        let [theirs, ours] = [theirs, ours].map(|seconds| Some(seconds? / PIECE as f64));
        let cells =
            [theirs.map(|_| format!("({n}, {k})")), duration(theirs), duration(ours), ratio(theirs, ours)];
        report.row(&workload.name, &cells);
    }
}

fn plain_loop(n: c_int, k: c_int) -> impl FnMut() {
    type Read = unsafe extern "C" fn(c_int, c_int, *mut u8, *mut u8, usize) -> usize;
    let read: Read = unsafe { Library::build("fkm", "benches/ratios/fkm.c", &[]).function(c"fkm_read") };
    let (mut necklace, mut out) = (vec![k as u8 - 1; n as usize + 1], vec![0; PIECE + n as usize]);
    move || assert!(unsafe { read(n, k, necklace.as_mut_ptr(), black_box(out.as_mut_ptr()), PIECE) } >= PIECE)
}

fn cursor(workload: &Workload) -> impl FnMut() + use<> {
    struct Cursor(Handle);
    impl Drop for Cursor {
        fn drop(&mut self) {
            unsafe { ucycle_cursor_free(self.0) }
        }
    }
    let (mut cursor, mut out) = (Cursor(std::ptr::null_mut()), vec![0; PIECE]);
    assert_eq!(unsafe { ucycle_cursor_new(workload.handle, &1, 1, &mut cursor.0) }, OK);
    move || {
        let Cursor(cursor) = &cursor;
        assert_eq!(unsafe { ucycle_cursor_read_u8(*cursor, black_box(out.as_mut_ptr()), PIECE) }, OK);
    }
}

fn batches(report: &mut Report) {
    report.table("A batch on 2 threads, against 1 thread", &["cycle", "objects", "rank", "unrank"]);
    // A tenth of a second each at least, since a virtual machine takes milliseconds to wake a core.
    let batches =
        [(spec(SUBSET, 52, 5, 0), 21), (spec(MIN_WEIGHT, 16, 4, 40), 18), (spec(DE_BRUIJN, 8, 26, 0), 22)];
    for (spec, exponent) in batches {
        let workload = &Workload::new(spec);
        let [rank, unrank] = ["rank", "unrank"].map(|operation| {
            let [one, two] = [1, 2].map(|threads| {
                report.time(&format!("batch/{}/{operation} on {threads}", workload.name), || {
                    let inputs = workload.inputs();
                    let copies = (1 << exponent) / inputs.count;
                    let (mut ranks, mut objects) =
                        (inputs.ranks.repeat(copies), inputs.objects.repeat(copies));
                    move || {
                        let (count, ranks, objects) = (ranks.len(), ranks.as_mut_ptr(), objects.as_mut_ptr());
                        let status = match operation {
                            "rank" => unsafe {
                                ucycle_rank_batch(workload.handle, objects, count, ranks, threads)
                            },
                            _ => unsafe {
                                ucycle_unrank_batch(workload.handle, ranks, count, objects, threads)
                            },
                        };
                        assert_eq!(status, OK);
                    }
                })
            });
            ratio(one, two)
        });
        report.row(&workload.name, &[rank.is_some().then(|| format!("2^{exponent}")), rank, unrank]);
    }
}
