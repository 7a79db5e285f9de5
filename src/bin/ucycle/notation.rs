//! Symbols and elements as people write them.

use std::collections::HashMap;

const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
const BRACKETS: [(char, char); 3] = [('{', '}'), ('[', ']'), ('(', ')')];

#[derive(Clone, Debug)]
pub enum Notation {
    /// Written with commas. They may be read run together if they all have one digit.
    Numbers {
        largest: u32,
    },
    /// Written run together, and read either way.
    Digits,
    Characters(Alphabet),
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    characters: Vec<char>,
    values: HashMap<char, u32>,
    /// The value of the first character.
    origin: u32,
}

impl Alphabet {
    pub fn new(text: &str, origin: u32) -> Result<Self, String> {
        let mut values = HashMap::new();
        for (character, value) in text.chars().zip(origin..) {
            if values.insert(character, value).is_some() {
                return Err(format!("the alphabet has {character:?} twice"));
            }
        }
        if values.is_empty() {
            return Err("the alphabet is empty".into());
        }
        Ok(Self { characters: text.chars().collect(), values, origin })
    }

    pub fn size(&self) -> u32 {
        self.characters.len() as u32
    }

    pub fn character(&self, value: u32) -> char {
        self.characters[(value - self.origin) as usize]
    }

    /// Punctuation is passed over, unless it is part of the alphabet.
    fn parse(&self, text: &str, values: &mut Vec<u32>) -> Result<(), String> {
        let is_bracket = |c| BRACKETS.iter().any(|&(open, close)| c == open || c == close);
        for character in text.chars() {
            match self.values.get(&character) {
                Some(&value) => values.push(value),
                None if is_padding(character) || is_bracket(character) => {}
                None => {
                    return Err(format!("{character:?} at index {} is not in the alphabet", values.len()));
                }
            }
        }
        Ok(())
    }
}

impl Notation {
    pub fn for_symbols(largest: u32) -> Self {
        if largest <= 9 { Self::Digits } else { Self::Numbers { largest } }
    }

    /// Whether `text` is empty, or an empty row of a spreadsheet.
    pub fn is_blank(&self, text: &str) -> bool {
        let is_symbol = |c| matches!(self, Self::Characters(alphabet) if alphabet.values.contains_key(&c));
        text.chars().all(|c| is_padding(c) && !is_symbol(c))
    }

    /// Replaces `values` with those in `text`.
    pub fn parse(&self, text: &str, values: &mut Vec<u32>) -> Result<(), String> {
        values.clear();
        let one_digit_each = match self {
            Self::Characters(alphabet) => return alphabet.parse(text, values),
            Self::Numbers { largest } => *largest <= 9,
            Self::Digits => true,
        };
        let list = unwrap(text);
        if list.is_empty() {
            return Ok(());
        }
        if let (true, Ok(digits)) = (one_digit_each, digits_of(list)) {
            values.extend(digits.bytes().map(|digit| u32::from(digit - b'0')));
            return Ok(());
        }
        // Commas among semicolons are likely to be decimal marks, so only one of the two may delimit.
        let delimiter = if list.contains(';') { ';' } else { ',' };
        for cell in list.split(delimiter) {
            let count = values.len();
            for word in
                cell.split(|c: char| c.is_whitespace() || QUOTES.contains(&c)).filter(|word| !word.is_empty())
            {
                let value = digits_of(word)?.parse();
                values.push(
                    value.map_err(|_| format!("{} is too large for a symbol or element", abridged(word)))?,
                );
            }
            if values.len() == count {
                return Err(format!("the value at index {count} is missing"));
            }
        }
        Ok(())
    }

    /// Appends `values` to `text`. If `continued`, they follow others.
    pub fn write(&self, values: &[u32], continued: bool, text: &mut Vec<u8>) {
        match self {
            Self::Digits => text.extend(values.iter().map(|&value| b'0' + value as u8)),
            Self::Characters(alphabet) => {
                for &value in values {
                    text.extend(alphabet.character(value).encode_utf8(&mut [0; 4]).bytes());
                }
            }
            Self::Numbers { .. } => {
                let mut digits = itoa::Buffer::new();
                for (index, &value) in values.iter().enumerate() {
                    if continued || index > 0 {
                        text.push(b',');
                    }
                    text.extend(digits.format(value).bytes());
                }
            }
        }
    }

    pub fn to_text(&self, values: &[u32]) -> String {
        let mut text = Vec::new();
        self.write(values, false, &mut text);
        String::from_utf8(text).expect("only characters are written")
    }

    /// The most characters that one value takes, with its comma.
    pub fn widest(&self) -> usize {
        match self {
            Self::Numbers { largest } => largest.to_string().len() + 1,
            _ => 1,
        }
    }

    /// The byte that stands for each value, if one byte is enough for all of them.
    pub fn as_bytes(&self) -> Option<[u8; 256]> {
        let mut bytes = [0; 256];
        match self {
            Self::Digits => bytes[..10].copy_from_slice(b"0123456789"),
            Self::Characters(alphabet) if alphabet.characters.iter().all(char::is_ascii) => {
                alphabet
                    .values
                    .iter()
                    .for_each(|(&character, &value)| bytes[value as usize] = character as u8);
            }
            _ => return None,
        }
        Some(bytes)
    }
}

/// The digits of the one number in `text`, without leading zeros.
pub fn parse_decimal(text: &str) -> Result<&str, String> {
    let digits = digits_of(unwrap(text))?;
    Ok(&digits[digits.find(|digit| digit != '0').unwrap_or(digits.len() - 1)..])
}

/// Data frames write whole numbers as 3.0. But 3.000 may mean thousands, and 3E+20 has been rounded.
fn digits_of(word: &str) -> Result<&str, String> {
    let digits = word.strip_suffix(".0").unwrap_or(word);
    match !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        true => Ok(digits),
        false => Err(format!("{:?} is not a number: only the digits 0-9 are allowed", abridged(word))),
    }
}

/// Strips the padding and the matching brackets around a list.
fn unwrap(mut text: &str) -> &str {
    loop {
        text = text.trim_matches(is_padding);
        match BRACKETS.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close)) {
            Some(inside) => text = inside,
            None => return text,
        }
    }
}

/// Byte-order marks are here because joining files leaves them at the start of lines.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || QUOTES.contains(&character) || matches!(character, ',' | ';' | '\u{feff}')
}

/// Short enough for a message.
pub fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}
