//! Splitting a row into cells, and quoting one, as CSV does.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

/// A text that has several of these is split at the first, because a comma is the likeliest to be part of a cell.
pub const DELIMITERS: [u8; 3] = [b'\t', b';', b','];

/// Splits rows at one delimiter. Creating one takes microseconds, so it is reused.
pub struct Splitter {
    pub delimiter: u8,
    reader: Reader,
}

pub struct Cells<'a> {
    /// Each cell as it was written, including its quotes. There is at least one.
    pub raw: Vec<&'a [u8]>,
    /// Whether the last cell's quote is still open.
    pub is_open: bool,
}

impl Splitter {
    /// Without `quoting`, a double quote is like any other character.
    pub fn new(delimiter: u8, quoting: bool) -> Self {
        // The rows have already been separated, so a line ending must not end a row here.
        let reader =
            ReaderBuilder::new().delimiter(delimiter).quoting(quoting).terminator(Terminator::Any(0)).build();
        Self { delimiter, reader }
    }

    pub fn split<'a>(&mut self, row: &'a [u8]) -> Cells<'a> {
        // The reader takes several times as long, so it starts at the cell that has the first quote.
        let first_quote = row.iter().position(|&byte| byte == b'"');
        let mut raw = Vec::with_capacity(8);
        raw.extend(row[..first_quote.unwrap_or(row.len())].split(|&byte| byte == self.delimiter));
        let Some(first_quote) = first_quote else { return Cells { raw, is_open: false } };
        let mut start = first_quote - raw.pop().map_or(0, <[u8]>::len);
        let mut end = start;
        self.reader.reset();
        while end < row.len() {
            let (ends_cell, len) = self.advance(&row[end..]);
            end += len;
            if ends_cell {
                raw.push(&row[start..end - 1]);
                start = end;
            }
        }
        raw.push(&row[start..]);
        Cells { raw, is_open: !self.advance(&[self.delimiter]).0 }
    }

    /// Continues reading `text`. Returns whether a cell ended, and how many bytes were consumed.
    ///
    /// Only the cells' bounds are taken from the reader, because it would unquote `"1"2` as 12.
    fn advance(&mut self, text: &[u8]) -> (bool, usize) {
        let (result, len, _) = self.reader.read_field(text, &mut [0; 64]);
        (result == ReadFieldResult::Field { record_end: false }, len)
    }
}

/// Returns the contents of a cell. A cell that is not properly quoted is returned unchanged.
pub fn unquoted(cell: &[u8]) -> Cow<'_, [u8]> {
    let [b'"', inside @ .., b'"'] = cell else { return cell.into() };
    if !inside.contains(&b'"') {
        return inside.into();
    }
    let mut text = Vec::new();
    let mut bytes = inside.iter();
    while let Some(&byte) = bytes.next() {
        if byte == b'"' && bytes.next() != Some(&b'"') {
            return cell.into();
        }
        text.push(byte);
    }
    text.into()
}

pub fn has_letter(cell: &[u8]) -> bool {
    cell.iter().any(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii())
}

/// Whether a `cell` has a quote that no CSV writer would have put there.
pub fn has_stray_quote(cell: &[u8]) -> bool {
    let cell = cell.trim_ascii();
    cell.contains(&b'"') && unquoted(cell).len() == cell.len()
}

/// Adds `text` to the end of `row` as a cell, and returns what must close that cell.
pub fn open_cell(row: &mut Vec<u8>, delimiter: u8, text: &[u8]) -> &'static [u8] {
    if !text.iter().any(|&byte| byte == delimiter || matches!(byte, b'"' | b'\r' | b'\n')) {
        row.extend_from_slice(text);
        return b"";
    }
    row.push(b'"');
    for &byte in text {
        row.push(byte);
        if byte == b'"' {
            row.push(byte);
        }
    }
    b"\""
}
