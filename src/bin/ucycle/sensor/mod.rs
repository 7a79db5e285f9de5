//! The subcommands for people who build position sensors, who call a symbol a *mark*.
//!
//! [`describe`] says how many marks to read, [`draw`] makes the track, and [`export`] writes its decoder.

pub mod describe;
pub mod draw;
pub mod export;
mod mirror;

use crate::arguments::CycleOptions;
use crate::chosen::ChosenCycle;
use crate::output::{Output, Stop};

/// The cycle that the `options` name. A list is refused.
fn track(options: &CycleOptions, output: &mut Output) -> Result<ChosenCycle, Stop> {
    if options.is_list() {
        return Err("a list is not a cycle, so it has no track: try --ring or --de-bruijn".into());
    }
    Ok(ChosenCycle::new(options, output)?)
}

/// The options that name the same cycle, with no text of the user's in them.
fn name(options: &CycleOptions, chosen: &ChosenCycle) -> String {
    let kind = &options.kind;
    let numbering = if options.from_zero && !chosen.is_set() { " --from-zero" } else { "" };
    if kind.permutation {
        return format!("--permutation -n {}{numbering}", chosen.cycle.object_len());
    }
    let n = options.n.unwrap_or(chosen.cycle.window_len() as u32);
    let kind_and_n = match (kind.ring, kind.min_weight, kind.max_weight) {
        (Some(length), ..) => format!("--ring {length}"),
        (_, Some(weight), _) => format!("--min-weight {weight} -n {n}"),
        (_, _, Some(weight)) => format!("--max-weight {weight} -n {n}"),
        _ if kind.subset => format!("--subset -n {n}"),
        _ if kind.subset_shorthand => format!("--subset-shorthand -n {n}"),
        _ if kind.multiset => format!("--multiset -n {n}"),
        _ if kind.multiset_frequency => format!("--multiset-frequency -n {n}"),
        _ => format!("--de-bruijn -n {n}"),
    };
    let k =
        chosen.symbols.alphabet().map(|alphabet| alphabet.size()).or(options.k).expect("clap requires one");
    format!("{kind_and_n} -k {k}{numbering}")
}

/// Returns the marks needed to correct `errors`. Two positions differ in every window, so each bad mark corrupts one vote.
fn marks_to_correct(window: usize, errors: u32) -> u64 {
    (2 * u64::from(errors) + 1) * window as u64
}

/// The first `count` marks, which wrap around.
fn marks(chosen: &ChosenCycle, count: usize) -> Result<Vec<u32>, Stop> {
    let mut marks = vec![0; count];
    chosen.cycle.cursor(&1u32.into())?.read(&mut marks);
    Ok(marks)
}
