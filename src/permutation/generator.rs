//! Writes the cycle's symbols, a block at a time.
//!
//! From one block to the next, the permutation after the largest element rotates left by one place. Either all of it
//! rotates, or all but its last element.

use super::offsets::from_offsets;
use super::radix;
use crate::decoder::{Symbol, Symbols};
use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::Limbs;
use crate::output::Out;
use crate::unroll::unrolled;

/// A position in the cycle. It owns all that it needs, so it may outlive the cycle.
#[derive(Clone, Debug)]
pub struct PermutationCursor {
    symbols: Symbols,
    /// The last offset is the index in the block of the next symbol, and may be one past its end.
    pub(super) offsets: Vec<u32>,
    /// The current block: the largest element, and then a permutation of the others.
    pub(super) block: Vec<u32>,
    /// Working space for a position, and for a permutation.
    position: Vec<u64>,
    pub(super) spare: Vec<u32>,
}

impl PermutationCursor {
    pub(super) fn bytes(n: usize, limbs: usize) -> f64 {
        3.0 * bytes_of::<u32>(n) + bytes_of::<u64>(limbs)
    }

    /// Makes a cursor for permutations of `n` elements and ranks of this many `limbs`. It has no position yet.
    pub(super) fn new(n: usize, limbs: usize, symbols: Symbols) -> Result<Self, OutOfMemory> {
        Ok(Self {
            symbols,
            offsets: zeroed(n)?,
            block: zeroed(n)?,
            position: zeroed(limbs)?,
            spare: zeroed(n)?,
        })
    }

    /// Sets the offsets to those of a `rank` that has been checked.
    pub(super) fn set_offsets(&mut self, rank: &[u64]) {
        self.position.set_wrapping(rank);
        self.position.sub_small(1);
        radix::split(&mut self.position, &mut self.offsets);
    }

    /// Moves to a `rank` that has been checked.
    pub(super) fn seek(&mut self, rank: &[u64]) {
        self.set_offsets(rank);
        let largest = self.offsets.len() - 1;
        from_offsets(&self.offsets[..largest], &mut self.block[1..], &mut self.spare);
        self.block[0] = largest as u32;
    }

    pub fn largest_symbol(&self) -> u32 {
        self.symbols.symbol(self.block[0])
    }

    /// Fills `out` with the next symbols.
    pub fn read<T: Symbol>(&mut self, mut out: &mut Out<T>) {
        let (index, block_offsets) = self.offsets.split_last_mut().expect("there are at least two elements");
        let mut start = *index as usize;
        loop {
            let len = out.len().min(self.block.len() - start);
            self.symbols.write(&self.block[start..][..len], out);
            out = &mut out[len..];
            if out.is_empty() {
                *index = (start + len) as u32;
                return;
            }
            let rotated = self.block.len() - usize::from(!advance(block_offsets));
            rotate_after_first(&mut self.block[..rotated]);
            start = 0;
        }
    }
}

/// Rotates all but the first element left by one place.
#[inline(always)]
fn rotate_after_first(block: &mut [u32]) {
    /// Up to this length, moving each element is faster than a call.
    const SHORT: usize = 16;
    let Some(&first) = block.get(1) else { return };
    if block.len() <= SHORT {
        unrolled!(INDEX in 0..SHORT, at most 16 => {
            if let Some(&next) = block.get(INDEX + 2) {
                block[INDEX + 1] = next;
            }
        });
    } else {
        block.copy_within(2.., 1);
    }
    block[block.len() - 1] = first;
}

/// Adds 1 to the position that has these `offsets`. Returns whether that step rotates the whole permutation.
///
/// The first two steps of a block rotate all of it, and the later ones leave its last element in place. The last step
/// leaves the block, and does the opposite of the step that the next smaller cycle takes. With two elements or fewer,
/// every step rotates the whole permutation.
#[inline(always)]
fn advance(offsets: &mut [u32]) -> bool {
    let mut is_opposite = false;
    for (largest, offset) in offsets.iter_mut().enumerate().skip(2).rev() {
        if (*offset as usize) < largest {
            *offset += 1;
            return (*offset <= 2) != is_opposite;
        }
        *offset = 0;
        is_opposite = !is_opposite;
    }
    !is_opposite
}
