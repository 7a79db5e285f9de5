//! Counting for a short window whose length is a constant, and whose counts fit one limb.
//!
//! When a call takes tens of nanoseconds, loops and scratch cost more than the arithmetic. Here the loops are
//! unrolled, and the state stays in registers. On up to 16 digits, a rank is 2 to 3 times faster, and an unrank up to
//! 2 times.

use std::num::Wrapping;

use super::closed_form::{CachedTerm, ClosedForm, ClosedFormTables, TermCache, prefix_sums};
use super::general::{CountPlan, CountTables};
use super::method::{Counter, NextDigit};
use super::recurrence::{take_multiple, weighted_sum};
use super::solve::Solver;
use crate::number::Fixed;
use crate::unroll::unrolled;

pub struct UnrolledCounter<'a, const LEN: usize> {
    plan: &'a CountPlan,
    closed_form: Option<&'a ClosedFormTables>,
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
            plan: &tables.plan,
            closed_form: tables.closed_form(),
            bounded_len: None,
            values: [0; LEN],
            cache: TermCache::new(cache),
        }
    }
}

fn padded<const LEN: usize>(prefix: &[u32]) -> [u64; LEN] {
    std::array::from_fn(|i| prefix.get(i).map_or(0, |&digit| digit.into()))
}

/// Returns `start` plus the products of `forwards` with `backwards` in reverse.
// Every unrolled step shares this function. A closure in each would be compiled hundreds of times.
fn convolve(start: u64, forwards: &[u64], backwards: &[u64]) -> u64 {
    let products =
        forwards.iter().zip(backwards.iter().rev()).map(|(&left, &right)| left.wrapping_mul(right));
    products.fold(start, u64::wrapping_add)
}

/// The recurrence: ways(m) = Σ a_j · ways(m - j).
#[inline]
fn count_ways<const LEN: usize>(digits: &[u64; LEN], ways: &mut [u64; LEN]) {
    unrolled!(M in 0..LEN, at most 16 => {
        ways[M] = convolve(u64::from(M == 0), &ways[..M], &digits[..M]);
    });
}

/// Returns the count with no budget for each length from 1 to `len`, by Newton's identities.
#[inline(always)]
pub fn power_sums_up_to<const LEN: usize>(len: usize, digits: [u64; LEN]) -> [u64; LEN] {
    let mut sums = digits;
    unrolled!(M in 0..LEN, at most 16 => {
        if M < len {
            sums[M] = convolve(digits[M].wrapping_mul(M as u64 + 1), &sums[..M], &digits[..M]);
        }
    });
    sums
}

/// Returns the count with no budget, which is the sum of the n-th powers of the roots of x^n - Σ a_j · x^(n-j). While n
/// is even, Graeffe's step squares the roots and so halves it. That is up to 1.3 times faster.
#[inline(always)]
pub fn power_sum<const LEN: usize>(digits: [u64; LEN]) -> u64 {
    let mut a = digits;
    unrolled!(STEP in 0..LEN.trailing_zeros() as usize, at most 16 => {
        graeffe_step(&mut a, LEN >> STEP);
    });
    let odd = LEN >> LEN.trailing_zeros();
    power_sums_up_to(odd, a)[odd - 1]
}

/// Replaces the first `len` coefficients by the half as many whose roots are the squares of theirs.
#[inline(always)]
fn graeffe_step<const LEN: usize>(a: &mut [u64; LEN], len: usize) {
    let earlier = *a;
    unrolled!(K in 0..LEN / 2, at most 16 => {
        if K < len / 2 {
            a[K] = squared_coefficient(&earlier, K);
        }
    });
}

#[inline(always)]
fn squared_coefficient(a: &[u64], k: usize) -> u64 {
    // The signs alternate. Subtracting the sum from each product in turn gives the last a plus.
    let pairs = a[..k].iter().zip(a[k + 1..][..k].iter().rev());
    let sum = pairs.fold(Wrapping(0), |sum, (&low, &high)| Wrapping(low) * Wrapping(high) - sum);
    let products = Wrapping(a[k]) * Wrapping(a[k]) - (sum << 1);
    let signed = if k.is_multiple_of(2) { products } else { -products };
    (Wrapping(a[2 * k + 1] << 1) + signed).0
}

impl<const LEN: usize> Counter<Fixed<1>> for UnrolledCounter<'_, LEN> {
    #[inline(always)]
    fn prepare(&mut self, prefix: &[u32]) {
        self.bounded_len = self.plan.guess_needs_method(prefix).then_some(prefix.len());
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
            Some((tables, len)) => bounded_below(ClosedForm { tables, sums: &self.values[..len] }),
            None => weighted_sum(&padded::<LEN>(prefix), &self.values),
        };
    }

    #[inline(always)]
    fn below_alone(&mut self, prefix: &[u32], count: &mut Fixed<1>) {
        count[0] = match self.closed_form.filter(|_| self.plan.count_needs_method(prefix)) {
            Some(tables) => {
                prefix_sums(prefix, &mut self.values);
                bounded_below(ClosedForm { tables, sums: &self.values[..prefix.len()] })
            }
            None => power_sum(padded::<LEN>(prefix)),
        };
    }

    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut Fixed<1>, _: &mut Solver<Fixed<1>>) -> u32 {
        let (digit, remainder) = match self.closed_form.zip(self.bounded_len) {
            Some((tables, len)) => bounded_digit(
                ClosedForm { tables, sums: &self.values[..len] },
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

// The closed form does not unroll, so every length shares these two. They pass numbers by value, to leave them in
// registers.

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
