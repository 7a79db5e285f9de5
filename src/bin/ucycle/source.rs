//! Where the questions come from: the arguments, lines of text, or the rows of a table.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::answer::{Answerer, Written};
use crate::arguments::Source;
use crate::input::encoding::{Decoded, Encoding};
use crate::input::lines::{Line, Lines};
use crate::job::{Job, Outcome, unreadable};
use crate::message::Message;
use crate::output::{Output, Stop};
use crate::plain::Plain;
use crate::table;

/// What a table's row may hold besides what a line may.
const OTHER_CELLS: usize = 1 << 20;
/// Earlier releases took lines that were this many times as long in UTF-16.
const UTF_16_ALLOWANCE: usize = 3;

pub fn answer_arguments(
    mut answerer: Answerer,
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
        answerer.answer(Written::Line(word)).map_err(|cause| {
            let hint = if Path::new(&**word).is_file() { " (to read that file, use --input)" } else { "" };
            Message::from(name.clone()) + cause + hint
        })?;
        if let Some(warning) = answerer.reader.warning {
            output.warn(warning);
        }
        output.write_line(&answerer.answer)?;
        if let Some(omission) = answerer.omission.take() {
            output.remark(format!("{name}{omission}"))?;
        }
    }
    Ok(())
}

fn named_file(source: &Source) -> Option<&Path> {
    source.input.as_deref().filter(|&path| path != Path::new("-"))
}

/// The file that `source` names, or standard input.
pub fn open(source: &Source) -> Result<Box<dyn Read>, String> {
    match named_file(source) {
        Some(path) => Ok(Box::new(
            File::open(path).map_err(|error| format!("cannot open {}: {error}", path.display()))?,
        )),
        None => Ok(Box::new(io::stdin().lock())),
    }
}

pub fn answer_stream(
    answerer: Answerer,
    stream: impl Read,
    source: &Source,
    output: &mut Output,
) -> Result<(), Stop> {
    let notation = answerer.notation;
    let is_hex = answerer.reader.registers.always;
    if !is_hex && (notation.has('\n') || notation.has('\r')) {
        output.warn(
            "a line ending is a symbol here, but still ends a line of input: use --hex to give any byte",
        );
    }
    let stream = Decoded::new(stream, is_hex || !notation.is_raw()).map_err(unreadable)?;
    let encoding = stream.encoding;
    let is_table = source.header || source.append || source.columns.is_some() || source.delimiter.is_some();
    let characters = answerer.line_limit().saturating_add(if is_table { OTHER_CELLS } else { 0 });
    let limit = characters.saturating_mul(if encoding == Encoding::Bytes { 1 } else { UTF_16_ALLOWANCE });

    let mut lines = Lines::new(stream, limit);
    let mut job = Job::new(answerer, output, encoding, source.header);
    skip_titles(&mut job, &mut lines, source)?;
    match is_table {
        true => table::answer(&mut job, &mut lines, source)?,
        false => answer_lines(&mut job, &mut lines)?,
    }
    // An empty pipe is an everyday thing, but a file was named because it should hold something.
    match named_file(source) {
        Some(path) if !job.has_questions => {
            job.output.remark(format!("{} has nothing to answer", path.display()))
        }
        _ => Ok(()),
    }
}

/// Skips the lines that `--skip` counts, which `--append` writes back.
fn skip_titles(job: &mut Job, lines: &mut Lines<impl Read>, source: &Source) -> Result<(), Stop> {
    for _ in 0..source.skip.unwrap_or(0) {
        let mut title = Vec::new();
        match lines.append_to(&mut title).map_err(unreadable)? {
            Line::End => return job.output.remark("the input ends within the lines that --skip skips"),
            Line::TooLong if source.append => {
                return Err(format!("line {}: the row is too long", lines.count).into());
            }
            Line::Read if source.append => job.write_back(&mut title, lines.ending().map_err(unreadable)?)?,
            Line::Read | Line::TooLong => {}
        }
    }
    Ok(())
}

fn answer_lines(job: &mut Job, lines: &mut Lines<impl Read>) -> Result<(), Stop> {
    let mut plain = Plain::new(&job.answerer);
    let mut line = Vec::new();
    loop {
        if let Some(plain) = &mut plain
            && let Some((answers, count)) = plain.answer(lines)
        {
            job.print_many(answers, count)?;
            continue;
        }
        if lines.may_block() {
            job.output.flush()?;
        }
        line.clear();
        let outcome = match lines.append_to(&mut line).map_err(unreadable)? {
            Line::End => return Ok(()),
            Line::TooLong => {
                Outcome::Bad(format!("the line is too long: the limit is {} characters", lines.limit).into())
            }
            Line::Read => Outcome::of_line(&mut job.answerer, &line, Answerer::answer),
        };
        let outcome = job.with_hint_for_first_row(outcome, &line);
        job.print(lines.count, &outcome)?;
    }
}
