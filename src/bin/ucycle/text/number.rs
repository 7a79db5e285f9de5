//! One whole number.

use super::abridged;

/// The decimal digits of `word`, which may end in a fraction of zeros, as data frames write it.
pub fn decimal(word: &str) -> Result<&str, String> {
    // 3.000 may mean thousands.
    let is_nothing =
        |fraction: &str| !matches!(fraction.len(), 0 | 3) && fraction.bytes().all(|byte| byte == b'0');
    let digits =
        word.split_once('.').filter(|(_, fraction)| is_nothing(fraction)).map_or(word, |(whole, _)| whole);
    if is_digits(digits) {
        return Ok(digits);
    }
    let has_exponent = word.contains(['e', 'E']) && word.replace(',', ".").parse::<f64>().is_ok();
    let cause = match has_exponent {
        true => "it has an exponent, so a spreadsheet may have dropped digits: store it as text",
        false => "only the digits 0-9 are allowed",
    };
    Err(format!("{:?} is not a number: {cause}", abridged(word)))
}

pub fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn without_hex_prefix(word: &str) -> Option<&str> {
    word.strip_prefix("0x").or(word.strip_prefix("0X"))
}

/// The digits of a position, without leading zeros, and their radix.
pub fn position(word: &str) -> Result<(&str, u32), String> {
    let is_hex = |digits: &&str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    let (digits, radix) = match without_hex_prefix(word).filter(is_hex) {
        Some(digits) => (digits, 16),
        None => (decimal(word)?, 10),
    };
    Ok((&digits[digits.find(|digit| digit != '0').unwrap_or(digits.len() - 1)..], radix))
}
