//! Detects a table's delimiter, title rows and header from its first rows.
//!
//! Those rows are parsed as CSV with each delimiter in turn, and the most plausible [`Attempt`] wins. Detection uses
//! the input that has arrived, and waits for more only while it has found no table or no valid row.

use std::cmp::Reverse;
use std::io::Read;

use super::header::{StartFinder, declared_delimiter};
use super::layout::{Layout, Row, content};
use crate::answer::Answerer;
use crate::arguments::Source;
use crate::input::cells::{Splitter, has_stray_quote};
use crate::input::lines::{Lines, is_ending};
use crate::input::rows::{RowFault, read_row, without_mark};
use crate::job::unreadable;

/// The maximum number of rows that are examined.
pub const MAX_ROWS: usize = 64;
/// In order of preference. A comma is the likeliest to be part of a cell, so it comes last.
const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

pub struct Detection {
    pub layout: Layout,
    /// How many lines come before the header, or before the first row if there is none.
    pub title_lines: u64,
    /// The width to which a short row is padded, so that the answers are in one column.
    pub padded_width: usize,
    pub warnings: Vec<String>,
    /// Whether it has seen all the rows that it would ever look at.
    pub is_final: bool,
}

/// The start of the table, read with one delimiter.
struct Attempt {
    /// The layout, or the reason why the requested columns were not found.
    detection: Result<Detection, String>,
    has_stray_quotes: bool,
    /// Whether more rows could yet show a table, or a better header.
    wants_more: bool,
    /// The values in each row that holds valid input.
    questions: Vec<Vec<u32>>,
    /// How many rows have the table's width, if that is more than one cell.
    even_rows: usize,
}

pub fn detect(
    lines: &mut Lines<impl Read>,
    answerer: &mut Answerer,
    source: &Source,
) -> Result<Detection, String> {
    let mut has_ended = false;
    loop {
        let first_line = lines.count + 1;
        let (limit, byte_limit) = (lines.limit, lines.byte_limit());
        let ready = lines.ready();
        let whole_lines = ready.iter().rposition(is_ending).map_or(0, |last| last + 1);
        let is_too_long = ready.len() - whole_lines > byte_limit;
        let is_all = has_ended || is_too_long || whole_lines > limit;
        let text = if has_ended || is_too_long { ready } else { &ready[..whole_lines] };
        let sample = Sample { text, is_all, first_line, source };

        let attempts = sample.attempts(answerer);
        let is_doubtful = attempts[0].has_stray_quotes && attempts.iter().any(|attempt| attempt.wants_more);
        if is_all || !(attempts[0].wants_more || is_doubtful) {
            let detection = conclude(attempts)?;
            // Every later row would be taken for a title, and go unanswered.
            if detection.title_lines == u64::MAX && !has_ended {
                return Err(format!(
                    "no table starts in the first {limit} bytes: use --skip to pass over them"
                ));
            }
            return Ok(detection);
        }
        has_ended = !lines.wait().map_err(unreadable)?;
    }
}

/// Detects the format of a table whose first rows are all in `text`.
pub fn detect_at_once(
    text: &[u8],
    first_line: u64,
    answerer: &mut Answerer,
    source: &Source,
) -> Result<Detection, String> {
    conclude(Sample { text, is_all: true, first_line, source }.attempts(answerer))
}

/// Returns the best of the sorted `attempts`, with a warning if another is as good and reads the rows differently.
fn conclude(attempts: Vec<Attempt>) -> Result<Detection, String> {
    let mut attempts = attempts.into_iter();
    let best = attempts.next().expect("there is a delimiter to try");
    let rival = attempts.find(|other| other.rivals(&best));
    let mut detection = best.detection.map_err(|cause| format!("--columns: {cause}"))?;
    if let Some(Attempt { detection: Ok(other), .. }) = rival {
        let [taken, other] = [&detection, &other].map(|detection| char::from(detection.layout.delimiter));
        let warning = format!(
            "the cells are split at {taken:?}, but {other:?} would fit equally well: use --delimiter to choose"
        );
        detection.warnings.push(warning);
    }
    Ok(detection)
}

impl Attempt {
    /// Whether it finds as many questions as the `best`, but other ones.
    fn rivals(&self, best: &Attempt) -> bool {
        self.has_stray_quotes == best.has_stray_quotes
            && self.questions.len() == best.questions.len()
            && self.questions != best.questions
    }

    /// Returns its defects, the worst first, so that the smallest value belongs to the best attempt.
    fn faults(&self, has_header: bool) -> impl Ord + use<> {
        let detection = self.detection.as_ref().ok();
        // A header has no decimal commas, so the delimiter that splits it most is likely to be right.
        let header_width = detection.filter(|_| has_header).map(|detection| detection.layout.width);
        (
            self.has_stray_quotes,
            detection.is_none(),
            Reverse(self.questions.len()),
            detection.map(|detection| detection.title_lines),
            Reverse(self.even_rows),
            Reverse(header_width),
        )
    }
}

