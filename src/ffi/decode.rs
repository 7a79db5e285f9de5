//! Lengths, ranks and windows, one object at a time.

use std::ffi::c_char;

use super::guard::guard;
use super::handle::{borrow, ucycle_handle};
use super::pointers::{input, input_text, output};
use super::status::ucycle_status;
use crate::error::{Cause, Error};
use crate::number::decimal::Decimal;
use crate::output::Out;
use crate::query::{Form, write_limbs};

/// Stores the length of the cycle, which is the number of objects, in `*length`.
///
/// Returns UCYCLE_ERR_OVERFLOW if the length is greater than 2^64-1.
///
/// # Safety
/// `cycle` must be NULL or a live handle, and `length` valid for one value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length(cycle: *const ucycle_handle, length: *mut u64) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let length = output("length", length, 1)?;
        Ok(write_limbs("length", cycle.stored_length().limbs(), length.borrow())?)
    })
}

/// Stores the rank of `object`, which has `len` values, in `*rank`. Ranks start at 1.
///
/// Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len(), UCYCLE_ERR_NOT_IN_CYCLE if the object
/// is not in the cycle, and UCYCLE_ERR_OVERFLOW if this object's rank is greater than 2^64-1. The cycle
/// itself may be longer than that.
///
/// # Safety
/// `cycle` must be NULL or a live handle, `object` valid for `len` values, and `rank` valid for one
/// value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    rank: *mut u64,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let object = input("object", object, len)?;
        let rank = output("rank", rank, 1)?;
        let position = cycle.rank(object)?;
        rank.borrow().set(0, position);
        Ok(())
    })
}

/// Writes the object with the given rank to `object`, which has room for `len` values.
///
/// Returns UCYCLE_ERR_RANK if the rank is 0 or greater than the cycle's length, and UCYCLE_ERR_LENGTH
/// if `len` is not ucycle_object_len().
///
/// # Safety
/// `cycle` must be NULL or a live handle, and `object` valid for `len` values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank(
    cycle: *const ucycle_handle,
    rank: u64,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let object = output("object", object, len)?;
        Ok(cycle.unrank_limbs(&[rank], object.borrow())?)
    })
}

/// Writes the length of the cycle to `limbs`, as a number of `limb_count` limbs.
///
/// Returns UCYCLE_ERR_OVERFLOW if the length needs more limbs.
///
/// # Safety
/// `cycle` must be NULL or a live handle, and `limbs` valid for `limb_count` values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length_wide(
    cycle: *const ucycle_handle,
    limbs: *mut u64,
    limb_count: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let limbs = output("limbs", limbs, limb_count)?;
        Ok(write_limbs("length", cycle.stored_length().limbs(), limbs.borrow())?)
    })
}

/// Writes the rank of `object`, which has `len` values, to `limbs`, as a number of `limb_count` limbs.
///
/// Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len(), UCYCLE_ERR_NOT_IN_CYCLE if the object
/// is not in the cycle, and UCYCLE_ERR_OVERFLOW if this object's rank needs more limbs.
///
/// # Safety
/// `cycle` must be NULL or a live handle, `object` valid for `len` values, and `limbs` valid for
/// `limb_count` values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank_wide(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    limbs: *mut u64,
    limb_count: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let object = input("object", object, len)?;
        let limbs = output("limbs", limbs, limb_count)?;
        Ok(cycle.with_rank(
            object,
            #[inline(always)]
            |rank, _| write_limbs("rank", rank, limbs.borrow()),
        )?)
    })
}

/// Writes the object whose rank is given by `limb_count` limbs to `object`, which has room for `len`
/// values.
///
/// Returns UCYCLE_ERR_RANK if the rank is 0 or greater than the cycle's length, and UCYCLE_ERR_LENGTH
/// if `len` is not ucycle_object_len().
///
/// # Safety
/// `cycle` must be NULL or a live handle, `limbs` valid for `limb_count` values, and `object` valid for
/// `len` values. They must not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank_wide(
    cycle: *const ucycle_handle,
    limbs: *const u64,
    limb_count: usize,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let limbs = input("limbs", limbs, limb_count)?;
        let object = output("object", object, len)?;
        Ok(cycle.unrank_limbs(limbs, object.borrow())?)
    })
}

