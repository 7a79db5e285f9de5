//! The terms of the closed form for one prefix, kept from one digit of a guess to the next.
//!
//! Finding the terms costs more than adding them. Each digit leaves less length and budget than the one before, so
//! its terms are found by removing some from the list. This applies when the factors are precomputed, and makes an
//! unrank of 7 to 20 digits up to 1.55 times faster.

use std::ops::DerefMut;

use super::factors::{Factors, Series};
use super::terms::each_fitting;

/// A term whose factor is precomputed.
#[derive(Clone, Copy, Default)]
pub struct CachedTerm {
    /// What the term leaves of the length and budget that the cache is for.
    length: u32,
    left: u32,
    row: u32,
    weight: u64,
}

pub struct TermCache<Storage> {
    storage: Storage,
    filled: Option<Filled>,
}

/// How many terms there are, and the length and budget that they are for.
#[derive(Clone, Copy)]
struct Filled {
    count: usize,
    length: usize,
    left: u64,
}

impl<Storage: DerefMut<Target = [CachedTerm]>> TermCache<Storage> {
    #[inline(always)]
    pub fn new(storage: Storage) -> Self {
        Self { storage, filled: None }
    }

    pub fn clear(&mut self) {
        self.filled = None;
    }

    /// The terms of the cell for `length` and `left`, which are no larger than at the last call.
    /// None if the factors are not precomputed, or there are too many terms.
    pub fn terms(
        &mut self,
        factors: &Factors,
        sums: &[u64],
        length: usize,
        left: u64,
    ) -> Option<&[CachedTerm]> {
        debug_assert!(self.filled.is_none_or(|filled| length <= filled.length && left <= filled.left));
        let count = match self.filled {
            _ if factors.layout.precomputed == 0 => return None,
            None => fill(&mut self.storage, factors, sums, length, left),
            Some(Filled { count, length: longer, left: more }) => {
                strike(&mut self.storage[..count], factors, (longer - length) as u32, (more - left) as u32)
            }
        };
        let terms = self.storage.get(..count)?;
        self.filled = Some(Filled { count, length, left });
        Some(terms)
    }
}

/// Returns how many terms there are, even if `storage` cannot hold them.
#[inline(never)]
fn fill(storage: &mut [CachedTerm], factors: &Factors, sums: &[u64], length: usize, left: u64) -> usize {
    let mut count = 0;
    each_fitting(
        sums,
        length,
        left,
        #[inline(always)]
        |term| {
            if let Some(cached) = storage.get_mut(count) {
                let row = factors.layout.row(Series::Cell, term);
                *cached = CachedTerm {
                    length: term.length as u32,
                    left: term.left as u32,
                    row,
                    weight: term.weight,
                };
            }
            count += 1;
        },
    );
    count
}

/// Takes `shorter` and `less` from every term, and keeps those that still fit.
#[inline(always)]
fn strike(terms: &mut [CachedTerm], factors: &Factors, shorter: u32, less: u32) -> usize {
    let mut count = 0;
    for index in 0..terms.len() {
        let CachedTerm { length, left, row, weight } = terms[index];
        terms[count] = CachedTerm {
            length: length.wrapping_sub(shorter),
            left: left.wrapping_sub(less),
            row: factors.shorter_row(row, shorter),
            weight,
        };
        count += usize::from((length >= shorter) & (left >= less));
    }
    count
}

/// Adds up `terms` as if there were `less` budget.
pub fn add_cached(terms: &[CachedTerm], factors: &Factors, less: u32, sum: &mut [u64]) {
    for term in terms {
        factors.add_precomputed(term.row, u64::from(term.left).wrapping_sub(less.into()), term.weight, sum);
    }
}
