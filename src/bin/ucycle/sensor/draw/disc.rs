//! A disc, centred on a square page. Angles are in turns, clockwise from twelve o'clock.

use std::f64::consts::TAU;

use super::shades::{BLACK, clock_pulses, dark_runs};
use super::svg::{MARGIN, Mm, Page};

/// The edges of the two tracks, as shares of the radius.
const CODE_TRACK: [f64; 2] = [0.84, 1.0];
const CLOCK_TRACK: [f64; 2] = [0.73, 0.81];

pub struct Disc {
    pub diameter: f64,
    pub has_clock: bool,
}

/// Polar coordinates on the page.
#[derive(Clone, Copy)]
struct Polar {
    /// Both coordinates of the centre.
    centre: f64,
}

impl Disc {
    /// The width of a mark where it is narrowest.
    pub fn mark_width(&self, marks: usize) -> f64 {
        TAU * self.diameter / 2.0 * CODE_TRACK[0] / marks as f64
    }

    pub fn draw(&self, shades: &[u8], caption: Vec<String>) -> String {
        let mut page = Page::new((self.diameter / 200.0).ceil(), caption);
        let (foot_width, foot_height) = page.foot();
        let side = foot_width.max(self.diameter + 2.0 * foot_height);
        let polar = Polar { centre: side / 2.0 };
        let radius = self.diameter / 2.0;
        let turns = |marks: f64| marks / shades.len() as f64;

        for (shade, marks) in dark_runs(shades) {
            page.fill(shade, polar.sector(CODE_TRACK.map(|share| share * radius), marks.map(turns)));
        }
        if self.has_clock {
            for pulse in clock_pulses(shades.len()) {
                page.fill(BLACK, polar.sector(CLOCK_TRACK.map(|share| share * radius), pulse.map(turns)));
            }
        }
        draw_guides(&mut page, polar, radius);
        page.finish(side, side)
    }
}

/// The line to cut along, a cross at the centre, and an arrow from where rank 1 starts.
fn draw_guides(page: &mut Page, polar: Polar, radius: f64) {
    // The line lies just outside the track, so that it darkens no mark.
    let rim = radius + page.guide_width() / 2.0;
    page.guide(format!("M{}{}Z", polar.point(rim, 0.0), polar.arc(rim, 0.0, 1.0)));

    let arm = (2.0 * page.scale).min(radius / 4.0);
    let [centre, start, width] = [polar.centre, polar.centre - arm, 2.0 * arm].map(Mm);
    page.guide(format!("M{start} {centre}h{width}M{centre} {start}v{width}"));

    let unit = MARGIN * page.scale / 8.0;
    let top = polar.centre - radius - 4.0 * unit;
    let [foot, shaft, barb] = [top + 3.0 * unit, 8.0 * unit, unit].map(Mm);
    page.guide(format!("M{centre} {foot}V{}h{shaft}m-{barb} -{barb}l{barb} {barb}l-{barb} {barb}", Mm(top)));
    page.text(polar.centre + 10.0 * unit, top + unit, "rank 1");
}

impl Polar {
    fn point(self, radius: f64, angle: f64) -> String {
        let (sine, cosine) = (TAU * angle).sin_cos();
        format!("{} {}", Mm(self.centre + radius * sine), Mm(self.centre - radius * cosine))
    }

    /// The path on from the angle `from`. A long arc is drawn in parts, since its ends alone would place it badly.
    fn arc(self, radius: f64, from: f64, to: f64) -> String {
        let parts = ((to - from).abs() * 4.0).ceil() as u32;
        let is_clockwise = u8::from(to > from);
        let part = |number: u32| {
            let end = self.point(radius, from + (to - from) * f64::from(number) / f64::from(parts));
            format!("A{0} {0} 0 0 {is_clockwise} {end}", Mm(radius))
        };
        (1..=parts).map(part).collect()
    }

    fn sector(self, [inner, outer]: [f64; 2], [from, to]: [f64; 2]) -> String {
        let outer_edge = self.point(outer, from) + &self.arc(outer, from, to);
        let inner_edge = self.point(inner, to) + &self.arc(inner, to, from);
        format!("M{outer_edge}L{inner_edge}Z")
    }
}
