//! Names a cycle of shorthand subsets, and estimates its costs.

use crate::decoder::tuning::shorthand::CLOCKS_PER_ELEMENT;
use crate::decoder::{Cost, Measure, Shape};
use crate::error::{Cause, Error};
use crate::memory::bytes_of;
use crate::number::Locals;
use crate::query::{MemoryLimit, check_at_least};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShorthandSpec {
    pub n: u32,
    pub k: u32,
    /// The smallest element.
    pub origin: u32,
    pub memory_limit: MemoryLimit,
}

/// The numbers of a valid spec.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub n: usize,
    pub k: usize,
    /// The number of units, and the ones and zeros in each.
    pub units: usize,
    pub unit_ones: usize,
    pub unit_zeros: usize,
}

impl Size {
    pub fn new(ShorthandSpec { n, k, .. }: ShorthandSpec) -> Result<Self, Error> {
        check_at_least("n", n, 2)?;
        check_at_least("k", k, 1)?;
        if k > n {
            return Err(Cause::SubsetTooLarge { n, k }.into());
        }
        let (n, k) = (n as usize, k as usize);
        let (mut units, mut remainder) = (n, k);
        while remainder > 0 {
            (units, remainder) = (remainder, units % remainder);
        }
        Ok(Self { n, k, units, unit_ones: k / units, unit_zeros: (n - k) / units })
    }

    pub fn unit_len(&self) -> usize {
        self.unit_ones + self.unit_zeros
    }

    /// Returns a shape that has as many strings as there are subsets.
    pub fn measure(&self) -> Shape {
        let zeros = (self.n - self.k) as u32;
        Shape::new(self.k as u32, zeros, zeros.into())
    }

    /// Returns the cost of the table and of one rank.
    pub fn cost(&self) -> Cost {
        let width = self.measure().length_bits_bound().div_ceil(64);
        let [n, k, units, limbs] = [self.n, self.k, self.units, width].map(|number| number as f64);
        let cells = (k + 1.0) * (n - k + 2.0) / 2.0;
        // A lead takes up to three counts. In the first half of a word, each runs a recurrence over the units, and may
        // compare rotations. If every element is chosen, there is nothing to count.
        let products = match self.units {
            _ if self.k == self.n => 0.0,
            1 => 1.0 / limbs,
            _ => units * units / 4.0 + units,
        };
        let comparing = if self.units > 1 && self.k < self.n { k * units } else { 0.0 };
        let worst_steps = k * (3.0 * (products * limbs * limbs + 4.0 * limbs) + comparing);
        let numbers = bytes_of::<u64>(width) * 3.0 * (units + 1.0) + Locals::bytes(width);
        // A scratch has a word of three arrays, a flag for each lead, and a symbol for each place.
        let scratch_bytes = numbers + 3.0 * bytes_of::<u32>(self.k) + k + n;
        Cost {
            width,
            setup_steps: cells * limbs,
            worst_steps,
            typical_clocks: CLOCKS_PER_ELEMENT * k + k * products * limbs * limbs,
            ..Cost::of_memory(
                (cells + 1.0) * bytes_of::<u64>(width) + bytes_of::<usize>(self.k),
                scratch_bytes,
            )
        }
    }
}
