//! Rank and unrank.
//!
//! The words that share their first leads are a *group*. A group is consecutive both in the cycle and in lexicographic
//! order, and within it the two orders differ only in that a next lead of 0 comes last and not first. So the start of a
//! group is a sum of differences of counts. In both functions, `upper` is the count just past the current group.

use super::count::{FirstReturns, WordCounter};
use super::spec::Size;
use super::word::DyckWord;
use crate::memory::{OutOfMemory, copied, zeroed};
use crate::number::{Fixed, Limbs, Locals, Number, at_width};

pub struct Decoder {
    pub size: Size,
    returns: FirstReturns,
    /// The length of the cycle in units.
    total: Vec<u64>,
}

pub struct DecoderScratch {
    locals: Locals,
    counting: Vec<u64>,
    /// For each lead, whether a rank needs the count for the next larger one.
    needs_next: Vec<bool>,
}

impl Decoder {
    pub fn new(size: Size, length: &[u64]) -> Result<Self, OutOfMemory> {
        let mut total = copied(length)?;
        total.div_small(size.unit_len() as u64);
        Ok(Self { size, returns: FirstReturns::new(&size, length.len())?, total })
    }

    pub fn scratch(&self) -> Result<DecoderScratch, OutOfMemory> {
        let width = self.total.len();
        let counting = zeroed(WordCounter::<Fixed<1>>::scratch_len(&self.size, width))?;
        Ok(DecoderScratch { locals: Locals::new(width)?, counting, needs_next: zeroed(self.size.k)? })
    }

    /// Sets `rank`, which has the limbs of the `length`, for the string whose ones are at these ascending `places`.
    pub fn rank(
        &self,
        places: &[u32],
        length: &[u64],
        rank: &mut [u64],
        word: &mut DyckWord,
        scratch: &mut DecoderScratch,
    ) {
        let Size { n, k, .. } = self.size;
        if k == n {
            return rank.set_small(1);
        }
        let first_shift = word.read(places);
        let period = word.period();
        let offset = if period == n { first_shift } else { first_shift % period };
        let last_moved = word.last_moved().map(|index| word.place(index));
        let shift = match last_moved {
            Some(_) => n - period + offset,
            None if offset == 0 => period,
            None => offset,
        };
        if last_moved.is_some_and(|place| shift <= place) {
            // The next word agrees with this one before its last moved 1, so this window lies in its own word.
            self.find_start(word, k, rank, scratch);
            return rank.add_small(offset as u64 + 1);
        }
        // Otherwise the window ends with the first `shift` bits of the word, and those start a group.
        let known = (0..k).take_while(|&index| word.place(index) < shift).count();
        if last_moved == Some(shift - 1) {
            word.set(known - 1, 0);
        }
        self.find_start(word, known, rank, scratch);
        if rank.sub_small((n - shift) as u64) {
            rank.add(length);
        }
        rank.add_small(1);
    }

    /// Sets `word` to the one that holds a `rank` that has been checked. Returns where the rank is in it.
    pub fn find(&self, rank: &[u64], word: &mut DyckWord, scratch: &mut DecoderScratch) -> usize {
        at_width!(scratch.locals, |zero| { find_word(self, rank, word, &mut scratch.counting, zero) })
    }

    fn find_start(&self, word: &DyckWord, known: usize, result: &mut [u64], scratch: &mut DecoderScratch) {
        let DecoderScratch { locals, counting, needs_next } = scratch;
        at_width!(locals, |zero| { find_start(self, word, known, result, needs_next, counting, zero) });
    }

