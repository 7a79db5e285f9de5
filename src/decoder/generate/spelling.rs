//! A necklace's symbols as bytes, kept up to date from step to step, so that writing a long one is a copy.
//!
//! In a sparse cycle most steps are *slides*: the budget is spent, and the last digit that is not 0 is a 1, which
//! moves one place to the right. So 2 1 0 0 becomes 2 0 1 0. A slide changes two digits, and scans none.

use std::ops::Range;

use super::symbols::Symbols;
use crate::decoder::necklace::{Walk, last_nonzero};
use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};

/// The bytes are padded to this many at least, so that a short head is copied as a whole array.
pub const LEAST_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub struct Spelling {
    pub(super) bytes: Vec<u8>,
    /// How many of the bytes are up to date.
    current: usize,
    /// The places that the next steps slide a 1 from.
    slides: Range<usize>,
}

impl Spelling {
    pub fn new(shape: &Shape) -> Result<Self, OutOfMemory> {
        Ok(Self { bytes: zeroed(shape.n.max(LEAST_BYTES))?, current: 0, slides: 0..0 })
    }

    /// To be called when something else has changed the necklace, from this `index` on.
    #[inline(always)]
    pub fn forget_from(&mut self, index: usize) {
        self.current = self.current.min(index);
        self.slides = 0..0;
    }

    #[inline(always)]
    pub(super) fn update(&mut self, necklace: &[u32], symbols: Symbols) {
        for (byte, &digit) in self.bytes[self.current..].iter_mut().zip(&necklace[self.current..]) {
            *byte = symbols.symbol(digit) as u8;
        }
        self.current = necklace.len();
    }

    /// Takes the next step if it is known to be a slide.
    #[inline(always)]
    pub(super) fn slide(&mut self, necklace: &mut [u32], symbols: Symbols) -> bool {
        let Some(from) = self.slides.next() else { return false };
        necklace[from..][..2].copy_from_slice(&[0, 1]);
        self.bytes[from..][..2].copy_from_slice(&[0, 1].map(|digit| symbols.symbol(digit) as u8));
        true
    }

    /// Takes any step, and finds the slides that follow it.
    pub(super) fn step(&mut self, shape: &Shape, walk: &mut Walk, necklace: &mut [u32], symbols: Symbols) {
        let last = last_nonzero(necklace);
        walk.step_at(shape, necklace, last);
        self.forget_from(last.unwrap_or(0));
        self.update(necklace, symbols);
        if walk.left == 0 && walk.period == shape.n && shape.n > LEAST_BYTES {
            self.slides = slides(necklace);
        }
    }
}

/// The places that the last digit of a `necklace` can slide from, if the budget is spent.
fn slides(necklace: &[u32]) -> Range<usize> {
    let n = necklace.len();
    let Some(last) = last_nonzero(necklace).filter(|&last| last > 0 && necklace[last] == 1) else {
        return 0..0;
    };
    if necklace[0] > 1 {
        return last..n - 1;
    }
    // The 1 must leave more zeros after it than the first has, or a rotation would start with it.
    match (1..last).find(|&index| necklace[index] != 0) {
        Some(second) => last..n - 1 - second,
        None => last..(n - 1) / 2,
    }
}
