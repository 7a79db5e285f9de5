//! The answer to one object, rank or reading. [`hints`] says what is wrong with one that has none.

mod hints;

use std::borrow::Cow;
use std::io::Write;

use encoding_rs::mem::decode_latin1;
use ucycle::{BigUint, Matches};

use crate::arguments::Damage;
use crate::chosen::ChosenCycle;
use crate::message::Message;
use crate::output::{Output, Stop};
use crate::text::list::{INVALID_SYMBOL, Reader};
use crate::text::notation::Notation;
use crate::text::register::Registers;
use crate::text::wrapping::{is_bracket, is_padding};

/// A multiset can be far larger than its cycle's tables, so no more elements than this are held as text.
pub const ELEMENTS_AT_ONCE: usize = 1 << 16;
pub const NOT_UTF_8: &str =
    "the text is not UTF-8: name its encoding, as in --encoding windows-1252 or --encoding utf-16le";
/// What a line may hold besides its values, such as the empty cells of a spreadsheet.
const LINE_SLACK: usize = 1 << 16;
/// The maximum number of characters for one value with its quotes, delimiter and padding.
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

impl Question {
    pub fn is_reading(self) -> bool {
        matches!(self, Self::Locate | Self::Search(_))
    }
}

/// A question as the user wrote it.
#[derive(Clone, Copy)]
pub enum Written<'a> {
    /// A line, an argument or a single cell.
    Line(&'a str),
    /// Several cells, each with its column.
    Cells(&'a [(usize, &'a str)]),
}

impl Written<'_> {
    fn contains(self, character: char) -> bool {
        match self {
            Self::Line(text) => text.contains(character),
            Self::Cells(cells) => cells.iter().any(|(_, cell)| cell.contains(character)),
        }
    }
}

pub struct Answerer<'a> {
    pub chosen: &'a ChosenCycle,
    pub question: Question,
    /// The notation of the input.
    pub notation: &'a Notation,
    /// It holds the last object or reading that was read.
    pub reader: Reader<'a>,
    /// The last rank that was read.
    rank: BigUint,
    /// The fewest values in an object or a reading.
    list_len: usize,
    object: Vec<u32>,
    /// The last answer, with no line ending. [`Self::print_rest`] has the rest of an enormous one.
    pub answer: Vec<u8>,
    /// What the last answer left out.
    pub omission: Option<String>,
}

impl<'a> Answerer<'a> {
    pub fn new(chosen: &'a ChosenCycle, question: Question, registers: Registers) -> Result<Self, String> {
        if question.is_reading() && chosen.is_list() {
            return Err("a list has no positions for a reading: use rank, which takes any rotation".into());
        }
        let (notation, list_len) = match question {
            Question::Rank => (&chosen.objects, chosen.cycle.object_len()),
            Question::Unrank => (&Notation::Digits { min: 0 }, 1),
            Question::Locate | Question::Search(_) => (&chosen.symbols, chosen.cycle.window_len()),
        };
        let mut reader = Reader::new(notation, registers, list_len, question.is_reading());
        if let Question::Search(damage) = question {
            reader.allow_damage(unread_mark(notation, damage.unread)?);
        }
        let object = if question == Question::Unrank { chosen.object_buffer()? } else { Vec::new() };
        Ok(Self {
            chosen,
            question,
            notation,
            reader,
            rank: BigUint::ZERO,
            list_len,
            object,
            answer: Vec::new(),
            omission: None,
        })
    }