    /// Sets the ascending `places` of the ones in the string at `rank`.
    pub fn unrank(
        &self,
        rank: &[u64],
        places: &mut [u32],
        word: &mut DyckWord,
        scratch: &mut DecoderScratch,
    ) {
        let Size { n, k, .. } = self.size;
        if k == n {
            return places.iter_mut().zip(0..).for_each(|(place, index)| *place = index);
        }
        let start = self.find(rank, word, scratch);
        // If the window lacks a 1, that is the last bit.
        places[k - 1] = n as u32 - 1;
        let mut found = 0;
        let mut passed = 0;
        loop {
            let period = word.period();
            let end = period.min(start + n - 1 - passed);
            for place in (0..k).map(|index| word.place(index)).take_while(|&place| place < end) {
                if let Some(place) = (passed + place).checked_sub(start) {
                    places[found] = place as u32;
                    found += 1;
                }
            }
            passed += period;
            if passed >= start + n - 1 {
                return;
            }
            word.step();
        }
    }
}

/// Sets `result` to the number of symbols before the group of the `word`'s first `known` leads.
fn find_start<N: Number>(
    decoder: &Decoder,
    word: &DyckWord,
    known: usize,
    result: &mut [u64],
    needs_next: &mut [bool],
    counting: &mut [u64],
    zero: &mut impl FnMut() -> N,
) {
    // Only a lead of 0 reads `upper`, so only the last group before one needs that count.
    let mut is_read_later = false;
    for index in (1..known).rev() {
        let lead = word.leads[index];
        needs_next[index] = (lead == 0 || is_read_later) && lead < word.max_lead(index);
        is_read_later = if needs_next[index] { lead == 0 } else { is_read_later };
    }

    let [mut start, mut upper, mut count] = [zero(), zero(), zero()];
    let mut counter = WordCounter::new(&decoder.returns, counting, zero());
    upper.set(&decoder.total);
    for (index, &needs_next) in (1..known).zip(&needs_next[1..]) {
        let lead = word.leads[index];
        if needs_next {
            counter.count(word, index, lead + 1, &mut count);
            if lead == 0 {
                start.add(&upper);
                start.sub(&count);
            }
            upper.set(&count);
        }
        // The groups of the leads from 1 up to this one come first. Their size is what the count rises by.
        if lead > 0 {
            counter.count(word, index, 1, &mut count);
        }
        if lead > 1 {
            start.sub(&count);
            counter.count(word, index, lead, &mut count);
            start.add(&count);
        }
        counter.accept(word, index, &mut count);
    }
    start.mul_small(word.size.unit_len() as u64, 0);
    result.set_wrapping(&start);
}

fn find_word<N: Number>(
    decoder: &Decoder,
    rank: &[u64],
    word: &mut DyckWord,
    counting: &mut [u64],
    zero: &mut impl FnMut() -> N,
) -> usize {
    let size = decoder.size;
    let [mut left, mut upper, mut count, mut probe] = [zero(), zero(), zero(), zero()];
    let mut counter = WordCounter::new(&decoder.returns, counting, zero());
    upper.set(&decoder.total);
    left.set_wrapping(rank);
    left.sub_small(1);
    let within_unit = left.div_small(size.unit_len() as u64) as usize;
    // A 1 is usually within a few mean gaps of the one before it, so the search gallops down from there.
    let first_stride = (size.n / size.k) as u32 - 1;
    for index in 1..size.k {
        let mut lead = 0;
        let mut max = word.max_lead(index);
        if max > 0 {
            counter.count(word, index, 1, &mut count);
            // The groups of the leads from 1 on come first, and have this many units.
            probe.set(&upper);
            probe.sub(&count);
            if probe.exceeds(&left) {
                // `left` becomes a count, to be compared with those of the leads.
                left.add(&count);
                lead = 1;
            } else {
                left.sub(&probe);
                upper.set(&count);
            }
        }
        let mut stride = first_stride;
        while 0 < lead && lead < max {
            let tried = (max - (max - lead) / 2).max(max.saturating_sub(stride / 2));
            counter.count(word, index, tried, &mut probe);
            if probe.exceeds(&left) {
                max = tried - 1;
                upper.set(&probe);
            } else {
                lead = tried;
                count.set(&probe);
            }
            stride = stride.saturating_mul(2).max(1);
        }
        if lead > 0 {
            left.sub(&count);
        }
        word.set(index, lead);
        counter.accept(word, index, &mut count);
    }
    left[0] as usize * size.unit_len() + within_unit
}
