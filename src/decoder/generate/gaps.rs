//! Steps through the necklaces of a sparse list without visiting their zeros.
//!
//! Treat a value v as v *units* in one place, and describe a string by the *gap* from each unit to the one before it.
//! So 0 0 0 1 0 2 1 has the gaps 4 2 0 1. Larger gaps make a smaller string, and a string is the least of its rotations
//! exactly when its gaps are the largest of theirs. So the usual depth-first search for necklaces applies: each gap is
//! at most the one that lies a period before it. For binary strings the idea is from Ruskey and Sawada, "An efficient
//! algorithm for generating necklaces with fixed density", SIAM Journal on Computing 29(2), 1999.

use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};

#[derive(Clone, Copy, Debug, Default)]
struct Unit {
    gap: i32,
    /// Its place in the string, counting from 1.
    place: i32,
    /// How many units, up to this one, are in that place.
    value: u32,
    /// The period of the gaps up to this one.
    period: u32,
    /// The last place that it can open and still leave room for the minimum weight.
    max_place: i32,
}

/// The units of one necklace of a list.
#[derive(Clone, Debug)]
pub struct Gaps {
    n: i32,
    max_value: u32,
    min_weight: usize,
    is_lyndon: bool,
    /// The necklace is `units[1..=weight]`, and there is room for the maximum weight. The first entry is a sentinel.
    units: Vec<Unit>,
    weight: usize,
    /// The last unit whose gap is above 1, if the step before found that, and otherwise 0.
    last_loose: usize,
}

impl Gaps {
    /// Starts at a `necklace` of digits. The list's digit sums are at least `min_sum`.
    pub fn new(shape: &Shape, min_sum: u64, is_lyndon: bool, necklace: &[u32]) -> Result<Self, OutOfMemory> {
        let n = shape.n as i32;
        let min_weight = (shape.heaviest() - shape.budget) as usize;
        let mut units: Vec<Unit> = zeroed((shape.heaviest() - min_sum) as usize + 1)?;
        for (index, unit) in units.iter_mut().enumerate() {
            unit.max_place = n - (min_weight.saturating_sub(index) / shape.top as usize) as i32;
        }
        units[0] = Unit { gap: n + 1, value: shape.top, period: 1, ..units[0] };
        let mut gaps =
            Self { n, max_value: shape.top, min_weight, is_lyndon, units, weight: 0, last_loose: 0 };
        for (place, digit) in (1..).zip(necklace) {
            for _ in *digit..shape.top {
                gaps.weight += 1;
                gaps.set(gaps.weight, place - gaps.units[gaps.weight - 1].place);
            }
        }
        Ok(gaps)
    }

    /// Returns the index and value of each unit. Of those with one index, the last has the string's value.
    pub fn values(&self) -> impl Iterator<Item = (usize, u32)> {
        self.units[1..1 + self.weight].iter().map(|unit| (unit.place as usize - 1, unit.value))
    }

    /// Gives `mark` the index and value of each unit whose index is below `end`, except for the first `skipped`.
    /// Returns the number of units below `end`.
    #[inline(always)]
    pub fn mark_before(&self, skipped: usize, end: usize, mut mark: impl FnMut(usize, u32)) -> usize {
        let mut rest = &self.units[1 + skipped..1 + self.weight];
        // Four units share one test. A loop over single units is a fifth slower if its code spans two cache lines.
        while let Some((four, later)) = rest.split_first_chunk::<4>()
            && four[3].place as usize <= end
        {
            four.iter().for_each(|unit| mark(unit.place as usize - 1, unit.value));
            rest = later;
        }
        while let [unit, later @ ..] = rest
            && unit.place as usize <= end
        {
            mark(unit.place as usize - 1, unit.value);
            rest = later;
        }
        self.weight - rest.len()
    }

    pub fn units_before(&self, index: usize) -> usize {
        self.units[1..=self.weight].partition_point(|unit| unit.place as usize <= index)
    }

    /// Takes up to `max` steps that each move a 1, the last unit but one, to the left by one place. Returns the index
    /// of that 1 beforehand, and the number of steps.
    #[inline(always)]
    pub fn slide(&mut self, max: usize) -> (usize, usize) {
        let is_full = self.weight + 1 == self.units.len();
        let [_, first, .., sliding, last] = &mut self.units[..] else { return (0, 0) };
        if !is_full || last.gap == 0 {
            return (0, 0);
        }
        // The last gap must stay smaller than the first, or the string would not be a necklace.
        let count = ((sliding.gap - 1).min(first.gap - last.gap - 1).max(0) as usize).min(max);
        let index = sliding.place as usize - 1;
        // The periods become stale, but the next step replaces both units before it reads them.
        sliding.gap -= count as i32;
        sliding.place -= count as i32;
        last.gap += count as i32;
        (index, count)
    }

    /// Moves to the next necklace, with no search if that is a slide.
    #[inline(always)]
    pub fn advance(&mut self) {
        let (_, slides) = self.slide(1);
        if slides == 0 {
            self.step(|_, _| {});
        }
    }

