//! Shorthand subsets, beside plain code in C and beside the same subsets as differences.

use std::ffi::c_int;
use std::hint::black_box;
use std::sync::LazyLock;

use crate::c_api::*;
use crate::calls::Call;
use crate::generation::PIECE;
use crate::native::Library;
use crate::plain_code::Table;
use crate::report::{Report, Work};
use crate::workload::Workload;

static PLAIN: LazyLock<Library> = LazyLock::new(|| {
    let functions = ["plain_prepare", "plain_rank", "plain_unrank", "plain_rewind", "plain_read"];
    Library::build("shorthand", "benches/ratios/shorthand.c", &[], &functions)
});

const SMALL: [(u32, u32); 4] = [(52, 5), (61, 30), (16, 8), (64, 32)];
const LARGE: (u32, u32) = (1001, 500);
const GENERATED: [(u32, u32); 2] = [(31, 15), (32, 16)];

pub fn decoded_specs() -> impl Iterator<Item = Spec> {
    SMALL.into_iter().chain([LARGE]).map(|(n, k)| spec(SUBSET_SHORTHAND, n, k, 0))
}

pub fn generated_specs() -> impl Iterator<Item = Spec> {
    GENERATED.into_iter().map(|(n, k)| spec(SUBSET_SHORTHAND, n, k, 0))
}

pub fn run(report: &mut Report) {
    let mut table = Table::new(report, "Shorthand subsets", "shorthand", plain);
    let mut row = |(n, k), call: Call, differences: Option<&Workload>| {
        table.row(&Workload::new(spec(SUBSET_SHORTHAND, n, k, 0)), call, differences);
    };
    let differences = Workload::new(spec(SUBSET, LARGE.0, LARGE.1, 0));
    for call in [Call::Rank, Call::Unrank] {
        for size in SMALL {
            row(size, call, None);
        }
        row(LARGE, call, Some(&differences));
    }
    for size in GENERATED {
        row(size, Call::Generate, None);
    }
}

/// The same work by the baseline, whose answers are checked first.
fn plain(workload: &Workload, call: Call) -> Work<'_> {
    type Prepare = unsafe extern "C" fn(c_int, c_int, u64);
    type Rank = unsafe extern "C" fn(*const u32) -> u64;
    type Unrank = unsafe extern "C" fn(u64, *mut u32);
    type Read = unsafe extern "C" fn(*mut u8, usize);
    let prepare: Prepare = unsafe { PLAIN.function("plain_prepare") };
    let (rank, unrank, read): (Rank, Unrank, Read) = unsafe {
        (PLAIN.function("plain_rank"), PLAIN.function("plain_unrank"), PLAIN.function("plain_read"))
    };
    let Spec { n, k, .. } = workload.spec;
    unsafe { prepare(n as c_int, k as c_int, (&workload.length).try_into().unwrap()) };
    let inputs = workload.inputs();
    let mut subset = vec![0; workload.object_len];
    for (expected, &position) in inputs.objects.chunks_exact(workload.object_len).zip(&inputs.ranks) {
        unsafe { unrank(position, subset.as_mut_ptr()) };
        assert!(subset == expected && unsafe { rank(subset.as_ptr()) } == position);
    }
    let mut symbols = vec![0; PIECE];
    let rewind: unsafe extern "C" fn() = unsafe { PLAIN.function("plain_rewind") };
    unsafe { rewind() };
    unsafe { read(symbols.as_mut_ptr(), PIECE) };
    let cursor =
        ucycle::Cycle::new(ucycle::Spec::subset_shorthand(n, k)).unwrap().cursor(&1u32.into()).unwrap();
    assert!(cursor.zip(&symbols).all(|(ours, &theirs)| ours == u32::from(theirs)));

    let dealt = inputs.dealt.chunks_exact(workload.object_len);
    match call {
        Call::Rank => {
            Box::new(move || dealt.clone().for_each(|subset| _ = black_box(unsafe { rank(subset.as_ptr()) })))
        }
        Call::Unrank => Box::new(move || {
            inputs.ranks.iter().for_each(|&rank| unsafe { unrank(rank, subset.as_mut_ptr()) })
        }),
        _ => Box::new(move || unsafe { read(black_box(symbols.as_mut_ptr()), PIECE) }),
    }
}
