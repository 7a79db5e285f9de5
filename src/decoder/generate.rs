//! Reading the cycle from some place on, in amortised constant time a symbol.

use super::necklace::Walk;
use super::{Shape, Symbols};

/// A place in the cycle: a digit of a necklace. The caller keeps the necklace.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub(super) walk: Walk,
    /// The next digit to read. It may be one past the necklace's period.
    pub(super) index: usize,
}

impl Place {
    /// Fills `out` with the next symbols, each cut to size by `cast`.
    #[inline(always)]
    pub fn read<T>(
        &mut self,
        shape: &Shape,
        symbols: Symbols,
        necklace: &mut [u32],
        mut out: &mut [T],
        cast: impl Fn(u32) -> T,
    ) {
        if shape.top == 0 {
            return out.fill_with(|| cast(symbols.symbol(0)));
        }
        while !out.is_empty() {
            if self.index == self.walk.period {
                self.walk.step(shape, necklace);
                self.index = 0;
            }
            let digits = &necklace[self.index..self.walk.period];
            let (piece, later) = out.split_at_mut(digits.len().min(out.len()));
            for (symbol, &digit) in piece.iter_mut().zip(digits) {
                *symbol = cast(symbols.symbol(digit));
            }
            self.index += piece.len();
            out = later;
        }
    }
}
