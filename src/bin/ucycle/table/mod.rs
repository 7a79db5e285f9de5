//! The rows of a CSV file, for `--header`, `--columns`, `--append` and `--delimiter`.
//!
//! | module | its job |
//! | --- | --- |
//! | [`columns`] | the list that `--columns` takes |
//! | [`layout`] | the cells of a row that hold its question |
//! | [`candidate`], [`mod@format`] | where the table starts with one delimiter, and the choice of the delimiter |
//! | [`spreadsheet`], [`writer`] | the answers that need a mark, and the rows that `--append` writes |

mod candidate;
mod columns;
mod format;
mod layout;
mod spreadsheet;
mod writer;

use encoding_rs::Encoding;

use crate::answer::{Answerer, Question};
use crate::arguments::Source;
use crate::input::lines::{Lines, unreadable};
use crate::input::rows::read_row;
use crate::job::Job;
use crate::output::Stop;
use format::Format;
use layout::{Layout, Row};
use writer::{Content, Writer};

const NO_QUESTION: &str =
    "this row has no question, so the later answers move up: use --append to keep every row";

/// `encoding` is that of the input, if it was named.
pub fn answer(
    job: &mut Job,
    lines: &mut Lines,
    source: &Source,
    encoding: Option<&'static Encoding>,
) -> Result<(), Stop> {
    let mut writer =
        source.append.then(|| Writer::new(&job.answerer, source.bare, encoding, job.output)).transpose()?;
    let mut pass_titles = |lines: &mut Lines, count, job: &mut Job| match &mut writer {
        Some(writer) => writer.copy_lines(lines, count, job.output),
        None => lines.skip_until(count).map_err(|error| unreadable(error).into()),
    };
    pass_titles(lines, source.skip.unwrap_or(0), job)?;
    let mut formats = format::find(lines, &mut job.answerer, source)?.into_iter();
    let Some(format) = formats.next() else { return pass_titles(lines, u64::MAX, job) };
    if job.answerer.question == Question::Unrank && format.layout.columns.iter().flatten().count() > 1 {
        return Err("--columns: a rank takes one column".into());
    }
    if format.layout.is_by_name {
        // No later row can be the header.
        job.first_row_hint = None;
    }
    pass_titles(lines, format.first_line - 1, job)?;
    answer_rows(job, lines, format, formats.collect(), writer)
}

fn answer_rows(
    job: &mut Job,
    lines: &mut Lines,
    format: Format,
    mut rivals: Vec<Format>,
    mut writer: Option<Writer>,
) -> Result<(), Stop> {
    let Format { mut splitter, layout, first_line } = format;
    let mut text = Vec::new();
    let mut has_warned = false;
    loop {
        if lines.may_block() {
            job.output.flush()?;
        }
        let line = lines.count + 1;
        if !read_row(lines, &mut text, |line| splitter.split(line).is_open)? {
            return Ok(());
        }
        let row = Row { text: &text, cells: &splitter.split(&text).raw };
        let is_header = line == first_line && layout.has_header();
        let outcome = if is_header { Ok(false) } else { layout.answer(&mut job.answerer, row) };
        if matches!(outcome, Ok(true)) && !rivals.is_empty() {
            check_rivals(&mut rivals, &layout, &text, &mut job.answerer)
                .map_err(|cause| format!("line {line}: {cause}"))?;
        }
        let content = match outcome {
            Ok(true) => Content::Answer(&job.answerer),
            _ if is_header => Content::Heading(job.answerer.heading()),
            _ => Content::Empty,
        };
        match &mut writer {
            Some(writer) => writer.write_row(&layout, row, content, lines, job.output)?,
            None if matches!(outcome, Ok(false)) && !is_header && !has_warned && row.filled_cells() > 0 => {
                has_warned = true;
                job.output.warn(format!("line {line}: {NO_QUESTION}"))?;
            }
            None => job.print(&outcome)?,
        }
        job.report(line, &text, outcome)?;
    }
}

/// Checks that none of the `rivals` finds another question in the row that was just answered. Drops those that it rules out.
fn check_rivals(
    rivals: &mut Vec<Format>,
    layout: &Layout,
    text: &[u8],
    answerer: &mut Answerer,
) -> Result<(), String> {
    let values = answerer.question_values();
    let taken = layout.delimiter;
    let mut other = None;
    rivals.retain_mut(|Format { splitter, layout, .. }| {
        let row = Row { text, cells: &splitter.split(text).raw };
        if layout.columns.is_none() || row.cells.len() == 1 || !layout.fits(row) {
            return false;
        }
        let Some(own) = layout.question(answerer, row) else {
            return !layout.chosen(row).iter().any(|cell| cell.contains(&taken));
        };
        if own != values && !row.has_stray_quote() {
            other = Some(layout.delimiter);
        }
        true
    });
    let Some(other) = other else { return Ok(()) };
    let [taken, other] = [taken, other].map(char::from);
    Err(format!("the cells may be split at {taken:?} or at {other:?}: use --delimiter to choose"))
}
