//! Which cells of a row hold its question.

use super::columns;
use crate::answer::{Answerer, Question, Written};
use crate::arguments::Source;
use crate::input::cells::{DELIMITERS, has_stray_quote, unquoted};
use crate::job::{Outcome, ask};
use crate::message::{Message, text};
use crate::text::number::with_decimal_point;
use crate::text::wrapping::is_space;

/// The shape of a table, as its header or its first row shows it.
pub struct Layout {
    pub delimiter: u8,
    pub width: usize,
    /// Indices from 0. None means the whole row.
    pub columns: Option<Vec<usize>>,
    /// The number of columns up to the last that has a name, if there is a header.
    named_width: Option<usize>,
    pub is_by_name: bool,
    /// Whether the columns run to the end of each row, however long that is.
    pub is_open_ended: bool,
    /// R quotes every name, and writes each row's own name in a first column that has none.
    may_have_row_names: bool,
}

/// A row as it was written, and its cells, quotes and all.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub text: &'a [u8],
    pub cells: &'a [&'a [u8]],
}

pub fn is_filled(cell: &[u8]) -> bool {
    !matches!(cell.trim_ascii(), b"" | b"\"\"")
}

impl Row<'_> {
    pub fn filled_cells(self) -> usize {
        self.cells.iter().filter(|cell| is_filled(cell)).count()
    }

    /// The number of cells up to the last that is filled.
    fn filled_width(self) -> usize {
        self.cells.iter().rposition(|cell| is_filled(cell)).map_or(0, |last| last + 1)
    }

    pub fn has_stray_quote(self) -> bool {
        self.cells.iter().any(|cell| has_stray_quote(cell))
    }
}

impl Layout {
    /// Returns the layout of a table that starts with this `row`, or why that lacks the columns.
    pub fn new(delimiter: u8, row: Row, source: &Source) -> Result<Self, String> {
        let name = |cell: &&[u8]| match source.header {
            true => String::from_utf8_lossy(&unquoted(cell.trim_ascii())).trim_matches(is_space).to_owned(),
            false => String::new(),
        };
        let names: Vec<_> = row.cells.iter().map(name).collect();
        let list = source.columns.as_deref();
        let is_by_name = list.is_some_and(columns::has_names);
        Ok(Self {
            delimiter,
            width: names.len(),
            columns: list.map(|list| columns::resolve(list, &names)).transpose()?,
            named_width: source.header.then(|| row.filled_width()),
            is_by_name,
            is_open_ended: !source.header && list.is_none_or(|list| list.trim().ends_with('-')),
            may_have_row_names: list.is_some()
                && !is_by_name
                && row.cells.iter().all(|cell| cell.starts_with(b"\"")),
        })
    }

    pub fn has_header(&self) -> bool {
        self.named_width.is_some()
    }

    /// Under a header with one cell, each row is one cell, whatever it holds.
    pub fn is_one_column(&self) -> bool {
        self.width == 1 && self.has_header() && !self.may_have_row_names
    }

    /// The number of cells that a `row` should have.
    pub fn width_of(&self, row: Row) -> usize {
        let has_name = self.may_have_row_names && row.cells.len() > self.width && row.text.starts_with(b"\"");
        self.width + usize::from(has_name && self.has_header())
    }

