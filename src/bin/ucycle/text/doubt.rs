//! Alphabets that could be meant in two ways. python/ucycle/_arguments.py has the same rule.

use super::escape::next_unescaped;
use super::wrapping::{is_bracket, is_padding};

const SEPARATORS: [char; 7] = [',', ';', ':', '|', '/', ' ', '\t'];
const DASHES: [char; 6] = ['-', '‐', '‑', '–', '—', '−'];

/// What the text of `--alphabet` may mean besides its characters.
pub fn about_listed(listed: &str) -> Option<&'static str> {
    let has_escape = listed.split('\\').skip(1).any(|after| after.starts_with(['x', 'n', 'r', 't', '0']));
    about_any(listed, &DASHES).or(has_escape.then_some("a backslash may be a symbol or start an escape"))
}

/// The same for the text of `--symbols`, in which a hyphen makes a range and an escaped character is beyond doubt.
pub fn about_set(set: &str) -> Option<&'static str> {
    let mut plain = String::new();
    let mut rest = set.chars().peekable();
    while let Some(&next) = rest.peek() {
        next_unescaped(&mut rest).ok()?;
        plain.push(next);
    }
    about_any(&plain, &DASHES[1..])
}

fn about_any(text: &str, dashes: &[char]) -> Option<&'static str> {
    let characters: Vec<_> = text.chars().collect();
    let is_range = |three: &[char]| {
        let has_ends = three[0].is_alphanumeric() && three[2].is_alphanumeric();
        dashes.contains(&three[1]) && (has_ends || matches!(three, [' ' | '!', _, '~']))
    };
    if characters.windows(3).any(is_range) {
        return Some("a dash may be a symbol or make a range");
    }
    let is_padded = starts_padded(text.chars()) || starts_padded(text.chars().rev());
    (is_padded || is_separated(text)).then_some("a comma, space or other mark may be a symbol or punctuation")
}

/// Whether `text` looks like a list, as `0,1` and `R B` do. The separators must stand between letters or digits, or
/// between all the other characters, so that an alphabet of punctuation is left alone.
fn is_separated(text: &str) -> bool {
    let items: Vec<_> = text.split(SEPARATORS).filter(|item| !item.is_empty()).collect();
    let parts_words = |pair: &[&str]| {
        pair[0].ends_with(char::is_alphanumeric) && pair[1].starts_with(char::is_alphanumeric)
    };
    let are_single = items.len() > 1 && items.iter().all(|item| item.chars().count() == 1);
    are_single || items.windows(2).any(parts_words)
}

/// Whether the first letter or digit comes after something that a paste may leave, and after nothing else.
fn starts_padded(mut characters: impl Iterator<Item = char>) -> bool {
    let is_stray = |mark| is_padding(mark) || is_bracket(mark) || ('\u{200b}'..='\u{200f}').contains(&mark);
    characters.next().is_some_and(is_stray)
        && characters.find(|&mark| !is_stray(mark)).is_some_and(char::is_alphanumeric)
}
