//! Counts when the budget excludes nothing, which is always so on a de Bruijn cycle.
//!
//! There are then a_j blocks of length j, so the ways to fill m digits are ways(m) = Σ a_j · ways(m - j).
//! For a = 2 0 1 they are 1, 2 and 4, and the count is Σ j · a_j · ways(3 - j) = 8 + 0 + 3.
//! [`strides`] runs that in vectors, [`halving`] goes straight to the count of a long binary window, and
//! [`mod@power_sums`] to that of a short one.

mod halving;
mod power_sums;
mod strides;

pub use power_sums::{power_sum, power_sums, power_sums_up_to};

use super::method::{Cost, CountTask, NextDigit};
use super::solve::Solver;
use super::threshold::Threshold;
use crate::decoder::shape::Shape;
use crate::decoder::tuning::recurrence::CLOCKS_PER_STEP;
use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::{Limbs, Number, tally};
use crate::vector::{Isa, Planes};
use halving::PowerSum;
use strides::{Recurrence, STRIDE};

/// If fewer than one digit in this many is non-zero, skipping the zeros is faster than using vectors. That happens
/// near the end of a long cycle, where it is 1.7 times faster at 200 digits and 3.8 times faster at 1,024.
const SPARSE: usize = 8;

/// The number of block sequences of each length below n.
pub struct BlockSequences {
    isa: Isa,
    planes: Planes,
    /// ways(m) for each m, in one plane after another. Each plane is as long as `carries`.
    cells: Vec<[u64; STRIDE]>,
    /// The carries from one plane to the next.
    carries: Vec<[u64; STRIDE]>,
    /// a_j at index j.
    digits: Vec<u64>,
    /// Each j for which a_j is not 0.
    block_lens: Vec<usize>,
}

impl BlockSequences {
    fn planes(task: &CountTask) -> Planes {
        Planes::new(task.bits, task.shape.heaviest())
    }

    /// The recurrence's share of a `task` that has a method. If there is no threshold it has none, and takes no memory.
    pub fn beside_a_method(task: &CountTask) -> CountTask {
        let n = if Threshold::is_worthwhile(&task.shape) { task.shape.n } else { 0 };
        CountTask { shape: Shape { n, ..task.shape }, ..*task }
    }

    pub fn cost(task: &CountTask) -> Cost {
        let n = task.shape.n as f64;
        let width = task.bits.div_ceil(64);
        // Each of n lengths adds a product for each earlier non-zero digit.
        let worst_steps = (n.min(task.shape.budget as f64) + 1.0) * n * width as f64 / 2.0;
        // Beside the planes there are the carries, the digits and the lengths of the blocks.
        let scratch_bytes =
            bytes_of::<u64>(task.shape.n + STRIDE + 1) * (Self::planes(task).count + 3) as f64;
        Cost {
            width,
            worst_steps,
            typical_clocks: worst_steps * CLOCKS_PER_STEP,
            ..Cost::of_memory(0.0, scratch_bytes)
        }
    }

    pub fn new(task: &CountTask) -> Result<Self, OutOfMemory> {
        let n = task.shape.n;
        let planes = Self::planes(task);
        Ok(Self {
            isa: task.isa,
            planes,
            cells: zeroed(planes.count * n.div_ceil(STRIDE))?,
            carries: zeroed(n.div_ceil(STRIDE))?,
            digits: zeroed(n + STRIDE + 1)?,
            block_lens: zeroed(n)?,
        })
    }

    pub fn prepare(&mut self, prefix: &[u32]) {
        debug_assert!(prefix.len() <= self.block_lens.len());
        let coefficients = &mut self.digits[..prefix.len() + STRIDE + 1];
        for (wide, &digit) in coefficients[1..].iter_mut().zip(prefix) {
            *wide = digit.into();
        }
        coefficients[prefix.len() + 1..][..STRIDE].fill(0);

        let block_count = prefix.iter().map(|&digit| u32::from(digit != 0)).sum::<u32>() as usize;
        let sparse = block_count * SPARSE < prefix.len();
        if sparse {
            let ends = (1..=prefix.len()).filter(|&j| coefficients[j] != 0);
            for (block, j) in self.block_lens.iter_mut().zip(ends) {
                *block = j;
            }
        }

        // The first plane's only input is ways(0) = 1. A later one starts where the first carry reaches it.
        self.carries.fill([0; STRIDE]);
        self.carries[0][0] = 1;
        for plane in self.cells.chunks_exact_mut(self.carries.len()) {
            let unreached =
                self.carries.iter().take_while(|stride| stride.iter().all(|&carry| carry == 0)).count();
            plane[..unreached].fill([0; STRIDE]);
            let values = &mut plane[unreached..];
            let carries = &mut self.carries[unreached..];
            let planes = self.planes;
            tally(values.len() * STRIDE * block_count / 2);
            let recurrence = Recurrence { coefficients, binary: prefix[0] == 1, planes, values, carries };
            if sparse {
                recurrence.run_sparse(&self.block_lens[..block_count])
            } else {
                self.isa.run(recurrence)
            }
        }
    }

