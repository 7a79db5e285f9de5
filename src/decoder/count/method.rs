//! The interface of a counting method. Each method has a module beside this file, and a line in `methods.rs`.

use std::ops::Add;

use super::solve::Solver;
use crate::decoder::shape::Shape;
use crate::memory::OutOfMemory;
use crate::number::Number;
use crate::vector::Isa;

/// The longest window that has an unrolled counter.
pub const LONGEST_UNROLLED: usize = 16;
/// The longest for which the terms of the closed form are written out, and for which that counter unranks under a
/// budget. On a longer one, scratch costs little beside the counts.
pub const LONGEST_WRITTEN_OUT: usize = 10;

/// What is to be counted, and on which processor.
#[derive(Clone, Copy, Debug)]
pub struct CountTask {
    pub shape: Shape,
    /// How many low bits of a count must be right. On a cycle a count has no others.
    pub bits: usize,
    /// The minimum and maximum number of limbs. Counters that work together must agree on their width.
    pub min_width: usize,
    pub max_width: usize,
    /// Whether only necklaces with large sums are asked about, as in a list with a high least sum. Most of those are
    /// past the threshold, however mild the bound.
    pub has_large_sums: bool,
    /// Whether a list also counts the strings under a least sum, as a small table does at no further cost.
    pub has_min_sum: bool,
    pub isa: Isa,
}

impl CountTask {
    pub fn new(shape: Shape, bits: usize, isa: Isa) -> Self {
        Self {
            shape,
            bits,
            min_width: 1,
            max_width: usize::MAX,
            has_large_sums: false,
            has_min_sum: false,
            isa,
        }
    }
}

/// The costs of a method. They are computed without allocating, so that a refusal is immediate.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// The limbs of every number.
    pub width: usize,
    pub shared_bytes: f64,
    pub scratch_bytes: f64,
    /// The limbs that are added, multiplied or divided to build what is shared.
    pub setup_steps: f64,
    /// The steps of the slowest count, each about one addition of limbs.
    pub worst_steps: f64,
    /// The clock cycles of a count for a random window. It affects only the choice of a plan, and never an answer.
    /// Its constants are in `tuning.rs`.
    pub typical_clocks: f64,
}

impl Cost {
    pub fn of_memory(shared_bytes: f64, scratch_bytes: f64) -> Self {
        Self { shared_bytes, scratch_bytes, ..Self::default() }
    }

    /// The memory of what is shared, and of one query.
    pub fn bytes(&self) -> f64 {
        self.shared_bytes + self.scratch_bytes
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            width: self.width.max(other.width),
            shared_bytes: self.shared_bytes + other.shared_bytes,
            scratch_bytes: self.scratch_bytes + other.scratch_bytes,
            setup_steps: self.setup_steps + other.setup_steps,
            worst_steps: self.worst_steps + other.worst_steps,
            typical_clocks: self.typical_clocks + other.typical_clocks,
        }
    }
}

/// The place of a digit that an unrank is about to choose.
#[derive(Clone, Copy)]
pub struct NextDigit {
    /// How many digits follow it.
    pub after: usize,
    /// The budget for it and for them.
    pub left: u64,
    /// Its maximum value.
    pub top: u32,
}

impl NextDigit {
    /// Returns a copy for a call that is not inlined. The original can then stay in registers on the other paths, which
    /// would otherwise stall on reading it back.
    pub fn copied(self) -> Self {
        Self { after: self.after, left: self.left, top: self.top }
    }
}

/// What rank and unrank ask of a counter.
pub trait Counter<N> {
    /// Prepares [`Self::take_digit`] for a prenecklace `prefix` that does not start with 0.
    fn prepare(&mut self, prefix: &[u32]);

    /// Prepares `prefix`, and sets `count` to the number of strings below it.
    fn below(&mut self, prefix: &[u32], count: &mut N);

    /// Sets `count` to the number of strings below `prefix`, and need not leave anything prepared.
    fn below_alone(&mut self, prefix: &[u32], count: &mut N);

    /// Returns the largest digit that has at most `rest` completions, and subtracts them from `rest`. A *completion*
    /// is a smaller digit followed by blocks of the prepared prefix, all within the remaining budget. For one prefix,
    /// `next.after` and `next.left` must never grow from call to call.
    fn take_digit(&mut self, next: NextDigit, rest: &mut N, solver: &mut Solver<N>) -> u32;
}

/// A counting method for shapes whose budget excludes some strings. A value is sized for one task.
pub trait Method: Copy {
    /// The tables that all queries share.
    type Shared;
    /// The working memory of one query.
    type Scratch;

    /// The variants of this method that can do the `task`. No method has more than two.
    fn candidates(task: CountTask) -> [Option<Self>; 2];
    /// Returns this variant, with up to so many more `bytes` that only make an unrank faster.
    fn with_spare(self, _bytes: f64) -> Self {
        self
    }
    fn cost(&self, task: &CountTask) -> Cost;
    fn shared(&self) -> Result<Self::Shared, OutOfMemory>;
    fn scratch(&self) -> Result<Self::Scratch, OutOfMemory>;

    // The others are those of `Counter`, with `temporaries` to work in. `below` follows `prepare`.

    fn prepare(scratch: &mut Self::Scratch, prefix: &[u32]);
    fn below<N: Number>(
        shared: &Self::Shared,
        scratch: &mut Self::Scratch,
        prefix: &[u32],
        count: &mut N,
        temporaries: &mut [N; 2],
    );

    #[inline(always)]
    fn take_digit<N: Number>(
        shared: &Self::Shared,
        scratch: &mut Self::Scratch,
        next: NextDigit,
        rest: &mut N,
        solver: &mut Solver<N>,
        temporaries: &mut [N; 2],
    ) -> u32 {
        solver.take(
            next.top,
            None,
            rest,
            #[inline(always)]
            move |top, count| {
                Self::completions(shared, scratch, NextDigit { top, ..next }, count, temporaries)
            },
        )
    }

    /// Sets `count` to the completions of the digit `next.top`, which is from 1 to `next.left + 1`.
    fn completions<N: Number>(
        shared: &Self::Shared,
        scratch: &mut Self::Scratch,
        next: NextDigit,
        count: &mut N,
        temporaries: &mut [N; 2],
    );
}
