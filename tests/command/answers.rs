//! Each subcommand and option. Expected values are the paper's, or follow from its cycles.

use crate::{SUBSET, answers, misuses, refuses};

const LETTERS: &str = "--alphabet abcdefghijklmnopqrstuvwxyz";

#[test]
fn every_subcommand_answers() {
    let cases = [
        ("rank --subset -n 5 -k 3 2,4,5", "4"),
        ("rank --subset -n 5 -k 3 5 2 4", "4"),
        ("rank --subset -n 5 -k 3 245 145", "4\n10"),
        ("rank --subset -n 5 -k 3 --from-zero --offsets 1,3,4", "3"),
        ("unrank --subset -n 5 -k 3 10", "1,4,5"),
        ("unrank --subset -n 5 -k 3 --offsets 0 9", "3,4,5\n1,4,5"),
        ("unrank --multiset -n 3 -k 3 --from-one 2", "1,1,2"),
        ("unrank --min-weight 9 -n 3 -k 4 3", "423"),
        ("length --subset -n 52 -k 5", "2598960"),
        ("length --de-bruijn -n 128 -k 2", "340282366920938463463374607431768211456"),
        ("rank --de-bruijn -n 6 -k 2 --from-zero 010101", "47"),
        ("rank --min-weight 9 -n 3 -k 4 423", "3"),
        ("rank --de-bruijn -n 1 -k 30 7 21", "7\n21"),
        ("generate --max-weight 5 -n 3 -k 3", "3112212111"),
        ("generate --multiset -n 3 -k 3", "2001101000"),
        ("generate --multiset-frequency -n 3 -k 3", "3021201100"),
        ("generate --subset -n 5 -k 3 --start 9", "1131122121"),
        ("rank --subset -n 5 -t 3 2,4,5", "4"),
        ("generate --de-bruijn -n 1 -k 12", "1,2,3,4,5,6,7,8,9,10,11,12"),
        ("generate --de-bruijn -n 2 --alphabet βα", "ββαα"),
        ("generate --min-weight 2 -n 4 --from-zero --alphabet .#", "..##.#.####"),
        ("locate --subset -n 5 -k 3 1131122121113", "9"),
        ("locate --de-bruijn -n 2 --alphabet ,; ;;,", "3"),
        ("table --subset -n 5 -k 3 --start 9 --count 3", "9\t113\t1,2,5\n10\t131\t1,4,5\n1\t311\t3,4,5"),
        ("table --de-bruijn -n 1 --alphabet xy --offsets", "0\tx\tx\n1\ty\ty"),
    ];
    for (arguments, expected) in cases {
        assert_eq!(answers(arguments, b""), format!("{expected}\n"), "{arguments}");
    }
}

/// The values are those of pwntools' `cyclic` and `cyclic_find`.
#[test]
fn letters_give_the_pattern_that_debuggers_use() {
    assert_eq!(answers(&format!("generate --de-bruijn -n 4 {LETTERS} --count 12"), b""), "aaaabaaacaaa\n");
    assert_eq!(answers(&format!("locate --de-bruijn -n 8 {LETTERS} zaaaahki"), b""), "1000001\n");
    assert_eq!(answers(&format!("locate --de-bruijn -n 8 {LETTERS} --offsets zaaaahki"), b""), "1000000\n");
}

#[test]
fn long_output_and_wide_ranks_read_back() {
    let rank = "1".repeat(29);
    let reading = answers(&format!("generate --subset -n 256 -k 20 --start {rank} --count 150000"), b"");
    assert_eq!(reading.split(',').count(), 150_000);
    assert_eq!(answers("locate --subset -n 256 -k 20", reading.as_bytes()).trim(), rank);
    let subset = answers("unrank --subset -n 256 -k 20", rank.as_bytes());
    assert_eq!(answers("rank --subset -n 256 -k 20", subset.as_bytes()).trim(), rank);
}

