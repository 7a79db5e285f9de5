//! Splitting a line of numbers into cells, and a cell into words.

use super::number::{is_digits, is_whole};
use super::wrapping::{is_quote, is_space};
use crate::input::cells::Splitter;

/// The delimiter of a line, if it has one, and its cells. The first of the `splitters` to split it wins.
pub fn cells<'t>(text: &'t str, splitters: &mut [Splitter]) -> (Option<char>, Vec<&'t str>) {
    // Between tabs, as between semicolons, commas may be decimal marks.
    let is_number = |cell: &str| is_whole(cell.trim_matches(|mark| is_quote(mark) || is_space(mark)));
    let has_decimal_commas = text.contains('\t') && text.split('\t').all(is_number);
    for splitter in splitters {
        if !text.as_bytes().contains(&splitter.delimiter)
            || (splitter.delimiter == b',' && has_decimal_commas)
        {
            continue;
        }
        let cells = splitter.split(text.as_bytes()).raw;
        if cells.len() > 1 {
            let as_text = |cell| str::from_utf8(cell).expect("delimiters are ASCII");
            return (Some(splitter.delimiter.into()), cells.into_iter().map(as_text).collect());
        }
    }
    (None, vec![text])
}

/// What lies between spaces, between dashes that cannot be minus signs, or between the quotes of `"2""4"`.
pub fn words(text: &str, unread_mark: Option<char>) -> Vec<&str> {
    let is_dash = |character| matches!(character, '-' | '–') && Some(character) != unread_mark;
    let spaced = spaced_words(text);
    let dashed: Vec<_> = text.split(is_dash).map(str::trim).collect();
    let is_evenly_spaced = spaced.len() == 1 || spaced.len() == 2 * dashed.len() - 1;
    if is_evenly_spaced && dashed.iter().all(|word| is_digits(word)) { dashed } else { spaced }
}

/// Splits the `cells` of a line that mixes delimiters with spaces, as `2 4,5` does. Each keeps its column.
pub fn further(cells: Vec<(usize, &str)>) -> Vec<(usize, &str)> {
    let mut split = Vec::with_capacity(cells.len());
    for (column, cell) in cells {
        match several_numbers(cell) {
            Some(numbers) => split.extend(numbers.into_iter().map(|number| (column, number))),
            None => split.push((column, cell)),
        }
    }
    split
}

/// The numbers in one cell among several, if it has more than one and they cannot be groups of digits.
fn several_numbers(cell: &str) -> Option<Vec<&str>> {
    cell.trim().find(|mark| is_space(mark) || is_quote(mark))?;
    let words: Vec<_> = spaced_words(cell).into_iter().map(|word| word.trim_matches(is_quote)).collect();
    if words.len() < 2 || !words.iter().all(|word| is_whole(word)) {
        return None;
    }
    let is_wide = |word: &&str| word.len() > 2 && is_digits(word);
    let may_be_thousands =
        !cell.trim().contains('\t') && words[1..].iter().any(|word| word.len() == 3 && is_digits(word));
    let may_be_symbols = words.iter().any(|word| is_wide(word) && word.starts_with('0'));
    (!may_be_thousands && !may_be_symbols).then_some(words)
}

fn spaced_words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for mut word in text.split(is_space) {
        while let Some((first, later)) = split_at_two_quotes(word) {
            words.push(first.trim_start_matches(is_quote));
            word = later.trim_end_matches(is_quote);
        }
        words.push(word);
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Splits a `word` where one quote closes and the next opens.
fn split_at_two_quotes(word: &str) -> Option<(&str, &str)> {
    let start = word.len() - word.trim_start_matches(is_quote).len();
    let (first, rest) = word.split_at(start + word[start..].find(is_quote)?);
    let later = rest.trim_start_matches(is_quote);
    let quotes = rest[..rest.len() - later.len()].chars().count();
    (quotes >= 2 && !later.is_empty()).then_some((first, later))
}
