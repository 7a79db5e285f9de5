//! Between text and values: what people write for symbols, lists and numbers, and what they get back.
//!
//! | module | its job |
//! | --- | --- |
//! | [`number`], [`escape`], [`register`] | one whole number, and bytes as Python and debuggers show them |
//! | [`wrapping`], [`split`] | what stands around a list, and between its values |
//! | [`alphabet`], [`doubt`] | characters as symbols, and alphabets that may mean something else |
//! | [`notation`], [`list`] | the three ways to write a symbol, and a whole object or reading |
//!
//! Each uses only those before it.

pub mod alphabet;
pub mod doubt;
mod escape;
pub mod list;
pub mod notation;
pub mod number;
pub mod register;
mod split;
pub mod wrapping;

/// `text`, cut short enough for a message.
pub fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}
