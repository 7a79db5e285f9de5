//! Sets link options.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The tests and benchmarks compile C for the same target.
    println!("cargo::rustc-env=UCYCLE_TARGET={}", variable("TARGET"));

    // Cargo makes no libucycle.so.0, so only the CMake build can have that for a SONAME.
    println!("cargo::rerun-if-env-changed=UCYCLE_SONAME");
    let soname = env::var("UCYCLE_SONAME").ok();
    // Cargo also passes a cdylib's options to every cdylib that depends on it, so a dependency must give none.
    let is_wanted = soname.is_some() || option_env!("CARGO_PRIMARY_PACKAGE").is_some();
    let is_elf =
        ["linux", "android", "freebsd", "netbsd", "openbsd"].contains(&&*variable("CARGO_CFG_TARGET_OS"));
    if is_wanted && is_elf {
        // Unloading would take away the text of `ucycle_last_error`.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,{}", soname.as_deref().unwrap_or("libucycle.so"));
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}
