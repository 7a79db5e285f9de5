//! What is dark on a track, whatever its shape. Places along it are counted in marks from its start.

use std::ops::RangeInclusive;

pub const BLACK: u8 = 0;
const WHITE: u8 = u8::MAX;

/// The grey of each of the `marks`, from white for the least of the `symbols` to black for the greatest.
pub fn shades(marks: &[u32], symbols: &RangeInclusive<u32>) -> Vec<u8> {
    let steps = f64::from(symbols.end() - symbols.start()).max(1.0);
    let shade =
        |mark: u32| (f64::from(WHITE) * (1.0 - f64::from(mark - symbols.start()) / steps)).round() as u8;
    marks.iter().copied().map(shade).collect()
}

/// Each run of equal marks that are not white, with its ends. It is one shape, so no hairline shows within it.
pub fn dark_runs(shades: &[u8]) -> impl Iterator<Item = (u8, [f64; 2])> {
    let mut end = 0;
    let runs = shades.chunk_by(|a, b| a == b).map(move |run| {
        end += run.len();
        (run[0], [(end - run.len()) as f64, end as f64])
    });
    runs.filter(|&(shade, _)| shade != WHITE)
}

/// The ends of each dark part of the clock track, which covers the middle half of a mark.
pub fn clock_pulses(marks: usize) -> impl Iterator<Item = [f64; 2]> {
    (0..marks).map(|mark| [mark as f64 + 0.25, mark as f64 + 0.75])
}
