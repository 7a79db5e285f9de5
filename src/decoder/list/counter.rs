//! The counter of a list. It counts the strings of each term of Burnside's sum, in one of two ways.
//!
//! Usually each term is counted *by budget*, as a cycle with that term's budget would be. If the minimum sum is so
//! large that nearly every digit is `top`, each term would then be the difference of two nearly full tables. Such a
//! list is counted *by shortfall* instead. Its shortfalls are the digit sums of its mirror, so the mirror's terms
//! apply, and one small table has them all. That is 2 to 3 times faster on 100 bits with at most 5 ones.
//!
//! A term may be far larger than the sum, so all terms are computed only in as many low bits as the sum has.

use std::convert::Infallible;

use super::plan::{ListPlan, Side};
use super::shape::ListShape;
use crate::decoder::burnside::{BurnsideTerm, add_up};
use crate::decoder::count::{
    BlockSequences, CountScratch, CountTables, CountTask, Counter, GeneralCounter, NextDigit,
    ShortfallLayout, ShortfallTable, Solver,
};
use crate::memory::{OutOfMemory, reserved};
use crate::number::{Limbs, Number};

// By budget, two terms have the full length: the strings within the budget, and those under the minimum sum. If
// the first is counted by a small table, that has the columns of the second too, which is up to 1.5 times faster.
const WITHIN_BUDGET: usize = 0;
const UNDER_MIN_SUM: usize = 1;

/// The terms of the sum, with the tables that all queries share.
pub struct ListTables {
    list: ListShape,
    /// How many low bits of a count are correct.
    bits: usize,
    pub terms: Vec<BurnsideTerm>,
    /// By budget, the first terms each have one of these. The others share one run of the recurrence.
    pub counted: Vec<CountTables>,
    free_task: Option<CountTask>,
    shortfall: Option<ShortfallLayout>,
}

/// The scratch of one query. Each field goes with the same field of [`ListTables`].
pub struct TermScratch {
    counted: Vec<CountScratch>,
    free: Option<BlockSequences>,
    shortfall: Option<ShortfallTable>,
}

impl ListTables {
    pub fn new(&ListPlan { list, task, side, .. }: &ListPlan) -> Result<Self, OutOfMemory> {
        let mut tables = Self {
            list,
            bits: task.bits,
            terms: Vec::new(),
            counted: Vec::new(),
            free_task: None,
            shortfall: None,
        };
        match side {
            Side::ByBudget(plans) => {
                tables.terms = reserved(list.terms().count())?;
                tables.counted = reserved(plans.counted_terms().count())?;
                for (term, plan) in plans.counted_terms() {
                    tables.terms.push(term);
                    tables.counted.push(CountTables::new(plan)?);
                }
                tables.terms.extend(plans.free_terms());
                tables.free_task = plans.free_task();
            }
            Side::ByShortfall(layout) => {
                tables.terms = reserved(list.mirror().terms().count())?;
                tables.terms.extend(list.mirror().terms());
                tables.shortfall = Some(layout);
            }
        }
        Ok(tables)
    }

    pub fn scratch(&self) -> Result<TermScratch, OutOfMemory> {
        let mut counted = reserved(self.counted.len())?;
        for tables in &self.counted {
            counted.push(tables.scratch()?);
        }
        let free = self.free_task.as_ref().map(BlockSequences::new).transpose()?;
        Ok(TermScratch { counted, free, shortfall: self.shortfall.map(|layout| layout.table()).transpose()? })
    }

    /// Returns how much more the lightest string of the list may fall short than one that is just too heavy.
    fn gap(&self) -> u64 {
        let ListShape { shape, min_sum, .. } = self.list;
        if shape.is_bounded() { shape.budget + 1 - min_sum } else { 0 }
    }

    /// Returns how much the `next` digit and those after it may fall short, if the string is to reach the minimum sum.
    fn slack(&self, next: NextDigit) -> u64 {
        let ListShape { shape, min_sum, .. } = self.list;
        let heaviest = (next.after + 1) as u64 * u64::from(shape.top);
        (heaviest + (shape.budget - next.left)).saturating_sub(min_sum)
    }

    /// `zero` makes a local variable.
    pub fn counter<'a, N>(
        &'a self,
        scratch: &'a mut TermScratch,
        zero: &mut impl FnMut() -> N,
    ) -> ListCounter<'a, N> {
        ListCounter { terms: Terms { tables: self, scratch, temporaries: [zero(), zero()] }, strings: zero() }
    }
}

pub struct ListCounter<'a, N> {
    terms: Terms<'a, N>,
    /// The count of one term.
    strings: N,
}

/// Counts the strings of any one term.
struct Terms<'a, N> {
    tables: &'a ListTables,
    scratch: &'a mut TermScratch,
    temporaries: [N; 2],
}

/// Returns the part of `prefix` that matters to a `term`. A first digit above its budget is reduced, in `spare`.
fn relevant<'p>(term: &BurnsideTerm, prefix: &'p [u32], spare: &'p mut u32) -> &'p [u32] {
    if u64::from(prefix[0]) <= term.budget {
        return &prefix[..prefix.len().min(term.n)];
    }
    *spare = term.budget as u32 + 1;
    std::slice::from_mut(spare)
}

