//! The cost model: which way to count for a shape, and what that takes in memory and work.

use super::count::layout::{Axis, Layout};
use super::starts::Starts;
use super::{Decoder, Shape};
use crate::vector::Isa;

/// The most steps, each about one addition of limbs, that the slowest rank may take.
pub const MAX_STEPS: u64 = 1 << 37;

/// How to count where the budget can bind.
#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// It never does.
    Unbounded,
    Table(Layout),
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
        let methods = match shape.can_overspend(shape.top) {
            true => [table(Axis::Budget), table(Axis::Length)],
            false => [Some(Method::Unbounded), None],
        };
        methods.into_iter().flatten().map(move |method| Self {
            shape,
            method,
            isa,
            bits,
            starts: (0, 0),
            width: bits.div_ceil(64),
            bounded_from: shape.budget / shape.n as u64 + 1,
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
        self.width == 1 && matches!(self.method, Method::Unbounded)
    }

    #[inline(always)]
    pub fn needs_method(&self, first_digit: u32) -> bool {
        u64::from(first_digit) >= self.bounded_from
    }

    /// The most non-zero digits in a window.
    fn most_blocks(&self) -> f64 {
        (self.shape.n as f64).min(self.shape.budget as f64)
    }

    fn worst_steps(&self) -> f64 {
        let lanes = match &self.method {
            Method::Unbounded => self.shape.n as f64 * self.width as f64 / 2.0,
            Method::Table(layout) => table_lanes(layout),
        };
        lanes * (self.most_blocks() + 1.0)
    }

    /// Roughly the processor cycles of one count for a random window.
    pub fn typical_cycles(&self) -> f64 {
        match &self.method {
            Method::Unbounded => 100.0 + self.worst_steps(),
            Method::Table(layout) => {
                const PER_ROW: f64 = 50.0;
                const BYTES_PER_CYCLE: f64 = 32.0;
                let taps = layout.most_taps() as f64 / if layout.binary { 16.0 } else { 6.0 };
                let per_lane = taps * layout.lane_bytes as f64 / BYTES_PER_CYCLE + f64::from(!layout.binary);
                layout.rows as f64 * PER_ROW + table_lanes(layout) * per_lane
            }
        }
    }
}

fn table_lanes(layout: &Layout) -> f64 {
    layout.rows as f64 * layout.columns as f64 * layout.planes.count as f64
}