#[test]
fn bad_arguments_are_named() {
    misuses("rank -n 5 -k 3 245", "--de-bruijn");
    misuses("rank --subset --multiset -n 5 -k 3 245", "cannot be used with");
    misuses("rank --subset -n 5 -k 3 --from-zero --from-one 245", "cannot be used with");
    misuses("rank --subset -n 5 --alphabet abc abc", "cannot be used with");
    let cases = [
        (
            "rank --multiset-frequency -n 8 -k 4 4,0,0,0,0,0,0,0",
            "elements, and locate takes the first n - 1 counts",
        ),
        ("rank --subset -n 256 -k 20 --memory-limit 100 1", "the limit is 100: raise --memory-limit"),
        ("rank --subset -n 52 -k 5 12345", "need commas or spaces"),
        ("rank --subset -n 52 -k 5 1,2,3,4,53", "element 53 in column 5 is outside 1..52"),
        ("rank --de-bruijn -n 4 -k 2 0101", "try --from-zero"),
        ("unrank --subset -n 52 -k 5 1.2E+06", "a spreadsheet may have dropped digits"),
        ("length --subset -n 4000000000 -k 2000000000", "the length needs up to"),
        ("length --subset -n 3 -k 5", "k is 5 but must be at most n"),
        ("length --subset -n 256 -k 20 --memory-limit 100", "the limit is 100"),
        ("length --de-bruijn -n 2 --alphabet aba", "'a' twice"),
        ("length --de-bruijn -n 2 -k 3 --alphabet ab", "the alphabet has 2"),
        ("unrank --subset -n 5 -k 3 0", "rank 0 is outside 1..10"),
        ("unrank --subset -n 5 -k 3 -1", "\"-1\" is not a number"),
        ("unrank --subset -n 5 -k 3 --offsets 10", "offset 10 is outside 0..9"),
        ("generate --subset -n 5 -k 3 --start 11", "--start: rank 11 is outside"),
        ("locate --subset -n 5 -k 3 11222", "symbol 2 at place 5 is wrong"),
        ("locate --de-bruijn -n 2 --alphabet ab aaba", "'a' at place 4 is wrong"),
        ("locate --de-bruijn -n 2 --alphabet ab aac", "'c' at place 3 is not in the alphabet"),
    ];
    for (arguments, message) in cases {
        assert_eq!(refuses(arguments, b"", message), "", "{arguments}");
    }
    assert_eq!(refuses(&format!("rank {SUBSET} 245 244 145"), b"", "argument 2: element 4"), "4\n");
}

#[test]
fn every_help_has_an_example_that_runs() {
    for subcommand in ["rank", "unrank", "length", "generate", "locate", "table"] {
        for help in [answers("--help", b""), answers(&format!("{subcommand} --help"), b"")] {
            let examples = help.lines().filter_map(|line| line.strip_prefix("  ucycle "));
            let examples: Vec<_> = examples.filter(|example| example.starts_with(subcommand)).collect();
            assert!(!examples.is_empty(), "{help}");
            examples.iter().for_each(|example| assert!(!answers(example, b"").is_empty()));
        }
    }
}

/// The digits are from Python's `math.comb`.
#[test]
fn a_length_needs_no_decoder() {
    let length = answers("length --subset -n 100000 -k 50000", b"");
    assert!(length.len() == 30_102 && length.starts_with("25206083689220"), "{}", &length[..20]);
}

#[test]
fn the_help_says_what_a_reading_of_subsets_is() {
    assert!(answers("locate --help", b"").contains("not elements"));
}

/// The messages of a command, as the page gets them.
fn for_the_page(arguments: &str) -> Vec<serde_json::Value> {
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_ucycle"));
    let output = command.env("UCYCLE_MESSAGES", "page").args(arguments.split(' ')).output().unwrap();
    String::from_utf8(output.stderr)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn the_page_gets_messages_as_data() {
    use serde_json::json;
    assert_eq!(
        for_the_page("length --subset -n 5x -k 3"),
        [
            json!({"severity": "error", "text": [{"option": "-n"}, " cannot be '5x': it must be a whole number"]})
        ]
    );
    let cases = [
        ("draw --ring 360 -k 2 --diameter 80mm --hole 79mm", "error", json!(["--hole", "--diameter"])),
        ("draw --ring 360 -k 2 --diameter 18cm", "error", json!(["--diameter"])),
        ("rank --subset -n 5 -k 3 0,1,2", "error", json!(["--input", "--from-zero"])),
        ("length --min-weight 2 -n 3 -k 2", "error", json!(["--from-zero"])),
        ("length --de-bruijn -n 3 --alphabet a-c", "error", json!(["--alphabet"])),
        ("draw --ring 360 -k 2 --diameter 10mm", "warning", json!(["--diameter"])),
        // What the user typed is only text, whatever it looks like.
        ("unrank --subset -n 5 -k 3 x\"\\\t--hole", "error", json!(["--input"])),
    ];
    for (arguments, severity, options) in cases {
        let [message] = &for_the_page(arguments)[..] else { panic!("{arguments} must give one message") };
        let named: Vec<_> =
            message["text"].as_array().unwrap().iter().filter_map(|part| part.get("option")).collect();
        assert_eq!((&message["severity"], json!(named)), (&json!(severity), options), "{arguments}");
    }
}
