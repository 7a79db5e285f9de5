//! Which cells of a row hold its question.

use std::borrow::Cow;

use super::columns;
use crate::answer::{Answerer, Question, Written};
use crate::input::cells::unquoted;
use crate::input::encoding::BYTE_ORDER_MARK;
use crate::input::rows::without_mark;
use crate::job::Outcome;
use crate::message::Message;
use crate::text::wrapping::DELIMITERS;

/// The shape of a table, as its first row or its header shows it.
pub struct Layout {
    pub delimiter: u8,
    pub width: usize,
    /// Indices from 0. None means the whole row.
    pub columns: Option<Vec<usize>>,
}

/// A row as it was written, and its cells, quotes and all.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub text: &'a [u8],
    pub cells: &'a [&'a [u8]],
}

/// The `text` of a row without its byte-order mark, unless that may be a symbol.
pub fn content<'t>(text: &'t [u8], answerer: &Answerer) -> &'t [u8] {
    let raw_mark = ['\u{ef}', '\u{bb}', '\u{bf}'];
    let notation = answerer.notation;
    let is_raw_symbols = notation.is_raw() && raw_mark.into_iter().all(|byte| notation.has(byte));
    if notation.has(BYTE_ORDER_MARK) || is_raw_symbols { text } else { without_mark(text) }
}

pub fn is_filled(cell: &[u8]) -> bool {
    !matches!(cell.trim_ascii(), b"" | b"\"\"")
}

impl<'a> Row<'a> {
    /// The cells as the names of columns.
    pub fn names(self) -> Vec<String> {
        let name = |cell: &&[u8]| {
            String::from_utf8_lossy(&unquoted(without_mark(cell).trim_ascii())).trim().to_owned()
        };
        self.cells.iter().map(name).collect()
    }

    pub fn filled_cells(self) -> usize {
        self.cells.iter().filter(|cell| is_filled(cell)).count()
    }
}

impl Layout {
    /// Returns the layout of a table whose columns have these `names`, which are empty if there is not a header.
    pub fn new(delimiter: u8, names: &[String], list: Option<&str>) -> Result<Self, String> {
        let columns = list.map(|list| columns::resolve(list, names)).transpose()?;
        Ok(Self { delimiter, width: names.len(), columns })
    }

    /// The cells that are read, as far as the `row` has them.
    pub fn chosen<'r>(&self, row: Row<'r>) -> Vec<&'r [u8]> {
        match &self.columns {
            Some(columns) => columns.iter().filter_map(|&column| row.cells.get(column).copied()).collect(),
            None => row.cells.to_vec(),
        }
    }

    pub fn answer(&self, answerer: &mut Answerer, row: Row) -> Outcome {
        self.ask(answerer, row, Answerer::answer)
    }

    /// Returns the values in a `row`, if they are valid input. It is fast even where the answer would be slow.
    pub fn question(&self, answerer: &mut Answerer, row: Row) -> Option<Vec<u32>> {
        matches!(self.ask(answerer, row, Answerer::check), Outcome::Answered)
            .then(|| answerer.question_values())
    }

    /// Whether a `row` of another width may hold its question in other columns than it should.
    pub fn may_have_shifted(&self, answerer: &mut Answerer, row: Row) -> bool {
        let Some(columns) = self.columns.as_ref().filter(|_| row.cells.len() != self.width) else {
            return false;
        };
        if row.cells.len() > self.width {
            // A shift to the right pushes the last value past its column.
            let last = columns.iter().max().expect("a list names a column");
            return row.cells[last + 1..].iter().any(|cell| is_filled(cell));
        }
        // Spreadsheets omit empty cells at the end, so a short row is suspect only if it is also valid when shifted
        // by one cell.
        let first = *columns.iter().min().expect("a list names a column");
        let cells = [&[&b""[..]], row.cells].concat();
        first > 0 && self.question(answerer, Row { cells: &cells, ..row }).is_some()
    }

    /// Hands the question in a `row` to `work`.
    fn ask<'a>(
        &self,
        answerer: &mut Answerer<'a>,
        row: Row,
        work: impl Fn(&mut Answerer<'a>, Written) -> Result<(), Message>,
    ) -> Outcome {
        let is_blank =
            |cell: &&[u8]| unquoted(cell).iter().all(|&byte| byte == b' ' && !answerer.notation.has(' '));
        if row.cells.iter().all(is_blank) {
            return Outcome::Empty;
        }
        let columns = match &self.columns {
            Some(columns) => Cow::from(columns),
            None if row.cells.len() > 1 && !self.is_known_to_lines(answerer) => {
                (0..row.cells.len()).collect()
            }
            None => return Outcome::of_line(answerer, row.text, work),
        };
        let mut chosen = Vec::with_capacity(columns.len());
        for &column in columns.iter() {
            match row.cells.get(column) {
                Some(cell) => chosen.push((column + 1, unquoted(cell))),
                // A reading may end early, and its empty cells may have been left out.
                None if answerer.question.is_reading() && !chosen.is_empty() => {
                    chosen.push((column + 1, Cow::default()))
                }
                None => return Outcome::Bad(format!("the row has no column {}", column + 1).into()),
            }
        }
        if let [(column, cell)] = &chosen[..] {
            let has_decimal_comma = answerer.question == Question::Unrank && self.delimiter != b',';
            let as_point = |&byte: &u8| if byte == b',' { b'.' } else { byte };
            let cell = if has_decimal_comma && !cell.ends_with(b",") {
                cell.iter().map(as_point).collect()
            } else {
                cell.clone()
            };
            let part_name = std::mem::replace(&mut answerer.reader.part_name, "value");
            let outcome = Outcome::of_line(answerer, &cell, work);
            answerer.reader.part_name = part_name;
            return match outcome {
                Outcome::Bad(cause) => Outcome::Bad(Message::from(format!("column {column}: ")) + cause),
                outcome => outcome,
            };
        }
        let decoded = chosen.iter().map(|(_, cell)| answerer.decode(cell));
        let Some(texts) = decoded.collect::<Option<Vec<_>>>() else { return Outcome::Undecodable };
        if texts.iter().all(|text| answerer.reader.is_blank(text)) {
            return Outcome::Empty;
        }
        let cells: Vec<_> = chosen.iter().zip(&texts).map(|((column, _), text)| (*column, &**text)).collect();
        work(answerer, Written::Cells(&cells)).into()
    }

    /// Whether a plain line may have this delimiter too, between its values or as one of them.
    fn is_known_to_lines(&self, answerer: &Answerer) -> bool {
        let delimiter = char::from(self.delimiter);
        DELIMITERS.contains(&delimiter) || matches!(delimiter, ' ' | '-') || answerer.notation.has(delimiter)
    }
}
