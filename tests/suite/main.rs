//! The library as its users see it, from Rust and from C. One program, so that it links once.

#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/artifacts.rs"]
mod artifacts;
#[path = "../support/c_api.rs"]
mod c_api;
#[path = "../support/c_compiler.rs"]
mod c_compiler;
#[path = "../support/definition.rs"]
mod definition;
#[path = "../support/seed.rs"]
mod seed;

mod allocation;
mod batches;
mod c_programs;
mod descriptions;
mod exhaustive;
mod faults;
mod large;
mod limits;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod linux_hosts;
mod listing;
mod lists;
mod permutations;
mod rings;
mod search;
mod sequences;
mod shorthand;
mod stored_ranks;
mod worked_example;