/// Writes the length of the cycle to `text`, a buffer of `size` bytes, as a NUL-terminated decimal
/// number.
///
/// Returns UCYCLE_ERR_LENGTH if the buffer is too small.
///
/// # Safety
/// `cycle` must be NULL or a live handle, and `text` valid for `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length_decimal(
    cycle: *const ucycle_handle,
    text: *mut c_char,
    size: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let text = output("text", text.cast(), size)?;
        let digits = cycle.stored_length().text();
        terminated(text.borrow(), digits.len())?.write(digits);
        Ok(())
    })
}

/// Writes the rank of `object`, which has `len` values, to `text`, a buffer of `size` bytes, as a NUL-
/// terminated decimal number.
///
/// Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len() or if the buffer is too small for this
/// rank, and UCYCLE_ERR_NOT_IN_CYCLE if the object is not in the cycle.
///
/// # Safety
/// `cycle` must be NULL or a live handle, `object` valid for `len` values, and `text` valid for `size`
/// bytes. They must not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank_decimal(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    text: *mut c_char,
    size: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let object = input("object", object, len)?;
        let text = output("text", text.cast(), size)?;
        Ok(cycle.with_rank(object, |rank, spare| {
            let rank = Decimal::new(rank, spare);
            terminated(text.borrow(), rank.digit_count()).map(|digits| rank.write(digits))
        })?)
    })
}

/// Writes the object whose rank is given by `text` to `object`, which has room for `len` values. The
/// text is NUL-terminated, and contains only decimal digits.
///
/// Returns UCYCLE_ERR_RANK if the text is not a number from 1 to the cycle's length, and
/// UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len().
///
/// # Safety
/// `cycle` must be NULL or a live handle, `text` NULL or a NUL-terminated string, and `object` valid
/// for `len` values. They must not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank_decimal(
    cycle: *const ucycle_handle,
    text: *const c_char,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let text = input_text("text", text)?;
        let object = output("object", object, len)?;
        Ok(cycle.unrank_decimal(text, object.borrow())?)
    })
}

/// Writes the window that represents `object` to `window`. For a list, that is the object's least
/// rotation. The two arrays may be the same.
///
/// Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len() or `window_len` is not
/// ucycle_window_len(), and UCYCLE_ERR_NOT_IN_CYCLE if the object is not in the cycle.
///
/// # Safety
/// `cycle` must be NULL or a live handle, `object` valid for `len` values, and `window` valid for
/// `window_len` values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_to_window(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    window: *mut u32,
    window_len: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let object = input("object", object, len)?;
        let window = output("window", window, window_len)?;
        let checked = cycle.check_input(Form::Object, object)?;
        Ok(checked.write(Form::Window, window.borrow())?)
    })
}

/// Writes the object that `window` represents to `object`. The two arrays may be the same.
///
/// Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len() or `window_len` is not
/// ucycle_window_len(), and UCYCLE_ERR_NOT_IN_CYCLE if the window does not occur in the cycle.
///
/// # Safety
/// `cycle` must be NULL or a live handle, `window` valid for `window_len` values, and `object` valid
/// for `len` values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_from_window(
    cycle: *const ucycle_handle,
    window: *const u32,
    window_len: usize,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    // SAFETY: the caller guarantees the pointers, as the `# Safety` section says.
    guard(|| unsafe {
        let cycle = borrow(cycle)?;
        let window = input("window", window, window_len)?;
        let object = output("object", object, len)?;
        let checked = cycle.check_input(Form::Window, window)?;
        Ok(checked.write(Form::Object, object.borrow())?)
    })
}

/// Ends `text` after `len` bytes, and returns those bytes to be filled.
fn terminated(text: &mut Out<u8>, len: usize) -> Result<&mut Out<u8>, Error> {
    if text.len() <= len {
        return Err(Cause::TextTooShort { size: text.len(), needed: len + 1 }.into());
    }
    text.set(len, 0);
    Ok(&mut text[..len])
}
