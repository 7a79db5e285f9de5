//! Between text and values: what people write for symbols, lists and numbers, and what they get back.
//!
//! | module | its job |
//! | --- | --- |
//! | [`number`], [`register`] | one whole number, and bytes as debuggers and Python show them |
//! | [`alphabet`], [`notation`] | characters as symbols, and the three ways to write a symbol |
//! | [`wrapping`], [`split`] | what stands around a list, and between its values |
//! | [`list`] | a whole object or reading |

pub mod alphabet;
pub mod list;
pub mod notation;
pub mod number;
pub mod register;
pub mod split;
pub mod wrapping;

/// `text`, cut short enough for a message.
pub fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}
