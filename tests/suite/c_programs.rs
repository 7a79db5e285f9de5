//! Compiles the C suite and runs it against the real static and shared libraries.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::c_compiler::{self, run};

#[derive(Clone, Copy, Debug)]
pub enum Linkage {
    Static,
    Shared,
    AtRunTime,
    Plugin,
    FullyStatic,
}

/// Cargo puts the libraries beside the test programs.
fn libraries() -> PathBuf {
    env::current_exe().unwrap().parent().unwrap().to_owned()
}

/// Builds `sources`, of which the first names the program, and returns a command that runs it.
pub fn build(sources: &[&Path], linkage: Linkage) -> Command {
    build_with_header("include", sources, linkage)
}

fn build_with_header(folder: &str, sources: &[&Path], linkage: Linkage) -> Command {
    let name = format!("{}-{linkage:?}", sources[0].file_stem().unwrap().display());
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);

    let mut compiler = c_compiler::command(2);
    compiler.args(["-pedantic", "-I", folder]).args(sources).arg("-o").arg(&program);
    match linkage {
        Linkage::Static => compiler.arg(libraries().join("libucycle.a")),
        Linkage::Shared => compiler.arg("-L").arg(libraries()).arg("-lucycle"),
        Linkage::AtRunTime | Linkage::Plugin => &mut compiler,
        Linkage::FullyStatic => compiler.arg("-static").arg(libraries().join("libucycle.a")),
    };
    run(compiler.args(["-pthread", "-ldl", "-lm"]));

    let mut command = Command::new(program);
    command.env("LD_LIBRARY_PATH", libraries());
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

#[test]
fn the_library_can_be_loaded_and_unloaded_over_and_over() {
    run(build(&[Path::new("c_tests/loader.c")], Linkage::AtRunTime).arg(libraries().join("libucycle.so")));
}

#[test]
fn a_plugin_with_the_static_library_can_be_too() {
    let plugin = Path::new(env!("CARGO_TARGET_TMPDIR")).join("plugin.so");
    let wanted = ["new", "free", "unrank_batch", "last_error"].map(|name| format!("-Wl,-u,ucycle_{name}"));
    run(c_compiler::command(2)
        .arg("-shared")
        .args(wanted)
        .arg(libraries().join("libucycle.a"))
        .arg("-lm")
        .arg("-o")
        .arg(&plugin));
    run(build(&[Path::new("c_tests/loader.c")], Linkage::Plugin).arg(plugin));
}

#[test]
fn a_new_thread_with_no_memory_gets_a_status() {
    run(build(&[Path::new("c_tests/starved.c")], Linkage::AtRunTime).arg(libraries().join("libucycle.so")));
}

#[test]
fn a_hosts_thread_locals_leave_a_batch_its_stack() {
    run(&mut build(&[Path::new("c_tests/large_thread_locals.c")], Linkage::FullyStatic));
}

/// Without one, a program that is linked to the library by its path keeps that path.
#[test]
fn the_shared_library_has_its_file_name_for_a_soname() {
    let dynamic = run(Command::new("readelf").arg("--dynamic").arg(libraries().join("libucycle.so")));
    assert!(dynamic.contains("[libucycle.so]"), "{dynamic}");
}

#[test]
fn the_abi_has_not_changed() {
    for header_folder in ["c_tests/abi", "include"] {
        run(&mut build_with_header(header_folder, &[Path::new("c_tests/abi/program.c")], Linkage::Shared));
    }
    run(&mut build(&[Path::new("c_tests/abi/program_0_2.c")], Linkage::Shared));
}

fn example(name: &str) -> String {
    run(&mut build(&[&Path::new("examples").join(name)], Linkage::Shared))
}

/// The ranks and hands are those of the paper's algorithm in c_tests.
#[test]
fn the_examples_print_what_they_should() {
    assert_eq!(example("hand_of_cards.c"), "414958: 2c 4c 5c 4h 2s\n414959: 2c 3c 2h Kh 2s\n");
    let sensed = example("position_sensor.c");
    assert!(sensed.starts_with("at position 4321\nmisread: ") && sensed.contains("at index 20 "), "{sensed}");
    let wide = example("wide_ranks.c");
    assert!(
        wide.starts_with("at 100000000000000000000000000000 of 280437550101996454288136030400: "),
        "{wide}"
    );
}
