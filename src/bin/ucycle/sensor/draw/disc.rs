//! A disc, centred in a square at the top of its page. Angles are in turns, clockwise from twelve o'clock.

use std::f64::consts::TAU;

use super::polar::Polar;
use super::shades::{BLACK, ahead, clock_pulses, dark_runs_on_a_circle};
use super::svg::{MARGIN, Mm, POINTER_LENGTH, Page, Picture, rim_note, rounded};
use crate::arguments::{Artwork, Group};
use crate::message::{Message, option};

/// The usual widths of the two tracks, and the gap between them, as shares of the radius.
const CODE_WIDTH: f64 = 0.16;
const CLOCK_WIDTH: f64 = 0.08;
const GAP: f64 = 0.03;

pub struct Disc {
    marks: usize,
    /// The inner and the outer radius of each track.
    code: [f64; 2],
    clock: Option<[f64; 2]>,
    /// The diameter of the hole for the shaft.
    hole: Option<f64>,
    /// The width of the blank band between the code track and the cut line.
    rim: f64,
}

impl Disc {
    pub fn new(diameter: f64, artwork: &Artwork, marks: usize) -> Result<Self, Message> {
        let radius = diameter / 2.0;
        let track = |outer: f64, usual: f64| [outer - artwork.track_width.unwrap_or(usual * radius), outer];
        let code = track(radius, CODE_WIDTH);
        let clock = artwork.clock.then(|| track(code[0] - GAP * radius, CLOCK_WIDTH));
        let disc = Self { marks, code, clock, hole: artwork.hole, rim: artwork.rim.unwrap_or(0.0) };
        let inner = disc.inner_radius();
        if inner <= 0.0 {
            let needed = rounded(radius - inner);
            return Err(option("--track-width")
                + format!(
                    ": the tracks take {needed} mm, but the radius is {} mm: reduce it, or raise ",
                    rounded(radius)
                )
                + option("--diameter"));
        }
        if let Some(hole) = disc.hole.filter(|&hole| hole >= 2.0 * inner) {
            return Err(option("--hole")
                + format!(
                    " is {} mm, but the tracks start at a diameter of {} mm: reduce it, or raise ",
                    rounded(hole),
                    rounded(2.0 * inner)
                )
                + option("--diameter"));
        }
        Ok(disc)
    }

    fn outer_radius(&self) -> f64 {
        self.code[1] + self.rim
    }

    fn inner_radius(&self) -> f64 {
        self.clock.unwrap_or(self.code)[0]
    }

    /// The width of a mark on the innermost track, where it is narrowest.
    pub fn narrowest_pitch(&self) -> f64 {
        TAU * self.inner_radius() / self.marks as f64
    }

    /// The diameter at which the narrowest pitch would be `pitch`, for the same `artwork` in other respects.
    pub fn diameter_for(&self, pitch: f64, artwork: &Artwork) -> f64 {
        let tracks = if self.clock.is_some() { 2.0 } else { 1.0 };
        // Only a given width stays the same as the disc grows.
        let fixed = tracks * artwork.track_width.unwrap_or(0.0);
        let inner = pitch * self.marks as f64 / TAU;
        2.0 * self.code[1] * (inner + fixed) / (self.inner_radius() + fixed)
    }

    /// How many marks clockwise of the other two the `ahead` sensor goes. Within a quarter turn, the labels fit.
    fn ahead(&self) -> f64 {
        ahead(self.narrowest_pitch(), self.marks / 4)
    }

    pub fn draw(&self, shades: &[u8], mut caption: Vec<String>) -> Picture {
        let diameter = 2.0 * self.code[1];
        caption.extend(self.dimensions());
        let mut page = Page::new((diameter / 200.0).ceil(), caption);
        let (foot_width, foot_height) = page.foot();
        let width = foot_width.max(2.0 * (self.outer_radius() + MARGIN * page.scale));
        let polar = Polar { centre: width / 2.0 };
        let turns = |marks: f64| marks / self.marks as f64;

        for (shade, marks) in dark_runs_on_a_circle(shades) {
            page.fill(Group::Marks, shade, polar.sector(self.code, marks.map(turns)));
        }
        if let Some(clock) = self.clock {
            for pulse in clock_pulses(self.marks) {
                page.fill(Group::Clock, BLACK, polar.sector(clock, pulse.map(turns)));
            }
            self.draw_sensors(&mut page, polar, turns(self.ahead()));
        }
        // The line lies just outside the disc, so that it darkens no mark.
        let edge = polar.circle(self.outer_radius() + page.line_width() / 2.0);
        // OpenSCAD fills each path, so the hole is a hole only as part of the same one.
        let hole = self.hole.map(|hole| polar.hole(hole / 2.0)).unwrap_or_default();
        page.cut(edge + &hole);
        self.draw_guides(&mut page, polar);
        page.finish(width, polar.centre + self.outer_radius() + foot_height)
    }

