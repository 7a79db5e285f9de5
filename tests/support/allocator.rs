//! An allocator that counts what each thread allocates, and can be told to fail.

// Each program that includes this file uses a different part of it.
#![allow(dead_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// What a thread allocated while it was watched.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub allocations: usize,
    /// Bytes allocated less bytes freed.
    pub live: isize,
    pub peak: isize,
}

const NOTHING: Tally = Tally { allocations: 0, live: 0, peak: 0 };

thread_local! {
    static TALLY: Cell<Tally> = const { Cell::new(NOTHING) };
    /// How many more allocations succeed before one fails.
    static UNTIL_FAULT: Cell<Option<usize>> = const { Cell::new(None) };
}

static REFUSED_SIZE: AtomicUsize = AtomicUsize::new(0);
static REFUSALS: AtomicUsize = AtomicUsize::new(0);

/// Fails this thread's allocation number `index`. Also returns whether `work` got that far.
pub fn fail_allocation<T>(index: usize, work: impl FnOnce() -> T) -> (T, bool) {
    UNTIL_FAULT.set(Some(index));
    (work(), UNTIL_FAULT.take().is_none())
}

/// Fails every allocation of exactly `size` bytes, on any thread, and returns how many there were.
pub fn while_refusing_size(size: usize, work: impl FnOnce()) -> usize {
    REFUSED_SIZE.store(size, Relaxed);
    work();
    REFUSED_SIZE.store(0, Relaxed);
    REFUSALS.swap(0, Relaxed)
}

pub fn watch<T>(work: impl FnOnce() -> T) -> (T, Tally) {
    TALLY.set(NOTHING);
    (work(), TALLY.get())
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: a request either fails or goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() == REFUSED_SIZE.load(Relaxed) {
            REFUSALS.fetch_add(1, Relaxed);
            return std::ptr::null_mut();
        }
        if UNTIL_FAULT.replace(UNTIL_FAULT.get().and_then(|left| left.checked_sub(1))) == Some(0) {
            return std::ptr::null_mut();
        }
        let Tally { allocations, live, peak } = TALLY.get();
        let live = live + layout.size() as isize;
        TALLY.set(Tally { allocations: allocations + 1, live, peak: peak.max(live) });
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        TALLY.set(Tally { live: TALLY.get().live - layout.size() as isize, ..TALLY.get() });
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}
