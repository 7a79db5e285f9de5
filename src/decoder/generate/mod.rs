//! Generating: reading the cycle from some place on, in amortised constant time a symbol.
//!
//! It counts nothing, and only steps from necklace to necklace. For bytes, [`spelling`] and [`burst`] take the
//! commonest steps faster.

mod burst;
mod spelling;
mod symbols;

pub use spelling::Spelling;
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

    /// [`Self::read`] for a cycle whose symbols all fit a byte. `spelling` is that of the `necklace`.
    pub fn read_bytes(
        &mut self,
        shape: &Shape,
        symbols: Symbols,
        necklace: &mut [u32],
        spelling: &mut Spelling,
        mut out: &mut [Out<u8>],
    ) {
        if shape.top == 0 {
            return out.fill(Out::new(symbols.symbol(0) as u8));
        }
        spelling.update(necklace, symbols);
        while !out.is_empty() {
            if self.index == self.walk.period {
                let mut written = spelling.slide(necklace, symbols, out);
                if written == 0
                    && let Some(burst) = Burst::new(necklace, symbols, out.len())
                {
                    written = burst.run(necklace, spelling, &mut self.walk, out);
                }
                out = &mut out[written..];
                spelling.step(shape, &mut self.walk, necklace, symbols);
                self.index = 0;
            }
            let bytes = &spelling.bytes[self.index..self.walk.period];
            let (piece, later) = out.split_at_mut(bytes.len().min(out.len()));
            Out::copy(piece, &bytes[..piece.len()]);
            self.index += piece.len();
            out = later;
        }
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
