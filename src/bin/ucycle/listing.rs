//! The subcommands that print a stretch of the cycle.

use std::io::Write;

use ucycle::BigUint;

use crate::Stop;
use crate::arguments::Stretch;
use crate::notation::abridged;
use crate::output::Output;
use crate::subject::Subject;

/// The longest whole turns that go to a terminal unasked.
const TERMINAL_SYMBOLS: u128 = 100_000;
const TERMINAL_ROWS: u128 = 10_000;

const PIECE: usize = 1 << 16;

pub fn generate(subject: &Subject, stretch: &Stretch, output: &mut Output) -> Result<(), Stop> {
    let (start, count) = resolve(subject, stretch, TERMINAL_SYMBOLS, output)?;
    let mut cursor = subject.cycle.cursor(&start)?;
    let bytes = subject.symbols.as_bytes();
    let (mut symbols, mut text) = (Vec::new(), Vec::new());
    for done in (0..count).step_by(PIECE) {
        let len = (count - done).min(PIECE as u128) as usize;
        if let Some(bytes) = &bytes {
            text.resize(len, 0);
            cursor.read_u8(&mut text)?;
            text.iter_mut().for_each(|symbol| *symbol = bytes[usize::from(*symbol)]);
        } else {
            symbols.resize(len, 0);
            cursor.read(&mut symbols);
            text.clear();
            subject.symbols.write(&symbols, done > 0, &mut text);
        }
        output.write(&text)?;
        output.advance(len as u64);
    }
    output.write(b"\n")
}

/// Columns are separated by tabs. Only a person at a terminal gets them padded, under a heading.
pub fn table(subject: &Subject, stretch: &Stretch, output: &mut Output) -> Result<(), Stop> {
    let (mut rank, count) = resolve(subject, stretch, TERMINAL_ROWS, output)?;
    let cycle = &subject.cycle;
    let mut cursor = cycle.cursor(&rank)?;
    let (mut window, mut object) = (vec![0; cycle.window_len()], subject.object_buffer()?);
    cursor.read(&mut window[1..]);

    let rank_width = subject.length_digits.max("offset".len());
    let window_width = (subject.symbols.widest() * window.len()).clamp("window".len(), 60);
    let padded = output.is_terminal();
    let mut print_row = |rank: &str, window: &str, object: &str| {
        let mut row = Vec::new();
        match padded {
            true => writeln!(row, "{rank:>rank_width$}  {window:window_width$}  {object}"),
            false => writeln!(row, "{rank}\t{window}\t{object}"),
        }?;
        output.advance(1);
        output.write(&row)
    };
    if padded {
        print_row(if subject.offsets { "offset" } else { "rank" }, "window", "object")?;
    }
    for _ in 0..count {
        window.rotate_left(1);
        cursor.read(&mut window[cycle.window_len() - 1..]);
        cycle.from_window(&window, &mut object)?;
        let position = subject.position(rank.clone()).to_string();
        print_row(&position, &subject.symbols.to_text(&window), &subject.objects.to_text(&object))?;
        rank = rank % &subject.length + 1u32;
    }
    Ok(())
}

/// The first rank and the number of positions to print.
fn resolve(
    subject: &Subject,
    stretch: &Stretch,
    terminal_limit: u128,
    output: &mut Output,
) -> Result<(BigUint, u128), Stop> {
    let start = match &stretch.start {
        Some(text) => subject.parse_rank(text).map_err(|cause| format!("--start: {cause}"))?,
        None => 1u32.into(),
    };
    // No one will see the end of 2^128 symbols.
    let count = stretch.count.unwrap_or(u128::try_from(&subject.length).unwrap_or(u128::MAX));
    if stretch.count.is_none() && count > terminal_limit && output.is_terminal() {
        let length = abridged(&subject.length.to_string());
        return Err(format!("a whole turn has {length} positions, too many for a terminal: give --count, or redirect the output").into());
    }
    output.expect(count);
    Ok((start, count))
}
