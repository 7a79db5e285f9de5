//! The command line. The help, the manual pages and the completions all come from here.

use std::error::Error;
use std::ffi::OsString;
use std::fmt::{self, Display, Formatter};
use std::num::{NonZeroU32, NonZeroUsize, ParseIntError};
use std::path::PathBuf;

use clap::{Arg, ArgGroup, Args, Parser, Subcommand, ValueEnum};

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
  ucycle draw --ring 1000 -k 2 --from-zero --pitch 1mm --wrap 250mm --clock --output strip.svg")]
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
        /// The prefix for every name in the header. It must be a C identifier
        #[arg(long, default_value = "track", value_parser = identifier, help_heading = "The header")]
        name: String,
        /// The number of wrong marks in one reading that the tracker must correct
        #[arg(long, value_name = "N", default_value_t = 1, help_heading = "The header")]
        errors: u32,
    },
}

/// Leaves the options of lists out of a subcommand's help. They still parse, so that the error can explain itself.
/// Such a subcommand has its own usage line, because the automatic one names hidden options too.
fn hide_lists(argument: Arg) -> Arg {
    let is_for_lists = matches!(argument.get_id().as_str(), "necklace" | "lyndon")
        || argument.get_help_heading() == Some(BOUNDS);
    argument.hide(is_for_lists)
}

fn identifier(text: &str) -> Result<String, &'static str> {
    const KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
        inline int long register restrict return short signed sizeof static struct switch typedef union unsigned \
        void volatile while _Bool _Complex _Imaginary";
    let is_word = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if !is_word || !text.starts_with(|first: char| !first.is_ascii_digit()) {
        return Err("a C identifier has only letters, digits and _, and does not start with a digit");
    }
    if KEYWORDS.split(' ').any(|keyword| keyword == text) {
        return Err("a keyword cannot be used as a C identifier");
    }
    Ok(text.into())
}

// Lengths are in millimetres.
#[derive(Args)]
#[command(next_help_heading = "The picture", group = ArgGroup::new("shape").required(true))]
pub struct Artwork {
    /// Draw a disc whose code track has this outer diameter, such as 80mm or 3in
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, group = "shape", allow_hyphen_values = true)]
    pub diameter: Option<f64>,
    /// Draw a straight strip with marks of this width
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, group = "shape", allow_hyphen_values = true)]
    pub pitch: Option<f64>,
    /// Make the strip long enough to read this many marks at its last position [default: one window]
    #[arg(long, value_name = "MARKS", conflicts_with = "diameter")]
    pub reading: Option<NonZeroU32>,
    /// Break the strip into rows of at most this length, to be joined
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, conflicts_with = "diameter", allow_hyphen_values = true)]
    pub wrap: Option<f64>,
    /// Add a track that is dark over the middle of each mark
    #[arg(long)]
    pub clock: bool,
    /// The width of each track, which should match the sensors [default: in proportion to the picture]
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, allow_hyphen_values = true)]
    pub track_width: Option<f64>,
    /// Cut a hole of this diameter in the disc, for the shaft
    #[arg(long, value_name = "LENGTH", value_parser = millimetres, conflicts_with = "pitch", allow_hyphen_values = true)]
    pub hole: Option<f64>,
    /// Move the cut line outward by this much, around a disc or along both sides of a strip
    #[arg(long, value_name = "LENGTH", value_parser = millimetres_or_zero, allow_hyphen_values = true)]
    pub rim: Option<f64>,
    /// Write only these comma-separated groups. The page keeps its size and origin
    #[arg(long, value_name = "GROUPS", value_enum, value_delimiter = ',')]
    pub only: Vec<Group>,
}

/// A named part of a picture.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Group {
    Marks,
    Clock,
    Cut,
    Notes,
}

/// The page accepts a bare number too, so it must be able to tell this error from the others.
#[derive(Debug)]
pub struct NotALength;

impl Display for NotALength {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("it must be a number and then mm or in, such as 80mm or 0.5in")
    }
}

