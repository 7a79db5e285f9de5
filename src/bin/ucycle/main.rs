//! The `ucycle` command.
//!
//! | module | its job |
//! | --- | --- |
//! | [`message`] | the text of an error or a warning, for a shell or for the page |
//! | [`arguments`], [`usage`], [`output`], [`destination`] | the command line, its errors, the two output streams, and the file of `--output` |
//! | [`input`], [`text`] | from bytes to cells, and between text and values |
//! | [`chosen`] | the cycle that the options name |
//! | [`answer`], [`job`] | the answer to one question, and the report on each line |
//! | [`plain`], [`table`], [`source`] | simple lines in batches, CSV files, and the choice among the ways in |
//! | [`listing`] | `generate` and `table` |
//! | [`sensor`] | `describe`, `draw` and `export` |
//!
//! Each uses only those above it.

#![deny(unsafe_code)]

mod answer;
mod arguments;
mod chosen;
mod destination;
mod input;
mod job;
mod listing;
mod message;
mod output;
mod plain;
mod sensor;
mod source;
mod table;
mod text;
mod usage;

use std::env;
use std::path::Path;
use std::process::ExitCode;

use answer::{Answerer, Question};
use arguments::{Arguments, Bytes, Command};
use chosen::{ChosenCycle, ChosenSpec};
use output::{Output, Stop};
use text::register::Registers;

/// The exit status that clap uses.
const USAGE_ERROR: u8 = 2;

fn main() -> ExitCode {
    let mut output = Output::standard();
    let Arguments { command, output: path } = match Arguments::parse(env::args_os()) {
        Ok(arguments) => arguments,
        Err(error) if message::is_for_page() && error.use_stderr() => {
            output.complain(usage::message(&error));
            return ExitCode::from(USAGE_ERROR);
        }
        Err(error) => error.exit(),
    };
    match path.filter(|path| path != Path::new("-")) {
        Some(path) => {
            if let Err(error) = run_to_file(command, &path, &mut output) {
                output.complain(format!("cannot write {}: {error}", path.display()));
            }
        }
        None => run_and_report(command, &mut output),
    }
    if output.has_complained() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

fn run_to_file(command: Command, path: &Path, output: &mut Output) -> std::io::Result<()> {
    let (file, replacement) = destination::open(path)?;
    output.redirect(file);
    run_and_report(command, output);
    match replacement {
        Some(_) if output.has_complained() => {
            output.complain(format!("nothing was written to {}", path.display()))
        }
        Some(replacement) => replacement.commit()?,
        None => {}
    }
    Ok(())
}

fn run_and_report(command: Command, output: &mut Output) {
    let outcome = run(command, output);
    // Answers given before a failure still count.
    let flushed = output.finish();
    if let Err(Stop::Message(message)) = outcome.and(flushed) {
        output.complain(message);
    }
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
        Command::Describe { cycle, errors } => return sensor::describe::run(&cycle, errors, output),
        Command::Draw { cycle, artwork } => return sensor::draw::run(&cycle, &artwork, output),
        Command::Export { cycle, name, errors } => return sensor::export::run(&cycle, &name, errors, output),
        Command::Length { cycle } => {
            let length = ChosenSpec::new(&cycle, output)?.spec.length()?;
            return output.write_line(length.to_string().as_bytes());
        }
        Command::Generate { cycle, span } => {
            return listing::generate(&ChosenCycle::new(&cycle, output)?, &span, output);
        }
        Command::Table { cycle, span } => {
            return listing::table(&ChosenCycle::new(&cycle, output)?, &span, output);
        }
    };
    let chosen = ChosenCycle::new(&cycle, output)?;
    let registers = Registers { always: bytes.hex, big_endian: bytes.big_endian };
    let answerer = Answerer::new(&chosen, question, registers, output)?;
    match arguments.is_empty() {
        true => source::answer_stream(answerer, source::open(&source)?, &source, output),
        false => source::answer_arguments(answerer, &arguments, output),
    }
}
