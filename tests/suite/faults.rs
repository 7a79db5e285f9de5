//! Fails the first allocation of each C call, then the second, and so on, until the call succeeds.

// Every unsafe block here is a call into C with buffers of the lengths that it is told.
#![allow(clippy::undocumented_unsafe_blocks)]

use std::env;
use std::ffi::{CStr, c_int};
use std::process::Command;
use std::ptr::null_mut;

use ucycle::Cycle;

use crate::allocator::{fail_allocation, watch, while_refusing_size};
use crate::c_api::*;
use crate::c_compiler::run;

const SPECS: [Spec; 17] = [
    spec(SUBSET, 52, 5, 0),
    spec(SUBSET, 100, 16, 0),
    spec(SUBSET, u32::MAX, 8, 0),
    spec(MIN_WEIGHT, 32, 2, 48),
    spec(MIN_WEIGHT, 140, 2, 210),
    spec(MULTISET_FREQUENCY, 300, 3, 0),
    spec(DE_BRUIJN, 8, 26, 0),
    spec(DE_BRUIJN, 200, 3, 0),
    spec(NECKLACE, 60, 2, 0),
    exactly(LYNDON, 32, 2, 48),
    Spec { flags: AT_MOST, ..spec(NECKLACE, 72, 3, 140) },
    spec(RING, 0, 2, 36_000),
    spec(RING, 0, 70_000, u64::MAX),
    spec(PERMUTATION, 12, 0, 0),
    spec(PERMUTATION, 70, 0, 0),
    spec(SUBSET_SHORTHAND, 52, 5, 0),
    spec(SUBSET_SHORTHAND, 150, 70, 0),
];

const RANK: u64 = 12345;
const UNTOUCHED: u8 = 77;

fn opened(spec: &Spec) -> Handle {
    let mut handle = null_mut();
    assert_eq!(open(spec, &mut handle), OK);
    handle
}

/// Whether the call failed, which it must if and only if an allocation did.
fn failed(status: c_int, injected: bool) -> bool {
    assert_eq!(status, if injected { ERR_MEMORY } else { OK });
    assert!(
        !injected
            || unsafe { CStr::from_ptr(ucycle_last_error()) }.to_bytes().starts_with(b"could not allocate")
    );
    injected
}

#[test]
fn making_a_handle_survives_every_failure() {
    let mut faults = 0;
    for spec in SPECS {
        let attempt = |&index: &usize| {
            let mut handle = std::ptr::dangling_mut();
            let (outcome, tally) = watch(|| {
                let (status, injected) = fail_allocation(index, || open(&spec, &mut handle));
                assert_eq!(handle.is_null(), injected);
                unsafe { ucycle_free(handle) };
                failed(status, injected)
            });
            assert_eq!(tally.live, 0, "{spec:?} leaks after allocation {index}");
            outcome
        };
        faults += (0..).take_while(attempt).count();
    }
    println!("{faults} faults injected");
    assert!(faults >= 5 * SPECS.len());
}

/// The outputs of any call.
#[derive(Clone, PartialEq)]
struct Outputs {
    symbols: [u32; 300],
    limbs: [u64; 8],
    text: [u8; 100],
    found: usize,
}

