//! Burnside's sum as a counter: n times the necklaces of a list that are below a prenecklace.
//!
//! A term may be far larger than the sum, so all are worked out only in the low bits that the sum has.

use super::plan::ListPlan;
use super::terms::{BurnsideTerm, ListShape};
use crate::decoder::count::{
    CountTask, Counter, NextDigit, QueryTables, SharedTables, Solver, Ways, first_power_sums, power_sum,
};
use crate::memory::{OutOfMemory, reserved};
use crate::number::{Limbs, Number};

/// The terms after the first, which the decoder counts as it would for a cycle.
pub struct ListCounts {
    pub list: ListShape,
    counted: Vec<(BurnsideTerm, SharedTables)>,
    free: Vec<BurnsideTerm>,
    free_task: Option<CountTask>,
}

pub struct ListTables {
    counted: Vec<QueryTables>,
    free: Option<Ways>,
}

impl ListCounts {
    pub fn new(plan: ListPlan) -> Result<Self, OutOfMemory> {
        let mut counted = reserved(plan.counted().count() - 1)?;
        let mut free = reserved(plan.free().count())?;
        for (term, count_plan) in plan.counted().skip(1) {
            counted.push((term, SharedTables::new(count_plan)?));
        }
        free.extend(plan.free());
        Ok(Self { list: plan.list, counted, free, free_task: plan.free_task() })
    }

    /// Whether every term comes from the recurrence.
    pub fn has_no_bound(&self) -> bool {
        self.list.least_sum == 0 && !self.list.shape.can_overspend(self.list.shape.top)
    }

    /// The necklaces below a short one, on the stack. There is no bound, and the sum fits a limb.
    #[inline(always)]
    pub fn below_unrolled<const LEN: usize>(&self, necklace: &[u32; LEN]) -> u64 {
        let digits = necklace.map(u64::from);
        let shorter = first_power_sums(digits, LEN / 2);
        let others = self.free.iter().map(|term| shorter[term.n - 1].wrapping_mul(term.factor as u64));
        others.fold(power_sum(digits), u64::wrapping_add) / LEN as u64
    }

    pub fn tables(&self) -> Result<ListTables, OutOfMemory> {
        let mut counted = reserved(self.counted.len())?;
        for (_, counts) in &self.counted {
            counted.push(counts.tables()?);
        }
        Ok(ListTables { counted, free: self.free_task.as_ref().map(Ways::new).transpose()? })
    }
}

pub struct ListCounter<'a, N> {
    pub first: (&'a SharedTables, &'a mut QueryTables),
    pub others: (&'a ListCounts, &'a mut ListTables),
    pub locals: [N; 2],
    pub strings: N,
}

/// What a `term` can count in place of `prefix`. `past` is a place for a digit.
#[inline(always)]
fn within<'p>(term: &BurnsideTerm, prefix: &'p [u32], past: &'p mut u32) -> &'p [u32] {
    if u64::from(prefix[0]) <= term.budget {
        return &prefix[..prefix.len().min(term.n)];
    }
    *past = term.budget as u32 + 1;
    std::slice::from_mut(past)
}

impl<N: Number> ListCounter<'_, N> {
    /// Adds the other terms to the first. If `prepares`, the one for a least sum is left prepared.
    fn add_others(&mut self, prefix: &[u32], sum: &mut N, prepares: bool) {
        let Self { others: (counts, tables), locals, strings, .. } = self;
        let past = &mut 0;
        for ((term, counts_of_term), tables) in counts.counted.iter().zip(&mut tables.counted) {
            let mut counter = counts_of_term.counter(tables, locals);
            let prefix = within(term, prefix, past);
            match prepares && term.n == counts.list.shape.n {
                true => counter.below(prefix, strings),
                false => counter.below_alone(prefix, strings),
            }
            term.add(strings, sum);
        }
        if let (Some(ways), Some(task)) = (&mut tables.free, &counts.free_task) {
            ways.prepare(&prefix[..prefix.len().min(task.shape.n)]);
            for term in &counts.free {
                ways.below(term.n, prefix, strings, &mut locals[0]);
                term.add(strings, sum);
            }
        }
    }

    fn bits(&self) -> usize {
        self.first.0.count_plan.task.bits
    }
}

impl<N: Number> Counter<N> for ListCounter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        let Self { first, others: (counts, tables), locals, .. } = self;
        first.0.counter(first.1, locals).prepare(prefix);
        if counts.list.least_sum > 0 {
            let (term, short) = &counts.counted[0];
            short.counter(&mut tables.counted[0], locals).prepare(within(term, prefix, &mut 0));
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.first.0.counter(self.first.1, &mut self.locals).below(prefix, count);
        self.add_others(prefix, count, true);
        count.keep_low_bits(self.bits());
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        self.first.0.counter(self.first.1, &mut self.locals).below_alone(prefix, count);
        self.add_others(prefix, count, false);
        count.keep_low_bits(self.bits());
    }

    /// A string with one long block is aperiodic, so only the terms of full length have such endings.
    #[inline(always)]
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        let bits = self.bits();
        let Self { first, others: (counts, tables), locals, strings } = self;
        let ListShape { shape, least_sum, .. } = counts.list;
        if least_sum == 0 {
            return first.0.counter(first.1, locals).take_digit(next, rest, solver);
        }
        let left_if_short = next.left.checked_sub(shape.budget - (least_sum - 1));
        solver.take(next.top, rest, |digit, count| {
            first.0.counter(first.1, locals).endings(NextDigit { top: digit, ..next }, count);
            if let Some(left) = left_if_short {
                let next = NextDigit { left, top: (left + 1).min(digit.into()) as u32, ..next };
                counts.counted[0].1.counter(&mut tables.counted[0], locals).endings(next, strings);
                count.sub(strings);
            }
            count.keep_low_bits(bits);
        })
    }
}
