//! A page of SVG whose unit is the millimetre, with a caption and a scale bar at its foot.

use std::fmt::{self, Display, Formatter, Write};

use clap::ValueEnum;

use crate::arguments::Group;

/// The height of text, the distance between its lines, and the width of a line, on a page of scale 1.
const TEXT_SIZE: f64 = 2.8;
const LINE_PITCH: f64 = 4.2;
const LINE_WIDTH: f64 = 0.12;
pub const POINTER_LENGTH: f64 = 1.6;
/// The width of a character of a monospaced font, in text heights, with a little to spare.
const CHARACTER_WIDTH: f64 = 0.62;
const SCALE_BAR: f64 = 50.0;
pub const MARGIN: f64 = 8.0;
const NAMESPACES: &str =
    r#"xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#;

/// A length as it is written in the file: to a hundredth of a micrometre, with no needless zeros.
pub struct Mm(pub f64);

impl Display for Mm {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        // Adding 0 turns -0 into 0.
        ((self.0 * 1e5).round() / 1e5 + 0.0).fmt(f)
    }
}

/// A length or an angle as people read it: to three decimal places.
pub fn rounded(value: f64) -> Mm {
    Mm((value * 1e3).round() / 1e3)
}

/// What a caption says about the `rim`, if there is one.
pub fn rim_note(rim: f64) -> String {
    if rim > 0.0 { format!(", rim {} mm", rounded(rim)) } else { String::new() }
}

// A laser cutter tells its jobs apart by their colours.
const CUT_COLOUR: &str = "#ff0000";
const NOTE_COLOUR: &str = "#0000ff";

pub struct Page {
    /// How much larger than usual the text, the lines and the margins are. A large track is seen from afar.
    pub scale: f64,
    caption: Vec<String>,
    /// The elements of each [`Group`].
    groups: [String; 4],
}

/// A finished page, and its size in millimetres.
pub struct Picture {
    title: String,
    text_size: f64,
    groups: [String; 4],
    pub width: f64,
    pub height: f64,
}

impl Page {
    pub fn new(scale: f64, caption: Vec<String>) -> Self {
        Self { scale, caption, groups: Default::default() }
    }

    /// Returns the minimum width and height for the caption and the scale bar, with their margins.
    pub fn foot(&self) -> (f64, f64) {
        let scale_bar = (SCALE_BAR + 12.0) * self.scale;
        let width = self.caption.iter().map(|line| self.text_width(line)).fold(scale_bar, f64::max);
        let height = (self.caption.len() + 2) as f64 * LINE_PITCH + MARGIN;
        (width + 2.0 * MARGIN * self.scale, height * self.scale)
    }

