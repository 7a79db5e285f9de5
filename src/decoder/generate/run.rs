//! What slides and bursts share. Each writes a *run*, which is some consecutive necklaces that are nearly alike.
//!
//! Copying symbols is several times faster than converting digits to them. So a run of long necklaces copies what it
//! can from the necklace before it, and itself begins the necklace in which a read ends.

use super::symbols::{Symbol, Symbols};
use crate::decoder::necklace::Walk;
use crate::output::Out;

/// How far a run got.
#[derive(Clone, Copy, Default)]
pub struct Run {
    /// The number of symbols in its whole necklaces.
    pub written: usize,
    /// If it has stepped on to one more necklace, how many symbols of that it wrote.
    pub begun: Option<usize>,
}

/// Writes the first `digits` of the current necklace, whose length is `n`, to `out` at `start`. The symbols before
/// `start` must be those that were just read, up to the end of that necklace.
#[inline(always)]
pub fn repeat<T: Symbol>(
    digits: &[u32],
    n: usize,
    walk: &Walk,
    symbols: Symbols,
    out: &mut Out<T>,
    start: usize,
) {
    // The read may have begun within the necklace, and a cycle holds only a part of a periodic one.
    let available = if walk.period == n { start } else { 0 };
    let converted = n.saturating_sub(available).min(digits.len());
    symbols.write(&digits[..converted], &mut out[start..]);
    if converted < digits.len() {
        out.copy_within(start + converted - n..start + digits.len() - n, start + converted);
    }
}
