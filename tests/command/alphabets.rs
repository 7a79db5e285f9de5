//! Alphabets and weights that could be meant in two ways.

use crate::{answers, refuses, run, ucycle};

fn length(option: &str, alphabet: &str) -> (i32, String, String) {
    let outcome = run(ucycle(&format!("length --de-bruijn -n 1 {option}")).arg(alphabet), b"");
    (outcome.status, outcome.stdout, outcome.stderr)
}

#[test]
fn a_doubtful_alphabet_is_refused_until_its_marks_are_escaped() {
    let ranges = ["a-z", "a–z", "α-ω", "0-9", "!-~", r"\x01", r"ab\n"];
    let pasted = ["ACGT ", " ACGT", "ACGT\r", "ACGT\u{a0}", "\u{200b}ACGT", "ACGT,", "[ACGT]", "“ACGT”"];
    for alphabet in [&ranges[..], &pasted, &["0,1", "R B", ".;#"]].concat() {
        let (status, printed, message) = length("--alphabet", alphabet);
        assert!(status == 1 && printed.is_empty() && message.contains("--symbols"), "{alphabet:?}");
        let escape = |mark: char| if mark.is_alphanumeric() { mark.into() } else { format!(r"\{mark}") };
        let escaped: String = alphabet.chars().map(escape).collect();
        let size = format!("{}\n", alphabet.chars().count());
        assert_eq!(length("--symbols", &escaped), (0, size, String::new()));
    }
    for set in ["a–z", "a-z,0-9", "[a-z]", "a-z "] {
        assert_eq!(length("--symbols", set).0, 1, "{set}");
    }
}

#[test]
fn any_other_is_taken_in_silence() {
    let printable = String::from_iter(' '..='~');
    for alphabet in ["ACGT", " #", "ACGT-", "-01", "()", ".-", "abc+/", &printable] {
        assert_eq!(length("--alphabet", alphabet), (0, format!("{}\n", alphabet.len()), String::new()));
    }
    for (set, size) in [(" -~", 95), ("A-Za-z0-9+/", 64), (r"\x00-\xff", 256)] {
        assert_eq!(length("--symbols", set), (0, format!("{size}\n"), String::new()));
    }
}

#[test]
fn a_doubtful_weight_is_refused_until_the_numbering_is_given() {
    for (options, [from_zero, from_one]) in [
        ("--necklace -n 4 --alphabet 01 --at-least 4", [1, 6]),
        ("--necklace -n 4 --alphabet 10 --at-most 4", [6, 1]),
        ("--necklace -n 6 -k 2 --at-least 3", [9, 14]),
        ("--min-weight 3 -n 4 --alphabet .#", [5, 16]),
        (r"--max-weight 2 -n 2 --symbols \x00-\x02", [6, 1]),
    ] {
        assert_eq!(refuses(&format!("length {options}"), b"", "--from-zero or --from-one"), "");
        assert_eq!(answers(&format!("length {options} --from-zero"), b""), format!("{from_zero}\n"));
        assert_eq!(answers(&format!("length {options} --from-one"), b""), format!("{from_one}\n"));
    }
    refuses("generate --necklace -n 4 --alphabet 01 --exactly 4", b"", "--from-zero");
}

#[test]
fn a_bound_may_exclude_nothing() {
    for (options, length) in [("--necklace --at-most 12", 14), ("--min-weight 6", 64), ("--min-weight 0", 64)]
    {
        assert_eq!(answers(&format!("length -n 6 --alphabet 12 {options}"), b""), format!("{length}\n"));
    }
}
