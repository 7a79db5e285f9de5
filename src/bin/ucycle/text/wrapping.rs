//! What surrounds a list: spaces, empty cells, quotes and brackets. None of it may be a symbol.

use super::escape::literal;

const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
const BRACKETS: [(char, char); 3] = [('{', '}'), ('[', ']'), ('(', ')')];
/// What R and Python write before a list in parentheses.
const CONSTRUCTORS: [&str; 9] =
    ["c", "array", "np.array", "list", "tuple", "set", "frozenset", "bytes", "bytearray"];
/// The maximum number of quotes and brackets around a list. Each takes one pass over the text.
const MAX_LAYERS: usize = 64;

/// The possible delimiters. A line that has several is split at the first, because commas among semicolons may be
/// decimal marks.
pub const DELIMITERS: [char; 3] = [';', ',', '\t'];

pub fn is_quote(character: char) -> bool {
    QUOTES.contains(&character)
}

/// Byte-order marks count as spaces, because joining files leaves them at the start of lines.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

/// Whether an empty row may hold this `character`.
pub fn is_padding(character: char) -> bool {
    is_space(character) || is_quote(character) || DELIMITERS.contains(&character)
}

pub fn is_bracket(character: char) -> bool {
    BRACKETS.iter().any(|&(open, close)| character == open || character == close)
}

pub struct Unwrapped<'a> {
    pub text: &'a str,
    /// What comes before it, within any quotes and brackets. Each delimiter there ends an empty cell.
    pub leading: &'a str,
    /// The name that was dropped from before a parenthesis, as the `c` of `c(1, 2)` is.
    pub function: Option<&'static str>,
}

/// Strips layer after layer from `text`, so that `,"{2, 4}",,` leaves `2, 4`.
pub fn unwrap<'a>(mut text: &'a str, is_symbol: &impl Fn(char) -> bool) -> Unwrapped<'a> {
    let mut leading = "";
    let mut function = None;
    let is_delimiter = |character| DELIMITERS.contains(&character);
    let is_blank = |character| is_space(character) && !is_symbol(character);
    let is_mark = |character| is_quote(character) && !is_symbol(character);
    for _ in 0..MAX_LAYERS {
        if text.starts_with(char::is_alphanumeric) && text.ends_with(char::is_alphanumeric) {
            leading = "";
            break;
        }
        let is_outer = |character| is_padding(character) && !is_symbol(character);
        let mut first = text.len() - text.trim_start_matches(is_outer).len();
        let mut last = text.trim_end_matches(is_outer).len().max(first);
        let core = &text[first..last];
        let is_literal = !text[..first].contains(is_quote) && literal(&text[first..]).is_some();
        if is_literal || (core.contains(is_mark) && in_brackets(core, is_symbol).is_none()) {
            // The nearest quotes may belong to the first and the last cell.
            first = text[..first].rfind(is_delimiter).map_or(0, |at| at + 1);
            last += text[last..].rfind(is_mark).filter(|_| is_literal).unwrap_or(0);
            last = text[last..].find(is_delimiter).map_or(text.len(), |at| last + at);
        }
        leading = text[..first].rsplit(is_mark).next().unwrap_or_default();
        text = text[first..last].trim_matches(is_blank);
        match in_brackets(text, is_symbol).or_else(|| in_quotes(text, is_mark)) {
            Some(inside) => {
                function = function.or(function_name(text));
                text = inside;
            }
            None => break,
        }
    }
    Unwrapped { text, leading, function }
}

fn function_name(text: &str) -> Option<&'static str> {
    CONSTRUCTORS.into_iter().find(|name| text.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')))
}

fn in_brackets<'a>(text: &'a str, is_symbol: &impl Fn(char) -> bool) -> Option<&'a str> {
    let bracketed = &text[function_name(text).map_or(0, str::len)..];
    let mut pairs = BRACKETS.iter().filter(|&&(open, close)| !is_symbol(open) && !is_symbol(close));
    pairs.find_map(|&(open, close)| bracketed.strip_prefix(open)?.strip_suffix(close))
}

fn in_quotes(text: &str, is_mark: impl Fn(char) -> bool) -> Option<&str> {
    let open = text.chars().next()?;
    let inside = text.strip_prefix(&is_mark)?.strip_suffix(&is_mark)?;
    // An odd run of the same quote would end the first cell sooner.
    inside.split(|character| character != open).all(|run| run.chars().count() % 2 == 0).then_some(inside)
}
