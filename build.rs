//! Sets link options.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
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
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}
