//! Reading an object or a reading: first its cells, and then their values.
//!
//! A row with one cell holds the whole list in it. Among several, a cell is one number, or a run of an
//! alphabet's characters. The length of an object confirms how it was read. A reading has no fixed length, so it is
//! refused wherever it could be read in two ways.

use encoding_rs::mem::decode_latin1;

use super::alphabet::Alphabet;
use super::escape::literal;
use super::notation::Notation;
use super::register::{Registers, shown_bare_value, shown_value};
use super::wrapping::{DELIMITERS, Unwrapped, is_bracket, is_padding, is_quote, is_space, unwrap};
use super::{abridged, number, split};
use crate::input::cells::Splitter;

/// The value of a character that is outside the alphabet, in a damaged reading.
pub const INVALID_SYMBOL: u32 = u32::MAX;

pub struct Reader<'a> {
    notation: &'a Notation,
    pub registers: Registers,
    /// The length of an object, or the minimum length of a reading.
    len: usize,
    is_reading: bool,
    /// Whether a letter stands for the symbol that differs from it only in case.
    pub ignores_case: bool,
    /// What a message calls the parts of a list: "column", or "value" within one cell of a table.
    pub part_name: &'static str,
    splitters: Vec<Splitter>,
    pub values: Vec<u32>,
    /// Whether a character outside the alphabet is only a wrong symbol.
    is_damaged: bool,
    /// The character for a symbol that was not read.
    unread_mark: Option<char>,
    /// The indices of the values that were not read, ascending.
    unread: Vec<usize>,
    /// The column of each value, from 1. It is empty if they share a cell.
    columns: Vec<usize>,
    /// Whether the values are the bytes of a number.
    pub is_register: bool,
    /// Whether each character stands for a byte of a number or a literal.
    pub are_bytes: bool,
}

impl<'a> Reader<'a> {
    pub fn new(notation: &'a Notation, registers: Registers, len: usize, is_reading: bool) -> Self {
        let delimiters = DELIMITERS.into_iter().filter(|&delimiter| !notation.has(delimiter));
        let splitters =
            delimiters.map(|delimiter| Splitter::new(delimiter as u8, !notation.has('"'))).collect();
        let values = Vec::new();
        let columns = Vec::new();
        Self {
            notation,
            registers,
            len,
            is_reading,
            ignores_case: !is_reading,
            part_name: "column",
            splitters,
            values,
            is_damaged: false,
            unread_mark: None,
            unread: Vec::new(),
            columns,
            is_register: false,
            are_bytes: false,
        }
    }

    pub fn allow_damage(&mut self, unread_mark: Option<char>) {
        self.is_damaged = true;
        self.unread_mark = unread_mark;
    }

    /// The values, with None for each that was not read.
    pub fn damaged(&self) -> impl Iterator<Item = Option<u32>> {
        let mut unread = self.unread.iter().peekable();
        self.values
            .iter()
            .enumerate()
            .map(move |(index, &value)| unread.next_if_eq(&&index).is_none().then_some(value))
    }

    /// Whether `text` is empty, or an empty row of a spreadsheet.
    pub fn is_blank(&self, text: &str) -> bool {
        text.chars().all(|character| self.passes_over(character) && !is_bracket(character))
    }

    /// Where the value at `index` was written, counting from 1 as lines do.
    pub fn place(&self, index: usize) -> String {
        match self.columns.get(index) {
            Some(column) => format!("in {} {column}", self.part_name),
            None => format!("at place {}", index + 1),
        }
    }

    /// Sets the values to those of a line, an argument or a single cell.
    pub fn read(&mut self, line: &str) -> Result<(), String> {
        self.clear();
        if let Some(alphabet) = self.notation.alphabet()
            && let Some(object) = self.whole_object(line)
        {
            return self.read_exactly(alphabet, object);
        }
        let Unwrapped { text, leading, .. } = self.unwrap(line)?;
        if let Some(number) = self.register(text) {
            self.read_register(number)?;
            return self.check_marks([number]);
        }
        self.read_list(line, text, leading)?;
        self.check_marks([line])
    }

