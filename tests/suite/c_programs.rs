//! Compiles the C suite and runs it against the real static and shared libraries.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::c_compiler::{self, run};

#[derive(Clone, Copy, Debug)]
pub enum Linkage {
    Static,
    Shared,
}

/// Builds `sources`, of which the first names the program, and returns a command that runs it.
pub fn build(sources: &[&Path], linkage: Linkage) -> Command {
    // Cargo puts the libraries beside the test programs.
    let libraries = env::current_exe().unwrap().parent().unwrap().to_owned();
    let name = format!("{}-{linkage:?}", sources[0].file_stem().unwrap().display());
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);

    let mut compiler = c_compiler::command(2);
    compiler.args(["-pedantic", "-Iinclude"]).args(sources).arg("-o").arg(&program);
    match linkage {
        Linkage::Static => compiler.arg(libraries.join("libucycle.a")),
        Linkage::Shared => compiler.arg("-L").arg(&libraries).arg("-lucycle"),
    };
    run(compiler.args(["-pthread", "-ldl", "-lm"]));

    let mut command = Command::new(program);
    command.env("LD_LIBRARY_PATH", libraries);
    command
}

/// The files in one of the project's folders whose names start and end so.
pub fn files(folder: &str, prefix: &str, suffix: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with(prefix) && name.ends_with(suffix)
    });
    assert!(!paths.is_empty(), "no {prefix}*{suffix} in {folder}");
    paths.sort();
    paths
}

fn run_suite(linkage: Linkage) {
    for test in files("c_tests", "test_", ".c") {
        run(&mut build(&[&test, Path::new("c_tests/paper/paper.c")], linkage));
    }
}

#[test]
fn the_c_suite_passes_with_the_static_library() {
    run_suite(Linkage::Static);
}

#[test]
fn the_c_suite_passes_with_the_shared_library() {
    run_suite(Linkage::Shared);
}
