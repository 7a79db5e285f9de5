//! The cost model: which way to count for a shape, and what that takes in memory and work.
//!
//! Costs are in processor cycles, fitted to the benchmarks. They only ever choose between methods
//! that give the same answers.

use super::count::cells::Cells;
use super::count::kernels::Form;
use super::count::layout::{Axis, Layout};
use super::count::small_table::SmallTable;
use super::count::terms::LONGEST;
use super::starts::Starts;
use super::{Decoder, Shape};
use crate::vector::Isa;

/// The most steps, each about one addition of limbs, that the slowest rank may take.
pub const MAX_STEPS: u64 = 1 << 37;

/// Past this, kernel values are slow to build, and those that are read outgrow the cache.
const MOST_TABLED_BYTES: f64 = 6e6;

/// How to count where the budget can bind.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// It never does.
    Unbounded,
    Table(Layout),
    SmallTable,
    ClosedForm(Form),
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub shape: Shape,
    pub method: Method,
    pub isa: Isa,
    /// The most bits that a count can have.
    pub bits: usize,
    /// The limbs of every number.
    pub width: usize,
    /// The smallest first digit that needs `method`. Below it the unbounded recurrence is exact.
    pub bounded_from: u64,
    /// The length and number of the prefixes to table.
    pub starts: (usize, usize),
}

/// Why no plan will do: what the most modest one needs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Excess {
    Bytes(f64),
    Steps(f64),
}

impl Plan {
    /// Every way to count to a length of `bits` bits.
    pub fn candidates(shape: Shape, bits: usize, isa: Isa) -> impl Iterator<Item = Self> + Clone {
        let table = |axis| Some(Method::Table(Layout::new(&shape, bits, axis, isa)));
        let closed_form = |tabled| {
            let form = (shape.n <= LONGEST).then(|| Form::new(&shape, bits, tabled));
            form.filter(|form| !tabled || form.bytes() <= MOST_TABLED_BYTES).map(Method::ClosedForm)
        };
        let methods = match shape.can_overspend(shape.top) {
            true => [
                table(Axis::Budget),
                table(Axis::Length),
                SmallTable::suits(&shape, bits).then_some(Method::SmallTable),
                closed_form(true),
                closed_form(false),
            ],
            false => [Some(Method::Unbounded), None, None, None, None],
        };
        methods.into_iter().flatten().map(move |method| Self {
            shape,
            method,
            isa,
            bits,
            width: if let Method::ClosedForm(form) = method { form.width } else { bits.div_ceil(64) },
            bounded_from: shape.budget / shape.n as u64 + 1,
            starts: (0, 0),
        })
    }

    /// The quickest plan within the limits. It allocates nothing, so refusal is immediate.
    pub fn choose(shape: Shape, bits: usize, memory_limit: f64) -> Result<Self, Excess> {
        let all = Self::candidates(shape, bits, Isa::best());
        let least = |costs: &mut dyn Iterator<Item = f64>| costs.fold(f64::INFINITY, f64::min);
        let feasible = all.clone().filter(|plan| plan.worst_steps() <= MAX_STEPS as f64);
        let affordable = feasible.clone().filter(|plan| Decoder::bytes(plan) <= memory_limit);
        affordable.min_by(|a, b| a.typical_cycles().total_cmp(&b.typical_cycles())).ok_or_else(
            || match least(&mut feasible.map(|plan| Decoder::bytes(&plan))) {
                f64::INFINITY => Excess::Steps(least(&mut all.map(|plan| plan.worst_steps()))),
                bytes => Excess::Bytes(bytes),
            },
        )
    }

    /// Adds the largest table of starts that is quick to build and fits in `memory_limit`.
    pub fn with_starts(self, memory_limit: f64) -> Self {
        // A first digit takes many counts to find, and each further one only a part of a count.
        const CYCLES_FOR_FIRST_DIGITS: f64 = 2e7;
        const CYCLES_FOR_MORE_DIGITS: f64 = 1.2e6;
        const MOST: usize = 1 << 13;
        let (room, cycles) = (memory_limit - Decoder::bytes(&self), self.typical_cycles());
        let starts = Starts::size(&self.shape, |depth, count| {
            let allowed = if depth == 1 { CYCLES_FOR_FIRST_DIGITS } else { CYCLES_FOR_MORE_DIGITS };
            count <= MOST
                && count as f64 * cycles <= allowed
                && Starts::bytes(depth, count, self.width) <= room
        });
        Self { starts, ..self }
    }

