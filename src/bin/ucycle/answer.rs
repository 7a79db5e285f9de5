//! The answer to one object, rank or reading, or what is wrong with it in the user's own terms.

use std::borrow::Cow;
use std::io::Write;

use ucycle::{BigUint, Error};

use crate::subject::Subject;
use crate::text::list::{Reader, SKIPPED_CELL};
use crate::text::notation::Notation;
use crate::text::number::without_hex_prefix;
use crate::text::register::Registers;
use crate::text::wrapping::unwrap;

/// What a line may hold besides its values, such as the empty cells of a spreadsheet.
const LINE_SLACK: usize = 1 << 16;
/// The most characters for one value with its quotes, delimiter and padding.
const VALUE_WIDTH: usize = 32;
/// What a reading may hold besides its first window.
const READING_SLACK: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq)]
pub enum Question {
    Rank,
    Unrank,
    Locate,
}

pub struct Answerer<'a> {
    pub subject: &'a Subject,
    pub question: Question,
    /// That of the input.
    pub notation: &'a Notation,
    pub reader: Reader<'a>,
    /// The fewest values in an object or a reading.
    list_len: usize,
    object: Vec<u32>,
    /// The last answer, with no line ending.
    pub answer: Vec<u8>,
    /// What the last answer assumed, and deserves a warning.
    pub doubt: Option<&'static str>,
}

impl<'a> Answerer<'a> {
    pub fn new(subject: &'a Subject, question: Question, registers: Registers) -> Result<Self, String> {
        let (notation, list_len) = match question {
            Question::Rank => (&subject.objects, subject.cycle.object_len()),
            Question::Unrank => (&Notation::Digits { least: 0 }, 1),
            Question::Locate => (&subject.symbols, subject.cycle.window_len()),
        };
        let object = if question == Question::Unrank { subject.object_buffer()? } else { Vec::new() };
        let reader = Reader::new(notation, registers, list_len, question == Question::Locate);
        Ok(Self { subject, question, notation, reader, list_len, object, answer: Vec::new(), doubt: None })
    }

    /// Bytes of input as text.
    pub fn decode<'t>(&self, bytes: &'t [u8]) -> Option<Cow<'t, str>> {
        match self.notation {
            Notation::Characters(alphabet) if alphabet.is_raw && !self.reader.registers.always => {
                Some(alphabet.decode(bytes))
            }
            _ => str::from_utf8(bytes).ok().map(|text| text.trim_start_matches('\u{feff}').into()),
        }
    }

    /// Answers a line, an argument or a single cell.
    pub fn answer(&mut self, text: &str) -> Result<(), String> {
        self.answer.clear();
        if self.question == Question::Unrank {
            let Subject { cycle, objects, .. } = self.subject;
            let has_skipped = unwrap(text, &|_| false).leading.contains([',', ';']);
            self.doubt = has_skipped.then_some(SKIPPED_CELL);
            cycle
                .unrank_big(&self.subject.parse_rank(text)?, &mut self.object)
                .map_err(|error| error.to_string())?;
            objects.write(&self.object, false, &mut self.answer);
            return Ok(());
        }
        self.reader
            .read(text)
            .and_then(|()| self.answer_values())
            .map_err(|cause| cause + &self.byte_hint(text))
    }

    /// Answers several cells, each with its column.
    pub fn answer_columns(&mut self, cells: &[(usize, &str)]) -> Result<(), String> {
        self.answer.clear();
        self.reader.read_columns(cells)?;
        self.answer_values()
    }

    fn answer_values(&mut self) -> Result<(), String> {
        let position = self.subject.position(self.rank().map_err(|error| self.explain(&error))?);
        self.doubt = self.reader.doubt;
        write!(self.answer, "{position}").map_err(|error| error.to_string())
    }

    fn rank(&self) -> Result<BigUint, Error> {
        match self.question {
            Question::Locate => self.subject.cycle.locate(&self.reader.values),
            _ => self.subject.cycle.rank_big(&self.reader.values),
        }
    }

    /// The library's message, in the user's own terms where they differ.
    fn explain(&self, error: &Error) -> String {
        let values = &self.reader.values;
        let Some(index) = error.index() else {
            return match (self.notation, &values[..]) {
                (Notation::Numbers { largest: 10.., .. }, [(10..)]) if self.list_len > 1 => {
                    format!("{error} (values need commas or spaces between them unless all are one digit)")
                }
                _ => error.to_string(),
            };
        };
        let place = self.reader.place(index);
        let message = error.to_string().replace(&format!("at index {index}"), &place);
        let counts_from_one = self.question == Question::Rank || self.subject.is_string;
        match (self.notation, values[index]) {
            (Notation::Characters(alphabet), value) => {
                format!(
                    "{} {place} is wrong, going by the first window",
                    alphabet.quoted(alphabet.character(value))
                )
            }
            (notation, 0) if counts_from_one && !notation.has_zero() => message + " (try --from-zero)",
            _ => message,
        }
    }

    /// The option that would have made a failed `text` succeed.
    fn byte_hint(&mut self, text: &str) -> String {
        let given = self.reader.registers;
        let (other, hint) = match (self.reader.is_register, given.big_endian) {
            (true, false) => (Registers { big_endian: true, ..given }, "--endian big"),
            (true, true) => (Registers { big_endian: false, ..given }, "--endian little"),
            _ => (Registers { always: true, ..given }, "--hex"),
        };
        let was_register = self.reader.is_register;
        self.reader.registers = other;
        let fits = self.reader.read(text).is_ok() && self.rank().is_ok();
        self.reader.registers = given;
        let may_be_hex = !was_register && matches!(self.notation, Notation::Characters(_));
        match fits {
            true if was_register || may_be_hex => format!(" (it fits with {hint})"),
            _ if may_be_hex && without_hex_prefix(text.trim()).is_some() => {
                " (a number needs --hex here)".into()
            }
            _ => String::new(),
        }
    }

    /// Whether the shell has split one list into words, as it does with `2 4 5` and `{2,4,5}`.
    pub fn is_one_list(&mut self, words: &[Cow<str>]) -> bool {
        let reader = &mut self.reader;
        let can_join = self.list_len > 1 && !self.notation.has(' ') && !self.notation.is_raw();
        can_join
            && words
                .iter()
                .all(|word| reader.read(word).is_ok() && reader.values.len() == 1 && !reader.is_register)
    }

    /// The most characters in a line.
    pub fn line_limit(&self) -> usize {
        let list = self.list_len.saturating_mul(VALUE_WIDTH);
        match self.question {
            Question::Rank => list.saturating_add(LINE_SLACK),
            Question::Unrank => self.subject.length_digits + LINE_SLACK,
            Question::Locate => list + READING_SLACK,
        }
    }

    /// The heading of a column of answers.
    pub fn heading(&self) -> &'static str {
        if self.question == Question::Unrank { "object" } else { self.subject.position_name() }
    }
}
