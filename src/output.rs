//! Places that are only ever written.
//!
//! A C caller's output may be uninitialised, and Rust forbids a `&mut [u32]` to such memory. So every
//! layer writes its results to `&mut [Out<u32>]`, which cannot be read.
//!
//! It reaches the decoder only where that writes straight to the caller's array: the generator and the lanes. Passing
//! just the lanes' ranks through a buffer made a batch of short windows 7% to 12% slower.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Out<T: Copy>(MaybeUninit<T>);

impl<T: Copy> Out<T> {
    #[inline(always)]
    pub const fn new(value: T) -> Self {
        Self(MaybeUninit::new(value))
    }

    #[inline(always)]
    pub fn slice(values: &mut [T]) -> &mut [Self] {
        // SAFETY: the layouts are the same, and what is written comes from `new`, so it is initialised.
        unsafe { std::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), values.len()) }
    }

    #[inline(always)]
    pub fn array<const LEN: usize>(values: &mut [T; LEN]) -> &mut [Self; LEN] {
        Self::slice(values).try_into().expect("the length is the same")
    }

    /// Writes `values` to the start of `places`.
    #[inline(always)]
    pub fn copy(places: &mut [Self], values: &[T]) {
        // SAFETY: the layouts are the same, and the values are only read.
        let values = unsafe { std::slice::from_raw_parts(values.as_ptr().cast::<Self>(), values.len()) };
        places[..values.len()].copy_from_slice(values);
    }
}
