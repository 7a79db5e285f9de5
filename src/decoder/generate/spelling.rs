//! A necklace's symbols as bytes, kept up to date from step to step, so that writing a long one is a copy.
//!
//! In a sparse cycle most steps are *slides*: the budget is spent, and the last digit that is not 0 is a 1, which
//! moves one place to the right. So 2 1 0 0 becomes 2 0 1 0. A slide changes two digits, and scans none.

use std::ops::Range;

use super::symbols::Symbols;
use crate::decoder::necklace::{RUN, Walk, first_nonzero, last_nonzero};
use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};
use crate::output::Out;

/// The bytes are padded to this many at least, so that a short head is copied as a whole array.
pub const LEAST_BYTES: usize = 64;

#[derive(Clone, Debug)]
pub struct Spelling {
    pub(super) bytes: Vec<u8>,
    /// How many of the bytes are up to date.
    current: usize,
    /// The digits from here on are known to be 0.
    end: usize,
    /// The places that the next steps slide a 1 from.
    slides: Range<usize>,
}

impl Spelling {
    pub fn new(shape: &Shape) -> Result<Self, OutOfMemory> {
        Ok(Self { bytes: zeroed(shape.n.max(LEAST_BYTES))?, current: 0, end: usize::MAX, slides: 0..0 })
    }

    /// To be called when something else has changed the necklace, from this `index` on.
    #[inline(always)]
    pub fn forget_from(&mut self, index: usize) {
        self.current = self.current.min(index);
        self.end = usize::MAX;
        self.slides = 0..0;
    }

    #[inline(always)]
    pub(super) fn update(&mut self, necklace: &[u32], symbols: Symbols) {
        spell(&necklace[self.current..], symbols, &mut self.bytes[self.current..]);
        self.current = necklace.len();
    }

    /// Takes as many of the slides that come next as there is room for, and writes each necklace to `out`.
    /// Returns how many bytes that is.
    #[inline(always)]
    pub(super) fn slide(&mut self, necklace: &mut [u32], symbols: Symbols, out: &mut [Out<u8>]) -> usize {
        let n = necklace.len();
        let from = self.slides.start;
        if self.slides.is_empty() || out.len() < n {
            return 0;
        }
        let [zero, one] = [0, 1].map(|digit| symbols.symbol(digit) as u8);
        let count = self.slides.len().min(out.len() / n);
        // The necklaces differ only in the 1, so a few long copies make all of them without it.
        let out = &mut out[..count * n];
        self.bytes[from] = zero;
        Out::copy(out, &self.bytes[..n]);
        let mut filled = n;
        while filled < out.len() {
            let len = filled.min(out.len() - filled);
            out.copy_within(..len, filled);
            filled += len;
        }
        for place in out[from + 1..].iter_mut().step_by(n + 1) {
            *place = Out::new(one);
        }
        self.bytes[from + count] = one;
        necklace[from] = 0;
        necklace[from + count] = 1;
        self.slides.start += count;
        self.end = from + count + 1;
        count * n
    }

    /// Takes any step, and finds the slides that follow it.
    pub(super) fn step(&mut self, shape: &Shape, walk: &mut Walk, necklace: &mut [u32], symbols: Symbols) {
        let n = shape.n;
        let lowered = last_nonzero(&necklace[..self.end.min(n)]);
        walk.step_at(shape, necklace, lowered);
        let last = last_nonzero(necklace).unwrap_or(0);
        // Zeros at the end of both necklaces keep their bytes.
        let changed = lowered.unwrap_or(0)..=last.max(lowered.unwrap_or(0));
        self.update(necklace, symbols);
        spell(&necklace[changed.clone()], symbols, &mut self.bytes[changed]);
        self.end = last + 1;
        let can_slide =
            walk.left == 0 && walk.period == n && n > LEAST_BYTES && last > 0 && necklace[last] == 1;
        self.slides = if can_slide { slides(necklace, last) } else { 0..0 };
    }
}

#[inline(always)]
fn spell(digits: &[u32], symbols: Symbols, bytes: &mut [u8]) {
    let (runs, others) = digits.as_chunks::<RUN>();
    let byte = |digit| symbols.symbol(digit) as u8;
    for (place, run) in bytes.as_chunks_mut().0.iter_mut().zip(runs) {
        *place = run.map(byte);
    }
    for (place, &digit) in bytes[runs.len() * RUN..].iter_mut().zip(others) {
        *place = byte(digit);
    }
}

/// The places that the 1 at index `last` can slide from, if the budget is spent.
fn slides(necklace: &[u32], last: usize) -> Range<usize> {
    let n = necklace.len();
    if necklace[0] > 1 {
        return last..n - 1;
    }
    // The 1 must leave more zeros after it than the first has, or a rotation would start with it.
    match first_nonzero(&necklace[1..last]) {
        Some(zeros) => last..n - 2 - zeros,
        None => last..(n - 1) / 2,
    }
}
