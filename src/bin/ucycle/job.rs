//! What plain lines and the rows of a table share: printing answers, and reporting on each line.

use std::io;

use crate::answer::{Answerer, Written};
use crate::input::encoding::Encoding;
use crate::message::{Message, in_shell, is_for_page, text};
use crate::output::{Output, Stop};

pub struct Job<'a> {
    pub answerer: Answerer<'a>,
    pub output: &'a mut Output,
    encoding: Encoding,
    /// What to try if the first row is bad and has words in it. None once that row has passed.
    pub first_row_hint: Option<&'static str>,
    /// The first line that got no answer.
    empty_line: Option<u64>,
    /// Whether any line has had an answer or a complaint.
    pub has_questions: bool,
    /// The ending of the last row that was written back.
    ending: &'static [u8],
}

/// What became of a row.
pub enum Outcome {
    Answered,
    Empty,
    Undecodable,
    Bad(Message),
}

impl Outcome {
    /// Hands a line, or a single cell, to `work`.
    pub fn of_line<'a>(
        answerer: &mut Answerer<'a>,
        bytes: &[u8],
        work: impl Fn(&mut Answerer<'a>, Written) -> Result<(), Message>,
    ) -> Self {
        match answerer.decode(bytes) {
            None => Self::Undecodable,
            Some(text) if answerer.reader.is_blank(&text) => Self::Empty,
            Some(text) => work(answerer, Written::Line(&text)).into(),
        }
    }

    pub fn is_answered(&self) -> bool {
        matches!(self, Self::Answered)
    }
}

impl From<Result<(), Message>> for Outcome {
    fn from(result: Result<(), Message>) -> Self {
        result.map_or_else(Self::Bad, |()| Self::Answered)
    }
}

impl<'a> Job<'a> {
    pub fn new(answerer: Answerer<'a>, output: &'a mut Output, encoding: Encoding, has_header: bool) -> Self {
        let hint = match has_header {
            true => " (if this is the header, use --skip to skip the lines before it)",
            false => " (if this is a header try --header, and if a title, --skip)",
        };
        Self {
            answerer,
            output,
            encoding,
            first_row_hint: Some(hint),
            empty_line: None,
            has_questions: false,
            ending: b"\n",
        }
    }

    pub fn with_hint_for_first_row(&mut self, outcome: Outcome, row: &[u8]) -> Outcome {
        if let Outcome::Empty = outcome {
            return outcome;
        }
        let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || !byte.is_ascii();
        match (outcome, self.first_row_hint.take()) {
            (Outcome::Bad(cause), Some(hint)) if row.iter().any(is_letter) => {
                Outcome::Bad(cause + in_shell(hint))
            }
            (outcome, _) => outcome,
        }
    }

    /// Prints the answer alone. A bad line gets an empty one, so that the later ones stay in their places.
    pub fn print(&mut self, line: u64, outcome: &Outcome) -> Result<(), Stop> {
        match outcome {
            Outcome::Empty => {
                self.empty_line.get_or_insert(line);
                return Ok(());
            }
            Outcome::Answered => self.output.write_line(&self.answerer.answer)?,
            Outcome::Undecodable | Outcome::Bad(_) => self.output.write_line(b"")?,
        }
        self.warn_of_empty_line();
        self.report(line, outcome)
    }

    /// Prints the `answers` to `count` plain lines.
    pub fn print_many(&mut self, answers: &[u8], count: usize) -> Result<(), Stop> {
        self.first_row_hint = None;
        self.has_questions = true;
        self.warn_of_empty_line();
        self.output.advance(count as u64);
        self.output.write(answers)
    }

    /// Prints a `row` of the input in the encoding that it came in. One with no `ending` gets that of the row before.
    pub fn write_back(&mut self, row: &mut Vec<u8>, ending: &'static [u8]) -> Result<(), Stop> {
        if !ending.is_empty() {
            self.ending = ending;
        }
        row.extend(self.ending);
        self.encoding.restore(row);
        self.output.write(row)
    }

    /// Gives a line's complaint or warnings.
    pub fn report(&mut self, line: u64, outcome: &Outcome) -> Result<(), Stop> {
        self.has_questions |= !matches!(outcome, Outcome::Empty);
        let cause = match (outcome, self.encoding) {
            (Outcome::Bad(cause), _) => Some(cause.clone()),
            (Outcome::Undecodable, Encoding::Bytes) => {
                Some(text("the line is not UTF-8: save the file as UTF-8 or UTF-16"))
            }
            (Outcome::Undecodable, _) => Some(text("the line is not valid UTF-16")),
            (Outcome::Answered | Outcome::Empty, _) => None,
        };
        if let Some(cause) = cause {
            self.output.flush()?;
            self.output.complain(text(format!("line {line}: ")) + cause);
        }
        if let (Outcome::Answered, Some(warning)) = (outcome, self.answerer.reader.warning) {
            self.output.warn_at(line, warning);
        }
        if let (Outcome::Answered, Some(omission)) = (outcome, self.answerer.omission.take()) {
            self.output.remark(format!("line {line}: {omission}"))?;
        }
        self.output.advance(1);
        Ok(())
    }

    fn warn_of_empty_line(&mut self) {
        // The page keeps each answer beside its line.
        if let Some(line) = self.empty_line.take().filter(|_| !is_for_page()) {
            self.output.warn_at(
                line,
                "an empty row gets no answer, so the later ones move up: use --append to keep every row",
            );
        }
    }
}

pub fn unreadable(error: io::Error) -> String {
    format!("cannot read the input: {error}")
}
