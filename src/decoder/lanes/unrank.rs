//! Unranks in lanes: it guesses the first digits of a necklace, and checks the guess with one exact count.
//!
//! Once half of the digits are known, each step of a later one adds a fixed number of strings. So what that count
//! leaves of the target gives all the others. If the result is an aperiodic necklace of the cycle, it is the
//! right one, however it was guessed.

use std::hint::select_unpredictable;

use super::decoder::{LaneCounting, LaneDecoder};
use super::group::LaneGroup;
use crate::decoder::count::Polynomials;
use crate::decoder::unrank::{Starts, root};
use crate::output::Out;
use crate::vector::{LANES, Lanes, Word, any_lane, each_lane, in_lanes, in_long_lanes};

impl LaneDecoder {
    /// Sets the digits from the `ranks`, which are all in the cycle, and marks the lanes that fail. The `starts`
    /// are those of single calls.
    pub fn unrank(&self, ranks: &[u64; LANES], starts: &Starts, group: &mut LaneGroup) {
        let guessed = self.guess(ranks, starts, group);
        self.complete(ranks, guessed, group);
    }

    /// Guesses the first digits of each necklace, and returns how many that is. The others become 0.
    #[inline(always)]
    pub(super) fn guess(&self, ranks: &[u64; LANES], starts: &Starts, group: &mut LaneGroup) -> usize {
        let n = self.shape.n;
        match &self.counting {
            LaneCounting::ClosedForm(form) => {
                let targets = Lanes(ranks.map(|rank| self.length.wrapping_sub(rank)));
                let known = starts.find_in_lanes(&targets, &mut group.digits[..n - 1]);
                match self.has_narrow_counts {
                    true => {
                        in_long_lanes!(self.isa, self.guess_bit_by_bit::<u32>(form, &targets, known, group))
                    }
                    false => {
                        in_long_lanes!(self.isa, self.guess_bit_by_bit::<u64>(form, &targets, known, group))
                    }
                }
                n - 1
            }
            _ => in_lanes!(self.isa, self.guess_by_root(ranks, &mut group.digits)),
        }
    }

    /// Finishes an unrank from the `guessed` digits, which may be any up to `top`. A lane with a wrong guess fails.
    #[inline(always)]
    pub(super) fn complete(&self, ranks: &[u64; LANES], guessed: usize, group: &mut LaneGroup) {
        // Each guess would have its last digit at one of these ranks.
        let mut ends = Lanes::all(0);
        self.count(group, &Lanes::all(1), Out::slice(&mut ends.0));
        let following = in_lanes!(self.isa, self.find_other_digits(ranks, &ends, guessed, group));
        match self.has_narrow_windows() {
            true => in_lanes!(self.isa, self.finish::<u32>(&following, group)),
            false => in_long_lanes!(self.isa, self.finish::<u64>(&following, group)),
        }
    }

    /// Guesses at least half of the `digits`, and returns how many that is. The others become 0.
    #[inline(always)]
    fn guess_by_root(&self, ranks: &[u64; LANES], digits: &mut [Lanes<u32>]) -> usize {
        let n = self.shape.n;
        let mut strings = each_lane(|lane| root::to_float(self.length.wrapping_sub(ranks[lane])));
        if let LaneCounting::Necklaces(sum) = &self.counting {
            // The target is Burnside's sum divided by n. Of its shorter terms, only the one of half the length is
            // large enough to affect the guess, and that is about the square root of the first term.
            let factor = sum.terms.iter().find(|term| 2 * term.n == n).map_or(0.0, |term| term.factor as f64);
            strings = each_lane(|lane| strings[lane] * n as f64);
            strings = each_lane(|lane| (strings[lane] - factor * strings[lane].sqrt()).abs());
        }
        // With a large alphabet the root nearly always gives every digit, which is faster than dividing for them.
        // From eight digits on, the last but one is wrong often enough to be worth a division.
        let is_precise = self.shape.top >= 15 && self.packing.len * self.packing.digit_bits <= 48;
        let is_cycle = !matches!(self.counting, LaneCounting::Necklaces(_));
        let count = if is_precise && is_cycle { n - 1 - n / 8 } else { n.div_ceil(2) };
        let (guessed, others) = digits.split_at_mut(count.min(n - 1));
        let roots = root::roots(&strings, n);
        let mut fractions = Lanes::all(1.0);
        for digit in guessed.iter_mut() {
            for lane in 0..LANES {
                digit[lane] = root::next_digit(&mut fractions[lane], roots[lane], self.shape.top);
            }
        }
        others.fill(Lanes::all(0));
        guessed.len()
    }

