//! The command's reading of a table, from bytes to answers. The first two bytes choose the options.
//!
//! Nothing may panic, and `--append` may lose no byte but a delimiter, unless it stops with a message.

#![no_main]

mod run;

const CYCLES: [&str; 4] = [
    "--subset -n 9 -k 3",
    "--cyclic",
    "--de-bruijn -n 2 -k 2000000",
    r"--de-bruijn -n 2 --symbols \x00a\,\xff",
];
const COLUMNS: [&str; 6] =
    ["", "--columns 1", "--columns 2-4", "--columns a-c", "--columns 2-", "--columns 3,b"];
const FLAGS: [&str; 4] = ["--header", "--skip 1", "--delimiter |", "--hex"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [first, second, table @ ..] = bytes else { return };
    let [first, second] = [first, second].map(|&byte| usize::from(byte));
    let flags: Vec<_> =
        (0..FLAGS.len()).filter(|index| second >> index & 1 == 1).map(|index| FLAGS[index]).collect();
    // A search over the two long cycles could take seconds.
    let last = if first % 4 == 0 { "search" } else { "rank" };
    let subcommand = ["rank", "unrank", "locate", last][second >> 4 & 3];
    let flags = flags.join(" ").replace("--hex", if subcommand == "unrank" { "--bare" } else { "--hex" });
    let arguments = format!("{subcommand} --append {} {} {flags}", CYCLES[first % 4], COLUMNS[first / 4 % 6]);
    let [written, messages] = run::run(&arguments, table);

    // UTF-16 is written back as UTF-8, and a first line may declare any delimiter.
    let is_bytes = !matches!(table.first(), Some(0xfe | 0xff));
    let stops = ["--columns", "--skip", "--delimiter", "quote is not closed", "workbook"];
    let has_stopped = stops
        .iter()
        .any(|stop| String::from_utf8_lossy(&messages).lines().last().unwrap_or("").contains(stop));
    if !has_stopped && is_bytes && !table.windows(4).any(|four| four == b"sep=") {
        let mut written = written.iter();
        let mut kept = table.iter().filter(|byte| !b",;\t|".contains(byte));
        assert!(kept.all(|byte| written.any(|other| other == byte)));
    }
});
