//! A page of SVG whose unit is the millimetre, with a caption and a scale bar at its foot.

use std::fmt::{self, Display, Formatter, Write};

/// The height of text, the distance between its lines, and the width of a guide line, on a page of scale 1.
const TEXT_SIZE: f64 = 2.8;
const LINE_PITCH: f64 = 4.2;
const GUIDE_WIDTH: f64 = 0.12;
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

pub struct Page {
    /// How much larger than usual the text, the guides and the margins are. A large track is seen from afar.
    pub scale: f64,
    caption: Vec<String>,
    body: String,
}

impl Page {
    pub fn new(scale: f64, caption: Vec<String>) -> Self {
        Self { scale, caption, body: String::new() }
    }

    /// The least width and height that the caption and the scale bar need, with their margins.
    pub fn foot(&self) -> (f64, f64) {
        let characters = self.caption.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        let width = (characters as f64 * CHARACTER_WIDTH * TEXT_SIZE).max(SCALE_BAR + 12.0) + 2.0 * MARGIN;
        let height = (self.caption.len() + 2) as f64 * LINE_PITCH + MARGIN;
        (width * self.scale, height * self.scale)
    }

    /// A shape filled with a `grey`, from 0 for black to 255 for white.
    pub fn fill(&mut self, grey: u8, path: impl Display) {
        self.add(format_args!(r##"<path fill="#{grey:02x}{grey:02x}{grey:02x}" d="{path}"/>"##));
    }

    /// A thin line, to cut or measure by.
    pub fn guide(&mut self, path: impl Display) {
        let width = Mm(self.guide_width());
        self.add(format_args!(r##"<path fill="none" stroke="#000" stroke-width="{width}" d="{path}"/>"##));
    }

    pub fn guide_width(&self) -> f64 {
        GUIDE_WIDTH * self.scale
    }

    /// Text that starts at `x`, on the baseline `y`.
    pub fn text(&mut self, x: f64, y: f64, text: &str) {
        self.add(format_args!(r#"<text x="{}" y="{}">{}</text>"#, Mm(x), Mm(y), escaped(text)));
    }

    /// The whole file. The foot is drawn at the bottom left.
    pub fn finish(mut self, width: f64, height: f64) -> String {
        let scale = self.scale;
        let left = MARGIN * scale;
        let mut y = height - self.foot().1 + LINE_PITCH * scale;
        let title = escaped(&self.caption[0]);
        for line in std::mem::take(&mut self.caption) {
            y += LINE_PITCH * scale;
            self.text(left, y, &line);
        }
        self.scale_bar(left, y + LINE_PITCH * scale);

        let [width, height, text_size] = [width, height, TEXT_SIZE * scale].map(Mm);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" font-family="monospace" font-size="{text_size}">
<title>{title}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
{}</svg>
"##,
            self.body
        )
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

    fn add(&mut self, element: fmt::Arguments) {
        writeln!(self.body, "{element}").expect("a string takes any text");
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
