//! Gathers the licence notices of the third-party code that a build of ucycle links.
//!
//! Cargo says which crates are linked, and their licence files are read from their sources. The notices of Rust's
//! standard library come from the toolchain. `texts` holds those that no toolchain ships: Rust's own MIT licence,
//! the licence files of some crates in the standard library, and the notices of musl, MinGW-w64 and wasi-libc as
//! Debian's packages of them list them.

mod crates;
mod document;
mod toolchain;

use std::env;
use std::process::Command;

use document::Document;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Returns the notices for a build for `target`, as plain text. `selection` holds the options of `cargo tree` that
/// select the package and its features.
pub fn gather(target: &str, selection: &[String]) -> Result<String> {
    let mut document = Document::default();
    crates::add_notices(&mut document, target, selection)?;
    toolchain::add_notices(&mut document, target)?;
    Ok(document.finish())
}

/// The program that an environment `variable` names, or else the one with the `usual` name.
fn tool(variable: &str, usual: &str) -> Command {
    Command::new(env::var_os(variable).unwrap_or(usual.into()))
}

/// Runs a command that must succeed, and returns its standard output.
fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