    /// A shape filled with a `grey`, from 0 for black to 255 for white.
    pub fn fill(&mut self, group: Group, grey: u8, path: impl Display) {
        self.add(group, format_args!(r##"<path fill="#{grey:02x}{grey:02x}{grey:02x}" d="{path}"/>"##));
    }

    /// A closed line to cut along.
    pub fn cut(&mut self, path: impl Display) {
        self.line(Group::Cut, CUT_COLOUR, path);
    }

    /// A line to measure or mount by.
    pub fn guide(&mut self, path: impl Display) {
        self.line(Group::Notes, NOTE_COLOUR, path);
    }

    fn line(&mut self, group: Group, colour: &str, path: impl Display) {
        let width = Mm(self.line_width());
        // Inkscape's DXF export reads a colour only from the style.
        let paint =
            format!(r#"style="stroke:{colour}" fill="none" stroke="{colour}" stroke-width="{width}""#);
        self.add(group, format_args!(r#"<path {paint} d="{path}"/>"#));
    }

    pub fn line_width(&self) -> f64 {
        LINE_WIDTH * self.scale
    }

    /// Text that starts at `x`, on the baseline `y`.
    pub fn text(&mut self, x: f64, y: f64, text: &str) {
        self.add(Group::Notes, format_args!(r#"<text x="{}" y="{}">{}</text>"#, Mm(x), Mm(y), escaped(text)));
    }

    pub fn text_width(&self, text: &str) -> f64 {
        text.chars().count() as f64 * CHARACTER_WIDTH * TEXT_SIZE * self.scale
    }

    /// A triangle that shows where a `sensor` goes. Its tip is at `tip`, and it points along the unit vector `way`.
    pub fn pointer(&mut self, sensor: &str, tip: [f64; 2], way: [f64; 2]) {
        let length = POINTER_LENGTH * self.scale;
        let corner = |back: f64, aside: f64| {
            let x = tip[0] - length * (back * way[0] + aside * way[1]);
            let y = tip[1] - length * (back * way[1] - aside * way[0]);
            format!("{} {}", Mm(x), Mm(y))
        };
        let path = format!("M{}L{}L{}Z", corner(0.0, 0.0), corner(1.0, 0.4), corner(1.0, -0.4));
        self.add(Group::Notes, format_args!(r#"<path id="{sensor}-sensor" d="{path}"/>"#));
    }

    /// Draws the caption and the scale bar at the bottom left.
    pub fn finish(mut self, width: f64, height: f64) -> Picture {
        let scale = self.scale;
        let left = MARGIN * scale;
        let mut y = height - self.foot().1 + LINE_PITCH * scale;
        let title = escaped(&self.caption[0]);
        for line in std::mem::take(&mut self.caption) {
            y += LINE_PITCH * scale;
            self.text(left, y, &line);
        }
        self.scale_bar(left, y + LINE_PITCH * scale);

        Picture { title, text_size: TEXT_SIZE * scale, groups: self.groups, width, height }
    }

    fn scale_bar(&mut self, x: f64, y: f64) {
        const TICKS: u32 = 5;
        let length = SCALE_BAR * self.scale;
        let mut path = format!("M{} {}h{}", Mm(x), Mm(y), Mm(length));
        for tick in 0..=TICKS {
            let height = if tick % TICKS == 0 { 2.0 } else { 1.0 };
            path += &format!(
                "M{} {}v{}",
                Mm(x + length * f64::from(tick) / f64::from(TICKS)),
                Mm(y),
                Mm(-height * self.scale)
            );
        }
        self.guide(path);
        self.text(x + length + 2.0 * self.scale, y, &format!("{} mm", Mm(length)));
    }

    fn add(&mut self, group: Group, element: fmt::Arguments) {
        writeln!(self.groups[group as usize], "{element}").expect("a string takes any text");
    }
}

impl Picture {
    /// The file, with `only` some of its groups, or with all if that is empty.
    pub fn svg(&self, only: &[Group]) -> String {
        let [width, height] = [self.width, self.height].map(Mm);
        let size = format!(r#"width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}""#);
        // KiCad outlines every shape at the stroke width, even one that has no stroke. It would import a white shape as
        // copper, so the page is white by its style.
        let paint = r#"stroke-width="0" style="background-color:#fff""#;
        let is_wanted = |group: &&Group| only.is_empty() || only.contains(group);
        let groups: String =
            Group::value_variants().iter().filter(is_wanted).map(|&group| self.group(group)).collect();
        format!("<svg {NAMESPACES} {size} {paint}>\n<title>{}</title>\n{groups}</svg>\n", self.title)
    }

    /// Each group is an Inkscape layer too, and so becomes a layer of a DXF file.
    fn group(&self, group: Group) -> String {
        let value = group.to_possible_value().expect("no group is hidden");
        let name = value.get_name();
        let layer = format!(r#"id="{name}" inkscape:groupmode="layer" inkscape:label="{name}""#);
        let font = match group {
            Group::Notes => {
                format!(r#" fill="{NOTE_COLOUR}" font-family="monospace" font-size="{}""#, Mm(self.text_size))
            }
            _ => String::new(),
        };
        format!("<g {layer}{font}>\n{}</g>\n", self.groups[group as usize])
    }
}

/// `text` as XML. What XML cannot hold at all is written as an escape.
fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '\0'..' ' | '\u{7f}'..'\u{a0}' | '\u{fffe}' | '\u{ffff}' => character.escape_unicode().to_string(),
        _ => character.to_string(),
    };
    text.chars().map(escape).collect()
}
