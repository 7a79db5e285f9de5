//! Counting by a sum whose number of terms does not grow with the budget.
//!
//! With A = Σ_j z^j · y^(P_j), where P_j is the sum of the first j digits, a count is a coefficient of
//! Σ_m A^m · K_m. The [`super::terms`] of A^m depend on the query, and the [`super::kernels`] K_m do not.

use std::ops::DerefMut;

use super::kernels::{Form, Kernels, Series};
use super::list::{List, Listed, add_listed};
use super::partitions::sum_partitions;
use super::terms::each_fitting;
use crate::decoder::solve::Solver;
use crate::number::{Limbs, Number};

/// The closed form for one prefix.
#[derive(Clone, Copy)]
pub struct ClosedForm<'a> {
    pub kernels: &'a Kernels,
    /// P_1, P_2, and so on to the end of the prefix.
    pub sums: &'a [u64],
}

/// Sets the first of `sums` to P_1, P_2, and so on.
#[inline(always)]
pub fn prefix_sums(prefix: &[u32], sums: &mut [u64]) {
    let mut total = 0;
    for (sum, &digit) in sums.iter_mut().zip(prefix) {
        total += u64::from(digit);
        *sum = total;
    }
}

impl ClosedForm<'_> {
    #[inline(always)]
    pub fn below<N: Number>(self, budget: u64, count: &mut N, value: &mut N) {
        let Self { kernels, sums } = self;
        let Form { n, shift, .. } = kernels.form;
        match kernels.partitions.within(sums, budget).filter(|_| sums.len() == n) {
            Some(partitions) => sum_partitions(partitions, kernels, sums, budget, count),
            None => self.sum(Series::Below, n, budget, count, value),
        }
        count.drop_low_bits(shift);
    }

    /// See [`super::Count::take_digit`]. Endings are differences of cells of the block table.
    #[inline(always)]
    pub fn take_digit<N: Number>(
        self,
        (m, left, top): (usize, u64, u32),
        rest: &mut N,
        [whole, value]: &mut [N; 2],
        solver: &mut Solver<N>,
        list: &mut List<impl DerefMut<Target = [Listed]>>,
    ) -> u32 {
        if top == 0 {
            return 0;
        }
        if m == 0 {
            // With nothing after it, each smaller digit is one ending.
            let digit = if rest.bits() > 32 { top } else { top.min(rest[0] as u32) };
            rest.sub_small(digit.into());
            return digit;
        }
        let listed = list.terms(self.kernels, self.sums, m, left);
        self.cell(listed, (m, left), 0, whole, value);
        solver.take(
            top,
            rest,
            #[inline(always)]
            |digit, count| {
                self.cell(listed, (m, left), digit, count, value);
                count.negate();
                count.add(whole);
                count.drop_low_bits(self.kernels.form.shift);
            },
        )
    }

    /// Sets `sum` to the cell for length `m` and budget `left - less`, times 2^shift.
    #[inline(always)]
    fn cell<N: Number>(
        self,
        listed: Option<&[Listed]>,
        (m, left): (usize, u64),
        less: u32,
        sum: &mut N,
        value: &mut N,
    ) {
        let Some(terms) = listed else {
            return self.sum(Series::Cell, m, left - u64::from(less), sum, value);
        };
        sum.set_small(0);
        add_listed(terms, self.kernels, less, sum);
    }

    /// Sets `sum` to the coefficient of z^length · y^left, times 2^shift.
    #[inline(always)]
    fn sum<N: Number>(self, series: Series, length: usize, left: u64, sum: &mut N, value: &mut N) {
        sum.set_small(0);
        each_fitting(
            self.sums,
            length,
            left,
            #[inline(always)]
            |term| self.kernels.add(series, term, sum, value),
        );
    }
}
