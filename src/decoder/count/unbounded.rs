//! Counting when the budget cannot bind: ways(m) = Σ a_j · ways(m - j).

use crate::decoder::solve::Solver;
use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::{Limbs, Number, bit_len};

/// The number of block sequences of each length below n.
pub struct Ways {
    n: usize,
    /// Limb `l` of ways(m) is at `l * n + m`, so that a sum over j reads neighbours.
    limbs: Vec<u64>,
    /// (j, a_j) for the non-zero digits.
    blocks: Vec<(u32, u32)>,
}

impl Ways {
    pub fn bytes(n: usize, width: usize) -> f64 {
        bytes_of::<u64>(n) * width as f64 + bytes_of::<(u32, u32)>(n)
    }

    pub fn new(n: usize, width: usize) -> Result<Self, OutOfMemory> {
        Ok(Self { n, limbs: zeroed(n * width)?, blocks: zeroed(n)? })
    }

    #[inline(always)]
    pub fn prepare(&mut self, prefix: &[u32], width: usize) {
        let mut block_count = 0;
        for (j, &digit) in (1..).zip(prefix) {
            self.blocks[block_count] = (j, digit);
            block_count += usize::from(digit != 0);
        }
        let bits_per_digit = bit_len(prefix[0].into());
        self.limbs[0] = 1;
        let mut fitting = 0;
        for m in 1..self.n {
            fitting += usize::from(prefix.get(m - 1).is_some_and(|&digit| digit != 0));
            let mut sum = 0u128;
            for limb in 0..width {
                let ways = &mut self.limbs[limb * self.n..][..=m];
                // Short sequences are too few to reach this limb.
                let longest = m.saturating_sub(64 * limb / bits_per_digit);
                for &(j, digit) in &self.blocks[..fitting] {
                    if limb > 0 && j as usize > longest {
                        break;
                    }
                    sum += u128::from(digit) * u128::from(ways[m - j as usize]);
                }
                ways[m] = sum as u64;
                sum >>= 64;
            }
        }
    }

    #[inline(always)]
    fn read(&self, m: usize, ways: &mut [u64]) {
        for (limb, value) in ways.iter_mut().enumerate() {
            *value = self.limbs[limb * self.n + m];
        }
    }

    #[inline(always)]
    pub fn below(&self, prefix: &[u32], count: &mut [u64], ways: &mut [u64]) {
        count.set_small(0);
        for (j, &digit) in (1..).zip(prefix) {
            self.read(self.n - j, ways);
            count.add_product(ways, j as u64 * u64::from(digit));
        }
    }

    /// See [`super::Counter::take_digit`].
    #[inline(always)]
    pub fn take_digit<N: Number>(
        &self,
        m: usize,
        top: u32,
        rest: &mut N,
        ways: &mut N,
        solver: &mut Solver<N>,
    ) -> u32 {
        self.read(m, ways);
        if let ([rest], [ways]) = (&mut **rest, &**ways) {
            let digit = (*rest / ways).min(top.into());
            *rest -= digit * ways;
            return digit as u32;
        }
        solver.take(top, rest, |digit, count| {
            count.set(ways);
            count.mul_small(digit.into(), 0);
        })
    }
}
