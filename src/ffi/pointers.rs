//! From C pointers to references. Each function takes the argument's name, for the message.
//!
//! The caller promises that a pointer is NULL or valid for the length given with it.

use std::ffi::{CStr, c_char};
use std::ptr::NonNull;

use super::guard::Failure;
use crate::memory::boxed;
use crate::output::Out;

#[inline(always)]
pub unsafe fn reference<'a, T>(name: &'static str, pointer: *const T) -> Result<&'a T, Failure> {
    unsafe { pointer.as_ref() }.ok_or(Failure::Null(name))
}

#[inline(always)]
pub unsafe fn input<'a, T>(name: &'static str, pointer: *const T, len: usize) -> Result<&'a [T], Failure> {
    Ok(unsafe { array(name, pointer.cast_mut(), len)?.as_ref() })
}

/// The bytes before the NUL.
pub unsafe fn input_text<'a>(name: &'static str, text: *const c_char) -> Result<&'a [u8], Failure> {
    if text.is_null() { Err(Failure::Null(name)) } else { Ok(unsafe { CStr::from_ptr(text) }.to_bytes()) }
}

/// An output that is checked now and borrowed later. If it may overlap an input, that is once every call that took
/// the input has returned.
pub struct PendingOutput<T: Copy>(NonNull<[Out<T>]>);

#[inline(always)]
pub unsafe fn output<T: Copy>(
    name: &'static str,
    pointer: *mut T,
    len: usize,
) -> Result<PendingOutput<T>, Failure> {
    array(name, pointer.cast(), len).map(PendingOutput)
}

impl<T: Copy> PendingOutput<T> {
    #[inline(always)]
    pub fn borrow<'a>(mut self) -> &'a mut [Out<T>] {
        unsafe { self.0.as_mut() }
    }
}

#[inline(always)]
fn array<T>(name: &'static str, pointer: *mut T, len: usize) -> Result<NonNull<[T]>, Failure> {
    let start = match NonNull::new(pointer) {
        Some(start) => start,
        None if len == 0 => NonNull::dangling(),
        None => return Err(Failure::Null(name)),
    };
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(Failure::TooLong(name));
    }
    Ok(NonNull::slice_from_raw_parts(start, len))
}

/// Sets `*out` to a new object for the caller to own, or to NULL on failure.
pub unsafe fn create<T>(out: *mut *mut T, make: impl FnOnce() -> Result<T, Failure>) -> Result<(), Failure> {
    let out = NonNull::new(out).ok_or(Failure::Null("out"))?;
    unsafe { out.write(std::ptr::null_mut()) };
    let object = Box::into_raw(boxed(make()?)?);
    unsafe { out.write(object.cast()) };
    Ok(())
}

/// Frees what [`create`] made, or nothing for NULL.
pub unsafe fn destroy<T>(object: *mut T) {
    if !object.is_null() {
        drop(unsafe { Box::from_raw(object) });
    }
}
