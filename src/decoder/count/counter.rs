//! The counter for any size. Each prefix goes to the recurrence if it can, and otherwise to a method.
//!
//! A [`Counting`] is only a description. It makes the [`Counts`] that all queries share, and the [`Tables`]
//! of each. A [`Counter`] borrows both for the length of a query.

use super::closed_form::Prepared;
use super::method::{Cost, Count, Method, NextDigit, Task};
use super::methods::{self, AnyMethod};
use super::recurrence::{self, Ways};
use super::solve::Solver;
use crate::memory::OutOfMemory;
use crate::number::Number;

#[derive(Clone, Copy, Debug)]
pub struct Counting {
    pub task: Task,
    pub cost: Cost,
    /// None if the budget never binds.
    pub method: Option<AnyMethod>,
    /// The smallest first digit that needs the method. Below it the recurrence is exact.
    pub bounded_from: u64,
}

impl Counting {
    /// Every way to do the `task`.
    pub fn candidates(task: Task) -> impl Iterator<Item = Self> + Clone {
        let (shape, recurrence) = (task.shape, Ways::cost(&task));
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

pub struct Counts {
    pub counting: Counting,
    shared: Option<methods::Shared>,
}

pub struct Tables {
    ways: Ways,
    bounded: Option<methods::Scratch>,
    /// For the prefix last prepared.
    needs_method: bool,
}

impl Counts {
    pub fn new(counting: Counting) -> Result<Self, OutOfMemory> {
        Ok(Self { counting, shared: counting.method.map(|method| method.shared()).transpose()? })
    }

    pub fn tables(&self) -> Result<Tables, OutOfMemory> {
        let Counting { task, method, .. } = &self.counting;
        Ok(Tables {
            bounded: method.map(|method| method.scratch()).transpose()?,
            ways: Ways::new(task)?,
            needs_method: false,
        })
    }

    #[inline(always)]
    pub fn counter<'a, N>(&'a self, tables: &'a mut Tables, locals: &'a mut [N; 2]) -> Counter<'a, N> {
        Counter { counts: self, tables, locals }
    }

    /// Whether a short window could do without tables.
    pub fn can_be_unrolled(&self) -> bool {
        self.counting.cost.width == 1 && (self.shared.is_none() || self.closed_form().is_some())
    }

    #[inline(always)]
    pub(super) fn closed_form(&self) -> Option<&Prepared> {
        if let Some(methods::Shared::ClosedForm(prepared)) = &self.shared { Some(prepared) } else { None }
    }
}

pub struct Counter<'a, N> {
    counts: &'a Counts,
    tables: &'a mut Tables,
    locals: &'a mut [N; 2],
}

impl<N: Number> Counter<'_, N> {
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

impl<N: Number> Count<N> for Counter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        self.tables.needs_method = self.counts.counting.needs_method(prefix[0]);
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
            _ => {
                self.tables.ways.below(self.counts.counting.task.shape.n, prefix, count, &mut self.locals[0])
            }
        }
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        let counting = &self.counts.counting;
        if counting.needs_method(prefix[0]) || !recurrence::below_directly(&counting.task, prefix, count) {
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
