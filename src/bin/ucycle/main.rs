//! The `ucycle` command.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod input;
mod listing;
mod output;
mod source;
mod subject;
mod text;

use std::process::ExitCode;

use clap::Parser;

use answer::{Answerer, Question};
use arguments::{Bytes, Command, Endian};
use output::Output;
use subject::{Named, Subject};
use text::register::Registers;

/// Why the command stopped early.
#[derive(Debug)]
enum Stop {
    Message(String),
    /// Whoever was reading has had enough, which is no failure.
    PipeClosed,
}

impl<T: ToString> From<T> for Stop {
    fn from(message: T) -> Self {
        Self::Message(message.to_string())
    }
}

fn main() -> ExitCode {
    let command = Command::parse();
    let mut output = Output::new();
    let outcome = run(command, &mut output);
    // Answers given before a failure still count.
    let flushed = output.finish();
    if let Err(Stop::Message(message)) = outcome.and(flushed) {
        output.complain(&message);
    }
    if output.has_complained() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

fn run(command: Command, output: &mut Output) -> Result<(), Stop> {
    let (question, cycle, bytes, arguments, source) = match command {
        Command::Rank { cycle, bytes, objects, source } => (Question::Rank, cycle, bytes, objects, source),
        Command::Unrank { cycle, ranks, source } => {
            (Question::Unrank, cycle, Bytes::default(), ranks, source)
        }
        Command::Locate { cycle, bytes, readings, source } => {
            (Question::Locate, cycle, bytes, readings, source)
        }
        Command::Search { cycle, damage, bytes, readings, source } => {
            (Question::Search(damage), cycle, bytes, readings, source)
        }
        Command::Length { cycle } => {
            let length = Named::new(&cycle, output)?.spec.length()?;
            return output.write_line(length.to_string().as_bytes());
        }
        Command::Generate { cycle, stretch } => {
            return listing::generate(&Subject::new(&cycle, output)?, &stretch, output);
        }
        Command::Table { cycle, stretch } => {
            return listing::table(&Subject::new(&cycle, output)?, &stretch, output);
        }
    };
    let subject = Subject::new(&cycle, output)?;
    let registers = Registers { always: bytes.hex, big_endian: bytes.endian == Endian::Big };
    source::answer_all(Answerer::new(&subject, question, registers, output)?, &arguments, &source, output)
}
