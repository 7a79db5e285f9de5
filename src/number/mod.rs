//! Unsigned numbers of one fixed width, as runs of 64-bit limbs, least significant first.
//!
//! Counting never divides, so wrapping arithmetic at the width of the cycle's length is exact
//! however large the intermediate values grow. The arithmetic is written once, on slices, in
//! [`Limbs`]. Code that is generic over [`Number`] compiles to plain `u64` and `u128`
//! instructions for [`Fixed`], whose length is a constant, and to loops for longer runs.
//!
//! | module | its job |
//! | --- | --- |
//! | [`select`] | choices with no branch |
//! | [`steps`] | counts of work, for the tests of its estimates |
//! | [`division`], [`limbs`] | the arithmetic |
//! | [`estimate`] | the way to and from floats |
//! | [`decimal`] | the way to and from text |
//! | [`locals`] | the variables of a query, at any width |

pub mod decimal;
mod division;
pub mod estimate;
mod limbs;
mod locals;
pub mod select;
mod steps;

use std::ops::{Deref, DerefMut};

use num_bigint::BigUint;

pub use division::Division;
pub use limbs::{Limbs, bit_len, odd_inverse};
pub(crate) use locals::at_width;
pub use locals::{Locals, width_name, with_zeros};
pub use steps::tally;
#[cfg(test)]
pub use steps::with_steps;

/// A place that holds a number.
pub trait Number: DerefMut<Target = [u64]> {}

impl<T: DerefMut<Target = [u64]>> Number for T {}

/// A number of `LIMBS` limbs, which lives in registers.
pub struct Fixed<const LIMBS: usize>(pub [u64; LIMBS]);

impl<const LIMBS: usize> Deref for Fixed<LIMBS> {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.0
    }
}

impl<const LIMBS: usize> DerefMut for Fixed<LIMBS> {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}

pub fn two_limbs(value: u128) -> [u64; 2] {
    [value as u64, (value >> 64) as u64]
}

/// The number that one or two `limbs` make.
pub fn to_u128(limbs: &[u64]) -> u128 {
    u128::from(limbs[0]) | u128::from(limbs.get(1).copied().unwrap_or(0)) << 64
}

pub fn to_big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}
