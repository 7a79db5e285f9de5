//! How many windows the tracker must read, so that a track that is reversed, inverted or both gives no position.
//!
//! The tracker takes a position if all but e of its windows agree on it. Bad marks can bring e windows into agreement,
//! so on a wrong mounting no reading may have all but 2e in agreement.

use ucycle::{Cycle, Error, ErrorKind};

use crate::chosen::ChosenCycle;

/// The longest track that is walked whole, and the most marks that may be compared for each mounting.
const MAX_LENGTH: u64 = 1 << 20;
const MAX_WORK: u64 = 1 << 27;
/// A longer track is sampled in evenly spaced stretches. One is across its seam, where it is most like its mirror image.
const STRETCHES: u64 = 16;
const STRETCH_LEN: u64 = 1 << 13;

pub struct Reading {
    pub windows: u64,
    pub guard: Guard,
}

/// What keeps a wrong mounting from giving a position.
#[derive(PartialEq)]
pub enum Guard {
    /// No reading of so many windows fits it.
    Length,
    /// The tracker tries the other mountings too, because the track is too long to walk.
    Veto,
    /// Nothing can, because the track looks the same in another mounting. So the tracker gives no position at all.
    Silence,
    /// Nothing does, as the user asked.
    Trust,
}

/// The cycle's length must fit 64 bits.
pub fn reading(chosen: &ChosenCycle, errors: u32) -> Result<Reading, Error> {
    let length = u64::try_from(&chosen.length).expect("the length was checked");
    let window = chosen.cycle.window_len();
    let spoiled = 2 * u64::from(errors);
    let affordable = MAX_WORK / (window as u64 + spoiled);
    let (guard, count, len, margin) = match length <= MAX_LENGTH.min(affordable) {
        true => (Guard::Length, 1, length, 0),
        false => (Guard::Veto, STRETCHES, STRETCH_LEN.min(affordable / STRETCHES), 1),
    };
    let mut longest = spoiled;
    for stretch in 0..count {
        let middle = length - length / count * stretch;
        let mut marks = vec![0; len as usize];
        chosen.cycle.cursor(&(middle - len / 2).into())?.read(&mut marks);
        for image in images(chosen, marks) {
            match longest_agreement(&votes(&chosen.cycle, length, &image)?, window, spoiled) {
                Some(windows) => longest = longest.max(windows),
                None => return Ok(Reading { windows: spoiled + 1, guard: Guard::Silence }),
            }
        }
    }
    Ok(Reading { windows: longest + 1 + margin, guard })
}

/// The `marks` in each wrong mounting. A drawing's shades span the marks that occur, which may not be all the symbols.
fn images(chosen: &ChosenCycle, marks: Vec<u32>) -> Vec<Vec<u32>> {
    let symbols = &chosen.description.symbols;
    let mut sums = vec![symbols.start().wrapping_add(*symbols.end())];
    let ends = marks.iter().min().zip(marks.iter().max()).filter(|_| chosen.length == marks.len().into());
    sums.extend(ends.map(|(least, most)| least.wrapping_add(*most)));
    sums.dedup();
    let inverted = sums.into_iter().map(|sum| marks.iter().map(|&mark| sum.wrapping_sub(mark)).collect());
    let mut images: Vec<Vec<_>> = inverted.collect();
    let both = images.iter().chain([&marks]).map(|image| image.iter().rev().copied().collect());
    images.extend(both.collect::<Vec<_>>());
    images
}

/// For the window at each place of an `image`, the rank that it gives the first place, if it is on the cycle.
fn votes(cycle: &Cycle, length: u64, image: &[u32]) -> Result<Vec<Option<u64>>, Error> {
    let wrapped: Vec<_> = image.iter().cycle().take(image.len() + cycle.window_len() - 1).copied().collect();
    let vote = |(place, window): (usize, _)| match cycle.locate(window) {
        Ok(rank) => Ok(u64::try_from((rank + length - place) % length).ok()),
        Err(error) if error.kind() == ErrorKind::NotInCycle => Ok(None),
        Err(error) => Err(error),
    };
    wrapped.windows(cycle.window_len()).enumerate().map(vote).collect()
}

/// The most windows in a row of which all but `spoiled` agree, or None if that has no end. The longest starts with one
/// that agrees, since a spoiled one at its start could go at its end instead.
fn longest_agreement(votes: &[Option<u64>], window: usize, spoiled: u64) -> Option<u64> {
    let mut longest = 0;
    for (start, vote) in votes.iter().enumerate().filter(|(_, vote)| vote.is_some()) {
        let disagrees = |count: &u64| votes[(start + *count as usize * window) % votes.len()] != *vote;
        (1..=votes.len() as u64).find(disagrees)?;
        longest = longest.max((1..).filter(disagrees).nth(spoiled as usize)?);
    }
    Some(longest)
}