/// The whole lines that have arrived.
struct Sample<'a> {
    text: &'a [u8],
    /// Whether no more will be waited for.
    is_all: bool,
    first_line: u64,
    source: &'a Source,
}

impl Sample<'_> {
    /// One for each delimiter, the best first.
    fn attempts(&self, answerer: &mut Answerer) -> Vec<Attempt> {
        let mut attempts: Vec<_> =
            self.delimiters().into_iter().map(|delimiter| self.attempt(delimiter, answerer)).collect();
        // The sort is stable, so a tie goes to the preferred delimiter.
        attempts.sort_by_key(|attempt| attempt.faults(self.source.header));
        attempts
    }

    fn delimiters(&self) -> Vec<u8> {
        let first_line = self.text.split(is_ending).find(|line| !without_mark(line).trim_ascii().is_empty());
        if let Some(delimiter) = self.source.delimiter.or(first_line.and_then(declared_delimiter)) {
            return vec![delimiter];
        }
        DELIMITERS
            .into_iter()
            .filter(|delimiter| *delimiter == b',' || self.text.contains(delimiter))
            .collect()
    }

    fn attempt(&self, delimiter: u8, answerer: &mut Answerer) -> Attempt {
        let mut splitter = Splitter::new(delimiter, true);
        let (texts, fault) = self.rows(&mut splitter, answerer);
        let contents: Vec<_> = texts.iter().map(|(_, text)| content(text, answerer)).collect();
        let cells: Vec<_> = contents.iter().map(|text| splitter.split(text).raw).collect();
        let rows: Vec<_> = contents.iter().zip(&cells).map(|(text, cells)| Row { text, cells }).collect();
        let is_cut_short = matches!(fault, Some(RowFault::OpenQuote)) && !self.is_all;
        let mut attempt = Attempt {
            detection: Err(String::new()),
            has_stray_quotes: (fault.is_some() && !is_cut_short)
                || cells.iter().flatten().any(|cell| has_stray_quote(cell)),
            wants_more: texts.len() < MAX_ROWS && (fault.is_none() || is_cut_short),
            questions: Vec::new(),
            even_rows: 0,
        };

        let finder = StartFinder { rows: &rows, delimiter, source: self.source };
        let (start, layout) = match finder.find(answerer) {
            Ok(found) => found,
            Err(cause) => return Attempt { detection: Err(cause), ..attempt },
        };
        let body = rows.get(start + usize::from(self.source.header)..).unwrap_or_default();
        attempt.questions = body.iter().filter_map(|&row| layout.question(answerer, row)).collect();
        attempt.even_rows = rows[start..].iter().filter(|row| row.cells.len() == layout.width.max(2)).count();
        // The evidence for a delimiter is that it splits a header, or makes a row valid.
        let splits_header = self.source.header && rows.get(start).is_some_and(|row| row.filled_cells() > 1);
        let is_given = self.source.delimiter.is_some() && !body.is_empty();
        attempt.wants_more &= !splits_header && !is_given && attempt.questions.is_empty();

        let title_lines = texts.get(start).map_or(u64::MAX, |&(lines_before, _)| lines_before);
        let mut warnings = Vec::new();
        if let Some(&header) = rows.get(start).filter(|_| self.source.header) {
            warnings =
                finder.warnings(&layout, &rows[..start], header, self.first_line + title_lines, answerer);
        }
        let padded_width = match (self.source.header, &layout.columns) {
            (true, _) => layout.width,
            (false, Some(_)) => body.iter().map(|row| row.cells.len()).max().unwrap_or(0),
            (false, None) => 0,
        };
        let is_final = self.is_all || texts.len() == MAX_ROWS;
        Attempt {
            detection: Ok(Detection { layout, title_lines, padded_width, warnings, is_final }),
            ..attempt
        }
    }

    /// Each row with the number of lines before it, and the fault that ended them, if one did.
    fn rows(&self, splitter: &mut Splitter, answerer: &Answerer) -> (Vec<(u64, Vec<u8>)>, Option<RowFault>) {
        let mut lines = Lines::new(self.text, usize::MAX);
        let mut rows = Vec::new();
        while rows.len() < MAX_ROWS {
            let lines_before = lines.count;
            let mut row = Vec::new();
            match read_row(&mut lines, splitter, &mut row) {
                Ok(true) if content(&row, answerer).trim_ascii().is_empty() => {}
                Ok(true) => rows.push((lines_before, row)),
                Ok(false) => break,
                Err(fault) => return (rows, Some(fault)),
            }
        }
        (rows, None)
    }
}
