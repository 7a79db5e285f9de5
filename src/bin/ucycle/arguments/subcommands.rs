//! The subcommands. The help, the manual pages and the completions all come from here.

use std::ffi::OsString;

use clap::{Arg, ArgAction, Command, value_parser};

use super::options::{self, BOUNDS, SOURCE};

const SUMMARY: &str =
    "Rank, unrank and generate universal cycles of strings, subsets, multisets and permutations";

const DETAILS: &str = "A universal cycle contains every object of a set exactly once, as a window of consecutive \
    symbols. An object's rank is where its window starts, counting from 1. Ranks may be of any size.\n\n\
    If no objects or ranks are given as arguments, a subcommand reads one per line from standard input or --input. \
    Blank lines are skipped. An invalid line gets an empty answer and a message, and the exit status is 1.";

const EXAMPLES: &str = "Examples:
  ucycle rank --subset -n 5 -k 3 2,4,5
  ucycle unrank --subset -n 5 -k 3 10
  ucycle length --subset -n 52 -k 5
  ucycle rank --permutation --alphabet ABCD ACDB
  ucycle generate --de-bruijn -n 4 --alphabet abc --count 12
  ucycle locate --cyclic 0x6161616c
  ucycle search --cyclic 'laa?'
  ucycle generate --lyndon -n 6 -k 2 --from-zero --exactly 3
  ucycle table --multiset -n 3 -k 3
  ucycle describe --ring 360 -k 2 --from-zero";

pub fn command_line() -> Command {
    let subcommands = [rank, unrank, length, generate, locate, search, table, describe, draw, export];
    Command::new("ucycle")
        .version(env!("CARGO_PKG_VERSION"))
        .about(SUMMARY)
        .long_about(format!("{SUMMARY}\n\n{DETAILS}"))
        .after_help(EXAMPLES)
        .max_term_width(100)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(subcommands.map(|define| define()))
        .arg(options::output())
}

fn rank() -> Command {
    let help = "An object, such as 2,4,5 or '{2, 4, 5}', or 245 if every symbol is one digit [default: standard input]";
    let examples = "Examples:
  ucycle rank --subset -n 5 -k 3 2,4,5
  ucycle rank --de-bruijn -n 6 -k 2 --from-zero 010101";
    subcommand("rank", "Print the rank of each object", examples)
        .arg(operands("objects", "OBJECT", help))
        .args(options::bytes())
        .group(options::any_source())
        .args(options::source())
}

fn unrank() -> Command {
    let help = "A rank of any size, in decimal, or in hex with 0x [default: standard input]";
    let example = "Example:\n  ucycle unrank --subset -n 5 -k 3 10";
    subcommand("unrank", "Print the object at each rank", example)
        .arg(operands("ranks", "RANK", help))
        .group(options::any_source())
        .args(options::source())
}

fn length() -> Command {
    let example = "Example:\n  ucycle length --subset -n 52 -k 5";
    subcommand("length", "Print the length of the cycle, which is the number of objects", example)
}

fn generate() -> Command {
    let about = "Print the cycle's symbols, or a list's objects, one per line";
    let example = "Example:\n  ucycle generate --de-bruijn -n 4 --alphabet abc --count 12";
    subcommand("generate", about, example).args(options::span())
}

fn locate() -> Command {
    let about = "Print the rank at which each run of consecutive symbols starts, and check every symbol";
    let help = "Consecutive symbols of the cycle, at least one window long. For subsets and multisets these are \
        differences, counts or bits, not elements [default: standard input]";
    let examples = "Examples:
  ucycle locate --de-bruijn -n 4 --alphabet abc aabaaac
  ucycle locate --cyclic 0x6161616c";
    subcommand("locate", about, examples)
        .mut_args(hide_lists)
        .override_usage("ucycle locate [OPTIONS] <KIND> [READING]...")
        .arg(operands("readings", "READING", help))
        .args(options::bytes())
        .group(options::any_source())
        .args(options::source())
}

fn search() -> Command {
    let about = "Print every position at which a damaged or short reading may start, best first";
    let help =
        "One or more of the cycle's symbols, with ? for each that was not read [default: standard input]";
    let examples = "Examples:
  ucycle search --ring 360 -k 2 --from-zero --errors 1 011011101101001101111001110
  ucycle search --cyclic 'laa?'";
    subcommand("search", about, examples)
        .mut_args(hide_lists)
        .override_usage("ucycle search [OPTIONS] <KIND> [READING]...")
        .arg(operands("readings", "READING", help))
        .args(options::damage())
        .args(options::bytes())
        .group(options::any_source())
        .args(options::source())
}

fn table() -> Command {
    let about = "Print a table of ranks, windows and objects. A list has no window column";
    let example = "Example:\n  ucycle table --multiset -n 3 -k 3";
    subcommand("table", about, example).args(options::span())
}

fn describe() -> Command {
    let example = "Example:\n  ucycle describe --ring 360 -k 2 --from-zero";
    subcommand("describe", "Print how many marks a position sensor must read", example)
        .mut_args(hide_lists)
        .override_usage("ucycle describe [OPTIONS] <KIND>")
        .args(options::reading())
}

fn draw() -> Command {
    let examples = "Examples:
  ucycle draw --ring 360 -k 2 --from-zero --diameter 80mm --clock --hole 6mm --output disc.svg
  ucycle draw --ring 1000 -k 2 --from-zero --pitch 1mm --wrap 250mm --clock --output strip.svg";
    subcommand("draw", "Write a disc or a strip as SVG, at its true size", examples)
        .mut_args(hide_lists)
        .override_usage("ucycle draw [OPTIONS] <KIND> <--diameter <LENGTH>|--pitch <LENGTH>>")
        .group(options::one_shape())
        .args(options::artwork())
}

fn export() -> Command {
    let example = "Example:\n  ucycle export --ring 360 -k 2 --from-zero --name disc --output disc.h";
    subcommand("export", "Write a C header that follows a track on a microcontroller", example)
        .mut_args(hide_lists)
        .override_usage("ucycle export [OPTIONS] <KIND>")
        .args(options::header())
}

/// Starts a subcommand with the options that choose a cycle.
fn subcommand(name: &'static str, about: &'static str, examples: &'static str) -> Command {
    Command::new(name)
        .about(about)
        .after_help(examples)
        .group(options::one_kind())
        .args(options::cycle())
        .args(options::kinds())
        .args(options::bounds())
}

fn operands(id: &'static str, value_name: &'static str, help: &'static str) -> Arg {
    Arg::new(id)
        .value_name(value_name)
        .help(help)
        .value_parser(value_parser!(OsString))
        .action(ArgAction::Append)
        .num_args(1..)
        .allow_negative_numbers(true)
        .conflicts_with(SOURCE)
}

/// Leaves the options of lists out of a subcommand's help. They still parse, so that the error can explain itself.
/// Such a subcommand has its own usage line, because the automatic one names hidden options too.
fn hide_lists(argument: Arg) -> Arg {
    let is_for_lists = matches!(argument.get_id().as_str(), "necklace" | "lyndon")
        || argument.get_help_heading() == Some(BOUNDS);
    argument.hide(is_for_lists)
}
