//! The kinds of cycle, and the numbers that name one. [`Spec`](crate::Spec) says what each means.

use crate::query::MemoryLimit;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CycleSpec {
    pub kind: CycleKind,
    pub n: u32,
    pub k: u32,
    /// The smallest symbol or element.
    pub origin: u32,
    pub memory_limit: MemoryLimit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CycleKind {
    DeBruijn,
    Ring { length: u64 },
    MinWeight(u64),
    MaxWeight(u64),
    Subset,
    Multiset,
    MultisetFrequency,
}

impl CycleKind {
    /// The smallest element or symbol, unless the spec says otherwise.
    pub const fn default_origin(self) -> u32 {
        if matches!(self, Self::Multiset | Self::MultisetFrequency) { 0 } else { 1 }
    }
}