impl Error for NotALength {}

fn millimetres(text: &str) -> Result<f64, Box<dyn Error + Send + Sync>> {
    match millimetres_or_zero(text)? {
        0.0 => Err(LENGTH_RANGE.into()),
        length => Ok(length),
    }
}

fn millimetres_or_zero(text: &str) -> Result<f64, Box<dyn Error + Send + Sync>> {
    const UNITS: [(&str, f64); 2] = [("mm", 1.0), ("in", 25.4)];
    let text = text.trim().to_lowercase();
    let in_unit =
        |(unit, size): (&str, f64)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * size);
    match UNITS.into_iter().find_map(in_unit) {
        Some(length @ (0.0 | 0.001..=1e6)) => Ok(length),
        Some(_) => Err(LENGTH_RANGE.into()),
        None => Err(NotALength.into()),
    }
}

#[derive(Args)]
pub struct CycleOptions {
    /// The length of a string or permutation, or the number of elements to choose from
    #[arg(short, required_unless_present_any = ["cyclic", "ring", "permutation"], conflicts_with = "ring")]
    pub n: Option<u32>,
    /// The number of symbols, or the number of elements chosen, which the paper calls t
    #[arg(short, visible_short_alias = 't', required_unless_present_any = ["alphabet", "symbols", "cyclic", "permutation"], conflicts_with = "permutation")]
    pub k: Option<u32>,
    /// The symbols of a string, as distinct characters from smallest to largest. It sets k
    #[arg(long, value_name = "CHARACTERS", allow_hyphen_values = true, conflicts_with_all = SETS)]
    pub alphabet: Option<String>,
    /// The symbols of a string, like --alphabet but with ranges such as a-z and raw bytes such as \xff
    #[arg(long, value_name = "SET", allow_hyphen_values = true, conflicts_with_all = SETS, conflicts_with = "alphabet")]
    pub symbols: Option<String>,
    /// Number symbols or elements from 0. For strings, this also changes the sum that a weight bounds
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
    #[command(flatten)]
    pub bound: Bound,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Kind {
    /// All strings of n symbols from 1..k
    #[arg(long, help_heading = KINDS)]
    pub de_bruijn: bool,
    /// The pattern that debuggers use: --de-bruijn --offsets, with -n 4 and --symbols a-z unless given
    #[arg(long, help_heading = KINDS)]
    pub cyclic: bool,
    /// Exactly LENGTH symbols from 1..k, whose windows are all different and as short as possible
    #[arg(long, help_heading = KINDS, value_name = "LENGTH")]
    pub ring: Option<u64>,
    /// The strings whose symbols add up to at least W
    #[arg(long, help_heading = KINDS, value_name = "W")]
    pub min_weight: Option<u64>,
    /// The strings whose symbols add up to at most W
    #[arg(long, help_heading = KINDS, value_name = "W")]
    pub max_weight: Option<u64>,
    /// The subsets of k elements of 1..n, as differences
    #[arg(long, help_heading = KINDS)]
    pub subset: bool,
    /// The subsets of k elements of 1..n, as a bit for each element but the last
    #[arg(long, help_heading = KINDS)]
    pub subset_shorthand: bool,
    /// The multisets of k elements of 0..n-1, as differences
    #[arg(long, help_heading = KINDS)]
    pub multiset: bool,
    /// The multisets of k elements of 0..n-1, as the counts of the first n-1 elements
    #[arg(long, help_heading = KINDS)]
    pub multiset_frequency: bool,
    /// The permutations of 1..n, or of an alphabet. A window is a permutation without its last element
    #[arg(long, help_heading = KINDS)]
    pub permutation: bool,
    /// The list (not a cycle) of the strings of n symbols from 1..k that are the least of their rotations
    #[arg(long, help_heading = KINDS)]
    pub necklace: bool,
    /// The list of the necklaces that are not periodic
    #[arg(long, help_heading = KINDS)]
    pub lyndon: bool,
}

#[derive(Args)]
pub struct Bound {
    /// Keep the necklaces or Lyndon words whose symbols add up to at least W
    #[arg(long, help_heading = BOUNDS, value_name = "W")]
    pub at_least: Option<u64>,
    /// Keep the necklaces or Lyndon words whose symbols add up to at most W
    #[arg(long, help_heading = BOUNDS, value_name = "W")]
    pub at_most: Option<u64>,
    /// Keep the necklaces or Lyndon words whose symbols add up to exactly W
    #[arg(long, help_heading = BOUNDS, value_name = "W", conflicts_with_all = ["at_least", "at_most"])]
    pub exactly: Option<u64>,
}

impl CycleOptions {
    pub fn is_list(&self) -> bool {
        self.kind.necklace || self.kind.lyndon
    }

