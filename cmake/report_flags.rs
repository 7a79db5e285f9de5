//! The build script by which RunCargo.cmake learns the user's flags.

use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=UCYCLE_FLAGS_FILE");
    Ok(fs::write(env::var("UCYCLE_FLAGS_FILE")?, env::var("CARGO_ENCODED_RUSTFLAGS")?)?)
}
