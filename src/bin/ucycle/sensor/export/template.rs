//! Filling in decoder.h. That file is C as it stands, with the constants of a small cycle as examples.

const DECODER: &str = include_str!("decoder.h");

#[derive(Default)]
pub struct Template {
    /// The sections to keep, of those that decoder.h has under `#ifdef`.
    pub features: Vec<&'static str>,
    /// Each line that has the first text is replaced by the second.
    replacements: Vec<(String, String)>,
}

impl Template {
    /// A line of the opening comment.
    pub fn note(&mut self, label: &str, text: &str) {
        self.replacements.push((format!(" * {label}: "), format!(" * {label}: {text}")));
    }

    pub fn define(&mut self, name: &str, value: impl ToString) {
        let start = format!("#define TRACK_{name} ");
        self.replacements.push((start.clone(), start + &value.to_string()));
    }

    pub fn typedef(&mut self, name: &str, c_type: &str) {
        self.replacements.push((format!(" track_{name};"), format!("typedef {c_type} track_{name};")));
    }

    /// An array with a value for each piece of a ring.
    pub fn array(&mut self, name: &str, c_type: &str, values: &[String]) {
        const LINE_WIDTH: usize = 100;
        let widest = values.iter().map(|value| value.len() + ", ".len()).max().unwrap_or(1);
        let lines: Vec<_> =
            values.chunks(LINE_WIDTH / widest).map(|line| format!("    {},\n", line.join(", "))).collect();
        let declarator = format!("track_{name}[TRACK_PIECES]");
        let definition = format!("static const {c_type} {declarator} = {{\n{}}};", lines.concat());
        self.replacements.push((declarator, definition));
    }

    /// The header, with `name` in front of every identifier.
    pub fn fill(&self, name: &str) -> String {
        let mut header = String::new();
        // Whether the section that is open at each depth is kept.
        let mut sections: Vec<bool> = Vec::new();
        for line in DECODER.lines() {
            if let Some(feature) = line.strip_prefix("#ifdef ") {
                sections.push(self.features.contains(&feature));
            } else if let ("#else", Some(is_kept)) = (line, sections.last_mut()) {
                *is_kept = !*is_kept;
            } else if line == "#endif" && !sections.is_empty() {
                sections.pop();
            } else if !sections.contains(&false) {
                let replacement = self.replacements.iter().find(|(mark, _)| line.contains(mark));
                header += replacement.map_or(line, |(_, replacement)| replacement);
                header.push('\n');
            }
        }
        let fingerprint = fingerprint(header.bytes().chain(name.bytes()));
        let header = header.replace("FINGERPRINT", &format!("{fingerprint:#010x}u"));
        // Splitting first keeps the second replacement from finding its pattern in the name.
        let parts =
            header.split("track_").map(|part| part.replace("TRACK_", &format!("{}_", name.to_uppercase())));
        parts.collect::<Vec<_>>().join(&format!("{name}_"))
    }
}

/// The FNV-1a hash, which unlike the standard library's is the same in every release and on every machine.
fn fingerprint(bytes: impl Iterator<Item = u8>) -> u32 {
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