    /// Reads a `line` that is not a register. `text` is its unwrapped part, which follows the `leading` delimiters.
    fn read_list(&mut self, line: &str, text: &str, leading: &str) -> Result<(), String> {
        let notation = self.notation;
        if let (Notation::Characters(alphabet), true) = (notation, notation.is_raw()) {
            // Any byte may have been read from memory, so none is punctuation.
            return self.read_literal(text).unwrap_or_else(|| self.read_exactly(alphabet, line));
        }
        let (delimiter, cells) = split::cells(text, &mut self.splitters);
        // Before any other list, tabs only indent.
        let has_empty_cell =
            leading.contains([',', ';']) || (delimiter == Some('\t') && leading.contains('\t'));
        if cells.len() == 1 {
            self.read_cell(text)?;
        } else {
            let mut cells: Vec<_> = (1..).zip(cells).collect();
            if !self.is_reading && notation.alphabet().is_none() {
                cells = split::further(cells);
            }
            self.read_each(&cells)?;
        }
        // An empty cell before the values may be one that is missing.
        let is_one_of_several = delimiter.is_some() || (self.is_reading && self.values.len() == 1);
        if has_empty_cell && is_one_of_several { Err(self.empty(1)) } else { Ok(()) }
    }

    /// Sets the values to those of several cells, each with its column.
    pub fn read_columns(&mut self, mut cells: &[(usize, &str)]) -> Result<(), String> {
        self.clear();
        if self.registers.always {
            return Err("--hex reads a number from one column, not from several".into());
        }
        while let (true, [earlier @ .., (_, last)]) = (self.is_reading, cells)
            && self.is_blank(last)
        {
            cells = earlier;
        }
        self.read_each(cells)?;
        self.check_marks(cells.iter().map(|&(_, cell)| cell))
    }

