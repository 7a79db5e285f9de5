//! The closed form for a whole necklace, with its terms listed once for every query, by *levels*: in order of their
//! number of parts.
//!
//! Each part takes at least as much of the budget as the smallest does, which bounds the levels that can fit.
//! Trying all the terms of those without a branch is faster than finding the ones that do, even in vectors. Each is an
//! earlier one, its *parent*, with one more part. So the budget that it leaves is its parent's less one P_j.
//!
//! It serves ranks beside any method, and makes those of 11 to 20 elements 2 to 4 times faster than a table does.
//! [`super::unrolled`] lists the same partitions at compile time, and [`super::terms`] finds those of a short prefix.

use super::level_factors::{LevelLayout, shift};
use super::sum::prefix_sums;
use super::terms::{Term, partition_count, typical_digits};
use crate::decoder::count::method::{Cost, CountTask};
use crate::decoder::shape::Shape;
use crate::decoder::tuning::levels::*;
use crate::memory::{OutOfMemory, bytes_of, reserved};
use crate::number::select::{at_most, get_or_last};
use crate::number::{Limbs, Number};

const LONGEST: usize = 32;
/// The maximum number of terms, and of those that are parents, so that a byte can index them. Up to 16 digits, all fit.
const MAX_TERMS: usize = 1536;
const MAX_PARENTS: usize = 256;

/// A parent, with one more part that is no smaller than its others.
#[derive(Clone, Copy)]
struct ListedTerm {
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

pub struct Levels {
    layout: LevelLayout,
    factors: Vec<u64>,
    terms: Vec<ListedTerm>,
    /// For each level that is listed in full, where it ends.
    ends: Vec<usize>,
    /// Where the values of the term with no parts start.
    first_row: usize,
}

impl Levels {
    /// Returns the cost with numbers of `width` limbs, or None if there can be no levels.
    pub fn cost(task: &CountTask, width: usize) -> Option<Cost> {
        let shape = &task.shape;
        let layout = (shape.n <= LONGEST).then(|| LevelLayout::new(task, width))??;
        let (first, mean) = typical_digits(shape);
        // Taking 1 from each part of a folded term leaves any partition.
        let ones = usize::from(layout.is_folded);
        let cheapest = first + ones as f64 * mean.round();
        let terms = partition_count(shape.n, |parts, total| {
            total + ones * parts <= shape.n && parts as f64 * cheapest <= shape.budget as f64
        });
        let bytes = 8.0 * layout.limbs() + bytes_of::<ListedTerm>(MAX_TERMS) + bytes_of::<usize>(shape.n + 1);
        (terms <= MAX_TERMS as f64).then(|| Cost {
            setup_steps: 4.0 * layout.limbs(),
            typical_clocks: CLOCKS_PER_COUNT
                + terms * (CLOCKS_PER_TERM + CLOCKS_PER_LIMB * layout.width as f64),
            ..Cost::of_memory(bytes, 0.0)
        })
    }

    pub fn new(task: &CountTask, width: usize) -> Result<Self, OutOfMemory> {
        let shape = task.shape;
        let layout = LevelLayout::new(task, width).expect("it has a cost");
        let mut terms = reserved(MAX_TERMS)?;
        let mut ends = reserved(shape.n + 1)?;
        // Each with its largest part, and how often that occurs.
        let mut parents = [(Term::empty(shape.n, 0), 1 + usize::from(layout.is_folded), 0); MAX_PARENTS];
        let mut count = 1;
        'listing: for parent in 0.. {
            let Some(&(term, largest, repeats)) = parents[..count].get(parent) else {
                ends.resize(shape.n + 1, terms.len());
                break;
            };
            ends.resize(term.parts + 1, terms.len());
            for part in largest..=term.length {
                if terms.len() == MAX_TERMS || count == MAX_PARENTS {
                    break 'listing;
                }
                let repeats = if part == largest { repeats + 1 } else { 1 };
                let term = term.with_part(part, repeats);
                terms.push(ListedTerm {
                    parent: parent as u8,
                    number: count as u8,
                    part: part as u8 - 1,
                    weight: term.weight.try_into().expect("there are fewer than 2^n orders"),
                    row: layout.row(term.parts, term.length) as u32,
                });
                parents[count] = (term, part, repeats);
                count += usize::from(part <= term.length);
            }
        }
        Ok(Self { layout, factors: layout.factors()?, terms, ends, first_row: layout.row(0, shape.n) })
    }

    /// Names the kind of levels that the `task` gets.
    pub fn path_name(task: &CountTask, width: usize) -> &'static str {
        match LevelLayout::new(task, width).expect("it has a cost") {
            LevelLayout { is_folded: true, .. } => "folded levels",
            LevelLayout { width: 1, .. } => "narrow levels",
            _ => "wide levels",
        }
    }

    /// Whether the factors have one limb, as they may even if the method's numbers have more.
    pub fn is_narrow(&self) -> bool {
        self.layout.width == 1
    }

    /// Sets `count` to the number of strings below a whole `prenecklace`, if all the levels that may fit are listed.
    /// Returns whether they are.
    #[inline(always)]
    pub fn below<N: Number>(&self, prenecklace: &[u32], count: &mut N) -> bool {
        // Only a small budget has levels, so nothing overflows.
        let LevelLayout { shape: Shape { n, budget, .. }, is_folded, .. } = self.layout;
        let cheapest = prenecklace[0] + if is_folded { prenecklace[1] } else { 0 };
        let max_parts = n.min((budget as u32 / cheapest) as usize);
        let Some(&end) = self.ends.get(max_parts) else { return false };
        count.set_small(0);
        if self.is_narrow() {
            count[0] = self.narrow_sum(prenecklace, end);
        } else {
            let last = (self.factors.len() / count.len() - 1) as u64;
            self.each_term(prenecklace, end, |index, weight| {
                let start = at_most(index, last) as usize * count.len();
                count.add_product(&self.factors[start..], weight);
            });
        }
        count.drop_low_bits(shift(n));
        true
    }

    fn narrow_sum(&self, prenecklace: &[u32], end: usize) -> u64 {
        let factors = &self.factors[(prenecklace[0] as usize - 1) * self.layout.first_digit_stride()..];
        let mut sum = 0u64;
        self.each_term(prenecklace, end, |index, weight| {
            sum = sum.wrapping_add(get_or_last(factors, index).wrapping_mul(weight));
        });
        sum
    }

    /// Calls `add` with the index and the weight of each term up to the `end`. If a term is over the budget, its index is
    /// past the last factor, which is 0.
    #[inline(always)]
    fn each_term(&self, prenecklace: &[u32], end: usize, mut add: impl FnMut(u64, u64)) {
        let budget = self.layout.shape.budget;
        let mut sums = [0; LONGEST];
        prefix_sums(prenecklace, &mut sums);
        add(self.first_row as u64 + budget, 1);
        // The budget that each parent leaves, which may be negative.
        let mut lefts = [budget as i32; MAX_PARENTS];
        for &ListedTerm { parent, number, part, weight, row } in &self.terms[..end] {
            let left = i64::from(lefts[usize::from(parent)]) - sums[usize::from(part) % LONGEST] as i64;
            lefts[usize::from(number)] = left as i32;
            add(((i64::from(row) + left) | left >> 63) as u64, weight.into());
        }
    }
}