    /// Whether a short window could do without scratch.
    pub fn suits_short_counter(&self) -> bool {
        self.width == 1 && !matches!(self.method, Method::Table(_) | Method::SmallTable)
    }

    #[inline(always)]
    pub fn needs_method(&self, first_digit: u32) -> bool {
        u64::from(first_digit) >= self.bounded_from
    }

    fn worst_steps(&self) -> f64 {
        let n = self.shape.n as f64;
        let blocks = n.min(self.shape.budget as f64) + 1.0;
        match &self.method {
            Method::Unbounded => blocks * n * self.width as f64 / 2.0,
            Method::SmallTable => n * (self.shape.budget as f64 + 1.0).powi(2),
            Method::Table(layout) => blocks * table_lanes(layout),
            Method::ClosedForm(_) => partitions(self.shape.n, |_, _| true) * n * self.width as f64,
        }
    }

    /// Roughly the cost of one count for a random window.
    pub fn typical_cycles(&self) -> f64 {
        const PER_CALL: f64 = 100.0;
        let (n, width) = (self.shape.n as f64, self.width as f64);
        PER_CALL
            + match &self.method {
                Method::Unbounded => self.worst_steps() / 2.0,
                Method::SmallTable => {
                    let row_bytes = SmallTable::columns(&self.shape) * Cells::lane_bytes(self.bits);
                    200.0 + n * (27.0 + self.shape.budget as f64 * row_bytes as f64 / 90.0)
                }
                Method::Table(layout) => {
                    const PER_ROW: f64 = 80.0;
                    const PER_DIGIT: f64 = 20.0;
                    const BYTES_PER_CYCLE: f64 = 32.0;
                    let taps = layout.most_taps() as f64 / if layout.binary { 16.0 } else { 6.0 };
                    let per_lane =
                        taps * layout.lane_bytes as f64 / BYTES_PER_CYCLE + f64::from(!layout.binary);
                    n * PER_DIGIT
                        + (layout.rows * layout.planes.count) as f64 * PER_ROW
                        + table_lanes(layout) * per_lane
                }
                Method::ClosedForm(form) => {
                    const SEARCH: f64 = 20.0;
                    // The shorter the window, the likelier that its terms are listed and need no search.
                    let (finding, steps) =
                        if form.tabled > 0 { (SEARCH.min(n - 3.0), 1.0) } else { (SEARCH, n / 2.0) };
                    self.typical_terms() * (finding + steps * (3.0 + 2.0 * width))
                }
            }
    }

    /// The terms that fit the budget when the first digit is a typical largest one, and the others
    /// are average.
    fn typical_terms(&self) -> f64 {
        let (n, top, budget) = (self.shape.n as f64, f64::from(self.shape.top), self.shape.budget as f64);
        let mean = (budget / (n + 1.0)).min(top / 2.0);
        let first = (mean * (n.ln() + 0.5)).max(1.0).min(top);
        partitions(self.shape.n, |parts, total| {
            parts as f64 * first + (total - parts) as f64 * mean <= budget
        })
    }
}

fn table_lanes(layout: &Layout) -> f64 {
    layout.rows as f64 * layout.columns as f64 * layout.planes.count as f64
}

/// How many partitions of the numbers up to `n` have a number of parts and a total that `fit`.
fn partitions(n: usize, fit: impl Fn(usize, usize) -> bool) -> f64 {
    // Taking 1 from each of exactly m parts leaves a partition into at most m.
    let mut at_most = [0.0; LONGEST + 1];
    at_most[0] = 1.0;
    let mut count = 1.0;
    for parts in 1..=n {
        for total in parts..=n {
            let exactly = at_most[total - parts];
            at_most[total] += exactly;
            count += if fit(parts, total) { exactly } else { 0.0 };
        }
    }
    count
}
