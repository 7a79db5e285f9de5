//! One whole number.

use std::borrow::Cow;

use super::abridged;

/// Below this, every whole number survives a spreadsheet, which keeps 15 digits.
const EXACT_IN_A_SPREADSHEET: u64 = 10u64.pow(15);
/// Below this, every one survives a float that is printed in full, with more than 17 digits.
const EXACT_IN_A_FLOAT: u64 = 1 << f64::MANTISSA_DIGITS;

/// The decimal digits of `word`. It may end in a fraction of zeros, or have an exponent that hides no digit.
pub fn decimal(word: &str) -> Result<Cow<'_, str>, String> {
    if let Some(digits) = without_fraction(word, &['.']) {
        return Ok(digits.into());
    }
    if let Some(value) = scientific(word) {
        return Ok(value.to_string().into());
    }
    let has_exponent = word.contains(['e', 'E']) && word.replace(',', ".").parse::<f64>().is_ok();
    let cause = match has_exponent {
        true => "it has an exponent, so a spreadsheet may have dropped digits: store it as text",
        false => "only the digits 0-9 are allowed",
    };
    Err(format!("{:?} is not a number: {cause}", abridged(word)))
}

/// Whether `word` is a whole number, with a point or a comma for its decimal mark.
pub fn is_whole(word: &str) -> bool {
    without_fraction(word, &['.', ',']).is_some() || scientific(&word.replacen(',', ".", 1)).is_some()
}

/// A whole number that has a decimal comma, with a point in its place.
pub fn with_decimal_point(word: &str) -> Option<String> {
    (word.contains(',') && is_whole(word.trim())).then(|| word.replacen(',', ".", 1))
}

fn without_fraction<'w>(word: &'w str, marks: &[char]) -> Option<&'w str> {
    let (whole, fraction) = word.split_once(marks).unwrap_or((word, "0"));
    // 3.000 may mean thousands.
    let is_nothing = !matches!(fraction.len(), 0 | 3) && fraction.bytes().all(|byte| byte == b'0');
    (is_digits(whole) && is_nothing).then_some(whole)
}

/// The value of a `word` such as 1.200e+01, if it is whole and every digit of it is written.
fn scientific(word: &str) -> Option<u64> {
    let (mantissa, exponent) = word.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (moved, zeros) = fraction.split_at_checked(exponent.parse().ok()?)?;
    if !is_digits(whole) || zeros.bytes().any(|byte| byte != b'0') {
        return None;
    }
    let limit = if whole.len() + fraction.len() > 17 { EXACT_IN_A_FLOAT } else { EXACT_IN_A_SPREADSHEET };
    [whole, moved].concat().parse().ok().filter(|&value| value < limit)
}

pub fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn without_hex_prefix(word: &str) -> Option<&str> {
    word.strip_prefix("0x").or(word.strip_prefix("0X"))
}

/// The digits of a position, and their radix.
pub fn position(word: &str) -> Result<(Cow<'_, str>, u32), String> {
    let is_hex = |digits: &&str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    match without_hex_prefix(word).filter(is_hex) {
        Some(digits) => Ok((digits.into(), 16)),
        None => Ok((decimal(word)?, 10)),
    }
}
