//! The `ucycle` command.

#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod lines;
mod listing;
mod notation;
mod output;
mod subject;

use std::process::ExitCode;

use clap::Parser;

use answer::Question;
use arguments::Command;
use output::Output;
use subject::Subject;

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
    match command {
        Command::Rank { cycle, objects } => {
            answer::all(&Subject::new(&cycle)?, Question::Rank, &objects, output)
        }
        Command::Unrank { cycle, ranks } => {
            answer::all(&Subject::new(&cycle)?, Question::Unrank, &ranks, output)
        }
        Command::Locate { cycle, readings } => {
            answer::all(&Subject::new(&cycle)?, Question::Locate, &readings, output)
        }
        Command::Length { cycle } => output.write(format!("{}\n", Subject::new(&cycle)?.length).as_bytes()),
        Command::Generate { cycle, stretch } => listing::generate(&Subject::new(&cycle)?, &stretch, output),
        Command::Table { cycle, stretch } => listing::table(&Subject::new(&cycle)?, &stretch, output),
    }
}
