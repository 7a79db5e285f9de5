//! Writing a *burst*: the run of necklaces that share a head.
//!
//! Nearly every step changes only a necklace's last few digits, its *tail*. While the digits before those, its
//! *head*, stay the same, the step depends only on how many zeros end the tail. So with the tail packed into a word,
//! a digit to a byte, the step is one addition from a small table, and a necklace is a few stores.
//!
//! With the head 3 1, the tail 2 0 steps to 1 2. So after one zero, a step takes 1 from the tail's second byte
//! from the end, and adds 2 to its last.
//!
//! The table has one entry for each number `z` of trailing zeros. A step subtracts 1 from the digit before them, and
//! replaces them with a *fill*, which is the largest string of `z` digits that keeps a necklace. The fill is the
//! head's first digits, up to the last non-zero one among the first `z`, with that one reduced by 1, followed by the
//! fill for the zeros that remain. With the head 3 0 1, the fills are 2, 2 2 and 3 0 0. The entry is the packed fill
//! minus the packed 1.
//!
//! One addition can do both because no byte carries or borrows in the result: the reduced digit is not 0, the fill
//! replaces zeros, and every digit fits a byte. The tail is at most half of the necklace, so a fill reads only the
//! head, and the result is never periodic.
//!
//! Bursts apply to every shape whose digits fit a byte, and are about 6.5 times faster than single steps.

use super::binary_tails::{BinaryTails, to_bits, to_bytes};
use super::run::{self, Run};
use super::symbols::{Symbol, Symbols};
use crate::decoder::necklace::Walk;
use crate::decoder::shape::Shape;
use crate::output::Out;

/// The maximum number of digits in a tail, which is the number of bytes in a word.
const TAIL: usize = 8;

pub struct Burst<'a> {
    pub head_len: usize,
    /// Its last digit is the lowest byte.
    tail: u64,
    steps: Steps<'a>,
    /// A necklace that leaves more of the budget than this is too light to be written.
    max_left: Option<i64>,
    /// No digit is larger than this, and the last one is smaller.
    first_digit: i64,
}

enum Steps<'a> {
    /// For each number of zeros that end the tail, what a step adds to it, and to its digit sum.
    ByZeros([(u64, i64); TAIL]),
    /// The table of [`BinaryTails`].
    Binary(&'a [u8; 256]),
}

fn pack(digits: &[u32]) -> u64 {
    debug_assert!(digits.len() <= TAIL && digits.iter().all(|&digit| digit <= u8::MAX.into()));
    digits.iter().fold(0, |word, &digit| word << 8 | u64::from(digit))
}

/// Returns the table of steps. `head` has one digit for each zero that can end the tail.
#[inline(always)]
fn steps(head: &[u32]) -> [(u64, i64); TAIL] {
    // The fills are the digits that `Walk::complete` would write. Each is kept with its digit sum.
    let mut fills = [(0u64, 0i64); TAIL];
    let mut steps = [(u64::MAX, -1); TAIL];
    let mut start = (0, 0);
    let mut copied = 0;
    for (zeros, &digit) in (1..TAIL).zip(head) {
        start = (start.0 << 8 | u64::from(digit), start.1 + i64::from(digit));
        copied = if digit == 0 { copied } else { zeros };
        let (rest, rest_sum) = fills[zeros - copied];
        fills[zeros] = (start.0 - (1 << (8 * (zeros - copied))) + rest, start.1 - 1 + rest_sum);
        steps[zeros] = (fills[zeros].0.wrapping_sub(1 << (8 * zeros)), fills[zeros].1 - 1);
    }
    steps
}

impl<'a> Burst<'a> {
    /// None if the next necklace has another head, or a digit does not fit a byte.
    #[inline(always)]
    pub fn new(
        shape: &Shape,
        necklace: &[u32],
        max_left: Option<u64>,
        binary: Option<&'a mut BinaryTails>,
    ) -> Option<Self> {
        // A step in the second half leaves an aperiodic necklace, and completes it from the head.
        let (head, tail) = necklace.split_at(shape.n - TAIL.min(shape.n.div_ceil(2)));
        if shape.top > u8::MAX.into() || pack(tail) == 0 {
            return None;
        }
        Some(Self {
            head_len: head.len(),
            tail: pack(tail),
            steps: match binary {
                Some(tails) => Steps::Binary(tails.of(necklace)),
                None => Steps::ByZeros(steps(&head[..tail.len() - 1])),
            },
            max_left: max_left.map(|left| left as i64),
            first_digit: head.first().map_or(0, |&digit| digit.into()),
        })
    }

    /// Writes necklaces to `out` from `start` on, until the head must change or there is no room, and leaves `necklace`
    /// and `walk` at the last that it reached. The rest of `out` may be overwritten too.
    #[inline(always)]
    pub fn write<T: Symbol>(
        &self,
        walk: &mut Walk,
        necklace: &mut [u32],
        symbols: Symbols,
        out: &mut Out<T>,
        start: usize,
    ) -> Run {
        let n = necklace.len();
        let head = &necklace[..self.head_len];
        // Copying a constant number of symbols needs no call, even if that is more than the head.
        let mut begun = None;
        let (written, tail) = match self.head_len {
            ..=8 => self.write_short::<T, 8>(head, n, walk, symbols, &mut out[start..]),
            9..=24 => self.write_short::<T, 24>(head, n, walk, symbols, &mut out[start..]),
            25..=56 => self.write_short::<T, 56>(head, n, walk, symbols, &mut out[start..]),
            _ => {
                run::repeat(head, n, walk, symbols, out, start);
                self.write_long(n, walk, symbols, &mut out[start..], &mut begun)
            }
        };
        for (digit, byte) in necklace[self.head_len..].iter_mut().rev().zip(tail.to_le_bytes()) {
            *digit = byte.into();
        }
        Run { written, begun }
    }

