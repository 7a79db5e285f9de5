//! The counter for any size. Each prefix goes to the recurrence if it can, and otherwise to a method.
//!
//! A [`CountPlan`] is only a description. It makes the [`CountTables`] that all queries share, and the [`CountScratch`]
//! of each. A [`GeneralCounter`] borrows both for the length of a query.

use super::closed_form::{Factors, Levels, TermTable};
use super::method::{Cost, CountTask, Counter, LONGEST_WRITTEN_OUT, NextDigit};
use super::methods::{AnyMethod, MethodScratch, MethodTables};
use super::recurrence::{BlockSequences, below_directly};
use super::small_table::SmallTable;
use super::solve::Solver;
use super::threshold::Threshold;
use crate::decoder::tuning::MILD_SHARE;
use crate::memory::OutOfMemory;
use crate::number::{Number, width_name};

#[derive(Clone, Copy, Debug)]
pub struct CountPlan {
    pub task: CountTask,
    pub cost: Cost,
    /// None if the budget excludes no string.
    pub method: Option<AnyMethod>,
    /// The prefixes up to this one are counted by the recurrence.
    pub threshold: Threshold,
    /// Whether a whole necklace past that is counted by levels, where it can be.
    pub has_levels: bool,
}

impl CountPlan {
    /// Returns the name that docs/counting.md gives this method.
    pub fn method_name(&self) -> &'static str {
        match self.method {
            None => "recurrence",
            Some(AnyMethod::Table(layout)) if layout.has_a_row_for_each_length() => "table",
            Some(AnyMethod::Table(_)) => "transposed table",
            Some(AnyMethod::SmallTable(_)) => "small table",
            Some(AnyMethod::ClosedForm(layout)) if layout.precomputed > 0 => "precomputed closed form",
            Some(AnyMethod::ClosedForm(_)) => "closed form",
            Some(AnyMethod::Complement(_)) => "complement",
        }
    }

    /// The name of the method, and of each other choice that changes which code runs.
    pub fn path_names(&self) -> Vec<String> {
        let cells = format!("cells of {} bytes", super::cells::Cells::lane_bytes(self.task.bits));
        let threshold = format!("threshold: {}", Threshold::is_worthwhile(&self.task.shape));
        let mut names = vec![self.method_name().into(), width_name(self.cost.width), cells, threshold];
        names.extend(self.has_levels.then(|| Levels::path_name(&self.task, self.cost.width).into()));
        names
    }

    /// Returns the memory of a [`TermTable`], or None if there can be none. Under a mild bound the recurrence is faster.
    pub fn term_table_bytes(&self) -> Option<f64> {
        let Some(AnyMethod::ClosedForm(layout)) = &self.method else { return None };
        TermTable::bytes(layout).filter(|_| Threshold::share_past(&self.task.shape) > MILD_SHARE)
    }

    /// Whether the strings below `prefix` include some that are over the budget.
    pub(super) fn count_needs_method(&self, prefix: &[u32]) -> bool {
        self.method.is_some() && self.threshold.compare(prefix).is_gt()
    }

    /// Whether the strings below `prefix` may be over the budget, once a guess has added digits to it.
    pub(super) fn guess_needs_method(&self, prefix: &[u32]) -> bool {
        self.method.is_some() && self.threshold.compare(prefix).is_ge()
    }
}

pub struct CountTables {
    pub plan: CountPlan,
    method: Option<MethodTables>,
    levels: Option<Levels>,
}

pub struct CountScratch {
    ways: BlockSequences,
    method: Option<MethodScratch>,
    /// Whether the prefix last prepared went to the method.
    needs_method: bool,
}

impl CountScratch {
    /// Returns the small table, if the prefix last counted went to one.
    pub fn small_table(&self) -> Option<&SmallTable> {
        match &self.method {
            Some(MethodScratch::SmallTable(table)) if self.needs_method => Some(table),
            _ => None,
        }
    }
}

impl CountTables {
    pub fn new(plan: CountPlan) -> Result<Self, OutOfMemory> {
        let levels = plan.has_levels.then(|| Levels::new(&plan.task, plan.cost.width)).transpose()?;
        Ok(Self { plan, method: plan.method.map(|method| method.shared()).transpose()?, levels })
    }

