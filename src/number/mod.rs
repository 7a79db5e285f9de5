//! Unsigned numbers of one fixed width, as runs of 64-bit limbs, least significant first.
//!
//! Counting never divides, so wrapping arithmetic at the width of the cycle's length is exact
//! however large the intermediate values grow. The arithmetic is written once, on slices, in
//! [`Limbs`]. Code that is generic over [`Number`] compiles to plain `u64` and `u128`
//! instructions for [`Fixed`], whose length is a constant, and to loops for longer runs.

pub mod decimal;
mod division;
pub mod estimate;
mod limbs;
pub mod select;
mod steps;

use std::ops::{Deref, DerefMut};

use num_bigint::BigUint;

pub use division::Division;
pub use limbs::{Limbs, bit_len, odd_inverse};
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

/// Limbs set aside for the local variables of a query, so that long numbers need no allocation.
pub struct LocalLimbs<'a> {
    pub limbs: &'a mut [u64],
    pub width: usize,
}

/// A number that can be a local variable.
pub trait Local<'a>: Number {
    fn zero(spare: &mut LocalLimbs<'a>) -> Self;
}

impl<const LIMBS: usize> Local<'_> for Fixed<LIMBS> {
    fn zero(_: &mut LocalLimbs) -> Self {
        Self([0; LIMBS])
    }
}

impl<'a> Local<'a> for &'a mut [u64] {
    fn zero(spare: &mut LocalLimbs<'a>) -> Self {
        let (number, others) = std::mem::take(&mut spare.limbs).split_at_mut(spare.width);
        spare.limbs = others;
        number.fill(0);
        number
    }
}

/// Calls a function that is generic over [`Local`] with the type for `$width` limbs. The copy for two limbs is up to
/// 1.5 times faster than the general one.
macro_rules! at_width {
    ($width:expr, $function:ident($($argument:expr),*)) => {
        match $width {
            1 => $function::<$crate::number::Fixed<1>>($($argument),*),
            2 => $function::<$crate::number::Fixed<2>>($($argument),*),
            _ => $function::<&mut [u64]>($($argument),*),
        }
    };
}
pub(crate) use at_width;

/// Names the copy that [`at_width`] picks.
pub fn width_name(width: usize) -> String {
    ["one limb", "two limbs", "many limbs"][width.clamp(1, 3) - 1].into()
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
