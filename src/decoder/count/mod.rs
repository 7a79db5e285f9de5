//! Counting the strings whose largest rotation is less than a prenecklace a.
//!
//! Read round the circle, each such string splits in exactly one way into blocks. A block of length
//! j is the first j - 1 digits of a and then a digit less than a_j. So the count is a sum over the
//! block that covers the first position, times the ways to fill the rest with blocks. A prefix
//! counts as if padded with zeros, which end no block.

mod closed_form;
pub mod kernels;
pub mod layout;
mod list;
mod partitions;
mod short;
mod table;
pub mod terms;
mod unbounded;

pub use list::Listed;
pub use short::ShortCounter;

use super::plan::{Method, Plan};
use super::solve::Solver;
use crate::memory::{OutOfMemory, bytes_of, reserved, zeroed};
use crate::number::{Limbs, Number};
use closed_form::{ClosedForm, prefix_sums};
use kernels::{Form, Kernels};
use list::List;
use table::Table;
use unbounded::Ways;

/// What rank and unrank need of a way to count.
pub trait Count<N> {
    /// Readies [`Self::take_digit`] for a prenecklace `prefix` that does not start with 0.
    fn prepare(&mut self, prefix: &[u32]);

    /// Prepares `prefix`, and sets `count` to the number of strings below it.
    fn below(&mut self, prefix: &[u32], count: &mut N);

    /// The same count, which need not leave anything prepared.
    #[inline(always)]
    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        self.below(prefix, count);
    }

    /// The largest digit up to `top` whose endings number at most `rest`, from which they are taken.
    /// An ending is a smaller digit and then `m` digits of prepared blocks, all for at most `left`.
    /// For one prefix, `m` and `left` never grow from call to call.
    fn take_digit(&mut self, m: usize, left: u64, top: u32, rest: &mut N, solver: &mut Solver<N>) -> u32;
}

/// The working memory of one thread's counts.
pub struct Tables {
    ways: Ways,
    table: Option<Table>,
    /// For the closed form.
    sums: Vec<u64>,
    list: Vec<Listed>,
}

impl Tables {
    pub fn bytes(plan: &Plan) -> f64 {
        Ways::bytes(plan)
            + match &plan.method {
                Method::Unbounded => 0.0,
                Method::Table(layout) => layout.bytes(),
                Method::ClosedForm(form) => bytes_of::<u64>(form.n) + bytes_of::<Listed>(list_len(form)),
            }
    }

    pub fn new(plan: &Plan) -> Result<Self, OutOfMemory> {
        let (table, sums, list) = match &plan.method {
            Method::Unbounded => (None, Vec::new(), Vec::new()),
            Method::Table(layout) => (Some(Table::new(layout)?), Vec::new(), Vec::new()),
            Method::ClosedForm(form) => (None, reserved(form.n)?, zeroed(list_len(form))?),
        };
        Ok(Self { ways: Ways::new(plan)?, table, sums, list })
    }
}

fn list_len(form: &Form) -> usize {
    if form.tabled > 0 { 1024 } else { 0 }
}

/// Counts for one query, at any size.
pub struct Counter<'a, N> {
    plan: &'a Plan,
    kernels: Option<&'a Kernels>,
    ways: &'a mut Ways,
    table: Option<&'a mut Table>,
    sums: &'a mut Vec<u64>,
    list: List<'a>,
    /// Whether the prefix last prepared needs the plan's method, or only the unbounded recurrence.
    bounded: bool,
    locals: [N; 2],
}

impl<'a, N> Counter<'a, N> {
    #[inline(always)]
    pub fn new(plan: &'a Plan, kernels: Option<&'a Kernels>, tables: &'a mut Tables, locals: [N; 2]) -> Self {
        let Tables { ways, table, sums, list } = tables;
        Self {
            plan,
            kernels,
            ways,
            table: table.as_mut(),
            sums,
            list: List::new(list),
            bounded: false,
            locals,
        }
    }
}

impl<N: Number> Count<N> for Counter<'_, N> {
    fn prepare(&mut self, prefix: &[u32]) {
        self.bounded = self.plan.needs_method(prefix[0]);
        match (self.bounded, &mut self.table, self.kernels) {
            (true, Some(table), _) => table.prepare(prefix),
            (true, _, Some(_)) => {
                self.sums.resize(prefix.len(), 0);
                prefix_sums(prefix, self.sums);
                self.list.clear();
            }
            _ => self.ways.prepare(prefix),
        }
    }

    fn below(&mut self, prefix: &[u32], count: &mut N) {
        self.prepare(prefix);
        let Self { ways, table, sums, locals: [local, _], .. } = self;
        match (self.bounded, table, self.kernels) {
            (true, Some(table), _) => table.below(prefix, count, local),
            (true, _, Some(kernels)) => {
                ClosedForm { kernels, sums }.below(self.plan.shape.budget, count, local)
            }
            _ => ways.below(prefix, count, local),
        }
    }

    fn below_alone(&mut self, prefix: &[u32], count: &mut N) {
        match *prefix {
            // These are simply the strings of smaller digits.
            [first] if !self.plan.needs_method(first) => count.set_power(first.into(), self.plan.shape.n),
            _ => self.below(prefix, count),
        }
    }

    #[inline(always)]
    fn take_digit(&mut self, m: usize, left: u64, top: u32, rest: &mut N, solver: &mut Solver<N>) -> u32 {
        let Self { ways, table, sums, list, locals, .. } = self;
        match (self.bounded, table, self.kernels) {
            (true, Some(table), _) => {
                solver.take(top, rest, |digit, count| table.endings(m, left, digit, count))
            }
            (true, _, Some(kernels)) => {
                ClosedForm { kernels, sums }.take_digit((m, left, top), rest, locals, solver, list)
            }
            _ => ways.take_digit(m, top, rest, &mut locals[0], solver),
        }
    }
}
