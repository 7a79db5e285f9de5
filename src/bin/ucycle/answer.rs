//! The subcommands that give one answer for each argument or line.

use std::io::{self, Write};

use ucycle::Error;

use crate::Stop;
use crate::lines::Lines;
use crate::notation::Notation;
use crate::output::Output;
use crate::subject::Subject;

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

/// Answers the `arguments`, or standard input if there are none.
pub fn all(
    subject: &Subject,
    question: Question,
    arguments: &[String],
    output: &mut Output,
) -> Result<(), Stop> {
    let values = if question == Question::Unrank { subject.object_buffer()? } else { Vec::new() };
    let mut answerer = Answerer { subject, question, values, answer: Vec::new() };
    if arguments.is_empty() {
        return answerer.standard_input(output);
    }
    if answerer.is_one_list(arguments) {
        return output.write(answerer.answer(&arguments.join(" "))?);
    }
    for (argument, number) in arguments.iter().zip(1..) {
        let named = |cause| if arguments.len() > 1 { format!("argument {number}: {cause}") } else { cause };
        output.write(answerer.answer(argument).map_err(named)?)?;
    }
    Ok(())
}

struct Answerer<'a> {
    subject: &'a Subject,
    question: Question,
    values: Vec<u32>,
    answer: Vec<u8>,
}

impl<'a> Answerer<'a> {
    fn standard_input(&mut self, output: &mut Output) -> Result<(), Stop> {
        let unreadable = |error| format!("cannot read standard input: {error}");
        let mut lines = Lines::new(io::stdin().lock(), self.line_limit()).map_err(unreadable)?;
        for number in 1u64.. {
            if lines.may_block() {
                output.flush()?;
            }
            let answer = match lines.next_line().map_err(unreadable)? {
                None => break,
                Some(Ok(line)) if self.notation().is_blank(&line) => continue,
                Some(line) => line.and_then(|line| self.answer(line.trim_start_matches('\u{feff}'))),
            };
            // A bad line gets an empty answer, so that the later ones stay in their places.
            output.write(answer.as_deref().unwrap_or(b"\n"))?;
            if let Err(cause) = answer {
                output.flush()?;
                output.complain(&format!("line {number}: {cause}"));
            }
            output.advance(1);
        }
        Ok(())
    }

    fn answer(&mut self, text: &str) -> Result<&[u8], String> {
        let Subject { cycle, objects, .. } = self.subject;
        self.answer.clear();
        if self.question == Question::Unrank {
            cycle
                .unrank_big(&self.subject.parse_rank(text)?, &mut self.values)
                .map_err(|error| error.to_string())?;
            objects.write(&self.values, false, &mut self.answer);
        } else {
            self.notation().parse(text, &mut self.values)?;
            let rank = match self.question {
                Question::Locate => cycle.locate(&self.values),
                _ => cycle.rank_big(&self.values),
            };
            let position = self.subject.position(rank.map_err(|error| self.explain(&error))?);
            write!(self.answer, "{position}").expect("a vector takes every write");
        }
        self.answer.push(b'\n');
        Ok(&self.answer)
    }

    /// The library's message, in the user's own terms where they differ.
    fn explain(&self, error: &Error) -> String {
        match (self.notation(), error.index(), &self.values[..]) {
            (Notation::Characters(alphabet), Some(index), values) => {
                format!(
                    "{:?} at index {index} is wrong, going by the first window",
                    alphabet.character(values[index])
                )
            }
            (Notation::Numbers { largest: 10.. }, None, [(10..)]) if self.list_len() > 1 => {
                format!("{error} (values need commas or spaces between them unless all are one digit)")
            }
            _ => error.to_string(),
        }
    }

    /// Whether the shell has split one list into words, as it does with `2 4 5` and `{2,4,5}`.
    fn is_one_list(&mut self, arguments: &[String]) -> bool {
        let notation = self.notation();
        let list_expected = self.question != Question::Unrank && self.list_len() > 1;
        let mut is_one_value =
            |word| notation.parse(word, &mut self.values).is_ok() && self.values.len() == 1;
        let has_space_symbol = !notation.is_blank(" ");
        list_expected && !has_space_symbol && arguments.iter().all(|word| is_one_value(word))
    }

    fn notation(&self) -> &'a Notation {
        match self.question {
            Question::Rank => &self.subject.objects,
            Question::Locate => &self.subject.symbols,
            Question::Unrank => &Notation::Digits,
        }
    }

    /// The fewest values in an object or a reading.
    fn list_len(&self) -> usize {
        match self.question {
            Question::Locate => self.subject.cycle.window_len(),
            _ => self.subject.cycle.object_len(),
        }
    }

    fn line_limit(&self) -> usize {
        let list = self.list_len().saturating_mul(VALUE_WIDTH);
        match self.question {
            Question::Rank => list.saturating_add(LINE_SLACK),
            Question::Locate => list + READING_SLACK,
            Question::Unrank => self.subject.length_digits + LINE_SLACK,
        }
    }
}
