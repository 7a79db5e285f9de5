//! Reads the value of one option.

use std::error::Error;
use std::fmt::{self, Display, Formatter};
use std::num::ParseIntError;

use encoding_rs::Encoding;

const LENGTH_RANGE: &str = "it must be from 0.001mm to 1000000mm";

/// The page accepts a bare number too, so it must be able to tell this error from the others.
#[derive(Debug)]
pub struct NotALength;

impl Display for NotALength {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("it must be a number and then mm or in, such as 80mm or 0.5in")
    }
}

impl Error for NotALength {}

pub fn millimetres(text: &str) -> Result<f64, Box<dyn Error + Send + Sync>> {
    match millimetres_or_zero(text)? {
        0.0 => Err(LENGTH_RANGE.into()),
        length => Ok(length),
    }
}

pub fn millimetres_or_zero(text: &str) -> Result<f64, Box<dyn Error + Send + Sync>> {
    const UNITS: [(&str, f64); 2] = [("mm", 1.0), ("in", 25.4)];
    let text = text.trim().to_lowercase();
    let in_unit =
        |(unit, size): (&str, f64)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size);
    match UNITS.into_iter().find_map(in_unit) {
        Some(length @ (0.0 | 0.001..=1e6)) => Ok(length),
        Some(_) => Err(LENGTH_RANGE.into()),
        None => Err(NotALength.into()),
    }
}

pub fn identifier(text: &str) -> Result<String, &'static str> {
    const KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
        inline int long register restrict return short signed sizeof static struct switch typedef union unsigned \
        void volatile while";
    let is_word = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !is_word || !text.starts_with(|first: char| !first.is_ascii_digit()) {
        return Err("a C identifier has only letters, digits and _, and does not start with a digit");
    }
    if KEYWORDS.split(' ').any(|keyword| keyword == text) {
        return Err("a keyword cannot be used as a C identifier");
    }
    if text.starts_with('_') {
        return Err("C reserves the identifiers that start with _");
    }
    if format!("{text}_").to_lowercase().starts_with("ucycle_") {
        return Err("the header would clash with ucycle.h");
    }
    Ok(text.into())
}

pub fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"\\t" | b"\t" => Ok(b'\t'),
        &[mark] if mark == b' ' || (mark.is_ascii_punctuation() && mark != b'"') => Ok(mark),
        _ => Err("it must be a tab, a space or one punctuation mark"),
    }
}

pub fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("it must be a name such as windows-1252 or utf-16le")
}

pub fn count(text: &str) -> Result<u128, ParseIntError> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u128::from_str_radix(digits, 16),
        None => text.parse(),
    }
}
