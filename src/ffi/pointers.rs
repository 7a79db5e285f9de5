//! Turning C pointers into references. Each function takes the argument's name, for the error message.
//!
//! In this folder, a pointer is *valid* for a length if it is NULL, if the length is 0, or if it is aligned and points
//! to that many values, which no other thread changes during the call. An input's values must also be initialised.

use std::ffi::{CStr, c_char};
use std::mem::MaybeUninit;
use std::ptr::NonNull;

use super::guard::Failure;
use crate::memory::boxed;
use crate::output::Out;

/// # Safety
/// `pointer` must be a valid input of length 1 for all of `'a`.
#[inline(always)]
pub unsafe fn reference<'a, T>(name: &'static str, pointer: *const T) -> Result<&'a T, Failure> {
    // SAFETY: the caller guarantees it.
    unsafe { pointer.as_ref() }.ok_or(Failure::Null(name))
}

/// # Safety
/// `pointer` must be a valid input of length `len`, and nothing may write to it while the slice is in use.
#[inline(always)]
pub unsafe fn input<'a, T>(name: &'static str, pointer: *const T, len: usize) -> Result<&'a [T], Failure> {
    let array = array(name, pointer.cast_mut(), len)?;
    // SAFETY: `array` is not NULL and not too long, and the caller guarantees the rest.
    Ok(unsafe { array.as_ref() })
}

/// Returns the bytes before the NUL.
///
/// # Safety
/// `text` must be NULL or a NUL-terminated string, and nothing may write to it while the slice is in use.
pub unsafe fn input_text<'a>(name: &'static str, text: *const c_char) -> Result<&'a [u8], Failure> {
    if text.is_null() {
        return Err(Failure::Null(name));
    }
    // SAFETY: it is not NULL, and the caller guarantees the rest.
    Ok(unsafe { CStr::from_ptr(text) }.to_bytes())
}

/// An output that has been checked, and that is borrowed only once the inputs that it may overlap have been read.
pub struct PendingOutput<T>(NonNull<[MaybeUninit<T>]>);

#[inline(always)]
pub fn output<T>(name: &'static str, pointer: *mut T, len: usize) -> Result<PendingOutput<T>, Failure> {
    array(name, pointer.cast(), len).map(PendingOutput)
}

impl<T: Copy> PendingOutput<T> {
    /// # Safety
    /// The pointer must be valid for its length, and no other reference to that memory may be used during `'a`.
    #[inline(always)]
    pub unsafe fn borrow<'a>(mut self) -> &'a mut Out<T> {
        // SAFETY: `array` has checked that it is not NULL and not too long, and the caller guarantees the rest.
        Out::uninitialised(unsafe { self.0.as_mut() })
    }
}

#[inline(always)]
fn array<T>(name: &'static str, pointer: *mut T, len: usize) -> Result<NonNull<[T]>, Failure> {
    // C allows any pointer for an empty array, but even an empty slice must be aligned and not NULL.
    let start =
        if len == 0 { NonNull::dangling() } else { NonNull::new(pointer).ok_or(Failure::Null(name))? };
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::TooLong(name));
    }
    Ok(NonNull::slice_from_raw_parts(start, len))
}

/// Sets `*out` to a new object that the caller owns, or to NULL on failure.
///
/// # Safety
/// `out` must be valid for a length of 1.
pub unsafe fn create<T>(out: *mut *mut T, make: impl FnOnce() -> Result<T, Failure>) -> Result<(), Failure> {
    let out = NonNull::new(out).ok_or(Failure::Null("out"))?;
    // SAFETY: it is not NULL, and the caller guarantees the rest.
    unsafe { out.write(std::ptr::null_mut()) };
    let object = Box::into_raw(boxed(make()?)?);
    // SAFETY: as above.
    unsafe { out.write(object.cast()) };
    Ok(())
}

/// Frees an object, or does nothing for NULL.
///
/// # Safety
/// `object` must be NULL or come from [`create`], and must not be used again.
pub unsafe fn destroy<T>(object: *mut T) {
    if !object.is_null() {
        // SAFETY: `create` made it from a box with the same layout.
        drop(unsafe { Box::from_raw(object) });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_empty_array_may_be_misaligned() {
        let misaligned = std::ptr::without_provenance_mut::<u64>(1);
        assert!(array("limbs", misaligned, 0).is_ok_and(|array| array.cast::<u64>().is_aligned()));
    }
}
