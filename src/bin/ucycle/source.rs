//! Where the questions come from: the arguments, lines of text, or the rows of a table.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use same_file::Handle;

use crate::answer::{Answerer, Written};
use crate::arguments::Source;
use crate::input::encoding;
use crate::input::lines::{Line, Lines, unreadable};
use crate::job::{Job, ask};
use crate::message::about_input;
use crate::output::{Output, Stop};
use crate::plain::Plain;
use crate::table;

/// What a table's row may hold besides what a line may.
const OTHER_CELLS: usize = 1 << 20;

pub fn answer_arguments(
    mut answerer: Answerer,
    arguments: &[OsString],
    output: &mut Output,
) -> Result<(), Stop> {
    let words: Result<Vec<_>, _> =
        arguments.iter().map(|argument| answerer.decode(argument.as_encoded_bytes())).collect();
    let mut words = words.map_err(|_| "an argument is not UTF-8")?;
    if answerer.is_one_list(&words) {
        words = vec![words.join(" ").into()];
    }
    for (word, number) in words.iter().zip(1..) {
        let name = if words.len() > 1 { format!("argument {number}: ") } else { String::new() };
        answerer.answer(Written::Line(word)).map_err(|cause| {
            let hint = if Path::new(&**word).is_file() { " (to read that file, use --input)" } else { "" };
            about_input() + name.clone() + cause + hint
        })?;
        answerer.print(output)?;
        if let Some(omission) = answerer.omission.take() {
            output.warn(format!("{name}{omission}"))?;
        }
    }
    Ok(())
}

/// Answers the file that `source` names, or else `stdin`.
pub fn answer_input(
    answerer: Answerer,
    stdin: impl Read,
    source: &Source,
    output: &mut Output,
) -> Result<(), Stop> {
    let path = source.input.as_deref().filter(|&path| path != Path::new("-"));
    let open =
        |path| File::open(path).map_err(|error| format!("cannot open {}: {error}", Path::display(path)));
    let file = path.map(open).transpose()?;
    let identity = || file.as_ref().map_or_else(Handle::stdin, |file| Handle::from_file(file.try_clone()?));
    let replaces_input = output.replaced.is_some() && output.replaced == identity().ok();
    if replaces_input && source.columns.is_some() && !source.append {
        return Err(
            "the output would replace the input and lose its columns: use --append, or another file".into()
        );
    }
    let has_questions = match file {
        Some(file) => answer_stream(answerer, file, source, output)?,
        None => answer_stream(answerer, stdin, source, output)?,
    };
    match path {
        _ if has_questions => Ok(()),
        _ if replaces_input => Err("the input has nothing to answer".into()),
        // An empty pipe is an everyday thing, but a file was named because it should hold something.
        Some(path) => output.warn(format!("{} has nothing to answer", path.display())),
        None => Ok(()),
    }
}

/// Returns whether the `stream` had any question.
fn answer_stream(
    answerer: Answerer,
    stream: impl Read,
    source: &Source,
    output: &mut Output,
) -> Result<bool, Stop> {
    let notation = answerer.notation;
    let has_symbols = !answerer.reader.registers.always;
    if source.encoding.is_some() && has_symbols && notation.is_raw() {
        return Err("--encoding is for text, but these symbols are raw bytes".into());
    }
    let are_symbols = |bytes: &[u8]| {
        has_symbols
            && answerer.decode(bytes).is_ok_and(|text| text.chars().all(|symbol| notation.has(symbol)))
    };
    let (stream, encoding) = encoding::decode(stream, source.encoding, are_symbols).map_err(unreadable)?;
    let is_table = source.header || source.append || source.columns.is_some() || source.delimiter.is_some();
    let limit = answerer.line_limit().saturating_add(if is_table { OTHER_CELLS } else { 0 });
    let mut lines = Lines::new(stream, limit);

    let hint = match source.header {
        true => " (if this is the header, use --skip to skip the lines before it)",
        false => " (if this is a header try --header, and if a title, --skip)",
    };
    let mut job = Job { answerer, output, first_row_hint: Some(hint), has_questions: false };
    match is_table {
        true => table::answer(&mut job, &mut lines, source, encoding)?,
        false => answer_lines(&mut job, &mut lines, source.skip.unwrap_or(0))?,
    }
    if (1..source.skip.unwrap_or(0)).contains(&lines.count) {
        return Err(format!("--skip goes past the end of the input, which is line {}", lines.count).into());
    }
    Ok(job.has_questions)
}

fn answer_lines(job: &mut Job, lines: &mut Lines, skipped: u64) -> Result<(), Stop> {
    lines.skip_until(skipped).map_err(unreadable)?;
    let Answerer { notation, question, .. } = job.answerer;
    let may_be_cut = question.is_reading() && (notation.has('\n') || notation.has('\r'));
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
        let mut outcome = match lines.append_to(&mut line).map_err(unreadable)? {
            Line::End => return Ok(()),
            Line::Read => ask(&mut job.answerer, &line, Answerer::answer),
            Line::TooLong => {
                lines.skip_until(lines.count + 1).map_err(unreadable)?;
                Err(format!("the line is too long: the limit is {} characters", lines.limit).into())
            }
        };
        if may_be_cut && matches!(outcome, Ok(true)) && !job.answerer.reader.are_bytes {
            outcome = Err(r"a line ending may be a symbol here: use --hex, or write b'a\n'".into());
        }
        job.print(&outcome)?;
        job.report(lines.count, &line, outcome)?;
    }
}
