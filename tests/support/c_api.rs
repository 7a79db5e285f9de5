//! The C interface as a foreign caller declares it.

// Each program that includes this file calls a different part of it.
#![allow(dead_code)]

use std::ffi::{c_char, c_int, c_void};

// Links the library, whose exports these are.
use ucycle as _;

pub const DE_BRUIJN: u32 = 1;
pub const MIN_WEIGHT: u32 = 2;
pub const MAX_WEIGHT: u32 = 3;
pub const SUBSET: u32 = 4;
pub const MULTISET: u32 = 5;
pub const MULTISET_FREQUENCY: u32 = 6;

pub const NECKLACE: u32 = 7;
pub const LYNDON: u32 = 8;
pub const PERMUTATION: u32 = 9;
pub const SUBSET_SHORTHAND: u32 = 10;
/// Not a kind of the C interface. With it, [`open`] makes a ring whose length is the weight.
pub const RING: u32 = 100;

pub const FROM_ZERO: u32 = 1;
pub const AT_LEAST: u32 = 4;
pub const AT_MOST: u32 = 8;

pub const OK: c_int = 0;
pub const ERR_RANK: c_int = 5;
pub const ERR_LIMIT: c_int = 7;
pub const ERR_MEMORY: c_int = 8;

#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spec {
    pub kind: u32,
    pub flags: u32,
    pub n: u32,
    pub k: u32,
    pub weight: u64,
    pub memory_limit: u64,
}

pub const fn spec(kind: u32, n: u32, k: u32, weight: u64) -> Spec {
    Spec { kind, flags: 0, n, k, weight, memory_limit: 0 }
}

pub const fn exactly(kind: u32, n: u32, k: u32, weight: u64) -> Spec {
    Spec { flags: AT_LEAST | AT_MOST, ..spec(kind, n, k, weight) }
}

pub type Handle = *mut c_void;

pub fn open(spec: &Spec, out: &mut Handle) -> c_int {
    // SAFETY: the arguments are references.
    unsafe {
        if spec.kind == RING {
            ucycle_new_ring(spec.weight, spec.k, spec.flags, out)
        } else {
            ucycle_new(spec, out)
        }
    }
}

unsafe extern "C" {
    pub fn ucycle_new(spec: &Spec, out: &mut Handle) -> c_int;
    pub fn ucycle_new_ring(length: u64, k: u32, flags: u32, out: &mut Handle) -> c_int;
    pub fn ucycle_free(cycle: Handle);
    pub fn ucycle_object_len(cycle: Handle) -> usize;
    pub fn ucycle_window_len(cycle: Handle) -> usize;
    pub fn ucycle_limb_count(cycle: Handle) -> usize;
    pub fn ucycle_rank(cycle: Handle, object: *const u32, len: usize, rank: &mut u64) -> c_int;
    pub fn ucycle_unrank(cycle: Handle, rank: u64, object: *mut u32, len: usize) -> c_int;
    pub fn ucycle_length_wide(cycle: Handle, limbs: *mut u64, count: usize) -> c_int;
    pub fn ucycle_rank_wide(
        cycle: Handle,
        object: *const u32,
        len: usize,
        limbs: *mut u64,
        count: usize,
    ) -> c_int;
    pub fn ucycle_unrank_wide(
        cycle: Handle,
        limbs: *const u64,
        count: usize,
        object: *mut u32,
        len: usize,
    ) -> c_int;
    pub fn ucycle_rank_decimal(
        cycle: Handle,
        object: *const u32,
        len: usize,
        text: *mut c_char,
        size: usize,
    ) -> c_int;
    pub fn ucycle_unrank_decimal(cycle: Handle, text: *const c_char, object: *mut u32, len: usize) -> c_int;
    pub fn ucycle_to_window(
        cycle: Handle,
        object: *const u32,
        len: usize,
        window: *mut u32,
        window_len: usize,
    ) -> c_int;
    pub fn ucycle_locate(
        cycle: Handle,
        symbols: *const u32,
        len: usize,
        limbs: *mut u64,
        count: usize,
    ) -> c_int;
    /// A match is a rank and a number of errors.
    pub fn ucycle_search(
        cycle: Handle,
        symbols: *const u32,
        unread: *const u8,
        count: usize,
        max_errors: u32,
        matches: *mut [u64; 2],
        capacity: usize,
        found: &mut usize,
    ) -> c_int;
    pub fn ucycle_cursor_new(cycle: Handle, limbs: *const u64, count: usize, out: &mut Handle) -> c_int;
    pub fn ucycle_cursor_read(cursor: Handle, symbols: *mut u32, count: usize) -> c_int;
    pub fn ucycle_cursor_read_u8(cursor: Handle, symbols: *mut u8, count: usize) -> c_int;
    pub fn ucycle_cursor_free(cursor: Handle);
    pub fn ucycle_rank_batch(
        cycle: Handle,
        objects: *const u32,
        count: usize,
        ranks: *mut u64,
        threads: u32,
    ) -> c_int;
    pub fn ucycle_unrank_batch(
        cycle: Handle,
        ranks: *const u64,
        count: usize,
        objects: *mut u32,
        threads: u32,
    ) -> c_int;
    pub fn ucycle_last_error() -> *const c_char;
}
