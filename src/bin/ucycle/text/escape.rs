//! Backslash escapes, and the literals of Python that hold them.

use std::iter::Peekable;
use std::str::Chars;

use super::abridged;

/// The next character, with the escapes that `tr` and Python share, and `\xNN`.
pub fn next_unescaped(rest: &mut Peekable<Chars>) -> Result<Option<char>, String> {
    if rest.next_if_eq(&'\\').is_none() {
        return Ok(rest.next());
    }
    let is_hex = rest.next_if_eq(&'x').is_some();
    let (radix, max) = if is_hex { (16, 2) } else { (8, 3) };
    let digits: String =
        std::iter::from_fn(|| rest.next_if(|digit| digit.is_digit(radix))).take(max).collect();
    if is_hex || !digits.is_empty() {
        return match u8::from_str_radix(&digits, radix) {
            Ok(byte) if !is_hex || digits.len() == max => Ok(Some(byte.into())),
            _ => Err("an escaped byte takes two hex digits, as in \\x0a, or up to three octal ones".into()),
        };
    }
    Ok(Some(match rest.next() {
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some(itself) if !itself.is_alphanumeric() => itself,
        Some(other) => return Err(format!("\\{other} is not an escape: write a byte as \\xNN")),
        None => return Err("the symbols end with a lone backslash: write two for one".into()),
    }))
}

/// The contents of a Python literal such as `b'ab\x00'`. None if `text` does not start like one.
pub fn literal(text: &str) -> Option<Result<Vec<u8>, String>> {
    let quoted = text.strip_prefix(['b', 'B'])?;
    let quote = quoted.chars().next().filter(|quote| "'\"".contains(*quote))?;
    // In "b""c", the letter is one of several in quotes.
    if quoted[1..].strip_prefix(quote).is_some_and(|later| later.starts_with(char::is_alphanumeric)) {
        return None;
    }
    let mut bytes = Vec::new();
    let mut rest = quoted[1..].chars().peekable();
    while rest.peek().is_some_and(|&next| next != quote && next.is_ascii()) {
        match next_unescaped(&mut rest) {
            Ok(byte) => bytes.extend(byte.map(|byte| byte as u8)),
            Err(cause) => return Some(Err(cause)),
        }
    }
    Some(if rest.eq([quote]) {
        Ok(bytes)
    } else {
        Err(format!("{} is not one literal of bytes", abridged(text)))
    })
}
