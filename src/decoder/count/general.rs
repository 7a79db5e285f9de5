//! The counter for any size. Each prefix goes to the recurrence if it can, and otherwise to a method.
//!
//! A [`CountPlan`] is only a description. It makes the [`SharedTables`] that all queries share, and the [`QueryTables`]
//! of each. A [`GeneralCounter`] borrows both for the length of a query.

use super::closed_form::ClosedFormTables;
use super::method::{Cost, CountTask, Counter, NextDigit};
use super::methods::{AnyMethod, METHODS, MethodScratch, MethodTables};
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
    /// Every way to do the `task`. It is an array, because planning may not allocate.
    pub fn candidates(task: CountTask) -> [Option<Self>; 2 * METHODS] {
        let mut candidates = [None; 2 * METHODS];
        if !task.shape.can_overspend(task.shape.top) {
            candidates[0] = Some(Self::new(task, None));
            return candidates;
        }
        for (candidate, method) in candidates.iter_mut().zip(AnyMethod::candidates(task).as_flattened()) {
            *candidate = method.map(|method| Self::new(task, Some(method)));
        }
        candidates
    }

    fn new(task: CountTask, method: Option<AnyMethod>) -> Self {
        let recurrence = Ways::cost(&task);
        let mut cost = match method {
            Some(method) => method.cost(&task) + Cost::of_memory(0.0, recurrence.scratch_bytes),
            None => recurrence,
        };
        cost.width = cost.width.max(task.least_width);
        Self { task, cost, method, bounded_from: task.shape.budget / task.shape.n as u64 + 1 }
    }

    #[inline(always)]
    pub(super) fn needs_method(&self, first_digit: u32) -> bool {
        u64::from(first_digit) >= self.bounded_from
    }
}

pub struct SharedTables {
    pub plan: CountPlan,
    method: Option<MethodTables>,
}

pub struct QueryTables {
    ways: Ways,
    bounded: Option<MethodScratch>,
    /// Whether the prefix last prepared went to the method.
    needs_method: bool,
}

impl SharedTables {
    pub fn new(plan: CountPlan) -> Result<Self, OutOfMemory> {
        Ok(Self { plan, method: plan.method.map(|method| method.shared()).transpose()? })
    }

    pub fn query_tables(&self) -> Result<QueryTables, OutOfMemory> {
        let CountPlan { task, method, .. } = &self.plan;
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
        temporaries: &'a mut [N; 2],
    ) -> GeneralCounter<'a, N> {
        GeneralCounter { shared: self, tables, temporaries }
    }

    /// Whether a short window could do without tables.
    pub fn can_be_unrolled(&self) -> bool {
        self.plan.cost.width == 1 && (self.method.is_none() || self.closed_form().is_some())
    }

    #[inline(always)]
    pub(super) fn closed_form(&self) -> Option<&ClosedFormTables> {
        if let Some(MethodTables::ClosedForm(prepared)) = &self.method { Some(prepared) } else { None }
    }
}

pub struct GeneralCounter<'a, N> {
    shared: &'a SharedTables,
    tables: &'a mut QueryTables,
    temporaries: &'a mut [N; 2],
}

impl<N: Number> GeneralCounter<'_, N> {
    /// As [`Method::endings`](super::method::Method::endings).
    pub fn endings(&mut self, next: NextDigit, count: &mut N) {
        match (&self.shared.method, &self.tables.bounded) {
            (Some(shared), Some(scratch)) if self.tables.needs_method => {
                AnyMethod::endings(shared, scratch, next, count, self.temporaries)
            }
            _ => self.tables.ways.endings(next, count),
        }
    }
}

impl<N: Number> Counter<N> for GeneralCounter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        self.tables.needs_method = self.shared.plan.needs_method(prefix[0]);
        match &mut self.tables.bounded {
            Some(scratch) if self.tables.needs_method => AnyMethod::prepare(scratch, prefix),
            _ => self.tables.ways.prepare(prefix),
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.prepare(prefix);
        match (&self.shared.method, &self.tables.bounded) {
            (Some(shared), Some(scratch)) if self.tables.needs_method => {
                AnyMethod::below(shared, scratch, prefix, count, self.temporaries)
            }
            _ => {
                self.tables.ways.below(self.shared.plan.task.shape.n, prefix, count, &mut self.temporaries[0])
            }
        }
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        let plan = &self.shared.plan;
        if plan.needs_method(prefix[0]) || !recurrence::below_directly(&plan.task, prefix, count) {
            self.below(prefix, count);
        }
    }

    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        match (&self.shared.method, &mut self.tables.bounded) {
            (Some(shared), Some(scratch)) if self.tables.needs_method => {
                AnyMethod::take_digit(shared, scratch, next, rest, solver, self.temporaries)
            }
            _ => self.tables.ways.take_digit(next, rest, &mut self.temporaries[0], solver),
        }
    }
}
