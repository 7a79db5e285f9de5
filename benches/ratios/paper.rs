//! The baseline: the paper's algorithm in C, with the narrower of its integer types that is exact.

use std::ffi::{c_int, c_void};
use std::hint::black_box;
use std::sync::OnceLock;

use crate::c_api::*;
use crate::native::Library;
use crate::report::Report;
use crate::workload::Workload;

/// The paper's functions for one integer type.
struct Functions<Count> {
    new: extern "C" fn(c_int, c_int, c_int) -> *mut c_void,
    free: unsafe extern "C" fn(*mut c_void),
    rank: unsafe extern "C" fn(*mut c_void, *const c_int) -> Count,
    unrank: unsafe extern "C" fn(*mut c_void, Count, *mut c_int),
}

impl<Count> Functions<Count> {
    fn load(name: &str, flags: &[&str]) -> Self {
        let functions = ["paper_new", "paper_free", "paper_rank", "paper_unrank"];
        let library = Library::build(name, "c_tests/paper/paper.c", flags, &functions);
        unsafe {
            Self {
                new: library.function("paper_new"),
                free: library.function("paper_free"),
                rank: library.function("paper_rank"),
                unrank: library.function("paper_unrank"),
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Rank,
    Unrank,
}

pub fn time(report: &mut Report, group: &str, workload: &Workload, operation: Operation) -> Option<f64> {
    static NARROW: OnceLock<Functions<u64>> = OnceLock::new();
    static WIDE: OnceLock<Functions<u128>> = OnceLock::new();
    let name = format!("{group}/{}/baseline {operation:?}", workload.name);
    match workload.limbs {
        1 => report.time(&name, || {
            let functions = NARROW.get_or_init(|| Functions::load("paper64", &["-DPAPER_64_BIT"]));
            worker(functions, workload, operation, |limbs| limbs[0])
        }),
        // MSVC has no type of 128 bits.
        2 if !cfg!(target_env = "msvc") => report.time(&name, || {
            let functions = WIDE.get_or_init(|| Functions::load("paper128", &[]));
            worker(functions, workload, operation, |limbs| u128::from(limbs[1]) << 64 | u128::from(limbs[0]))
        }),
        _ => None,
    }
}

struct Tables<'a, Count>(*mut c_void, &'a Functions<Count>);

impl<Count> Drop for Tables<'_, Count> {
    fn drop(&mut self) {
        unsafe { (self.1.free)(self.0) }
    }
}

/// Decodes the next input on each call, and checks the answer. Its inputs are already in the
/// paper's form, so unlike ours its time includes no sorting or checking of arguments.
fn worker<Count: Copy + PartialEq>(
    functions: &Functions<Count>,
    workload: &Workload,
    operation: Operation,
    to_count: fn(&[u64]) -> Count,
) -> impl FnMut() {
    let Spec { kind, n, k, weight, .. } = workload.spec;
    let n = n as c_int;
    let k = k as c_int;
    let weight = weight as c_int;
    // Subsets and multisets go through the complement: the paper's symbol is `mirror` less ours.
    let complemented = |n, k, most, mirror| (n, k, k * n - most + n, Some(mirror));
    let (n, k, weight, mirror) = match kind {
        SUBSET => complemented(k, n - k + 1, n, n - k + 2),
        MULTISET => complemented(k, n, n + k - 1, n),
        _ => (n, k, weight, None),
    };
    let inputs = workload.inputs();
    let len = workload.object_len;
    let ranks: Vec<Count> = inputs.ranks.chunks(workload.limbs).map(to_count).collect();
    let mut strings = Vec::new();
    for object in inputs.objects.chunks(len) {
        let mut window = vec![0; len];
        assert_eq!(
            unsafe { ucycle_to_window(workload.handle, object.as_ptr(), len, window.as_mut_ptr(), len) },
            OK
        );
        strings.extend(
            window.iter().map(|&symbol| mirror.map_or(symbol as c_int, |mirror| mirror - symbol as c_int)),
        );
    }

    let tables = Tables((functions.new)(n, k, weight), functions);
    let mut indices = (0..ranks.len()).cycle();
    let mut unranked = vec![0; len];
    move || {
        let index = indices.next().unwrap();
        let Tables(tables, functions) = &tables;
        let string = &strings[index * len..][..len];
        match operation {
            Operation::Rank => assert!(unsafe { (functions.rank)(*tables, string.as_ptr()) } == ranks[index]),
            Operation::Unrank => {
                unsafe { (functions.unrank)(*tables, ranks[index], black_box(unranked.as_mut_ptr())) };
                assert!(unranked == string);
            }
        }
    }
}
