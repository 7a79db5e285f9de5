//! Permutations, beside plain code in C and beside a smaller size.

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
    let functions = ["plain_rank", "plain_unrank", "plain_read"];
    Library::build("permutations", "benches/ratios/permutations.c", &[], &functions)
});

pub fn specs() -> [Spec; 4] {
    [12, 20, 1000, 10_000].map(|n| spec(PERMUTATION, n, 0, 0))
}

pub fn run(report: &mut Report) {
    let mut table = Table::new(report, "Permutations", "permutations", plain);
    let [twelve, twenty, thousand, ten_thousand] = &specs().map(Workload::new);
    for call in [Call::Rank, Call::Unrank] {
        table.row(twelve, call, None);
        table.row(twenty, call, None);
        table.row(ten_thousand, call, Some(thousand));
    }
    table.row(twelve, Call::Generate, None);
}

/// The same work by the baseline, whose answers are checked first.
fn plain(workload: &Workload, call: Call) -> Work<'_> {
    type Rank = unsafe extern "C" fn(c_int, *const u32) -> u64;
    type Unrank = unsafe extern "C" fn(c_int, u64, *mut u32);
    type Read = unsafe extern "C" fn(c_int, *mut u8, *mut u8, *mut u8, usize);
    let (rank, unrank, read): (Rank, Unrank, Read) = unsafe {
        (PLAIN.function("plain_rank"), PLAIN.function("plain_unrank"), PLAIN.function("plain_read"))
    };
    let n = workload.object_len as c_int;
    let inputs = workload.inputs();
    let objects = inputs.objects.chunks_exact(workload.object_len);
    let mut object = vec![0; workload.object_len];
    for (expected, &position) in objects.clone().zip(&inputs.ranks) {
        unsafe { unrank(n, position, object.as_mut_ptr()) };
        assert!(object == expected && unsafe { rank(n, object.as_ptr()) } == position);
    }

    let mut permutation: Vec<u8> = (1..=n as u8).rev().collect();
    let mut offsets = vec![0; workload.object_len + 1];
    let mut symbols = vec![0; PIECE];
    let mut read_into = move |symbols: &mut [u8]| unsafe {
        read(n, permutation.as_mut_ptr(), offsets.as_mut_ptr(), symbols.as_mut_ptr(), symbols.len())
    };
    read_into(&mut symbols);
    let cursor =
        ucycle::Cycle::new(ucycle::Spec::permutation(n as u32)).unwrap().cursor(&1u32.into()).unwrap();
    assert!(cursor.zip(&symbols).all(|(ours, &theirs)| ours == u32::from(theirs)));

    match call {
        Call::Rank => Box::new(move || {
            objects.clone().for_each(|object| _ = black_box(unsafe { rank(n, object.as_ptr()) }))
        }),
        Call::Unrank => Box::new(move || {
            inputs.ranks.iter().for_each(|&rank| unsafe { unrank(n, rank, object.as_mut_ptr()) })
        }),
        _ => Box::new(move || read_into(black_box(&mut symbols))),
    }
}