    /// The cells that are read, as far as the `row` has them.
    pub fn chosen<'r>(&self, row: Row<'r>) -> Vec<&'r [u8]> {
        match &self.columns {
            Some(columns) => columns.iter().filter_map(|&column| row.cells.get(column).copied()).collect(),
            None => row.cells.to_vec(),
        }
    }

    /// Whether a `row` has all of the chosen columns.
    pub fn fits(&self, row: Row) -> bool {
        self.columns.iter().flatten().all(|&column| column < row.cells.len())
    }

    pub fn answer(&self, answerer: &mut Answerer, row: Row) -> Outcome {
        self.check_width(answerer, row)?;
        self.ask(answerer, row, Answerer::answer)
    }

    /// Returns the values in a `row`, if they are valid input. It is fast even where the answer would be slow.
    pub fn question(&self, answerer: &mut Answerer, row: Row) -> Option<Vec<u32>> {
        matches!(self.ask(answerer, row, Answerer::check), Ok(true)).then(|| answerer.question_values())
    }

    /// A delimiter that lacks quotes makes a row wider, and moves its later cells to the right.
    fn check_width(&self, answerer: &mut Answerer, row: Row) -> Result<(), Message> {
        let width = self.width_of(row);
        let excess = row.cells.len().saturating_sub(width);
        if excess == 0 || self.is_open_ended || self.is_one_column() {
            return Ok(());
        }
        let overflows = self.has_header() && row.filled_width() > width;
        let is_valid_too =
            |shift| self.question(answerer, Row { cells: &row.cells[shift..], ..row }).is_some();
        if !overflows && (self.columns.is_none() || ![1, excess].into_iter().any(is_valid_too)) {
            return Ok(());
        }
        let first = if self.has_header() { "the header" } else { "the first row" };
        let fault = format!(
            "the row has {} cells and {first} has {width}, so its columns may have shifted: put quotes around any cell with {:?} in it",
            row.cells.len(),
            char::from(self.delimiter)
        );
        let hint = "if the first column holds row names, give --columns by number";
        Err(text(fault).with_hint((self.is_by_name && excess == 1).then(|| hint.into())))
    }

    /// Hands the question in a `row` to `work`.
    fn ask<'a>(
        &self,
        answerer: &mut Answerer<'a>,
        row: Row,
        work: impl Fn(&mut Answerer<'a>, Written) -> Result<(), Message>,
    ) -> Outcome {
        let row = if self.is_one_column() { Row { cells: &[row.text], ..row } } else { row };
        let Some(columns) = &self.columns else {
            let width = row.filled_width().max(self.named_width.unwrap_or(0));
            let lacks_a_value = row.filled_width() < width && row.filled_cells() > 1;
            if row.cells.len() == 1 || (self.is_known_to_lines(answerer) && !lacks_a_value) {
                return ask(answerer, row.text, work);
            }
            return ask_columns(answerer, row, 0..width, work);
        };
        let has_another_delimiter =
            || row.text.trim_ascii().iter().any(|byte| *byte != self.delimiter && DELIMITERS.contains(byte));
        if row.cells.len() == 1 && !self.fits(row) && has_another_delimiter() {
            return Err(format!(
                "the row has no {:?}, which is the table's delimiter",
                char::from(self.delimiter)
            )
            .into());
        }
        let later = if self.is_open_ended { self.width..row.filled_width() } else { 0..0 };
        ask_columns(answerer, row, columns.iter().copied().chain(later), work)
    }

    /// Whether a plain line may have this delimiter too, between its values or as one of them.
    fn is_known_to_lines(&self, answerer: &Answerer) -> bool {
        DELIMITERS.contains(&self.delimiter)
            || b" -".contains(&self.delimiter)
            || answerer.notation.has(self.delimiter.into())
    }
}

/// Hands some `columns` of a `row` to `work`. A short row has empty cells at its end.
fn ask_columns<'a>(
    answerer: &mut Answerer<'a>,
    row: Row,
    columns: impl Iterator<Item = usize>,
    work: impl Fn(&mut Answerer<'a>, Written) -> Result<(), Message>,
) -> Outcome {
    let chosen: Vec<_> =
        columns.map(|column| (column + 1, unquoted(row.cells.get(column).unwrap_or(&&[][..])))).collect();
    if let [(column, cell)] = &chosen[..] {
        let with_point = str::from_utf8(cell)
            .ok()
            .filter(|_| answerer.question == Question::Unrank)
            .and_then(with_decimal_point);
        let part_name = std::mem::replace(&mut answerer.reader.part_name, "value");
        let outcome = ask(answerer, with_point.as_ref().map_or(cell, String::as_bytes), work);
        answerer.reader.part_name = part_name;
        return outcome.map_err(|cause| text(format!("column {column}: ")) + cause);
    }
    let texts: Vec<_> = chosen.iter().map(|(_, cell)| answerer.decode(cell)).collect::<Result<_, _>>()?;
    if texts.iter().all(|text| answerer.reader.is_blank(text)) {
        return Ok(false);
    }
    let cells: Vec<_> = chosen.iter().zip(&texts).map(|((column, _), text)| (*column, &**text)).collect();
    work(answerer, Written::Cells(&cells)).map(|()| true)
}
