//! The command line, as the structures that the subcommands take. [`options`] says what each field means.
//!
//! It is defined without clap's derive macro, because compiling that would make a first build a tenth slower.

mod options;
mod subcommands;
pub mod values;

use std::ffi::OsString;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use clap::ArgMatches;

pub use subcommands::command_line;
use values::Group;

pub struct Arguments {
    pub command: Command,
    pub output: Option<PathBuf>,
}

impl Arguments {
    /// The first of the `words` is the name of the program.
    pub fn parse(words: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Self, clap::Error> {
        let given = command_line().try_get_matches_from(words)?;
        let (name, options) = given.subcommand().expect("clap requires a subcommand");
        Ok(Self { command: Command::new(name, options), output: optional(&given, "output") })
    }
}

pub enum Command {
    Rank { cycle: CycleOptions, objects: Vec<OsString>, bytes: Bytes, source: Source },
    Unrank { cycle: CycleOptions, ranks: Vec<OsString>, source: Source },
    Length { cycle: CycleOptions },
    Generate { cycle: CycleOptions, span: Span },
    Locate { cycle: CycleOptions, readings: Vec<OsString>, bytes: Bytes, source: Source },
    Search { cycle: CycleOptions, readings: Vec<OsString>, damage: Damage, bytes: Bytes, source: Source },
    Table { cycle: CycleOptions, span: Span },
    Describe { cycle: CycleOptions, errors: u32 },
    Draw { cycle: CycleOptions, artwork: Artwork },
    Export { cycle: CycleOptions, name: String, errors: u32 },
}

impl Command {
    fn new(name: &str, given: &ArgMatches) -> Self {
        let cycle = CycleOptions::new(given);
        let bytes = || Bytes::new(given);
        let source = || Source::new(given);
        match name {
            "rank" => Self::Rank { cycle, objects: all(given, "objects"), bytes: bytes(), source: source() },
            "unrank" => Self::Unrank { cycle, ranks: all(given, "ranks"), source: source() },
            "length" => Self::Length { cycle },
            "generate" => Self::Generate { cycle, span: Span::new(given) },
            "locate" => {
                Self::Locate { cycle, readings: all(given, "readings"), bytes: bytes(), source: source() }
            }
            "search" => Self::Search {
                cycle,
                readings: all(given, "readings"),
                damage: Damage::new(given),
                bytes: bytes(),
                source: source(),
            },
            "table" => Self::Table { cycle, span: Span::new(given) },
            "describe" => Self::Describe { cycle, errors: defaulted(given, "errors") },
            "draw" => Self::Draw { cycle, artwork: Artwork::new(given) },
            "export" => {
                Self::Export { cycle, name: defaulted(given, "name"), errors: defaulted(given, "errors") }
            }
            _ => unreachable!("clap accepts no other subcommand"),
        }
    }
}

pub struct CycleOptions {
    pub n: Option<u32>,
    pub k: Option<u32>,
    pub alphabet: Option<String>,
    pub symbols: Option<String>,
    pub from_zero: bool,
    pub from_one: bool,
    pub offsets: bool,
    pub memory_limit: Option<u64>,
    pub kind: Kind,
    pub bound: Bound,
}

impl CycleOptions {
    fn new(given: &ArgMatches) -> Self {
        Self {
            n: optional(given, "n"),
            k: optional(given, "k"),
            alphabet: optional(given, "alphabet"),
            symbols: optional(given, "symbols"),
            from_zero: given.get_flag("from-zero"),
            from_one: given.get_flag("from-one"),
            offsets: given.get_flag("offsets"),
            memory_limit: optional(given, "memory-limit"),
            kind: Kind::new(given),
            bound: Bound::new(given),
        }
    }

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

/// At most one field is set. With none, the kind is `--de-bruijn`.
pub struct Kind {
    pub cyclic: bool,
    pub ring: Option<u64>,
    pub min_weight: Option<u64>,
    pub max_weight: Option<u64>,
    pub subset: bool,
    pub subset_shorthand: bool,
    pub multiset: bool,
    pub multiset_frequency: bool,
    pub permutation: bool,
    pub necklace: bool,
    pub lyndon: bool,
}

impl Kind {
    fn new(given: &ArgMatches) -> Self {
        Self {
            cyclic: given.get_flag("cyclic"),
            ring: optional(given, "ring"),
            min_weight: optional(given, "min-weight"),
            max_weight: optional(given, "max-weight"),
            subset: given.get_flag("subset"),
            subset_shorthand: given.get_flag("subset-shorthand"),
            multiset: given.get_flag("multiset"),
            multiset_frequency: given.get_flag("multiset-frequency"),
            permutation: given.get_flag("permutation"),
            necklace: given.get_flag("necklace"),
            lyndon: given.get_flag("lyndon"),
        }
    }
}

pub struct Bound {
    pub at_least: Option<u64>,
    pub at_most: Option<u64>,
    pub exactly: Option<u64>,
}

impl Bound {
    fn new(given: &ArgMatches) -> Self {
        Self {
            at_least: optional(given, "at-least"),
            at_most: optional(given, "at-most"),
            exactly: optional(given, "exactly"),
        }
    }
}

pub struct Span {
    pub start: Option<String>,
    pub count: Option<u128>,
}

impl Span {
    fn new(given: &ArgMatches) -> Self {
        Self { start: optional(given, "start"), count: optional(given, "count") }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Damage {
    pub errors: u32,
    pub unread: Option<char>,
    pub most: NonZeroUsize,
}

impl Damage {
    fn new(given: &ArgMatches) -> Self {
        Self {
            errors: defaulted(given, "errors"),
            unread: optional(given, "unread"),
            most: defaulted(given, "most"),
        }
    }
}

#[derive(Default)]
pub struct Bytes {
    pub hex: bool,
    pub big_endian: bool,
}

impl Bytes {
    fn new(given: &ArgMatches) -> Self {
        let endian: String = defaulted(given, "endian");
        Self { hex: given.get_flag("hex"), big_endian: endian == "big" }
    }
}

pub struct Source {
    pub input: Option<PathBuf>,
    pub skip: Option<u64>,
    pub header: bool,
    pub columns: Option<String>,
    pub append: bool,
    pub delimiter: Option<u8>,
}

impl Source {
    fn new(given: &ArgMatches) -> Self {
        Self {
            input: optional(given, "input"),
            skip: optional(given, "skip"),
            header: given.get_flag("header"),
            columns: optional(given, "columns"),
            append: given.get_flag("append"),
            delimiter: optional(given, "delimiter"),
        }
    }
}

/// Lengths are in millimetres.
pub struct Artwork {
    pub diameter: Option<f64>,
    pub pitch: Option<f64>,
    pub reading: Option<NonZeroU32>,
    pub wrap: Option<f64>,
    pub clock: bool,
    pub track_width: Option<f64>,
    pub hole: Option<f64>,
    pub rim: Option<f64>,
    pub only: Vec<Group>,
}

impl Artwork {
    fn new(given: &ArgMatches) -> Self {
        Self {
            diameter: optional(given, "diameter"),
            pitch: optional(given, "pitch"),
            reading: optional(given, "reading"),
            wrap: optional(given, "wrap"),
            clock: given.get_flag("clock"),
            track_width: optional(given, "track-width"),
            hole: optional(given, "hole"),
            rim: optional(given, "rim"),
            only: all(given, "only"),
        }
    }
}

fn optional<T: Clone + Send + Sync + 'static>(given: &ArgMatches, id: &str) -> Option<T> {
    given.get_one(id).cloned()
}

fn defaulted<T: Clone + Send + Sync + 'static>(given: &ArgMatches, id: &str) -> T {
    optional(given, id).expect("the option has a default")
}

fn all<T: Clone + Send + Sync + 'static>(given: &ArgMatches, id: &str) -> Vec<T> {
    given.get_many(id).into_iter().flatten().cloned().collect()
}
