//! A straight strip, which runs from left to right, in one row or several.

use super::shades::{BLACK, ahead, clock_pulses, dark_runs};
use super::svg::{MARGIN, Mm, POINTER_LENGTH, Page, Picture, rim_note, rounded};
use crate::arguments::{Artwork, Group};
use crate::message::{Message, option};

/// The usual widths of the two tracks, and the gap between them, in millimetres on a page of scale 1.
const CODE_WIDTH: f64 = 10.0;
const CLOCK_WIDTH: f64 = 5.0;
const GAP: f64 = 1.0;
/// The space above each row, which holds its label.
const ROW_GAP: f64 = 9.0;

pub struct Strip {
    pitch: f64,
    scale: f64,
    marks_per_row: usize,
    /// The top and the bottom of each track, below the top of a row.
    code: [f64; 2],
    clock: Option<[f64; 2]>,
    /// How many marks to the right of the other two the `ahead` sensor goes.
    ahead: f64,
    /// The width of the blank band above the tracks, and of the one below them.
    rim: f64,
}

impl Strip {
    /// `added` is the number of marks that follow the last position.
    pub fn new(pitch: f64, artwork: &Artwork, added: usize) -> Result<Self, Message> {
        let scale = (pitch / 10.0).ceil();
        let track = |top: f64, usual: f64| [top, top + artwork.track_width.unwrap_or(usual * scale)];
        let rim = artwork.rim.unwrap_or(0.0);
        let code = track(rim, CODE_WIDTH);
        let clock = artwork.clock.then(|| track(code[1] + GAP * scale, CLOCK_WIDTH));
        let marks_per_row = artwork.wrap.map_or(Ok(usize::MAX), |wrap| marks_within(wrap, pitch))?;
        // At the last position, the sensor that is ahead must still be on the strip.
        let ahead = ahead(pitch, added.saturating_sub(1));
        Ok(Self { pitch, scale, marks_per_row, code, clock, ahead, rim })
    }

    /// The first mark has the number `first_position`.
    pub fn draw(&self, shades: &[u8], first_position: usize, mut caption: Vec<String>) -> Picture {
        caption.extend(self.dimensions(shades.len()));
        let mut page = Page::new(self.scale, caption);
        let left = MARGIN * self.scale;
        let mut top = (ROW_GAP + MARGIN / 2.0) * self.scale;
        let rows = shades.chunks(self.marks_per_row);
        let count = rows.len();
        let mut right = self.draw_sensors(&mut page, left, top);
        for (index, row) in rows.enumerate() {
            let first = first_position + index * self.marks_per_row;
            let marks = format!("marks {first} to {}", first + row.len() - 1);
            let label = if count > 1 { format!("row {} of {count}: {marks}", index + 1) } else { marks };
            let start =
                left + page.text_width(if index == 0 && self.clock.is_some() { " mark  " } else { "" });
            page.text(start, top - 1.2 * self.scale, &label);
            self.draw_row(&mut page, row, left, top);
            right = right.max(left + self.pitch * row.len() as f64).max(start + page.text_width(&label));
            top += self.height() + ROW_GAP * self.scale;
        }
        let (foot_width, foot_height) = page.foot();
        page.finish((right + left).max(foot_width), top - ROW_GAP * self.scale + foot_height)
    }

    fn height(&self) -> f64 {
        self.clock.unwrap_or(self.code)[1] + self.rim
    }

    /// The lines of the caption that say where everything is.
    fn dimensions(&self, marks: usize) -> Vec<String> {
        let track = |name: &str, [top, bottom]: [f64; 2]| {
            let [middle, width] = [top.midpoint(bottom), bottom - top].map(rounded);
            format!(
                "{name} track: {} to {} mm from the top, {width} mm wide, read at {middle}",
                rounded(top),
                rounded(bottom)
            )
        };
        let length = rounded(self.pitch * marks as f64);
        let sizes = format!("pitch {} mm, length {length} mm{}", Mm(self.pitch), rim_note(self.rim));
        let mut lines = vec![sizes, track("code", self.code)];
        if let Some(clock) = self.clock {
            lines.push(track("clock", clock));
            lines.push(format!(
                "ahead sensor: {} marks to the right, which is {} mm",
                self.ahead,
                Mm(self.ahead * self.pitch)
            ));
        }
        lines
    }

    /// Pointers to the three sensors, at the start of the first row. Returns where they end, on the right.
    fn draw_sensors(&self, page: &mut Page, left: f64, top: f64) -> f64 {
        if self.clock.is_none() {
            return left;
        }
        let gap = 0.4 * self.scale;
        page.pointer("mark", [left, top - gap], [0.0, 1.0]);
        page.text(left + 3.0 * gap, top - 3.0 * gap, "mark");

        let below = top + self.height() + gap;
        let baseline = below + (POINTER_LENGTH + 2.4) * self.scale;
        let ahead = left + self.ahead * self.pitch;
        page.pointer("clock", [left, below], [0.0, -1.0]);
        page.pointer("ahead", [ahead, below], [0.0, -1.0]);
        let half_label = page.text_width("clock") / 2.0;
        let ahead_label = (ahead - half_label).max(left + half_label + 2.0 * gap);
        page.text(left - half_label, baseline, "clock");
        page.text(ahead_label, baseline, "ahead");
        ahead_label + 2.0 * half_label
    }

    fn draw_row(&self, page: &mut Page, shades: &[u8], left: f64, top: f64) {
        let rectangle = |track: [f64; 2], marks: [f64; 2]| {
            let [from, to] = marks.map(|mark| Mm(left + mark * self.pitch));
            let [upper, lower] = track.map(|depth| Mm(top + depth));
            format!("M{from} {upper}H{to}V{lower}H{from}Z")
        };
        for (shade, marks) in dark_runs(shades) {
            page.fill(Group::Marks, shade, rectangle(self.code, marks));
        }
        if let Some(clock) = self.clock {
            for pulse in clock_pulses(shades.len()) {
                page.fill(Group::Clock, BLACK, rectangle(clock, pulse));
            }
        }
        // The long sides lie just outside the row. The ends lie on the edges of marks, so that a joint adds no length.
        let outset = page.line_width() / 2.0;
        page.cut(rectangle([-outset, self.height() + outset], [0.0, shades.len() as f64]));
    }
}

/// How many whole marks fit in a row.
fn marks_within(wrap: f64, pitch: f64) -> Result<usize, Message> {
    // In floats, 0.3 / 0.1 is just under 3.
    match (wrap / pitch + 1e-9) as usize {
        0 => Err(option("--wrap")
            + format!(" is {} mm, which is less than one mark: raise it, or reduce ", Mm(wrap))
            + option("--pitch")),
        marks => Ok(marks),
    }
}
