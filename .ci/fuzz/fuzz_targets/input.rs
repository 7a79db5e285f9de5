//! The command's reading of standard input. The first byte chooses the notation and the line limit.
//!
//! Lines must not depend on how the bytes arrive, and a line that is accepted must mean exactly the
//! numbers that are written in it.

#![no_main]

#[allow(dead_code)]
#[path = "../../../src/bin/ucycle/lines.rs"]
mod lines;
#[allow(dead_code)]
#[path = "../../../src/bin/ucycle/notation.rs"]
mod notation;

use std::io::{self, Read};

use lines::Lines;
use notation::{Alphabet, Notation};

struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

fn all_lines(source: impl Read, limit: usize) -> Vec<Result<String, String>> {
    let mut lines = Lines::new(source, limit).unwrap();
    std::iter::from_fn(|| lines.next_line().unwrap()).collect()
}

/// Each run of digits, as written.
fn numerals(line: &str) -> Vec<String> {
    let line = line.replace(".0", " ");
    line.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).map(String::from).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, input)) = bytes.split_first() else { return };
    let notation = match choice % 4 {
        0 => Notation::Digits,
        1 => Notation::Numbers { largest: 52 },
        2 => Notation::Characters(Alphabet::new("abé♠", 0).unwrap()),
        _ => Notation::Characters(Alphabet::new(" ,\"[1", 1).unwrap()),
    };
    let lines = all_lines(input, choice.into());
    assert_eq!(lines, all_lines(ByteByByte(input), choice.into()));

    let (mut values, mut again) = (Vec::new(), Vec::new());
    for line in lines.iter().flatten() {
        assert!(!line.contains(['\r', '\n']) && line.chars().count() <= choice.into());
        if let Ok(digits) = notation::parse_decimal(line) {
            let [numeral] = &numerals(line)[..] else { panic!("{line:?} is not one number") };
            assert_eq!(numeral.trim_start_matches('0'), digits.trim_start_matches('0'));
        }
        if notation.parse(line, &mut values).is_err() {
            continue;
        }
        assert!(!notation.is_blank(line) || values.is_empty());
        if let Notation::Characters(_) = notation {
            notation.parse(&notation.to_text(&values), &mut again).unwrap();
            assert_eq!(again, values);
        } else {
            let written: Vec<u32> = match (&notation, &numerals(line)[..]) {
                (Notation::Digits, [run]) => run.bytes().map(|digit| u32::from(digit - b'0')).collect(),
                (_, runs) => runs.iter().map(|run| run.parse().unwrap()).collect(),
            };
            assert_eq!(values, written, "{line:?}");
        }
    }
});
