//! The rows of a CSV file, for `--header`, `--columns` and `--append`.

use std::cmp::Reverse;

use super::{Input, Job, Outcome, undecodable, unreadable};
use crate::Stop;
use crate::answer::Question;
use crate::arguments::Source;
use crate::input::cells::{self, Splitter, unquoted};
use crate::input::columns;
use crate::input::encoding::Encoding;
use crate::input::lines::Line;
use crate::text::number::is_digits;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// A spreadsheet keeps this many digits of a number.
const SPREADSHEET_DIGITS: usize = 15;

/// What the first row has shown.
struct Layout {
    splitter: Splitter,
    width: usize,
    /// From 0. None means the whole row.
    columns: Option<Vec<usize>>,
}

pub fn answer(job: &mut Job, mut lines: Input, source: &Source) -> Result<(), Stop> {
    // In a row with several, commas are the likeliest to be part of a cell.
    let delimiters = source.delimiter.map_or(vec![b'\t', b';', b','], |delimiter| vec![delimiter]);
    let mut candidates: Vec<_> =
        delimiters.into_iter().map(|delimiter| Splitter::new(delimiter, true)).collect();
    let mut layout = None::<Layout>;
    let mut row = Vec::new();
    let encoding = lines.encoding();
    loop {
        if lines.may_block() {
            job.output.flush()?;
        }
        let line = lines.count + 1;
        let splitters =
            layout.as_mut().map_or(&mut candidates[..], |layout| std::slice::from_mut(&mut layout.splitter));
        if !read_row(&mut lines, splitters, &mut row).map_err(|cause| format!("line {line}: {cause}"))? {
            return Ok(());
        }
        let text = row.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&row);
        let is_first = layout.is_none();
        if let (true, &[b's', b'e', b'p', b'=', delimiter]) = (is_first, text) {
            // Excel's way to name the delimiter.
            candidates = vec![Splitter::new(source.delimiter.unwrap_or(delimiter), true)];
        } else if is_first && !text.trim_ascii().is_empty() {
            layout = Some(Layout::detect(job, text, std::mem::take(&mut candidates), source)?);
        }
        let outcome = match &mut layout {
            Some(_) if is_first && source.header => None,
            Some(layout) => Some(layout.answer(job, line, text, encoding)),
            None => (!source.header && text.trim_ascii().is_empty()).then_some(Outcome::Empty),
        };
        if source.append {
            if let Some(layout) = &layout {
                let cell = match outcome {
                    None => job.answerer.heading().as_bytes(),
                    Some(Outcome::Answered) => &job.answerer.answer[..],
                    Some(_) => b"",
                };
                hazard(cell).inspect(|hazard| job.output.warn_at(line, hazard));
                cells::append(&mut row, layout.splitter.delimiter, cell);
            }
            row.extend(lines.ending().map_err(unreadable)?);
            encoding.restore(&mut row);
            job.output.write(&row)?;
        }
        match outcome {
            Some(outcome) if source.append => job.report(line, &outcome)?,
            Some(outcome) => job.print(line, &outcome)?,
            None => {}
        }
    }
}

/// Reads lines until no quote is open. Returns false at the end of the input. After an error there is no
/// telling where the next row starts.
fn read_row(lines: &mut Input, splitters: &mut [Splitter], row: &mut Vec<u8>) -> Result<bool, String> {
    row.clear();
    let mut is_open = false;
    loop {
        let start = row.len();
        match lines.append_to(row).map_err(unreadable)? {
            Line::Read => {}
            Line::End if !is_open => return Ok(false),
            Line::TooLong if !is_open => return Err("the row is too long".into()),
            _ => return Err("a quote is not closed within the limit on a row's length".into()),
        }
        if row[start..].contains(&b'"') {
            // A quote put in front stands for the one that is open, so no line is split twice.
            let line = [if is_open { &b"\""[..] } else { b"" }, &row[start..]].concat();
            let is_odd = is_open != (row[start..].iter().filter(|&&byte| byte == b'"').count() % 2 == 1);
            let was_open = is_open;
            is_open = (is_odd || splitters.len() == 1)
                && splitters.iter_mut().any(|splitter| splitter.split(&line).is_open);
            // It was the opening quote of some later row that closed it.
            if was_open && !is_open && is_odd {
                return Err("a quote is not closed".into());
            }
        }
        if !is_open {
            return Ok(true);
        }
        row.extend(lines.ending().map_err(unreadable)?);
    }
}

