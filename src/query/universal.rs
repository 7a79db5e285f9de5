//! What a universal cycle has and a list lacks: a symbol at each position, and windows that overlap.

use super::numbering::Numbering;
use super::workspace::Query;
use crate::decoder::{Shape, Symbols};
use crate::output::Out;

/// A numbering whose objects are the windows of a cycle, so that readings can be located and searched for.
pub trait UniversalCycle: Numbering {
    /// Whether the digits of a window all differ.
    const HAS_DISTINCT_DIGITS: bool;

    /// Every window is one of the strings of this shape.
    fn shape(&self) -> &Shape;
    fn symbols(&self) -> Symbols;

    /// Sets a query's `digits` from those of a `window`, which is a string of the shape. Returns false if the cycle has
    /// no such window. By default the digits start with the window.
    fn load_digits(&self, window: &[u32], digits: &mut [u32]) -> bool {
        digits[..window.len()].copy_from_slice(window);
        true
    }

    /// Returns a function that writes the next symbols, starting at a `rank` that has been checked.
    fn reader<'a>(
        &'a self,
        rank: &[u64],
        scratch: &'a mut Self::Scratch,
    ) -> impl FnMut(&mut Out<u32>) + use<'a, Self>;

    /// Returns the digit of `symbol`, or None if it is nowhere in the cycle.
    fn digit(&self, symbol: u32) -> Option<u32> {
        Some(self.symbols().digit(symbol)).filter(|&digit| digit <= self.shape().top)
    }
}

impl<N: UniversalCycle> Query<'_, N> {
    /// Returns the rank that was last found, which the caller may change.
    pub fn last_rank(&mut self) -> &mut [u64] {
        self.workspace().rank_and_scratch().0
    }

    /// Calls `check` with the index and value of each of the `len` symbols from the last rank on, until it fails.
    pub fn follow<E>(
        &mut self,
        len: usize,
        mut check: impl FnMut(usize, u32) -> Result<(), E>,
    ) -> Result<(), E> {
        const PIECE: usize = 64;
        let cycle = self.numbering;
        let (rank, scratch) = self.workspace().rank_and_scratch();
        let mut read = cycle.reader(rank, scratch);
        let mut symbols = [0; PIECE];
        for start in (0..len).step_by(PIECE) {
            let symbols = &mut symbols[..PIECE.min(len - start)];
            read(Out::slice(symbols));
            for (&symbol, index) in symbols.iter().zip(start..) {
                check(index, symbol)?;
            }
        }
        Ok(())
    }
}
