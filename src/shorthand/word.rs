//! A word as its leads, and the step from one word to the next.
//!
//! A larger lead is an earlier 1, so words compare as their leads do. A rotation stays above 0 exactly if it starts at a
//! *return*: the first 1 of a unit, with a lead of 0. Its leads are then a rotation of the word's.

use std::cmp::Ordering;

use super::spec::Size;
use crate::memory::{OutOfMemory, reserved, zeroed};

#[derive(Clone, Debug)]
pub struct DyckWord {
    pub size: Size,
    homes: Vec<u32>,
    /// The first is always 0.
    pub leads: Vec<u32>,
    /// For each lead, the earliest later return from which the leads up to it repeat the first ones, or 0 if there is none.
    repeats_from: Vec<u32>,
}

impl DyckWord {
    pub fn new(size: Size) -> Result<Self, OutOfMemory> {
        let mut homes = reserved(size.k)?;
        homes.extend((0..size.k as u64).map(|index| (index * size.n as u64 / size.k as u64) as u32));
        Ok(Self { size, homes, leads: zeroed(size.k)?, repeats_from: zeroed(size.k)? })
    }

    pub fn home(&self, index: usize) -> usize {
        self.homes[index] as usize
    }

    pub fn place(&self, index: usize) -> usize {
        (self.homes[index] - self.leads[index]) as usize
    }

    /// Sets the lead at `index`, after those before it.
    #[inline(always)]
    pub fn set(&mut self, index: usize, lead: u32) {
        self.leads[index] = lead;
        if self.size.units > 1 {
            let start = self.repeats_from[index - 1];
            self.repeats_from[index] = match start {
                1.. if lead == self.leads[index - start as usize] => start,
                _ if lead == 0 && index.is_multiple_of(self.size.unit_ones) => index as u32,
                _ => 0,
            };
        }
    }

    /// Returns the largest lead that a word can have at `index`, after the leads before it.
    #[inline(always)]
    pub fn max_lead(&self, index: usize) -> u32 {
        let room = (self.home(index) - self.place(index - 1) - 1) as u32;
        let start = self.repeats_from[index - 1] as usize;
        let repeated = self.leads[index - start];
        if start == 0 || room < repeated {
            return room;
        }
        repeated - u32::from(repeated > 0 && self.is_beaten(index, repeated))
    }

    /// Whether a rotation is larger than the string that has this `lead` at `index`, and every later 1 at home.
    fn is_beaten(&self, index: usize, lead: u32) -> bool {
        let at = |at: usize| match at.cmp(&index) {
            Ordering::Less => self.leads[at],
            Ordering::Equal => lead,
            Ordering::Greater => 0,
        };
        let mut starts = (self.repeats_from[index - 1] as usize..index).step_by(self.size.unit_ones);
        starts.any(|start| at(start) == 0 && compare_rotations(self.size.k, at, start, 0).is_gt())
    }

    /// Becomes the word of the string whose ones are at these ascending `places`. Returns where the string starts in it.
    #[inline(always)]
    pub fn read(&mut self, places: &[u32]) -> usize {
        let Size { n, k, unit_ones, .. } = self.size;
        let height = |index: usize| index as i64 * n as i64 - k as i64 * i64::from(places[index]);
        let lowest = (0..k).min_by_key(|&index| height(index)).expect("there is a 1");
        self.read_from(places, lowest);
        let lead = |index: usize| self.leads[index];
        let returns = (0..k).step_by(unit_ones).filter(|&start| lead(start) == 0);
        let best =
            returns.max_by(|&one, &other| compare_rotations(k, lead, one, other)).expect("0 is a return");
        let first = wrapped(lowest + best, k);
        if best > 0 {
            self.read_from(places, first);
        }
        wrapped(n - places[first] as usize, n)
    }

    #[inline(always)]
    fn read_from(&mut self, places: &[u32], first: usize) {
        let Size { n, k, .. } = self.size;
        for index in 1..k {
            let place = wrapped(n + places[wrapped(first + index, k)] as usize - places[first] as usize, n);
            self.set(index, (self.home(index) - place) as u32);
        }
    }

    /// Returns how many symbols this word puts in the cycle.
    pub fn period(&self) -> usize {
        let start = self.repeats_from[self.size.k - 1] as usize;
        if start > 0 && self.size.k.is_multiple_of(start) { self.home(start) } else { self.size.n }
    }

    /// Returns the index of the last lead that is not 0, if there is one.
    pub fn last_moved(&self) -> Option<usize> {
        self.leads.iter().rposition(|&lead| lead != 0)
    }

    /// Moves on to the next word, or from the last to the first. Returns how many leads stay the same.
    #[inline(always)]
    pub fn step(&mut self) -> usize {
        // Each lead takes the values 1, 2, and so on, and 0 last of all.
        let moved = self.last_moved();
        if let Some(index) = moved {
            let lead = self.leads[index];
            self.set(index, if lead < self.max_lead(index) { lead + 1 } else { 0 });
        }
        for index in moved.unwrap_or(0) + 1..self.size.k {
            self.set(index, self.max_lead(index).min(1));
        }
        moved.unwrap_or(1)
    }
}

/// Reduces a `value` that is less than twice the `modulus`.
fn wrapped(value: usize, modulus: usize) -> usize {
    value.min(value.wrapping_sub(modulus))
}

/// Compares the rotations of `k` leads that start at `one` index and at an `other`.
fn compare_rotations(k: usize, lead: impl Fn(usize) -> u32, one: usize, other: usize) -> Ordering {
    let lead = &lead;
    let rotation = |start: usize| (0..k).map(move |index| lead(wrapped(start + index, k)));
    rotation(one).cmp(rotation(other))
}
