//! A track as SVG at its true size: a [`disc`] or a [`strip`] of [`shades`], on a page of [`svg`].

mod disc;
mod shades;
mod strip;
mod svg;

use std::ops::RangeInclusive;

use crate::arguments::{Artwork, CycleOptions};
use crate::output::{Output, Stop};
use crate::subject::Subject;
use crate::text::abridged;
use disc::Disc;
use strip::Strip;
use svg::Mm;

const MOST_MARKS: usize = 1 << 20;
const MOST_GREYS: u32 = 256;
/// In millimetres. Few printers and sensors can tell narrower marks apart.
const NARROW_MARK: f64 = 0.2;

pub fn run(options: &CycleOptions, artwork: &Artwork, output: &mut Output) -> Result<(), Stop> {
    let subject = super::track(options, output)?;
    let window = subject.cycle.window_len();
    let reading = artwork.reading.map_or(window, |marks| marks.get() as usize);
    // A strip goes on past the end of the cycle, so that its last position can be read.
    let count = &subject.length + if artwork.pitch.is_some() { reading - 1 } else { 0 };
    let Ok(count @ ..=MOST_MARKS) = usize::try_from(&count) else {
        return Err(format!(
            "this track has {} marks, but the limit is {MOST_MARKS}",
            abridged(&count.to_string())
        )
        .into());
    };
    let marks = super::marks(&subject, count)?;
    let symbols =
        *marks.iter().min().expect("there is a mark")..=*marks.iter().max().expect("there is a mark");
    if symbols.end() - symbols.start() >= MOST_GREYS {
        return Err(format!(
            "the symbols are {}..{}, but there are only {MOST_GREYS} greys",
            symbols.start(),
            symbols.end()
        )
        .into());
    }
    let shades = shades::shades(&marks, &symbols);
    let caption = |size: String| {
        vec![
            format!("ucycle draw {}", super::name(options, &subject)),
            format!("{} positions, window {window}, {size}", subject.length),
            legend(&subject, &symbols),
        ]
    };

    let (picture, mark_width) = match (artwork.diameter, artwork.pitch) {
        (Some(diameter), _) => {
            let disc = Disc { diameter, has_clock: artwork.clock };
            (disc.draw(&shades, caption(format!("diameter {} mm", Mm(diameter)))), disc.mark_width(count))
        }
        (None, pitch) => {
            let pitch = pitch.expect("clap requires one of the two");
            let marks_per_row = artwork.wrap.map_or(Ok(count), |wrap| marks_within(wrap, pitch))?;
            let strip = Strip {
                pitch,
                marks_per_row,
                has_clock: artwork.clock,
                first_position: usize::from(!subject.offsets),
            };
            (strip.draw(&shades, caption(format!("pitch {} mm", Mm(pitch)))), pitch)
        }
    };
    if mark_width < NARROW_MARK {
        output.remark(&format!(
            "a mark is {} mm wide, and under {NARROW_MARK} mm is hard to print and to read",
            Mm(mark_width)
        ))?;
    }
    if reading < window {
        output.remark(&format!(
            "--reading is less than the window of {window}, so the last positions cannot be read"
        ))?;
    }
    output.write(picture.as_bytes())
}

/// How many whole marks fit in a row.
fn marks_within(wrap: f64, pitch: f64) -> Result<usize, String> {
    // In floats, 0.3 / 0.1 is just under 3.
    match (wrap / pitch + 1e-9) as usize {
        0 => Err(format!("--wrap is {} mm, which is less than one mark", Mm(wrap))),
        marks => Ok(marks),
    }
}

/// What the shades stand for.
fn legend(subject: &Subject, symbols: &RangeInclusive<u32>) -> String {
    let written = |symbol: u32| match subject.symbols.alphabet() {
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
