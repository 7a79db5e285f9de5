//! Characters or bytes as symbols.

use std::collections::HashMap;

use super::escape::next_unescaped;
use super::number::is_digits;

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

    /// Whether the characters look like numbers other than 1, 2, 3 and so on.
    pub fn suggests_other_values(&self) -> bool {
        let text = String::from_iter(&self.characters);
        text.starts_with(['0', '\0']) || (is_digits(&text) && !"123456789".starts_with(&text))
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

    /// A `character` as a message shows it.
    pub fn quoted(&self, character: char) -> String {
        match u8::try_from(character) {
            Ok(byte) if self.is_raw || character.is_control() => format!("'{}'", byte.escape_ascii()),
            _ => format!("{character:?}"),
        }
    }
}

/// One that becomes several characters in lower case is left as it is.
fn lowered(character: char) -> char {
    let mut lower = character.to_lowercase();
    if lower.len() == 1 { lower.next().unwrap_or(character) } else { character }
}
