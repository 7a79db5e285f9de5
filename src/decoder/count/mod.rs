//! Counting the strings whose largest rotation is less than a prenecklace a.
//!
//! Read round the circle, each such string splits in exactly one way into blocks. A block of length
//! j is the first j - 1 digits of a and then a digit less than a_j. So the count is a sum over the
//! block that covers the first position, times the ways to fill the rest with blocks. A prefix
//! counts as if padded with zeros, which end no block.

pub mod layout;
mod short;
mod table;
mod unbounded;

use super::plan::{Method, Plan};
use super::solve::Solver;
use crate::memory::OutOfMemory;
use crate::number::Number;
pub use short::ShortCounter;
use table::Table;
use unbounded::Ways;

/// The working memory of one thread's counts.
pub struct Tables {
    ways: Ways,
    bounded: Bounded,
}

enum Bounded {
    Never,
    Table(Table),
}

impl Tables {
    pub fn bytes(plan: &Plan) -> f64 {
        let bounded = match &plan.method {
            Method::Unbounded => 0.0,
            Method::Table(layout) => layout.bytes(),
        };
        Ways::bytes(plan) + bounded
    }

    pub fn new(plan: &Plan) -> Result<Self, OutOfMemory> {
        let bounded = match &plan.method {
            Method::Unbounded => Bounded::Never,
            Method::Table(layout) => Bounded::Table(Table::new(layout)?),
        };
        Ok(Self { ways: Ways::new(plan)?, bounded })
    }
}

/// What rank and unrank need of a way to count.
pub trait Count<N> {
    /// Readies [`Self::take_digit`] for a prenecklace `prefix` that does not start with 0.
    fn prepare(&mut self, prefix: &[u32]);

    /// Prepares `prefix`, and sets `count` to the number of strings below it.
    fn below(&mut self, prefix: &[u32], count: &mut N);

    /// The largest digit up to `top` whose endings number at most `rest`, from which they are taken.
    /// An ending is a smaller digit and then `m` digits of prepared blocks, all for at most `left`.
    fn take_digit(&mut self, m: usize, left: u64, top: u32, rest: &mut N, solver: &mut Solver<N>) -> u32;
}

/// Counts for one query, at any size.
pub struct Counter<'a, N> {
    plan: &'a Plan,
    tables: &'a mut Tables,
    /// Whether the prefix last prepared needs the plan's method, or only the unbounded recurrence.
    bounded: bool,
    term: N,
}

impl<'a, N> Counter<'a, N> {
    #[inline(always)]
    pub fn new(plan: &'a Plan, tables: &'a mut Tables, term: N) -> Self {
        Self { plan, tables, bounded: false, term }
    }
}

impl<N: Number> Count<N> for Counter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        self.bounded = self.plan.needs_method(prefix[0]);
        match &mut self.tables.bounded {
            Bounded::Table(table) if self.bounded => table.prepare(prefix),
            _ => self.tables.ways.prepare(prefix),
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.prepare(prefix);
        match &self.tables.bounded {
            Bounded::Table(table) if self.bounded => table.below(prefix, count, &mut self.term),
            _ => self.tables.ways.below(prefix, count, &mut self.term),
        }
    }

    #[inline(always)]
    fn take_digit(&mut self, m: usize, left: u64, top: u32, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        match &self.tables.bounded {
            Bounded::Table(table) if self.bounded => {
                solver.take(top, rest, |digit, count| table.endings(m, left, digit, count))
            }
            _ => self.tables.ways.take_digit(m, top, rest, &mut self.term, solver),
        }
    }
}