    /// Moves to the next necklace, or from the last to the first. `mark` is given each index and value that changes.
    #[inline(always)]
    pub fn step(&mut self, mut mark: impl FnMut(usize, u32)) {
        let max_weight = self.units.len() - 1;
        let mut index = self.weight;
        let mut is_growing = index < max_weight;
        let is_binary_and_exact = (self.max_value == 1) & (self.min_weight == max_weight);
        // A binary list of exact weight starts with necklaces that end in many ones. A step then only moves the first of
        // those to the left, which is 3 times faster than placing them all again on 2,000 bits with 500 ones.
        let loose = std::mem::take(&mut self.last_loose);
        if is_binary_and_exact && (1..max_weight - 1).contains(&loose) && self.units[1].gap > 3 {
            let Unit { gap, place, .. } = self.units[loose];
            self.units[loose] =
                Unit { gap: gap - 1, place: place - 1, period: loose as u32, ..self.units[loose] };
            self.units[loose + 1] = Unit { gap: 2, period: loose as u32 + 1, ..self.units[loose + 1] };
            self.last_loose = loose + 1;
            mark(place as usize - 1, 0);
            return mark(place as usize - 2, 1);
        }
        // In such a list, the last slide exhausts two units. Either the one before them now moves
        // left and the last but one moves as far right as it can, or all three are exhausted. That is 1.7 times faster.
        if let [_, first, second, .., moving, sliding, last] = &mut self.units[..]
            && is_binary_and_exact & ((sliding.gap == 1) | (last.gap + 1 >= first.gap))
        {
            mark(sliding.place as usize - 1, 0);
            mark(moving.place as usize - 1, 0);
            let span = sliding.gap + last.gap + 1;
            // A gap that repeats the first must be followed by one that is less than the second.
            let gap = (span - 1).min(first.gap - i32::from(span - first.gap >= second.gap));
            if (moving.gap > 1) & (span - gap < first.gap) {
                *moving = Unit {
                    gap: moving.gap - 1,
                    place: moving.place - 1,
                    period: index as u32 - 2,
                    ..*moving
                };
                *sliding = Unit { gap, place: moving.place + gap, ..*sliding };
                last.gap = span - gap;
                mark(moving.place as usize - 1, 1);
                return mark(sliding.place as usize - 1, 1);
            }
            mark(last.place as usize - 1, 0);
            index -= 3;
        }
        loop {
            let gap = if is_growing {
                index += 1;
                let room = self.units[index].max_place - self.units[index - 1].place;
                self.repeated_gap(index).min(room.max(0))
            } else {
                let unit = self.units[index];
                self.last_loose = 0;
                mark(unit.place as usize - 1, unit.value - 1);
                unit.gap - 1
            };
            let min_gap = i32::from(self.units[index - 1].value == self.max_value);
            if gap >= min_gap && self.set(index, gap) {
                let Unit { place, value, period, .. } = self.units[index];
                mark(place as usize - 1, value);
                if gap > 1 {
                    self.last_loose = index;
                }
                let is_whole = |period| period == index || (!self.is_lyndon && index.is_multiple_of(period));
                if place == self.n && index >= self.min_weight && is_whole(period as usize) {
                    break;
                }
                is_growing = index < max_weight;
            } else {
                // A smaller gap would fail too.
                index -= 1;
                is_growing = index == 0;
                // The string of zeros has no units. It comes first in the lists that have it.
                if index == 0 && self.min_weight == 0 && (!self.is_lyndon || self.n == 1) {
                    break;
                }
            }
        }
        self.weight = index;
    }

    fn repeated_gap(&self, index: usize) -> i32 {
        self.units[index - self.units[index - 1].period as usize].gap
    }

    /// Sets the unit at `index`. Returns false if the units that remain cannot reach the end of the string.
    #[inline(always)]
    fn set(&mut self, index: usize, gap: i32) -> bool {
        let before = self.units[index - 1];
        let period = if gap == self.repeated_gap(index) { before.period } else { index as u32 };
        let value = if gap == 0 { before.value + 1 } else { 1 };
        self.units[index] = Unit { gap, place: before.place + gap, value, period, ..self.units[index] };

        // No gap is larger than the first, and any gap that is smaller is allowed.
        let distance = i64::from(self.n - before.place - gap);
        let remaining = (self.units.len() - 1 - index) as i64;
        let reach = remaining * i64::from(self.units[1].gap);
        distance <= reach - remaining
            || (distance <= reach
                && (period as usize != index || self.has_wide_block(index, distance, remaining)))
    }

    /// Whatever follows an aperiodic prefix splits into copies of it and *blocks*, which are its first gaps with the
    /// last one reduced. Returns whether any of those has a mean gap of at least `distance / remaining`. Without this
    /// test, the search would meet exponentially many dead ends near the end of a list.
    #[inline(never)]
    fn has_wide_block(&self, index: usize, distance: i64, remaining: i64) -> bool {
        let is_wide = |len: i32, units: usize| i64::from(len) * remaining >= distance * units as i64;
        is_wide(self.units[index].place, index)
            || (1..=index).any(|end| is_wide(self.units[end].place - 1, end))
    }
}
