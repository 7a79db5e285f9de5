//! Maps digits to symbols as they are written, so that generating needs no second pass.

use crate::decoder::necklace::SCAN_LEN;
use crate::output::Out;
use crate::unroll::unrolled;
use crate::vector::{Isa, in_lanes};

/// From this many digits on, the widest vectors are worth a call.
const LONG: usize = 192;
/// The number of bytes in the widest vector.
const LONG_RUN: usize = 64;

/// A type in which symbols are written.
pub trait Symbol: Copy {
    /// The low bits of `symbol`.
    fn cut(symbol: u32) -> Self;

    /// The same for a symbol that fits. Vectors narrow with saturation in fewer instructions.
    fn saturate(symbol: u32) -> Self;

    /// Writes symbols that are bytes to the start of `out`.
    fn write_bytes(bytes: &[u8], out: &mut Out<Self>);

    /// Returns the symbols of eight digits that are packed one to a byte, the first lowest. They are right up to the
    /// first symbol that does not fit this type.
    fn unpack(digits: u64, symbols: Symbols) -> [Self; 8];
}

impl Symbol for u8 {
    #[inline(always)]
    fn cut(symbol: u32) -> Self {
        symbol as u8
    }

    #[inline(always)]
    fn saturate(symbol: u32) -> Self {
        (symbol as i32).clamp(0, u8::MAX.into()) as u8
    }

    #[inline(always)]
    fn write_bytes(bytes: &[u8], out: &mut Out<Self>) {
        out.write(bytes);
    }

    #[inline(always)]
    fn unpack(digits: u64, symbols: Symbols) -> [Self; 8] {
        // The symbol of the digit 0 need not fit a byte: a bound may keep it out of a list. Multiplying keeps its high
        // bits, which cancel what subtracting a digit borrows from the next byte.
        let firsts = u64::from(symbols.symbol(0)).wrapping_mul(u64::from_le_bytes([1; 8]));
        let flip = symbols.flip as i32 as u64;
        (digits ^ flip).wrapping_add(firsts.wrapping_sub(flip)).to_le_bytes()
    }
}

impl Symbol for u32 {
    #[inline(always)]
    fn cut(symbol: u32) -> Self {
        symbol
    }

    #[inline(always)]
    fn saturate(symbol: u32) -> Self {
        symbol
    }

    #[inline(always)]
    fn write_bytes(bytes: &[u8], out: &mut Out<Self>) {
        out.write_each(bytes.iter().map(|&byte| byte.into()));
    }

    #[inline(always)]
    fn unpack(digits: u64, symbols: Symbols) -> [Self; 8] {
        // From memory the compiler widens the bytes in vectors. From a register it shifts them out one by one.
        let digits = std::hint::black_box(digits.to_le_bytes());
        std::array::from_fn(|index| symbols.symbol(digits[index].into()))
    }
}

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

    /// Returns the symbols in which each digit d stands for what `top - d` does here.
    pub fn mirrored(self, top: u32) -> Self {
        if self.flip == 0 { Self::down_from(self.symbol(top)) } else { Self::up_from(self.symbol(top)) }
    }

    #[cfg(feature = "cli")]
    pub fn counts_down(self) -> bool {
        self.flip != 0
    }

    #[inline(always)]
    pub fn symbol(self, digit: u32) -> u32 {
        (digit ^ self.flip).wrapping_add(self.offset)
    }

    /// The symbol of a `digit`, cut to the size of the output.
    #[inline(always)]
    pub fn cut<T: Symbol>(self, digit: u32) -> T {
        T::cut(self.symbol(digit))
    }

    /// Writes the symbols of the `digits` to the start of `out`.
    #[inline(always)]
    pub fn write<T: Symbol>(self, digits: &[u32], out: &mut Out<T>) {
        let out = &mut out[..digits.len()];
        match digits.len() {
            // A step has just stored the last digits one at a time, so a vector load of them would have to wait.
            ..SCAN_LEN => unrolled!(INDEX in 0..SCAN_LEN, at most 16 => {
                let Some(&digit) = digits.get(INDEX) else { return };
                out.set(INDEX, self.cut(digit));
            }),
            SCAN_LEN..LONG => self.write_runs::<T, SCAN_LEN>(digits, out),
            _ => self.write_long(digits, out),
        }
    }

    #[inline(never)]
    fn write_long<T: Symbol>(self, digits: &[u32], out: &mut Out<T>) {
        in_lanes!(Isa::best(), self.write_runs::<T, LONG_RUN>(digits, out));
    }

    #[inline(always)]
    fn write_runs<T: Symbol, const RUN: usize>(self, digits: &[u32], out: &mut Out<T>) {
        let last_run = digits.last_chunk::<RUN>().expect("there is a whole run");
        // The compiler narrows a whole run with a few vector instructions. The last may overlap the one before it.
        out[digits.len() - RUN..].write(&self.convert_run(last_run));
        let (earlier_runs, _) = digits[..digits.len() - 1].as_chunks::<RUN>();
        for (place, run) in out.arrays_mut::<RUN>().zip(earlier_runs) {
            place.write(&self.convert_run(run));
        }
    }

    /// An array's `map` would be clearer, but is not always inlined.
    #[inline(always)]
    fn convert_run<T: Symbol, const RUN: usize>(self, digits: &[u32; RUN]) -> [T; RUN] {
        let mut symbols = [T::cut(0); _];
        Out::slice(&mut symbols).write_each(digits.iter().map(|&digit| T::saturate(self.symbol(digit))));
        symbols
    }

    /// A symbol on the wrong side of the first gives a digit beyond the alphabet.
    #[inline(always)]
    pub fn digit(self, symbol: u32) -> u32 {
        symbol.wrapping_sub(self.offset) ^ self.flip
    }
}