    /// Finds each digit but the last a bit at a time, after those that are `known`. Only the terms with a part
    /// that reaches the digit can change.
    #[inline(always)]
    fn guess_bit_by_bit<W: Word>(
        &self,
        form: &Polynomials,
        targets: &Lanes<u64>,
        known: usize,
        group: &mut LaneGroup,
    ) {
        let n = self.shape.n;
        let LaneGroup { digits, narrow, .. } = group;
        let targets = each_lane(|lane| W::cut(targets[lane]));
        digits[known..].fill(Lanes::all(0));
        let mut settled = self.add_terms::<W>(form, digits, 0..known, &form.constant(), narrow);
        let mut lefts = Lanes::all(self.shape.budget as u32);
        for digit in &digits[..known] {
            lefts = each_lane(|lane| lefts[lane].wrapping_sub(digit[lane]));
        }
        for index in known..n - 1 {
            let tops = if index == 0 {
                Lanes::all(self.shape.top)
            } else {
                each_lane(|lane| lefts[lane].min(digits[0][lane]))
            };
            let mut found = Lanes::all(0);
            for bit in (0..self.packing.digit_bits).rev() {
                let tried = each_lane(|lane| found[lane] | 1 << bit);
                if any_lane(|lane| tried[lane] <= tops[lane]) {
                    digits[index] = tried;
                    let counts = self.add_terms(form, digits, index..n, &settled, narrow);
                    found = each_lane(|lane| {
                        let fits =
                            (tried[lane] <= tops[lane]) & (counts[lane] >> form.shift <= targets[lane]);
                        select_unpredictable(fits, tried[lane], found[lane])
                    });
                }
            }
            digits[index] = found;
            if index + 2 < n {
                settled = self.add_terms(form, digits, index..index + 1, &settled, narrow);
                lefts = each_lane(|lane| lefts[lane].wrapping_sub(found[lane]));
            }
        }
    }

    /// Sets the digits after those `guessed`, and fails the lanes where no digits fit. Returns how many digits of
    /// each necklace follow the rank.
    #[inline(always)]
    fn find_other_digits(
        &self,
        ranks: &[u64; LANES],
        ends: &Lanes<u64>,
        guessed: usize,
        group: &mut LaneGroup,
    ) -> Lanes<u32> {
        let LaneGroup { digits, narrow: ways, failed, .. } = group;
        // An aperiodic necklace takes n ranks of a cycle, and one of a list.
        let ranks_each = if let LaneCounting::Necklaces(_) = self.counting { 1 } else { self.shape.n as u32 };
        let farthest = u64::from(ranks_each) * u64::from(u32::MAX);
        let distances = each_lane(|lane| ends[lane].wrapping_sub(ranks[lane]).min(farthest));
        let mut rests = each_lane(|lane| root::guess_quotient(distances[lane], ranks_each));
        let remainders =
            each_lane(|lane| distances[lane].wrapping_sub(u64::from(rests[lane]) * u64::from(ranks_each)));
        // Floats gave both the first digits and the quotient, so these integers must confirm them.
        let is_unconfirmed = each_lane(|lane| {
            // Subtracting 1 puts the rank 2^64, which has wrapped to 0, after all the others.
            let is_too_early = ends[lane].wrapping_sub(1) < ranks[lane].wrapping_sub(1);
            u32::from(is_too_early | (distances[lane] == farthest) | (remainders[lane] >= ranks_each.into()))
        });

        // `rests` counts the necklaces between the guess and the answer. A step of the digit that has m others after
        // it passes ways(m) of them, so each digit is a quotient. It is found a bit at a time, and all fit 32 bits.
        let (known, others) = digits.split_at_mut(guessed);
        ways[0] = Lanes::all(1);
        for m in 1..others.len() {
            let mut sum = Lanes::all(0u32);
            for (earlier, digit) in ways[..m].iter().rev().zip(&*known) {
                sum = each_lane(|lane| sum[lane].wrapping_add(earlier[lane].wrapping_mul(digit[lane])));
            }
            ways[m] = sum;
        }
        let (last, middle) = others.split_last_mut().expect("the last digit is never guessed");
        for (digit, ways) in middle.iter_mut().rev().zip(&ways[1..]).rev() {
            for bit in (0..self.packing.digit_bits).rev() {
                let fits = each_lane(|lane| u32::from(rests[lane] >> bit >= ways[lane]));
                rests =
                    each_lane(|lane| rests[lane].wrapping_sub(ways[lane] << bit & fits[lane].wrapping_neg()));
                *digit = each_lane(|lane| digit[lane] | fits[lane] << bit);
            }
        }
        *last = rests;
        *failed = each_lane(|lane| u32::from(rests[lane] > self.shape.top) | is_unconfirmed[lane]);
        each_lane(|lane| remainders[lane] as u32)
    }

    /// Checks each necklace. On a cycle, it then rotates the necklace into the window, given how many digits are
    /// `following` the rank.
    #[inline(always)]
    fn finish<W: Word>(&self, following: &Lanes<u32>, group: &mut LaneGroup) {
        let packing = self.packing;
        let fits = self.within_budget(&group.digits);
        let necklaces = packing.pack::<W>(&group.digits);
        let mut others = Lanes::all(W::default());
        for shift in 1..packing.len {
            others = each_lane(|lane| others[lane].max(packing.rotated(necklaces[lane], shift)));
        }
        let threshold = W::cut(self.threshold());
        group.failed = each_lane(|lane| {
            let is_wrong = (others[lane] >= necklaces[lane]) | (necklaces[lane] > threshold);
            group.failed[lane] | (fits[lane] ^ 1) | u32::from(is_wrong)
        });
        if let LaneCounting::Necklaces(_) = self.counting {
            return;
        }

        // A window runs on into the next necklace, which starts like this one up to its last digit that is not 0. So
        // the window is a rotation of this necklace, unless it starts in the zeros after that digit.
        group.failed = each_lane(|lane| {
            let starts_in_zeros =
                packing.tail(necklaces[lane], following[lane].wrapping_add(1)) == W::default();
            group.failed[lane] | u32::from(starts_in_zeros)
        });
        let windows = each_lane(|lane| {
            packing.rotated(necklaces[lane], (packing.len - 1).wrapping_sub(following[lane]))
        });
        packing.unpack(&windows, &mut group.digits);
    }
}
