//! The answer to one object, rank or reading, or what is wrong with it in the user's own terms.

use std::borrow::Cow;
use std::io::Write;

use ucycle::{BigUint, Error, Matches};

use crate::arguments::Damage;
use crate::output::Output;
use crate::subject::Subject;
use crate::text::list::{Reader, SKIPPED_CELL, STRANGER};
use crate::text::notation::Notation;
use crate::text::number::without_hex_prefix;
use crate::text::register::Registers;
use crate::text::wrapping::{is_bracket, is_padding, unwrap};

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
    Search(Damage),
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
    /// What the last answer left out.
    pub omission: Option<String>,
}

impl<'a> Answerer<'a> {
    pub fn new(
        subject: &'a Subject,
        question: Question,
        registers: Registers,
        output: &mut Output,
    ) -> Result<Self, String> {
        let (notation, list_len) = match question {
            Question::Rank => (&subject.objects, subject.cycle.object_len()),
            Question::Unrank => (&Notation::Digits { least: 0 }, 1),
            Question::Locate | Question::Search(_) => (&subject.symbols, subject.cycle.window_len()),
        };
        let object = if question == Question::Unrank { subject.object_buffer()? } else { Vec::new() };
        let is_reading = matches!(question, Question::Locate | Question::Search(_));
        if is_reading && subject.is_list {
            return Err("a list has no positions for a reading: use rank, which takes any rotation".into());
        }
        let mut reader = Reader::new(notation, registers, list_len, is_reading);
        if let Question::Search(damage) = question {
            reader.allow_damage(unread_mark(notation, damage.unread, output)?);
        }
        Ok(Self {
            subject,
            question,
            notation,
            reader,
            list_len,
            object,
            answer: Vec::new(),
            doubt: None,
            omission: None,
        })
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
        self.doubt = self.reader.doubt;
        if let Question::Search(damage) = self.question {
            return self.answer_search(damage);
        }
        let position = self.subject.position(self.rank().map_err(|error| self.explain(&error))?);
        write!(self.answer, "{position}").map_err(|error| error.to_string())
    }

    fn answer_search(&mut self, damage: Damage) -> Result<(), String> {
        let Matches { found, best } = self.search(damage).map_err(|error| error.to_string())?;
        if found == 0 {
            let has = |wanted| self.reader.damaged().any(|value| value == Some(wanted));
            let hint = match self.notation {
                Notation::Characters(_) if has(STRANGER) => "it has characters that are not in the alphabet",
                _ if self.subject.is_string && !self.notation.has_zero() && has(0) => "try --from-zero",
                _ => "--errors allows more",
            };
            return Err(format!("no position matches with at most {} wrong ({hint})", damage.errors));
        }
        self.omission = (found > best.len()).then(|| {
            format!("{found} positions match, and the best {} are shown: --most shows more", best.len())
        });
        let positions: Vec<_> =
            best.into_iter().map(|found| self.subject.position(found.rank).to_string()).collect();
        self.answer.extend(positions.join(" ").bytes());
        Ok(())
    }

    fn search(&self, Damage { errors, most, .. }: Damage) -> Result<Matches, Error> {
        self.subject.cycle.search(&self.reader.damaged().collect::<Vec<_>>(), errors, most.get())
    }

    fn has_answer(&self) -> bool {
        match self.question {
            Question::Search(damage) => self.search(damage).is_ok_and(|matches| matches.found > 0),
            _ => self.rank().is_ok(),
        }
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
        let fits = self.reader.read(text).is_ok() && self.has_answer();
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
            Question::Locate | Question::Search(_) => list + READING_SLACK,
        }
    }

    /// The heading of a column of answers.
    pub fn heading(&self) -> &'static str {
        if self.question == Question::Unrank { "object" } else { self.subject.position_name() }
    }
}

/// The character for a symbol that was not read, if there can be one.
fn unread_mark(
    notation: &Notation,
    given: Option<char>,
    output: &mut Output,
) -> Result<Option<char>, String> {
    let is_taken = |mark: char| match notation {
        Notation::Characters(_) => notation.has(mark),
        _ => mark.is_ascii_digit(),
    };
    match given {
        Some(mark) if is_taken(mark) || is_padding(mark) || is_bracket(mark) || !mark.is_ascii() => {
            Err(format!(
                "--unread: {mark:?} will not do: it must be ASCII, and no symbol, delimiter, quote or bracket"
            ))
        }
        None if is_taken('?') => {
            output.warn("? is a symbol here, so it is taken as read: --unread names another mark");
            Ok(None)
        }
        _ => Ok(given.or(Some('?'))),
    }
}
