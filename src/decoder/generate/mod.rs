//! Generating: reading the cycle from some place on, in amortised constant time a symbol.
//!
//! It counts nothing, and only steps from necklace to necklace. [`burst`] takes the commonest steps faster.

mod burst;
mod symbols;

pub use symbols::Symbols;

use super::necklace::Walk;
use super::shape::Shape;
use crate::output::Out;
use burst::Burst;

/// A place in the cycle: a digit of a necklace. The caller keeps the necklace.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub(in crate::decoder) walk: Walk,
    /// The next digit to read. It may be one past the necklace's period.
    pub(in crate::decoder) index: usize,
}

impl Place {
    /// The start of the cycle, which is the end of its last necklace: the one that is all zeros.
    pub fn start(shape: &Shape) -> Self {
        Self { index: 1, ..Self::last(shape) }
    }

    /// The one digit that this last necklace puts in the cycle.
    #[inline(always)]
    pub(in crate::decoder) fn last(shape: &Shape) -> Self {
        Self { walk: Walk { period: 1, left: shape.budget }, index: 0 }
    }

    /// [`Self::read`] for a cycle whose symbols all fit a byte.
    pub fn read_bytes(
        &mut self,
        shape: &Shape,
        symbols: Symbols,
        necklace: &mut [u32],
        mut out: &mut [Out<u8>],
    ) {
        while shape.n <= burst::LONGEST && shape.top > 0 && out.len() >= burst::LEAST_OUTPUT {
            if self.index == self.walk.period {
                let written =
                    Burst::new(necklace, symbols).map_or(0, |burst| burst.run(necklace, &mut self.walk, out));
                out = &mut out[written..];
                self.walk.step(shape, necklace);
                self.index = 0;
            }
            let (piece, later) = out.split_at_mut(out.len().min(self.walk.period - self.index));
            self.read(shape, symbols, necklace, piece, |symbol| symbol as u8);
            out = later;
        }
        self.read(shape, symbols, necklace, out, |symbol| symbol as u8);
    }

    /// Fills `out` with the next symbols, each cut to size by `cast`.
    #[inline(always)]
    pub fn read<T: Copy>(
        &mut self,
        shape: &Shape,
        symbols: Symbols,
        necklace: &mut [u32],
        mut out: &mut [Out<T>],
        cast: impl Fn(u32) -> T,
    ) {
        if shape.top == 0 {
            return out.fill(Out::new(cast(symbols.symbol(0))));
        }
        while !out.is_empty() {
            if self.index == self.walk.period {
                self.walk.step(shape, necklace);
                self.index = 0;
            }
            let digits = &necklace[self.index..self.walk.period];
            let (piece, later) = out.split_at_mut(digits.len().min(out.len()));
            for (symbol, &digit) in piece.iter_mut().zip(digits) {
                *symbol = Out::new(cast(symbols.symbol(digit)));
            }
            self.index += piece.len();
            out = later;
        }
    }
}
