//! The terms of the closed form.
//!
//! A term is a choice of *parts* j, each of which takes j of the length and P_j of the budget. There
//! are at most as many as the partitions of the numbers up to n, and usually far fewer.
//!
//! For the digits 3 1 0 with a budget of 6, the parts 1, 2 and 3 take 3, 4 and 4 of the budget. So the terms are no
//! part, any one part, and the part 1 twice.
//!
//! An unrank counts below a short prefix, which is padded with zeros. Every *long* part, which is at least as long as
//! the prefix, then takes the same budget, so long parts are grouped instead of being listed one by one:
//!
//! - The first two long parts are *open*. A term charges each only the prefix's length, and its factor sums over
//!   every greater length.
//! - Any further long parts are *sharing*. Each is charged the prefix's length too, and together they take some
//!   *extra* length. One term stands for all the ways to divide that among them, and its weight is their number.
//!
//! Take the prefix 1 2, a length of 7 and a budget of 9. A long part takes 3 of the budget and at least 2 of the
//! length.
//!
//! | long parts | open | sharing | extra | length left | budget left |
//! | --- | --- | --- | --- | --- | --- |
//! | 0 | 0 | 0 | 0 | 7 | 9 |
//! | 1 | 1 | 0 | 0 | 5 | 6 |
//! | 2 | 2 | 0 | 0 | 3 | 3 |
//! | 3 | 2 | 1 | 0 or 1 | 1 or 0 | 0 |
//!
//! Each of those is a term, and is then extended with the short part 1, as often as it fits.

use crate::decoder::shape::Shape;

/// The longest window whose binomials, and so whose terms' weights, all fit a limb.
pub const LONGEST: usize = 64;

/// The maximum number of open parts in a term. Each divides the number of terms by about n, but needs two more
/// families of factors.
pub const MAX_OPEN: usize = 2;

/// Pascal's triangle, one row after another.
static TRIANGLE: [u64; row_start(LONGEST + 1)] = {
    let mut rows = [1; _];
    let mut n = 2;
    while n <= LONGEST {
        let mut k = 1;
        while k < n {
            rows[row_start(n) + k] = rows[row_start(n - 1) + k - 1] + rows[row_start(n - 1) + k];
            k += 1;
        }
        n += 1;
    }
    rows
};

const fn row_start(n: usize) -> usize {
    n * (n + 1) / 2
}

pub fn binomial(n: usize, k: usize) -> u64 {
    debug_assert!(k <= n);
    TRIANGLE[row_start(n) + k]
}

/// A choice of parts, and the length and budget that they leave.
#[derive(Clone, Copy)]
pub struct Term {
    pub parts: usize,
    /// How many of the parts are open.
    pub open: usize,
    /// The length and the budget that the parts leave.
    pub length: usize,
    pub left: u64,
    /// The number of orders in which the parts can be chosen.
    pub weight: u64,
}

impl Term {
    pub const fn empty(length: usize, left: u64) -> Self {
        Self { parts: 0, open: 0, length, left, weight: 1 }
    }

    /// Returns this term with one more `part`, which then occurs `repeats` times. The budget is unchanged.
    pub const fn with_part(self, part: usize, repeats: u64) -> Self {
        let parts = self.parts + 1;
        Self { parts, length: self.length - part, weight: self.weight * parts as u64 / repeats, ..self }
    }
}

/// Visits the terms that fit `length` and `left`. `sums` has P_j up to the end of the prefix.
#[inline(always)]
pub fn each_fitting(sums: &[u64], length: usize, left: u64, mut visit: impl FnMut(Term)) {
    // This loop chooses the long parts, and `extend` adds the short ones.
    debug_assert!(sums.is_sorted() && sums[0] > 0);
    let (&cost, shorter) = sums.split_last().expect("a prefix is not empty");
    let mut term = Term::empty(length, left);
    let mut extra = 0;
    loop {
        let sharing = term.parts - term.open;
        let weight = if extra == 0 { 1 } else { binomial(extra + sharing - 1, extra) };
        visit_and_extend(shorter, Term { length: term.length - extra, weight, ..term }, &mut visit);
        if sharing > 0 && extra < term.length {
            extra += 1;
        } else if (term.length >= sums.len()) & (term.left >= cost) {
            let parts = term.parts + 1;
            let length = term.length - sums.len();
            let left = term.left - cost;
            term = Term { parts, open: parts.min(MAX_OPEN), length, left, weight: 1 };
            extra = 0;
        } else {
            return;
        }
    }
}

#[inline(always)]
fn visit_and_extend(costs: &[u64], term: Term, visit: &mut impl FnMut(Term)) {
    visit(term);
    let costs = &costs[..costs.len().min(term.length)];
    if costs.first().is_some_and(|&cheapest| cheapest <= term.left) {
        extend(costs, term, visit);
    }
}

/// Visits every term that adds to `term` some of the parts whose `costs` are given. It chooses the largest part and how
/// often that occurs, and then does the same with the smaller ones.
fn extend(costs: &[u64], term: Term, visit: &mut impl FnMut(Term)) {
    for (part, &cost) in (1..).zip(costs).take_while(|&(_, &cost)| cost <= term.left) {
        let mut next = term;
        while (next.length >= part) & (next.left >= cost) {
            let parts = next.parts + 1;
            let weight = term.weight * binomial(parts, term.parts);
            next = Term { parts, length: next.length - part, left: next.left - cost, weight, ..term };
            visit_and_extend(&costs[..part - 1], next, visit);
        }
    }
}

/// Returns the first digit of a typical necklace, and the mean of the others.
pub fn typical_digits(shape: &Shape) -> (f64, f64) {
    let n = shape.n as f64;
    let top = f64::from(shape.top);
    let mean = (shape.budget as f64 / (n + 1.0)).min(top / 2.0);
    // The largest of n digits that are spread about exponentially is the n-th harmonic number times their mean.
    ((mean * (n.ln() + 0.5)).max(1.0).min(top), mean)
}

/// How many partitions of the numbers up to `n` have a number of parts and a total that `fit`.
pub fn partition_count(n: usize, fit: impl Fn(usize, usize) -> bool) -> f64 {
    // Taking 1 from each of exactly m parts leaves a partition into at most m.
    let mut at_most = [0.0; LONGEST + 1];
    at_most[0] = 1.0;
    let mut count = 1.0;
    for parts in 1..=n {
        for total in parts..=n {
            let exactly = at_most[total - parts];
            at_most[total] += exactly;
            count += if fit(parts, total) { exactly } else { 0.0 };
        }
    }
    count
}
