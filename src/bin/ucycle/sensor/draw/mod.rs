//! A track as SVG at its true size: a [`disc`] or a [`strip`] of [`shades`], on a page of [`svg`].
//! [`polar`] has the paths of a disc's circles and sectors.

mod disc;
mod polar;
mod shades;
mod strip;
mod svg;

use std::ops::RangeInclusive;

use crate::arguments::{Artwork, CycleOptions, Group};
use crate::chosen::ChosenCycle;
use crate::output::{Output, Stop};
use crate::text::abridged;
use disc::Disc;
use strip::Strip;
use svg::{Mm, Picture};

const MAX_MARKS: usize = 1 << 20;
const MAX_GREYS: u32 = 256;
/// In millimetres. Few printers and sensors can tell narrower marks apart.
const NARROWEST: f64 = 0.2;
/// The sides of A4 and of Letter.
const PAPERS: [[f64; 2]; 2] = [[210.0, 297.0], [215.9, 279.4]];

pub fn run(options: &CycleOptions, artwork: &Artwork, output: &mut Output) -> Result<(), Stop> {
    let chosen = super::track(options, output)?;
    check_groups(artwork, output)?;
    let window = chosen.cycle.window_len();
    let reading = artwork.reading.map_or(window, |marks| marks.get() as usize);
    // A strip goes on past the end of the cycle, so that its last position can be read.
    let count = &chosen.length + if artwork.pitch.is_some() { reading - 1 } else { 0 };
    let Ok(count @ ..=MAX_MARKS) = usize::try_from(&count) else {
        return Err(format!(
            "this track has {} marks, but the limit is {MAX_MARKS}",
            abridged(&count.to_string())
        )
        .into());
    };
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

    let (picture, narrowest_pitch) = match (artwork.diameter, artwork.pitch) {
        (Some(diameter), _) => {
            let disc = Disc::new(diameter, artwork, count)?;
            (disc.draw(&shades, caption), disc.narrowest_pitch())
        }
        (None, pitch) => {
            let pitch = pitch.expect("clap requires one of the two");
            let strip = Strip::new(pitch, artwork, reading - 1)?;
            (strip.draw(&shades, usize::from(!chosen.offsets), caption), pitch)
        }
    };
    warn_of_narrow_parts(artwork, narrowest_pitch, output)?;
    warn_of_paper(&picture, artwork, output)?;
    if reading < window {
        output.remark(&format!(
            "--reading is less than the window of {window}, so the last positions cannot be read"
        ))?;
    }
    output.write(picture.svg(&artwork.only).as_bytes())
}

fn check_groups(artwork: &Artwork, output: &mut Output) -> Result<(), Stop> {
    const NO_CLOCK: &str = "--only names the clock track, but there is none without --clock";
    if artwork.clock || !artwork.only.contains(&Group::Clock) {
        return Ok(());
    }
    let would_be_empty = artwork.only.iter().all(|&group| group == Group::Clock);
    if would_be_empty { Err(NO_CLOCK.into()) } else { output.remark(NO_CLOCK) }
}

fn warn_of_narrow_parts(artwork: &Artwork, pitch: f64, output: &mut Output) -> Result<(), Stop> {
    let along = if artwork.clock { ("a bar of the clock", pitch / 2.0) } else { ("a mark", pitch) };
    let across = artwork.track_width.map(|width| ("a track", width));
    for (part, width) in [along].into_iter().chain(across).filter(|&(_, width)| width < NARROWEST) {
        output.remark(&format!(
            "{part} is {} mm wide, and under {NARROWEST} mm is hard to print and to read",
            Mm(width)
        ))?;
    }
    Ok(())
}

fn warn_of_paper(picture: &Picture, artwork: &Artwork, output: &mut Output) -> Result<(), Stop> {
    let Picture { width, height, .. } = *picture;
    if PAPERS.iter().any(|&[short, long]| width.min(height) <= short && width.max(height) <= long) {
        return Ok(());
    }
    let advice = if artwork.pitch.is_some() && artwork.wrap.is_none() {
        ": use --wrap to break the strip into rows"
    } else {
        ""
    };
    output.remark(&format!(
        "the picture is {} by {} mm, which fits neither A4 nor Letter{advice}",
        width.ceil(),
        height.ceil()
    ))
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
