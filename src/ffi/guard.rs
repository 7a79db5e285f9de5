//! The one way out of an export: a failure or a panic becomes a status and a message.

use std::any::Any;
use std::fmt::{self, Display, Formatter};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::status::ucycle_status::{self, *};
use crate::Error;
use crate::host::{self, Message};
use crate::memory::OutOfMemory;

/// A failure of the library, or one that only a C caller can cause.
pub enum Failure {
    Library(Error),
    Null(&'static str),
    TooLong(&'static str),
    Kind { kind: u32, last: u32 },
    Flags(u32),
    UnusedK(u32),
    UnusedWeight(u64),
    NotAnUnboundedList,
}

#[inline(always)]
pub fn guard(body: impl FnOnce() -> Result<(), Failure>) -> ucycle_status {
    // A query builds all that it reads in its scratch, so a panic leaves nothing broken behind.
    let reported = || body().map_or_else(report_failure, |()| UCYCLE_OK);
    catch_unwind(AssertUnwindSafe(reported)).unwrap_or_else(report_panic)
}

// The next two are not inlined, so that a call that succeeds does not save the registers that they use.

#[cold]
#[inline(never)]
fn report_failure(failure: Failure) -> ucycle_status {
    report(failure.status(), &failure)
}

#[cold]
#[inline(never)]
fn report_panic(panic: Box<dyn Any + Send>) -> ucycle_status {
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
    report(UCYCLE_ERR_INTERNAL, &format_args!("bug in ucycle: {}", text.unwrap_or("a panic")))
}

fn report(status: ucycle_status, message: &dyn Display) -> ucycle_status {
    let mut text: Message = [0; _];
    // A message too long is cut short, and the last byte stays NUL.
    let _ = write!(&mut text[..size_of::<Message>() - 1], "{message}");
    host::set_message(&text);
    status
}

impl Failure {
    fn status(&self) -> ucycle_status {
        match self {
            Self::Library(error) => error.kind().into(),
            Self::Null(_) => UCYCLE_ERR_NULL,
            Self::TooLong(_) => UCYCLE_ERR_LENGTH,
            Self::Kind { .. }
            | Self::Flags(_)
            | Self::UnusedK(_)
            | Self::UnusedWeight(_)
            | Self::NotAnUnboundedList => UCYCLE_ERR_SPEC,
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Library(error) => error.fmt(f),
            Self::Null(name) => write!(f, "{name} is NULL"),
            Self::TooLong(name) => write!(f, "the length given for {name} is more than any array can have"),
            Self::Kind { kind, last } => write!(f, "kind {kind} is outside 1..{last}"),
            Self::UnusedK(k) => write!(f, "k is {k}, but must be 0 for permutations"),
            Self::Flags(flags) => write!(
                f,
                "flags is {flags}, which is invalid: use at most one of UCYCLE_FROM_ZERO and UCYCLE_FROM_ONE, and the weight flags only on a list"
            ),
            Self::NotAnUnboundedList => {
                write!(f, "a range of weights needs the spec of a list, with no weight and no weight flag")
            }
            Self::UnusedWeight(weight) => {
                write!(f, "weight is {weight} but must be 0: this kind has no weight, or needs a weight flag")
            }
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl From<OutOfMemory> for Failure {
    fn from(error: OutOfMemory) -> Self {
        Self::Library(error.into())
    }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    fn message() -> &'static str {
        // SAFETY: the message ends in a NUL, and this thread does not fail again while the test reads it.
        unsafe { CStr::from_ptr(host::message()) }.to_str().unwrap()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert!(matches!(guard(|| panic!("static")), UCYCLE_ERR_INTERNAL));
        assert_eq!(message(), "bug in ucycle: static");
        assert!(matches!(guard(|| panic!("{}", "long".repeat(100))), UCYCLE_ERR_INTERNAL));
        assert!(message().starts_with("bug in ucycle: longlong"));
        assert_eq!(message().len(), size_of::<Message>() - 1);
    }
}
