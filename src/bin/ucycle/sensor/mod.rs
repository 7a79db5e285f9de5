//! The subcommands for people who build position sensors, who call a symbol a *mark*.
//!
//! [`describe`] says how many marks to read, [`draw`] makes the track, and [`export`] writes its decoder.
//! [`mirror`] and [`mounting`] compare a track with what a sensor reads if it is mounted wrongly.

pub mod describe;
pub mod draw;
pub mod export;
mod mirror;
mod mounting;

use crate::arguments::{CycleOptions, Kind};
use crate::chosen::ChosenCycle;
use crate::output::Stop;

/// The cycle that the `options` name. A list is refused.
fn track(options: &CycleOptions) -> Result<ChosenCycle, Stop> {
    if options.is_list() {
        return Err("a list is not a cycle, so it has no track: try --ring or --de-bruijn".into());
    }
    Ok(ChosenCycle::new(options)?)
}

/// The options that name the same cycle, with no text of the user's in them.
fn name(options: &CycleOptions, chosen: &ChosenCycle) -> String {
    let numbering = if options.from_zero && !chosen.is_set() { " --from-zero" } else { "" };
    let n = options.n.unwrap_or(chosen.cycle.window_len() as u32);
    let k = chosen.symbols.alphabet().map(|alphabet| alphabet.size()).or(options.k).unwrap_or(n);
    let kind = match options.kind() {
        Kind::Permutation => return format!("--permutation -n {k}{numbering}"),
        Kind::Ring(length) => return format!("--ring {length} -k {k}{numbering}"),
        Kind::DeBruijn | Kind::Cyclic => "--de-bruijn",
        Kind::MinWeight(weight) => &format!("--min-weight {weight}"),
        Kind::MaxWeight(weight) => &format!("--max-weight {weight}"),
        Kind::Subset => "--subset",
        Kind::SubsetShorthand => "--subset-shorthand",
        Kind::Multiset => "--multiset",
        Kind::MultisetFrequency => "--multiset-frequency",
        Kind::Necklace | Kind::Lyndon => unreachable!("a list has no track"),
    };
    format!("{kind} -n {n} -k {k}{numbering}")
}

/// The first `count` marks, which wrap around.
fn marks(chosen: &ChosenCycle, count: usize) -> Result<Vec<u32>, Stop> {
    let mut marks = vec![0; count];
    chosen.cycle.cursor(&1u32.into())?.read(&mut marks);
    Ok(marks)
}
