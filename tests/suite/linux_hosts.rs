//! C hosts that need Linux with glibc. They rely on ELF and its loader, or replace functions of the C library.

use std::path::Path;
use std::process::Command;

use crate::c_compiler::{Compiler, run};
use crate::c_programs::{Linkage, build, library, system_libraries};

/// Runs a host that is linked to no ucycle, and loads the `library` itself.
fn run_loader(source: &str, library: &Path) {
    let name = format!("{source}-{}", library.file_stem().unwrap().display());
    let compiler = Compiler::new(2).args(["-Iinclude", &format!("c_tests/linux/{source}.c")]);
    run(Command::new(compiler.build(&name, &system_libraries())).arg(library));
}

#[test]
fn a_batch_does_without_threads_that_cannot_be_started() {
    for linkage in [Linkage::Static, Linkage::Shared] {
        run(&mut build(&["c_tests/linux/test_no_threads.c"], linkage));
    }
}

#[test]
fn the_library_can_be_loaded_and_unloaded_over_and_over() {
    run_loader("loader", library(Linkage::Shared));
}

#[test]
fn a_plugin_with_the_static_library_can_be_too() {
    let wanted = ["new", "free", "unrank_batch", "last_error"].map(|name| format!("-Wl,-u,ucycle_{name}"));
    let compiler = Compiler::new(2).args(["-shared"]).args(wanted).args([library(Linkage::Static)]);
    run_loader("loader", &compiler.build("plugin.so", &system_libraries()));
}

#[test]
fn a_new_thread_with_no_memory_gets_a_status() {
    run_loader("starved", library(Linkage::Shared));
}

#[test]
fn a_hosts_thread_locals_leave_a_batch_its_stack() {
    // This needs the static C library, which Fedora and others keep in a package of its own.
    run(&mut build(&["c_tests/linux/large_thread_locals.c", "-static"], Linkage::Static));
}

fn dynamic_section(file: &Path) -> String {
    run(Command::new("readelf").arg("--dynamic").arg(file))
}

/// Without one, a program that is linked to the library by its path keeps that path.
#[test]
fn the_shared_library_has_its_file_name_for_a_soname() {
    let dynamic = dynamic_section(library(Linkage::Shared));
    assert!(dynamic.contains("[libucycle.so]") && dynamic.contains("NODELETE"), "{dynamic}");
}

#[test]
#[cfg(feature = "cli")]
fn the_command_has_none_of_the_librarys_link_options() {
    let dynamic = dynamic_section(Path::new(env!("CARGO_BIN_EXE_ucycle")));
    assert!(!dynamic.contains("SONAME") && !dynamic.contains("NODELETE"), "{dynamic}");
}
