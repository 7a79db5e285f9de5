//! Where a table starts, if its cells are split at one given delimiter.

use super::columns::has_names;
use super::layout::{Layout, Row, is_filled};
use crate::answer::Answerer;
use crate::arguments::Source;
use crate::input::cells::{Splitter, has_letter};

pub struct Candidate {
    pub splitter: Splitter,
    /// The line and the layout of the header, or of the first row that has the chosen columns.
    pub start: Option<(u64, Layout)>,
    /// Whether that row is still a title, unless a question comes next.
    pub is_doubtful: bool,
    /// Why the row with the most filled cells lacks the columns, and how many it has.
    pub fault: Option<(usize, String)>,
}

/// What a row shows, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    None,
    /// It is the first with the chosen columns.
    Columns,
    /// It is the header, because it has their names.
    Names,
    /// It is a valid question, but no header came before it.
    Headless,
    Question,
}

impl Candidate {
    pub fn new(delimiter: u8) -> Self {
        Self { splitter: Splitter::new(delimiter, true), start: None, is_doubtful: true, fault: None }
    }

    /// Whether a `row` is a valid question under the header or first row so far.
    pub fn confirm(&mut self, row: Row, answerer: &mut Answerer) -> bool {
        let is_valid =
            self.start.as_ref().is_some_and(|(_, layout)| layout.question(answerer, row).is_some());
        self.is_doubtful &= !is_valid;
        is_valid
    }

    /// Tries the `row` on this `line` as the start of the table.
    pub fn try_start(
        &mut self,
        line: u64,
        row: Row,
        is_first: bool,
        source: &Source,
        answerer: &mut Answerer,
    ) -> Evidence {
        let is_by_name = source.columns.as_deref().is_some_and(has_names);
        let may_be_title = source.header && !is_by_name;
        let layout_of = |cells| Layout::new(self.splitter.delimiter, Row { cells, ..row }, source);
        let layout = match layout_of(row.cells) {
            Ok(layout) => layout,
            Err(cause) => {
                // R gives its column of row names no heading.
                let with_row_names = [&[&b""[..]], row.cells].concat();
                if may_be_title && is_first {
                    self.start = layout_of(&with_row_names).ok().map(|layout| (line, layout));
                }
                if self.fault.as_ref().is_none_or(|&(most, _)| row.filled_cells() > most) {
                    self.fault = Some((row.filled_cells(), cause));
                }
                return Evidence::None;
            }
        };
        let is_valid = layout.question(answerer, row).is_some();
        let chosen = layout.chosen(row);
        if may_be_title && !is_first && is_valid {
            return Evidence::Headless;
        }
        let has_names = row.filled_cells() > 1 && (is_first || chosen.iter().any(|cell| has_letter(cell)));
        if may_be_title && !has_names && source.skip.is_none() {
            if is_first && chosen.into_iter().any(is_filled) {
                self.start = Some((line, layout));
            }
            return Evidence::None;
        }
        self.start = Some((line, layout));
        self.is_doubtful = false;
        // A title may have a comma or a semicolon in it, with a space after it.
        let is_sentence = row.cells.len() > 1 && row.cells[1..].iter().all(|cell| cell.starts_with(b" "));
        match (source.header, is_valid) {
            (false, true) => Evidence::Question,
            (true, _) if is_by_name => Evidence::Names,
            _ if is_sentence && source.delimiter.is_none() => Evidence::None,
            _ => Evidence::Columns,
        }
    }
}
