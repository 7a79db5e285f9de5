//! The three ways in which symbols and elements are written.

use super::alphabet::Alphabet;

#[derive(Clone, Debug)]
pub enum Notation {
    /// Numbers with commas between. They may be read run together if they all have one digit.
    Numbers {
        least: u32,
        largest: u32,
    },
    /// Single digits, which are written run together, and read either way.
    Digits {
        least: u32,
    },
    Characters(Alphabet),
}

impl Notation {
    pub fn for_symbols(least: u32, largest: u32) -> Self {
        if largest <= 9 { Self::Digits { least } } else { Self::Numbers { least, largest } }
    }

    /// Whether `character` is a symbol, and so never punctuation.
    pub fn has(&self, character: char) -> bool {
        matches!(self, Self::Characters(alphabet) if alphabet.value(character).is_some())
    }

    pub fn alphabet(&self) -> Option<&Alphabet> {
        if let Self::Characters(alphabet) = self { Some(alphabet) } else { None }
    }

    pub fn is_raw(&self) -> bool {
        matches!(self, Self::Characters(Alphabet { is_raw: true, .. }))
    }

    /// Whether the number or the byte 0 is a symbol.
    pub fn has_zero(&self) -> bool {
        matches!(self, Self::Numbers { least: 0, .. } | Self::Digits { least: 0 }) || self.has('\0')
    }

    /// Appends `values` to `text`. If `continued`, they follow others.
    pub fn write(&self, values: &[u32], continued: bool, text: &mut Vec<u8>) {
        match self {
            Self::Digits { .. } => text.extend(values.iter().map(|&value| b'0' + value as u8)),
            Self::Characters(alphabet) => {
                for &value in values {
                    alphabet.write(value, text);
                }
            }
            Self::Numbers { .. } => {
                for (index, &value) in values.iter().enumerate() {
                    if continued || index > 0 {
                        text.push(b',');
                    }
                    write_number(value, text);
                }
            }
        }
    }

    /// The most characters that one value takes, with its comma.
    pub fn widest(&self) -> usize {
        match self {
            Self::Numbers { largest, .. } => largest.to_string().len() + 1,
            _ => 1,
        }
    }

    /// Each value with the byte that stands for it, if one byte is enough for all of them.
    pub fn bytes(&self) -> Option<Vec<(u32, u8)>> {
        match self {
            Self::Digits { .. } => Some((0..).zip(b'0'..=b'9').collect()),
            Self::Characters(alphabet) => alphabet.bytes().map(Iterator::collect),
            Self::Numbers { .. } => None,
        }
    }
}

#[inline(always)]
fn write_number(value: u32, text: &mut Vec<u8>) {
    if value >= 100 {
        return text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
    }
    // Whether a small number has one digit or two is as good as random, so this has no branch on that.
    let has_one_digit = value < 10;
    let digits = u16::from_le_bytes([b'0' + (value / 10) as u8, b'0' + (value % 10) as u8]);
    text.extend_from_slice(&(digits >> (8 * u32::from(has_one_digit))).to_le_bytes());
    text.truncate(text.len() - usize::from(has_one_digit));
}
