//! Bytes as debuggers print them.

use super::abridged;
use super::number::without_hex_prefix;

/// What may stand between a register's name and its value.
const LABEL_ENDS: [char; 4] = [' ', '\t', ':', '='];

/// How a number in hex becomes a reading.
#[derive(Clone, Copy, Debug, Default)]
pub struct Registers {
    /// Whether every reading is such a number.
    pub always: bool,
    pub big_endian: bool,
}

impl Registers {
    /// Returns the bytes of a number in memory order. High zero bytes are dropped, but the result is padded to
    /// `at_least` bytes, because debuggers omit leading zeros.
    pub fn bytes(self, number: &str, at_least: Option<usize>) -> Result<Vec<u8>, String> {
        let digits = without_hex_prefix(number).unwrap_or(number).chars().rev();
        let nibbles: Option<Vec<_>> =
            digits.filter(|mark| !"_`".contains(*mark)).map(|digit| digit.to_digit(16)).collect();
        let Some(nibbles) = nibbles.filter(|nibbles| !nibbles.is_empty()) else {
            return Err(format!("{:?} is not one number in hex", abridged(number)));
        };
        let mut bytes: Vec<u8> =
            nibbles.chunks(2).map(|pair| (pair[0] | pair.get(1).unwrap_or(&0) << 4) as u8).collect();
        let significant = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        bytes.resize(at_least.map_or(significant, |len| len.max(bytes.len())), 0);
        if self.big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}

/// The number in a line that a debugger shows, such as `EIP: 0x6161616c ("laaa")`. None if there is no one number.
pub fn shown_value(line: &str) -> Option<&str> {
    value_at(line, line.find("0x").into_iter().chain(line.find("0X")).min()?)
}

/// The same for a number that has no `0x`, as in `ecx=61616164`.
pub fn shown_bare_value(line: &str) -> Option<&str> {
    let (name, after) = line.split_at(line.find(LABEL_ENDS).unwrap_or(0));
    let value = after.trim_start_matches(LABEL_ENDS);
    let start = line.len() - value.len();
    // Two groups of digits, as in `dead beef`, are not a name and its value.
    let is_name = line[..start].contains('=') || !name.chars().all(|digit| digit.is_ascii_hexdigit());
    value_at(line, if is_name { start } else { 0 })
}

/// The number at `start`, if only a label comes before it, and only a note after it.
fn value_at(line: &str, start: usize) -> Option<&str> {
    let (label, rest) = line.split_at(start);
    let (number, note) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    let note = note.trim();

    // A label is a register's name, or `$1 =` and perhaps a cast.
    let name = label.trim_start_matches(['*', '$', '%']);
    let has_name = name.len() < label.len() || name.starts_with(char::is_alphabetic);
    let is_label =
        label.is_empty() || (has_name && label.ends_with(LABEL_ENDS) && !label.contains([',', ';']));
    // A note is text or a symbol in brackets, the place in a backtrace, or the same value again.
    let value = |text: &str| match without_hex_prefix(text) {
        Some(digits) => u128::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    };
    let repeats =
        !label.is_empty() && value(note.split(' ').next()?).is_some_and(|again| Some(again) == value(number));
    let is_note = note.is_empty() || note.starts_with(['(', '<']) || note.starts_with("in ") || repeats;
    (is_label && is_note).then_some(number)
}
