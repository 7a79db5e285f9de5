//! Compiles C at test time, so that building the library needs no C compiler.

use std::path::Path;
use std::process::Command;

/// The system's C compiler, run from the project's root, with warnings as errors.
pub fn command(opt_level: u32) -> Command {
    let target = env!("UCYCLE_TARGET");
    let mut build = cc::Build::new();
    build.target(target).host(target).opt_level(opt_level).debug(false).cargo_metadata(false);
    let mut command = build.std("c99").warnings(true).warnings_into_errors(true).get_compiler().to_command();
    command.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")));
    command
}

/// Runs a command that must succeed, and returns its standard output.
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "{command:?}: {}\n{stdout}{stderr}", output.status);
    stdout
}
