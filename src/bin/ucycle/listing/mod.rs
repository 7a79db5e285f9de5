//! The subcommands that print part of a cycle or a list.
//!
//! All work a piece at a time, so memory stays constant, and a closed pipe is noticed at the next piece.
//! [`letters`] writes symbols that take one byte each, [`positions`] counts in decimal, and [`rows`] lays out lines.

mod letters;
mod positions;
mod rows;

use ucycle::BigUint;

use crate::arguments::Span;
use crate::chosen::ChosenCycle;
use crate::output::{Output, Stop};
use crate::text::abridged;
use letters::Letters;
use rows::Rows;

/// The longest cycles that are printed to a terminal without `--count`.
const TERMINAL_SYMBOLS: u128 = 100_000;
const TERMINAL_ROWS: u128 = 10_000;

/// About how many symbols are read at a time.
const PIECE: usize = 1 << 16;

const REPEATS: &str =
    "--count is more than the cycle holds, so windows repeat: a larger -n or --ring gives a longer cycle";

pub fn generate(chosen: &ChosenCycle, span: &Span, output: &mut Output) -> Result<(), Stop> {
    if chosen.is_list() {
        return list(chosen, span, false, output);
    }
    let (start, count) = resolve(chosen, span, TERMINAL_SYMBOLS, output)?;
    let mut cursor = chosen.cycle.cursor(&start)?;
    if BigUint::from(count) >= &chosen.length + chosen.cycle.window_len() {
        if chosen.is_cyclic {
            return Err(
                "--count is more than the pattern holds, so its offsets would repeat: raise -n".into()
            );
        }
        output.warn(REPEATS)?;
    }
    let letters = Letters::new(chosen, &mut cursor);
    let mut symbols = Vec::new();
    let mut text = Vec::new();
    for done in (0..count).step_by(PIECE) {
        let len = (count - done).min(PIECE as u128) as usize;
        if let Some(letters) = &letters {
            text.resize(len, 0);
            cursor.read_u8(&mut text)?;
            letters.translate(&mut text);
        } else {
            symbols.resize(len, 0);
            cursor.read(&mut symbols);
            text.clear();
            chosen.symbols.write(&symbols, done > 0, &mut text);
        }
        output.write(&text)?;
        output.advance(len as u64);
    }
    output.write(b"\n")
}

/// Columns are separated by tabs. Only a person at a terminal gets them padded, under a heading.
pub fn table(chosen: &ChosenCycle, span: &Span, output: &mut Output) -> Result<(), Stop> {
    if chosen.is_list() {
        return list(chosen, span, true, output);
    }
    let (start, count) = resolve(chosen, span, TERMINAL_ROWS, output)?;
    let rows = Rows::new(chosen, &start, true, output.is_terminal())?;
    if BigUint::from(count) > chosen.length {
        output.warn(REPEATS)?;
    }
    rows.print(count, output)
}

/// The objects of a list, one a line, and perhaps each after its rank.
fn list(chosen: &ChosenCycle, span: &Span, with_ranks: bool, output: &mut Output) -> Result<(), Stop> {
    let (start, count) = resolve(chosen, span, TERMINAL_ROWS, output)?;
    let rows = Rows::new(chosen, &start, with_ranks, output.is_terminal())?;
    if start - 1u32 + count > chosen.length {
        output.warn("--count goes past the end of the list, so it starts again")?;
    }
    rows.print(count, output)
}

/// The first rank and the number of positions to print.
fn resolve(
    chosen: &ChosenCycle,
    span: &Span,
    terminal_limit: u128,
    output: &mut Output,
) -> Result<(BigUint, u128), Stop> {
    let start = match &span.start {
        Some(text) => chosen.parse_rank(text).map_err(|cause| format!("--start: {cause}"))?,
        None => 1u32.into(),
    };
    // A cycle is printed for one full turn, and a list up to its end. The count saturates at 2^128, which no output
    // will reach.
    let all = if chosen.is_list() { &chosen.length + 1u32 - &start } else { chosen.length.clone() };
    let count = span.count.unwrap_or(u128::try_from(&all).unwrap_or(u128::MAX));
    if span.count.is_none() && count > terminal_limit && output.is_terminal() {
        let length = abridged(&all.to_string());
        return Err(format!("a full turn has {length} positions, too many for a terminal: give --count, or redirect the output").into());
    }
    output.expect(count);
    Ok((start, count))
}
