//! What may be hard to print, to cut or to read in a picture, and what to change.

use super::svg::{Mm, Picture};
use crate::arguments::{Artwork, Group};
use crate::message::{is_for_page, option, text};
use crate::output::{Output, Stop};

/// In millimetres. Few printers and sensors can tell narrower marks apart.
const NARROWEST: f64 = 0.2;
/// The sides of A4 and of Letter, within margins of 10 mm. A browser shrinks a picture that needs more.
const PAPERS: [[f64; 2]; 2] = [[190.0, 277.0], [195.9, 259.4]];
/// The longest row that fits across both.
const USUAL_ROW: f64 = 170.0;

/// A bar of the clock is half a mark wide.
pub fn needed_pitch(artwork: &Artwork) -> f64 {
    if artwork.clock { 2.0 * NARROWEST } else { NARROWEST }
}

/// The `remedy` is an option, and the least value of it that gives the needed pitch.
pub fn of_narrow_parts(
    artwork: &Artwork,
    pitch: f64,
    remedy: (&'static str, f64),
    output: &mut Output,
) -> Result<(), Stop> {
    let along =
        if artwork.clock { ("a bar of the clock", pitch / 2.0, remedy) } else { ("a mark", pitch, remedy) };
    let across = artwork.track_width.map(|width| ("a track", width, ("--track-width", NARROWEST)));
    for (part, width, (name, least)) in [along].into_iter().chain(across) {
        if width < NARROWEST {
            let fault = format!(
                "{part} is {} mm wide, and under {NARROWEST} mm is hard to print and to read",
                Mm(width)
            );
            output.warn(text(fault) + ": raise " + option(name) + format!(" to {least} mm"))?;
        }
    }
    Ok(())
}

pub fn of_paper(picture: &Picture, artwork: &Artwork, output: &mut Output) -> Result<(), Stop> {
    let Picture { width, height, .. } = *picture;
    let fits = |across: f64, down: f64| PAPERS.iter().any(|&[short, long]| across <= short && down <= long);
    let size = text(format!("the picture is {} by {} mm", width.ceil(), height.ceil()));
    if fits(width, height) {
        return Ok(());
    }
    if fits(height, width) {
        return output
            .warn(size + ", so turn the paper to landscape, or a printer will shrink it or cut it off");
    }
    // An option is named only if it is sure to be a cause.
    let rims = 2.0 * artwork.rim.unwrap_or(0.0);
    let has_usual_rows = rims == 0.0 && artwork.track_width.is_none();
    let advice = match (artwork.diameter, artwork.wrap) {
        (Some(_), _) if fits(width - rims, height - rims) => text("reduce ") + option("--rim"),
        (Some(_), _) => text("print it on larger paper, or reduce ") + option("--diameter"),
        (None, None) if !fits(width, 0.0) => {
            text("use ") + option("--wrap") + " to break the strip into rows"
        }
        (None, Some(wrap)) if !fits(width, 0.0) && wrap > USUAL_ROW => {
            text("print it on larger paper, or reduce ") + option("--wrap")
        }
        (None, Some(wrap)) if fits(width, 0.0) && wrap < USUAL_ROW && has_usual_rows => {
            text("print it on several sheets, or raise ") + option("--wrap")
        }
        (None, _) => text("print it on larger paper, or on several sheets"),
    };
    output.warn(size + ", which fits neither A4 nor Letter: " + advice)
}

/// Warns of what a picture for cutting lacks.
pub fn of_missing_parts(artwork: &Artwork, output: &mut Output) -> Result<(), Stop> {
    let has = |group| artwork.only.is_empty() || artwork.only.contains(&group);
    if has(Group::Notes) && has(Group::Marks) {
        return Ok(());
    }
    if artwork.rim.is_none_or(|rim| rim == 0.0) {
        let fault = text("a slotted track with no rim falls apart: set ") + option("--rim");
        output.warn(fault + ", such as to 2 mm, and to the same for each of its files")?;
    }
    // In a shell, the notes were left out by name.
    if is_for_page() && !has(Group::Notes) {
        output.warn(
            text("only the full drawing has the pointers to the sensors: also download it, with ")
                + option("--only")
                + " set to everything",
        )?;
    }
    Ok(())
}