#[test]
fn every_call_survives_every_failure_and_then_works() {
    let blank = Outputs {
        symbols: [UNTOUCHED.into(); _],
        limbs: [UNTOUCHED.into(); _],
        text: [UNTOUCHED; _],
        found: UNTOUCHED.into(),
    };
    let mut faults = 0;
    for spec in SPECS {
        let reference = opened(&spec);
        let (len, window_len) = unsafe { (ucycle_object_len(reference), ucycle_window_len(reference)) };
        let (mut object, mut window) = (vec![0; len], vec![0; window_len]);
        assert_eq!(unsafe { ucycle_unrank(reference, RANK, object.as_mut_ptr(), len) }, OK);
        assert_eq!(
            unsafe { ucycle_to_window(reference, object.as_ptr(), len, window.as_mut_ptr(), window_len) },
            OK
        );
        let (object, window) = (object.as_ptr(), window.as_ptr());

        type Call<'a> = &'a dyn Fn(Handle, &mut Outputs) -> c_int;
        let calls: [Call; 12] = unsafe {
            [
                &|cycle, out| ucycle_rank(cycle, object, len, &mut out.limbs[0]),
                &|cycle, out| ucycle_rank_wide(cycle, object, len, out.limbs.as_mut_ptr(), 8),
                &|cycle, out| ucycle_rank_decimal(cycle, object, len, out.text.as_mut_ptr().cast(), 100),
                &|cycle, out| ucycle_rank_batch(cycle, object, 1, out.limbs.as_mut_ptr(), 0),
                &|cycle, out| ucycle_locate(cycle, window, window_len, out.limbs.as_mut_ptr(), 8),
                &|cycle, out| {
                    let matches = out.limbs.as_mut_ptr().cast();
                    ucycle_search(cycle, window, std::ptr::null(), window_len, 0, matches, 4, &mut out.found)
                },
                &|cycle, out| ucycle_unrank(cycle, RANK, out.symbols.as_mut_ptr(), len),
                &|cycle, out| ucycle_unrank_wide(cycle, &RANK, 1, out.symbols.as_mut_ptr(), len),
                &|cycle, out| ucycle_unrank_decimal(cycle, c"12345".as_ptr(), out.symbols.as_mut_ptr(), len),
                &|cycle, out| ucycle_unrank_batch(cycle, &RANK, 1, out.symbols.as_mut_ptr(), 0),
                &|cycle, out| ucycle_to_window(cycle, object, len, out.symbols.as_mut_ptr(), window_len),
                &|cycle, out| {
                    let mut cursor = null_mut();
                    let status = ucycle_cursor_new(cycle, &RANK, 1, &mut cursor);
                    assert!(
                        cursor.is_null() || ucycle_cursor_read(cursor, out.symbols.as_mut_ptr(), 300) == OK
                    );
                    ucycle_cursor_free(cursor);
                    status
                },
            ]
        };
        // A list has no positions for the fifth and sixth.
        let is_list = matches!(spec.kind, NECKLACE | LYNDON);
        for (_, call) in (1..).zip(calls).filter(|(number, _)| !(is_list && (5..=6).contains(number))) {
            let mut expected = blank.clone();
            assert_eq!(call(reference, &mut expected), OK);
            let attempt = |&index: &usize| {
                let (outcome, tally) = watch(|| {
                    let (cycle, mut outputs) = (opened(&spec), blank.clone());
                    let (status, injected) = fail_allocation(index, || call(cycle, &mut outputs));
                    assert!(outputs == *if injected { &blank } else { &expected });
                    let outcome = failed(status, injected);
                    assert!(call(cycle, &mut outputs) == OK && outputs == expected);
                    unsafe { ucycle_free(cycle) };
                    outcome
                });
                assert_eq!(tally.live, 0, "{spec:?} leaks after allocation {index}");
                outcome
            };
            faults += (0..).take_while(attempt).count();
        }
        unsafe { ucycle_free(reference) };
    }
    println!("{faults} faults injected");
    assert!(faults >= 50 * SPECS.len());
}

#[test]
fn helpers_that_get_no_scratch_leave_the_batch_to_the_caller() {
    // The refusal applies to every thread, so this runs again in a process where there is no other test.
    if env::var_os("UCYCLE_TEST_ALONE").is_none() {
        let mut alone = Command::new(env::current_exe().unwrap());
        alone.args(["--exact", "faults::helpers_that_get_no_scratch_leave_the_batch_to_the_caller"]);
        assert!(run(alone.env("UCYCLE_TEST_ALONE", "1")).contains("1 passed"));
        return;
    }
    const LEN: u32 = 7919;
    let cycle = Cycle::new(ucycle::Spec::subset(LEN + 2, LEN)).unwrap();
    let ranks: Vec<u64> = (1..=40).map(|i| i * 700_001).collect();
    let (mut objects, mut ranked) = (vec![0; ranks.len() * LEN as usize], vec![0; ranks.len()]);
    cycle.unrank_batch(&ranks, &mut objects, 1).unwrap();
    let refusals = while_refusing_size(LEN as usize * size_of::<u32>(), || {
        cycle.rank_batch(&objects, &mut ranked, 2).unwrap()
    });
    assert_eq!((refusals, ranked), (1, ranks));
}

#[test]
fn ten_million_digits_are_refused_without_allocating() {
    let (cycle, mut hand) = (opened(&SPECS[0]), [0; 5]);
    let digits = [vec![b'9'; 10_000_000], vec![0]].concat();
    let mut unrank = || unsafe { ucycle_unrank_decimal(cycle, digits.as_ptr().cast(), hand.as_mut_ptr(), 5) };
    unrank();
    let (status, tally) = watch(unrank);
    assert_eq!((status, tally.allocations), (ERR_RANK, 0));
    assert_eq!(
        unsafe { CStr::from_ptr(ucycle_last_error()) },
        c"a rank of 10000000 digits is outside 1..2598960"
    );
    unsafe { ucycle_free(cycle) };
}
