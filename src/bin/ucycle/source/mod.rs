//! Where the questions come from: the arguments, lines of text, or the rows of a table.

mod plain;
mod table;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::Stop;
use crate::answer::Answerer;
use crate::arguments::Source;
use crate::input::encoding::{Decoded, Encoding};
use crate::input::lines::{Line, Lines};
use crate::output::Output;
use plain::Plain;

type Input = Lines<Box<dyn Read>>;

/// What a table's row may hold besides what a line may.
const OTHER_CELLS: usize = 1 << 20;

/// Answers the `arguments`, or the `source` if there are none.
pub fn answer_all(
    mut answerer: Answerer,
    arguments: &[OsString],
    source: &Source,
    output: &mut Output,
) -> Result<(), Stop> {
    if !arguments.is_empty() {
        return answer_arguments(&mut answerer, arguments, output);
    }
    let stream: Box<dyn Read> = match source.input.as_deref().filter(|&path| path != Path::new("-")) {
        Some(path) => {
            Box::new(File::open(path).map_err(|error| format!("cannot open {}: {error}", path.display()))?)
        }
        None => Box::new(io::stdin().lock()),
    };
    let notation = answerer.notation;
    let is_hex = answerer.reader.registers.always;
    if !is_hex && (notation.has('\n') || notation.has('\r')) {
        output.warn("a line ending is a symbol here, but still ends a line of input: --hex reads any byte");
    }
    let stream = Decoded::new(stream, is_hex || !notation.is_raw()).map_err(unreadable)?;
    let limit = answerer.line_limit();
    let mut job = Job { answerer, output, empty_line: None };
    match source.header || source.append || source.columns.is_some() || source.delimiter.is_some() {
        true => table::answer(&mut job, Lines::new(stream, limit.saturating_add(OTHER_CELLS)), source),
        false => job.answer_lines(Lines::new(stream, limit)),
    }
}

fn answer_arguments(
    answerer: &mut Answerer,
    arguments: &[OsString],
    output: &mut Output,
) -> Result<(), Stop> {
    let words: Option<Vec<_>> =
        arguments.iter().map(|argument| answerer.decode(argument.as_encoded_bytes())).collect();
    let mut words = words.ok_or("an argument is not UTF-8")?;
    if answerer.is_one_list(&words) {
        words = vec![words.join(" ").into()];
    }
    for (word, number) in words.iter().zip(1..) {
        let name = if words.len() > 1 { format!("argument {number}: ") } else { String::new() };
        answerer.answer(word).map_err(|cause| {
            let hint = if Path::new(&**word).is_file() { " (to read that file, use --input)" } else { "" };
            format!("{name}{cause}{hint}")
        })?;
        answerer.doubt.inspect(|doubt| output.warn(doubt));
        output.write_line(&answerer.answer)?;
        if let Some(omission) = answerer.omission.take() {
            output.remark(&format!("{name}{omission}"))?;
        }
    }
    Ok(())
}

/// What lines and tables share.
struct Job<'a> {
    answerer: Answerer<'a>,
    output: &'a mut Output,
    /// The first line that got no answer.
    empty_line: Option<u64>,
}

/// What became of a row.
enum Outcome {
    Answered,
    Empty,
    Bad(String),
}

impl Job<'_> {
    fn answer_lines(&mut self, mut lines: Input) -> Result<(), Stop> {
        let mut plain = Plain::new(&self.answerer);
        let mut line = Vec::new();
        loop {
            if let Some(plain) = &mut plain
                && let Some(answers) = plain.answer(&mut lines)
            {
                self.warn_of_empty_line();
                self.output.write(answers)?;
                self.output.advance(plain.answered as u64);
                continue;
            }
            if lines.may_block() {
                self.output.flush()?;
            }
            line.clear();
            let outcome = match lines.append_to(&mut line).map_err(unreadable)? {
                Line::End => return Ok(()),
                Line::TooLong => Outcome::Bad(format!(
                    "the line is too long: the limit is {} characters",
                    self.answerer.line_limit()
                )),
                Line::Read => self.answer(&line, lines.encoding()),
            };
            self.print(lines.count, &outcome)?;
        }
    }

    fn answer(&mut self, bytes: &[u8], encoding: Encoding) -> Outcome {
        match self.answerer.decode(bytes) {
            None => undecodable(encoding),
            Some(text) if self.answerer.reader.is_blank(&text) => Outcome::Empty,
            Some(text) => self.answerer.answer(&text).map_or_else(Outcome::Bad, |()| Outcome::Answered),
        }
    }

    /// Prints the answer alone. A bad line gets an empty one, so that the later ones stay in their places.
    fn print(&mut self, line: u64, outcome: &Outcome) -> Result<(), Stop> {
        match outcome {
            Outcome::Empty => {
                self.empty_line.get_or_insert(line);
                return Ok(());
            }
            Outcome::Answered => self.output.write_line(&self.answerer.answer)?,
            Outcome::Bad(_) => self.output.write_line(b"")?,
        }
        self.warn_of_empty_line();
        self.report(line, outcome)
    }

    fn report(&mut self, line: u64, outcome: &Outcome) -> Result<(), Stop> {
        match (outcome, self.answerer.doubt) {
            (Outcome::Bad(cause), _) => {
                self.output.flush()?;
                self.output.complain(&format!("line {line}: {cause}"));
            }
            (Outcome::Answered, Some(doubt)) => self.output.warn_at(line, doubt),
            _ => {}
        }
        if let Some(omission) = self.answerer.omission.take() {
            self.output.remark(&format!("line {line}: {omission}"))?;
        }
        self.output.advance(1);
        Ok(())
    }

    fn warn_of_empty_line(&mut self) {
        if let Some(line) = self.empty_line.take() {
            self.output.warn_at(
                line,
                "an empty row gets no answer, so the later ones move up: --append keeps every row",
            );
        }
    }
}

fn undecodable(encoding: Encoding) -> Outcome {
    Outcome::Bad(match encoding {
        Encoding::Bytes => "the line is not UTF-8: save the file as UTF-8 or UTF-16".into(),
        _ => "the line is not valid UTF-16".into(),
    })
}

fn unreadable(error: io::Error) -> String {
    format!("cannot read the input: {error}")
}
