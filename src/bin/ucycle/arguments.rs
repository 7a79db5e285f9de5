//! The command line. The help, the manual pages and the completions all come from here.

use clap::{Args, Parser};

/// Rank, unrank and generate universal cycles of strings, subsets and multisets
///
/// A universal cycle holds every object of a set exactly once, as a window of consecutive symbols.
/// An object's rank is where its window starts, counting from 1. Ranks may be of any size.
///
/// With no objects or ranks among its arguments, a subcommand reads one a line from standard input.
/// Blank lines are skipped. A bad line gets an empty answer and a message, and the exit status is 1.
#[derive(Parser)]
#[command(name = "ucycle", version, max_term_width = 100)]
#[command(after_help = "Examples:
  ucycle rank --subset -n 5 -k 3 2,4,5
  ucycle unrank --subset -n 5 -k 3 10
  ucycle length --subset -n 52 -k 5
  ucycle generate --de-bruijn -n 4 --alphabet abc --count 12
  ucycle locate --de-bruijn -n 4 --alphabet abc aabaaac
  ucycle table --multiset -n 3 -k 3")]
pub enum Command {
    /// Print where each object stands
    #[command(after_help = "Examples:
  ucycle rank --subset -n 5 -k 3 2,4,5
  ucycle rank --de-bruijn -n 6 -k 2 --from-zero 010101")]
    Rank {
        #[command(flatten)]
        cycle: CycleOptions,
        /// Such as 2,4,5 or '{2, 4, 5}', or 245 where every symbol is one digit [default: standard input]
        #[arg(value_name = "OBJECT", allow_negative_numbers = true)]
        objects: Vec<String>,
    },
    /// Print the object that stands at each rank
    #[command(after_help = "Example:\n  ucycle unrank --subset -n 5 -k 3 10")]
    Unrank {
        #[command(flatten)]
        cycle: CycleOptions,
        /// In decimal, of any size [default: standard input]
        #[arg(value_name = "RANK", allow_negative_numbers = true)]
        ranks: Vec<String>,
    },
    /// Print the length of the cycle, which is the number of objects
    #[command(after_help = "Example:\n  ucycle length --subset -n 52 -k 5")]
    Length {
        #[command(flatten)]
        cycle: CycleOptions,
    },
    /// Print the cycle's symbols
    #[command(after_help = "Example:\n  ucycle generate --de-bruijn -n 4 --alphabet abc --count 12")]
    Generate {
        #[command(flatten)]
        cycle: CycleOptions,
        #[command(flatten)]
        stretch: Stretch,
    },
    /// Print where each reading of consecutive symbols starts, and check all of it
    #[command(after_help = "Example:\n  ucycle locate --de-bruijn -n 4 --alphabet abc aabaaac")]
    Locate {
        #[command(flatten)]
        cycle: CycleOptions,
        /// A window or more, written like an object [default: standard input]
        #[arg(value_name = "READING", allow_negative_numbers = true)]
        readings: Vec<String>,
    },
    /// Print rank, window and object side by side
    #[command(after_help = "Example:\n  ucycle table --multiset -n 3 -k 3")]
    Table {
        #[command(flatten)]
        cycle: CycleOptions,
        #[command(flatten)]
        stretch: Stretch,
    },
}

#[derive(Args)]
pub struct CycleOptions {
    /// The length of a string, or the number of elements to choose from
    #[arg(short)]
    pub n: u32,
    /// The number of symbols, or the number of elements chosen
    #[arg(short, required_unless_present = "alphabet")]
    pub k: Option<u32>,
    /// The symbols of a string, as distinct characters from smallest to largest. It sets k
    #[arg(long, value_name = "CHARACTERS", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["subset", "multiset", "multiset_frequency"])]
    pub alphabet: Option<String>,
    /// Number symbols or elements from 0. A string's weight follows
    #[arg(long, conflicts_with = "from_one")]
    pub from_zero: bool,
    /// Number symbols or elements from 1
    #[arg(long)]
    pub from_one: bool,
    /// Count positions from 0, as debuggers do
    #[arg(long)]
    pub offsets: bool,
    /// Refuse a cycle that needs more memory than this [default: 1 GiB]
    #[arg(long, value_name = "BYTES")]
    pub memory_limit: Option<u64>,
    #[command(flatten)]
    pub kind: Kind,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Kind {
    /// All strings of n symbols from 1..k
    #[arg(long, help_heading = KINDS)]
    pub de_bruijn: bool,
    /// The strings whose symbols add up to at least W
    #[arg(long, help_heading = KINDS, value_name = "W")]
    pub min_weight: Option<u64>,
    /// The strings whose symbols add up to at most W
    #[arg(long, help_heading = KINDS, value_name = "W")]
    pub max_weight: Option<u64>,
    /// The subsets of k elements of 1..n, as differences
    #[arg(long, help_heading = KINDS)]
    pub subset: bool,
    /// The multisets of k elements of 0..n-1, as differences
    #[arg(long, help_heading = KINDS)]
    pub multiset: bool,
    /// The multisets of k elements of 0..n-1, as the counts of the first n-1 elements
    #[arg(long, help_heading = KINDS)]
    pub multiset_frequency: bool,
}

const KINDS: &str = "Kind of cycle (one is required)";

#[derive(Args)]
pub struct Stretch {
    /// Where to start [default: the first position]
    #[arg(long, value_name = "RANK")]
    pub start: Option<String>,
    /// How many positions to print, wrapping around [default: one whole turn]
    #[arg(long, value_name = "N")]
    pub count: Option<u128>,
}
