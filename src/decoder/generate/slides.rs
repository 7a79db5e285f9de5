//! Writing a run of *slides*, which are most of the steps in a long window with a small budget.
//!
//! When the budget is spent and the last digit that is not 0 is a 1, a step moves that 1 one place to the right. So
//! 2 1 0 0 0 is followed by 2 0 1 0 0, 2 0 0 1 0 and 2 0 0 0 1. The run is one string over and over, with a 1 set in
//! each copy.
//!
//! That is 2.6 times faster on 100-subsets of 110, and 11 times faster on 997-subsets of 1,000.

use std::ops::Range;

use super::run::{self, Run};
use super::symbols::{Symbol, Symbols};
use crate::decoder::necklace::{Walk, first_nonzero, last_nonzero};
use crate::output::Out;

/// In a window of up to this length, a burst is as quick.
const LONGEST_WITHOUT: usize = 64;

/// Returns the indices from which the next steps slide a 1, or None if the next step is not a slide.
#[inline(always)]
pub fn places(walk: &Walk, necklace: &[u32]) -> Option<Range<usize>> {
    let n = necklace.len();
    if n <= LONGEST_WITHOUT || walk.left > 0 || walk.period < n {
        return None;
    }
    let last = last_nonzero(necklace).filter(|&last| last > 0 && necklace[last] == 1)?;
    // If the necklace starts with 1 too, the last 1 must leave more zeros after it than the first has. Otherwise a
    // rotation that starts with it would be as large.
    let end = match necklace[0] {
        1 => first_nonzero(&necklace[1..last]).map_or((n - 1) / 2, |zeros| n - 2 - zeros),
        _ => n - 1,
    };
    (last < end).then_some(last..end)
}

/// Slides from each of the `places`, and writes each necklace to `out` from `start` on, until that is full.
pub fn write<T: Symbol>(
    places: Range<usize>,
    walk: &Walk,
    necklace: &mut [u32],
    symbols: Symbols,
    out: &mut Out<T>,
    start: usize,
) -> Run {
    let n = necklace.len();
    debug_assert!(out.len() - start >= n && necklace[places.start] == 1);
    run::repeat(necklace, n, walk, symbols, out, start);
    let len = places.len().saturating_mul(n).min(out.len() - start);
    let out = &mut out[start..][..len];
    out.set(places.start, symbols.cut(0));
    // Each copy doubles what has been written.
    let mut filled = n;
    while filled < len {
        let more = filled.min(len - filled);
        out.copy_within(..more, filled);
        filled += more;
    }
    let mut one = places.start + 1;
    while one < len {
        out.set(one, symbols.cut(1));
        one += n + 1;
    }
    // If a place remains, one more slide saves a step from scanning the zeros.
    let count = len / n;
    let begun = (count < places.len()).then_some(len % n);
    necklace[places.start] = 0;
    necklace[places.start + count + usize::from(begun.is_some())] = 1;
    Run { written: count * n, begun }
}
