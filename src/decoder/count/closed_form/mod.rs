//! Counts by a sum whose number of terms does not grow with the budget. It is for short windows, such as those of a
//! hand of cards, or of five elements out of four billion.
//!
//! It is 5 times faster than a table on 5-subsets of 52, and 47 times faster on 4-subsets of 1,000. With a budget of
//! many millions, no table would fit in memory.
//!
//! Start from all the strings within the budget, with no limit on a digit. Inclusion and exclusion then takes away
//! those that hold the first j digits of the prenecklace, or something larger, in one place or in several. Each such
//! place is a *part*. It takes j of the length, and P_j of the budget, where P_j is the sum of the first j digits. A
//! *term* is a choice of parts. Its *factor* counts the ways to place them and to fill the rest, with a sign. That
//! depends only on the number of parts and on the length and budget that they leave, and so on no query.
//! docs/counting.md derives this, and works an example.
//!
//! | module | its job |
//! | --- | --- |
//! | [`terms`] | finds the terms that fit a length and a budget |
//! | [`factors`] | computes or looks up what multiplies each |
//! | [`term_cache`] | keeps the terms, so that an unrank need not find them again |
//! | [`sum`] | adds them up |
//! | [`last_digits`] | finds the last two digits of an unrank without them |
//! | [`level_factors`], [`levels`] | list the terms of a whole necklace once, for ranks beside any method |
//! | [`unrolled`], [`lanes`] | do all that with no branch, for one short window and for a batch |

mod factors;
mod lanes;
mod last_digits;
mod level_factors;
mod levels;
mod sum;
mod term_cache;
mod terms;
mod unrolled;

pub use factors::{FactorLayout, Factors};
pub use lanes::Polynomials;
pub use levels::Levels;
pub use sum::{ClosedForm, prefix_sums};
pub use term_cache::{CachedTerm, TermCache};
pub use unrolled::{PerPartition, TermTable};

use super::method::{Cost, CountTask, LONGEST_UNROLLED, LONGEST_WRITTEN_OUT, Method, NextDigit};
use super::solve::Solver;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::closed_form::*;
use crate::memory::{OutOfMemory, bytes_of, reserved, zeroed};
use crate::number::Number;
use terms::{LONGEST, partition_count, typical_digits};

pub struct ClosedFormScratch {
    sums: Vec<u64>,
    cache: TermCache<Vec<CachedTerm>>,
}

impl Method for FactorLayout {
    type Shared = Factors;
    type Scratch = ClosedFormScratch;

    fn candidates(CountTask { shape, bits, min_width, .. }: CountTask) -> [Option<Self>; 2] {
        if shape.n > LONGEST {
            return [None, None];
        }
        let [precomputed, evaluated] = [true, false].map(|is_precomputed| {
            let layout = FactorLayout::new(&shape, bits, is_precomputed);
            FactorLayout { width: layout.width.max(min_width), ..layout }
        });
        [Factors::can_be_precomputed(&shape, precomputed.width).then_some(precomputed), Some(evaluated)]
    }

    fn cost(&self, task: &CountTask) -> Cost {
        let n = self.n as f64;
        let width = self.width as f64;
        // The shortest windows have their terms written out. A factor takes one step if it is precomputed, and otherwise
        // about n/2 of Horner's.
        let (finding, steps) = match self.precomputed {
            0 => (CLOCKS_TO_FIND, n / 2.0),
            _ if self.n <= LONGEST_WRITTEN_OUT => (0.0, 1.0),
            _ => (CLOCKS_TO_FIND, 1.0),
        };
        let overhead = if self.n > LONGEST_UNROLLED {
            CLOCKS_PER_DIGIT * n + width * n.powi(4) / BUILDING_DIVISOR
        } else {
            0.0
        };
        let per_step = CLOCKS_PER_STEP + CLOCKS_PER_LIMB * width;
        Cost {
            width: self.width,
            shared_bytes: self.bytes(),
            scratch_bytes: bytes_of::<u64>(self.n) + bytes_of::<CachedTerm>(cache_len(self)),
            setup_steps: self.setup_steps(),
            worst_steps: partition_count(self.n, |_, _| true) * n * width,
            typical_clocks: overhead + typical_terms(&task.shape) * (finding + steps * per_step),
        }
    }

    fn shared(&self) -> Result<Factors, OutOfMemory> {
        Factors::new(*self)
    }

    fn scratch(&self) -> Result<ClosedFormScratch, OutOfMemory> {
        Ok(ClosedFormScratch { sums: reserved(self.n)?, cache: TermCache::new(zeroed(cache_len(self))?) })
    }

    #[inline(always)]
    fn prepare(ClosedFormScratch { sums, cache }: &mut ClosedFormScratch, prefix: &[u32]) {
        sums.resize(prefix.len(), 0);
        prefix_sums(prefix, sums);
        cache.clear();
    }

    #[inline(always)]
    fn below<N: Number>(
        factors: &Factors,
        scratch: &mut ClosedFormScratch,
        _: &[u32],
        count: &mut N,
        temporaries: &mut [N; 2],
    ) {
        ClosedForm { factors, sums: &scratch.sums }.below(count, &mut temporaries[0]);
    }

    #[inline(always)]
    fn take_digit<N: Number>(
        factors: &Factors,
        ClosedFormScratch { sums, cache }: &mut ClosedFormScratch,
        next: NextDigit,
        rest: &mut N,
        solver: &mut Solver<N>,
        temporaries: &mut [N; 2],
    ) -> u32 {
        ClosedForm { factors, sums }.take_digit(next, rest, temporaries, solver, cache)
    }

    fn completions<N: Number>(
        factors: &Factors,
        scratch: &mut ClosedFormScratch,
        next: NextDigit,
        count: &mut N,
        temporaries: &mut [N; 2],
    ) {
        ClosedForm { factors, sums: &scratch.sums }.completions(next, count, temporaries);
    }
}

/// Returns how many terms an unrank may cache. That many still fit the L1 cache.
fn cache_len(layout: &FactorLayout) -> usize {
    if layout.precomputed > 0 { 1024 } else { 0 }
}

/// The terms that fit the budget of a typical necklace.
fn typical_terms(shape: &Shape) -> f64 {
    let (first, mean) = typical_digits(shape);
    partition_count(shape.n, |parts, total| {
        parts as f64 * first + (total - parts) as f64 * mean <= shape.budget as f64
    })
}
