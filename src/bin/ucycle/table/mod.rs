//! The rows of a CSV file, for `--header`, `--columns`, `--append` and `--delimiter`.
//!
//! | module | its job |
//! | --- | --- |
//! | [`columns`] | the list that `--columns` takes |
//! | [`layout`] | the cells of a row that hold its question |
//! | [`header`], [`detection`] | format detection, which looks at the first rows |
//! | [`review`] | a second detection, if the first ran before enough rows had arrived |
//! | [`hazard`] | the answers that a spreadsheet would corrupt |

mod columns;
mod detection;
mod hazard;
mod header;
mod layout;
mod review;

use std::io::Read;

use crate::answer::Question;
use crate::arguments::Source;
use crate::input::cells::{self, Splitter};
use crate::input::lines::Lines;
use crate::input::rows::read_row;
use crate::job::{Job, Outcome, unreadable};
use crate::output::Stop;
use detection::Detection;
use layout::{Row, content, is_filled};
use review::Review;

/// This many rows whose columns may have shifted get a warning each. The others are only counted.
const MAX_SHIFT_WARNINGS: u64 = 10;

const SHIFTED: &str =
    "this row and the first have different numbers of cells, so its columns may have shifted";
/// R's `write.table` gives each row a name, and that column no heading.
const ROW_NAMES: &str = " (if the first column holds row names, give --columns by number)";

pub fn answer(job: &mut Job, lines: &mut Lines<impl Read>, source: &Source) -> Result<(), Stop> {
    let detection = detection::detect(lines, &mut job.answerer, source)?;
    if job.answerer.question == Question::Unrank
        && detection.layout.columns.as_ref().is_some_and(|columns| columns.len() > 1)
    {
        return Err("--columns: a rank takes one column".into());
    }
    for warning in &detection.warnings {
        job.output.remark(warning.clone())?;
    }
    if source.columns.as_deref().is_some_and(columns::has_names) {
        // The header was found by its names, so no later row can be it.
        job.first_row_hint = None;
    }
    let first_line = (lines.count + 1).saturating_add(detection.title_lines);
    let review = (!detection.is_final).then(|| Review::new(lines.count + 1, lines.limit));
    let mut table = Table { job, source, detection, review, first_line, shifted_rows: 0 };
    let outcome = table.answer_rows(lines);
    table.finish_review()?;
    if table.shifted_rows > MAX_SHIFT_WARNINGS {
        let count = table.shifted_rows;
        job.output.remark(format!("{count} rows in all may have shifted"))?;
    }
    outcome
}

struct Table<'a, 'j> {
    job: &'a mut Job<'j>,
    source: &'a Source,
    detection: Detection,
    review: Option<Review>,
    /// The line of the header, or of the first row if there is none.
    first_line: u64,
    shifted_rows: u64,
}

impl Table<'_, '_> {
    fn answer_rows(&mut self, lines: &mut Lines<impl Read>) -> Result<(), Stop> {
        let mut splitter = Splitter::new(self.detection.layout.delimiter, true);
        let mut text = Vec::new();
        loop {
            if lines.may_block() {
                self.job.output.flush()?;
            }
            let line = lines.count + 1;
            let has_row = read_row(lines, &mut splitter, &mut text);
            if self.review.as_mut().is_some_and(|review| review.keep(&text)) {
                self.finish_review()?;
            }
            if !has_row.map_err(|cause| format!("line {line}: {cause}"))? {
                return Ok(());
            }
            let content = content(&text, &self.job.answerer);
            let cells = splitter.split(content).raw;
            let row = Row { text: content, cells: &cells };
            let outcome = self.answer_row(line, row)?;
            if !self.source.append {
                if let Some(outcome) = outcome {
                    self.job.print(line, &outcome)?;
                }
                continue;
            }
            if line >= self.first_line {
                let width = cells.len();
                let needed = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
                self.append_answer(line, outcome.as_ref(), &mut text, width, needed);
            }
            self.job.write_back(&mut text, lines.ending().map_err(unreadable)?)?;
            if let Some(outcome) = outcome {
                self.job.report(line, &outcome)?;
            }
        }
    }

    fn finish_review(&mut self) -> Result<(), Stop> {
        let Some(review) = self.review.take() else { return Ok(()) };
        for warning in review.warnings(&self.detection, &mut self.job.answerer, self.source) {
            self.job.output.remark(warning)?;
        }
        Ok(())
    }

    /// None for a title or the header.
    fn answer_row(&mut self, line: u64, row: Row) -> Result<Option<Outcome>, Stop> {
        if line < self.first_line {
            return Ok((!self.source.header && !row.cells.iter().any(|cell| is_filled(cell)))
                .then_some(Outcome::Empty));
        }
        if line == self.first_line && self.source.header {
            return Ok(None);
        }
        let layout = &self.detection.layout;
        if layout.may_have_shifted(&mut self.job.answerer, row) {
            self.shifted_rows += 1;
            if self.shifted_rows <= MAX_SHIFT_WARNINGS {
                let has_names = self.source.columns.as_deref().is_some_and(columns::has_names);
                let advice = if has_names && row.cells.len() == layout.width + 1 { ROW_NAMES } else { "" };
                self.job.output.remark(format!("line {line}: {SHIFTED}{advice}"))?;
            }
        }
        let outcome = layout.answer(&mut self.job.answerer, row);
        Ok(Some(self.job.with_hint_for_first_row(outcome, row.text)))
    }

    /// Adds the last cell to the `text` of a row. That has `width` cells, of which all after `needed` are empty.
    fn append_answer(
        &mut self,
        line: u64,
        outcome: Option<&Outcome>,
        text: &mut Vec<u8>,
        width: usize,
        needed: usize,
    ) {
        let delimiter = self.detection.layout.delimiter;
        let answer = match outcome {
            None => return cells::append(text, delimiter, self.job.answerer.heading().as_bytes()),
            Some(Outcome::Answered) => &self.job.answerer.answer,
            Some(_) => return cells::append(text, delimiter, b""),
        };
        // Empty cells are added or dropped, to bring the answer under its heading.
        if self.detection.padded_width > 0 {
            text.truncate(text.len() - (width - needed));
            text.extend(std::iter::repeat_n(delimiter, self.detection.padded_width.saturating_sub(needed)));
        }
        if self.source.header && needed > self.detection.padded_width {
            self.job
                .output
                .warn_at(line, "this row is wider than the header, so its answer is not under the heading");
        }
        if let Some(hazard) = hazard::hazard(answer, delimiter) {
            self.job.output.warn_at(line, hazard);
        }
        cells::append(text, delimiter, answer);
    }
}
