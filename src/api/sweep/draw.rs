//! Random numbers near the boundaries. This uses no floats, because it also runs with traps on.

use num_bigint::BigUint;

use crate::seed::random;

/// The powers of two at which a value stops fitting an integer or a float.
pub const EXPONENTS: [u32; 10] = [7, 8, 15, 16, 24, 31, 32, 53, 63, 64];
/// The small sizes at which the code changes its approach: the lengths of unrolled windows, of tiles, of bursts, of
/// small tables and of groups of lanes.
const SIZES: [u64; 15] = [1, 2, 4, 8, 10, 16, 24, 32, 41, 48, 56, 64, 128, 192, 256];

pub struct Draw(u64);

impl Draw {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        random(&mut self.0) % bound
    }

    pub fn index(&mut self, len: usize) -> usize {
        self.below(len as u64) as usize
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.below(count) == 0
    }

    pub fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.index(choices.len())]
    }

    /// A number within 2 of `centre`, and at most `max`.
    pub fn near(&mut self, centre: u128, max: u64) -> u64 {
        let step = self.one_of(&[-2, -1, -1, 0, 0, 1]);
        centre.saturating_add_signed(step).min(max.into()) as u64
    }

    /// A number near one of the small sizes, from 1 to `max`.
    pub fn size(&mut self, max: u64) -> u64 {
        let sizes = &SIZES[..SIZES.partition_point(|&size| size <= max)];
        let size = self.one_of(sizes);
        self.near(size.into(), max).max(1)
    }

    /// A number near any boundary, and at most `max`.
    pub fn edge(&mut self, max: u64) -> u64 {
        let count = EXPONENTS.partition_point(|&exponent| 1u128 << exponent <= u128::from(max) + 2);
        if count == 0 || self.one_in(3) {
            return self.size(max.max(1)).min(max);
        }
        let exponent = self.one_of(&EXPONENTS[..count]);
        self.near(1 << exponent, max)
    }

    /// A rank anywhere, or at a boundary's distance from either end.
    pub fn rank(&mut self, length: &BigUint) -> BigUint {
        let distance = match self.below(4) {
            0 => self.edge(u64::MAX).into(),
            1 => BigUint::from(self.edge(u64::MAX)) + self.below(4),
            _ => BigUint::new((0..length.bits() / 32 + 2).map(|_| random(&mut self.0) as u32).collect()),
        };
        let distance = distance % length;
        if self.one_in(2) { length - distance } else { distance + 1u32 }
    }
}
