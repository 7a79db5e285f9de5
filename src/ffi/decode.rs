//! Lengths, ranks and windows, one object at a time.

use std::ffi::c_char;

use super::guard::guard;
use super::handle::{borrow, ucycle_handle};
use super::pointers::{PendingOutput, input, input_text, output};
use super::status::ucycle_status;
use crate::error::{Cause, Error};
use crate::number::decimal::Decimal;
use crate::output::Out;
use crate::query::write_limbs;

/// The length of the cycle, which is the number of objects. UCYCLE_ERR_OVERFLOW above 2^64-1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length(cycle: *const ucycle_handle, length: *mut u64) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let length = unsafe { output("length", length, 1)? };
        Ok(write_limbs("length", cycle.stored_length().limbs(), length.borrow())?)
    })
}

/// Where `object` stands, counting from 1. It works on a cycle of any length, and gives
/// UCYCLE_ERR_OVERFLOW only if this one rank is above 2^64-1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    rank: *mut u64,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let object = unsafe { input("object", object, len)? };
        let rank = unsafe { output("rank", rank, 1)? };
        let position = cycle.rank(object)?;
        rank.borrow()[0] = Out::new(position);
        Ok(())
    })
}

/// The object that stands at `rank`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank(
    cycle: *const ucycle_handle,
    rank: u64,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let object = unsafe { output("object", object, len)? };
        Ok(cycle.unrank_limbs(&[rank], object.borrow())?)
    })
}

/// The length of the cycle, as limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length_wide(
    cycle: *const ucycle_handle,
    limbs: *mut u64,
    limb_count: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let limbs = unsafe { output("limbs", limbs, limb_count)? };
        Ok(write_limbs("length", cycle.stored_length().limbs(), limbs.borrow())?)
    })
}

/// Where `object` stands, as limbs. UCYCLE_ERR_OVERFLOW only if this one rank needs more of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank_wide(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    limbs: *mut u64,
    limb_count: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let object = unsafe { input("object", object, len)? };
        let limbs = unsafe { output("limbs", limbs, limb_count)? };
        Ok(cycle.with_rank(object, |rank, _| write_limbs("rank", rank, limbs.borrow()))?)
    })
}

/// The object that stands at a rank given as limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank_wide(
    cycle: *const ucycle_handle,
    limbs: *const u64,
    limb_count: usize,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let limbs = unsafe { input("limbs", limbs, limb_count)? };
        let object = unsafe { output("object", object, len)? };
        Ok(cycle.unrank_limbs(limbs, object.borrow())?)
    })
}

/// The length of the cycle, as NUL-terminated decimal text in a buffer of `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length_decimal(
    cycle: *const ucycle_handle,
    text: *mut c_char,
    size: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let text = unsafe { output("text", text.cast(), size)? };
        let digits = cycle.stored_length().text();
        Out::copy(terminated(text, digits.len())?, digits);
        Ok(())
    })
}

/// Where `object` stands, as NUL-terminated decimal text in a buffer of `size` bytes.
/// UCYCLE_ERR_LENGTH only if this one rank needs more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank_decimal(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    text: *mut c_char,
    size: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let object = unsafe { input("object", object, len)? };
        let text = unsafe { output("text", text.cast(), size)? };
        Ok(cycle.with_rank(object, |rank, spare| {
            let rank = Decimal::new(rank, spare);
            terminated(text, rank.digit_count()).map(|digits| rank.write(digits))
        })?)
    })
}

/// The object that stands at a rank given as NUL-terminated text: decimal digits and nothing else.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank_decimal(
    cycle: *const ucycle_handle,
    text: *const c_char,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let text = unsafe { input_text("text", text)? };
        let object = unsafe { output("object", object, len)? };
        Ok(cycle.unrank_decimal(text, object.borrow())?)
    })
}

/// The window that stands for `object`. The two arrays may be the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_to_window(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: usize,
    window: *mut u32,
    window_len: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let object = unsafe { input("object", object, len)? };
        let window = unsafe { output("window", window, window_len)? };
        let held = cycle.hold_object(object)?;
        Ok(held.write_window(window.borrow())?)
    })
}

/// The object that `window` stands for. The two arrays may be the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_from_window(
    cycle: *const ucycle_handle,
    window: *const u32,
    window_len: usize,
    object: *mut u32,
    len: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let window = unsafe { input("window", window, window_len)? };
        let object = unsafe { output("object", object, len)? };
        let held = cycle.hold_window(window)?;
        Ok(held.write_object(object.borrow())?)
    })
}

/// Ends `text` after `len` bytes, and returns those bytes to be filled.
fn terminated<'a>(text: PendingOutput<u8>, len: usize) -> Result<&'a mut [Out<u8>], Error> {
    let text = text.borrow();
    let too_short = Cause::TextTooShort { size: text.len(), needed: len + 1 };
    *text.get_mut(len).ok_or(too_short)? = Out::new(0);
    Ok(&mut text[..len])
}
