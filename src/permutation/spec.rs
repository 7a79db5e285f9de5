//! Names a cycle of permutations, and estimates its length and costs.

use std::f64::consts::{E, TAU};

use super::generator::PermutationCursor;
use super::offsets::slot_words;
use super::radix;
use crate::decoder::tuning::permutations::CLOCKS_PER_ELEMENT;
use crate::decoder::{Cost, Measure};
use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::Limbs;
use crate::number::estimate::whole_bits;
use crate::query::MemoryLimit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PermutationSpec {
    pub n: u32,
    /// The smallest element.
    pub origin: u32,
    pub memory_limit: MemoryLimit,
}

/// The length is n!.
impl Measure for PermutationSpec {
    /// Stirling's formula is less than one bit too low.
    fn length_bits_bound(&self) -> usize {
        let n = f64::from(self.n);
        whole_bits(n * (n / E).log2() + (TAU * n).log2() / 2.0)
    }

    /// Each run of factors multiplies a number that has fewer than half of the limbs, on average.
    fn length_steps(&self) -> f64 {
        let runs = f64::from(self.n) / radix::run_len(self.n as usize) as f64 + 1.0;
        runs * (self.length_limbs() as f64 / 2.0 + 1.0) + self.length_limbs() as f64
    }

    fn length_limbs(&self) -> usize {
        self.length_bits_bound().div_ceil(64)
    }

    /// The last position has every offset at its maximum.
    fn length(&self) -> Result<Vec<u64>, OutOfMemory> {
        let mut length = zeroed(self.length_limbs())?;
        radix::join(self.n as usize, |index| index as u32, &mut length);
        length.add_small(1);
        length.truncate(length.significant().len());
        Ok(length)
    }
}

impl PermutationSpec {
    /// Returns the cost of the decoder and of one rank.
    pub(super) fn cost(&self) -> Cost {
        let n = self.n as usize;
        let limbs = self.length_limbs();
        let words = slot_words(n);
        let worst_steps = self.length_steps() + n as f64 * words as f64;
        Cost {
            width: limbs,
            worst_steps,
            typical_clocks: CLOCKS_PER_ELEMENT * n as f64 + worst_steps,
            ..Cost::of_memory(0.0, PermutationCursor::bytes(n, limbs) + bytes_of::<u64>(words))
        }
    }
}
