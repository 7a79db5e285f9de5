//! The counter for any size. Each prefix goes to the recurrence if it can, and otherwise to a method.
//!
//! A [`CountPlan`] is only a description. It makes the [`SharedTables`] that all queries share, and the [`QueryTables`]
//! of each. A [`GeneralCounter`] borrows both for the length of a query.

use super::closed_form::ClosedFormTables;
use super::method::{Cost, CountTask, Counter, Method, NextDigit};
use super::methods::{self, AnyMethod};
use super::recurrence::{self, Ways};
use super::solve::Solver;
use crate::memory::OutOfMemory;
use crate::number::Number;

#[derive(Clone, Copy, Debug)]
pub struct CountPlan {
    pub task: CountTask,
    pub cost: Cost,
    /// None if the budget never binds.
    pub method: Option<AnyMethod>,
    /// The smallest first digit that needs the method. Below it the recurrence is exact.
    pub bounded_from: u64,
}

impl CountPlan {
    /// Every way to do the `task`.
    pub fn candidates(task: CountTask) -> impl Iterator<Item = Self> + Clone {
        let shape = task.shape;
        let recurrence = Ways::cost(&task);
        let is_bounded = shape.can_overspend(shape.top);
        let methods = AnyMethod::candidates(task).filter(move |_| is_bounded).map(Some);
        methods.chain((!is_bounded).then_some(None)).map(move |method| {
            let cost = method.map_or(recurrence, |method| {
                let own = method.cost(&task);
                Cost { scratch_bytes: own.scratch_bytes + recurrence.scratch_bytes, ..own }
            });
            let cost = Cost { width: cost.width.max(task.least_width), ..cost };
            Self { task, cost, method, bounded_from: shape.budget / shape.n as u64 + 1 }
        })
    }

    #[inline(always)]
    pub(super) fn needs_method(&self, first_digit: u32) -> bool {
        u64::from(first_digit) >= self.bounded_from
    }
}

pub struct SharedTables {
    pub count_plan: CountPlan,
    shared: Option<methods::MethodTables>,
}

pub struct QueryTables {
    ways: Ways,
    bounded: Option<methods::MethodScratch>,
    /// For the prefix last prepared.
    needs_method: bool,
}

impl SharedTables {
    pub fn new(count_plan: CountPlan) -> Result<Self, OutOfMemory> {
        Ok(Self { count_plan, shared: count_plan.method.map(|method| method.shared()).transpose()? })
    }

    pub fn tables(&self) -> Result<QueryTables, OutOfMemory> {
        let CountPlan { task, method, .. } = &self.count_plan;
        Ok(QueryTables {
            bounded: method.map(|method| method.scratch()).transpose()?,
            ways: Ways::new(task)?,
            needs_method: false,
        })
    }

    #[inline(always)]
    pub fn counter<'a, N>(
        &'a self,
        tables: &'a mut QueryTables,
        locals: &'a mut [N; 2],
    ) -> GeneralCounter<'a, N> {
        GeneralCounter { counts: self, tables, locals }
    }

    /// Whether a short window could do without tables.
    pub fn can_be_unrolled(&self) -> bool {
        self.count_plan.cost.width == 1 && (self.shared.is_none() || self.closed_form().is_some())
    }

    #[inline(always)]
    pub(super) fn closed_form(&self) -> Option<&ClosedFormTables> {
        if let Some(methods::MethodTables::ClosedForm(prepared)) = &self.shared {
            Some(prepared)
        } else {
            None
        }
    }
}

pub struct GeneralCounter<'a, N> {
    counts: &'a SharedTables,
    tables: &'a mut QueryTables,
    locals: &'a mut [N; 2],
}

impl<N: Number> GeneralCounter<'_, N> {
    /// As [`Method::endings`].
    pub fn endings(&mut self, next: NextDigit, count: &mut N) {
        match (&self.counts.shared, &self.tables.bounded) {
            (Some(shared), Some(scratch)) if self.tables.needs_method => {
                AnyMethod::endings(shared, scratch, next, count, self.locals)
            }
            _ => self.tables.ways.endings(next, count),
        }
    }
}

impl<N: Number> Counter<N> for GeneralCounter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        self.tables.needs_method = self.counts.count_plan.needs_method(prefix[0]);
        match &mut self.tables.bounded {
            Some(scratch) if self.tables.needs_method => AnyMethod::prepare(scratch, prefix),
            _ => self.tables.ways.prepare(prefix),
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.prepare(prefix);
        match (&self.counts.shared, &self.tables.bounded) {
            (Some(shared), Some(scratch)) if self.tables.needs_method => {
                AnyMethod::below(shared, scratch, prefix, count, self.locals)
            }
            _ => self.tables.ways.below(
                self.counts.count_plan.task.shape.n,
                prefix,
                count,
                &mut self.locals[0],
            ),
        }
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        let count_plan = &self.counts.count_plan;
        if count_plan.needs_method(prefix[0]) || !recurrence::below_directly(&count_plan.task, prefix, count)
        {
            self.below(prefix, count);
        }
    }

    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        match (&self.counts.shared, &mut self.tables.bounded) {
            (Some(shared), Some(scratch)) if self.tables.needs_method => {
                AnyMethod::take_digit(shared, scratch, next, rest, solver, self.locals)
            }
            _ => self.tables.ways.take_digit(next, rest, &mut self.locals[0], solver),
        }
    }
}
