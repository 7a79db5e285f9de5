//! Sets link options, and generates the C header into `OUT_DIR`, where a test compares it with the
//! committed one.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    // The tests and benchmarks compile C for the same target.
    println!("cargo::rustc-env=UCYCLE_TARGET={}", variable("TARGET"));

    // Not `rustc-link-arg-cdylib`, which cargo also passes to the libraries that depend on this one.
    if ["linux", "android", "freebsd", "netbsd", "openbsd"].contains(&&*variable("CARGO_CFG_TARGET_OS")) {
        // Unloading would take away the text of `ucycle_last_error`.
        println!("cargo::rustc-link-arg=-Wl,-z,nodelete");
        // Cargo makes no libucycle.so.0, so only the CMake build can have that for a SONAME.
        println!("cargo::rerun-if-env-changed=UCYCLE_SONAME");
        println!(
            "cargo::rustc-link-arg=-Wl,-soname,{}",
            env::var("UCYCLE_SONAME").as_deref().unwrap_or("libucycle.so")
        );
    }

    write_header();
}

fn write_header() {
    let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid");
    config.after_includes = Some(version_macros());
    let mut header = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src("src/ffi/mod.rs")
        .generate()
        .expect("src/ffi can be written as C")
        .write(&mut header);
    let header = tidy(&String::from_utf8(header).expect("the source is UTF-8"));
    fs::write(PathBuf::from(variable("OUT_DIR")).join("ucycle.h"), header).expect("OUT_DIR is writable");
}

/// Writes the header as a person would: short comments on one line, and types by their typedefs.
fn tidy(header: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in header.lines() {
        if let [.., open, text] = &lines[..]
            && (open.trim(), line.trim()) == ("/**", "*/")
        {
            let comment = format!("{open}{} */", &text.trim_start()[1..]);
            lines.truncate(lines.len() - 2);
            lines.push(comment);
        } else if line.starts_with("typedef") {
            lines.push(line.into());
        } else {
            // A continued argument list was aligned with a return type that had "enum " in front.
            let line = if line.starts_with(&" ".repeat(16)) { &line["enum ".len()..] } else { line };
            lines.push(line.replace("enum ucycle_", "ucycle_").replace("struct ucycle_", "ucycle_"));
        }
    }
    lines.join("\n") + "\n"
}

fn version_macros() -> String {
    let mut text =
        String::from("\n/** The version of this header. ucycle_version() gives that of the library. */\n");
    for part in ["MAJOR", "MINOR", "PATCH"] {
        text +=
            &format!("#define UCYCLE_VERSION_{part} {}\n", variable(&format!("CARGO_PKG_VERSION_{part}")));
    }
    text + &format!("#define UCYCLE_VERSION \"{}\"", variable("CARGO_PKG_VERSION"))
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}
