//! How many marks a sensor must read.

use ucycle::{Cycle, ErrorKind};

use crate::arguments::CycleOptions;
use crate::output::{Output, Stop};

/// The longest cycle that is compared with its mirror image, which takes 4 bytes for each mark.
const LONGEST_COMPARED: usize = 1 << 24;

pub fn run(options: &CycleOptions, errors: u32, output: &mut Output) -> Result<(), Stop> {
    let chosen = super::track(options, output)?;
    let window = chosen.cycle.window_len() as u64;
    let backwards = match usize::try_from(&chosen.length) {
        Ok(length @ ..=LONGEST_COMPARED) => {
            match longest_reversed(&chosen.cycle, &super::marks(&chosen, length)?)? {
                Some(longest) => {
                    format!("{} marks are enough to notice a reading in the wrong direction", longest + 1)
                }
                None => "never (the cycle is its own mirror image)".into(),
            }
        }
        _ => format!("unknown (it is computed only for up to {LONGEST_COMPARED} marks)"),
    };
    // Two positions differ in every window, so each bad mark can corrupt only one.
    let to_notice = (u64::from(errors) + 1) * window;
    let to_correct = super::marks_to_correct(chosen.cycle.window_len(), errors);
    let (noun, pronoun) = if errors == 1 { ("one", "it") } else { ("ones", "them") };
    let lines = [
        format!("length: {}", chosen.length),
        format!("window: {window}"),
        format!("notice: {to_notice} marks are enough to notice {errors} bad {noun}"),
        format!("correct: {to_correct} marks are enough to correct {pronoun}"),
        format!("backwards: {backwards}"),
    ];
    output.write_line(lines.join("\n").as_bytes())
}

/// Returns the length of the longest reading that also occurs reversed. It is at least one less than a window,
/// since fewer give no position. None if there is no limit.
fn longest_reversed(cycle: &Cycle, marks: &[u32]) -> Result<Option<usize>, Stop> {
    let window = cycle.window_len();
    let length = marks.len();
    let forwards = |from: usize| marks[from % length..].iter().chain(marks.iter().cycle());
    let backwards = |before: usize| marks[..before % length].iter().rev().chain(marks.iter().rev().cycle());

    let mut longest = window - 1;
    let mut start = 0;
    while start < length {
        let reversed: Vec<_> = backwards(start + window).take(window).copied().collect();
        match cycle.locate(&reversed) {
            Err(error) if error.kind() == ErrorKind::NotInCycle => {}
            outcome => {
                // The window and its image are followed outwards, in opposite directions.
                let image = usize::try_from(outcome?)? - 1;
                let after = forwards(start + window)
                    .zip(backwards(image))
                    .take(length)
                    .take_while(|(a, b)| a == b)
                    .count();
                if after == length {
                    return Ok(None);
                }
                let before =
                    backwards(start).zip(forwards(image + window)).take_while(|(a, b)| a == b).count();
                longest = longest.max(before + window + after);
            }
        }
        // A longer reading has at least this many windows, so it cannot fall between two that are tried.
        start += longest + 2 - window;
    }
    Ok(Some(longest))
}
