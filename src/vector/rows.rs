//! Row arithmetic: a new row of numbers is a sum of shifted earlier rows.
//!
//! A number too wide for one lane is cut into [`Planes`] that leave spare bits in each lane. Rows
//! then add lane by lane whatever their width, and carries are settled once a row.

use crate::number::{Limbs, bit_len};

/// The most vectors that are summed at once. A row needs this much room on either side.
pub const CHUNK_VECTORS: usize = 4;

/// An integer that vector instructions add, wrapping.
pub trait Lane: Copy + Default + Into<u64> {
    fn truncate(value: u64) -> Self;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
}

macro_rules! impl_lane {
    ($($lane:ty),*) => {$(
        impl Lane for $lane {
            #[inline(always)]
            fn truncate(value: u64) -> Self {
                value as Self
            }

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn minus(self, other: Self) -> Self {
                self.wrapping_sub(other)
            }
        }
    )*};
}
impl_lane!(u32, u64);

/// One term of the sum: the row that lies `rows` back, moved right by `shift` lanes.
#[derive(Clone, Copy, Default)]
pub struct Tap {
    pub rows: usize,
    pub shift: usize,
    /// Both together, as a distance in lanes.
    pub back: usize,
}

/// Sets `row[lanes]` to the sum of the `taps`, every second one negated if `alternate`.
///
/// `earlier` ends where `row` starts, and each row in it follows a chunk of zeros. `taps` ascend by
/// shift. Up to a chunk of `row` past `lanes` is overwritten.
#[inline(always)]
pub fn sum_taps<L: Lane, const VECTOR_BYTES: usize>(
    earlier: &[L],
    row: &mut [L],
    lanes: std::ops::Range<usize>,
    taps: &[Tap],
    alternate: bool,
) {
    let vector = VECTOR_BYTES / size_of::<L>();
    let mut start = lanes.start;
    while start < lanes.end {
        let reach = start + CHUNK_VECTORS * vector;
        let taps = match taps.last() {
            Some(last) if last.shift > reach => &taps[..taps.partition_point(|tap| tap.shift <= reach)],
            _ => taps,
        };
        // Each arm has a constant length, so that its sums stay in registers.
        start += match (lanes.end - start).div_ceil(vector) {
            1 => sum_chunk(earlier, row, start, vector, taps, alternate),
            2 => sum_chunk(earlier, row, start, 2 * vector, taps, alternate),
            _ => sum_chunk(earlier, row, start, CHUNK_VECTORS * vector, taps, alternate),
        };
    }
}

#[inline(always)]
fn sum_chunk<L: Lane>(
    earlier: &[L],
    row: &mut [L],
    start: usize,
    len: usize,
    taps: &[Tap],
    alternate: bool,
) -> usize {
    const LONGEST_CHUNK: usize = 64;
    let mut sums = [L::default(); LONGEST_CHUNK];
    let source = |tap: &Tap| &earlier[earlier.len() + start - tap.back..][..len];
    let (pairs, singles) = if alternate { taps.as_chunks() } else { (&[][..], taps) };
    for [plus, minus] in pairs {
        let (plus, minus) = (source(plus), source(minus));
        for lane in 0..len {
            sums[lane] = sums[lane].plus(plus[lane].minus(minus[lane]));
        }
    }
    for plus in singles {
        let plus = source(plus);
        for lane in 0..len {
            sums[lane] = sums[lane].plus(plus[lane]);
        }
    }
    row[start..][..len].copy_from_slice(&sums[..len]);
    len
}

/// How a number is cut into adjacent lanes, least significant first.
#[derive(Clone, Copy, Debug)]
pub struct Planes {
    pub count: usize,
    /// The bits that a settled lane holds, when there are several.
    bits: usize,
}

impl Planes {
    /// For numbers of `bits` bits, of which a sum adds `terms` at most and subtracts as many.
    pub fn new(bits: usize, terms: u64) -> Self {
        let lane_bits = 62 - bit_len(terms);
        let count = if bits <= 64 { 1 } else { bits.div_ceil(lane_bits) };
        Self { count, bits: lane_bits }
    }

    /// Settles the carries in `row`. If `running`, each number becomes the sum of those up to it.
    #[inline(always)]
    pub fn settle<L: Lane>(self, row: &mut [L], running: bool) {
        if self.count == 1 {
            if running {
                let mut sum = L::default();
                for lane in row {
                    sum = sum.plus(*lane);
                    *lane = sum;
                }
            }
            return;
        }
        let mut previous: Option<&[L]> = None;
        for number in row.chunks_exact_mut(self.count) {
            let mut carry = 0;
            match previous.filter(|_| running) {
                Some(previous) => number.iter_mut().zip(previous).for_each(|(lane, &previous)| {
                    *lane = L::truncate(self.carry_through(lane.plus(previous), &mut carry));
                }),
                None => number.iter_mut().for_each(|lane| {
                    *lane = L::truncate(self.carry_through(*lane, &mut carry));
                }),
            }
            previous = Some(number);
        }
    }

    /// Sets `out` to the number that starts at `plus`, less the one at `minus` if there is one.
    #[inline(always)]
    pub fn difference<L: Lane>(self, plus: &[L], minus: Option<&[L]>, out: &mut [u64]) {
        let lane = |plane: usize| minus.map_or(plus[plane], |minus| plus[plane].minus(minus[plane]));
        if self.count == 1 {
            return out.set_small(lane(0).into());
        }
        out.fill(0);
        let mut carry = 0;
        for plane in 0..self.count {
            let start = plane * self.bits;
            let piece = u128::from(self.carry_through(lane(plane), &mut carry)) << (start % 64);
            for (limb, half) in out.iter_mut().skip(start / 64).zip([piece, piece >> 64]) {
                *limb |= half as u64;
            }
        }
    }

    /// The settled value of a signed `lane`. What does not fit moves on in `carry`.
    #[inline(always)]
    fn carry_through(self, lane: impl Lane, carry: &mut i64) -> u64 {
        let sum = (lane.into() as i64).wrapping_add(*carry);
        *carry = sum >> self.bits;
        sum as u64 & ((1 << self.bits) - 1)
    }
}
