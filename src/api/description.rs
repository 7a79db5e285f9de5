//! What a spec says about its own objects, so that no front end has to work that out for each kind.

use std::ops::RangeInclusive;

use super::spec::{AnySpec, Spec};
use crate::cycle::{CycleKind, CycleSpec};

/// The facts that a program needs in order to read and write the objects of a [`Spec`].
///
/// ```
/// # use ucycle::*;
/// let hands = Spec::subset(52, 5).from_zero().describe();
/// assert_eq!((hands.objects, hands.windows), (ObjectKind::Subset, WindowKind::Differences));
/// assert_eq!((hands.elements, hands.symbols, hands.default_origin), (0..=51, 1..=48, 1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description {
    /// What is ranked.
    pub objects: ObjectKind,
    /// How a window represents an object.
    pub windows: WindowKind,
    /// The values that an object may hold, whatever the bounds on its weight.
    pub elements: RangeInclusive<u32>,
    /// The values that a window may hold, whatever the bounds on its weight.
    pub symbols: RangeInclusive<u32>,
    /// The smallest element of this kind, without [`Spec::from_zero`] or [`Spec::from_one`].
    pub default_origin: u32,
    /// Whether a minimum weight excludes any object. An exact weight counts as both a minimum and a maximum that do.
    pub has_effective_minimum: bool,
    /// Whether a maximum weight excludes any object.
    pub has_effective_maximum: bool,
}

/// The sort of object that a cycle or list numbers. See [`Description`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ObjectKind {
    /// Symbols in order.
    String,
    /// A string up to rotation. Necklaces and Lyndon words are in lists, and not in cycles.
    Necklace,
    /// Distinct elements, in any order.
    Subset,
    /// Elements that may repeat, in any order.
    Multiset,
    /// Every element once, in order.
    Permutation,
}

/// How a window represents its object. See [`Description`] for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WindowKind {
    /// It is the object itself.
    Object,
    /// It is the object without its last element.
    AllButLast,
    /// It holds the differences between the sorted elements.
    Differences,
    /// It holds the number of copies of each element but the last.
    Counts,
    /// It has a bit for each element but the last, which is 1 if the subset has that element.
    Bits,
}

impl Spec {
    /// Describes this spec's objects and windows. It takes no time, and does not check that the spec is valid. See
    /// [`Description`] for an example.
    pub fn describe(self) -> Description {
        match self.0 {
            AnySpec::Cycle(cycle) => of_cycle(cycle),
            AnySpec::List(list) => {
                let strings = Description::of_sequences(ObjectKind::Necklace, list.k, list.origin);
                // No Lyndon word is all one symbol.
                let margin = u64::from(list.is_lyndon && list.n > 1);
                let [lightest, heaviest] = strings.weights(list.n);
                let is_exact = list.at_least == list.at_most;
                Description {
                    has_effective_minimum: is_exact || list.at_least > lightest + margin,
                    has_effective_maximum: is_exact || list.at_most < heaviest.saturating_sub(margin),
                    ..strings
                }
            }
            AnySpec::Shorthand(spec) => Description {
                windows: WindowKind::Bits,
                symbols: 0..=1,
                ..Description::of_sequences(ObjectKind::Subset, spec.n, spec.origin)
            },
            AnySpec::Permutation(spec) => Description {
                windows: WindowKind::AllButLast,
                ..Description::of_sequences(ObjectKind::Permutation, spec.n, spec.origin)
            },
        }
    }
}

fn of_cycle(CycleSpec { kind, n, k, origin, .. }: CycleSpec) -> Description {
    let strings = Description::of_sequences(ObjectKind::String, k, origin);
    let [lightest, heaviest] = strings.weights(n);
    let sets = |objects, windows, symbols| Description {
        windows,
        symbols,
        default_origin: kind.default_origin(),
        ..Description::of_sequences(objects, n, origin)
    };
    match kind {
        CycleKind::DeBruijn | CycleKind::Ring { .. } => strings,
        CycleKind::MinWeight(weight) => Description { has_effective_minimum: weight > lightest, ..strings },
        CycleKind::MaxWeight(weight) => Description { has_effective_maximum: weight < heaviest, ..strings },
        CycleKind::Subset => {
            sets(ObjectKind::Subset, WindowKind::Differences, 1..=n.saturating_sub(k).saturating_add(1))
        }
        CycleKind::Multiset => sets(ObjectKind::Multiset, WindowKind::Differences, 0..=n.saturating_sub(1)),
        CycleKind::MultisetFrequency => sets(ObjectKind::Multiset, WindowKind::Counts, 0..=k),
    }
}

impl Description {
    /// Describes objects that are their own windows, and whose values are `count` numbers from `origin` on.
    fn of_sequences(objects: ObjectKind, count: u32, origin: u32) -> Self {
        let elements = origin..=count.saturating_sub(1) + origin;
        Self {
            objects,
            windows: WindowKind::Object,
            symbols: elements.clone(),
            elements,
            default_origin: 1,
            has_effective_minimum: false,
            has_effective_maximum: false,
        }
    }

    /// Returns the least and the greatest weight of `n` symbols.
    fn weights(&self, n: u32) -> [u64; 2] {
        [self.symbols.start(), self.symbols.end()].map(|&symbol| u64::from(n) * u64::from(symbol))
    }
}
