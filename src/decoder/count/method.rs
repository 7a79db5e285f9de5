//! What a way to count must provide. Each has a folder beside this file, and a line in `methods.rs`.

use super::solve::Solver;
use crate::decoder::shape::Shape;
use crate::memory::OutOfMemory;
use crate::number::Number;
use crate::vector::Isa;

/// What is to be counted, and on which processor.
#[derive(Clone, Copy, Debug)]
pub struct CountTask {
    pub shape: Shape,
    /// Counts must be right in so many low bits. On a cycle they have no more.
    pub bits: usize,
    /// The fewest limbs that numbers have. Counters that work together must agree on it.
    pub least_width: usize,
    pub isa: Isa,
}

impl CountTask {
    pub fn new(shape: Shape, bits: usize, isa: Isa) -> Self {
        Self { shape, bits, least_width: 1, isa }
    }
}

/// What a method needs. It is worked out without allocating, so that a refusal is immediate.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// The limbs of every number.
    pub width: usize,
    pub shared_bytes: f64,
    pub scratch_bytes: f64,
    /// For the slowest count, each about one addition of limbs.
    pub worst_steps: f64,
    /// For a random window, fitted to the benchmarks. Only speed depends on it.
    pub typical_cycles: f64,
}

/// The place of a digit that a search is about to choose.
#[derive(Clone, Copy)]
pub struct NextDigit {
    /// How many digits follow it.
    pub after: usize,
    /// The budget for it and for them.
    pub left: u64,
    /// The most that it may be.
    pub top: u32,
}

/// What rank and unrank ask of a counter.
pub trait Counter<N> {
    /// Readies [`Self::take_digit`] for a prenecklace `prefix` that does not start with 0.
    fn prepare(&mut self, prefix: &[u32]);

    /// Prepares `prefix`, and sets `count` to the number of strings below it.
    fn below(&mut self, prefix: &[u32], count: &mut N);

    /// The same count, which need not leave anything prepared.
    fn below_alone(&mut self, prefix: &[u32], count: &mut N);

    /// The largest digit whose endings number at most `rest`, from which they are taken. An ending is a
    /// smaller digit and then blocks of the prepared prefix, all within the budget left. For one prefix,
    /// `next.after` and `next.left` never grow from call to call.
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32;
}

/// A way to count where the budget can bind, sized for one task.
pub trait Method: Copy {
    /// What all queries share.
    type Shared;
    /// What one query works in.
    type Scratch;

    /// Its variants that can do the `task`.
    fn candidates(task: CountTask) -> impl Iterator<Item = Self> + Clone;
    fn cost(&self, task: &CountTask) -> Cost;
    fn shared(&self) -> Result<Self::Shared, OutOfMemory>;
    fn scratch(&self) -> Result<Self::Scratch, OutOfMemory>;

    // The others are those of `Counter`, with `locals` to work in. `below` follows `prepare`.

    fn prepare(scratch: &mut Self::Scratch, prefix: &[u32]);
    fn below<N: Number>(
        shared: &Self::Shared,
        scratch: &Self::Scratch,
        prefix: &[u32],
        count: &mut N,
        locals: &mut [N; 2],
    );
    fn take_digit<N: Number>(
        shared: &Self::Shared,
        scratch: &mut Self::Scratch,
        next: NextDigit,
        rest: &mut N,
        solver: &mut Solver<N>,
        locals: &mut [N; 2],
    ) -> u32;

    /// Sets `count` to the endings of the digit `next.top`, which is from 1 to `next.left + 1`.
    fn endings<N: Number>(
        shared: &Self::Shared,
        scratch: &Self::Scratch,
        next: NextDigit,
        count: &mut N,
        locals: &mut [N; 2],
    );
}
