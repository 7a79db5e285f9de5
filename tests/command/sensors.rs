//! `describe`, `draw` and `export`. tests/sensors/test_exported.py runs what the last two write.

use crate::{answers, misuses, refuses, warns};

/// The first word after `name` in a description.
fn described(cycle: &str, name: &str) -> String {
    let description = answers(&format!("describe {cycle}"), b"");
    description.split_once(&format!("\n{name}: ")).unwrap().1.split(' ').next().unwrap().into()
}

fn backwards(cycle: &str) -> String {
    described(cycle, "backwards")
}

/// Cycles whose symbols are one digit each.
fn small_cycles() -> impl Iterator<Item = String> {
    let rings = (1..70).flat_map(|length| [2, 3].map(|k| format!("--ring {length} -k {k}")));
    let others = [
        "--subset -n 9 -k 6",
        "--subset-shorthand -n 9 -k 3",
        "--subset-shorthand -n 9 -k 7",
        "--min-weight 9 -n 4 -k 3",
        "--max-weight 22 -n 20 -k 2",
        "--multiset -n 4 -k 4",
        "--multiset-frequency -n 5 -k 3",
        "--permutation -n 5",
        "--ring 1000 -k 2",
    ];
    rings.chain(others.map(String::from))
}

#[test]
fn a_description_says_how_many_marks_to_read() {
    let description = answers("describe --ring 360 -k 2 --errors 2", b"");
    let values: Vec<_> = description.lines().map(|line| line.split(" marks").next().unwrap()).collect();
    let expected =
        "length: 360, window: 9, notice: 27, correct: 45, backwards: 30, either way: 47, longest run: 9";
    assert_eq!(values.join(", "), expected);
    assert_eq!(backwards("--de-bruijn -n 25 -k 2"), "unknown");
    assert_eq!(described("--de-bruijn -n 25 -k 2", "either way"), "unknown");
}

#[test]
fn backwards_is_what_trying_every_reading_gives() {
    for cycle in small_cycles() {
        let turn = answers(&format!("generate {cycle}"), b"").trim().to_owned();
        let track = turn.repeat(3);
        let stands_reversed = |count: usize| {
            (0..turn.len())
                .any(|start| track.contains(&track[start..][..count].chars().rev().collect::<String>()))
        };
        let least = (1..=turn.len() + 1).find(|&count| !stands_reversed(count));
        assert_eq!(backwards(&cycle), least.map_or("never".into(), |count| count.to_string()), "{cycle}");
    }
}

/// The longest reading that differs from some reversed one in at most `differences` places, by comparing all pairs.
fn longest_confusable(turn: &[u8], differences: usize) -> Option<usize> {
    let len = turn.len();
    let mut longest = 0;
    for (forwards, backwards) in (0..len).flat_map(|one| (0..len).map(move |other| (one, other))) {
        let differs = |&at: &usize| turn[(forwards + at) % len] != turn[(backwards + len - at % len) % len];
        longest = longest.max((0..len * (differences + 1)).filter(differs).nth(differences)?);
    }
    Some(longest)
}

#[test]
fn either_way_is_what_comparing_all_pairs_of_readings_gives() {
    for cycle in small_cycles() {
        let turn = answers(&format!("generate {cycle}"), b"");
        for errors in [0, 1, 2, 3, 5, 13] {
            let cycle = format!("{cycle} --errors {errors}");
            let to_correct = described(&cycle, "correct").parse().unwrap();
            let longest = longest_confusable(turn.trim().as_bytes(), 2 * errors);
            let expected =
                longest.map_or("never".into(), |longest| (longest + 1).max(to_correct).to_string());
            assert_eq!(described(&cycle, "either way"), expected, "{cycle}");
        }
    }
    // These were found by comparing all pairs too.
    for (errors, expected) in ["67", "74", "84"].into_iter().enumerate() {
        assert_eq!(described(&format!("--ring 10000 -k 2 --errors {errors}"), "either way"), expected);
    }
}

fn longest_run(cycle: &str) -> String {
    let turn = answers(&format!("generate {cycle}"), b"");
    let twice = turn.trim().repeat(2);
    let longest = twice.as_bytes().chunk_by(u8::eq).map(<[u8]>::len).max().unwrap();
    longest.min(turn.trim().len()).to_string()
}

#[test]
fn the_longest_run_is_that_of_the_cycle() {
    // These are too long to be read by the command.
    let long = [
        "--ring 16777217 -k 2",
        "--ring 16777218 -k 2",
        "--ring 16777219 -k 2",
        "--ring 16777217 -k 3",
        "--subset-shorthand -n 28 -k 12",
        "--subset-shorthand -n 28 -k 16",
        "--permutation --alphabet ABCDEFGHIJK",
        "--min-weight 38 -n 26 -k 2",
    ];
    for cycle in small_cycles().chain(long.map(String::from)) {
        assert_eq!(described(&cycle, "longest run"), longest_run(&cycle), "{cycle}");
    }
}

