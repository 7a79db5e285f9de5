//! Finds a table's delimiter and header. The first row that can settle them does so for good, so the result does not
//! depend on how the bytes arrive.

use std::cmp::Reverse;

use super::candidate::{Candidate, Evidence};
use super::layout::{Layout, Row};
use crate::answer::Answerer;
use crate::arguments::Source;
use crate::input::cells::{DELIMITERS, Splitter};
use crate::input::lines::{Lines, unreadable};
use crate::input::rows::read_row;

pub struct Format {
    pub splitter: Splitter,
    pub layout: Layout,
    /// The line of the header, or of the first row if there is none.
    pub first_line: u64,
}

/// What the last row showed for one delimiter, and whether that split it.
type Finding = (Evidence, bool);

/// Returns the format, and then any others that also split the row that settled it. An empty table has none.
/// The `lines` are left where they were.
pub fn find(lines: &mut Lines, answerer: &mut Answerer, source: &Source) -> Result<Vec<Format>, String> {
    let mut candidates: Vec<_> = match source.delimiter {
        Some(delimiter) => vec![Candidate::new(delimiter)],
        None => DELIMITERS.map(Candidate::new).into(),
    };
    let mut findings = Vec::new();
    let mut first_line = None;
    let mut commas = Splitter::new(b',', true);
    let mut text = Vec::new();
    lines.hold().map_err(unreadable)?;
    while !is_settled(&findings) && lines.held_bytes() <= lines.limit {
        let line = lines.count + 1;
        if !read_row(lines, &mut text, |line| commas.split(&with_commas(line, &candidates)).is_open)? {
            break;
        }
        // This first line is Excel's convention.
        if let (None, &[b's', b'e', b'p', b'=', declared]) = (first_line, &text[..]) {
            candidates = vec![Candidate::new(source.delimiter.unwrap_or(declared))];
        } else if let Some(found) =
            examine(&mut candidates, line, &text, first_line.is_none(), source, answerer)
        {
            if found.iter().max().is_some_and(|&(evidence, _)| evidence == Evidence::Headless) {
                return Err(format!(
                    "line {line} may be the header or a row under it: use --skip to skip any titles"
                ));
            }
            first_line.get_or_insert(line);
            findings = found;
        }
    }
    let is_cut_short = lines.held_bytes() > lines.limit;
    lines.rewind();
    match first_line {
        Some(line) => conclude(candidates, findings, (!source.header).then_some(line)),
        None if is_cut_short => {
            Err(format!("no table starts in the first {} bytes: use --skip to pass over them", lines.limit))
        }
        None => Ok(Vec::new()),
    }
}

/// Until the delimiter is known, a quote may open after any of them. So each becomes a comma, and nothing else is one.
fn with_commas(line: &[u8], candidates: &[Candidate]) -> Vec<u8> {
    let replace = |&byte: &u8| match byte {
        _ if candidates.iter().any(|candidate| candidate.splitter.delimiter == byte) => b',',
        b',' => b'.',
        _ => byte,
    };
    line.iter().map(replace).collect()
}

/// Tries each delimiter on a row, unless it is empty.
fn examine(
    candidates: &mut [Candidate],
    line: u64,
    text: &[u8],
    is_first: bool,
    source: &Source,
    answerer: &mut Answerer,
) -> Option<Vec<Finding>> {
    let splits: Vec<_> = candidates.iter_mut().map(|candidate| candidate.splitter.split(text).raw).collect();
    let rows: Vec<_> = splits.iter().map(|cells| Row { text, cells }).collect();
    if rows.iter().any(|row| row.filled_cells() == 0) {
        return None;
    }
    let has_cells = rows.iter().any(|row| row.cells.len() > 1 && !row.has_stray_quote());
    let find = |(candidate, row): (&mut Candidate, Row)| {
        let is_split = row.cells.len() > 1;
        match () {
            _ if has_cells && row.has_stray_quote() => (Evidence::None, false),
            _ if candidate.confirm(row, answerer) => (Evidence::Question, is_split),
            // A header that one delimiter splits is not a single cell.
            _ if !candidate.is_doubtful || (source.header && has_cells && !is_split) => {
                (Evidence::None, is_split)
            }
            _ => (candidate.try_start(line, row, is_first, source, answerer), is_split),
        }
    };
    Some(candidates.iter_mut().zip(rows).map(find).collect())
}

fn is_settled(findings: &[Finding]) -> bool {
    let mut found =
        findings.iter().map(|&(evidence, _)| evidence).filter(|&evidence| evidence > Evidence::None);
    found.clone().count() == 1 || found.any(|evidence| evidence > Evidence::Columns)
}

/// If no row settled the format, any that has the columns will do, because no row is valid in it.
fn conclude(
    candidates: Vec<Candidate>,
    findings: Vec<Finding>,
    first_line: Option<u64>,
) -> Result<Vec<Format>, String> {
    let fault = candidates.iter().filter_map(|candidate| candidate.fault.clone()).max();
    let is_split = findings.iter().max().is_some_and(|&(_, is_split)| is_split);
    let mut ranked: Vec<_> = findings.into_iter().zip(candidates).collect();
    // Of equals, the first that splits the row wins. If none does, the last is the most usual.
    if !is_split {
        ranked.reverse();
    }
    ranked.sort_by_key(|(finding, candidate)| (candidate.is_doubtful, Reverse(*finding)));
    let mut formats = Vec::new();
    for ((_, is_split), Candidate { splitter, start, is_doubtful, .. }) in ranked {
        let is_wanted =
            if formats.is_empty() { !is_doubtful || fault.is_none() } else { is_split && !is_doubtful };
        if let Some((line, layout)) = start.filter(|_| is_wanted) {
            formats.push(Format { splitter, layout, first_line: first_line.unwrap_or(line) });
        }
    }
    match fault {
        _ if !formats.is_empty() => Ok(formats),
        Some((_, cause)) => Err(format!("--columns: {cause}")),
        None => Err("no row has names for the chosen columns: use --skip to say where the header is".into()),
    }
}
