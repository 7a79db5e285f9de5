//! One value for each of many queries, in the forms that the compiler turns into vector instructions.

use std::ops::{Index, IndexMut};

use super::word::Word;

/// How many queries go together: several vectors' worth, which hides the latency of each step.
pub const LANES: usize = 64;

/// A value for each lane. It is aligned because a vector that straddles two cache lines costs a fifth more time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Lanes<T>(pub [T; LANES]);

impl<T: Copy> Lanes<T> {
    pub fn all(value: T) -> Self {
        Self([value; LANES])
    }
}

impl<T: Copy + Default> Default for Lanes<T> {
    fn default() -> Self {
        Self::all(T::default())
    }
}

impl<T> Index<usize> for Lanes<T> {
    type Output = T;

    fn index(&self, lane: usize) -> &T {
        &self.0[lane]
    }
}

impl<T> IndexMut<usize> for Lanes<T> {
    fn index_mut(&mut self, lane: usize) -> &mut T {
        &mut self.0[lane]
    }
}

/// A word for each of many queries, or for a single one. A formula over this serves both.
pub trait PerLane: Copy {
    type Word: Word;
    fn each(value: impl Fn(usize) -> Self::Word) -> Self;
    fn lane(&self, lane: usize) -> Self::Word;
}

impl<W: Word> PerLane for Lanes<W> {
    type Word = W;

    #[inline(always)]
    fn each(value: impl Fn(usize) -> W) -> Self {
        each_lane(value)
    }

    fn lane(&self, lane: usize) -> W {
        self[lane]
    }
}

impl PerLane for u64 {
    type Word = Self;

    fn each(value: impl Fn(usize) -> Self) -> Self {
        value(0)
    }

    fn lane(&self, _: usize) -> Self {
        *self
    }
}

/// `array::from_fn`, in the form that the compiler reliably turns into vector instructions.
#[inline(always)]
pub fn each_lane<T: Copy + Default>(value: impl Fn(usize) -> T) -> Lanes<T> {
    let mut lanes = Lanes::default();
    for (index, lane) in lanes.0.iter_mut().enumerate() {
        *lane = value(index);
    }
    // This barrier keeps the compiler from unrolling the loop, and vectorising the one around it with slow gathers.
    std::hint::black_box(());
    lanes
}

pub fn any_lane(test: impl Fn(usize) -> bool) -> bool {
    let mut any = 0;
    for lane in 0..LANES {
        any |= u32::from(test(lane));
    }
    any != 0
}

/// The lanes that pass `test`, which few do.
#[inline(always)]
pub fn lanes_where(test: impl Fn(usize) -> bool) -> LaneSet {
    let mut bits = 0;
    if any_lane(&test) {
        for lane in 0..LANES {
            bits |= u64::from(test(lane)) << lane;
        }
    }
    LaneSet(bits)
}

/// Some lanes, one bit for each.
pub struct LaneSet(u64);

impl Iterator for LaneSet {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let lane = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        lane
    }
}
