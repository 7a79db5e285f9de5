//! The `ucycle` command, end to end.

#[path = "../support/seed.rs"]
mod seed;

mod alphabets;
mod answers;
mod encodings;
mod input;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "linux")]
mod linux_output;
mod lists;
mod output;
mod patterns;
mod permutations;
mod random_tables;
mod search;
mod sensors;
mod shorthand;
mod spreadsheets;
mod streams;
mod tables;

use std::io::Write;
use std::process::{Command, Output, Stdio};

const SUBSET: &str = "--subset -n 5 -k 3";
const LOTTO: &str = "rank --subset -n 49 -k 6";

/// The command with these space-separated arguments, and pipes for all three streams.
fn ucycle(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ucycle"));
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug)]
struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

fn finish(command: &mut Command, input: &[u8]) -> Output {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The command may fail before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

fn run(command: &mut Command, input: &[u8]) -> Outcome {
    let output = finish(command, input);
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().expect("no signal"), stdout, stderr }
}

#[track_caller]
fn bytes_of(arguments: &str, input: &[u8]) -> Vec<u8> {
    let output = finish(&mut ucycle(arguments), input);
    assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    output.stdout
}

#[track_caller]
fn answers(arguments: &str, input: &[u8]) -> String {
    String::from_utf8(bytes_of(arguments, input)).unwrap()
}

/// It succeeds, with this one warning.
#[track_caller]
fn warns(arguments: &str, input: &[u8], warning: &str) -> String {
    let outcome = run(&mut ucycle(arguments), input);
    let warned_once = outcome.stderr.lines().count() == 1 && outcome.stderr.contains(warning);
    assert!(outcome.status == 0 && warned_once, "{arguments}: {outcome:?}");
    outcome.stdout
}

/// It fails on a cycle, an argument or a line. Returns what was still answered.
#[track_caller]
fn refuses(arguments: &str, input: &[u8], message: &str) -> String {
    let outcome = run(&mut ucycle(arguments), input);
    assert!(outcome.status == 1 && outcome.stderr.contains(message), "{arguments}: {outcome:?}");
    outcome.stdout
}

/// Its options cannot be parsed.
#[track_caller]
fn misuses(arguments: &str, message: &str) {
    let outcome = run(&mut ucycle(arguments), b"");
    let is_silent = outcome.stdout.is_empty();
    assert!(outcome.status == 2 && is_silent && outcome.stderr.contains(message), "{arguments}: {outcome:?}");
}
