//! Bytes as debuggers and Python print them.

use super::abridged;
use super::alphabet::next_unescaped;
use super::number::without_hex_prefix;

/// How a number in hex becomes a reading.
#[derive(Clone, Copy, Debug, Default)]
pub struct Registers {
    /// Whether every reading is such a number.
    pub always: bool,
    pub big_endian: bool,
}

impl Registers {
    /// The bytes of a number, in the order that they had in memory. High zero bytes are dropped, unless
    /// there are to be `at_least` so many bytes: debuggers leave out leading zeros.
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

/// The contents of a Python literal such as `b'ab\x00'`. None if `text` does not start like one.
pub fn literal(text: &str) -> Option<Result<Vec<u8>, String>> {
    let quoted = text.strip_prefix(['b', 'B'])?;
    let quote = quoted.chars().next().filter(|quote| "'\"".contains(*quote))?;
    let mut bytes = Vec::new();
    let mut rest = quoted[1..].chars().peekable();
    while rest.peek().is_some_and(|&next| next != quote && next.is_ascii()) {
        match next_unescaped(&mut rest) {
            Ok(byte) => bytes.extend(byte.map(|byte| byte as u8)),
            Err(cause) => return Some(Err(cause)),
        }
    }
    Some(if rest.eq([quote]) {
        Ok(bytes)
    } else {
        Err(format!("{} is not one literal of bytes", abridged(text)))
    })
}
