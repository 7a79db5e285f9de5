//! Permutations. For n = 4 the cycle is 432142134132431241234231.

use crate::{answers, misuses, refuses};

const NUMBERS: &str = "--permutation -n 4";
const LETTERS: &str = "--permutation --alphabet ABCD";

#[test]
fn every_subcommand_takes_them() {
    assert_eq!(answers(&format!("generate {NUMBERS}"), b""), "432142134132431241234231\n");
    assert_eq!(answers(&format!("rank {NUMBERS}"), b"1342\n1,3,4,2\n[4, 3, 2, 1]"), "7\n7\n1\n");
    assert_eq!(answers(&format!("rank {NUMBERS} --from-zero 0 2 3 1"), b""), "7\n");
    assert_eq!(answers(&format!("unrank {LETTERS}"), b"7\n1\n"), "ACDB\nDCBA\n");
    assert_eq!(answers(&format!("locate {LETTERS} -n 4 ACDAC"), b""), "7\n");
    assert_eq!(answers(&format!("search {NUMBERS} 1?4"), b""), "7 15\n");
    assert_eq!(answers(&format!("table {LETTERS} --start 7 --count 2"), b""), "7\tACD\tACDB\n8\tCDA\tCDAB\n");
    assert_eq!(answers("unrank --permutation -n 10 1", b""), "10,9,8,7,6,5,4,3,2,1\n");
    assert_eq!(answers("length --permutation -n 21", b""), "51090942171709440000\n");
    assert!(answers(&format!("describe {NUMBERS}"), b"").starts_with("length: 24\nwindow: 3\n"));
    assert!(
        answers(&format!("draw {LETTERS} --diameter 80mm"), b"").contains(">ucycle draw --permutation -n 4<")
    );
}

#[test]
fn bad_input_is_named() {
    misuses(&format!("length {NUMBERS} -k 2"), "cannot be used");
    for (arguments, message) in [
        (format!("rank {NUMBERS} 134"), "locate takes all but the last"),
        (format!("rank {NUMBERS} 13413"), "locate takes"),
        (format!("rank {NUMBERS} 1341"), "element 1 at place 4 is repeated"),
        (format!("rank {NUMBERS} 1,3,4,5"), "element 5 in column 4 is outside 1..4"),
        (format!("locate {NUMBERS} 012"), "--from-zero"),
        (format!("rank {LETTERS} ACDA"), "'A' at place 4 is repeated"),
        (format!("locate {LETTERS} ACDB"), "'B' at place 4 is wrong"),
        (format!("length {LETTERS} -n 5"), "-n is 5, but the alphabet has 4"),
        (format!("export {NUMBERS}"), "cannot decode permutations"),
        ("length --permutation".into(), "needs -n"),
        ("rank --permutation -n 1 1".into(), "at least 2"),
        ("unrank --permutation -n 1000000 1".into(), "the limit is"),
    ] {
        assert_eq!(refuses(&arguments, b"", message), "");
    }
}
