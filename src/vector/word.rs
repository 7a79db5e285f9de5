//! The two widths of a lane.

use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

/// An unsigned integer whose arithmetic wraps, as vector instructions do.
pub trait Word:
    Copy
    + Default
    + Ord
    + From<u32>
    + Into<u64>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const BITS: u32 = 8 * size_of::<Self>() as u32;
    const ONE: Self;
    /// The low bits of `value`.
    fn cut(value: u64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    /// A shift to the left, by `bits` modulo the width.
    fn shifted_up(self, bits: u32) -> Self {
        self << (bits % Self::BITS)
    }

    /// A shift to the right, by `bits` modulo the width.
    fn shifted_down(self, bits: u32) -> Self {
        self >> (bits % Self::BITS)
    }

    /// A word whose low `bits` are set. They are from 1 to the width.
    fn ones(bits: u32) -> Self {
        (!Self::default()).shifted_down(bits.wrapping_neg())
    }

    /// The low 32 bits.
    fn low(self) -> u32 {
        Into::<u64>::into(self) as u32
    }
}

macro_rules! impl_word {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const ONE: Self = 1;

            fn cut(value: u64) -> Self {
                value as Self
            }

            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }

            fn times(self, other: Self) -> Self {
                self.wrapping_mul(other)
            }
        }
    )*};
}
impl_word!(u32, u64);
