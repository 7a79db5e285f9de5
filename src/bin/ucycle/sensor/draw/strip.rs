//! A straight strip, which runs from left to right, in one row or several.

use super::shades::{BLACK, clock_pulses, dark_runs};
use super::svg::{MARGIN, Mm, Page};

/// The top and bottom of the two tracks, in millimetres below the top of a row on a page of scale 1.
const CODE_TRACK: [f64; 2] = [0.0, 10.0];
const CLOCK_TRACK: [f64; 2] = [11.0, 16.0];
/// The space above each row, which holds its label.
const ROW_GAP: f64 = 9.0;

pub struct Strip {
    pub pitch: f64,
    pub marks_per_row: usize,
    pub has_clock: bool,
    /// The number of the first mark: 1, or 0 for offsets.
    pub first_position: usize,
}

impl Strip {
    pub fn draw(&self, shades: &[u8], caption: Vec<String>) -> String {
        let mut page = Page::new((self.pitch / 10.0).ceil(), caption);
        let left = MARGIN * page.scale;
        let mut bottom = 0.0;
        let rows = shades.chunks(self.marks_per_row);
        let count = rows.len();
        for (index, row) in rows.enumerate() {
            let top = bottom + (ROW_GAP + if index == 0 { MARGIN / 2.0 } else { 0.0 }) * page.scale;
            let first = self.first_position + index * self.marks_per_row;
            let marks = format!("marks {first} to {}", first + row.len() - 1);
            let label = if count > 1 { format!("row {} of {count}: {marks}", index + 1) } else { marks };
            page.text(left + page.scale, top - 2.0 * page.scale, &label);
            bottom = self.draw_row(&mut page, row, left, top);
        }
        let (foot_width, foot_height) = page.foot();
        let width = self.pitch * shades.len().min(self.marks_per_row) as f64 + 2.0 * left;
        page.finish(width.max(foot_width), bottom + foot_height)
    }

    /// Returns where the row ends, at the bottom.
    fn draw_row(&self, page: &mut Page, shades: &[u8], left: f64, top: f64) -> f64 {
        let scale = page.scale;
        let rectangle = |track: [f64; 2], marks: [f64; 2]| {
            let [from, to] = marks.map(|mark| Mm(left + mark * self.pitch));
            let [upper, lower] = track.map(|depth| Mm(top + depth * scale));
            format!("M{from} {upper}H{to}V{lower}H{from}Z")
        };
        for (shade, marks) in dark_runs(shades) {
            page.fill(shade, rectangle(CODE_TRACK, marks));
        }
        if self.has_clock {
            for pulse in clock_pulses(shades.len()) {
                page.fill(BLACK, rectangle(CLOCK_TRACK, pulse));
            }
        }

        // A row may end in white marks, so ticks above and below show where to cut. A line would be read as a mark.
        let bottom = top + if self.has_clock { CLOCK_TRACK[1] } else { CODE_TRACK[1] } * scale;
        let [start, end] = [left, left + shades.len() as f64 * self.pitch].map(Mm);
        let [upper, lower] = [top - page.guide_width() / 2.0, bottom + page.guide_width() / 2.0].map(Mm);
        let tick = Mm(2.0 * scale);
        page.guide(format!("M{start} {upper}v-{tick}M{start} {upper}H{end}m0 0v-{tick}"));
        page.guide(format!("M{start} {lower}v{tick}M{start} {lower}H{end}m0 0v{tick}"));
        bottom
    }
}
