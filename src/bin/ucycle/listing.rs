//! The subcommands that print a stretch of the cycle.

use ucycle::BigUint;

use crate::arguments::Stretch;
use crate::output::{Output, Stop};
use crate::subject::Subject;
use crate::text::abridged;

/// The longest whole turns that go to a terminal unasked.
const TERMINAL_SYMBOLS: u128 = 100_000;
const TERMINAL_ROWS: u128 = 10_000;

const PIECE: usize = 1 << 16;

const REPEATS: &str =
    "--count is more than the cycle holds, so windows repeat: a larger -n or --ring gives a longer cycle";

pub fn generate(subject: &Subject, stretch: &Stretch, output: &mut Output) -> Result<(), Stop> {
    if subject.is_list {
        return list(subject, stretch, false, output);
    }
    let (start, count) = resolve(subject, stretch, TERMINAL_SYMBOLS, output)?;
    let mut cursor = subject.cycle.cursor(&start)?;
    if BigUint::from(count) >= &subject.length + subject.cycle.window_len() {
        output.warn(REPEATS);
    }
    let bytes = byte_for_each_value(subject);
    let mut symbols = Vec::new();
    let mut text = Vec::new();
    for done in (0..count).step_by(PIECE) {
        let len = (count - done).min(PIECE as u128) as usize;
        if let Some(bytes) = &bytes {
            text.resize(len, 0);
            cursor.read_u8(&mut text)?;
            for symbol in text.iter_mut() {
                *symbol = bytes[usize::from(*symbol)];
            }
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

/// None unless each symbol is written as one byte, and has a value that fits one.
fn byte_for_each_value(subject: &Subject) -> Option<[u8; 256]> {
    let mut bytes = [0; 256];
    for (value, byte) in subject.symbols.bytes()? {
        *bytes.get_mut(value as usize)? = byte;
    }
    Some(bytes)
}

/// Columns are separated by tabs. Only a person at a terminal gets them padded, under a heading.
pub fn table(subject: &Subject, stretch: &Stretch, output: &mut Output) -> Result<(), Stop> {
    if subject.is_list {
        return list(subject, stretch, true, output);
    }
    let (mut rank, count) = resolve(subject, stretch, TERMINAL_ROWS, output)?;
    let cycle = &subject.cycle;
    let mut cursor = cycle.cursor(&rank)?;
    let mut window = vec![0; cycle.window_len()];
    let mut object = subject.object_buffer()?;
    cursor.read(&mut window[1..]);

    if BigUint::from(count) > subject.length {
        output.warn(REPEATS);
    }

    let rank_width = subject.length_digits.max("offset".len());
    let window_width = (subject.symbols.widest() * window.len()).clamp("window".len(), 60);
    let padded = output.is_terminal();
    let mut print_row = |rank: &str, window: &[u8], object: &[u8]| {
        let row = match padded {
            true => {
                let [window, object] = [window, object].map(String::from_utf8_lossy);
                format!("{rank:>rank_width$}  {window:window_width$}  {object}").into_bytes()
            }
            false => [rank.as_bytes(), window, object].join(&b'\t'),
        };
        output.advance(1);
        output.write_line(&row)
    };
    if padded {
        print_row(subject.position_name(), b"window", b"object")?;
    }
    for _ in 0..count {
        window.rotate_left(1);
        cursor.read(&mut window[cycle.window_len() - 1..]);
        cycle.from_window(&window, &mut object)?;
        let mut window_text = Vec::new();
        let mut object_text = Vec::new();
        subject.symbols.write(&window, false, &mut window_text);
        subject.objects.write(&object, false, &mut object_text);
        print_row(&subject.position(rank.clone()).to_string(), &window_text, &object_text)?;
        rank = rank % &subject.length + 1u32;
    }
    Ok(())
}

/// The objects of a list, one a line, and perhaps each after its rank.
fn list(subject: &Subject, stretch: &Stretch, with_ranks: bool, output: &mut Output) -> Result<(), Stop> {
    let (mut rank, count) = resolve(subject, stretch, TERMINAL_ROWS, output)?;
    let mut cursor = subject.cycle.cursor(&rank)?;
    let mut object = subject.object_buffer()?;
    let mut line = Vec::new();
    if &rank - 1u32 + count > subject.length {
        output.warn("--count goes past the end of the list, so it starts again");
    }
    let (width, gap) = if output.is_terminal() { (subject.length_digits, "  ") } else { (0, "\t") };
    for _ in 0..count {
        line.clear();
        if with_ranks {
            line.extend(format!("{:>width$}{gap}", subject.position(rank.clone())).bytes());
            rank = rank % &subject.length + 1u32;
        }
        cursor.read(&mut object);
        subject.objects.write(&object, false, &mut line);
        output.write_line(&line)?;
        output.advance(1);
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
    // A cycle goes once round, but a list has an end. No one will see that of 2^128 symbols.
    let all = if subject.is_list { &subject.length + 1u32 - &start } else { subject.length.clone() };
    let count = stretch.count.unwrap_or(u128::try_from(&all).unwrap_or(u128::MAX));
    if stretch.count.is_none() && count > terminal_limit && output.is_terminal() {
        let length = abridged(&all.to_string());
        return Err(format!("a whole turn has {length} positions, too many for a terminal: give --count, or redirect the output").into());
    }
    output.expect(count);
    Ok((start, count))
}