    /// The lines of the caption that say where everything is.
    fn dimensions(&self) -> Vec<String> {
        let track = |name: &str, [inner, outer]: [f64; 2]| {
            let [middle, width] = [inner.midpoint(outer), outer - inner].map(rounded);
            format!(
                "{name} track: radius {} to {} mm, {width} mm wide, read at {middle}",
                rounded(inner),
                rounded(outer)
            )
        };
        let hole = self.hole.map(|hole| format!(", hole {} mm", rounded(hole))).unwrap_or_default();
        let diameter = rounded(2.0 * self.code[1]);
        let mut lines =
            vec![format!("diameter {diameter} mm{hole}{}", rim_note(self.rim)), track("code", self.code)];
        if let Some(clock) = self.clock {
            let degrees = Mm(360.0 * self.ahead() / self.marks as f64);
            lines.push(track("clock", clock));
            lines.push(format!("ahead sensor: {} marks clockwise, which is {degrees} degrees", self.ahead()));
        }
        lines
    }

    /// Draws pointers to the three sensors. They are beside the tracks, so that printing them covers no mark.
    fn draw_sensors(&self, page: &mut Page, polar: Polar, ahead_angle: f64) {
        let gap = 0.4 * page.scale;
        let label_depth = (POINTER_LENGTH + 2.6) * page.scale;
        let outside = self.outer_radius() + gap;
        page.pointer("mark", polar.at(outside, 0.0), [0.0, 1.0]);
        page.text(polar.centre - page.text_width("mark "), polar.centre - outside - gap, "mark");

        // Inside a small disc there may be room for no pointer, or for no label.
        let inside = self.inner_radius() - gap;
        if inside < 2.0 * POINTER_LENGTH * page.scale {
            return;
        }
        for (sensor, angle) in [("clock", 0.0), ("ahead", ahead_angle)] {
            let (sine, cosine) = (TAU * angle).sin_cos();
            page.pointer(sensor, polar.at(inside, angle), [sine, -cosine]);
        }
        let [ahead_x, ahead_y] = polar.at(inside - label_depth, ahead_angle);
        let width = page.text_width("clock");
        let ahead_left = (ahead_x - width / 2.0).max(polar.centre + page.scale);
        label_within(
            page,
            polar,
            inside,
            "clock",
            [polar.centre - width, polar.centre - inside + label_depth + gap],
        );
        label_within(page, polar, inside, "ahead", [ahead_left, ahead_y + 2.0 * gap]);
    }

    /// A cross at the centre, and an arrow from where rank 1 starts.
    fn draw_guides(&self, page: &mut Page, polar: Polar) {
        let arm = (2.0 * page.scale).min(self.inner_radius() / 3.0);
        let [centre, start, width] = [polar.centre, polar.centre - arm, 2.0 * arm].map(Mm);
        page.guide(format!("M{start} {centre}h{width}M{centre} {start}v{width}"));

        let unit = MARGIN * page.scale / 8.0;
        let top = polar.centre - self.outer_radius() - 4.0 * unit;
        let [foot, shaft, barb] = [top + 3.0 * unit, 8.0 * unit, unit].map(Mm);
        page.guide(format!(
            "M{centre} {foot}V{}h{shaft}m-{barb} -{barb}l{barb} {barb}l-{barb} {barb}",
            Mm(top)
        ));
        page.text(polar.centre + 10.0 * unit, top + unit, "rank 1");
    }
}

/// Writes a `label` that starts at this point, or a little lower, if it then lies wholly within the `radius`.
fn label_within(page: &mut Page, polar: Polar, radius: f64, label: &str, [left, baseline]: [f64; 2]) {
    let sides = [left, left + page.text_width(label)];
    let height = 2.2 * page.scale;
    let is_within = |y: f64| sides.iter().all(|x| (x - polar.centre).hypot(y - polar.centre) < radius);
    let mut baselines = (0..4).map(|lowered| baseline + f64::from(lowered) * page.scale);
    if let Some(baseline) = baselines.find(|&y| is_within(y) && is_within(y - height)) {
        page.text(left, baseline, label);
    }
}
