//! Lengths, ranks and windows, one object at a time.

use libc::{c_char, size_t};

use super::guard::guard;
use super::handle::{borrow, ucycle_handle};
use super::pointers::{Output, input, input_text, output};
use super::status::ucycle_status;
use crate::cycle::{Cause, Error, Query, narrow};
use crate::number::Limbs;

/// The length of the cycle, which is the number of objects. UCYCLE_ERR_OVERFLOW above 2^64-1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length(cycle: *const ucycle_handle, length: *mut u64) -> ucycle_status {
    guard(|| {
        let (cycle, length) = unsafe { (borrow(cycle)?, output("length", length, 1)?) };
        Ok(narrow("length", cycle.length_limbs(), length.borrow())?)
    })
}

/// Where `object` stands, counting from 1. It works on a cycle of any length, and gives
/// UCYCLE_ERR_OVERFLOW only if this one rank is above 2^64-1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: size_t,
    rank: *mut u64,
) -> ucycle_status {
    guard(|| {
        let (cycle, object, rank) =
            unsafe { (borrow(cycle)?, input("object", object, len)?, output("rank", rank, 1)?) };
        let position = cycle.rank(object)?;
        rank.borrow()[0] = position;
        Ok(())
    })
}

/// The object that stands at `rank`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank(
    cycle: *const ucycle_handle,
    rank: u64,
    object: *mut u32,
    len: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, object) = unsafe { (borrow(cycle)?, output("object", object, len)?) };
        Ok(cycle.unrank(rank, object.borrow())?)
    })
}

/// The length of the cycle, as limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length_wide(
    cycle: *const ucycle_handle,
    limbs: *mut u64,
    limb_count: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, limbs) = unsafe { (borrow(cycle)?, output("limbs", limbs, limb_count)?) };
        Ok(narrow("length", cycle.length_limbs(), limbs.borrow())?)
    })
}

/// Where `object` stands, as limbs. UCYCLE_ERR_OVERFLOW only if this one rank needs more of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank_wide(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: size_t,
    limbs: *mut u64,
    limb_count: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, object) = unsafe { (borrow(cycle)?, input("object", object, len)?) };
        let limbs = unsafe { output("limbs", limbs, limb_count)? };
        if cycle.is_short() {
            return Ok(narrow("rank", &[cycle.rank(object)?], limbs.borrow())?);
        }
        let mut query = Query::new(cycle)?;
        query.read_object(object)?;
        Ok(narrow("rank", query.rank(), limbs.borrow())?)
    })
}

/// The object that stands at a rank given as limbs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank_wide(
    cycle: *const ucycle_handle,
    limbs: *const u64,
    limb_count: size_t,
    object: *mut u32,
    len: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, limbs) = unsafe { (borrow(cycle)?, input("limbs", limbs, limb_count)?) };
        let object = unsafe { output("object", object, len)? };
        if let (true, &[rank]) = (cycle.is_short(), limbs.significant()) {
            return Ok(cycle.unrank(rank, object.borrow())?);
        }
        let mut query = Query::new(cycle)?;
        query.unrank(limbs)?;
        Ok(query.write_object(object.borrow())?)
    })
}

/// The length of the cycle, as NUL-terminated decimal text in a buffer of `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_length_decimal(
    cycle: *const ucycle_handle,
    text: *mut c_char,
    size: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, text) = unsafe { (borrow(cycle)?, output("text", text.cast(), size)?) };
        let digits = cycle.length_text();
        terminated(text, digits.len())?.copy_from_slice(digits);
        Ok(())
    })
}

/// Where `object` stands, as NUL-terminated decimal text in a buffer of `size` bytes.
/// UCYCLE_ERR_LENGTH only if this one rank needs more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_rank_decimal(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: size_t,
    text: *mut c_char,
    size: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, object) = unsafe { (borrow(cycle)?, input("object", object, len)?) };
        let text = unsafe { output("text", text.cast(), size)? };
        let mut query = Query::new(cycle)?;
        query.read_object(object)?;
        let rank = query.rank_decimal();
        rank.write(terminated(text, rank.digit_count())?);
        Ok(())
    })
}

/// The object that stands at a rank given as NUL-terminated text: decimal digits and nothing else.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_unrank_decimal(
    cycle: *const ucycle_handle,
    text: *const c_char,
    object: *mut u32,
    len: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, text) = unsafe { (borrow(cycle)?, input_text("text", text)?) };
        let object = unsafe { output("object", object, len)? };
        let mut query = Query::new(cycle)?;
        query.unrank_decimal(text)?;
        Ok(query.write_object(object.borrow())?)
    })
}

/// The window that stands for `object`. The two arrays may be the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_to_window(
    cycle: *const ucycle_handle,
    object: *const u32,
    len: size_t,
    window: *mut u32,
    window_len: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, object) = unsafe { (borrow(cycle)?, input("object", object, len)?) };
        let window = unsafe { output("window", window, window_len)? };
        let mut query = Query::new(cycle)?;
        query.read_object(object)?;
        Ok(query.write_window(window.borrow())?)
    })
}

/// The object that `window` stands for. The two arrays may be the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_from_window(
    cycle: *const ucycle_handle,
    window: *const u32,
    window_len: size_t,
    object: *mut u32,
    len: size_t,
) -> ucycle_status {
    guard(|| {
        let (cycle, window) = unsafe { (borrow(cycle)?, input("window", window, window_len)?) };
        let object = unsafe { output("object", object, len)? };
        let mut query = Query::new(cycle)?;
        query.read_window(window)?;
        Ok(query.write_object(object.borrow())?)
    })
}

/// Ends `text` after `len` bytes, and returns those bytes to be filled.
fn terminated<'a>(text: Output<u8>, len: usize) -> Result<&'a mut [u8], Error> {
    let text = text.borrow();
    let too_short = Cause::TextTooShort { size: text.len(), needed: len + 1 };
    *text.get_mut(len).ok_or(too_short)? = 0;
    Ok(&mut text[..len])
}
