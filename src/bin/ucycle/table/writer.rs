//! The rows that `--append` writes back.

use encoding_rs::{Encoding, UTF_8};

use super::layout::{Layout, Row};
use super::spreadsheet::{EXACT_DIGITS, TEXT_MARK, needs_mark};
use crate::answer::{Answerer, NOT_UTF_8, Question};
use crate::input::cells::open_cell;
use crate::input::encoding::UTF_8_MARK;
use crate::input::lines::{Lines, unreadable};
use crate::input::rows::read_row;
use crate::output::{Output, Stop};

pub struct Writer {
    /// Whether every answer gets a text mark, or none does. Otherwise each gets one if it needs it.
    marks: Option<bool>,
    /// The encoding that the input was converted from.
    converted: Option<&'static Encoding>,
    /// Whether the answers may have characters that only UTF-8 writes in this way.
    needs_utf_8: bool,
    /// The last line ending, which a row with none gets too.
    ending: &'static [u8],
    text: Vec<u8>,
    cell: Vec<u8>,
}

impl Writer {
    /// Input whose `encoding` was named is written back as UTF-8 with a mark, so that a spreadsheet knows it.
    pub fn new(
        answerer: &Answerer,
        is_bare: bool,
        encoding: Option<&'static Encoding>,
        output: &mut Output,
    ) -> Result<Self, Stop> {
        if encoding.is_some() {
            output.write(UTF_8_MARK)?;
        }
        let Answerer { chosen, question, .. } = *answerer;
        let has_long_ranks = chosen.position(chosen.length.clone()).to_string().len() > EXACT_DIGITS;
        let marks = match question {
            _ if is_bare => Some(false),
            Question::Rank | Question::Locate => Some(has_long_ranks),
            Question::Search(_) => has_long_ranks.then_some(true),
            Question::Unrank => None,
        };
        let has_wide_symbols =
            chosen.objects.alphabet().is_some_and(|alphabet| !alphabet.has_one_byte_each());
        Ok(Self {
            marks,
            converted: encoding.filter(|&encoding| encoding != UTF_8),
            needs_utf_8: question == Question::Unrank && has_wide_symbols,
            ending: b"\n",
            text: Vec::new(),
            cell: Vec::new(),
        })
    }

    /// Copies lines unchanged, until `count` have been read in all.
    pub fn copy_lines(&mut self, lines: &mut Lines, count: u64, output: &mut Output) -> Result<(), Stop> {
        while lines.count < count && read_row(lines, &mut self.text, |_| false)? {
            self.check_encoding(&self.text, lines)?;
            output.write(&self.text)?;
            self.end_row(lines, output)?;
        }
        Ok(())
    }

    /// Writes the `row` that was read last, with `content` in one more cell.
    pub fn write_row(
        &mut self,
        layout: &Layout,
        row: Row,
        content: Content,
        lines: &mut Lines,
        output: &mut Output,
    ) -> Result<(), Stop> {
        self.check_encoding(row.text, lines)?;
        self.text.clear();
        if layout.is_one_column() && row.cells.len() > 1 {
            let closing = open_cell(&mut self.text, layout.delimiter, row.text);
            self.text.extend(closing);
        } else {
            self.text.extend_from_slice(row.text);
        }
        self.cell.clear();
        match content {
            Content::Empty => {}
            Content::Heading(heading) => self.cell.extend(heading.bytes()),
            Content::Answer(Answerer { answer, .. }) => {
                self.align(layout, row);
                self.cell.extend(self.marks.unwrap_or_else(|| needs_mark(answer)).then_some(TEXT_MARK));
                self.cell.extend_from_slice(answer);
            }
        }
        self.text.push(layout.delimiter);
        let closing = open_cell(&mut self.text, layout.delimiter, &self.cell);
        output.write(&self.text)?;
        if let Content::Answer(answerer) = content {
            answerer.print_rest(output)?;
        }
        output.write(closing)?;
        self.end_row(lines, output)
    }

    /// Adds or drops empty cells at the end of a `row`, to bring its answer under the heading.
    fn align(&mut self, layout: &Layout, row: Row) {
        if !layout.is_one_column() && !layout.is_open_ended {
            let empty = row.cells.iter().rev().take_while(|cell| cell.is_empty()).count();
            let added = layout.width_of(row).saturating_sub(row.cells.len() - empty);
            self.text.truncate(self.text.len() - empty);
            self.text.extend(std::iter::repeat_n(layout.delimiter, added));
        }
    }

    /// The file must not end up with two encodings, or lose a character that could not be decoded.
    fn check_encoding(&self, row: &[u8], lines: &Lines) -> Result<(), String> {
        let line = lines.count;
        match self.converted {
            Some(encoding) if String::from_utf8_lossy(row).contains(char::REPLACEMENT_CHARACTER) => {
                Err(format!(
                    "line {line}: the text is not valid {}, so it cannot be written back",
                    encoding.name()
                ))
            }
            None if self.needs_utf_8 && str::from_utf8(row).is_err() => {
                Err(format!("line {line}: {NOT_UTF_8}"))
            }
            _ => Ok(()),
        }
    }

    fn end_row(&mut self, lines: &mut Lines, output: &mut Output) -> Result<(), Stop> {
        self.ending = lines.ending().map_err(unreadable)?.unwrap_or(self.ending);
        output.write(self.ending)
    }
}

/// What goes in the new cell.
#[derive(Clone, Copy)]
pub enum Content<'a> {
    Empty,
    Heading(&'a str),
    Answer(&'a Answerer<'a>),
}
