//! The recurrence in vectors, over one plane of its numbers.
//!
//! Each value needs all those before it, so the values cannot simply be computed in parallel. But they can be taken
//! in *strides* of eight. The contribution of the earlier strides is vectorised, and only the triangle within a
//! stride is sequential. That is 2 times faster than a plain loop at 24 digits, and 5 times faster at 256.

use crate::vector::{Kernel, Planes, Simd};

/// How many values are computed together.
pub const STRIDE: usize = 8;

/// Finds `values[m] = carries[m] + Σ_j coefficients[j] · values[m - j]`, and leaves the next carries.
pub struct Recurrence<'a> {
    /// The digits. They are below 2^32, start with a 0, and end with a stride of zeros.
    pub coefficients: &'a [u64],
    /// Whether the digits are all 0 or 1, so that a mask can do for a multiplication. That makes a rank of
    /// 1,024 bits 1.6 times faster.
    pub binary: bool,
    pub planes: Planes,
    pub values: &'a mut [[u64; STRIDE]],
    pub carries: &'a mut [[u64; STRIDE]],
}

impl Recurrence<'_> {
    /// Finds the values one at a time, over the non-zero coefficients at the ascending `indices`.
    pub fn run_sparse(self, indices: &[usize]) {
        let values = self.values.as_flattened_mut();
        for (m, carry) in self.carries.as_flattened_mut().iter_mut().enumerate() {
            let products = indices
                .iter()
                .take_while(|&&j| j <= m)
                .map(|&j| values[m - j].wrapping_mul(self.coefficients[j]));
            let sum = products.fold(*carry, u64::wrapping_add);
            (values[m], *carry) = if self.planes.count == 1 { (sum, 0) } else { self.planes.split(sum) };
        }
    }
}

impl Kernel for Recurrence<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self) {
        let Self { coefficients, binary, planes, values, carries } = self;
        debug_assert!(coefficients[0] == 0 && values.len() == carries.len());
        debug_assert!(!binary || coefficients.iter().all(|&digit| digit <= 1));
        // This is how many earlier values each value depends on.
        let reach = coefficients.len() - STRIDE - 1;
        let near = coefficients.first_chunk().expect("a stride of zeros at least");
        for (index, sums) in carries.iter_mut().enumerate() {
            let (earlier, later) = values.split_at_mut(index);
            let earlier = &earlier.as_flattened()[(index * STRIDE).saturating_sub(reach)..];
            match binary {
                true => add_earlier(sums, earlier, coefficients, |value, bit| value & bit.wrapping_neg()),
                false => add_earlier(sums, earlier, coefficients, |value, factor| {
                    value.wrapping_mul(factor & u64::from(u32::MAX))
                }),
            }
            match planes.count {
                1 => finish_stride(near, sums, &mut later[0], |sum| (sum, 0)),
                _ => finish_stride(near, sums, &mut later[0], |sum| planes.split(sum)),
            }
        }
    }
}

/// Adds the contribution of the `earlier` values to each value of a `stride`.
#[inline(always)]
fn add_earlier(
    stride: &mut [u64; STRIDE],
    earlier: &[u64],
    coefficients: &[u64],
    times: impl Fn(u64, u64) -> u64,
) {
    let mut sums = *stride;
    let factors = coefficients[1..earlier.len() + STRIDE].windows(STRIDE).rev();
    for (&value, factors) in earlier.iter().zip(factors) {
        for lane in 0..STRIDE {
            sums[lane] = sums[lane].wrapping_add(times(value, factors[lane]));
        }
    }
    *stride = sums;
}

/// Adds the contributions within a stride, and splits each value into its plane and its carry. It is not inlined, so
/// that the compiler does not undo the vector sums for the sake of this scalar loop.
#[inline(never)]
fn finish_stride(
    near: &[u64; STRIDE],
    sums: &mut [u64; STRIDE],
    stride: &mut [u64; STRIDE],
    split: impl Fn(u64) -> (u64, u64),
) {
    for m in 0..STRIDE {
        let sum = (0..m).fold(sums[m], |sum, i| sum.wrapping_add(stride[i].wrapping_mul(near[m - i])));
        (stride[m], sums[m]) = split(sum);
    }
}
