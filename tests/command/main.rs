//! The `ucycle` command, end to end.

mod answers;
mod input;
mod streams;

use std::io::Write;
use std::process::{Command, Stdio};

const SUBSET: &str = "--subset -n 5 -k 3";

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

fn run(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may fail before it has read everything.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().expect("no signal"), stdout, stderr }
}

#[track_caller]
fn answers(arguments: &str, input: &[u8]) -> String {
    let outcome = run(&mut ucycle(arguments), input);
    assert!(outcome.status == 0 && outcome.stderr.is_empty(), "{arguments}: {outcome:?}");
    outcome.stdout
}

/// Returns what was still answered.
#[track_caller]
fn refuses(arguments: &str, input: &[u8], message: &str) -> String {
    let outcome = run(&mut ucycle(arguments), input);
    assert!(matches!(outcome.status, 1 | 2) && outcome.stderr.contains(message), "{arguments}: {outcome:?}");
    outcome.stdout
}
