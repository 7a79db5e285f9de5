//! The closed form's two sums: the strings below a prefix, and the completions of a digit.

use std::ops::DerefMut;

use super::factors::{FactorLayout, Factors, Series};
use super::last_digits;
use super::term_cache::{CachedTerm, TermCache, add_cached};
use super::terms::each_fitting;
use crate::decoder::count::method::NextDigit;
use crate::decoder::count::solve::{BISECT_BELOW, Solver, digit_reached_by};
use crate::number::estimate::ratio;
use crate::number::{Limbs, Number};

/// The closed form for one prefix.
#[derive(Clone, Copy)]
pub struct ClosedForm<'a> {
    pub factors: &'a Factors,
    /// P_1, P_2, and so on to the end of the prefix.
    pub sums: &'a [u64],
}

/// Sets the first of `sums` to P_1, P_2, and so on.
pub fn prefix_sums(prefix: &[u32], sums: &mut [u64]) {
    let mut total = 0;
    for (sum, &digit) in sums.iter_mut().zip(prefix) {
        total += u64::from(digit);
        *sum = total;
    }
}

impl ClosedForm<'_> {
    /// Sets `count` to the number of strings below the prefix. `value` is a temporary.
    pub fn below<N: Number>(self, count: &mut N, value: &mut N) {
        let FactorLayout { n, budget, shift, .. } = self.factors.layout;
        self.sum(Series::Below, n, budget, count, value);
        count.drop_low_bits(shift);
    }

    /// Finds a digit by its completions. Those of the digit x are C(after, left) - C(after, left - x), where C is the cell
    /// that `table` would hold. The closed form gives one cell without the others.
    #[inline(always)]
    pub fn take_digit<N: Number>(
        self,
        next: NextDigit,
        rest: &mut N,
        [whole, value]: &mut [N; 2],
        solver: &mut Solver<N>,
        cache: &mut TermCache<impl DerefMut<Target = [CachedTerm]>>,
    ) -> u32 {
        let NextDigit { after, left, top } = next;
        if top == 0 {
            return 0;
        }
        if after <= 1 {
            return last_digits::take(self.sums[0], next, rest);
        }
        let cached = cache.terms(self.factors, self.sums, after, left);
        self.cell(cached, next, 0, whole, value);
        // The search starts at the digit that would be right if only the budget limited the later ones. That saves
        // about a third of its probes.
        let likely = (top >= BISECT_BELOW).then(|| {
            let scale = (1u128 << self.factors.layout.shift) as f64;
            let passed = (ratio(rest, whole) * scale).min(1.0);
            digit_reached_by(1.0 - passed, after + 1, left)
        });
        solver.take(
            top,
            likely,
            rest,
            #[inline(always)]
            |digit, count| {
                self.cell(cached, next, digit, count, value);
                count.negate();
                count.add(whole);
                count.drop_low_bits(self.factors.layout.shift);
            },
        )
    }

    /// Sets `count` to the completions of the digit `next.top`.
    pub fn completions<N: Number>(self, next: NextDigit, count: &mut N, [lower, value]: &mut [N; 2]) {
        self.cell(None, next, 0, count, value);
        if u64::from(next.top) <= next.left {
            self.cell(None, next, next.top, lower, value);
            count.sub(lower);
        }
        count.drop_low_bits(self.factors.layout.shift);
    }

    /// Sets `sum` to the cell for length `after` and budget `left - less`, times 2^shift.
    fn cell<N: Number>(
        self,
        cached: Option<&[CachedTerm]>,
        NextDigit { after, left, .. }: NextDigit,
        less: u32,
        sum: &mut N,
        value: &mut N,
    ) {
        let Some(terms) = cached else {
            return self.sum(Series::Cell, after, left - u64::from(less), sum, value);
        };
        sum.set_small(0);
        add_cached(terms, self.factors, less, sum);
    }

    /// Sets `sum` to the coefficient of z^length · y^left, times 2^shift.
    fn sum<N: Number>(self, series: Series, length: usize, left: u64, sum: &mut N, value: &mut N) {
        sum.set_small(0);
        each_fitting(
            self.sums,
            length,
            left,
            #[inline(always)]
            |term| self.factors.add(series, term, sum, value),
        );
    }
}
