//! The command's reading of lines. The first byte chooses the subcommand and the notation.
//!
//! A line of numbers that is accepted must mean exactly the numbers that are written in it.

#![no_main]

mod run;

use run::run;

const CYCLES: [&str; 5] = [
    "--de-bruijn -n 4 -k 10 --from-zero",
    "--de-bruijn -n 4 -k 52",
    "--de-bruijn -n 4 --alphabet abé♠",
    r"--de-bruijn -n 4 --symbols \x00a-c\xff",
    r#"--de-bruijn -n 4 --symbols \x20\,\"\[1"#,
];

/// Each run of digits, as written, but for fractions of zeros.
fn numerals(line: &str) -> Vec<&str> {
    let runs = line.split(|c: char| !c.is_ascii_digit() && c != '.');
    runs.filter_map(|run| run.split('.').next()).filter(|run| !run.is_empty()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, input)) = bytes.split_first() else { return };
    let cycle = CYCLES[usize::from(choice % 5)];
    let subcommand = ["rank", "locate", "search --most 1", "unrank"][usize::from(choice / 5 % 4)];
    let [answers, _] = run(&format!("{subcommand} {cycle}"), input);

    let Ok(line) = str::from_utf8(input) else { return };
    // Those may be an escape, an exponent and a decimal comma.
    let is_plain = !line.contains(['\r', '\n', '\\', 'e', 'E']) && !line.contains(",0");
    if choice % 20 < 2 && is_plain && !answers.trim_ascii().is_empty() {
        let [object, _] = run(&format!("unrank {cycle}"), &answers);
        let object = String::from_utf8(object).unwrap();
        let runs = numerals(line);
        let each: Vec<_> =
            runs.iter().map(|run| run.parse::<u32>().unwrap_or(u32::MAX).to_string()).collect();
        let meanings =
            if choice % 20 == 0 { [each.concat(), runs.concat()] } else { [each.join(","), each.join(",")] };
        assert!(meanings.contains(&object.trim().into()), "{line:?}");
    }
});
