//! How many marks a sensor must read.

use ucycle::WindowKind;

use super::mirror::{Confusable, Mirror};
use crate::arguments::{CycleOptions, Kind};
use crate::chosen::ChosenCycle;
use crate::output::{Output, Stop};

/// The longest cycle that is compared with its mirror image, which takes 4 bytes for each mark.
const LONGEST_COMPARED: usize = 1 << 24;
/// The most marks that are compared to allow for bad ones. It is some seconds' work, and enough for any ring.
const WORK_LIMIT: u64 = 5 << 30;

pub fn run(options: &CycleOptions, errors: u32, output: &mut Output) -> Result<(), Stop> {
    let chosen = super::track(options)?;
    let window = chosen.cycle.window_len() as u64;
    let (noun, pronoun) = if errors == 1 { ("one", "it") } else { ("ones", "them") };
    let ([backwards, either_way], run) = match usize::try_from(&chosen.length) {
        Ok(length @ ..=LONGEST_COMPARED) => {
            let marks = super::marks(&chosen, length)?;
            (compare_with_mirror(&chosen, &marks, errors, noun)?, longest_run(&marks))
        }
        _ => {
            let unknown = format!("unknown (it is computed only for up to {LONGEST_COMPARED} marks)");
            ([unknown.clone(), unknown], longest_run_of_kind(options, &chosen))
        }
    };
    // Two positions differ in every window, so each bad mark can corrupt only one.
    let to_notice = (u64::from(errors) + 1) * window;
    let to_correct = (2 * u64::from(errors) + 1) * window;
    let lines = [
        format!("length: {}", chosen.length),
        format!("window: {window}"),
        format!("notice: {to_notice} marks are enough to notice {errors} bad {noun}"),
        format!("correct: {to_correct} marks are enough to correct {pronoun}"),
        format!("backwards: {backwards}"),
        format!("either way: {either_way}"),
        format!("longest run: {run} {}", if run == 1 { "mark" } else { "marks" }),
    ];
    output.write_line(lines.join("\n").as_bytes())
}

/// Returns what to say after "backwards" and after "either way".
fn compare_with_mirror(
    chosen: &ChosenCycle,
    marks: &[u32],
    errors: u32,
    noun: &str,
) -> Result<[String; 2], Stop> {
    let sentence = |confusable: &Confusable, purpose: &str| match confusable {
        Confusable::UpTo(longest) => format!("{} marks are enough to {purpose}", longest + 1),
        Confusable::Always => "never (the cycle is its own mirror image)".into(),
        Confusable::TooMuchWork => "unknown (it would take too long to compute)".into(),
    };
    let exact = Mirror::new(&chosen.cycle, marks, u64::MAX).longest(0)?;
    let backwards = sentence(&exact, "notice a reading in the wrong direction, if none is bad");
    // A reading with e bad marks could come from either of two that differ in 2e places.
    let damaged = match errors == 0 || exact == Confusable::Always {
        true => exact,
        false => Mirror::new(&chosen.cycle, marks, WORK_LIMIT).longest(2 * u64::from(errors))?,
    };
    Ok([
        backwards,
        sentence(&damaged, &format!("correct {errors} bad {noun}, whichever way round the track is")),
    ])
}

fn longest_run(marks: &[u32]) -> usize {
    let runs = || marks.chunk_by(u32::eq).map(<[u32]>::len);
    let at_ends = runs().take(1).chain(runs().rev().take(1)).sum::<usize>();
    let across_the_seam = if marks.first() == marks.last() { at_ends.min(marks.len()) } else { 0 };
    runs().fold(across_the_seam, usize::max)
}

/// The longest run in a cycle that is too long to read. No window repeats, so every run lies within one.
fn longest_run_of_kind(options: &CycleOptions, chosen: &ChosenCycle) -> usize {
    let window = chosen.cycle.window_len();
    let ones = chosen.cycle.object_len();
    let is_constant_window = |symbol| chosen.cycle.locate(&vec![symbol; window]).is_ok();
    match chosen.description.windows {
        WindowKind::AllButLast => 1,
        WindowKind::Bits => ones.max(window + 1 - ones),
        // Making a ring may cut one symbol out of a run.
        _ if matches!(options.kind(), Kind::Ring(_))
            && !chosen.description.symbols.clone().rev().any(is_constant_window) =>
        {
            window - 1
        }
        _ => window,
    }
}
