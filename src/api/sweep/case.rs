//! A spec as plain numbers: drawing one, moving it to a threshold, and which objects it has by definition.

use std::ops::RangeInclusive;

use super::draw::{Draw, EXPONENTS};
use crate::vector::Isa;
use crate::{BigUint, Cycle, ListSpec, Spec};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    DeBruijn,
    Ring,
    MinWeight,
    MaxWeight,
    Subset,
    SubsetShorthand,
    Multiset,
    MultisetFrequency,
    Necklace,
    Lyndon,
    Permutation,
}

impl Kind {
    pub const ALL: &[Self] = {
        use Kind::*;
        &[
            DeBruijn,
            Ring,
            MinWeight,
            MaxWeight,
            Subset,
            SubsetShorthand,
            Multiset,
            MultisetFrequency,
            Necklace,
            Lyndon,
            Permutation,
        ]
    };

    pub fn is_list(self) -> bool {
        matches!(self, Self::Necklace | Self::Lyndon)
    }

    pub fn is_set(self) -> bool {
        matches!(self, Self::Subset | Self::SubsetShorthand | Self::Multiset | Self::MultisetFrequency)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub kind: Kind,
    /// For a ring, this is its length.
    n: u64,
    k: u64,
    at_least: u64,
    at_most: u64,
    origin: u32,
    memory_limit: u64,
}

const MAX_SIZE: u64 = u32::MAX as u64;
/// This keeps the sweep quick, by refusing the specs that need large tables.
const MEMORY_LIMIT: u64 = 1 << 21;

impl Case {
    pub fn new(kind: Kind, n: u32, k: u32) -> Self {
        let (n, k) = (n.into(), k.into());
        Self { kind, n, k, at_least: 0, at_most: u64::MAX, origin: 1, memory_limit: MEMORY_LIMIT }
    }

    pub fn weighing(self, at_least: u64, at_most: u64) -> Self {
        Self { at_least, at_most, ..self }
    }

    pub fn spec(self) -> Spec {
        let (n, k) = (self.n as u32, self.k as u32);
        let bounded = |list: ListSpec| list.at_least(self.at_least).at_most(self.at_most).into();
        let spec = match self.kind {
            Kind::DeBruijn => Spec::de_bruijn(n, k),
            Kind::Ring => Spec::ring(self.n, k),
            Kind::MinWeight => Spec::min_weight(n, k, self.at_least),
            Kind::MaxWeight => Spec::max_weight(n, k, self.at_most),
            Kind::Subset => Spec::subset(n, k),
            Kind::SubsetShorthand => Spec::subset_shorthand(n, k),
            Kind::Multiset => Spec::multiset(n, k),
            Kind::MultisetFrequency => Spec::multiset_frequency(n, k),
            Kind::Necklace => bounded(ListSpec::necklace(n, k)),
            Kind::Lyndon => bounded(ListSpec::lyndon(n, k)),
            Kind::Permutation => Spec::permutation(n),
        };
        let spec = if self.origin == 0 { spec.from_zero() } else { spec.from_one() };
        spec.memory_limit(self.memory_limit)
    }

    pub fn draw(kind: Kind, draw: &mut Draw) -> Self {
        let (window, alphabet) = draw_window_and_alphabet(draw);
        let (n, k) = match kind {
            Kind::Ring => (draw.edge(u64::MAX), alphabet),
            Kind::Subset if draw.one_in(2) => (alphabet, window),
            Kind::Subset => ((alphabet + window - 1).min(MAX_SIZE), window),
            Kind::SubsetShorthand if draw.one_in(4) => (alphabet, window),
            Kind::SubsetShorthand => (window + 1, 1 + draw.below(window + 1)),
            Kind::Multiset => (alphabet, window),
            Kind::MultisetFrequency => (window + 1, alphabet),
            Kind::Permutation if draw.one_in(4) => (alphabet, 0),
            Kind::Permutation => (window + 1, 0),
            _ => (window, alphabet),
        };
        let mut case = Self { n, k, origin: draw.below(2) as u32, ..Self::new(kind, 0, 0) };
        if draw.one_in(5) {
            case.memory_limit = 1 << (13 + draw.below(6));
        }
        let bounds = match kind {
            Kind::MinWeight => 1,
            Kind::MaxWeight => 2,
            _ if kind.is_list() => draw.below(5),
            _ => return case,
        };
        let [one, other] = [case.draw_weight(draw), case.draw_weight(draw)];
        match bounds {
            0 => case,
            1 => case.weighing(one, u64::MAX),
            2 => case.weighing(0, one),
            3 => case.weighing(one, one),
            _ => case.weighing(one.min(other), one.max(other)),
        }
    }

