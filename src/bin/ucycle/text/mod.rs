//! Between text and values: what people write for symbols, lists and numbers, and what they get back.

pub mod alphabet;
pub mod list;
pub mod notation;
pub mod number;
pub mod register;
pub mod wrapping;

/// Short enough for a message.
pub fn abridged(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}