#[test]
fn a_warning_gives_the_size_that_would_do() {
    for (options, diameter) in [("--clock", 175), ("--clock --track-width 5mm", 152), ("--rim 1mm", 76)] {
        let draw = |size| format!("draw --ring 1000 -k 2 {options} --diameter {size}mm");
        warns(&draw(diameter - 1), b"", &format!("raise --diameter to {diameter} mm"));
        warns(&draw(50), b"", &format!("raise --diameter to {diameter} mm"));
        answers(&draw(diameter), b"");
    }
    warns("draw --ring 1000 -k 2 --pitch 1mm --wrap 250mm", b"", "turn the paper");
    for groups in ["marks,cut", "marks", "cut", "cut,notes"] {
        warns(
            &format!("draw --ring 360 -k 2 --diameter 80mm --only {groups}"),
            b"",
            "falls apart: set --rim",
        );
    }
}

#[test]
fn a_picture_needs_margins_and_the_advice_names_its_cause() {
    answers("draw --ring 360 -k 2 --clock --pitch 1mm --wrap 170mm", b"");
    for (options, advice) in [
        ("--pitch 1mm --wrap 180mm", "turn the paper"),
        ("--pitch 1mm --wrap 300mm", "or reduce --wrap"),
        ("--pitch 1mm --wrap 25mm", "or raise --wrap"),
        ("--pitch 1mm --wrap 100mm --rim 200mm", "several sheets\n"),
        ("--diameter 80mm --rim 200mm", "Letter: reduce --rim"),
        ("--diameter 300mm --rim 2mm", "or reduce --diameter"),
    ] {
        warns(&format!("draw --ring 360 -k 2 --clock {options}"), b"", advice);
    }
}

#[test]
fn a_track_that_cannot_show_its_mounting_is_named() {
    // Reversed and inverted, 00010111 is itself.
    warns("export --ring 8 -k 2 --from-zero", b"", "its own mirror image");
    assert!(answers("export --ring 8 -k 2 --from-zero --trust-mounting", b"").contains("TRACK_READING 9\n"));
}

#[test]
fn a_reading_that_fits_only_backwards_is_named() {
    let forwards = answers("generate --ring 360 -k 2 --from-zero --start 90 --count 30", b"");
    let reversed: String = forwards.trim().chars().rev().collect();
    for subcommand in ["locate", "search"] {
        refuses(
            &format!("{subcommand} --ring 360 -k 2 --from-zero {reversed}"),
            b"",
            "it fits backwards, with its last symbol at rank 90",
        );
    }
}

#[test]
fn so_is_one_with_light_and_dark_swapped() {
    let ring = "--ring 360 -k 2 --from-zero";
    let reading = answers(&format!("generate {ring} --start 90 --count 40"), b"");
    let inverted: String = reading.trim().chars().map(|mark| if mark == '0' { '1' } else { '0' }).collect();
    let both: String = inverted.chars().rev().collect();
    for subcommand in ["locate", "search"] {
        refuses(&format!("{subcommand} {ring} {inverted}"), b"", "(it fits inverted)");
        refuses(&format!("{subcommand} {ring} {both}"), b"", "(it fits both backwards and inverted)");
    }
}

/// The figures of docs/sensors.md.
#[test]
fn a_ring_is_not_balanced_and_most_of_its_windows_fit_inverted() {
    let turn = answers("generate --ring 360 -k 2 --from-zero --count 368", b"");
    assert_eq!(turn[..360].matches('0').count(), 157);
    let inverted = turn.replace('0', "x").replace('1', "0").replace('x', "1");
    let misleads = |&start: &usize| turn.contains(&inverted[start..start + 9]);
    assert_eq!((0..360).filter(misleads).count(), 238);
}

