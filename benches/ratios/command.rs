//! The command on a file of every hand of cards, beside single calls on the same hands.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::c_api::*;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

const HANDS: u64 = 2_598_960;
/// Coprime to the number of hands, so that stepping by it shuffles them.
const STRIDE: u64 = 1_606_247;

pub fn run(report: &mut Report) {
    report.table("The command, by the line", &["subcommand", "a line", "a single call", "ratio"]);
    let workload = &Workload::new(spec(SUBSET, 52, 5, 0));
    for subcommand in ["rank", "unrank"] {
        let whole = report.time(&format!("command/{subcommand}"), || {
            let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(subcommand);
            let line = |rank: u64| {
                let mut hand = [0; 5];
                workload.unrank(&[rank], &mut hand);
                let text = if subcommand == "rank" {
                    hand.map(|card| card.to_string()).join(",")
                } else {
                    rank.to_string()
                };
                text + "\n"
            };
            fs::write(&path, (0..HANDS).map(|index| line(index * STRIDE % HANDS + 1)).collect::<String>())
                .unwrap();
            move || {
                let mut command = Command::new(env!("CARGO_BIN_EXE_ucycle"));
                command.args([subcommand, "--subset", "-n52", "-k5"]);
                assert!(
                    command
                        .stdin(File::open(&path).unwrap())
                        .stdout(Stdio::null())
                        .status()
                        .unwrap()
                        .success()
                );
            }
        });
        let call = match subcommand {
            "rank" => workload.time_rank(report, "command"),
            _ => workload.time_unrank(report, "command"),
        };
        let line = whole.map(|seconds| seconds / HANDS as f64);
        report.row(subcommand, &[duration(line), duration(call), ratio(line, call)]);
    }
}