    pub fn has_bound(&self) -> bool {
        self.bound.at_least.or(self.bound.at_most).or(self.bound.exactly).is_some()
    }

    pub fn has_weight(&self) -> bool {
        self.kind.min_weight.or(self.kind.max_weight).is_some() || self.has_bound()
    }
}

const LENGTH_RANGE: &str = "it must be from 0.001mm to 1000000mm";
const BOUNDS: &str = "Weight of a list";
const KINDS: &str = "Kind of cycle or list (one is required)";
const SETS: [&str; 4] = ["subset", "subset_shorthand", "multiset", "multiset_frequency"];

#[derive(Args, Clone, Copy, PartialEq)]
#[command(next_help_heading = "Searching")]
pub struct Damage {
    /// The number of symbols that may be wrong, not counting unread ones
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub errors: u32,
    /// The character that marks a symbol that was not read [default: ?, unless that is a symbol]
    #[arg(long, value_name = "CHARACTER", allow_hyphen_values = true)]
    pub unread: Option<char>,
    /// The maximum number of positions to print for one reading
    #[arg(long, value_name = "N", default_value = "100")]
    pub most: NonZeroUsize,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Register values")]
pub struct Bytes {
    /// Read each input as a hex number whose bytes are the symbols, with or without 0x
    #[arg(long)]
    pub hex: bool,
    /// The byte order of a hex number
    #[arg(long, value_enum, default_value_t)]
    pub endian: Endian,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Endian {
    #[default]
    Little,
    Big,
}

#[derive(Args)]
#[command(next_help_heading = "Files and tables")]
pub struct Source {
    /// Read this file instead of standard input
    #[arg(long, value_name = "FILE")]
    pub input: Option<PathBuf>,
    /// Skip the first N lines [default: any titles above a header]
    #[arg(long, value_name = "N")]
    pub skip: Option<u64>,
    /// Treat the first row, after any titles, as the names of the columns
    #[arg(long)]
    pub header: bool,
    /// Read only these columns: numbers from 1, ranges such as 2-7, or the header's names
    #[arg(long, value_name = "LIST")]
    pub columns: Option<String>,
    /// Write every row back, with its answer as a new last cell
    #[arg(long)]
    pub append: bool,
    /// The character between a table's cells [default: a tab, semicolon or comma, detected from the first rows]
    #[arg(long, value_name = "CHARACTER", value_parser = delimiter)]
    pub delimiter: Option<u8>,
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"\\t" | b"\t" => Ok(b'\t'),
        &[mark] if mark == b' ' || (mark.is_ascii_punctuation() && mark != b'"') => Ok(mark),
        _ => Err("it must be a tab, a space or one punctuation mark"),
    }
}

#[derive(Args)]
pub struct Span {
    /// The rank to start at, in decimal, or in hex with 0x [default: the first position]
    #[arg(long, value_name = "RANK")]
    pub start: Option<String>,
    /// The number of positions to print, wrapping around [default: one full turn, or to the end of a list]
    #[arg(long, value_name = "N", value_parser = count)]
    pub count: Option<u128>,
}

fn count(text: &str) -> Result<u128, ParseIntError> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u128::from_str_radix(digits, 16),
        None => text.parse(),
    }
}
