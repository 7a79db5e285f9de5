//! Characters or bytes as symbols.

use std::borrow::Cow;
use std::collections::HashMap;
use std::iter::Peekable;
use std::str::Chars;

use super::wrapping::{is_bracket, is_padding};

#[derive(Clone, Debug)]
pub struct Alphabet {
    characters: Vec<char>,
    values: HashMap<char, u32>,
    /// The value of the first character.
    pub origin: u32,
    /// The value of each character in lower case. It is empty if two differ only in case.
    lowered: HashMap<char, u32>,
    /// Whether each character stands for the byte with its number, and not for text.
    pub is_raw: bool,
}

impl Alphabet {
    /// Each character of `text` is a symbol.
    pub fn listed(text: &str, origin: u32) -> Result<Self, String> {
        Self::new(text.chars().collect(), origin, false)
    }

    /// `set` may have ranges and escapes, as for `tr`.
    pub fn from_set(set: &str, origin: u32) -> Result<Self, String> {
        let mut characters = Vec::new();
        let mut rest = set.chars().peekable();
        while let Some(first) = next_unescaped(&mut rest)? {
            let mut last = first;
            if rest.peek() == Some(&'-') && rest.clone().nth(1).is_some() {
                rest.next();
                last = next_unescaped(&mut rest)?.unwrap_or(first);
            }
            if last < first {
                return Err(format!("the range from {first:?} to {last:?} runs backwards"));
            }
            characters.extend(first..=last);
        }
        if set.contains("[:") && set.contains(":]") {
            return Err("classes such as [:lower:] are not known: write a range, such as a-z".into());
        }
        if !set.is_ascii() && Self::has_high_escape(set) {
            return Err("the symbols mix raw bytes with characters that take several bytes".into());
        }
        let is_raw =
            set.is_ascii() && characters.iter().any(|&character| character == '\0' || !character.is_ascii());
        Self::new(characters, origin, is_raw)
    }

    fn has_high_escape(set: &str) -> bool {
        let ascii = set.replace(|character: char| !character.is_ascii(), "_");
        let mut rest = ascii.chars().peekable();
        std::iter::from_fn(|| next_unescaped(&mut rest).ok().flatten()).any(|character| !character.is_ascii())
    }

    fn new(characters: Vec<char>, origin: u32, is_raw: bool) -> Result<Self, String> {
        let mut alphabet =
            Self { characters, values: HashMap::new(), lowered: HashMap::new(), origin, is_raw };
        for (&character, value) in alphabet.characters.iter().zip(origin..) {
            if alphabet.values.insert(character, value).is_some() {
                return Err(format!("the alphabet has {} twice", alphabet.quoted(character)));
            }
        }
        alphabet.lowered =
            alphabet.values.iter().map(|(&character, &value)| (lowered(character), value)).collect();
        if is_raw || alphabet.lowered.len() < alphabet.values.len() {
            alphabet.lowered.clear();
        }
        if alphabet.characters.is_empty() { Err("the alphabet is empty".into()) } else { Ok(alphabet) }
    }

    pub fn size(&self) -> u32 {
        self.characters.len() as u32
    }

    pub fn character(&self, value: u32) -> char {
        self.characters[(value - self.origin) as usize]
    }

    pub fn value(&self, character: char) -> Option<u32> {
        self.values.get(&character).copied()
    }

    /// Returns the value of a character in either case, unless the alphabet distinguishes the two.
    pub fn value_in_any_case(&self, character: char) -> Option<u32> {
        self.value(character).or_else(|| self.lowered.get(&lowered(character)).copied())
    }

    pub fn has_one_byte_each(&self) -> bool {
        self.is_raw || self.characters.iter().all(char::is_ascii)
    }

    /// The byte for each value, if every symbol takes one.
    pub fn bytes(&self) -> Option<impl Iterator<Item = (u32, u8)>> {
        let bytes = (self.origin..).zip(self.characters.iter().map(|&character| character as u8));
        self.has_one_byte_each().then_some(bytes)
    }

    pub fn write(&self, value: u32, text: &mut Vec<u8>) {
        match self.character(value) {
            byte if self.is_raw => text.push(byte as u8),
            character => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }

    /// Bytes as the characters that they stand for, or as raw ones if they are not UTF-8.
    pub fn decode<'a>(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        match std::str::from_utf8(bytes) {
            Ok(text) if !self.is_raw => text.into(),
            _ => bytes.iter().copied().map(char::from).collect(),
        }
    }

    /// A `character` as a message shows it.
    pub fn quoted(&self, character: char) -> String {
        match u8::try_from(character) {
            Ok(byte) if self.is_raw || character.is_control() => format!("'{}'", byte.escape_ascii()),
            _ => format!("{character:?}"),
        }
    }
}

/// Whether `text` looks like a list with separators, as `0,1` and `R B` do. They must stand between letters or
/// digits, or between all the other characters, so that an alphabet of punctuation is left alone.
pub fn looks_separated(text: &str) -> bool {
    const SEPARATORS: [char; 7] = [',', ';', ':', '|', '/', ' ', '\t'];
    let items: Vec<_> = text.split(SEPARATORS).filter(|item| !item.is_empty()).collect();
    let parts_words = |pair: &[&str]| {
        pair[0].ends_with(char::is_alphanumeric) && pair[1].starts_with(char::is_alphanumeric)
    };
    let are_single = items.len() > 1 && items.iter().all(|item| item.chars().count() == 1);
    are_single || items.windows(2).any(parts_words)
}

/// Whether `text` has something at either end that a paste may leave beside a letter or a digit: a space, a quote, a
/// bracket, a delimiter or an invisible character.
pub fn looks_padded(text: &str) -> bool {
    let is_invisible = |mark: char| mark.is_control() || ('\u{200b}'..='\u{200f}').contains(&mark);
    let is_stray = |mark| is_padding(mark) || is_bracket(mark) || is_invisible(mark);
    let starts =
        text.starts_with(is_stray) && text.trim_start_matches(is_stray).starts_with(char::is_alphanumeric);
    let ends = text.ends_with(is_stray) && text.trim_end_matches(is_stray).ends_with(char::is_alphanumeric);
    starts || ends
}

/// One that becomes several characters in lower case is left as it is.
fn lowered(character: char) -> char {
    let mut lower = character.to_lowercase();
    if lower.len() == 1 { lower.next().unwrap_or(character) } else { character }
}

/// The next character, with the escapes that `tr` and Python share, and `\xNN`.
pub fn next_unescaped(rest: &mut Peekable<Chars>) -> Result<Option<char>, String> {
    if rest.next_if_eq(&'\\').is_none() {
        return Ok(rest.next());
    }
    let is_hex = rest.next_if_eq(&'x').is_some();
    let (radix, max) = if is_hex { (16, 2) } else { (8, 3) };
    let digits: String =
        std::iter::from_fn(|| rest.next_if(|digit| digit.is_digit(radix))).take(max).collect();
    if is_hex || !digits.is_empty() {
        return match u8::from_str_radix(&digits, radix) {
            Ok(byte) if !is_hex || digits.len() == max => Ok(Some(byte.into())),
            _ => Err("an escaped byte takes two hex digits, as in \\x0a, or up to three octal ones".into()),
        };
    }
    Ok(Some(match rest.next() {
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some(itself) if itself.is_ascii_punctuation() => itself,
        Some(other) => return Err(format!("\\{other} is not an escape: write a byte as \\xNN")),
        None => return Err("the symbols end with a lone backslash: write two for one".into()),
    }))
}
