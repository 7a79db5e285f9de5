//! The command's reading of standard input. The first byte chooses the notation and the line limit.
//!
//! Lines must not depend on how the bytes arrive, UTF-16 must come back as it was, and a line that is
//! accepted must mean exactly the numbers that are written in it, to a search as well.

#![no_main]

#[allow(dead_code)]
#[path = "../../src/bin/ucycle/input/mod.rs"]
mod input;
#[allow(dead_code)]
#[path = "../../src/bin/ucycle/message.rs"]
mod message;
#[allow(dead_code)]
#[path = "../../src/bin/ucycle/text/mod.rs"]
mod text;

use std::io::{self, BufReader, Read};

use input::encoding::{Decoded, Encoding};
use input::lines::{Line, Lines};
use text::alphabet::Alphabet;
use text::list::Reader;
use text::notation::Notation;
use text::register::Registers;

struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

/// None for a line that is too long.
fn all_lines(source: impl Read, limit: usize) -> Vec<Option<Vec<u8>>> {
    let mut lines = Lines::new(Decoded::new(source, true).unwrap(), limit);
    let next = || {
        let mut line = Vec::new();
        let outcome = lines.append_to(&mut line).unwrap();
        (outcome != Line::End).then_some((outcome == Line::Read).then_some(line))
    };
    std::iter::from_fn(next).collect()
}

fn check_restored(input: &[u8]) {
    let decoded = Decoded::new(input, true).unwrap();
    let encoding = decoded.encoding;
    let mut text: Vec<u8> = BufReader::with_capacity(1 << 16, decoded).bytes().map(Result::unwrap).collect();
    encoding.restore(&mut text);
    assert!(text == input || (encoding != Encoding::Bytes && input.len() % 2 == 1));
}

/// Each run of digits, as written, but for fractions of zeros.
fn numerals(line: &str) -> Vec<&str> {
    let runs = line.split(|c: char| !c.is_ascii_digit() && c != '.');
    runs.filter_map(|run| run.split('.').next()).filter(|run| !run.is_empty()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, input)) = bytes.split_first() else { return };
    let notation = match choice % 5 {
        0 => Notation::Digits { min: 0 },
        1 => Notation::Numbers { min: 1, largest: 52 },
        2 => Notation::Characters(Alphabet::listed("abé♠", 0).unwrap()),
        3 => Notation::Characters(Alphabet::from_set(r"\x00a-c\xff", 0).unwrap()),
        _ => Notation::Characters(Alphabet::listed(" ,\"[1", 1).unwrap()),
    };
    // A workbook is refused whole.
    if Decoded::new(input, true).is_err() {
        return;
    }
    let lines = all_lines(input, choice.into());
    assert_eq!(lines, all_lines(ByteByByte(input), choice.into()));
    check_restored(input);

    let mut reader = Reader::new(&notation, Registers::default(), 4, choice % 2 == 0);
    let mut lenient = Reader::new(&notation, Registers::default(), 4, choice % 2 == 0);
    lenient.allow_damage(Some('?'));
    for line in lines.iter().flatten().filter_map(|line| str::from_utf8(line).ok()) {
        assert!(!line.contains(['\r', '\n']));
        let damaged = lenient.read(line).map(|()| lenient.damaged().collect::<Vec<_>>());
        if reader.read(line).is_err() {
            continue;
        }
        let values = reader.values.clone();
        assert_eq!(damaged, Ok(values.iter().copied().map(Some).collect()), "{line:?}");
        assert!(!reader.is_blank(line) || values.is_empty() || notation.is_raw());
        if let Notation::Characters(alphabet) = &notation {
            let mut text = Vec::new();
            notation.write(&values, false, &mut text);
            reader.read(&alphabet.decode(&text)).unwrap();
            assert_eq!(reader.values, values);
        } else if !line.contains(['\\', 'e', 'E']) && !line.contains(",0") {
            // Those may be an escape, an exponent and a decimal comma.
            let runs = numerals(line);
            let is_each = runs.iter().map(|run| run.parse().ok()).eq(values.iter().copied().map(Some));
            let is_run_together = runs.concat().bytes().map(|digit| u32::from(digit - b'0')).eq(values);
            assert!(is_each || (is_run_together && matches!(notation, Notation::Digits { .. })), "{line:?}");
        }
    }
});
