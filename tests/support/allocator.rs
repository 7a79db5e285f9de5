//! An allocator that counts what each thread allocates.

// Each program that includes this file reads a different part of the tally.
#![allow(dead_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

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
}

pub fn watch<T>(work: impl FnOnce() -> T) -> (T, Tally) {
    TALLY.set(NOTHING);
    (work(), TALLY.get())
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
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
