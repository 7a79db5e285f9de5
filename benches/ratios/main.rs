//! Times the library beside its baselines with criterion, and prints the ratios as Markdown tables.
//!
//! `cargo bench` runs all but `cliffs/` and `releases/`. Criterion's filters and options follow `--`, as in
//! `cargo bench -- paper/ --save-baseline before`.

// Every unsafe block here is a call into C with buffers of the lengths that it asked for.
#![allow(clippy::undocumented_unsafe_blocks)]

#[path = "../../tests/support/allocator.rs"]
mod allocator;
#[path = "../../tests/support/c_api.rs"]
mod c_api;
#[path = "../../tests/support/c_compiler.rs"]
mod c_compiler;

mod against_paper;
mod alternatives;
mod batches;
mod beyond;
mod calls;
mod cliffs;
mod command;
mod edges;
mod generation;
mod growth;
mod middle;
mod native;
mod paper;
mod permutations;
mod plain_code;
mod relatives;
mod releases;
mod report;
mod sets;
mod shorthand;
mod sparse;
mod sweeps;
mod workload;

use report::Report;

fn main() {
    let mut report = Report::new();
    releases::run(&mut report);
    against_paper::run(&mut report);
    sets::run(&mut report);
    middle::run(&mut report);
    beyond::run(&mut report);
    batches::run(&mut report);
    generation::run(&mut report);
    sparse::run(&mut report);
    relatives::run(&mut report);
    permutations::run(&mut report);
    shorthand::run(&mut report);
    command::run(&mut report);
    growth::run(&mut report);
    alternatives::run(&mut report);
    edges::run(&mut report);
    cliffs::run(&mut report);
    report.print();
}
