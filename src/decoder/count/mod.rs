//! Counting the strings whose largest rotation is less than a prenecklace a.
//!
//! Read round the circle, each such string splits in exactly one way into blocks. A block of length
//! j is the first j - 1 digits of a and then a digit less than a_j. So the count is a sum over the
//! block that covers the first position, times the ways to fill the rest with blocks. A prefix
//! counts as if padded with zeros, which end no block.

pub mod cells;
mod closed_form;
pub mod kernels;
pub mod layout;
mod list;
mod partitions;
mod short;
pub mod small_table;
mod table;
pub mod terms;
mod unbounded;

pub use list::Listed;
pub use short::ShortCounter;

use super::Shape;
use super::plan::{Method, Plan};
use super::solve::Solver;
use crate::memory::{OutOfMemory, bytes_of, reserved, zeroed};
use crate::number::{Limbs, Number};
use crate::vector::halving::{self, PowerSum};
use closed_form::{ClosedForm, prefix_sums};
use kernels::{Form, Kernels};
use list::List;
use small_table::SmallTable;
use table::Table;
use unbounded::Ways;

/// What rank and unrank need of a way to count.
pub trait Count<N> {
    /// Readies [`Self::take_digit`] for a prenecklace `prefix` that does not start with 0.
    fn prepare(&mut self, prefix: &[u32]);

    /// Prepares `prefix`, and sets `count` to the number of strings below it.
    fn below(&mut self, prefix: &[u32], count: &mut N);

    /// The same count, which need not leave anything prepared.
    fn below_alone(&mut self, prefix: &[u32], count: &mut N);

    /// The largest digit up to `top` whose endings number at most `rest`, from which they are taken.
    /// An ending is a smaller digit and then `m` digits of prepared blocks, all for at most `left`.
    /// For one prefix, `m` and `left` never grow from call to call.
    fn take_digit(&mut self, m: usize, left: u64, top: u32, rest: &mut N, solver: &mut Solver<N>) -> u32;
}

/// The working memory of one thread's counts.
pub struct Tables {
    ways: Ways,
    bounded: Option<Bounded>,
}

/// That of the plan's method.
enum Bounded {
    Table(Table),
    SmallTable(SmallTable),
    ClosedForm { sums: Vec<u64>, list: List<Vec<Listed>> },
}

impl Tables {
    pub fn bytes(plan: &Plan) -> f64 {
        Ways::bytes(plan)
            + match &plan.method {
                Method::Unbounded => 0.0,
                Method::Table(layout) => layout.bytes(),
                Method::SmallTable => SmallTable::bytes(&plan.shape, plan.bits),
                Method::ClosedForm(form) => bytes_of::<u64>(form.n) + bytes_of::<Listed>(list_len(form)),
            }
    }

    pub fn new(plan: &Plan) -> Result<Self, OutOfMemory> {
        let bounded = match &plan.method {
            Method::Unbounded => None,
            Method::Table(layout) => Some(Bounded::Table(Table::new(layout)?)),
            Method::SmallTable => {
                Some(Bounded::SmallTable(SmallTable::new(plan.shape, plan.bits, plan.isa)?))
            }
            Method::ClosedForm(form) => Some(Bounded::ClosedForm {
                sums: reserved(form.n)?,
                list: List::new(zeroed(list_len(form))?),
            }),
        };
        Ok(Self { ways: Ways::new(plan)?, bounded })
    }
}

fn list_len(form: &Form) -> usize {
    if form.tabled > 0 { 1024 } else { 0 }
}

/// Counts for one query, at any size.
pub struct Counter<'a, N> {
    plan: &'a Plan,
    kernels: Option<&'a Kernels>,
    tables: &'a mut Tables,
    /// Whether the prefix last prepared needs the plan's method, or only the unbounded recurrence.
    needs_method: bool,
    locals: [N; 2],
}

impl<'a, N> Counter<'a, N> {
    #[inline(always)]
    pub fn new(plan: &'a Plan, kernels: Option<&'a Kernels>, tables: &'a mut Tables, locals: [N; 2]) -> Self {
        Self { plan, kernels, tables, needs_method: false, locals }
    }
}

#[inline(always)]
fn closed_form<'a>(kernels: Option<&'a Kernels>, sums: &'a [u64]) -> ClosedForm<'a> {
    ClosedForm { kernels: kernels.expect("the closed form comes with its kernels"), sums }
}

impl<N: Number> Count<N> for Counter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        self.needs_method = self.plan.needs_method(prefix[0]);
        let Tables { ways, bounded } = self.tables;
        match bounded.as_mut().filter(|_| self.needs_method) {
            None => ways.prepare(prefix),
            Some(Bounded::Table(table)) => table.prepare(prefix),
            Some(Bounded::SmallTable(table)) => table.prepare(prefix),
            Some(Bounded::ClosedForm { sums, list }) => {
                sums.resize(prefix.len(), 0);
                prefix_sums(prefix, sums);
                list.clear();
            }
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.prepare(prefix);
        let (Tables { ways, bounded }, [local, _]) = (&*self.tables, &mut self.locals);
        match bounded.as_ref().filter(|_| self.needs_method) {
            None => ways.below(prefix, count, local),
            Some(Bounded::Table(table)) => table.below(prefix, count, local),
            Some(Bounded::SmallTable(table)) => count.set_small(table.below()),
            Some(Bounded::ClosedForm { sums, .. }) => {
                closed_form(self.kernels, sums).below(self.plan.shape.budget, count, local)
            }
        }
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        let Plan { shape: Shape { n, .. }, isa, .. } = *self.plan;
        match *prefix {
            // These are simply the strings of smaller digits.
            [first] if !self.plan.needs_method(first) => count.set_power(first.into(), n),
            [1, ..] if halving::LENGTHS.contains(&n) && !self.plan.needs_method(1) => {
                count.set_small(0);
                isa.run(PowerSum { bits: prefix, n, sum: &mut count[0] });
            }
            _ => self.below(prefix, count),
        }
    }

    #[inline(always)]
    fn take_digit(&mut self, m: usize, left: u64, top: u32, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        let (Tables { ways, bounded }, locals) = (&mut *self.tables, &mut self.locals);
        match bounded.as_mut().filter(|_| self.needs_method) {
            None => ways.take_digit(m, top, rest, &mut locals[0], solver),
            Some(Bounded::Table(table)) => {
                solver.take(top, rest, |digit, count| table.endings(m, left, digit, count))
            }
            Some(Bounded::SmallTable(table)) => table.take_digit(m, left, top, &mut rest[0]),
            Some(Bounded::ClosedForm { sums, list }) => {
                closed_form(self.kernels, sums).take_digit((m, left, top), rest, locals, solver, list)
            }
        }
    }
}
