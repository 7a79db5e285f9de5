//! The `ucycle` command.
//!
//! | module | its job |
//! | --- | --- |
//! | [`message`] | the text of an error or a warning, for a shell or for the page |
//! | [`arguments`], [`usage`], [`output`] | the command line, its errors, and the two output streams |
//! | [`interrupt`], [`destination`] | Ctrl-C, and the file of `--output` |
//! | [`input`], [`text`] | from bytes to cells, and between text and values |
//! | [`chosen`] | the cycle that the options name |
//! | [`answer`], [`job`] | the answer to one question, and the report on each line |
//! | [`plain`], [`table`], [`source`] | simple lines in batches, CSV files, and the choice among the ways in |
//! | [`listing`] | `generate` and `table` |
//! | [`sensor`] | `describe`, `draw` and `export` |
//!
//! Each uses only those above it.

#![deny(unsafe_code)]
#![allow(missing_docs, reason = "only the fuzzers import this crate")]

mod answer;
mod arguments;
mod chosen;
#[cfg(not(target_family = "wasm"))]
mod destination;
mod input;
#[cfg(not(target_family = "wasm"))]
mod interrupt;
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

use std::io::{self, Read};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

use answer::{Answerer, Question};
pub use arguments::Arguments;
use arguments::{Bytes, Command, Endian};
use chosen::{ChosenCycle, ChosenSpec};
pub use output::Output;
use output::Stop;
use text::register::Registers;

/// The exit status that clap uses.
const USAGE_ERROR: u8 = 2;

pub fn main() -> ExitCode {
    let mut output = Output::standard();
    let Arguments { command, output: path } = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) if message::is_for_page() && error.use_stderr() => {
            output.complain(usage::message(&error));
            return ExitCode::from(USAGE_ERROR);
        }
        Err(error) => error.exit(),
    };
    match path.filter(|path| path != Path::new("-")) {
        Some(path)
            if matches!(command, Command::Draw { .. }) && sensor::draw::names_another_format(&path) =>
        {
            output.complain(format!(
                "the drawing is SVG, so {} needs a name that ends in .svg",
                path.display()
            ));
        }
        Some(path) => {
            if let Err(error) = run_to_file(&command, &path, &mut output) {
                output.complain(format!("cannot write {}: {error}", path.display()));
            }
        }
        None => run_and_report(&command, io::stdin(), &mut output),
    }
    if output.has_complained() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

/// The page has no files.
#[cfg(target_family = "wasm")]
fn run_to_file(_: &Command, _: &Path, _: &mut Output) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(target_family = "wasm"))]
fn run_to_file(command: &Command, path: &Path, output: &mut Output) -> io::Result<()> {
    let (file, replacement) = destination::open(path)?;
    output.redirect(file);
    output.replaced = replacement.as_ref().and_then(destination::Replacement::identity);
    run_and_report(command, io::stdin(), output);
    match replacement {
        Some(_) if output.has_complained() => {
            output.complain(format!("nothing was written to {}", path.display()))
        }
        Some(replacement) => replacement.commit()?,
        None => {}
    }
    Ok(())
}

/// The fuzzers start here.
pub fn run_and_report(command: &Command, stdin: impl Read, output: &mut Output) {
    let outcome = run(command, stdin, output);
    // Answers given before a failure still count.
    let flushed = output.finish();
    if let Err(Stop::Message(message)) = outcome.and(flushed) {
        output.complain(message);
    }
}

fn run(command: &Command, stdin: impl Read, output: &mut Output) -> Result<(), Stop> {
    let (question, cycle, bytes, arguments, source) = match command {
        Command::Rank { cycle, bytes, objects, source } => (Question::Rank, cycle, bytes, objects, source),
        Command::Unrank { cycle, ranks, source } => {
            (Question::Unrank, cycle, &Bytes::default(), ranks, source)
        }
        Command::Locate { cycle, bytes, readings, source } => {
            (Question::Locate, cycle, bytes, readings, source)
        }
        Command::Search { cycle, damage, bytes, readings, source } => {
            (Question::Search(*damage), cycle, bytes, readings, source)
        }
        Command::Describe { cycle, errors } => return sensor::describe::run(cycle, *errors, output),
        Command::Draw { cycle, artwork } => return sensor::draw::run(cycle, artwork, output),
        Command::Export { cycle, header } => return sensor::export::run(cycle, header, output),
        Command::Length { cycle } => {
            return output.write_line(ChosenSpec::new(cycle)?.spec.length()?.to_string().as_bytes());
        }
        Command::Generate { cycle, span } => {
            return listing::generate(&ChosenCycle::new(cycle)?, span, output);
        }
        Command::Table { cycle, span } => return listing::table(&ChosenCycle::new(cycle)?, span, output),
    };
    let chosen = ChosenCycle::new(cycle)?;
    let registers = Registers { always: bytes.hex, big_endian: bytes.endian == Endian::Big };
    let answerer = Answerer::new(&chosen, question, registers)?;
    match arguments.is_empty() {
        true => source::answer_input(answerer, stdin, source, output),
        false => source::answer_arguments(answerer, arguments, output),
    }
}