    #[inline(never)]
    fn write_short<T: Symbol, const PADDED: usize>(
        &self,
        head: &[u32],
        n: usize,
        walk: &mut Walk,
        symbols: Symbols,
        out: &mut Out<T>,
    ) -> (usize, u64) {
        let mut padded = [symbols.cut(0); PADDED];
        symbols.write(head, Out::slice(&mut padded));
        // Without the barrier the compiler splits the head into its symbols, and the loop stores them one at a time.
        let padded = std::hint::black_box(padded);
        // The `min` shows the compiler that the tail fits.
        let head_len = head.len().min(PADDED);
        let stride = n.min(PADDED + TAIL);
        let room = out.len();
        let mut unwritten = Some(out);
        let tail = self.each_necklace(n, walk, symbols, |tail| {
            let Some(out) = unwritten.take_if(|out| out.len() >= PADDED + TAIL) else { return false };
            out.write(&padded);
            out[head_len..].write(&tail);
            unwritten.insert(&mut out[stride..]).len() >= PADDED + TAIL
        });
        (room - unwritten.map_or(0, |out| out.len()), tail)
    }

    /// A long head is copied from the start of `out`, where it has been written. If the next necklace does not fit, this
    /// sets how much of it has been `begun`.
    #[inline(never)]
    fn write_long<T: Symbol>(
        &self,
        n: usize,
        walk: &mut Walk,
        symbols: Symbols,
        out: &mut Out<T>,
        begun: &mut Option<usize>,
    ) -> (usize, u64) {
        let head_len = self.head_len;
        let mut written = 0;
        let tail = self.each_necklace(n, walk, symbols, |tail| {
            if written + n > out.len() {
                *begun = Some(head_len.min(out.len() - written));
                return false;
            }
            out[written + head_len..].write(&tail);
            written += n;
            out.copy_within(..head_len.min(out.len() - written), written);
            true
        });
        walk.period = n;
        (written, tail)
    }

    /// Calls `write` with the symbols of each tail, for as long as it says that it has room for another. Returns the
    /// last tail.
    #[inline(always)]
    fn each_necklace<T: Symbol>(
        &self,
        n: usize,
        walk: &mut Walk,
        symbols: Symbols,
        mut write: impl FnMut([T; TAIL]) -> bool,
    ) -> u64 {
        match (&self.steps, self.max_left) {
            // The copy with no minimum sum is 1.2 times faster.
            (Steps::ByZeros(steps), None) => self.each_by_zeros(steps, None, n, walk, symbols, write),
            (Steps::ByZeros(steps), max_left) => self.each_by_zeros(steps, max_left, n, walk, symbols, write),
            (Steps::Binary(next), _) => {
                let mut bits = to_bits(self.tail);
                while next[usize::from(bits)] != 0 {
                    bits = next[usize::from(bits)];
                    if !write(T::unpack(to_bytes(bits).swap_bytes(), symbols)) {
                        break;
                    }
                }
                to_bytes(bits)
            }
        }
    }

    #[inline(always)]
    fn each_by_zeros<T: Symbol>(
        &self,
        steps: &[(u64, i64); TAIL],
        max_left: Option<i64>,
        n: usize,
        walk: &mut Walk,
        symbols: Symbols,
        mut write: impl FnMut([T; TAIL]) -> bool,
    ) -> u64 {
        /// This many light necklaces in a row take about as long as one step of the list that skips them all.
        const MAX_MISSES: u32 = 16;
        let Self { head_len, mut tail, .. } = *self;
        let unused_bits = 8 * (TAIL + head_len - n);
        let mut left = walk.left as i64;
        let mut misses = 0;
        let after_one_zero = steps[1];
        loop {
            // The most common step has its own branch, so that it does not wait for the table lookup.
            let at_the_minimum = max_left.filter(|&max_left| left >= max_left);
            if tail & 0xff != 0 && at_the_minimum.is_none() {
                tail -= 1;
                left += 1;
            } else {
                if let Some(max_left) = at_the_minimum {
                    (tail, left) = self.skip_light(tail, left, max_left);
                }
                if tail == 0 {
                    break;
                }
                let (step, spent) = if tail & 0xff00 != 0 {
                    after_one_zero
                } else {
                    steps[tail.trailing_zeros() as usize / 8]
                };
                tail = tail.wrapping_add(step);
                left -= spent;
                // Any excess over the budget is removed from the last digits.
                while left < 0 {
                    let shift = tail.trailing_zeros() & !7;
                    let cut = (tail >> shift & 0xff).min(left.unsigned_abs());
                    tail -= cut << shift;
                    left += cut as i64;
                }
                if max_left.is_some_and(|max_left| left > max_left) {
                    misses += 1;
                    if misses == MAX_MISSES {
                        break;
                    }
                    continue;
                }
                misses = 0;
            }
            if !write(T::unpack((tail << unused_bits).swap_bytes(), symbols)) {
                break;
            }
        }
        walk.left = left as u64;
        tail
    }

    /// Clears each last digit after which even the largest digits could not make up the weight. The tail then ends in 0.
    #[inline(always)]
    fn skip_light(&self, mut tail: u64, mut left: i64, max_left: i64) -> (u64, i64) {
        while tail != 0 {
            let zeros = tail.trailing_zeros() / 8;
            if left + 2 - i64::from(zeros) * self.first_digit <= max_left && zeros > 0 {
                break;
            }
            left += (tail >> (8 * zeros) & 0xff) as i64;
            tail &= !(0xff << (8 * zeros));
        }
        (tail, left)
    }
}
