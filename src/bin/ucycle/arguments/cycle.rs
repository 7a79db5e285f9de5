//! The options that name a cycle or a list.

use clap::Args;

pub const BOUNDS: &str = "Weight of a list";
const KINDS: &str = "Kind of cycle or list (one is required)";
const SETS: [&str; 4] = ["subset", "subset_shorthand", "multiset", "multiset_frequency"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    DeBruijn,
    Cyclic,
    Ring(u64),
    MinWeight(u64),
    MaxWeight(u64),
    Subset,
    SubsetShorthand,
    Multiset,
    MultisetFrequency,
    Permutation,
    Necklace,
    Lyndon,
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
    kind: KindOptions,
    #[command(flatten)]
    pub bound: Bound,
}

#[derive(Args)]
#[group(id = "kind", required = true, multiple = false)]
struct KindOptions {
    /// All strings of n symbols from 1..k
    #[arg(long, help_heading = KINDS)]
    de_bruijn: bool,
    /// The pattern that debuggers use: --de-bruijn --offsets, with -n 4 and --symbols a-z unless given
    #[arg(long, help_heading = KINDS)]
    cyclic: bool,
    /// Exactly LENGTH symbols from 1..k, whose windows are all different and as short as possible
    #[arg(long, help_heading = KINDS, value_name = "LENGTH")]
    ring: Option<u64>,
    /// The strings whose symbols add up to at least W
    #[arg(long, help_heading = KINDS, value_name = "W")]
    min_weight: Option<u64>,
    /// The strings whose symbols add up to at most W
    #[arg(long, help_heading = KINDS, value_name = "W")]
    max_weight: Option<u64>,
    /// The subsets of k elements of 1..n, as differences
    #[arg(long, help_heading = KINDS)]
    subset: bool,
    /// The subsets of k elements of 1..n, as a bit for each element but the last
    #[arg(long, help_heading = KINDS)]
    subset_shorthand: bool,
    /// The multisets of k elements of 0..n-1, as differences
    #[arg(long, help_heading = KINDS)]
    multiset: bool,
    /// The multisets of k elements of 0..n-1, as the counts of the first n-1 elements
    #[arg(long, help_heading = KINDS)]
    multiset_frequency: bool,
    /// The permutations of 1..n, or of an alphabet. A window is a permutation without its last element
    #[arg(long, help_heading = KINDS)]
    permutation: bool,
    /// The list (not a cycle) of the strings of n symbols from 1..k that are the least of their rotations
    #[arg(long, help_heading = KINDS)]
    necklace: bool,
    /// The list of the necklaces that are not periodic
    #[arg(long, help_heading = KINDS)]
    lyndon: bool,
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
    pub fn kind(&self) -> Kind {
        let given = &self.kind;
        let kinds = [
            given.de_bruijn.then_some(Kind::DeBruijn),
            given.cyclic.then_some(Kind::Cyclic),
            given.ring.map(Kind::Ring),
            given.min_weight.map(Kind::MinWeight),
            given.max_weight.map(Kind::MaxWeight),
            given.subset.then_some(Kind::Subset),
            given.subset_shorthand.then_some(Kind::SubsetShorthand),
            given.multiset.then_some(Kind::Multiset),
            given.multiset_frequency.then_some(Kind::MultisetFrequency),
            given.permutation.then_some(Kind::Permutation),
            given.necklace.then_some(Kind::Necklace),
            given.lyndon.then_some(Kind::Lyndon),
        ];
        kinds.into_iter().flatten().next().expect("clap requires one kind")
    }

    pub fn is_list(&self) -> bool {
        matches!(self.kind(), Kind::Necklace | Kind::Lyndon)
    }

    pub fn counts_from_zero(&self) -> bool {
        self.offsets || self.kind() == Kind::Cyclic
    }
}