    pub fn scratch(&self) -> Result<CountScratch, OutOfMemory> {
        let CountPlan { task, method, .. } = &self.plan;
        Ok(CountScratch {
            method: method.map(|method| method.scratch()).transpose()?,
            ways: BlockSequences::new(&BlockSequences::beside_a_method(task))?,
            needs_method: false,
        })
    }

    pub fn counter<'a, N>(
        &'a self,
        scratch: &'a mut CountScratch,
        temporaries: &'a mut [N; 2],
    ) -> GeneralCounter<'a, N> {
        GeneralCounter { shared: self, scratch, temporaries }
    }

    /// Whether a short window could be ranked with no scratch.
    pub fn can_rank_unrolled(&self) -> bool {
        self.needs_no_table() || self.levels.as_ref().is_some_and(Levels::is_narrow)
    }

    pub fn can_unrank_unrolled(&self) -> bool {
        self.needs_no_table() && (self.method.is_none() || self.plan.task.shape.n <= LONGEST_WRITTEN_OUT)
    }

    fn needs_no_table(&self) -> bool {
        self.plan.cost.width == 1 && (self.method.is_none() || self.closed_form().is_some())
    }

    /// Sets `count` to the strings below `prefix`, if there are levels that can count it. Returns whether there are.
    #[inline(always)]
    pub(super) fn below_by_levels<N: Number>(&self, prefix: &[u32], count: &mut N) -> bool {
        prefix.len() == self.plan.task.shape.n
            && self.levels.as_ref().is_some_and(|levels| levels.below(prefix, count))
    }

    pub fn closed_form(&self) -> Option<&Factors> {
        if let Some(MethodTables::ClosedForm(tables)) = &self.method { Some(tables) } else { None }
    }
}

pub struct GeneralCounter<'a, N> {
    shared: &'a CountTables,
    scratch: &'a mut CountScratch,
    temporaries: &'a mut [N; 2],
}

impl<N: Number> GeneralCounter<'_, N> {
    /// As [`Method::completions`](super::method::Method::completions).
    pub fn completions(&mut self, next: NextDigit, count: &mut N) {
        match (&self.shared.method, &mut self.scratch.method) {
            (Some(shared), Some(scratch)) if self.scratch.needs_method => {
                AnyMethod::completions(shared, scratch, next, count, self.temporaries)
            }
            _ => self.scratch.ways.completions(next, count),
        }
    }
}

impl<N: Number> Counter<N> for GeneralCounter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        debug_assert!(prefix[0] != 0 && prefix.len() <= self.shared.plan.task.shape.n);
        self.scratch.needs_method = self.shared.plan.guess_needs_method(prefix);
        match &mut self.scratch.method {
            Some(scratch) if self.scratch.needs_method => AnyMethod::prepare(scratch, prefix),
            _ => self.scratch.ways.prepare(prefix),
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.prepare(prefix);
        match (&self.shared.method, &mut self.scratch.method) {
            (Some(shared), Some(scratch)) if self.scratch.needs_method => {
                AnyMethod::below(shared, scratch, prefix, count, self.temporaries)
            }
            _ => self.scratch.ways.below(self.shared.plan.task.shape.n, prefix, count),
        }
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        let plan = &self.shared.plan;
        self.scratch.needs_method = false;
        if plan.count_needs_method(prefix) {
            if !self.shared.below_by_levels(prefix, count) {
                self.below(prefix, count);
            }
        } else if !below_directly(&plan.task, prefix, count) {
            self.scratch.ways.prepare(prefix);
            self.scratch.ways.below(plan.task.shape.n, prefix, count);
        }
    }

    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        match (&self.shared.method, &mut self.scratch.method) {
            (Some(shared), Some(scratch)) if self.scratch.needs_method => {
                AnyMethod::take_digit(shared, scratch, next.copied(), rest, solver, self.temporaries)
            }
            _ => self.scratch.ways.take_digit(next, rest, &mut self.temporaries[0], solver),
        }
    }
}
