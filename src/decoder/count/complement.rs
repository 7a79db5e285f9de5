//! Counting where the budget excludes fewer than half of the strings: all of them, less those that are over it.
//!
//! The first count comes from the recurrence. The second comes from a table by shortfall, which needs only
//! `n · top - budget` rows. It applies to the prefixes past the threshold. It is 2 times faster than a table on 200
//! bits with at least 30 ones, and at least 28 times faster at the start of the cycle of 1,000 bits with at least 5.

use super::method::{Cost, CountTask, Method, NextDigit};
use super::recurrence::BlockSequences;
use super::table::{ShortfallLayout, ShortfallTable};
use crate::decoder::shape::Shape;
use crate::memory::OutOfMemory;
use crate::number::{Limbs, Number};

#[derive(Clone, Copy, Debug)]
pub struct Complement {
    task: CountTask,
    pub(in crate::decoder) over_budget: ShortfallLayout,
}

pub struct ComplementScratch {
    task: CountTask,
    all: BlockSequences,
    over_budget: ShortfallTable,
}

/// Returns the maximum shortfall of `len` digits that add up to more than `budget`, or None if they cannot.
fn max_shortfall(shape: &Shape, len: usize, budget: u64) -> Option<u64> {
    (len as u64 * u64::from(shape.top)).checked_sub(budget + 1)
}

impl Method for Complement {
    type Shared = ();
    type Scratch = ComplementScratch;

    fn candidates(task: CountTask) -> [Option<Self>; 2] {
        [
            task.shape
                .excluded_shortfall()
                .map(|max| Self { task, over_budget: ShortfallLayout::new(&task, max, 1) }),
            None,
        ]
    }

    fn with_spare(self, bytes: f64) -> Self {
        Self { over_budget: self.over_budget.with_room(bytes), ..self }
    }

    fn cost(&self, task: &CountTask) -> Cost {
        let all = BlockSequences::cost(task);
        all + self.over_budget.cost(all.width)
    }

    fn shared(&self) -> Result<(), OutOfMemory> {
        Ok(())
    }

    fn scratch(&self) -> Result<ComplementScratch, OutOfMemory> {
        Ok(ComplementScratch {
            task: self.task,
            all: BlockSequences::new(&self.task)?,
            over_budget: self.over_budget.table()?,
        })
    }

    fn prepare(scratch: &mut ComplementScratch, prefix: &[u32]) {
        scratch.all.prepare(prefix);
        scratch.over_budget.prepare(prefix);
    }

    fn below<N: Number>(
        _: &(),
        scratch: &mut ComplementScratch,
        prefix: &[u32],
        count: &mut N,
        [over, _]: &mut [N; 2],
    ) {
        let CountTask { shape, bits, .. } = &scratch.task;
        let max = shape.excluded_shortfall().expect("it was a candidate");
        scratch.all.below(shape.n, prefix, count);
        scratch.over_budget.count(prefix, std::iter::once((shape.n, max)), 0);
        scratch.over_budget.total(0, over);
        count.sub(over);
        count.keep_low_bits(*bits);
    }

    fn completions<N: Number>(
        _: &(),
        scratch: &mut ComplementScratch,
        next: NextDigit,
        count: &mut N,
        [over, _]: &mut [N; 2],
    ) {
        scratch.all.completions(next, count);
        if let Some(slack) = max_shortfall(&scratch.task.shape, next.after + 1, next.left) {
            scratch.over_budget.hold(next.after, slack, 0);
            scratch.over_budget.completions(next.after, slack, next.top, over);
            count.sub(over);
        }
        count.keep_low_bits(scratch.task.bits);
    }
}