impl Layout {
    /// Takes the first delimiter that is in the `row`, and gives it the columns asked for.
    fn detect(
        job: &mut Job,
        row: &[u8],
        mut candidates: Vec<Splitter>,
        source: &Source,
    ) -> Result<Self, String> {
        let fallback = candidates.last().expect("there is one at least").delimiter;
        candidates.retain_mut(|splitter| splitter.delimiter == fallback || splitter.split(row).raw.len() > 1);
        let mut named: Vec<_> = candidates
            .into_iter()
            .map(|mut splitter| (names(&mut splitter, row, source), splitter))
            .collect();
        if source.header {
            // A header has no decimal commas to mislead the count.
            named.sort_by_key(|(names, _)| Reverse(names.len()));
        }
        let resolve = |names: &[String]| {
            source.columns.as_deref().map(|list| columns::resolve(list, names)).transpose()
        };
        let (names, splitter) =
            named.swap_remove(named.iter().position(|(names, _)| resolve(names).is_ok()).unwrap_or(0));
        let columns = resolve(&names).map_err(|cause| format!("--columns: {cause}"))?;
        if job.answerer.question == Question::Unrank
            && columns.as_ref().is_some_and(|columns| columns.len() > 1)
        {
            return Err("--columns: a rank takes one column".into());
        }
        if source
            .columns
            .as_deref()
            .is_some_and(|list| columns::number_that_is_a_name(list, &names).is_some())
        {
            job.output
                .warn("a number in --columns counts columns from 1, though the header has it as a name too");
        }
        Ok(Self { splitter, width: names.len(), columns })
    }

    fn answer(&mut self, job: &mut Job, line: u64, row: &[u8], encoding: Encoding) -> Outcome {
        let cells = self.splitter.split(row).raw;
        if cells
            .iter()
            .all(|cell| unquoted(cell).iter().all(|&byte| byte == b' ' && !job.answerer.notation.has(' ')))
        {
            return Outcome::Empty;
        }
        let Some(columns) = &self.columns else { return job.answer(row, encoding) };
        if cells.len() != self.width {
            job.output.warn_at(
                line,
                "this row and the first have different numbers of cells, so its columns may have slipped",
            );
        }
        if let Some(missing) = columns.iter().find(|&&column| column >= cells.len()) {
            return Outcome::Bad(format!("the row has no column {}", missing + 1));
        }
        let chosen: Vec<_> = columns.iter().map(|&column| unquoted(cells[column])).collect();
        if let ([cell], [column]) = (&chosen[..], &columns[..]) {
            return match job.answer(cell, encoding) {
                Outcome::Bad(cause) => {
                    Outcome::Bad(format!("column {}: {}", column + 1, cause.replace("column", "value")))
                }
                outcome => outcome,
            };
        }
        let Some(texts) = chosen.iter().map(|cell| job.answerer.decode(cell)).collect::<Option<Vec<_>>>()
        else {
            return undecodable(encoding);
        };
        if texts.iter().all(|text| job.answerer.reader.is_blank(text)) {
            return Outcome::Empty;
        }
        let numbered: Vec<_> =
            columns.iter().zip(&texts).map(|(column, text)| (column + 1, &**text)).collect();
        job.answerer.answer_columns(&numbered).map_or_else(Outcome::Bad, |()| Outcome::Answered)
    }
}

/// One for each cell, and empty unless the `row` is a header.
fn names(splitter: &mut Splitter, row: &[u8], source: &Source) -> Vec<String> {
    let name = |cell: &[u8]| String::from_utf8_lossy(&unquoted(cell.trim_ascii())).trim().to_owned();
    splitter
        .split(row)
        .raw
        .into_iter()
        .map(|cell| if source.header { name(cell) } else { String::new() })
        .collect()
}

/// How a spreadsheet would spoil an answer.
fn hazard(answer: &[u8]) -> Option<&'static str> {
    let is_number = str::from_utf8(answer).is_ok_and(is_digits);
    match answer {
        [b'=' | b'+' | b'-' | b'@', ..] => {
            Some("a spreadsheet would take this answer for a formula: import its column as text")
        }
        _ if is_number && answer.len() > SPREADSHEET_DIGITS => {
            Some("a spreadsheet would round this answer to 15 digits: import its column as text")
        }
        [b'0', _, ..] if is_number => {
            Some("a spreadsheet would drop this answer's leading zeros: import its column as text")
        }
        _ => None,
    }
}
