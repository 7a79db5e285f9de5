//! The text of an error or a warning, for a shell or for the page.
//!
//! The page has fields in place of options, and lacks some options altogether. It sets `UCYCLE_MESSAGES=page`, and then
//! gets each message as a line of JSON, in which every option is a part of its own.

use std::borrow::Cow;
use std::env;
use std::fmt::{self, Display, Formatter};
use std::ops::Add;
use std::sync::LazyLock;

use serde_json::json;
use ucycle::Reason;

#[derive(Clone, Debug, Default)]
pub struct Message(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    Text(Cow<'static, str>),
    /// An option of the command, such as `--hole`.
    Option(Cow<'static, str>),
}

#[derive(Clone, Copy)]
pub enum Severity {
    Error,
    Warning,
}

pub fn is_for_page() -> bool {
    static IS_FOR_PAGE: LazyLock<bool> =
        LazyLock::new(|| env::var_os("UCYCLE_MESSAGES").is_some_and(|reader| reader == "page"));
    *IS_FOR_PAGE
}

pub fn text(text: impl Into<Cow<'static, str>>) -> Message {
    Message(vec![Part::Text(text.into())])
}

pub fn option(name: impl Into<Cow<'static, str>>) -> Message {
    Message(vec![Part::Option(name.into())])
}

/// Chooses between two wordings, by who will read the message.
pub fn either(in_shell: impl Into<Message>, on_page: impl Into<Message>) -> Message {
    if is_for_page() { on_page.into() } else { in_shell.into() }
}

/// Advice that the page leaves out, because it has no field to follow it with.
pub fn in_shell(advice: impl Into<Message>) -> Message {
    either(advice, Message::default())
}

pub fn on_page(part: Message) -> Message {
    either(Message::default(), part)
}

/// Starts a message about an object, rank or reading, so that the page can name the field that held it.
pub fn about_input() -> Message {
    on_page(option("--input") + ": ")
}

impl Message {
    /// Adds a `hint` in parentheses, if there is one.
    pub fn with_hint(self, hint: Option<Self>) -> Self {
        match hint {
            Some(hint) => self + " (" + hint + ")",
            None => self,
        }
    }

    /// Returns the line to write to standard error.
    pub fn line(&self, severity: Severity) -> String {
        match severity {
            Severity::Error if is_for_page() => self.json("error"),
            Severity::Warning if is_for_page() => self.json("warning"),
            Severity::Error => format!("ucycle: {self}\n"),
            Severity::Warning => format!("ucycle: warning: {self}\n"),
        }
    }

    fn json(&self, severity: &str) -> String {
        let part = |part: &Part| match part {
            Part::Text(text) => json!(text),
            Part::Option(name) => json!({ "option": name }),
        };
        let parts: Vec<_> = self.0.iter().map(part).collect();
        format!("{}\n", json!({ "severity": severity, "text": parts }))
    }
}

impl Display for Message {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|(Part::Text(text) | Part::Option(text))| f.write_str(text))
    }
}

impl From<String> for Message {
    fn from(words: String) -> Self {
        text(words)
    }
}

impl From<&'static str> for Message {
    fn from(words: &'static str) -> Self {
        text(words)
    }
}

impl From<ucycle::Error> for Message {
    fn from(error: ucycle::Error) -> Self {
        let Reason::MemoryLimit { needed, limit, .. } = error.reason() else {
            return text(error.to_string());
        };
        text(format!("decoding needs {needed} bytes of memory, but the limit is {limit}"))
            + in_shell(": raise --memory-limit")
    }
}

impl<T: Into<Self>> Add<T> for Message {
    type Output = Self;

    fn add(mut self, later: T) -> Self {
        self.0.extend(later.into().0);
        self
    }
}
