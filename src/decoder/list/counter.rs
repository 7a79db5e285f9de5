//! The counter of a list, which is one of two ways to work out Burnside's sum.

use super::by_budget::{BudgetCounter, BudgetScratch, BudgetSum};
use super::plan::{ListPlan, Side};
use super::sparse::{SparseCounter, SparseSum};
use crate::decoder::count::{Counter, NextDigit, ShortfallTable, Solver};
use crate::memory::OutOfMemory;
use crate::number::Number;

/// What all queries share.
pub enum BurnsideSum {
    ByBudget(BudgetSum),
    Sparse(SparseSum),
}

/// What one query works in.
pub enum BurnsideScratch {
    ByBudget(BudgetScratch),
    Sparse(ShortfallTable),
}

pub enum ListCounter<'a, N> {
    ByBudget(BudgetCounter<'a, N>),
    Sparse(SparseCounter<'a, N>),
}

impl BurnsideSum {
    pub fn new(plan: &ListPlan) -> Result<Self, OutOfMemory> {
        match plan.side {
            Side::ByBudget(terms) => BudgetSum::new(terms).map(Self::ByBudget),
            Side::Sparse => SparseSum::new(plan.list, &plan.task).map(Self::Sparse),
        }
    }

    pub fn scratch(&self) -> Result<BurnsideScratch, OutOfMemory> {
        match self {
            Self::ByBudget(sum) => sum.scratch().map(BurnsideScratch::ByBudget),
            Self::Sparse(sum) => sum.layout.table().map(BurnsideScratch::Sparse),
        }
    }

    /// `zero` makes a local variable.
    #[inline(always)]
    pub fn counter<'a, N>(
        &'a self,
        scratch: &'a mut BurnsideScratch,
        zero: &mut impl FnMut() -> N,
    ) -> ListCounter<'a, N> {
        match (self, scratch) {
            (Self::ByBudget(sum), BurnsideScratch::ByBudget(scratch)) => {
                ListCounter::ByBudget(sum.counter(scratch, zero))
            }
            (Self::Sparse(sum), BurnsideScratch::Sparse(table)) => {
                ListCounter::Sparse(SparseCounter { sum, table, temporaries: [zero(), zero()] })
            }
            _ => unreachable!("the scratch come from the sum"),
        }
    }
}

/// Works out an expression with whichever counter it is.
macro_rules! with_counter {
    ($either:expr, $counter:ident => $work:expr) => {
        match $either {
            ListCounter::ByBudget($counter) => $work,
            ListCounter::Sparse($counter) => $work,
        }
    };
}

impl<N: Number> Counter<N> for ListCounter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        with_counter!(self, counter => counter.prepare(prefix));
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        with_counter!(self, counter => counter.below(prefix, count));
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        with_counter!(self, counter => counter.below_alone(prefix, count));
    }

    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        with_counter!(self, counter => counter.take_digit(next, rest, solver))
    }
}
