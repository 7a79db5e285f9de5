//! The terms of the closed form with the fewest parts, listed once for every query.
//!
//! A term of a whole necklace is a *partition*: some parts that add up to at most n. Each part takes at least the
//! first digit from the budget, which bounds their number. While there are few partitions within that bound, trying
//! them all without a branch is faster than finding those that fit. A rank of up to ten digits is 2.2 times faster
//! that way.
//!
//! The list is in order of the number of parts. Each partition is an earlier one, its *parent*, with one more part. So
//! the budget that it leaves is its parent's less one P_j.

use super::factors::{FactorLayout, Factors, Series};
use super::terms::Term;
use crate::memory::{OutOfMemory, bytes_of, reserved};
use crate::number::Limbs;

/// The maximum number of partitions in the list. With more, it is faster to search for those that fit.
const MAX: usize = 512;
/// The maximum number of partitions that are parents, so that a byte can index them.
const MAX_PARENTS: usize = 256;

/// A parent, with one more part that is no smaller than its others.
#[derive(Clone, Copy)]
pub struct Partition {
    parent: u8,
    /// Its own number among the parents. If it is none, this is the next parent's, whose place is set again later.
    number: u8,
    /// The new part, less 1.
    part: u8,
    /// The number of orders in which the parts can be chosen.
    weight: u32,
    /// Where the values of its factor start.
    row: u32,
}

/// The list, which is empty unless the factors are precomputed.
#[derive(Default)]
pub struct Partitions {
    /// In order of their number of parts.
    all: Vec<Partition>,
    /// For each number of parts that is listed in full, where those with more start.
    ends: Vec<usize>,
}

impl Partitions {
    pub fn bytes(layout: &FactorLayout) -> f64 {
        if layout.precomputed > 0 {
            bytes_of::<Partition>(MAX) + bytes_of::<usize>(layout.n + 1)
        } else {
            0.0
        }
    }

    pub fn new(layout: &FactorLayout) -> Result<Self, OutOfMemory> {
        if layout.precomputed == 0 {
            return Ok(Self::default());
        }
        let mut all = reserved(MAX)?;
        let mut ends = reserved(layout.n + 1)?;
        // Each with its largest part, and how often that occurs.
        let mut parents = [(Term::empty(layout.n, 0), 1, 0); MAX_PARENTS];
        let mut parent = 0;
        let mut count = 1;
        'listing: while let Some(&(term, largest, repeats)) = parents[..count].get(parent) {
            ends.resize(term.parts + 1, all.len());
            for part in largest..=term.length {
                if all.len() == MAX || count == MAX_PARENTS {
                    break 'listing;
                }
                let repeats = if part == largest { repeats + 1 } else { 1 };
                let term = term.with_part(part, repeats);
                all.push(Partition {
                    parent: parent as u8,
                    number: count as u8,
                    part: part as u8 - 1,
                    weight: term.weight.try_into().expect("the first partitions have few parts"),
                    row: layout.row(Series::Below, term),
                });
                parents[count] = (term, part, repeats);
                count += usize::from(part <= term.length);
            }
            parent += 1;
        }
        Ok(Self { all, ends })
    }

    /// The partitions that may fit `budget`, if they are all listed. `sums` are the P_j of a whole necklace.
    pub fn within(&self, sums: &[u64], budget: u64) -> Option<&[Partition]> {
        // Only a small budget has a list, so these casts lose nothing that is used.
        debug_assert!(self.ends.is_empty() || budget * sums.len() as u64 <= i32::MAX as u64);
        let max_parts = budget as u32 / sums[0] as u32;
        Some(&self.all[..*self.ends.get(max_parts as usize)?])
    }
}

/// Sets `sum` to the term with no parts, and those of `partitions` that fit.
#[inline(always)]
pub fn sum_partitions(
    partitions: &[Partition],
    factors: &Factors,
    sums: &[u64],
    budget: u64,
    sum: &mut [u64],
) {
    sum.set_small(0);
    factors.add_precomputed(
        factors.layout.row(Series::Below, Term::empty(sums.len(), budget)),
        budget,
        1,
        sum,
    );
    // The budget that each parent leaves, which may be negative.
    let mut lefts = [budget as i32; MAX_PARENTS];
    for &Partition { parent, number, part, weight, row } in partitions {
        let left = i64::from(lefts[usize::from(parent)]) - sums[usize::from(part)] as i64;
        lefts[usize::from(number)] = left as i32;
        factors.add_precomputed(row, left as u64, weight.into(), sum);
    }
}
