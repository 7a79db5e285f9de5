//! The de Bruijn cycle that a ring is cut from. It is less than 2^32 times as long, so its ranks fit 128 bits.

use crate::decoder::{CycleDecoder, CycleScratch, Place, Shape};
use crate::memory::OutOfMemory;
use crate::number::{to_u128, two_limbs};

/// The longest window of a ring.
pub const LONGEST: usize = 64;

/// A window's digits, padded with zeros.
pub type Window = [u32; LONGEST];

pub struct Base<'a> {
    decoder: &'a CycleDecoder,
    scratch: CycleScratch,
    pub length: u128,
}

impl<'a> Base<'a> {
    pub fn new(decoder: &'a CycleDecoder, length: &[u64]) -> Result<Self, OutOfMemory> {
        Ok(Self { decoder, scratch: decoder.scratch()?, length: to_u128(length) })
    }

    pub fn shape(&self) -> &Shape {
        self.decoder.shape()
    }

    /// The rank of the window whose digit at each index is given.
    pub fn rank(&mut self, digit_at: impl Fn(usize) -> u32) -> u128 {
        let window: Window = std::array::from_fn(digit_at);
        let mut rank = [0; 2];
        self.decoder.rank(&window[..self.shape().n], &mut rank, &mut self.scratch);
        to_u128(&rank)
    }

    pub fn window(&mut self, rank: u128) -> Window {
        let mut window = [0; LONGEST];
        self.decoder.unrank(&two_limbs(rank), &mut window[..self.shape().n], &mut self.scratch);
        window
    }

    /// The place at `rank`, and the necklace that holds it.
    pub fn find(&mut self, rank: u128) -> (Place, &mut [u32]) {
        self.decoder.find(&two_limbs(rank), &mut self.scratch)
    }
}