    /// A weight at a boundary, or at a boundary's distance from the least or the greatest, or in between.
    fn draw_weight(self, draw: &mut Draw) -> u64 {
        let min = self.n * u64::from(self.origin);
        let span = self.n * (self.k - 1);
        match draw.below(6) {
            0 => draw.edge(min + span).max(min),
            1 | 2 => min + draw.edge(span),
            3 | 4 => min + span - draw.edge(span),
            _ => min + draw.below(span + 1),
        }
    }

    /// Two specs that differ by 1 in one number, and that the planner treats differently. It finds them by bisection,
    /// so it needs no list of the thresholds. There are none if the planner treats both ends of its search alike.
    pub fn around_a_threshold(self, draw: &mut Draw) -> Vec<Self> {
        let other = Self::draw(self.kind, draw);
        let field = draw.below(4);
        let (start, end) = match field {
            0 if self.at_least > 0 => (self.at_least, self.draw_weight(draw)),
            1 if self.at_most < u64::MAX => (self.at_most, self.draw_weight(draw)),
            0 | 2 => (self.n, other.n),
            _ => (self.k, other.k),
        };
        let with = |value| match field {
            0 if self.at_least > 0 => Self { at_least: value, ..self },
            1 if self.at_most < u64::MAX => Self { at_most: value, ..self },
            0 | 2 => Self { n: value, ..self },
            _ => Self { k: value, ..self },
        };
        let isa = draw.one_of(&Isa::available().collect::<Vec<_>>());
        let paths = |value| Cycle::with_isa(with(value).spec(), isa).ok().map(|cycle| cycle.paths());

        let (mut same, mut different) = (start, end);
        let at_start = paths(start);
        if paths(end) == at_start {
            return Vec::new();
        }
        while same.abs_diff(different) > 1 {
            // Halving the exponent first finds a threshold at a small value in a few steps.
            let (low, high) = (same.min(different), same.max(different));
            let middle =
                if high / 4 > low.max(1) { low.max(1).isqrt() * high.isqrt() } else { low.midpoint(high) };
            let middle = middle.clamp(low + 1, high - 1);
            if paths(middle) == at_start { same = middle } else { different = middle }
        }
        vec![with(same), with(different)]
    }

    /// The values that an object may hold.
    pub fn values(self) -> RangeInclusive<u32> {
        let count = if self.kind.is_set() || self.kind == Kind::Permutation { self.n } else { self.k };
        self.origin..=count as u32 - 1 + self.origin
    }

    /// Whether `object` is in the cycle or list, by definition. None for a ring, which has only some of its strings.
    pub fn contains(self, object: &[u32]) -> Option<bool> {
        let weight = object.iter().copied().map(u64::from).sum();
        let is_valid = object.iter().all(|value| self.values().contains(value))
            && (self.at_least..=self.at_most).contains(&weight);
        let is_distinct = || (1..object.len()).all(|at| !object[..at].contains(&object[at]));
        let is_aperiodic = || rotations(object).skip(1).all(|rotation| rotation != object);
        match self.kind {
            Kind::Ring if is_valid => None,
            Kind::Subset | Kind::SubsetShorthand | Kind::Permutation => Some(is_valid && is_distinct()),
            Kind::Lyndon => Some(is_valid && is_aperiodic()),
            _ => Some(is_valid),
        }
    }

    /// The form in which an unrank returns `object`.
    pub fn canonical(self, object: &[u32]) -> Vec<u32> {
        let mut canonical = object.to_vec();
        if self.kind.is_set() {
            canonical.sort_unstable();
        }
        if self.kind.is_list() { rotations(object).min().unwrap() } else { canonical }
    }
}

fn rotations(string: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    (0..string.len()).map(|start| [&string[start..], &string[..start]].concat())
}

/// The length of a window and the size of its alphabet, such that one of them, their product or their power is at a
/// boundary.
fn draw_window_and_alphabet(draw: &mut Draw) -> (u64, u64) {
    let exponent = if draw.one_in(4) { draw.one_of(&[28, 30, 50, 128]) } else { draw.one_of(&EXPONENTS) };
    let (window, alphabet) = match draw.below(6) {
        0 => (draw.size(256), draw.size(4)),
        1 => (draw.size(24), draw.edge(257)),
        2 | 3 => (1 + draw.below(6), draw.edge(MAX_SIZE)),
        4 => {
            let window = 1 + draw.below(4);
            (window, draw.near((1 << exponent.min(32)) / u128::from(window), MAX_SIZE))
        }
        _ => {
            let window = draw.size(64);
            let root = (BigUint::from(1u32) << exponent).nth_root(window as u32);
            (window, draw.near(root.try_into().unwrap_or(u128::MAX), MAX_SIZE))
        }
    };
    // An alphabet of one symbol has only one string, so it is drawn rarely.
    (window, alphabet.max(if draw.one_in(10) { 1 } else { 2 }))
}
