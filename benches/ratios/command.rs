//! The command: on a file of every hand of cards beside single calls, and its listings beside each other.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::c_api::*;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

const HANDS: u64 = 2_598_960;
/// Coprime to the number of hands, so that stepping by it shuffles them.
const STRIDE: u64 = 1_606_247;
const CARDS: &str = "--subset -n52 -k5";
/// The necklaces of 28 bits.
const NECKLACES: u64 = 9_587_580;

pub fn run(report: &mut Report) {
    report.table("The command, by the line", &["subcommand", "a line", "a single call", "ratio"]);
    let workload = &Workload::new(spec(SUBSET, 52, 5, 0));
    for subcommand in ["rank", "unrank"] {
        let whole = report.time(&format!("command/{subcommand}"), || {
            let line = |index: u64| {
                let rank = index * STRIDE % HANDS + 1;
                let mut hand = [0; 5];
                workload.unrank(&[rank], &mut hand);
                if subcommand == "rank" {
                    hand.map(|card| card.to_string()).join(",")
                } else {
                    rank.to_string()
                }
            };
            command(format!("{subcommand} {CARDS}"), Some(write_lines(subcommand, line)))
        });
        let call = match subcommand {
            "rank" => workload.time_rank(report, "command/call"),
            _ => workload.time_unrank(report, "command/call"),
        };
        let line = whole.map(|seconds| seconds / HANDS as f64);
        report.row(subcommand, &[duration(line), duration(call), ratio(line, call)]);
    }
    listings(report);
}

fn listings(report: &mut Report) {
    report.table("The command's listings", &["command", "by the", "time", "beside", "ratio"]);
    let necklaces = "--necklace -n28 -k2";
    let pairs = [
        (
            "byte",
            [
                (format!("generate {necklaces}"), 29 * NECKLACES),
                ("generate --de-bruijn -n28 -k2".into(), 1 << 28),
            ],
        ),
        ("row", [(format!("table {CARDS}"), HANDS), (format!("unrank {CARDS}"), HANDS)]),
        ("row", [(format!("table {necklaces}"), NECKLACES), (format!("generate {necklaces}"), NECKLACES)]),
    ];
    for (unit, pair) in pairs {
        let times = report.time_by_turns(&format!("listing/{}", pair[0].0), || {
            pair.clone().map(|(arguments, _)| {
                let every_rank = || write_lines("ranks", |index| (index + 1).to_string());
                let input = arguments.starts_with("unrank").then(every_rank);
                command(arguments, input)
            })
        });
        let [own, other] = [0, 1].map(|side| Some(times?[side] / pair[side].1 as f64));
        let [unit, beside] = [unit, &pair[1].0].map(|text| own.map(|_| text.to_owned()));
        report.row(&pair[0].0, &[unit, duration(own), beside, ratio(own, other)]);
    }
}

/// Writes a file with a `line` for each hand.
fn write_lines(name: &str, line: impl Fn(u64) -> String) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, (0..HANDS).map(|index| line(index) + "\n").collect::<String>()).unwrap();
    path
}

/// Runs the command on each call, and throws its output away.
fn command(arguments: String, input: Option<PathBuf>) -> impl FnMut() {
    move || {
        let stdin = input.as_ref().map_or(Stdio::null(), |path| File::open(path).unwrap().into());
        let mut command = Command::new(env!("CARGO_BIN_EXE_ucycle"));
        assert!(
            command.args(arguments.split(' ')).stdin(stdin).stdout(Stdio::null()).status().unwrap().success()
        );
    }
}
