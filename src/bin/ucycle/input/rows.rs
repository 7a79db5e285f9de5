//! The rows of a CSV file. A row is one line, or several if a quoted cell has line breaks in it.

use super::lines::{Line, Lines, unreadable};

/// Sets `row` to the next one, without its line ending. Returns false at the end of the input. After an error, the start
/// of the next row is unknown. `ends_in_quote` says whether a line leaves a quote open.
pub fn read_row(
    lines: &mut Lines,
    row: &mut Vec<u8>,
    mut ends_in_quote: impl FnMut(&[u8]) -> bool,
) -> Result<bool, String> {
    let (number, limit) = (lines.count + 1, lines.limit);
    let unclosed = || format!("line {number}: a quote is not closed");
    row.clear();
    let mut is_open = false;
    loop {
        let start = row.len();
        match lines.append_to(row).map_err(unreadable)? {
            Line::Read => {}
            _ if is_open => return Err(unclosed()),
            Line::End => return Ok(false),
            Line::TooLong => {
                return Err(format!("line {number}: the row is too long: the limit is {limit} characters"));
            }
        }
        let line = &row[start..];
        let quotes = line.iter().filter(|&&byte| byte == b'"').count();
        if quotes > 0 && is_open {
            // A quote put in front stands for the one that is open, so no line is split twice.
            is_open = ends_in_quote(&[b"\"", line].concat());
            // What closed it is the opening quote of a later row.
            if !is_open && quotes % 2 == 0 {
                return Err(unclosed());
            }
        } else if quotes > 0 {
            is_open = ends_in_quote(line);
        }
        if !is_open {
            return Ok(true);
        }
        row.extend(lines.ending().map_err(unreadable)?.unwrap_or_default());
    }
}
