//! The options, in the sections in which the help lists them. An option's id is its name without the dashes.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use clap::builder::ValueParser;
use clap::{Arg, ArgAction, ArgGroup, value_parser};

use super::values::{self, Group};

/// The heading of the options that only a list takes.
pub const BOUNDS: &str = "Weight of a list";

// The ids of the groups of options.
pub const SOURCE: &str = "source";
const KIND: &str = "kind";
const SHAPE: &str = "shape";

pub fn output() -> Arg {
    option("output", "FILE", value_parser!(PathBuf))
        .help(
            "Write to this file instead of standard output. If the command fails, the file is left as it was",
        )
        .short('o')
        .global(true)
        .help_heading("Output")
}

pub fn cycle() -> Vec<Arg> {
    const SETS: [&str; 4] = ["subset", "subset-shorthand", "multiset", "multiset-frequency"];
    vec![
        Arg::new("n")
            .help("The length of a string or permutation, or the number of elements to choose from")
            .short('n')
            .value_name("N")
            .value_parser(value_parser!(u32))
            .required_unless_present_any(["cyclic", "ring", "permutation"])
            .conflicts_with("ring"),
        Arg::new("k")
            .help("The number of symbols, or the number of elements chosen, which the paper calls t")
            .short('k')
            .visible_short_alias('t')
            .value_name("K")
            .value_parser(value_parser!(u32))
            .required_unless_present_any(["alphabet", "symbols", "cyclic", "permutation"])
            .conflicts_with("permutation"),
        option("alphabet", "CHARACTERS", value_parser!(String))
            .help("The symbols of a string, as distinct characters from smallest to largest. It sets k")
            .allow_hyphen_values(true)
            .conflicts_with_all(SETS),
        option("symbols", "SET", value_parser!(String))
            .help(r"The symbols of a string, like --alphabet but with ranges such as a-z and raw bytes such as \xff")
            .allow_hyphen_values(true)
            .conflicts_with_all(SETS)
            .conflicts_with("alphabet"),
        flag("from-zero")
            .help("Number symbols or elements from 0. For strings, this also changes the sum that a weight bounds")
            .conflicts_with("from-one"),
        flag("from-one").help("Number symbols or elements from 1"),
        flag("offsets").help("Count positions from 0, as debuggers do"),
        option("memory-limit", "BYTES", value_parser!(u64))
            .help("Refuse a cycle that needs more memory than this [default: 1 GiB]"),
    ]
}

pub fn one_kind() -> ArgGroup {
    ArgGroup::new(KIND).required(true)
}

pub fn kinds() -> Vec<Arg> {
    let kinds = vec![
        flag("de-bruijn").help("All strings of n symbols from 1..k"),
        flag("cyclic")
            .help("The pattern that debuggers use: --de-bruijn --offsets, with -n 4 and --symbols a-z unless given"),
        option("ring", "LENGTH", value_parser!(u64))
            .help("Exactly LENGTH symbols from 1..k, whose windows are all different and as short as possible"),
        weight("min-weight").help("The strings whose symbols add up to at least W"),
        weight("max-weight").help("The strings whose symbols add up to at most W"),
        flag("subset").help("The subsets of k elements of 1..n, as differences"),
        flag("subset-shorthand").help("The subsets of k elements of 1..n, as a bit for each element but the last"),
        flag("multiset").help("The multisets of k elements of 0..n-1, as differences"),
        flag("multiset-frequency")
            .help("The multisets of k elements of 0..n-1, as the counts of the first n-1 elements"),
        flag("permutation")
            .help("The permutations of 1..n, or of an alphabet. A window is a permutation without its last element"),
        flag("necklace")
            .help("The list (not a cycle) of the strings of n symbols from 1..k that are the least of their rotations"),
        flag("lyndon").help("The list of the necklaces that are not periodic"),
    ];
    section("Kind of cycle or list (one is required)", in_group(KIND, kinds))
}

pub fn bounds() -> Vec<Arg> {
    let bounds = vec![
        weight("at-least").help("Keep the necklaces or Lyndon words whose symbols add up to at least W"),
        weight("at-most").help("Keep the necklaces or Lyndon words whose symbols add up to at most W"),
        weight("exactly")
            .help("Keep the necklaces or Lyndon words whose symbols add up to exactly W")
            .conflicts_with_all(["at-least", "at-most"]),
    ];
    section(BOUNDS, bounds)
}

pub fn span() -> Vec<Arg> {
    vec![
        option("start", "RANK", value_parser!(String))
            .help("The rank to start at, in decimal, or in hex with 0x [default: the first position]"),
        option("count", "N", values::count)
            .help("The number of positions to print, wrapping around [default: one full turn, or to the end of a list]"),
    ]
}

