//! Burnside's sum for a *sparse* list: one whose least sum is so large that nearly every digit is `top`.
//!
//! By budgets, each term would be the difference of two nearly full tables. Its shortfall is small instead. The
//! shortfalls of a list are the digit sums of its mirror, so the mirror's terms serve, and one table has them all.
//!
//! That gains 2 to 3 on 100 bits with at most 5 ones, and 8 on 1,000 bits.

use super::shape::{BurnsideTerm, ListShape};
use crate::decoder::count::{CountTask, Counter, NextDigit, ShortfallLayout, ShortfallTable, Solver};
use crate::memory::{OutOfMemory, reserved};
use crate::number::{Limbs, Number};

pub struct SparseSum {
    list: ListShape,
    /// How many low bits of a count are right.
    bits: usize,
    /// The terms of the mirror, whose budgets are shortfalls here.
    terms: Vec<BurnsideTerm>,
    pub layout: ShortfallLayout,
}

impl SparseSum {
    pub fn layout(list: ListShape, task: &CountTask) -> ShortfallLayout {
        ShortfallLayout::new(task, list.mirror().shape.budget)
    }

    pub fn new(list: ListShape, task: &CountTask) -> Result<Self, OutOfMemory> {
        let mut terms = reserved(list.mirror().terms().count())?;
        terms.extend(list.mirror().terms());
        Ok(Self { list, bits: task.bits, terms, layout: Self::layout(list, task) })
    }
}

pub struct SparseCounter<'a, N> {
    pub sum: &'a SparseSum,
    pub table: &'a mut ShortfallTable,
    pub temporaries: [N; 2],
}

impl<N: Number> Counter<N> for SparseCounter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        self.table.prepare(prefix);
    }

    #[inline(never)]
    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.table.prepare(prefix);
        let [strings, endings] = &mut self.temporaries;
        count.set_small(0);
        for term in &self.sum.terms {
            self.table.below(prefix, term.n, term.budget, strings, endings);
            term.add(strings, count);
        }
        count.keep_low_bits(self.sum.bits);
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        self.below(prefix, count);
    }

    #[inline(never)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        let ListShape { shape, least_sum, .. } = self.sum.list;
        // The digits to come may fall short by `slack` at most, or the string would be under the least sum. Those that
        // fall short by `over_budget` or less make it too heavy, and are taken away.
        let heaviest = (next.after + 1) as u64 * u64::from(shape.top);
        let over_budget = heaviest.saturating_sub(next.left + 1);
        let slack = (heaviest + (shape.budget - next.left)).saturating_sub(least_sum);
        let [too_heavy, _] = &mut self.temporaries;
        solver.take(next.top, rest, |digit, count| {
            self.table.endings(next.after, slack, digit, count);
            if over_budget > 0 {
                self.table.endings(next.after, over_budget, digit, too_heavy);
                count.sub(too_heavy);
            }
            count.keep_low_bits(self.sum.bits);
        })
    }
}
