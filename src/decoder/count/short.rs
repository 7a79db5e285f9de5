//! Counting for a short window whose length is a constant, and whose counts fit one limb.
//!
//! At tens of nanoseconds a call, loops and scratch cost more than the arithmetic. Here the loops
//! unroll, and the state lives in registers.

use super::Count;
use super::unbounded::{take_multiple, weighted_sum};
use crate::decoder::solve::Solver;
use crate::number::Fixed;

/// A loop written out, where the compiler would think it too long to unroll.
macro_rules! unrolled {
    ($index:ident in 1..$end:expr => $body:block) => {
        unrolled!($index, $end, $body, 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($index:ident, $end:expr, $body:block, $($value:literal)*) => {{
        const { assert!($end <= 16) };
        $(let $index: usize = $value; if $index < $end $body)*
    }};
}

pub struct ShortCounter<const LEN: usize> {
    digits: [u64; LEN],
    ways: [u64; LEN],
}

impl<const LEN: usize> ShortCounter<LEN> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { digits: [0; LEN], ways: [1; LEN] }
    }
}

impl<const LEN: usize> Count<Fixed<1>> for ShortCounter<LEN> {
    #[inline(always)]
    fn prepare(&mut self, prefix: &[u32]) {
        self.digits = std::array::from_fn(|i| prefix.get(i).map_or(0, |&digit| digit.into()));
        unrolled!(m in 1..LEN => {
            self.ways[m] = 0;
            for i in 0..m {
                self.ways[m] = self.ways[m].wrapping_add(self.ways[i].wrapping_mul(self.digits[m - 1 - i]));
            }
        });
    }

    #[inline(always)]
    fn below(&mut self, prefix: &[u32], count: &mut Fixed<1>) {
        self.prepare(prefix);
        count[0] = weighted_sum(&self.digits, &self.ways);
    }

    #[inline(always)]
    fn take_digit(
        &mut self,
        m: usize,
        _: u64,
        top: u32,
        rest: &mut Fixed<1>,
        _: &mut Solver<Fixed<1>>,
    ) -> u32 {
        take_multiple(self.ways[m], top, &mut rest[0])
    }
}