pub fn damage() -> Vec<Arg> {
    let options = vec![
        errors("0").help("The number of symbols that may be wrong, not counting unread ones"),
        option("unread", "CHARACTER", value_parser!(char))
            .help("The character that marks a symbol that was not read [default: ?, unless that is a symbol]")
            .allow_hyphen_values(true),
        option("most", "N", value_parser!(NonZeroUsize))
            .help("The maximum number of positions to print for one reading")
            .default_value("100"),
    ];
    section("Searching", options)
}

pub fn bytes() -> Vec<Arg> {
    let options = vec![
        flag("hex").help("Read each input as a hex number whose bytes are the symbols, with or without 0x"),
        option("endian", "ENDIAN", ["little", "big"])
            .help("The byte order of a hex number")
            .default_value("little"),
    ];
    section("Register values", options)
}

pub fn any_source() -> ArgGroup {
    ArgGroup::new(SOURCE).multiple(true)
}

pub fn source() -> Vec<Arg> {
    let options = vec![
        option("input", "FILE", value_parser!(PathBuf)).help("Read this file instead of standard input"),
        option("skip", "N", value_parser!(u64)).help("Skip the first N lines [default: any titles above a header]"),
        flag("header").help("Treat the first row, after any titles, as the names of the columns"),
        option("columns", "LIST", value_parser!(String))
            .help("Read only these columns: numbers from 1, ranges such as 2-7, or the header's names"),
        flag("append").help("Write every row back, with its answer as a new last cell"),
        option("delimiter", "CHARACTER", values::delimiter).help(
            "The character between a table's cells [default: a tab, semicolon or comma, detected from the first rows]",
        ),
    ];
    section("Files and tables", in_group(SOURCE, options))
}

pub fn reading() -> Vec<Arg> {
    section("Reading", vec![errors("1").help("The number of marks that may be wrong")])
}

pub fn one_shape() -> ArgGroup {
    ArgGroup::new(SHAPE).required(true)
}

pub fn artwork() -> Vec<Arg> {
    let options = vec![
        length("diameter")
            .help("Draw a disc whose code track has this outer diameter, such as 80mm or 3in")
            .group(SHAPE),
        length("pitch").help("Draw a straight strip with marks of this width").group(SHAPE),
        option("reading", "MARKS", value_parser!(NonZeroU32))
            .help("Make the strip long enough to read this many marks at its last position [default: one window]")
            .conflicts_with("diameter"),
        length("wrap")
            .help("Break the strip into rows of at most this length, to be joined")
            .conflicts_with("diameter"),
        flag("clock").help("Add a track that is dark over the middle of each mark"),
        length("track-width")
            .help("The width of each track, which should match the sensors [default: in proportion to the picture]"),
        length("hole").help("Cut a hole of this diameter in the disc, for the shaft").conflicts_with("pitch"),
        length("rim")
            .help("Move the cut line outward by this much, around a disc or along both sides of a strip")
            .value_parser(values::millimetres_or_zero),
        option("only", "GROUPS", value_parser!(Group))
            .help("Write only these comma-separated groups. The page keeps its size and origin")
            .action(ArgAction::Append)
            .value_delimiter(','),
    ];
    section("The picture", options)
}

pub fn header() -> Vec<Arg> {
    let options = vec![
        option("name", "NAME", values::identifier)
            .help("The prefix for every name in the header. It must be a C identifier")
            .default_value("track"),
        errors("1").help("The number of wrong marks in one reading that the tracker must correct"),
    ];
    section("The header", options)
}

fn flag(name: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue)
}

fn option(name: &'static str, value_name: &'static str, parser: impl Into<ValueParser>) -> Arg {
    Arg::new(name).long(name).value_name(value_name).value_parser(parser.into())
}

fn weight(name: &'static str) -> Arg {
    option(name, "W", value_parser!(u64))
}

fn length(name: &'static str) -> Arg {
    option(name, "LENGTH", values::millimetres).allow_hyphen_values(true)
}

fn errors(default: &'static str) -> Arg {
    option("errors", "N", value_parser!(u32)).default_value(default)
}

fn section(heading: &'static str, options: Vec<Arg>) -> Vec<Arg> {
    options.into_iter().map(|option| option.help_heading(heading)).collect()
}

fn in_group(id: &'static str, options: Vec<Arg>) -> Vec<Arg> {
    options.into_iter().map(|option| option.group(id)).collect()
}
