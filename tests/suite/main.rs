//! The library as its users see it, from Rust and from C. One program, so that it links once.

#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/c_api.rs"]
mod c_api;
#[path = "../support/c_compiler.rs"]
mod c_compiler;
#[path = "../support/definition.rs"]
mod definition;

mod allocation;
mod batches;
mod c_programs;
mod exhaustive;
mod faults;
mod large;
mod limits;
mod sequences;
mod stored_ranks;
