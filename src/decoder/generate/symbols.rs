//! What digits are called on the way out, so that generating needs no second pass to rename them.

use crate::output::Out;

/// Digit d stands for the symbol `first + d` or `first - d`.
#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    /// All ones to count down, since !d = -d - 1. This keeps loops free of branches.
    flip: u32,
    offset: u32,
}

impl Symbols {
    pub fn up_from(first: u32) -> Self {
        Self { flip: 0, offset: first }
    }

    pub fn down_from(first: u32) -> Self {
        Self { flip: u32::MAX, offset: first.wrapping_add(1) }
    }

    pub fn counts_down(self) -> bool {
        self.flip != 0
    }

    #[inline(always)]
    pub fn symbol(self, digit: u32) -> u32 {
        (digit ^ self.flip).wrapping_add(self.offset)
    }

    #[inline(always)]
    pub fn write(self, digits: &[u32], symbols: &mut [Out<u32>]) {
        for (symbol, &digit) in symbols.iter_mut().zip(digits) {
            *symbol = Out::new(self.symbol(digit));
        }
    }

    /// A symbol on the wrong side of the first gives a digit beyond the alphabet.
    #[inline(always)]
    pub fn digit(self, symbol: u32) -> u32 {
        symbol.wrapping_sub(self.offset) ^ self.flip
    }
}