#[test]
fn a_refusal_comes_before_any_output() {
    for (arguments, message) in [
        ("describe --necklace -n 4 -k 2", "not a cycle"),
        ("draw --lyndon -n 4 -k 2 --pitch 1mm", "not a cycle"),
        ("export --necklace -n 400 -k 2", "not a cycle"),
        ("draw --ring 9 -k 2 --pitch 2mm --wrap 1mm", "less than one mark"),
        ("draw --ring 9 -k 2 --pitch 2mm --reading 4000000000", "the limit is 1048576"),
        ("draw --de-bruijn -n 70 -k 2 --diameter 80mm", "the limit is 1048576"),
        ("draw --de-bruijn -n 1 -k 257 --diameter 80mm", "256 greys"),
        ("draw --ring 9 -k 2 --diameter 80mm --clock --hole 60mm", "a diameter of 58.4 mm"),
        (
            "draw --ring 9 -k 2 --diameter 80mm --clock --track-width 20mm",
            "take 41.2 mm, but the radius is 40",
        ),
        ("draw --ring 9 -k 2 --diameter 80mm --only clock", "without --clock"),
        ("export --ring 360 -k 2 --errors 4294967295", "the limit is 65533"),
        ("draw --ring 20 -k 2 --pitch 1mm --only marks,clock", "without --clock"),
        ("draw --ring 20 -k 2 --pitch 1mm --reading 2", "cannot be read"),
        ("draw --ring 16 -k 2 --pitch 1mm --clock --errors 2", "the strip has 16 positions"),
        ("draw --ring 360 -k 2 --diameter 80mm -o missing/track.PNG", "the drawing is SVG"),
        ("export --ring 360 -k 2 --offsets", "leave out --offsets"),
        ("export --cyclic", "counts positions from 1"),
        ("export --de-bruijn -n 64 -k 2", "64 bits"),
        ("export --de-bruijn -n 2 -k 255", "under 255"),
        ("export --subset -n 3000 -k 2996", "limit is 65536"),
    ] {
        assert_eq!(refuses(arguments, b"", message), "");
    }
}

#[test]
fn an_option_that_cannot_be_parsed_is_named() {
    for (arguments, message) in [
        ("draw --ring 9 -k 2", "--diameter"),
        ("draw --ring 9 -k 2 --diameter 9mm --pitch 1mm", "cannot be used"),
        ("draw --ring 9 -k 2 --diameter 9mm --wrap 1mm", "cannot be used"),
        ("draw --ring 9 -k 2 --diameter 80", "mm or in"),
        ("draw --ring 9 -k 2 --diameter -80mm", "from 0.001mm"),
        ("draw --ring 9 -k 2 --diameter nanmm", "from 0.001mm"),
        ("draw --ring 9 -k 2 --pitch 1mm --hole 1mm", "cannot be used"),
        ("draw --ring 9 -k 2 --diameter 80mm --track-width -1mm", "from 0.001mm"),
        ("draw --ring 9 -k 2 --diameter 0mm", "from 0.001mm"),
        ("draw --ring 9 -k 2 --diameter 80mm --rim -1mm", "from 0.001mm"),
        ("draw --ring 9 -k 2 --diameter 80mm --rim 2", "mm or in"),
        ("draw --ring 9 -k 2 --diameter 80mm --only code", "marks, clock, cut, notes"),
        ("draw --ring 9 -k 2 --diameter 80mm --only marks,", "marks, clock, cut, notes"),
        ("export --ring 360 -k 2 --errors=-1", "invalid value"),
        ("export --ring 9 -k 2 --name 9a", "C identifier"),
        ("export --ring 9 -k 2 --name a*/", "C identifier"),
        ("export --ring 9 -k 2 --name=", "C identifier"),
        ("export --ring 9 -k 2 --name int", "C identifier"),
        ("export --ring 20 -k 2 --from-zero --name _x", "C reserves"),
        ("export --ring 20 -k 2 --from-zero --name ucycle", "ucycle.h"),
    ] {
        misuses(arguments, message);
    }
}

#[test]
fn what_may_not_work_on_a_board_gets_a_warning() {
    warns("draw --ring 2000 -k 2 --diameter 80mm", b"", "under 0.2 mm");
    warns("draw --ring 1024 -k 2 --diameter 80mm --clock", b"", "a bar of the clock is 0.08958 mm");
    warns("draw --ring 20 -k 2 --pitch 1mm --track-width 0.1mm", b"", "a track is 0.1 mm");
    warns("draw --ring 360 -k 2 --diameter 205mm", b"", "neither A4 nor Letter");
    warns("draw --ring 360 -k 2 --pitch 1mm", b"", "--wrap");
    warns("export --ring 20 -k 2", b"", "--from-zero");
    assert!(!warns("export --ring 20 --alphabet @$", b"", "numbers and not characters").contains(['@', '$']));
}

#[test]
fn a_header_has_only_what_its_cycle_needs() {
    let header = answers("export --ring 256 -k 2 --from-one --name track_TRACK_", b"");
    assert!(
        header.contains("#define TRACK_TRACK__LENGTH 256\n")
            && header.contains("uint16_t track_TRACK__rank;")
    );
    assert!(!header.contains("BUDGET") && !header.contains("PIECES") && !header.contains("#ifdef"));
}
