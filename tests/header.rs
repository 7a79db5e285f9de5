//! The committed header is the one that the Rust source generates.

use std::{env, fs};

#[test]
fn the_committed_header_is_current() {
    let generated = include_str!(concat!(env!("OUT_DIR"), "/ucycle.h"));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/include/ucycle.h");
    if env::var_os("UCYCLE_REFRESH").is_some() {
        fs::write(path, generated).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap() == generated,
        "include/ucycle.h is stale. Refresh it with: UCYCLE_REFRESH=1 cargo test --test header"
    );
}
