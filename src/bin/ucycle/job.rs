//! What plain lines and the rows of a table share: printing answers, and reporting on each line.

use crate::answer::{Answerer, Written};
use crate::input::cells::has_letter;
use crate::message::{Message, about_input, in_shell, is_for_page};
use crate::output::{Output, Stop};

pub struct Job<'a> {
    pub answerer: Answerer<'a>,
    pub output: &'a mut Output,
    /// What to try if the first row is bad and has words in it. None once that row has passed.
    pub first_row_hint: Option<&'static str>,
    /// Whether any line has had an answer or a complaint.
    pub has_questions: bool,
}

/// Whether a row had a question, or else what is wrong with it.
pub type Outcome = Result<bool, Message>;

/// Hands a line, or a single cell, to `work`, unless it is blank.
pub fn ask<'a>(
    answerer: &mut Answerer<'a>,
    bytes: &[u8],
    work: impl Fn(&mut Answerer<'a>, Written) -> Result<(), Message>,
) -> Outcome {
    let line = answerer.decode(bytes)?;
    if answerer.reader.is_blank(&line) {
        return Ok(false);
    }
    work(answerer, Written::Line(&line)).map(|()| true)
}

impl Job<'_> {
    /// Prints the answer alone. A bad line gets an empty one, so that the later ones stay in their places.
    pub fn print(&mut self, outcome: &Outcome) -> Result<(), Stop> {
        match outcome {
            Ok(true) => self.answerer.print(self.output),
            // The page shows each answer beside its line.
            Ok(false) if !is_for_page() => Ok(()),
            _ => self.output.write(b"\n"),
        }
    }

    /// Prints the `answers` to `count` plain lines.
    pub fn print_many(&mut self, answers: &[u8], count: usize) -> Result<(), Stop> {
        self.first_row_hint = None;
        self.has_questions = true;
        self.output.advance(count as u64);
        self.output.write(answers)
    }

    /// Gives any complaint or warning about the `row` on this `line`.
    pub fn report(&mut self, line: u64, row: &[u8], outcome: Outcome) -> Result<(), Stop> {
        if let Ok(false) = outcome {
            return Ok(());
        }
        self.has_questions = true;
        let hint = self.first_row_hint.take().filter(|_| has_letter(row));
        if let Err(cause) = outcome {
            self.output.flush()?;
            self.output.complain(
                about_input() + format!("line {line}: ") + cause + in_shell(hint.unwrap_or_default()),
            );
        } else if let Some(omission) = self.answerer.omission.take() {
            self.output.warn(format!("line {line}: {omission}"))?;
        }
        self.output.advance(1);
        Ok(())
    }
}
