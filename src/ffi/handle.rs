//! Making a handle, and asking about its sizes.

use super::guard::{Failure, guard};
use super::pointers::{create, destroy, reference};
use super::spec::{numbered, ucycle_spec};
use super::status::ucycle_status;
use crate::{Cycle, Spec};

/// A cycle, ready to be decoded. It is immutable: any number of threads may share one.
pub struct ucycle_handle(Cycle);

#[inline(always)]
pub unsafe fn borrow<'a>(cycle: *const ucycle_handle) -> Result<&'a Cycle, Failure> {
    Ok(&unsafe { reference("cycle", cycle) }?.0)
}

/// Makes a handle for the cycle that `spec` names. On failure `*out` is NULL.
///
/// A spec that needs too much memory or work gives UCYCLE_ERR_LIMIT before anything is allocated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_new(spec: *const ucycle_spec, out: *mut *mut ucycle_handle) -> ucycle_status {
    guard(|| unsafe { create(out, || Ok(ucycle_handle(Cycle::new(reference("spec", spec)?.try_into()?)?))) })
}

/// Makes a handle for a ring: a cycle of exactly `length` symbols from 1..k whose windows all differ.
/// A window has the least n >= 1 symbols for which k^n >= `length`, and any other string of n symbols
/// gives UCYCLE_ERR_NOT_IN_CYCLE. `flags` is 0 or a flag for numbering. On failure `*out` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_new_ring(
    length: u64,
    k: u32,
    flags: u32,
    out: *mut *mut ucycle_handle,
) -> ucycle_status {
    guard(|| unsafe {
        create(out, || Ok(ucycle_handle(Cycle::new(numbered(Spec::ring(length, k), flags)?)?)))
    })
}

/// Frees a handle, with the scratch of every thread that used it. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_free(cycle: *mut ucycle_handle) {
    unsafe { destroy(cycle) }
}

/// How many symbols or elements an object has. 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_object_len(cycle: *const ucycle_handle) -> usize {
    unsafe { borrow(cycle) }.map_or(0, Cycle::object_len)
}

/// How many symbols a window has. 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_window_len(cycle: *const ucycle_handle) -> usize {
    unsafe { borrow(cycle) }.map_or(0, Cycle::window_len)
}

/// How many limbs hold any rank. 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_limb_count(cycle: *const ucycle_handle) -> usize {
    unsafe { borrow(cycle) }.map_or(0, |cycle| cycle.stored_length().limbs().len())
}

/// How many bytes hold any rank as text, with its NUL. 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_decimal_size(cycle: *const ucycle_handle) -> usize {
    unsafe { borrow(cycle) }.map_or(0, |cycle| cycle.stored_length().text().len() + 1)
}
