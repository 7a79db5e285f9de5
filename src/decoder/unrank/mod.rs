//! Unranking: finding the necklace that holds a position, by Newton's method.
//!
//! The *target* is the number of positions after the one wanted. The necklace is the largest prenecklace whose count
//! of strings below it is at most the target. Its digits are found in rounds, each of which has two steps.
//!
//! 1. **Guess.** Further digits only add blocks that are longer than the known prefix: *long* blocks. A string with
//!    exactly one long block is one of n rotations of that block followed by short ones. So a digit adds n times its
//!    completions, which the counter for the known prefix can give. Digits are read off greedily, like those of a number.
//! 2. **Confirm.** The guess leaves out the strings with two long blocks, so it is never too small. If one exact count
//!    shows that it fits the target, it is right. Otherwise it is cut back.
//!
//! The known prefix about doubles each round. Once two long blocks cannot fit, the guess is exact, and is the answer.
//!
//! Take three digits with no budget, a target of 20, and the known prefix 2. It has 8 strings below it, so 12 are
//! left, which is 4 for each rotation. The second digit has 2 completions for each step, so it is 2, and the third is 0.
//!
//! [`starts`], [`root`] and [`first_digit`] replace the first rounds, in which guesses are poor, and [`bisect`]
//! any later ones. A short window with a budget needs no guesses, and takes the path in [`by_terms`].

mod bisect;
pub mod by_terms;
pub mod first_digit;
pub mod root;
mod starts;

pub use starts::{Starts, StartsSize};

use super::count::{Counter, LONGEST_UNROLLED, NextDigit, Solver};
use super::generate::Place;
use super::necklace::{Prefix, Walk, digit_sum};
use super::shape::Shape;
use crate::number::{Limbs, Number, bit_len};

pub struct Unranker<'a, N, C> {
    shape: &'a Shape,
    counter: C,
    /// An estimate of the first digit, for when there is no table of starts.
    pub likely_first: Option<u32>,
    solver: Solver<N>,
    target: N,
    /// The strings below the known prefix.
    below: N,
    /// What is left of the target during a guess, in units of n strings.
    rest: N,
}

/// Digits guessed beyond the known prefix.
enum Guess {
    /// The whole necklace, and how far the target exceeds its count.
    Exact(Walk, usize),
    /// A prefix whose first new non-zero digit is at index `first`.
    Likely { first: usize, prefix: Prefix },
}

impl<'a, N: Number, C: Counter<N>> Unranker<'a, N, C> {
    /// Prepares to find the position that has `target` others after it. `zero` makes a local variable.
    #[inline(always)]
    pub fn new(shape: &'a Shape, counter: C, target: N, mut zero: impl FnMut() -> N) -> Self {
        let solver = Solver { best: zero(), probe: zero() };
        Self { shape, counter, likely_first: None, solver, target, below: zero(), rest: zero() }
    }

    /// Writes the necklace to `digits`. Returns the place in it at which the rank falls.
    #[inline(always)]
    pub fn run(mut self, starts: &Starts, digits: &mut [u32]) -> Place {
        if self.target.bits() == 0 {
            digits.fill(0);
            return Place::last(self.shape);
        }
        if self.target.len() == 1 && starts.by_root {
            let below = |guess: &[u32]| {
                self.counter.below_alone(guess, &mut self.rest);
                self.rest[0]
            };
            if let Some(excess) = root::guess(self.shape, self.target[0], digits, below) {
                let walk = Walk { period: digits.len(), left: self.shape.budget - digit_sum(digits) };
                return Place { walk, index: walk.period - 1 - excess };
            }
        }
        self.run_past_zeros(starts, 0, digits)
    }

    /// Finds a necklace that is known not to be all zeros, as [`Self::run`] does. In a list, the counter leaves out
    /// every string whose digits add up to less than `min_sum`.
    #[inline(always)]
    pub fn run_past_zeros(mut self, starts: &Starts, min_sum: u64, digits: &mut [u32]) -> Place {
        debug_assert_eq!(digits.len(), self.shape.n);
        let mut known = starts.find(self.shape, &self.target, digits, &mut self.below).unwrap_or_else(|| {
            self.settle_digit(digits, 0, self.shape.top);
            Prefix::of(self.shape, &digits[..1])
        });
        if self.is_early_in_a_sparse_list(digits.len(), known, min_sum) {
            known = self.bisect(digits, known, min_sum);
        } else {
            self.counter.prepare(&digits[..known.len]);
        }
        let mut was_slow = false;
        loop {
            let before = known.len;
            let (first, guess) = match self.guess(digits, known, min_sum) {
                Guess::Exact(walk, excess) => return Place { walk, index: walk.period - 1 - excess },
                Guess::Likely { first, prefix } => (first, prefix),
            };
            known = self.confirm(digits, first, guess);
            let is_slow = bisect::SLOW_GROWTH * (known.len - before) < before;
            // A first new digit that turns out to be 0 gives the next guess nothing to go on. A short window has few
            // rounds anyway.
            let is_poor = digits.len() > LONGEST_UNROLLED && (digits[first] == 0 || (is_slow && was_slow));
            if is_poor {
                known = self.bisect(digits, known, min_sum);
            }
            was_slow = is_slow && !is_poor;
        }
    }

