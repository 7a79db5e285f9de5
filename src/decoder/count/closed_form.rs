//! Counting by a sum whose number of terms does not grow with the budget.
//!
//! With A = Σ_j z^j · y^(P_j), where P_j is the sum of the first j digits, a count is a coefficient of
//! Σ_m A^m · K_m for the fixed series K_m of [`super::kernels`]. A term of A^m is a choice of m
//! *parts* j, which together must fit both the length and the budget. There are at most as many as
//! the partitions of the numbers up to n, and usually far fewer.

use super::kernels::{BINOMIALS, Kernels, Series};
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
        self.sum(Series::Below, self.kernels.form.n, budget, count, value);
        count.drop_low_bits(self.kernels.form.shift);
    }

    /// See [`super::Count::take_digit`]. Endings are differences of cells of the block table.
    #[inline(always)]
    pub fn take_digit<N: Number>(
        self,
        m: usize,
        left: u64,
        top: u32,
        rest: &mut N,
        [whole, value]: &mut [N; 2],
        solver: &mut Solver<N>,
    ) -> u32 {
        if top == 0 {
            return 0;
        }
        self.sum(Series::Cell, m, left, whole, value);
        solver.take(top, rest, |digit, count| {
            self.sum(Series::Cell, m, left - u64::from(digit), count, value);
            count.negate();
            count.add(whole);
            count.drop_low_bits(self.kernels.form.shift);
        })
    }

    /// Sets `sum` to the coefficient of z^length · y^left, times 2^shift.
    #[inline(always)]
    fn sum<N: Number>(self, series: Series, length: usize, left: u64, sum: &mut N, value: &mut N) {
        sum.set_small(0);
        let mut terms = Terms { form: self, series, sum, value };
        let (longest, cost) = (self.sums.len(), self.sums[self.sums.len() - 1]);
        terms.add(Term { parts: 0, length, left, weight: 1 }, longest - 1);

        // Beyond the prefix the digits are 0, so all longer parts cost the same. Choices of them
        // that differ only in how they share the `extra` length are one term.
        let mut term = Term { parts: 0, length, left, weight: 1 };
        while term.length >= longest && term.left >= cost {
            term = Term {
                parts: term.parts + 1,
                length: term.length - longest,
                left: term.left - cost,
                weight: 1,
            };
            for extra in 0..=term.length {
                let weight = BINOMIALS[extra + term.parts - 1][extra];
                terms.add(Term { length: term.length - extra, weight, ..term }, longest - 1);
            }
        }
    }
}

/// A choice of parts, and the length and budget that they leave for the kernel.
#[derive(Clone, Copy)]
struct Term {
    parts: usize,
    length: usize,
    left: u64,
    /// The number of orders in which the parts can be chosen.
    weight: u64,
}

struct Terms<'a, N> {
    form: ClosedForm<'a>,
    series: Series,
    sum: &'a mut N,
    value: &'a mut N,
}

impl<N: Number> Terms<'_, N> {
    /// Adds `term`, and every term that has further parts, none longer than `longest`.
    #[inline(always)]
    fn add(&mut self, term: Term, longest: usize) {
        self.form.kernels.add(
            self.series,
            (term.parts, term.length, term.left),
            term.weight,
            self.sum,
            self.value,
        );
        let longest = longest.min(term.length);
        if (longest > 0) & (term.left >= self.form.sums[0]) {
            self.add_longer(term, longest);
        }
    }

    fn add_longer(&mut self, term: Term, longest: usize) {
        for (part, &cost) in (1..).zip(&self.form.sums[..longest]).take_while(|&(_, &cost)| cost <= term.left)
        {
            let mut next = term;
            while (next.length >= part) & (next.left >= cost) {
                let parts = next.parts + 1;
                let weight = term.weight * BINOMIALS[parts][term.parts];
                next = Term { parts, length: next.length - part, left: next.left - cost, weight };
                self.add(next, part - 1);
            }
        }
    }
}
