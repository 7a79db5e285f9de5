//! A page of SVG whose unit is the millimetre, with a caption and a scale bar at its foot.

use std::fmt::{self, Display, Formatter, Write};

/// The height of text, the distance between its lines, and the width of a line, on a page of scale 1.
const TEXT_SIZE: f64 = 2.8;
const LINE_PITCH: f64 = 4.2;
const LINE_WIDTH: f64 = 0.12;
pub const POINTER_LENGTH: f64 = 1.6;
/// The width of a character of a monospaced font, in text heights, with a little to spare.
const CHARACTER_WIDTH: f64 = 0.62;
const SCALE_BAR: f64 = 50.0;
pub const MARGIN: f64 = 8.0;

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

/// The named groups of a picture. A laser cutter tells its jobs apart by their colours.
#[derive(Clone, Copy)]
pub enum Layer {
    Marks,
    Clock,
    Cut,
    Notes,
}

const CUT_COLOUR: &str = "#ff0000";
const NOTE_COLOUR: &str = "#0000ff";

pub struct Page {
    /// How much larger than usual the text, the lines and the margins are. A large track is seen from afar.
    pub scale: f64,
    caption: Vec<String>,
    /// The elements of each [`Layer`].
    layers: [String; 4],
}

/// A finished page, and its size in millimetres.
pub struct Picture {
    pub svg: String,
    pub width: f64,
    pub height: f64,
}

impl Page {
    pub fn new(scale: f64, caption: Vec<String>) -> Self {
        Self { scale, caption, layers: Default::default() }
    }

    /// The least width and height that the caption and the scale bar need, with their margins.
    pub fn foot(&self) -> (f64, f64) {
        let scale_bar = (SCALE_BAR + 12.0) * self.scale;
        let width = self.caption.iter().map(|line| self.text_width(line)).fold(scale_bar, f64::max);
        let height = (self.caption.len() + 2) as f64 * LINE_PITCH + MARGIN;
        (width + 2.0 * MARGIN * self.scale, height * self.scale)
    }

    /// A shape filled with a `grey`, from 0 for black to 255 for white.
    pub fn fill(&mut self, layer: Layer, grey: u8, path: impl Display) {
        self.add(layer, format_args!(r##"<path fill="#{grey:02x}{grey:02x}{grey:02x}" d="{path}"/>"##));
    }

    /// A closed line to cut along.
    pub fn cut(&mut self, path: impl Display) {
        self.line(Layer::Cut, CUT_COLOUR, path);
    }

    /// A line to measure or mount by.
    pub fn guide(&mut self, path: impl Display) {
        self.line(Layer::Notes, NOTE_COLOUR, path);
    }

    fn line(&mut self, layer: Layer, colour: &str, path: impl Display) {
        let width = Mm(self.line_width());
        self.add(
            layer,
            format_args!(r#"<path fill="none" stroke="{colour}" stroke-width="{width}" d="{path}"/>"#),
        );
    }

    pub fn line_width(&self) -> f64 {
        LINE_WIDTH * self.scale
    }

    /// Text that starts at `x`, on the baseline `y`.
    pub fn text(&mut self, x: f64, y: f64, text: &str) {
        self.add(Layer::Notes, format_args!(r#"<text x="{}" y="{}">{}</text>"#, Mm(x), Mm(y), escaped(text)));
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
        self.add(Layer::Notes, format_args!(r#"<path id="{sensor}-sensor" d="{path}"/>"#));
    }

    /// The whole file. The foot is drawn at the bottom left.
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

        let [across, down, text_size] = [width, height, TEXT_SIZE * scale].map(Mm);
        let [marks, clock, cut, notes] = &self.layers;
        // The page is white by its style, because a circuit board's editor would import a white shape as copper.
        let svg = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across}mm" height="{down}mm" viewBox="0 0 {across} {down}" style="background-color:#fff">
<title>{title}</title>
<g id="marks">
{marks}</g>
<g id="clock">
{clock}</g>
<g id="cut">
{cut}</g>
<g id="notes" fill="{NOTE_COLOUR}" font-family="monospace" font-size="{text_size}">
{notes}</g>
</svg>
"#
        );
        Picture { svg, width, height }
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

    fn add(&mut self, layer: Layer, element: fmt::Arguments) {
        writeln!(self.layers[layer as usize], "{element}").expect("a string takes any text");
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