    /// Checks that every unread mark in the `texts` became an unread symbol.
    fn check_marks<'t>(&self, texts: impl IntoIterator<Item = &'t str>) -> Result<(), String> {
        let Some(mark) = self.unread_mark else { return Ok(()) };
        let written: usize = texts.into_iter().map(|text| text.matches(mark).count()).sum();
        if written == self.unread.len() {
            return Ok(());
        }
        Err(format!("{mark:?} may mark an unread symbol or not: use --unread to choose another mark"))
    }

    /// The name of a function is not dropped from a reading if it is made of symbols, unless they are quoted.
    fn unwrap<'t>(&self, text: &'t str) -> Result<Unwrapped<'t>, String> {
        let unwrapped = unwrap(text, &|character| self.notation.has(character));
        let is_quoted = || unwrapped.text.contains(|mark| is_quote(mark) && !self.notation.has(mark));
        match unwrapped.function {
            Some(name) if self.is_reading && self.has_only_symbols(name) && !is_quoted() => {
                Err(format!("{name:?} may be symbols or the name of a function: leave out the parentheses"))
            }
            _ => Ok(unwrapped),
        }
    }

    /// The object in a `line` that has just its symbols, perhaps after the apostrophe that `--append` writes. Such a line
    /// can mean nothing else, and [`crate::plain`] reads it in the same way.
    fn whole_object<'t>(&self, line: &'t str) -> Option<&'t str> {
        let is_whole = |text: &&str| text.chars().count() == self.len && self.has_only_symbols(text);
        let may_be_object = !self.is_reading && !self.registers.always;
        [line].into_iter().chain(line.strip_prefix('\'')).find(|text| may_be_object && is_whole(text))
    }

    fn has_only_symbols(&self, text: &str) -> bool {
        text.chars().all(|character| self.value(character).is_some())
    }

    fn clear(&mut self) {
        self.values.clear();
        self.unread.clear();
        self.columns.clear();
        self.is_register = false;
        self.are_bytes = false;
    }

    /// The number in hex that `text` gives, if it is to be read as one.
    fn register<'t>(&self, text: &'t str) -> Option<&'t str> {
        if self.registers.always {
            return shown_value(text).or_else(|| shown_bare_value(text)).or(Some(text));
        }
        let has_prefix = number::without_hex_prefix(text).is_some();
        let shown = shown_value(text).filter(|_| has_prefix || !self.notation.is_raw());
        // Text that consists only of the alphabet's characters is read as symbols.
        let is_symbols = |number| self.spells(number) || (!has_prefix && self.has_only_symbols(number));
        match shown {
            Some(number) if !is_symbols(number) => Some(number),
            _ => (has_prefix && !self.spells(text)).then_some(text),
        }
    }

    fn read_each(&mut self, cells: &[(usize, &str)]) -> Result<(), String> {
        for &(column, cell) in cells {
            let count = self.values.len();
            let outcome = match self.notation {
                Notation::Characters(_) => self.unwrap(cell).and_then(|cell| self.read_cell(cell.text)),
                _ if self.is_blank(cell) => Ok(()),
                _ => self.read_number(cell),
            };
            outcome.map_err(|cause| format!("{} {column}: {cause}", self.part_name))?;
            if self.values.len() == count {
                return Err(self.empty(column));
            }
            self.columns.resize(self.values.len(), column);
        }
        Ok(())
    }

    /// A cell that may hold several values.
    fn read_cell(&mut self, text: &str) -> Result<(), String> {
        self.read_literal(text).unwrap_or_else(|| match self.notation {
            Notation::Characters(alphabet) => self.read_characters(alphabet, text),
            _ => self.read_words(text),
        })
    }

    fn read_words(&mut self, text: &str) -> Result<(), String> {
        let words = split::words(text, self.unread_mark);
        let mark = self.unread_mark;
        let is_run = |word: &str| word.chars().all(|symbol| symbol.is_ascii_digit() || Some(symbol) == mark);
        let run_together = match (self.notation, &words[..]) {
            (Notation::Digits { .. } | Notation::Numbers { largest: ..=9, .. }, [_]) => true,
            (Notation::Digits { .. }, _) => words.iter().all(|word| is_run(word)) && self.are_groups(&words),
            _ => false,
        };
        for word in words {
            if !run_together {
                self.read_number(word)?;
                continue;
            }
            // A number with an exponent has lost any leading zeros, and a reading's length would not show it.
            if self.is_reading
                && !is_run(word)
                && word.contains(['e', 'E'])
                && number::decimal(word).is_ok_and(|digits| digits.len() > 1)
            {
                return Err(format!(
                    "{:?} has an exponent, so it may have lost symbols: store it as text",
                    abridged(word)
                ));
            }
            let symbols = if is_run(word) { word.into() } else { number::decimal(word)? };
            for symbol in symbols.chars() {
                self.push_or_unread(symbol.to_digit(10));
            }
        }
        Ok(())
    }

    fn push_or_unread(&mut self, value: Option<u32>) {
        if value.is_none() {
            self.unread.push(self.values.len());
        }
        self.values.push(value.unwrap_or(0));
    }

    /// Whether words of digits are groups of symbols, as in 0001 0011, and not padded ones, as in 02 04.
    fn are_groups(&self, words: &[&str]) -> bool {
        let is_wide = |word: &&str| word.len() > 2 && self.notation.has_zero();
        words.iter().any(|word| is_wide(word) || word.trim_start_matches('0').len() > 1)
    }

    fn read_number(&mut self, cell: &str) -> Result<(), String> {
        if let (Some(b'1'..=b'9'), Ok(value), false) = (cell.bytes().next(), cell.parse(), self.is_reading) {
            self.values.push(value);
            return Ok(());
        }
        let cell = cell.trim_matches(is_space);
        let word = cell.trim_matches(|character| is_quote(character) || is_space(character));
        if self.unread_mark.is_some_and(|mark| word.chars().eq([mark])) {
            self.push_or_unread(None);
            return Ok(());
        }
        let with_point = number::with_decimal_point(word);
        let word = with_point.as_deref().unwrap_or(word);
        let closes_quote = cell.ends_with(is_quote) && !cell.starts_with(is_quote);
        if closes_quote || (word.contains(is_padding) && number::is_digits(&word.replace(is_padding, ""))) {
            return Err(format!(
                "{:?} is not a number: a cell is one value, with no thousands marks",
                abridged(cell)
            ));
        }
        let digits = number::decimal(word)?;
        let value =
            digits.parse().map_err(|_| format!("{} is too large for a symbol or element", abridged(word)))?;
        if self.is_reading && matches!(self.notation, Notation::Digits { min: 0 }) && digits.len() > 1 {
            return Err(format!(
                "{word:?} may be one symbol or several: run the symbols together, without padding"
            ));
        }
        self.values.push(value);
        Ok(())
    }

    /// Punctuation is skipped, unless it is part of the alphabet or leaves a gap.
    fn read_characters(&mut self, alphabet: &Alphabet, text: &str) -> Result<(), String> {
        let mut after_delimiter = false;
        for character in text.chars() {
            if !self.passes_over(character) {
                self.push(alphabet, character)?;
                after_delimiter = false;
            } else if matches!(character, ',' | ';') && std::mem::replace(&mut after_delimiter, true) {
                return Err(format!("the symbol at place {} is missing", self.values.len() + 1));
            }
        }
        Ok(())
    }

    fn read_exactly(&mut self, alphabet: &Alphabet, text: &str) -> Result<(), String> {
        text.chars().try_for_each(|character| self.push(alphabet, character))
    }

    fn push(&mut self, alphabet: &Alphabet, character: char) -> Result<(), String> {
        let place = self.values.len() + 1;
        let invalid_symbol = || match u8::try_from(character) {
            Ok(byte) if self.are_bytes => {
                format!("'{}' at place {place} is not in the alphabet", byte.escape_ascii())
            }
            _ => format!("{} at place {place} is not in the alphabet", alphabet.quoted(character)),
        };
        let value = match self.value(character) {
            None if Some(character) == self.unread_mark && !self.is_register => None,
            None if self.is_damaged => Some(INVALID_SYMBOL),
            value => Some(value.ok_or_else(invalid_symbol)?),
        };
        self.push_or_unread(value);
        Ok(())
    }

    fn value(&self, character: char) -> Option<u32> {
        let Notation::Characters(alphabet) = self.notation else { return None };
        // An object that came as bytes came out of memory, as a reading may have.
        let is_exact = !self.ignores_case || (self.are_bytes && !self.is_reading);
        if is_exact { alphabet.value(character) } else { alphabet.value_in_any_case(character) }
    }

    fn read_literal(&mut self, text: &str) -> Option<Result<(), String>> {
        let contents = literal(text).filter(|_| !self.spells(text))?;
        Some(contents.and_then(|bytes| match self.notation {
            Notation::Characters(_) | Notation::Numbers { largest: 255.., .. } => self.read_bytes(&bytes),
            _ => self.read_words(&String::from_utf8_lossy(&bytes)),
        }))
    }

    fn read_register(&mut self, text: &str) -> Result<(), String> {
        let has_bytes =
            matches!(self.notation, Notation::Characters(_) | Notation::Numbers { largest: 255.., .. });
        if !has_bytes && !self.registers.always {
            return Err(format!(
                "{} is in hex, but these symbols are not bytes: write the symbols out, one after another",
                abridged(text)
            ));
        }
        self.is_register = true;
        self.read_bytes(&self.registers.bytes(text, self.notation.has_zero().then_some(self.len))?)
    }

    fn read_bytes(&mut self, bytes: &[u8]) -> Result<(), String> {
        if let Notation::Characters(alphabet) = self.notation {
            let text = str::from_utf8(bytes).ok().filter(|_| !alphabet.has_one_byte_each());
            self.are_bytes = text.is_none();
            return self.read_exactly(alphabet, text.unwrap_or(&decode_latin1(bytes)));
        }
        self.values.extend(bytes.iter().copied().map(u32::from));
        Ok(())
    }

    /// Whether `text` has only symbols and unread marks, perhaps in groups. Then none of it is a prefix or a quote.
    fn spells(&self, text: &str) -> bool {
        let has_digits =
            matches!(self.notation, Notation::Digits { .. } | Notation::Numbers { largest: ..=9, .. });
        let is_separator =
            |character| self.passes_over(character) && !is_quote(character) && !is_bracket(character);
        text.chars().all(|character| {
            self.notation.has(character)
                || Some(character) == self.unread_mark
                || (has_digits && character.is_ascii_digit())
                || (!self.notation.is_raw() && is_separator(character))
        })
    }

    fn passes_over(&self, character: char) -> bool {
        let is_punctuation = is_padding(character) || is_bracket(character);
        is_punctuation && !self.notation.has(character) && (character.is_ascii() || !self.notation.is_raw())
    }

    fn empty(&self, column: usize) -> String {
        format!("{} {column} is empty", self.part_name)
    }
}