    /// Bytes of input as text. Zero bytes show UTF-16 that has no byte-order mark.
    pub fn decode<'t>(&self, bytes: &'t [u8]) -> Result<Cow<'t, str>, Message> {
        match str::from_utf8(bytes) {
            _ if self.notation.is_raw() && !self.reader.registers.always => Ok(decode_latin1(bytes)),
            Ok(text) if !bytes.contains(&0) || self.notation.has('\0') => Ok(text.into()),
            _ => Err(NOT_UTF_8.into()),
        }
    }

    /// Sets the answer, or says why there is none.
    pub fn answer(&mut self, written: Written) -> Result<(), Message> {
        self.answer.clear();
        let outcome = self.read(written).map_err(Message::from).and_then(|()| self.solve());
        outcome.map_err(|cause| cause.with_hint(self.hint(written)))
    }

    /// Reads a question, and makes those checks that need no count.
    pub fn check(&mut self, written: Written) -> Result<(), Message> {
        self.read(written)?;
        let cycle = &self.chosen.cycle;
        let values = &self.reader.values;
        let is_fit = match self.question {
            Question::Unrank => true,
            Question::Rank => {
                values.len() == self.list_len
                    && cycle.to_window(values, &mut vec![0; cycle.window_len()]).is_ok()
            }
            Question::Locate => values.len() >= self.list_len,
            Question::Search(_) => !values.contains(&INVALID_SYMBOL),
        };
        if is_fit { Ok(()) } else { Err("it is not in the cycle".into()) }
    }

    /// The question last read, in a form that can be compared with another.
    pub fn question_values(&self) -> Vec<u32> {
        if self.question == Question::Unrank { self.rank.to_u32_digits() } else { self.reader.values.clone() }
    }

    fn read(&mut self, written: Written) -> Result<(), String> {
        match (self.question, written) {
            (Question::Unrank, Written::Line(text)) => {
                self.rank = self.chosen.parse_rank(text)?;
                Ok(())
            }
            (Question::Search(Damage { unread: None, .. }), _) if self.notation.has('?') && written.contains('?') => {
                Err("? may be a symbol or one that was not read: use --unread to choose another mark for those".into())
            }
            (Question::Unrank, Written::Cells(_)) => {
                Err("a rank takes one column: use --columns to choose it".into())
            }
            (_, Written::Line(text)) => self.reader.read(text),
            (_, Written::Cells(cells)) => self.reader.read_columns(cells),
        }
    }

    /// Answers the question last read.
    fn solve(&mut self) -> Result<(), Message> {
        let ChosenCycle { cycle, objects, .. } = self.chosen;
        let rank = match self.question {
            Question::Rank => cycle.rank_big(&self.reader.values),
            Question::Locate => cycle.locate(&self.reader.values),
            Question::Search(damage) => return self.search(damage),
            Question::Unrank => {
                cycle.unrank_big(&self.rank, &mut self.object)?;
                objects.write(&self.object[..self.first_piece_len()], false, &mut self.answer);
                return Ok(());
            }
        };
        let position = self.chosen.position(rank.map_err(|error| self.explain(&error))?);
        write!(self.answer, "{position}").map_err(|error| error.to_string().into())
    }

    fn first_piece_len(&self) -> usize {
        if self.chosen.is_set() { self.object.len().min(ELEMENTS_AT_ONCE) } else { self.object.len() }
    }

    /// Prints the numbers of the last object that [`Self::answer`] does not hold.
    pub fn print_rest(&self, output: &mut Output) -> Result<(), Stop> {
        let mut text = Vec::new();
        for piece in self.object[self.first_piece_len()..].chunks(ELEMENTS_AT_ONCE) {
            text.clear();
            self.chosen.objects.write(piece, true, &mut text);
            output.write(&text)?;
        }
        Ok(())
    }

    /// Prints the last answer as a line.
    pub fn print(&mut self, output: &mut Output) -> Result<(), Stop> {
        output.write(&self.answer)?;
        self.print_rest(output)?;
        output.write(b"\n")
    }

    fn search(&mut self, Damage { errors, most, .. }: Damage) -> Result<(), Message> {
        let reading: Vec<_> = self.reader.damaged().collect();
        let Matches { found, best } = self.chosen.cycle.search(&reading, errors, most.get())?;
        if found == 0 {
            return Err(self.explain_no_match(errors));
        }
        self.omission = (found > best.len()).then(|| {
            format!("{found} positions match, and the best {} are shown: use --most to show more", best.len())
        });
        let positions: Vec<_> =
            best.into_iter().map(|found| self.chosen.position(found.rank).to_string()).collect();
        self.answer.extend(positions.join(" ").bytes());
        Ok(())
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

    /// The maximum number of characters in a line.
    pub fn line_limit(&self) -> usize {
        let list = self.list_len.saturating_mul(VALUE_WIDTH);
        match self.question {
            Question::Rank => list.saturating_add(LINE_SLACK),
            Question::Unrank => self.chosen.length_digits + LINE_SLACK,
            Question::Locate | Question::Search(_) => list + READING_SLACK,
        }
    }

    /// The heading of a column of answers.
    pub fn heading(&self) -> &'static str {
        if self.question == Question::Unrank { "object" } else { self.chosen.position_name() }
    }
}

/// The character for a symbol that was not read, if there can be one.
fn unread_mark(notation: &Notation, given: Option<char>) -> Result<Option<char>, String> {
    let is_taken = |mark: char| match notation {
        Notation::Characters(_) => notation.has(mark),
        _ => mark.is_ascii_digit(),
    };
    match given {
        Some(mark) if is_taken(mark) || is_padding(mark) || is_bracket(mark) || !mark.is_ascii() => {
            Err(format!(
                "--unread: {mark:?} cannot be used: choose an ASCII character that is not a symbol, delimiter, quote or bracket"
            ))
        }
        None if is_taken('?') => Ok(None),
        _ => Ok(given.or(Some('?'))),
    }
}
