//! The closed form for a prenecklace in each lane.
//!
//! Lanes cannot branch, and a table lookup in each lane is slow. So every partition is tried, its factor is computed
//! by Horner's rule, and it is masked in the lanes where it does not fit. On hands of 5 to 7 cards that is 3 to 5
//! times faster than single calls.
//!
//! The terms are stored depth first, with the parts of each descending. For n = 3 they are 1, 1+1, 1+1+1, 2, 2+1 and 3.
//! So a term's *parent*, which lacks only its last part, is the latest term before it with one part fewer. One
//! budget left for each number of parts is then all that a sum must keep.

use std::ops::Range;

use super::factors::{FactorLayout, Factors, Series};
use super::terms::{Term, each_fitting};
use crate::decoder::count::method::Cost;
use crate::decoder::shape::Shape;
use crate::memory::{OutOfMemory, bytes_of, reserved};
use crate::unroll::with_constant;
use crate::vector::{Lanes, Word, each_lane};

/// The longest window, and how many partitions the numbers up to that have.
const LONGEST: usize = 10;
const MAX_TERMS: usize = 139;

/// The term of one partition, which extends its parent by one `part`.
struct Polynomial {
    parts: usize,
    part: usize,
    /// The factor times the weight, as a polynomial in the budget left, from the highest power down.
    coefficients: [u64; LONGEST + 1],
    degree: usize,
}

pub struct Polynomials {
    budget: u32,
    /// The term with no parts.
    constant: u64,
    all: Vec<Polynomial>,
    /// For each number up to n, where the partitions with no larger part end.
    ends: [usize; LONGEST + 1],
    /// Every sum is 2^shift times too large.
    pub shift: u32,
}

impl Polynomials {
    /// Returns the cost of building the polynomials, or None if they cannot count this shape.
    pub fn cost(shape: &Shape, bits: usize) -> Option<Cost> {
        let layout = (shape.n <= LONGEST)
            .then(|| FactorLayout::new(shape, bits, false))
            .filter(|layout| layout.width == 1)?;
        let memory = Cost::of_memory(layout.bytes() + bytes_of::<Polynomial>(MAX_TERMS), 0.0);
        Some(Cost { setup_steps: layout.setup_steps(), ..memory })
    }

    pub fn new(shape: &Shape, bits: usize) -> Result<Self, OutOfMemory> {
        let factors = Factors::new(FactorLayout::new(shape, bits, false))?;
        let empty = Term::empty(shape.n, shape.budget);
        let mut constant = [0];
        factors.add(Series::Below, empty, &mut constant, &mut [0]);
        let mut polynomials = Self {
            budget: shape.budget.try_into().expect("a digit sum fits a lane"),
            constant: constant[0],
            all: reserved(MAX_TERMS)?,
            ends: [0; _],
            shift: factors.layout.shift,
        };
        // With parts that cost nothing beside the budget, and a prefix that no part can reach, every partition fits.
        let mut lengths = [shape.n; LONGEST + 1];
        each_fitting(&[1; LONGEST + 1], shape.n, u64::MAX, |term @ Term { parts, length, .. }| {
            let Some(parent) = parts.checked_sub(1) else { return };
            lengths[parts] = length;
            let mut coefficients = [0; _];
            let degree = parts + length;
            factors.expand(term, &mut coefficients[..=degree]);
            polynomials.all.push(Polynomial { parts, part: lengths[parent] - length, coefficients, degree });
            polynomials.ends[shape.n - lengths[1]] = polynomials.all.len();
        });
        // The shift allows for the worst term. Less of it may let the sums fit narrow lanes. Wide ones keep it
        // all, because a coefficient that is shifted down has lost its high bits.
        let coefficients = polynomials.all.iter().flat_map(|term| term.coefficients);
        let needless = coefficients
            .fold(polynomials.constant, |bits, value| bits | value)
            .trailing_zeros()
            .min(polynomials.shift);
        if bits as u32 + polynomials.shift - needless <= 32 {
            for value in polynomials.all.iter_mut().flat_map(|term| &mut term.coefficients) {
                *value >>= needless;
            }
            polynomials.constant >>= needless;
            polynomials.shift -= needless;
        }
        Ok(polynomials)
    }

    /// The term with no parts, which is the same in every lane.
    pub fn constant<W: Word>(&self) -> Lanes<W> {
        Lanes::all(W::cut(self.constant))
    }

    /// Adds to `total` the terms that depend on the `digits` at these `indices` and on no later one. They
    /// are those whose largest part ends there. `spare` has a place for each P_j, and for each number of parts.
    #[inline(always)]
    pub fn add<W: Word>(
        &self,
        digits: &[Lanes<u32>],
        indices: Range<usize>,
        mut total: Lanes<W>,
        spare: &mut [Lanes<u32>],
    ) -> Lanes<W> {
        let (sums, lefts) = spare.split_at_mut(digits.len());
        let mut sum = Lanes::all(0u32);
        for (stored, digit) in sums.iter_mut().zip(digits) {
            sum = each_lane(|lane| sum[lane].wrapping_add(digit[lane]));
            *stored = sum;
        }
        lefts[0] = Lanes::all(self.budget);
        for term in &self.all[self.ends[indices.start]..self.ends[indices.end]] {
            let before = &lefts[term.parts - 1];
            let cost = &sums[term.part - 1];
            lefts[term.parts] = each_lane(|lane| before[lane].wrapping_sub(cost[lane]));
            let values = with_constant!(DEGREE = term.degree, one of [1 2 3 4 5 6 7 8 9 10], term.at::<DEGREE, W>(&lefts[term.parts]));
            total = each_lane(|lane| total[lane].plus(values[lane]));
        }
        total
    }
}

impl Polynomial {
    /// The term's value in each lane, or 0 where the budget left is negative.
    fn at<const DEGREE: usize, W: Word>(&self, lefts: &Lanes<u32>) -> Lanes<W> {
        let [highest, lower @ ..] = self.coefficients.map(W::cut);
        each_lane(|lane| {
            let step = |value: W, &coefficient: &W| value.times(lefts[lane].into()).plus(coefficient);
            lower[..DEGREE].iter().fold(highest, step) & W::cut(!(lefts[lane] as i32 >> 31) as u64)
        })
    }
}
