//! What `ucycle export` must know in order to write a decoder. It is not part of the library's interface.

use std::ops::RangeInclusive;

use super::calls::CycleCore;
use super::ring::{Piece, Renumbering};
use crate::decoder::Measure;
use crate::error::Error;
use crate::number::to_u128;

#[doc(hidden)]
pub struct Blueprint {
    /// The symbols that have digits.
    pub symbols: RangeInclusive<u32>,
    /// Whether the digit 0 is the largest of them, and not the least.
    pub counts_down: bool,
    /// The maximum sum of a window's digits, or None if there is no bound.
    pub budget: Option<u64>,
    /// The length of the cycle that a ring is cut from, or else of the cycle itself.
    pub base_length: u128,
    /// The pieces of a ring, in the ring's order.
    pub pieces: Vec<Piece>,
}

impl CycleCore {
    /// The length must fit 64 bits.
    pub fn blueprint(&self) -> Result<Blueprint, Error> {
        let shape = &self.codec.shape;
        let [first, last] = [0, shape.top].map(|digit| self.codec.symbols.symbol(digit));
        Ok(Blueprint {
            symbols: first.min(last)..=first.max(last),
            counts_down: self.codec.symbols.counts_down(),
            budget: shape.is_bounded().then_some(shape.budget),
            base_length: to_u128(&shape.length()?),
            pieces: match &self.renumbering {
                Renumbering::Same => Vec::new(),
                Renumbering::Ring(ring) => ring.pieces.clone(),
            },
        })
    }
}
