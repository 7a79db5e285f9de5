//! The options that only some subcommands take, in the sections in which the help lists them.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use encoding_rs::Encoding;

use super::values::{count, delimiter, encoding, identifier, millimetres, millimetres_or_zero};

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
    /// Refuse a strip that is too short for a tracker that corrects this many wrong marks
    #[arg(long, value_name = "N", conflicts_with = "diameter")]
    pub errors: Option<u32>,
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

#[derive(Args)]
#[command(next_help_heading = "The header")]
pub struct Header {
    /// The prefix for every name in the header. It must be a C identifier
    #[arg(long, default_value = "track", value_parser = identifier)]
    pub name: String,
    /// The number of wrong marks in one reading that the tracker must correct
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub errors: u32,
    /// Give a position sooner, but a wrong one if the track is reversed or inverted
    #[arg(long)]
    pub trust_mounting: bool,
}

#[derive(Args, Clone, Copy, PartialEq)]
#[command(next_help_heading = "Searching")]
pub struct Damage {
    /// The number of symbols that may be wrong, not counting unread ones
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub errors: u32,
    /// The character that marks a symbol that was not read [default: ?]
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
    /// The encoding of input that has no byte-order mark, such as windows-1252 or utf-16le [default: UTF-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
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
    /// Never put an apostrophe before an appended answer. It stops a spreadsheet from changing the answer
    #[arg(long, requires = "append")]
    pub bare: bool,
    /// The character between a table's cells [default: a tab, semicolon or comma, whichever fits the first rows]
    #[arg(long, value_name = "CHARACTER", value_parser = delimiter)]
    pub delimiter: Option<u8>,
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
