//! Generating the cycle.

use super::guard::{Failure, guard};
use super::handle::{borrow, ucycle_handle};
use super::pointers::{create, destroy, input, output};
use super::status::ucycle_status;
use crate::Cursor;

/// Reads a cycle's symbols in order. It serves one thread at a time, and may outlive its handle.
pub struct ucycle_cursor(Cursor);

unsafe fn borrow_cursor<'a>(cursor: *mut ucycle_cursor) -> Result<&'a mut Cursor, Failure> {
    Ok(&mut unsafe { cursor.as_mut() }.ok_or(Failure::Null("cursor"))?.0)
}

/// Makes a cursor whose first symbol is the one at a rank given as limbs. It costs one unrank, or
/// nothing at rank 1 of a cycle that is no ring. On failure `*out` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_cursor_new(
    cycle: *const ucycle_handle,
    limbs: *const u64,
    limb_count: usize,
    out: *mut *mut ucycle_cursor,
) -> ucycle_status {
    guard(|| unsafe {
        create(out, || {
            let cycle = borrow(cycle)?;
            let rank = input("limbs", limbs, limb_count)?;
            Ok(ucycle_cursor(cycle.cursor_at(rank)?))
        })
    })
}

/// The next `count` symbols, in amortised constant time each. The cycle wraps around and never ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_cursor_read(
    cursor: *mut ucycle_cursor,
    symbols: *mut u32,
    count: usize,
) -> ucycle_status {
    guard(|| {
        let cursor = unsafe { borrow_cursor(cursor)? };
        let symbols = unsafe { output("symbols", symbols, count)? };
        cursor.read_to(symbols.borrow());
        Ok(())
    })
}

/// The same, as bytes. UCYCLE_ERR_OVERFLOW if the cycle has a symbol above 255 anywhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_cursor_read_u8(
    cursor: *mut ucycle_cursor,
    symbols: *mut u8,
    count: usize,
) -> ucycle_status {
    guard(|| {
        let cursor = unsafe { borrow_cursor(cursor)? };
        let symbols = unsafe { output("symbols", symbols, count)? };
        Ok(cursor.read_u8_to(symbols.borrow())?)
    })
}

/// Frees a cursor. NULL is accepted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_cursor_free(cursor: *mut ucycle_cursor) {
    unsafe { destroy(cursor) }
}
