//! The paths of circles and sectors. Angles are in turns, clockwise from twelve o'clock.

use std::f64::consts::TAU;

use super::svg::Mm;

/// How far a path may stray from the true curve, in millimetres.
const TOLERANCE: f64 = 0.001;
/// OpenSCAD turns a short arc into this many lines, whatever `$fn` is.
const LINES_PER_ARC: f64 = 4.0;

/// Polar coordinates on the page.
#[derive(Clone, Copy)]
pub struct Polar {
    /// Both coordinates of the centre.
    pub centre: f64,
}

impl Polar {
    pub fn at(self, radius: f64, angle: f64) -> [f64; 2] {
        let (sine, cosine) = (TAU * angle).sin_cos();
        [self.centre + radius * sine, self.centre - radius * cosine]
    }

    pub fn circle(self, radius: f64) -> String {
        format!("M{}{}Z", self.point(radius, 0.0), self.arc(radius, 0.0, 1.0))
    }

    /// A circle that runs the other way, which makes it a hole under either of SVG's fill rules.
    ///
    /// It ends where it starts, but has no Z. Newer KiCad makes one polygon of a path's closed parts, and cuts a slit
    /// to join them.
    pub fn hole(self, radius: f64) -> String {
        format!("M{}{}", self.point(radius, 1.0), self.arc(radius, 1.0, 0.0))
    }

    pub fn sector(self, [inner, outer]: [f64; 2], [from, to]: [f64; 2]) -> String {
        let outer_edge = self.point(outer, from) + &self.arc(outer, from, to);
        let inner_edge = self.point(inner, to) + &self.arc(inner, to, from);
        format!("M{outer_edge}L{inner_edge}Z")
    }

    fn point(self, radius: f64, angle: f64) -> String {
        let [x, y] = self.at(radius, angle).map(Mm);
        format!("{x} {y}")
    }

    /// Continues a path that has reached the angle `from`.
    ///
    /// A very short arc becomes a line, because KiCad's parser places arcs in single precision. A long one is drawn in
    /// parts, so that it is still round after OpenSCAD has turned each part into lines.
    fn arc(self, radius: f64, from: f64, to: f64) -> String {
        // A chord of this angle has a sagitta of TOLERANCE.
        let flat_angle = (8.0 * TOLERANCE / radius).sqrt() / TAU;
        let angle = (to - from).abs();
        let parts = (angle / (LINES_PER_ARC * flat_angle).min(0.25)).ceil();
        let command = match angle / parts < flat_angle {
            true => "L".into(),
            false => format!("A{0} {0} 0 0 {1} ", Mm(radius), u8::from(to > from)),
        };
        let end = |part: u32| self.point(radius, from + (to - from) * f64::from(part) / parts);
        (1..=parts as u32).map(|part| format!("{command}{}", end(part))).collect()
    }
}
