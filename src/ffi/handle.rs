//! Making a handle, and asking about its sizes.

use super::guard::{Failure, guard};
use super::pointers::{create, destroy, reference};
use super::spec::{in_weight_range, numbered, ucycle_spec};
use super::status::ucycle_status;
use crate::{Cycle, Spec};

/// A cycle or list that is ready for ranking and unranking. It is immutable, so any number of threads
/// may use it at once.
pub struct ucycle_handle(Cycle);

/// # Safety
/// `cycle` must be NULL, or a handle that is not freed during `'a`.
#[inline(always)]
pub unsafe fn borrow<'a>(cycle: *const ucycle_handle) -> Result<&'a Cycle, Failure> {
    // SAFETY: the caller guarantees it.
    Ok(&unsafe { reference("cycle", cycle) }?.0)
}

/// Creates a handle for the cycle or list that `spec` describes, and stores it in `*out`. Release it
/// with ucycle_free().
///
/// Returns UCYCLE_ERR_SPEC if the spec is invalid. Returns UCYCLE_ERR_LIMIT, before allocating
/// anything, if it needs too much memory or work. On failure `*out` is set to NULL.
///
/// # Safety
/// `spec` must be valid for one value, and `out` valid for one value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_new(spec: *const ucycle_spec, out: *mut *mut ucycle_handle) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe { create(out, || Ok(ucycle_handle(Cycle::new(reference("spec", spec)?.try_into()?)?))) })
}

/// Creates a handle for a ring, and stores it in `*out`. A ring is a cycle of exactly `length` symbols
/// from 1..k in which all windows are different. Its window length is the smallest n >= 1 for which
/// k^n >= `length`. Strings of n symbols that do not occur in the ring are not in the cycle. `flags` is 0,
/// UCYCLE_FROM_ZERO or UCYCLE_FROM_ONE.
///
/// Returns UCYCLE_ERR_SPEC if `length` is 0, `k` is less than 2, or `flags` is invalid. On failure
/// `*out` is set to NULL.
///
/// # Safety
/// `out` must be valid for one value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_new_ring(
    length: u64,
    k: u32,
    flags: u32,
    out: *mut *mut ucycle_handle,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        create(out, || Ok(ucycle_handle(Cycle::new(numbered(Spec::ring(length, k), flags)?)?)))
    })
}

/// Creates a handle for the strings of a list whose weight is from `min_weight` to `max_weight`
/// inclusive, and stores it in `*out`. The kind of `spec` must be UCYCLE_NECKLACE or UCYCLE_LYNDON,
/// and it must have no weight and no weight flag. In other respects this is like ucycle_new().
///
/// # Safety
/// `spec` must be valid for one value, and `out` valid for one value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_new_weight_range(
    spec: *const ucycle_spec,
    min_weight: u64,
    max_weight: u64,
    out: *mut *mut ucycle_handle,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        create(out, || {
            let spec = in_weight_range(reference("spec", spec)?, min_weight, max_weight)?;
            Ok(ucycle_handle(Cycle::new(spec)?))
        })
    })
}

/// Frees a handle, and the working memory of every thread that used it. Does nothing if `cycle` is
/// NULL.
///
/// # Safety
/// `cycle` must be NULL or a live handle, which no thread uses during or after this call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_free(cycle: *mut ucycle_handle) {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    unsafe { destroy(cycle) }
}

/// Returns the number of symbols or elements in an object, or 0 if `cycle` is NULL.
///
/// # Safety
/// `cycle` must be NULL or a live handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_object_len(cycle: *const ucycle_handle) -> usize {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    unsafe { borrow(cycle) }.map_or(0, Cycle::object_len)
}

/// Returns the number of symbols in a window, or 0 if `cycle` is NULL.
///
/// # Safety
/// `cycle` must be NULL or a live handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_window_len(cycle: *const ucycle_handle) -> usize {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    unsafe { borrow(cycle) }.map_or(0, Cycle::window_len)
}

/// Returns the number of limbs that is enough for any rank, or 0 if `cycle` is NULL.
///
/// # Safety
/// `cycle` must be NULL or a live handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_limb_count(cycle: *const ucycle_handle) -> usize {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    unsafe { borrow(cycle) }.map_or(0, |cycle| cycle.stored_length().limbs().len())
}

/// Returns the number of bytes that is enough for any rank as decimal text, including the terminating
/// NUL, or 0 if `cycle` is NULL.
///
/// # Safety
/// `cycle` must be NULL or a live handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_decimal_size(cycle: *const ucycle_handle) -> usize {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    unsafe { borrow(cycle) }.map_or(0, |cycle| cycle.stored_length().text().len() + 1)
}