    fn plane(&self, plane: usize) -> &[u64] {
        self.cells[plane * self.carries.len()..].as_flattened()
    }

    fn read(&self, m: usize, ways: &mut [u64]) {
        self.planes.join(ways, |plane| self.plane(plane)[m].into());
    }

    /// The strings of `n` digits, which may be fewer than the task's, below the `prefix` last prepared.
    pub fn below(&self, n: usize, prefix: &[u32], count: &mut [u64]) {
        let digits = &self.digits[1..=prefix.len().min(n)];
        if self.planes.count == 1 {
            return count.set_small(weighted_sum(digits, &self.plane(0)[..n]));
        }
        // A lane has room for a sum over the digits, so 128 bits have room for the factor j too.
        self.planes.join(count, |plane| {
            let blocks = (1..).zip(digits).zip(self.plane(plane)[..n].iter().rev());
            blocks.map(|((j, &digit), &ways)| i128::from(j * digit) * i128::from(ways)).sum()
        });
    }

    /// Sets `count` to the completions of the digit `top`: each smaller digit, followed by any blocks.
    pub fn completions(&self, NextDigit { after, top, .. }: NextDigit, count: &mut [u64]) {
        self.read(after, count);
        count.mul_small(top.into(), 0);
    }

    #[inline(always)]
    pub fn take_digit<N: Number>(
        &self,
        NextDigit { after, top, .. }: NextDigit,
        rest: &mut N,
        ways: &mut N,
        solver: &mut Solver<N>,
    ) -> u32 {
        self.read(after, ways);
        // On one limb, dividing makes an unrank up to 1.55 times faster than searching for the digit.
        if let ([rest], [ways]) = (&mut **rest, &**ways) {
            let (digit, remainder) = take_multiple(*ways, top, *rest);
            *rest = remainder;
            return digit;
        }
        solver.take(top, None, rest, |digit, count| {
            count.set(ways);
            count.mul_small(digit.into(), 0);
        })
    }
}

/// Sets `count` to the strings below `prefix`, if there is a faster way than by the block sequences. Returns whether
/// there is.
#[inline(always)]
pub fn below_directly(task: &CountTask, prefix: &[u32], count: &mut [u64]) -> bool {
    let n = task.shape.n;
    match *prefix {
        // The strings below one digit are those of smaller digits. An unrank with a large alphabet tries many first
        // digits, so this makes it up to 1.7 times faster.
        [first] => _ = count.set_power(first.into(), n),
        [1, ..] if is_halved(n) => count.set_small(task.isa.run(PowerSum { bits: prefix, n })),
        _ => return false,
    }
    true
}

/// Whether a binary prefix of a window of `n` digits is counted by halving.
pub fn is_halved(n: usize) -> bool {
    halving::LENGTHS.contains(&n)
}

/// Σ j · a_j · ways(n - j), on one limb. Summing the partial sums twice supplies the factor j.
#[inline(always)]
pub fn weighted_sum(digits: &[u64], ways: &[u64]) -> u64 {
    let mut partial = 0u64;
    let mut sum = 0u64;
    for (&digit, &ways) in digits.iter().rev().zip(&ways[ways.len() - digits.len()..]) {
        partial = partial.wrapping_add(digit.wrapping_mul(ways));
        sum = sum.wrapping_add(partial);
    }
    sum
}

/// How often `unit` goes into `rest`, but at most `top` times, and what that leaves.
#[inline(always)]
pub fn take_multiple(unit: u64, top: u32, rest: u64) -> (u32, u64) {
    // The limit seldom applies, so a branch lets the next digit start as soon as the division ends.
    #[cold]
    fn at_the_limit(unit: u64, top: u32, rest: u64) -> (u32, u64) {
        (top, rest - u64::from(top) * unit)
    }
    if rest / unit > top.into() { at_the_limit(unit, top, rest) } else { ((rest / unit) as u32, rest % unit) }
}
