//! What the table and the small table share: their cells, and the rule for which digits need taps.

use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};

/// The lanes are as narrow as the counts allow. That makes cycles shorter than 2^32 up to 1.5 times faster.
pub enum Cells {
    U32(Vec<u32>),
    U64(Vec<u64>),
}

impl Cells {
    /// For counts of up to `bits` bits.
    pub fn lane_bytes(bits: usize) -> usize {
        if bits <= 32 { 4 } else { 8 }
    }

    pub fn new(lane_bytes: usize, lanes: usize) -> Result<Self, OutOfMemory> {
        Ok(if lane_bytes == 4 { Self::U32(zeroed(lanes)?) } else { Self::U64(zeroed(lanes)?) })
    }

    /// The first lane whose address is a multiple of `bytes`.
    pub fn first_aligned(&self, bytes: usize) -> usize {
        match self {
            Self::U32(lanes) => lanes.as_ptr().align_offset(bytes),
            Self::U64(lanes) => lanes.as_ptr().align_offset(bytes),
        }
    }

    pub fn at(&self, index: usize) -> u64 {
        match self {
            Self::U32(lanes) => lanes[index].into(),
            Self::U64(lanes) => lanes[index],
        }
    }

    /// Returns as many low bits of a `sum` of cells as a cell has.
    pub fn cut(&self, sum: u64) -> u64 {
        if let Self::U32(_) = self { (sum as u32).into() } else { sum }
    }
}

/// Returns how many digits of a `prefix` need taps. No string has room for two blocks that are longer, because they take
/// over half of the length or of the budget. So each is counted by its n rotations, with only shorter blocks after it.
pub fn short_len(shape: &Shape, prefix: &[u32]) -> usize {
    let mut spent = 0;
    let mut len = 1;
    for &digit in &prefix[..prefix.len().min(shape.n / 2).saturating_sub(1)] {
        spent += u64::from(digit);
        len += usize::from(2 * spent <= shape.budget);
    }
    len
}
