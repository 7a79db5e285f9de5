//! Turns an error in the command line into a message for the page.

use std::any::TypeId;
use std::error::Error as _;
use std::num::{IntErrorKind, ParseIntError};

use clap::error::{ContextKind, ContextValue};
use clap::{Arg, CommandFactory};

use crate::arguments::{Arguments, NotALength};
use crate::message::{Message, option, text};

pub fn message(error: &clap::Error) -> Message {
    let usages = match error.get(ContextKind::InvalidArg) {
        Some(ContextValue::String(usage)) => std::slice::from_ref(usage),
        Some(ContextValue::Strings(usages)) => usages,
        _ => &[],
    };
    let concerned: Vec<_> = usages.iter().map(|usage| option_with_usage(usage)).collect();
    let kind = error.kind().as_str().unwrap_or("the options are invalid");
    let (Some(ContextValue::String(value)), [name]) = (error.get(ContextKind::InvalidValue), &concerned[..])
    else {
        return concerned.into_iter().fold(text(kind), |message, name| message + ": " + name);
    };
    let takes_u32 = argument_with_usage(&usages[0])
        .is_some_and(|argument| argument.get_value_parser().type_id() == TypeId::of::<u32>());
    let cause = match error.source() {
        Some(source) if source.is::<NotALength>() => "it must be a length, such as 80, 80mm or 0.5in".into(),
        Some(_) if takes_u32 && value.parse::<i64>().is_ok() => format!("it must be from 0 to {}", u32::MAX),
        Some(source) => match source.downcast_ref().map(ParseIntError::kind) {
            Some(IntErrorKind::PosOverflow) => "it is too large".into(),
            Some(IntErrorKind::InvalidDigit) => "it must be a whole number".into(),
            _ => source.to_string(),
        },
        None => kind.into(),
    };
    name.clone() + format!(" cannot be '{value}': {cause}")
}

/// An error names an option by its `usage`, such as `--ring <LENGTH>`.
fn argument_with_usage(usage: &str) -> Option<Arg> {
    let mut command = Arguments::command();
    command.build();
    let mut arguments = command.get_subcommands().flat_map(clap::Command::get_arguments);
    arguments.find(|argument| argument.to_string() == usage).cloned()
}

fn option_with_usage(usage: &str) -> Message {
    match argument_with_usage(usage).as_ref().map(|argument| (argument.get_long(), argument.get_short())) {
        Some((Some(long), _)) => option(format!("--{long}")),
        Some((None, Some(short))) => option(format!("-{short}")),
        _ => text(usage.to_owned()),
    }
}