impl<N: Number> Terms<'_, N> {
    fn counter(&mut self, index: usize) -> GeneralCounter<'_, N> {
        self.tables.counted[index].counter(&mut self.scratch.counted[index], &mut self.temporaries)
    }

    /// Sets `count` to the completions of the digit `next.top` whose strings are within both bounds.
    #[inline(always)]
    fn completions(&mut self, next: NextDigit, count: &mut N, excluded: &mut N) {
        let ListShape { shape, min_sum, .. } = self.tables.list;
        let spent = shape.budget - next.left;
        excluded.set_small(0);
        if let Some(table) = &mut self.scratch.shortfall {
            let slack = self.tables.slack(next);
            table.hold(next.after, slack, self.tables.gap());
            table.completions(next.after, slack, next.top, count);
            // If the remaining digits fall short by `over_budget` or less, the string is too heavy.
            let heaviest = (next.after + 1) as u64 * u64::from(shape.top);
            if let over_budget @ 1.. = heaviest.saturating_sub(next.left + 1) {
                table.completions(next.after, over_budget, next.top, excluded);
            }
        } else {
            self.counter(WITHIN_BUDGET).completions(next, count);
            if let Some(left) = (min_sum - 1).checked_sub(spent) {
                let top = (left + 1).min(next.top.into()) as u32;
                let is_shared = self.scratch.counted[WITHIN_BUDGET].small_table().is_some();
                let index = if is_shared { WITHIN_BUDGET } else { UNDER_MIN_SUM };
                self.counter(index).completions(NextDigit { left, top, ..next }, excluded);
            }
        }
        count.sub(excluded);
        count.keep_low_bits(self.tables.bits);
    }
}

impl<N: Number> ListCounter<'_, N> {
    /// Sets `total` to the sum. If `prepares` is true, the terms of full length are left prepared.
    #[inline(never)]
    fn sum(&mut self, prefix: &[u32], total: &mut N, prepares: bool) {
        let Self { terms, strings } = self;
        let tables = terms.tables;
        if let Some(table) = &mut terms.scratch.shortfall {
            table.prepare(prefix);
            table.count(prefix, tables.terms.iter().map(|term| (term.n, term.budget)), tables.gap());
        }
        if let (Some(ways), Some(task)) = (&mut terms.scratch.free, &tables.free_task) {
            ways.prepare(&prefix[..prefix.len().min(task.shape.n)]);
        }
        let Ok(()) = add_up(
            tables.terms.iter().copied(),
            total,
            strings,
            #[inline(always)]
            |index, term, strings| {
                if (index, term.n) == (UNDER_MIN_SUM, tables.list.shape.n)
                    && let Some(table) = terms.scratch.counted.first().and_then(CountScratch::small_table)
                {
                    strings.set_small(table.below_within(prefix, term.budget));
                    return Ok(());
                }
                match (&terms.scratch.shortfall, &terms.scratch.free) {
                    (Some(table), _) => table.total(index, strings),
                    (_, Some(ways)) if index >= tables.counted.len() => ways.below(term.n, prefix, strings),
                    _ if prepares && term.n == tables.list.shape.n => {
                        terms.counter(index).below(relevant(&term, prefix, &mut 0), strings)
                    }
                    _ => terms.counter(index).below_alone(relevant(&term, prefix, &mut 0), strings),
                }
                Ok::<(), Infallible>(())
            },
        );
        total.keep_low_bits(tables.bits);
    }

    #[inline(never)]
    fn take_digit_between_bounds(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        let Self { terms, strings } = self;
        let top = u64::from(terms.tables.list.shape.top);
        // A digit below the `least` leaves every string too light, so there is nothing to search there.
        let least = top.saturating_sub(terms.tables.slack(next)).min(next.top.into()) as u32;
        let completions =
            |rise, count: &mut N| terms.completions(NextDigit { top: least + rise, ..next }, count, strings);
        least + solver.take(next.top - least, None, rest, completions)
    }
}

impl<N: Number> Counter<N> for ListCounter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        if let Some(table) = &mut self.terms.scratch.shortfall {
            return table.prepare(prefix);
        }
        let ListTables { list, terms, .. } = self.terms.tables;
        for (index, term) in terms.iter().enumerate().take_while(|(_, term)| term.n == list.shape.n) {
            self.terms.counter(index).prepare(relevant(term, prefix, &mut 0));
            if self.terms.scratch.counted[index].small_table().is_some() {
                break;
            }
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.sum(prefix, count, true);
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        self.sum(prefix, count, false);
    }

    /// A string with one long block is aperiodic, so only the terms of full length have such completions.
    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        match self.terms.tables.list.min_sum {
            0 => self.terms.counter(WITHIN_BUDGET).take_digit(next, rest, solver),
            _ => self.take_digit_between_bounds(next.copied(), rest, solver),
        }
    }
}
