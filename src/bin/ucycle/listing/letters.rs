//! Symbols that are each written as one byte: digits, or the characters of an alphabet.

use ucycle::Cursor;

use crate::chosen::ChosenCycle;

pub enum Letters {
    /// Each byte is its symbol plus this. An addition can be vectorised, and a table lookup cannot.
    Shifted(u8),
    Listed(Box<[u8; 256]>),
}

impl Letters {
    /// None unless every symbol has a byte, and the `cursor` can read it as one.
    pub fn new(chosen: &ChosenCycle, cursor: &mut Cursor) -> Option<Self> {
        cursor.read_u8(&mut []).ok()?;
        let mut pairs = chosen.symbols.bytes()?;
        pairs.retain(|&(value, _)| value <= u8::MAX.into());
        let shift = |&(value, byte): &(u32, u8)| byte.wrapping_sub(value as u8);
        if pairs.iter().all(|pair| shift(pair) == shift(&pairs[0])) {
            return Some(Self::Shifted(shift(&pairs[0])));
        }
        let mut bytes = [0; 256];
        for (value, byte) in pairs {
            bytes[value as usize] = byte;
        }
        Some(Self::Listed(Box::new(bytes)))
    }

    /// Replaces `symbols` with their bytes.
    pub fn translate(&self, symbols: &mut [u8]) {
        match self {
            Self::Shifted(shift) => {
                symbols.iter_mut().for_each(|symbol| *symbol = symbol.wrapping_add(*shift))
            }
            Self::Listed(bytes) => {
                symbols.iter_mut().for_each(|symbol| *symbol = bytes[usize::from(*symbol)])
            }
        }
    }

    /// Does what [`Self::translate`] cannot leave to a later addition, and returns what is to be added.
    pub fn translate_but_for_a_shift(&self, symbols: &mut [u8]) -> u8 {
        if let Self::Shifted(shift) = self {
            return *shift;
        }
        self.translate(symbols);
        0
    }
}
