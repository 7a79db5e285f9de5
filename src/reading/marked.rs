//! A C caller's reading, in which a symbol that is marked as unread may be uninitialised.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;

#[derive(Clone, Copy)]
pub struct Marked<'a> {
    symbols: &'a [MaybeUninit<u32>],
    /// A symbol is unread if it has a mark that is not 0. This is empty if every symbol was read.
    marks: &'a [u8],
}

impl<'a> Marked<'a> {
    /// # Safety
    /// Every symbol must be initialised, unless the mark at its index is not 0.
    pub unsafe fn new(symbols: &'a [MaybeUninit<u32>], marks: &'a [u8]) -> Self {
        Self { symbols, marks }
    }

    pub(super) fn len(self) -> usize {
        self.symbols.len()
    }

    /// Returns the symbol at `index`, or None if it is unread or past the end.
    pub(super) fn get(self, index: usize) -> Option<u32> {
        if self.marks.get(index).is_some_and(|&mark| mark != 0) {
            return None;
        }
        // SAFETY: the symbol is not marked, so the caller of `new` has initialised it.
        self.symbols.get(index).map(|symbol| unsafe { symbol.assume_init() })
    }
}
