//! Writing, as bytes, the run of necklaces that share a head.
//!
//! Nearly every step changes only a necklace's last few digits, its tail. While the head stays, the
//! step depends only on how many zeros end the tail. So with the tail packed into a word, a digit to
//! a byte, the step is one addition from a small table, and a necklace is two stores.
//!
//! With the head 3 1, the tail 2 0 steps to 1 2. So after one zero, a step takes 1 from the tail's second byte
//! from the end, and adds 2 to its last.

use super::spelling::{LEAST_BYTES, Spelling};
use super::symbols::Symbols;
use crate::decoder::necklace::Walk;
use crate::output::Out;

const TAIL: usize = 8;
/// Output for fewer necklaces than this does not repay the table.
const LEAST_NECKLACES: usize = 4;

pub struct Burst {
    head_len: usize,
    tail: u64,
    /// For each number of zeros that end the tail, what a step adds to it, and to its digit sum.
    steps: [(u64, i64); TAIL],
    /// A tail's symbols are `(tail ^ flip) + offset`.
    flip: u64,
    offset: u64,
}

impl Burst {
    /// None if the next necklace has another head, or if too few bytes are `wanted`.
    #[inline(always)]
    pub fn new(necklace: &[u32], symbols: Symbols, wanted: usize) -> Option<Self> {
        let pack = |digits: &[u32]| digits.iter().fold(0, |word, &digit| word << 8 | u64::from(digit));
        // A step in the second half leaves an aperiodic necklace, and completes it from the head.
        let (head, tail) = necklace.split_at(necklace.len() - TAIL.min(necklace.len().div_ceil(2)));
        if wanted < LEAST_NECKLACES * necklace.len().max(LEAST_BYTES) || pack(tail) == 0 {
            return None;
        }
        // The digits that replace the zeros, as `Walk::complete` finds them.
        let mut fills = [0u64; TAIL];
        let mut copied = 0;
        for zeros in 1..tail.len() {
            copied = if head[zeros - 1] == 0 { copied } else { zeros };
            fills[zeros] = (pack(&head[..copied]) - 1) << (8 * (zeros - copied)) | fills[zeros - copied];
        }
        let step = |zeros: usize| {
            let sum: i64 = fills[zeros].to_le_bytes().into_iter().map(i64::from).sum();
            (fills[zeros].wrapping_sub(1 << (8 * zeros)), sum - 1)
        };
        let first = u64::from_ne_bytes([symbols.symbol(0) as u8; 8]);
        let (flip, offset) =
            if symbols.counts_down() { (u64::MAX, first.wrapping_add(1)) } else { (0, first) };
        Some(Self { head_len: head.len(), tail: pack(tail), steps: std::array::from_fn(step), flip, offset })
    }

    /// Writes whole necklaces to `out` until the head must change or room runs short, and leaves
    /// `necklace` and `walk` ready for the next step. Returns how many bytes count: more may be changed.
    pub fn run(
        self,
        necklace: &mut [u32],
        spelling: &mut Spelling,
        walk: &mut Walk,
        out: &mut [Out<u8>],
    ) -> usize {
        /// Copying a constant number of bytes needs no call, even if that is more than the head.
        const SHORT: usize = LEAST_BYTES / 2;
        let head_len = self.head_len;
        spelling.forget_from(head_len);
        let bytes = &spelling.bytes[..];
        if head_len <= SHORT {
            self.write(*bytes.first_chunk::<SHORT>().expect("they are padded"), necklace, walk, out)
        } else if head_len <= LEAST_BYTES {
            self.write(*bytes.first_chunk::<LEAST_BYTES>().expect("they are padded"), necklace, walk, out)
        } else {
            self.write(&bytes[..head_len], necklace, walk, out)
        }
    }

    /// `head` has the symbols of the head, and perhaps more bytes.
    #[inline(never)]
    fn write(
        self,
        head: impl AsRef<[u8]>,
        necklace: &mut [u32],
        walk: &mut Walk,
        out: &mut [Out<u8>],
    ) -> usize {
        let Self { head_len, mut tail, steps, flip, offset } = self;
        let head = head.as_ref();
        let n = necklace.len();
        let unused_bits = 8 * (TAIL + head_len - necklace.len());
        let mut left = walk.left as i64;
        let mut written = 0;
        let after_one_zero = steps[1];
        while tail != 0
            && let Some(place) = out[written..].get_mut(..head.len() + TAIL)
        {
            // The two usual steps have branches of their own, which spare them the wait for the table.
            if tail & 0xff != 0 {
                tail -= 1;
                left += 1;
            } else {
                let (step, spent) = if tail & 0xff00 != 0 {
                    after_one_zero
                } else {
                    steps[tail.trailing_zeros() as usize / 8]
                };
                tail = tail.wrapping_add(step);
                left -= spent;
                // What the budget cannot pay for comes off the end.
                while left < 0 {
                    let shift = tail.trailing_zeros() & !7;
                    let cut = (tail >> shift & 0xff).min(left.unsigned_abs());
                    tail -= cut << shift;
                    left += cut as i64;
                }
            }
            let symbols = (tail ^ flip).wrapping_add(offset) << unused_bits;
            Out::copy(place, head);
            Out::copy(&mut place[head_len.min(head.len())..], &symbols.to_be_bytes());
            written += n;
        }
        for (digit, byte) in necklace[head_len..].iter_mut().rev().zip(tail.to_le_bytes()) {
            *digit = byte.into();
        }
        walk.left = left as u64;
        written
    }
}
