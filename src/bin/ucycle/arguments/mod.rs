//! The command line. The help, the manual pages and the completions all come from here.
//!
//! This has the subcommands. [`cycle`] and [`options`] have their options, and [`values`] reads the value of one.

mod cycle;
mod options;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Arg, Parser, Subcommand};

use cycle::BOUNDS;
pub use cycle::{Bound, CycleOptions, Kind};
pub use options::{Artwork, Bytes, Damage, Endian, Group, Header, Source, Span};
pub use values::NotALength;

/// Rank, unrank and generate universal cycles of strings, subsets, multisets and permutations
///
/// A universal cycle contains every object of a set exactly once, as a window of consecutive symbols.
/// An object's rank is where its window starts, counting from 1. Ranks may be of any size.
///
/// If no objects or ranks are given as arguments, a subcommand reads one per line from standard input
/// or --input. Blank lines are skipped. An invalid line gets an empty answer and a message, and the exit status is 1.
#[derive(Parser)]
#[command(name = "ucycle", version, max_term_width = 100)]
#[command(after_help = "Examples:
  ucycle rank --subset -n 5 -k 3 2,4,5
  ucycle unrank --subset -n 5 -k 3 10
  ucycle length --subset -n 52 -k 5
  ucycle rank --permutation --alphabet ABCD ACDB
  ucycle generate --de-bruijn -n 4 --alphabet abc --count 12
  ucycle locate --cyclic 0x6161616c
  ucycle search --cyclic 'laa?'
  ucycle generate --lyndon -n 6 -k 2 --from-zero --exactly 3
  ucycle table --multiset -n 3 -k 3
  ucycle describe --ring 360 -k 2 --from-zero")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Write to this file instead of standard output. If the command fails, the file is left as it was
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the rank of each object
    #[command(after_help = "Examples:
  ucycle rank --subset -n 5 -k 3 2,4,5
  ucycle rank --de-bruijn -n 6 -k 2 --from-zero 010101")]
    Rank {
        #[command(flatten)]
        cycle: CycleOptions,
        /// An object, such as 2,4,5 or '{2, 4, 5}', or 245 if every symbol is one digit [default: standard input]
        #[arg(value_name = "OBJECT", allow_negative_numbers = true, conflicts_with = "Source")]
        objects: Vec<OsString>,
        #[command(flatten)]
        bytes: Bytes,
        #[command(flatten)]
        source: Source,
    },
    /// Print the object at each rank
    #[command(after_help = "Example:\n  ucycle unrank --subset -n 5 -k 3 10")]
    Unrank {
        #[command(flatten)]
        cycle: CycleOptions,
        /// A rank of any size, in decimal, or in hex with 0x [default: standard input]
        #[arg(value_name = "RANK", allow_negative_numbers = true, conflicts_with = "Source")]
        ranks: Vec<OsString>,
        #[command(flatten)]
        source: Source,
    },
    /// Print the length of the cycle, which is the number of objects
    #[command(after_help = "Example:\n  ucycle length --subset -n 52 -k 5")]
    Length {
        #[command(flatten)]
        cycle: CycleOptions,
    },
    /// Print the cycle's symbols, or a list's objects, one per line
    #[command(after_help = "Example:\n  ucycle generate --de-bruijn -n 4 --alphabet abc --count 12")]
    Generate {
        #[command(flatten)]
        cycle: CycleOptions,
        #[command(flatten)]
        span: Span,
    },
    /// Print the rank at which each run of consecutive symbols starts, and check every symbol
    #[command(after_help = "Examples:
  ucycle locate --de-bruijn -n 4 --alphabet abc aabaaac
  ucycle locate --cyclic 0x6161616c")]
    #[command(mut_args = hide_lists, override_usage = "ucycle locate [OPTIONS] <KIND> [READING]...")]
    Locate {
        #[command(flatten)]
        cycle: CycleOptions,
        /// Consecutive symbols of the cycle, at least one window long. For subsets and multisets these are
        /// differences, counts or bits, not elements [default: standard input]
        #[arg(value_name = "READING", allow_negative_numbers = true, conflicts_with = "Source")]
        readings: Vec<OsString>,
        #[command(flatten)]
        bytes: Bytes,
        #[command(flatten)]
        source: Source,
    },
    /// Print every position at which a damaged or short reading may start, best first
    #[command(after_help = "Examples:
  ucycle search --ring 360 -k 2 --from-zero --errors 1 011011101101001101111001110
  ucycle search --cyclic 'laa?'")]
    #[command(mut_args = hide_lists, override_usage = "ucycle search [OPTIONS] <KIND> [READING]...")]
    Search {
        #[command(flatten)]
        cycle: CycleOptions,
        /// One or more of the cycle's symbols, with ? for each that was not read [default: standard input]
        #[arg(value_name = "READING", allow_negative_numbers = true, conflicts_with = "Source")]
        readings: Vec<OsString>,
        #[command(flatten)]
        damage: Damage,
        #[command(flatten)]
        bytes: Bytes,
        #[command(flatten)]
        source: Source,
    },
    /// Print a table of ranks, windows and objects. A list has no window column
    #[command(after_help = "Example:\n  ucycle table --multiset -n 3 -k 3")]
    Table {
        #[command(flatten)]
        cycle: CycleOptions,
        #[command(flatten)]
        span: Span,
    },
    /// Print how many marks a position sensor must read
    #[command(after_help = "Example:\n  ucycle describe --ring 360 -k 2 --from-zero")]
    #[command(mut_args = hide_lists, override_usage = "ucycle describe [OPTIONS] <KIND>")]
    Describe {
        #[command(flatten)]
        cycle: CycleOptions,
        /// The number of marks that may be wrong
        #[arg(long, value_name = "N", default_value_t = 1, help_heading = "Reading")]
        errors: u32,
    },
    /// Write a disc or a strip as SVG, at its true size
    #[command(after_help = "Examples:
  ucycle draw --ring 360 -k 2 --from-zero --diameter 80mm --clock --hole 6mm --output disc.svg
  ucycle draw --ring 1000 -k 2 --from-zero --pitch 1mm --wrap 170mm --clock --output strip.svg")]
    #[command(mut_args = hide_lists, override_usage = "ucycle draw [OPTIONS] <KIND> <--diameter <LENGTH>|--pitch <LENGTH>>")]
    Draw {
        #[command(flatten)]
        cycle: CycleOptions,
        #[command(flatten)]
        artwork: Artwork,
    },
    /// Write a C header that follows a track on a microcontroller
    #[command(
        after_help = "Example:\n  ucycle export --ring 360 -k 2 --from-zero --name disc --output disc.h"
    )]
    #[command(mut_args = hide_lists, override_usage = "ucycle export [OPTIONS] <KIND>")]
    Export {
        #[command(flatten)]
        cycle: CycleOptions,
        #[command(flatten)]
        header: Header,
    },
}

/// Leaves the options of lists out of a subcommand's help. They still parse, so that the error can explain itself.
/// Such a subcommand has its own usage line, because the automatic one names hidden options too.
fn hide_lists(argument: Arg) -> Arg {
    let is_for_lists = matches!(argument.get_id().as_str(), "necklace" | "lyndon")
        || argument.get_help_heading() == Some(BOUNDS);
    argument.hide(is_for_lists)
}
