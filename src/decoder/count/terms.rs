//! The terms of the closed form.
//!
//! A term is a choice of *parts* j, each of which takes j of the length and P_j of the budget. There
//! are at most as many as the partitions of the numbers up to n, and usually far fewer.

use std::hint::select_unpredictable;

/// The longest window whose binomials, and so whose terms' weights, all fit a limb.
pub const LONGEST: usize = 64;

/// An open part has the prefix's length or any greater one. Each that a term may have saves a factor
/// of about n in terms, and takes another set of kernels.
pub const MOST_OPEN: usize = 2;

pub static BINOMIALS: [[u64; LONGEST + 1]; LONGEST + 1] = {
    let mut rows = [[0; LONGEST + 1]; LONGEST + 1];
    let mut n = 0;
    while n <= LONGEST {
        rows[n][0] = 1;
        let mut k = 1;
        while k <= n {
            rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    rows
};

/// A choice of parts, and the length and budget that they leave.
#[derive(Clone, Copy)]
pub struct Term {
    pub parts: usize,
    /// How many of the parts are open.
    pub open: usize,
    pub length: usize,
    pub left: u64,
    /// The number of orders in which the parts can be chosen.
    pub weight: u64,
}

/// Visits the terms that fit `length` and `left`. `sums` has P_j up to the end of the prefix.
#[inline(always)]
pub fn each_fitting(sums: &[u64], length: usize, left: u64, mut visit: impl FnMut(Term)) {
    // Beyond the prefix the digits are 0, so all long parts cost the same. The first few are open.
    // For any others, the ways to share some `extra` length are one term.
    let (&cost, shorter) = sums.split_last().expect("a prefix is not empty");
    let (mut term, mut extra) = (Term { parts: 0, open: 0, length, left, weight: 1 }, 0);
    loop {
        let sharing = term.parts - term.open;
        let weight = if extra == 0 { 1 } else { BINOMIALS[extra + sharing - 1][extra] };
        visit_and_extend(shorter, Term { length: term.length - extra, weight, ..term }, &mut visit);
        if sharing > 0 && extra < term.length {
            extra += 1;
        } else if (term.length >= sums.len()) & (term.left >= cost) {
            let (parts, length, left) = (term.parts + 1, term.length - sums.len(), term.left - cost);
            (term, extra) = (Term { parts, open: parts.min(MOST_OPEN), length, left, weight: 1 }, 0);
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

/// Visits every term that adds to `term` some of the parts whose `costs` are given.
fn extend(costs: &[u64], term: Term, visit: &mut impl FnMut(Term)) {
    for (part, &cost) in (1..).zip(costs).take_while(|&(_, &cost)| cost <= term.left) {
        let mut next = term;
        while (next.length >= part) & (next.left >= cost) {
            let parts = next.parts + 1;
            let weight = term.weight * BINOMIALS[parts][term.parts];
            next = Term { parts, length: next.length - part, left: next.left - cost, weight, ..term };
            visit_and_extend(&costs[..part - 1], next, visit);
        }
    }
}

/// Up to this length, trying every partition is quicker than the missed branches of a search.
pub const FEW_PARTITIONS: usize = 7;

/// The same as [`each_fitting`] for a budget below 2^24, but terms over it are visited with weight 0.
#[inline(always)]
pub fn each_partition(sums: &[u64], length: usize, left: u64, mut visit: impl FnMut(Term)) {
    let mut lefts = [0; PARTITIONS.len()];
    lefts[0] = left as i32;
    visit(Term { parts: 0, open: 0, length, left, weight: 1 });
    for (index, partition) in PARTITIONS.iter().enumerate().skip(1) {
        let Some(length) = length.checked_sub(partition.total.into()) else { break };
        let cost = sums[usize::from(partition.part).min(sums.len()) - 1];
        let left = lefts[usize::from(partition.parent)] - cost as i32;
        lefts[index] = left;
        let (left, weight) = select_unpredictable(left >= 0, (left as u64, partition.weight.into()), (0, 0));
        visit(Term { parts: partition.parts.into(), open: 0, length, left, weight });
    }
}

/// An earlier partition, with one more part that is no smaller than its others.
#[derive(Clone, Copy)]
struct Partition {
    parent: u8,
    part: u8,
    /// How many of the parts equal `part`.
    repeats: u8,
    parts: u8,
    total: u8,
    weight: u8,
}

/// The partitions of 0 to [`FEW_PARTITIONS`], in order of their total.
static PARTITIONS: [Partition; 45] = {
    let mut all = [Partition { parent: 0, part: 0, repeats: 0, parts: 0, total: 0, weight: 1 }; 45];
    let (mut count, mut total) = (1, 1);
    while total <= FEW_PARTITIONS as u8 {
        let mut index = 0;
        while all[index].total < total {
            let parent = all[index];
            let (part, parts) = (total - parent.total, parent.parts + 1);
            if part >= parent.part {
                let repeats = if part == parent.part { parent.repeats + 1 } else { 1 };
                let weight = (parent.weight as u32 * parts as u32 / repeats as u32) as u8;
                all[count] = Partition { parent: index as u8, part, repeats, parts, total, weight };
                count += 1;
            }
            index += 1;
        }
        total += 1;
    }
    assert!(count == all.len());
    all
};
