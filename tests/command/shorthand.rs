//! Subsets in the shorthand binary representation. For n = 6 and k = 3 the cycle is 11010011100011001010.

use crate::{answers, refuses};

const SPEC: &str = "--subset-shorthand -n 6 -k 3";

#[test]
fn every_subcommand_takes_them() {
    assert_eq!(answers(&format!("generate {SPEC}"), b""), "11010011100011001010\n");
    assert_eq!(answers(&format!("rank {SPEC}"), b"1,2,3\n{4, 2, 1}"), "7\n1\n");
    assert_eq!(answers(&format!("rank {SPEC} --from-zero 0 1 2"), b""), "7\n");
    assert_eq!(answers(&format!("unrank {SPEC} 8"), b""), "1,2,6\n");
    assert_eq!(answers(&format!("locate {SPEC}"), b"11100\n1,1,1,0,0,0,1"), "7\n7\n");
    assert_eq!(answers(&format!("search {SPEC} 111??"), b""), "7\n");
    assert_eq!(answers(&format!("table {SPEC} --start 7 --count 1"), b""), "7\t11100\t1,2,3\n");
    assert_eq!(answers("rank --subset-shorthand -n 52 -k 5 41 2 4 5 30", b""), "2016092\n");
    assert!(answers(&format!("describe {SPEC}"), b"").starts_with("length: 20\nwindow: 5\n"));
    assert!(answers(&format!("draw {SPEC} --diameter 80mm"), b"").contains(&format!(">ucycle draw {SPEC}<")));
}

#[test]
fn bad_input_is_named() {
    for (arguments, message) in [
        (format!("rank {SPEC} 11100"), "locate"),
        (format!("rank {SPEC} 1,1,1,0,0"), "locate"),
        (format!("locate {SPEC} 10000"), "is 1, but must be 2 or 3"),
        (format!("export {SPEC}"), "cannot decode shorthand subsets"),
    ] {
        refuses(&arguments, b"", message);
    }
}
