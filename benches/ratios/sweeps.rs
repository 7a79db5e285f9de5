//! The sizes at which [`crate::cliffs`] looks. Along each line, one size grows by small steps.

use crate::c_api::*;

pub fn list(kind: u32, n: u32, k: u32, bounds: u32, weight: u64) -> Spec {
    Spec { flags: FROM_ZERO | bounds, ..spec(kind, n, k, weight) }
}

pub fn bounded(kind: u32, n: u32, k: u32, weight: u64) -> Spec {
    Spec { flags: FROM_ZERO, ..spec(kind, n, k, weight) }
}

/// From `first` to `last` in steps of about a fifth, which doubles a cubic cost at most.
fn ladder(first: u32, last: u32) -> impl DoubleEndedIterator<Item = u32> {
    let rungs = std::iter::successors(Some(first), |&rung| Some(rung + rung.div_ceil(5)));
    rungs.take_while(|&rung| rung <= last).collect::<Vec<_>>().into_iter()
}

/// The same from each end of `1..heaviest` to its middle.
fn weights(heaviest: u32) -> impl Iterator<Item = u32> {
    ladder(1, heaviest / 2).chain(ladder(1, (heaviest - 1) / 2).rev().map(move |rung| heaviest - rung))
}

const BOUNDED_SIZES: [(u32, u32); 4] = [(24, 2), (100, 2), (40, 3), (8, 10)];

pub fn lines() -> Vec<Vec<Spec>> {
    let mut lines = Vec::new();
    let mut line = |sizes: &mut dyn Iterator<Item = u32>, spec: &dyn Fn(u32) -> Spec| {
        lines.push(sizes.map(spec).collect());
    };
    for kind in [DE_BRUIJN, NECKLACE, LYNDON] {
        for k in [2, 4, 26] {
            line(&mut ladder(4, 300), &|n| spec(kind, n, k, 0));
        }
        for n in [4, 8, 20] {
            line(&mut (1..20).map(|bits| 1 << bits), &|k| spec(kind, n, k, 0));
        }
    }
    for (n, k) in BOUNDED_SIZES {
        let heaviest = n * (k - 1);
        for kind in [MIN_WEIGHT, MAX_WEIGHT] {
            line(&mut weights(heaviest), &|weight| bounded(kind, n, k, weight.into()));
        }
        for bounds in [AT_LEAST, AT_MOST, AT_LEAST | AT_MOST] {
            line(&mut weights(heaviest), &|weight| list(NECKLACE, n, k, bounds, weight.into()));
        }
    }
    line(&mut ladder(10, 1500), &|n| bounded(MIN_WEIGHT, n, 2, 5));
    line(&mut ladder(10, 1500), &|n| bounded(MAX_WEIGHT, n, 2, 5));
    line(&mut ladder(10, 1500), &|n| list(LYNDON, n, 2, AT_MOST, 5));
    for kind in [SUBSET, MULTISET, MULTISET_FREQUENCY] {
        for n in [52, 150] {
            line(&mut weights(n), &|k| spec(kind, n, k, 0));
        }
        line(&mut ladder(8, 2000), &|n| spec(kind, n, 5, 0));
    }
    for k in [2, 4, 10] {
        line(&mut (3..40), &|power| spec(RING, 0, k, 3u64.pow(power) + 1));
    }
    lines
}

/// Pairs that differ only in that small symbols and large are swapped.
pub fn mirrors() -> Vec<[Spec; 2]> {
    let mut pairs = Vec::new();
    for (n, k) in BOUNDED_SIZES {
        let heaviest = n * (k - 1);
        for weight in weights(heaviest).map(u64::from) {
            let opposite = u64::from(heaviest) - weight;
            pairs.push([bounded(MAX_WEIGHT, n, k, weight), bounded(MIN_WEIGHT, n, k, opposite)]);
            for (bounds, opposite_bounds) in [(AT_MOST, AT_LEAST), (AT_LEAST | AT_MOST, AT_LEAST | AT_MOST)] {
                pairs.push([
                    list(NECKLACE, n, k, bounds, weight),
                    list(NECKLACE, n, k, opposite_bounds, opposite),
                ]);
            }
        }
    }
    pairs
}
