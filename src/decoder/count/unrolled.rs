//! Counting for a short window whose length is a constant, and whose counts fit one limb.
//!
//! When a call takes tens of nanoseconds, loops and scratch cost more than the arithmetic. Here the loops are
//! unrolled, and the state stays in registers. On up to 16 digits, a rank is 2 to 3 times faster, and an unrank up to
//! 2 times.

use super::closed_form::{CachedTerm, ClosedForm, Factors, TermCache, prefix_sums};
use super::general::CountTables;
use super::method::{Counter, LONGEST_UNROLLED, LONGEST_WRITTEN_OUT, NextDigit};
use super::recurrence::{power_sum, take_multiple, weighted_sum};
use super::solve::Solver;
use crate::number::Fixed;
use crate::unroll::unrolled;

pub struct UnrolledCounter<'a, const LEN: usize> {
    tables: &'a CountTables,
    closed_form: Option<&'a Factors>,
    /// The length of the prefix last prepared, if it needs the closed form.
    bounded_len: Option<usize>,
    /// The prefix sums for the closed form, or else the number of block sequences of each length.
    values: [u64; LEN],
    cache: TermCache<&'a mut [CachedTerm]>,
}

impl<'a, const LEN: usize> UnrolledCounter<'a, LEN> {
    #[inline(always)]
    pub fn new(tables: &'a CountTables, cache: &'a mut [CachedTerm]) -> Self {
        Self {
            tables,
            closed_form: tables.closed_form().filter(|_| LEN <= LONGEST_WRITTEN_OUT),
            bounded_len: None,
            values: [0; LEN],
            cache: TermCache::new(cache),
        }
    }
}

fn padded<const LEN: usize>(prefix: &[u32]) -> [u64; LEN] {
    std::array::from_fn(|i| prefix.get(i).map_or(0, |&digit| digit.into()))
}

/// Returns the sum of the products of `forwards` with `backwards` in reverse.
fn convolve(forwards: &[u64], backwards: &[u64]) -> u64 {
    let products =
        forwards.iter().zip(backwards.iter().rev()).map(|(&left, &right)| left.wrapping_mul(right));
    products.fold(0, u64::wrapping_add)
}

/// The recurrence: ways(m) = Σ a_j · ways(m - j).
#[inline]
fn count_ways<const LEN: usize>(digits: &[u64; LEN], ways: &mut [u64; LEN]) {
    unrolled!(M in 0..LEN, at most 16 => {
        ways[M] = if M == 0 { 1 } else { convolve(&ways[..M], &digits[..M]) };
    });
}

impl<const LEN: usize> Counter<Fixed<1>> for UnrolledCounter<'_, LEN> {
    #[inline(always)]
    fn prepare(&mut self, prefix: &[u32]) {
        let needs_method = LEN <= LONGEST_WRITTEN_OUT && self.tables.plan.guess_needs_method(prefix);
        self.bounded_len = needs_method.then_some(prefix.len());
        self.cache.clear();
        match self.bounded_len {
            Some(_) => prefix_sums(prefix, &mut self.values),
            None => count_ways(&padded(prefix), &mut self.values),
        }
    }

    #[inline(always)]
    fn below(&mut self, prefix: &[u32], count: &mut Fixed<1>) {
        self.prepare(prefix);
        count[0] = match self.closed_form.zip(self.bounded_len) {
            Some((factors, len)) => bounded_below(ClosedForm { factors, sums: &self.values[..len] }),
            None => weighted_sum(&padded::<LEN>(prefix), &self.values),
        };
    }

    #[inline(always)]
    fn below_alone(&mut self, prefix: &[u32], count: &mut Fixed<1>) {
        count[0] = match self.tables.plan.count_needs_method(prefix) {
            true => bounded_alone(self.tables, prefix),
            false => power_sum(padded::<LEN>(prefix)),
        };
    }

    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut Fixed<1>, _: &mut Solver<Fixed<1>>) -> u32 {
        let (digit, remainder) = match self.closed_form.zip(self.bounded_len) {
            Some((factors, len)) => bounded_digit(
                ClosedForm { factors, sums: &self.values[..len] },
                next.copied(),
                rest[0],
                &mut self.cache,
            ),
            None => take_multiple(self.values[next.after], next.top, rest[0]),
        };
        rest[0] = remainder;
        digit
    }
}

// The closed form does not unroll, so every length shares these three. They pass numbers by value, to leave them in
// registers.

#[inline(never)]
fn bounded_alone(tables: &CountTables, prefix: &[u32]) -> u64 {
    let mut count = Fixed([0]);
    if tables.below_by_levels(prefix, &mut count) {
        return count[0];
    }
    let sums = &mut [0; LONGEST_UNROLLED][..prefix.len()];
    prefix_sums(prefix, sums);
    bounded_below(ClosedForm { factors: tables.closed_form().expect("it can be unrolled"), sums })
}

#[inline(never)]
fn bounded_below(form: ClosedForm) -> u64 {
    let mut count = Fixed([0]);
    form.below(&mut count, &mut Fixed([0]));
    count[0]
}

#[inline(never)]
fn bounded_digit(
    form: ClosedForm,
    next: NextDigit,
    rest: u64,
    cache: &mut TermCache<&mut [CachedTerm]>,
) -> (u32, u64) {
    let mut rest = Fixed([rest]);
    let mut solver = Solver { best: Fixed([0]), probe: Fixed([0]) };
    let digit = form.take_digit(next, &mut rest, &mut [Fixed([0]), Fixed([0])], &mut solver, cache);
    (digit, rest[0])
}
