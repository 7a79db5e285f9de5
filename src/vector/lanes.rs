//! One value for each of many queries, in the forms that the compiler turns into vector instructions.

use std::ops::{Deref, DerefMut};

use crate::memory::{OutOfMemory, bytes_of, zeroed};

/// How many queries go together: several vectors' worth, which hides the latency of each step.
pub const LANES: usize = 64;

pub type Lanes<T> = [T; LANES];

const CACHE_LINE: usize = 64;

/// Several values for each query, aligned so that no vector straddles two cache lines.
pub struct Columns<T>(Vec<T>);

impl<T: Default> Columns<T> {
    const SLACK: usize = CACHE_LINE / size_of::<T>() - 1;

    pub fn bytes(len: usize) -> f64 {
        bytes_of::<T>(len * LANES + Self::SLACK)
    }

    pub fn new(len: usize) -> Result<Self, OutOfMemory> {
        zeroed(len * LANES + Self::SLACK).map(Self)
    }
}

impl<T> Deref for Columns<T> {
    type Target = [Lanes<T>];

    #[inline(always)]
    fn deref(&self) -> &[Lanes<T>] {
        self.0[self.0.as_ptr().align_offset(CACHE_LINE)..].as_chunks().0
    }
}

impl<T> DerefMut for Columns<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [Lanes<T>] {
        let start = self.0.as_ptr().align_offset(CACHE_LINE);
        self.0[start..].as_chunks_mut().0
    }
}

/// `array::from_fn`, in the form that the compiler reliably turns into vector instructions.
#[inline(always)]
pub fn each_lane<T: Copy + Default>(value: impl Fn(usize) -> T) -> Lanes<T> {
    let mut lanes = [T::default(); LANES];
    for (index, lane) in lanes.iter_mut().enumerate() {
        *lane = value(index);
    }
    // Or the compiler would unroll this loop, and turn the one around it into slow gathers instead.
    std::hint::black_box(());
    lanes
}

#[inline(always)]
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

pub struct LaneSet(u64);

impl Iterator for LaneSet {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = (self.0 != 0).then(|| self.0.trailing_zeros() as usize);
        self.0 &= self.0.wrapping_sub(1);
        lane
    }
}

/// Works out an expression with a small number as a constant, so that its loops unroll.
macro_rules! with_constant {
    ($name:ident = $value:expr, one of [$($case:literal)*], $work:expr) => {
        match $value {
            $($case => {
                const $name: usize = $case;
                $work
            })*
            _ => unreachable!("every case is listed"),
        }
    };
}
pub(crate) use with_constant;
