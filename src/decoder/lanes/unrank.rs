//! Unranking in lanes: guess all of a necklace but its last digit, and let one exact count judge the guess.
//!
//! Each step of the last digit adds n strings, so that count gives the digit too. If the result is an
//! aperiodic necklace of the cycle, it is the right one, however it was guessed.

use std::hint::select_unpredictable;

use super::{LaneDecoder, LaneGroup};
use crate::decoder::count::Polynomials;
use crate::decoder::search::root;
use crate::output::Out;
use crate::vector::{LANES, Lanes, Word, any_lane, each_lane, in_lanes, in_long_lanes};

impl LaneDecoder {
    /// Sets the digits from the `ranks`, which are all in the cycle, and marks the lanes that fail.
    pub fn unrank(&self, ranks: &[u64; LANES], group: &mut LaneGroup) {
        match (&self.polynomials, self.has_narrow_counts) {
            (None, _) => in_lanes!(self.isa, self.guess_by_root(ranks, &mut group.digits)),
            (Some(form), true) => in_long_lanes!(self.isa, self.guess_by_halving::<u32>(form, ranks, group)),
            (Some(form), false) => in_long_lanes!(self.isa, self.guess_by_halving::<u64>(form, ranks, group)),
        }
        let mut ends = Lanes::all(0);
        self.count(group, &Lanes::all(1), Out::array(&mut ends.0));
        match self.has_narrow_windows() {
            true => in_lanes!(self.isa, self.finish::<u32>(ranks, &ends, group)),
            false => in_long_lanes!(self.isa, self.finish::<u64>(ranks, &ends, group)),
        }
    }

    #[inline(always)]
    fn guess_by_root(&self, ranks: &[u64; LANES], digits: &mut [Lanes<u32>]) {
        let roots = root::roots(&each_lane(|lane| self.length.wrapping_sub(ranks[lane])), self.shape.n);
        let mut fractions = Lanes::all(1.0);
        let (last, others) = digits.split_last_mut().expect("a window is not empty");
        for digit in others {
            for lane in 0..LANES {
                digit[lane] = root::next_digit(&mut fractions[lane], roots[lane], self.shape.top);
            }
        }
        *last = Lanes::all(0);
    }

    /// Finds each digit a bit at a time. Only the terms with a part that reaches the digit can change.
    #[inline(always)]
    fn guess_by_halving<W: Word>(&self, form: &Polynomials, ranks: &[u64; LANES], group: &mut LaneGroup) {
        let n = self.shape.n;
        let LaneGroup { digits, narrow, .. } = group;
        let digits = &mut digits[..];
        let targets = each_lane(|lane| W::cut(self.length.wrapping_sub(ranks[lane])));
        digits.fill(Lanes::all(0));
        let mut settled = form.constant::<W>();
        let mut tops = Lanes::all(self.shape.top);
        let mut lefts = Lanes::all(self.shape.budget as u32);
        for index in 0..n - 1 {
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
            settled = self.add_terms(form, digits, index..index + 1, &settled, narrow);
            lefts = each_lane(|lane| lefts[lane].wrapping_sub(found[lane]));
            tops = each_lane(|lane| lefts[lane].min(digits[0][lane]));
        }
    }

    /// Finds the last digit, checks the necklace, and turns it to the window. The guesses have their last
    /// digits at the ranks `ends`.
    #[inline(always)]
    fn finish<W: Word>(&self, ranks: &[u64; LANES], ends: &Lanes<u64>, group: &mut LaneGroup) {
        let n = self.shape.n as u32;
        let top = self.shape.top;
        let packing = self.packing;
        let most = n * (top + 1);
        let reciprocal = u32::MAX / n;
        let mut failed = Lanes::all(0);
        let mut following = Lanes::all(0);
        let mut lasts = Lanes::all(0);
        for lane in 0..LANES {
            let rest = ends[lane].wrapping_sub(ranks[lane]).min(most.into()) as u32;
            // No vector divides. This quotient is right or one too small.
            let quotient = ((u64::from(rest) * u64::from(reciprocal)) >> 32) as u32;
            let last = quotient.wrapping_add((rest.wrapping_sub(quotient.wrapping_mul(n)) >= n).into());
            lasts[lane] = last;
            following[lane] = rest.wrapping_sub(last.wrapping_mul(n));
            failed[lane] = u32::from(last > top);
        }
        group.digits[n as usize - 1] = lasts;
        let fits = self.within_budget(&group.digits);

        let necklaces = packing.pack::<W>(&group.digits);
        let mut others = Lanes::all(W::default());
        for shift in 1..n {
            others = each_lane(|lane| others[lane].max(packing.rotated(necklaces[lane], shift)));
        }
        // The next necklace starts like this one, up to its last digit that is not 0.
        let windows =
            each_lane(|lane| packing.rotated(necklaces[lane], (n - 1).wrapping_sub(following[lane])));
        group.failed = each_lane(|lane| {
            let starts_in_zeros =
                packing.tail(necklaces[lane], following[lane].wrapping_add(1)) == W::default();
            failed[lane] | (fits[lane] ^ 1) | u32::from(starts_in_zeros | (others[lane] >= necklaces[lane]))
        });
        packing.unpack(&windows, &mut group.digits);
    }
}
