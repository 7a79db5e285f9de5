//! Generating symbols, beside a plain loop.

use std::ffi::c_int;
use std::hint::black_box;
use std::sync::LazyLock;

use crate::c_api::*;
use crate::native::Library;
use crate::report::{Report, Work, duration, ratio};
use crate::workload::Workload;

/// Symbols for one call, which stay in cache.
pub const PIECE: usize = 1 << 16;

static PLAIN_LOOPS: LazyLock<Library> =
    LazyLock::new(|| Library::build("fkm", "benches/ratios/fkm.c", &[], &["fkm_read", "fkm_list"]));

const LISTS: [(u32, u32, u32); 6] = [
    (NECKLACE, 32, 2),
    (NECKLACE, 31, 4),
    (NECKLACE, 12, 10),
    (LYNDON, 21, 4),
    (LYNDON, 8, 26),
    (NECKLACE, 100, 3),
];

/// Each cycle, with the n and k of the plain loop that it is compared with.
const CYCLES: [(Spec, (c_int, c_int)); 11] = [
    (spec(DE_BRUIJN, 28, 2, 0), (28, 2)),
    (spec(DE_BRUIJN, 14, 4, 0), (14, 4)),
    (spec(DE_BRUIJN, 8, 26, 0), (8, 26)),
    // The plain loop has no bound, so these meet it on strings of the same length and alphabet.
    (spec(MIN_WEIGHT, 28, 2, 42), (28, 2)),
    (spec(MIN_WEIGHT, 14, 4, 35), (14, 4)),
    (spec(SUBSET, 52, 5, 0), (5, 48)),
    (spec(SUBSET, 1000, 997, 0), (997, 4)),
    (spec(SUBSET, 110, 100, 0), (100, 11)),
    (spec(DE_BRUIJN, 100, 2, 0), (100, 2)),
    (spec(DE_BRUIJN, 1000, 2, 0), (1000, 2)),
    (spec(MIN_WEIGHT, 1000, 2, 1995), (1000, 2)),
];

pub fn specs() -> impl Iterator<Item = Spec> {
    CYCLES.map(|(spec, _)| spec).into_iter().chain(LISTS.map(|(kind, n, k)| spec(kind, n, k, 0)))
}

pub fn run(report: &mut Report) {
    cycles(report);
    lists(report);
}

fn lists(report: &mut Report) {
    report.table(
        "Listing, by the object",
        &["list", "plain loop", "as bytes", "against it", "as words", "against it"],
    );
    for (kind, n, k) in LISTS {
        let workload = Workload::new(spec(kind, n, k, 0));
        let [bytes, words] = ["bytes", "words"].map(|width| {
            let times = report.time_by_turns(&format!("listing/{}/{width}", workload.name), || {
                let ours: Work = if width == "bytes" {
                    Box::new(cursor(&workload))
                } else {
                    Box::new(word_cursor(&workload))
                };
                [Box::new(plain_listing(n as c_int, k as c_int, kind == LYNDON)), ours]
            });
            [0, 1].map(|side| Some(times?[side] / PIECE as f64 * f64::from(n)))
        });
        let cells = [
            duration(bytes[0]),
            duration(bytes[1]),
            ratio(bytes[1], bytes[0]),
            duration(words[1]),
            ratio(words[1], words[0]),
        ];
        report.row(&workload.name, &cells);
    }
}

fn cycles(report: &mut Report) {
    report.table(
        "Generating bytes, by the symbol",
        &["cycle", "plain loop on", "its time", "our time", "ratio"],
    );
    for (spec, (n, k)) in CYCLES {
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
    let read: Read = unsafe { PLAIN_LOOPS.function("fkm_read") };
    let mut necklace = vec![k as u8 - 1; n as usize + 1];
    let mut out = vec![0; PIECE + n as usize];
    move || assert!(unsafe { read(n, k, necklace.as_mut_ptr(), black_box(out.as_mut_ptr()), PIECE) } >= PIECE)
}

fn plain_listing(n: c_int, k: c_int, is_lyndon: bool) -> impl FnMut() {
    type List = unsafe extern "C" fn(c_int, c_int, c_int, *mut u8, *mut u8, usize) -> usize;
    let list: List = unsafe { PLAIN_LOOPS.function("fkm_list") };
    let mut necklace = vec![k as u8 - 1; n as usize + 1];
    let mut out = vec![0; PIECE + n as usize];
    move || {
        assert!(
            unsafe {
                list(n, k, is_lyndon.into(), necklace.as_mut_ptr(), black_box(out.as_mut_ptr()), PIECE)
            } >= PIECE
        )
    }
}

/// Reads the next piece on each call, as bytes.
pub fn cursor(workload: &Workload) -> impl FnMut() + use<> {
    reader(workload, ucycle_cursor_read_u8)
}

pub fn word_cursor(workload: &Workload) -> impl FnMut() + use<> {
    reader(workload, ucycle_cursor_read)
}

fn reader<T: Copy + Default>(
    workload: &Workload,
    read: unsafe extern "C" fn(Handle, *mut T, usize) -> c_int,
) -> impl FnMut() + use<T> {
    struct Cursor(Handle);
    impl Drop for Cursor {
        fn drop(&mut self) {
            unsafe { ucycle_cursor_free(self.0) }
        }
    }
    let mut cursor = Cursor(std::ptr::null_mut());
    let mut out = vec![T::default(); PIECE];
    assert_eq!(unsafe { ucycle_cursor_new(workload.handle, &1, 1, &mut cursor.0) }, OK);
    move || {
        let Cursor(cursor) = &cursor;
        assert_eq!(unsafe { read(*cursor, black_box(out.as_mut_ptr()), PIECE) }, OK);
    }
}
