//! Compares a track with its mirror image, which a sensor reads if the track is mounted the wrong way round.
//!
//! We seek the longest reading that some reversed reading matches in all but a few places. The differences cut it into
//! stretches that match exactly. If one holds a whole window, locating that window reversed aligns the two readings.

use ucycle::{Cycle, Error, ErrorKind};

/// Locating a window costs about as much as comparing this many marks, for each mark in it.
const LOCATE_COST: u64 = 8;

#[derive(PartialEq)]
pub enum Confusable {
    /// The number of marks in the longest such reading.
    UpTo(u64),
    /// The track is its own mirror image.
    Always,
    TooMuchWork,
}

pub struct Mirror<'a> {
    cycle: &'a Cycle,
    marks: &'a [u32],
    /// How many more marks may be compared.
    work_left: u64,
    /// The distances from the aligned window to the differences on each side of it, within one turn.
    before: Vec<u64>,
    after: Vec<u64>,
}

impl<'a> Mirror<'a> {
    /// `marks` is one turn of the `cycle`.
    pub fn new(cycle: &'a Cycle, marks: &'a [u32], work_limit: u64) -> Self {
        Self { cycle, marks, work_left: work_limit, before: Vec::new(), after: Vec::new() }
    }

    /// Finds the longest reading that a reversed one matches in all but `differences` places. Only readings with a
    /// window for each stretch are sought, so the result is never below one mark less than that.
    pub fn longest(&mut self, differences: u64) -> Result<Confusable, Error> {
        let window = self.cycle.window_len();
        let stretches = differences + 1;
        let mut longest = stretches.saturating_mul(window as u64) - 1;
        let mut reversed = Vec::new();
        let mut start = 0;
        while start < self.marks.len() {
            if self.work_left == 0 {
                return Ok(Confusable::TooMuchWork);
            }
            self.work_left = self.work_left.saturating_sub(LOCATE_COST * window as u64);
            reversed.clear();
            reversed.extend(backwards(self.marks, start + window).take(window));
            match self.cycle.locate(&reversed) {
                Err(error) if error.kind() == ErrorKind::NotInCycle => {}
                outcome => {
                    let image = usize::try_from(outcome?).expect("the cycle is short") - 1;
                    let Some(len) = self.extend(start, image, stretches, (longest + 1) / stretches) else {
                        return Ok(Confusable::Always);
                    };
                    longest = longest.max(len);
                }
            }
            // A longer reading has a stretch with this many windows, so it cannot fall between two that are tried.
            let step = (longest + 1) / stretches + 1 - window as u64;
            start = start.saturating_add(step.try_into().unwrap_or(usize::MAX));
        }
        Ok(Confusable::UpTo(longest))
    }

    /// Returns the length of the longest reading of so many `stretches` around the window at `start`, or less if they
    /// cannot average `wanted` marks. Returns None if there is no difference at all.
    ///
    /// One half of a reading is at least as good as the whole, and so is one half of that. So the stretches are doubled
    /// from the window outwards, and most windows are given up after a few marks.
    fn extend(&mut self, start: usize, image: usize, stretches: u64, wanted: u64) -> Option<u64> {
        let mut len = 0;
        self.before.clear();
        self.after.clear();
        for halvings in (0..=stretches.ilog2()).rev() {
            let most = stretches.div_ceil(1 << halvings);
            len = self.longest_around(start, image, most)?;
            if len < (stretches >> halvings) * wanted {
                break;
            }
        }
        Some(len)
    }

    fn longest_around(&mut self, start: usize, image: usize, stretches: u64) -> Option<u64> {
        let (marks, window) = (self.marks, self.cycle.window_len());
        let turn = marks.len() as u64;
        // The window and its image are followed outwards, in opposite directions.
        let past = |found: &[u64]| found.last().map_or(0, |&distance| distance as usize + 1);
        let done = past(&self.after);
        let pairs = forwards(marks, start + window + done).zip(backwards(marks, image + marks.len() - done));
        let mut work = find_differences(pairs, done as u64..turn, stretches, &mut self.after);
        let done = past(&self.before);
        let pairs = backwards(marks, start + marks.len() - done).zip(forwards(marks, image + window + done));
        work += find_differences(pairs, done as u64..turn, stretches, &mut self.before);
        self.work_left = self.work_left.saturating_sub(work);

        // The differences repeat in every turn.
        let nth = |found: &[u64], index: u64| match found.get(index as usize) {
            Some(&distance) if index < turn => distance,
            _ => index / found.len() as u64 * turn + found[(index % found.len() as u64) as usize],
        };
        let outside =
            (0..).zip(&self.before).map(|(used, before)| before + nth(&self.after, stretches - 1 - used));
        Some(outside.max()? + window as u64)
    }
}

/// Adds the `distances` of unequal `pairs` to `found`, until it has `count`. Returns how many pairs were compared.
fn find_differences(
    pairs: impl Iterator<Item = (u32, u32)>,
    distances: std::ops::Range<u64>,
    count: u64,
    found: &mut Vec<u64>,
) -> u64 {
    let mut compared = 0;
    for (distance, (mark, mirrored)) in distances.zip(pairs) {
        if found.len() as u64 == count {
            break;
        }
        if mark != mirrored {
            found.push(distance);
        }
        compared += 1;
    }
    compared
}

fn forwards(marks: &[u32], from: usize) -> impl Iterator<Item = u32> {
    marks[from % marks.len()..].iter().chain(marks.iter().cycle()).copied()
}

fn backwards(marks: &[u32], before: usize) -> impl Iterator<Item = u32> {
    marks[..before % marks.len()].iter().rev().chain(marks.iter().rev().cycle()).copied()
}
