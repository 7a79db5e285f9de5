//! The answers that a spreadsheet would change when it opens the file, unless they are marked as text.

use crate::text::number::is_digits;

pub const TEXT_MARK: u8 = b'\'';
/// A spreadsheet keeps this many digits of a number.
pub const EXACT_DIGITS: usize = 15;
/// A spreadsheet reads the words of its own language.
const TRUTH_VALUES: &str =
    "true false wahr falsch vrai faux verdadero verdadeiro vero falso waar onwaar sant falskt";

/// Only words and whole numbers are known to be safe, since formulas, dates and numbers have too many forms to list.
pub fn needs_mark(answer: &[u8]) -> bool {
    let Ok(answer) = str::from_utf8(answer) else { return true };
    if is_digits(answer) {
        return answer.len() > EXACT_DIGITS || (answer.len() > 1 && answer.starts_with('0'));
    }
    if answer.chars().all(char::is_alphabetic) {
        return TRUTH_VALUES.split(' ').any(|word| word.eq_ignore_ascii_case(answer));
    }
    !is_safe_list(answer, ',') && !is_safe_list(answer, ' ')
}

/// Whether `text` has numbers between which the `separator` can be neither a decimal mark nor a thousands mark.
fn is_safe_list(text: &str, separator: char) -> bool {
    let mut groups = text.split(separator);
    let (Some(first), Some(last)) = (groups.next(), groups.next_back()) else { return false };
    // In India, the groups before the last have two digits.
    let rules_out_thousands = |group: &str| last.len() < 3 || group.len() < 2;
    is_digits(first) && is_digits(last) && groups.clone().all(is_digits) && groups.any(rules_out_thousands)
}
