//! A track as SVG at its true size.
//!
//! | module | its job |
//! | --- | --- |
//! | [`shades`] | finds the dark parts of a track |
//! | [`svg`] | the page, with its caption and scale bar |
//! | [`polar`] | the paths of circles and sectors |
//! | [`disc`], [`strip`] | the two shapes of a track |
//! | [`warnings`] | says what may be hard to make |

mod disc;
mod polar;
mod shades;
mod strip;
mod svg;
mod warnings;

use std::ops::RangeInclusive;
use std::path::Path;

use super::mounting;
use crate::arguments::{Artwork, CycleOptions, Group};
use crate::chosen::ChosenCycle;
use crate::message::{Message, on_page, option};
use crate::output::{Output, Stop};
use crate::text::abridged;
use disc::Disc;
use strip::Strip;

const MAX_MARKS: usize = 1 << 20;
const MAX_GREYS: u32 = 256;

pub fn run(options: &CycleOptions, artwork: &Artwork, output: &mut Output) -> Result<(), Stop> {
    let chosen = super::track(options)?;
    if artwork.only.contains(&Group::Clock) && !artwork.clock {
        return Err("--only names the clock track, but there is none without --clock".into());
    }
    let window = chosen.cycle.window_len();
    let reading = artwork.reading.map_or(window, |marks| marks.get() as usize);
    if reading < window {
        return Err(format!(
            "--reading is less than the window of {window}, so the last positions cannot be read"
        )
        .into());
    }
    // A strip goes on past the end of the cycle, so that its last position can be read.
    let count = &chosen.length + if artwork.pitch.is_some() { reading - 1 } else { 0 };
    let Ok(count @ ..=MAX_MARKS) = usize::try_from(&count) else {
        let count = abridged(&count.to_string());
        let fault =
            format!("this track has {count} marks, but the limit is {MAX_MARKS}: use fewer positions");
        return Err((on_page(option("--ring") + ": ") + fault).into());
    };
    if let Some(errors) = artwork.errors {
        check_travel(&chosen, errors)?;
    }
    let marks = super::marks(&chosen, count)?;
    let symbols =
        *marks.iter().min().expect("there is a mark")..=*marks.iter().max().expect("there is a mark");
    if symbols.end() - symbols.start() >= MAX_GREYS {
        return Err(format!(
            "the symbols are {}..{}, but there are only {MAX_GREYS} greys",
            symbols.start(),
            symbols.end()
        )
        .into());
    }
    let shades = shades::shades(&marks, &symbols);
    let caption = vec![
        format!("ucycle draw {}", super::name(options, &chosen)),
        format!("{} positions, window {window}", chosen.length),
        legend(&chosen, &symbols),
    ];

    let needed_pitch = warnings::needed_pitch(artwork);
    let picture = match (artwork.diameter, artwork.pitch) {
        (Some(diameter), _) => {
            let disc = Disc::new(diameter, artwork, count)?;
            let remedy = ("--diameter", disc.diameter_for(needed_pitch, artwork).ceil());
            warnings::of_narrow_parts(artwork, disc.narrowest_pitch(), remedy, output)?;
            disc.draw(&shades, caption)
        }
        (None, pitch) => {
            let pitch = pitch.expect("clap requires one of the two");
            let strip = Strip::new(pitch, artwork, reading - 1)?;
            warnings::of_narrow_parts(artwork, pitch, ("--pitch", needed_pitch), output)?;
            strip.draw(&shades, usize::from(!chosen.offsets), caption)
        }
    };
    warnings::of_paper(&picture, artwork, output)?;
    warnings::of_missing_parts(artwork, output)?;
    output.write(picture.svg(&artwork.only).as_bytes())
}

/// Whether a program would expect a picture other than SVG in a file with this name.
pub fn names_another_format(path: &Path) -> bool {
    const FORMATS: &str =
        "ai avif bmp dwg dxf emf eps gbr gif heic ico jpeg jpg pdf png ps stl svgz tif tiff webp wmf";
    path.extension().is_some_and(|given| FORMATS.split(' ').any(|format| given.eq_ignore_ascii_case(format)))
}

/// A strip has ends, so a tracker gives a position only if its whole reading fits between them.
fn check_travel(chosen: &ChosenCycle, errors: u32) -> Result<(), Message> {
    let needed = mounting::reading(chosen, errors)?.windows.saturating_mul(chosen.cycle.window_len() as u64);
    if chosen.length >= needed.into() {
        return Ok(());
    }
    let fault =
        format!("the tracker must pass {needed} marks, but the strip has {} positions", chosen.length);
    Err(on_page(option("--ring") + ": ") + fault + ": use more positions, or reduce " + option("--errors"))
}

/// Returns the caption's line that says which shade is which symbol.
fn legend(chosen: &ChosenCycle, symbols: &RangeInclusive<u32>) -> String {
    let written = |symbol: u32| match chosen.symbols.alphabet() {
        Some(alphabet) => alphabet.quoted(alphabet.character(symbol)),
        None => symbol.to_string(),
    };
    let white = format!("white is {}", written(*symbols.start()));
    match symbols.end() - symbols.start() {
        0 => white,
        1 => format!("{white}, black is {}", written(*symbols.end())),
        _ => format!("{white}, black is {}, with even greys between", written(*symbols.end())),
    }
}