    /// Whether a string of `n` digits can hold at most one block that is longer than the `prefix`. Two may be too
    /// long, spend too much, or leave the least sum out of reach.
    #[inline(always)]
    fn fits_one_long_block(&self, n: usize, prefix: Prefix, min_sum: u64) -> bool {
        let Prefix { len, walk: Walk { left, .. } } = prefix;
        let spent = self.shape.budget - left;
        let top = u64::from(self.shape.top);
        // The heaviest string with two has the prefix twice, each time followed by top - 1, and then only `top`s.
        2 * (len + 1) > n
            || left < spent
            || (min_sum > 0 && 2 * spent + (n - 2 * len) as u64 * top < min_sum + 2)
    }

    /// Extends the `known` prefix, for which the counter is prepared, as far as seems safe.
    #[inline(always)]
    fn guess(&mut self, digits: &mut [u32], known: Prefix, min_sum: u64) -> Guess {
        let n = digits.len();

        self.rest.set(&self.target);
        self.rest.sub(&self.below);
        // A guess omits about rest² / below strings. Once less than that remains of the target, further digits would
        // only be cut back. Stopping there is 1.7 times faster at 60 digits, and 6 times faster at 1,024.
        let noise_bits = (2 * self.rest.bits()).saturating_sub(self.below.bits() + bit_len(n as u64));
        let excess = self.rest.div_small(n as u64) as usize;

        let mut prefix = known;
        // This is the index of the first new non-zero digit. Zeros add no strings, so the digits before it are
        // certain.
        let mut first = None;
        let mut exact = false;
        for i in known.len..n {
            let before = Prefix { len: i, ..prefix };
            if !exact && self.fits_one_long_block(n, before, min_sum) {
                match first {
                    Some(first) => return Guess::Likely { first, prefix: before },
                    None => exact = true,
                }
            }
            let next = NextDigit { after: n - 1 - i, left: before.walk.left, top: before.next_top(digits) };
            digits[i] = self.counter.take_digit(next, &mut self.rest, &mut self.solver);
            prefix = before.extended(digits);
            if !exact {
                if first.is_none() && digits[i] != 0 {
                    first = Some(i);
                }
                if let Some(first) = first
                    && noise_bits > 0
                    && self.rest.bits() <= noise_bits
                {
                    return Guess::Likely { first, prefix: if i > first { before } else { prefix } };
                }
            }
        }
        Guess::Exact(prefix.walk, excess)
    }

    /// Checks a guess by counting, and cuts it back until it fits. Returns what is now known, which is
    /// more than before, and leaves the counter prepared for it.
    fn confirm(&mut self, digits: &mut [u32], first: usize, guess: Prefix) -> Prefix {
        debug_assert!(first < guess.len && digits[first] != 0);
        let mut len = guess.len;
        loop {
            if self.advance(&digits[..len]) {
                return if len == guess.len { guess } else { Prefix::of(self.shape, &digits[..len]) };
            }
            if len == first + 1 {
                break;
            }
            len = (first + 1 + len) / 2;
        }
        self.settle_digit(digits, first, digits[first] - 1);
        self.prepared(&digits[..len])
    }

    fn prepared(&mut self, known: &[u32]) -> Prefix {
        self.counter.prepare(known);
        Prefix::of(self.shape, known)
    }

    /// Finds `digits[index]`, at most `top`, by exact counts alone.
    #[inline(never)]
    fn settle_digit(&mut self, digits: &mut [u32], index: usize, top: u32) {
        self.solver.best.set(&self.below);
        let count: &mut dyn FnMut(u32, &mut N) = &mut |digit, count| {
            digits[index] = digit;
            self.counter.below_alone(&digits[..=index], count);
        };
        // Any later digit has just been guessed, and a guess is seldom far too large.
        let likely = if index == 0 { self.likely_first } else { Some(top) };
        digits[index] = largest_by_counts(&mut self.solver, top, likely, &self.target, count);
        self.below.set(&self.solver.best);
    }

    /// Returns whether a `prefix` fits, and if so takes its count as that of the known one.
    fn advance(&mut self, prefix: &[u32]) -> bool {
        let fits = self.fits(prefix);
        if fits {
            self.below.set(&self.solver.probe);
        }
        fits
    }

    /// Whether the strings below `prefix` are within the target. Their number is left in the solver's probe.
    #[inline(never)]
    fn fits(&mut self, prefix: &[u32]) -> bool {
        self.counter.below(prefix, &mut self.solver.probe);
        !self.solver.probe.exceeds(&self.target)
    }
}

/// Sets `later` to the number of positions that come after `rank`, and returns it.
pub fn positions_after<N: Number>(rank: &[u64], length: &[u64], mut later: N) -> N {
    later.set_wrapping(rank);
    later.negate();
    later.add(length);
    later
}

/// Runs [`Solver::largest`] with exact counts. An indirect call is cheap compared with a count, so all counters share
/// this copy.
#[inline(never)]
fn largest_by_counts<N: Number>(
    solver: &mut Solver<N>,
    top: u32,
    likely: Option<u32>,
    target: &N,
    count: &mut dyn FnMut(u32, &mut N),
) -> u32 {
    solver.largest(top, likely, target, count)
}
