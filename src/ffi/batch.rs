//! Many objects in one call.

use super::guard::guard;
use super::handle::{borrow, ucycle_handle};
use super::pointers::{input, output};
use super::status::ucycle_status;

/// Ranks `count` objects that lie back to back. The two arrays must not overlap.
///
/// With `threads` 1 it stays on the calling thread, as small batches always do. With 0 it may use
/// every core. No thread outlives the call.
///
/// An object that fails gets rank 0, the others are still ranked, and the first failure is returned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank_batch(
    cycle: *const ucycle_handle,
    objects: *const u32,
    count: usize,
    ranks: *mut u64,
    threads: u32,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let objects = unsafe { input("objects", objects, count.saturating_mul(cycle.object_len()))? };
        let ranks = unsafe { output("ranks", ranks, count)? };
        Ok(cycle.rank_batch_to(objects, ranks.borrow(), threads)?)
    })
}

/// Unranks `count` ranks into objects that lie back to back, with `threads` as above. The two arrays
/// must not overlap. If any rank is out of range, nothing is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank_batch(
    cycle: *const ucycle_handle,
    ranks: *const u64,
    count: usize,
    objects: *mut u32,
    threads: u32,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let ranks = unsafe { input("ranks", ranks, count)? };
        let objects = unsafe { output("objects", objects, count.saturating_mul(cycle.object_len()))? };
        Ok(cycle.unrank_batch_to(ranks, objects.borrow(), threads)?)
    })
}
