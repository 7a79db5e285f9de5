//! The count with no budget for a short window, in one call or in each lane of a batch.
//!
//! It is the sum of the n-th powers of the roots of x^n - Σ a_j · x^(n-j). While n is even, Graeffe's step squares the
//! roots and so halves it. Newton's identities do the rest.
//!
//! Graeffe's step makes a single rank up to 1.3 times faster, and a batch up to 1.8 times faster with AVX2. With AVX-512
//! it makes no difference to a batch.

use crate::unroll::unrolled;
use crate::vector::{Lanes, PerLane, Word};

/// Returns coefficient `k` of the polynomial whose roots are the squares of those of `a`.
#[inline(always)]
fn graeffe<A: PerLane, C: PerLane<Word: From<A::Word>>>(a: &[A], k: usize) -> C {
    let at = |index: usize, lane| C::Word::from(a[index].lane(lane));
    // The signs alternate. Subtracting the sum from each product in turn gives the last a plus.
    let mut sum = C::each(|_| C::Word::default());
    for low in 0..k {
        sum = C::each(|lane| at(low, lane).times(at(2 * k - low, lane)).minus(sum.lane(lane)));
    }
    C::each(|lane| {
        let products = at(k, lane).times(at(k, lane)).minus(sum.lane(lane) << 1);
        let linear = at(2 * k + 1, lane) << 1;
        if k.is_multiple_of(2) { linear.plus(products) } else { linear.minus(products) }
    })
}

/// Returns the power sum that follows the `earlier` ones.
#[inline(always)]
fn newton<A: PerLane, C: PerLane<Word: From<A::Word>>>(a: &[A], earlier: &[C]) -> C {
    let (last, factors) = a[..=earlier.len()].split_last().expect("the range is not empty");
    let mut sum = C::each(|lane| C::Word::from(last.lane(lane)).times(Word::cut(earlier.len() as u64 + 1)));
    for (earlier, factor) in earlier.iter().zip(factors.iter().rev()) {
        sum = C::each(|lane| sum.lane(lane).plus(earlier.lane(lane).times(C::Word::from(factor.lane(lane)))));
    }
    sum
}

/// Returns the count for each length from 1 to `len`.
#[inline(always)]
pub fn power_sums_up_to<const LEN: usize>(len: usize, digits: [u64; LEN]) -> [u64; LEN] {
    let mut sums = digits;
    unrolled!(M in 0..LEN, at most 16 => {
        if M < len {
            sums[M] = newton(&digits, &sums[..M]);
        }
    });
    sums
}

/// Returns the count below the `digits`.
#[inline(always)]
pub fn power_sum<const LEN: usize>(mut digits: [u64; LEN]) -> u64 {
    for step in 0..LEN.trailing_zeros() {
        let earlier = digits;
        unrolled!(K in 0..LEN / 2, at most 16 => {
            if K < LEN >> step >> 1 {
                digits[K] = graeffe(&earlier, K);
            }
        });
    }
    let odd = LEN >> LEN.trailing_zeros();
    power_sums_up_to(odd, digits)[odd - 1]
}

/// Returns the count below the `digits` in each lane. `spare` has a place for each digit.
#[inline(always)]
pub fn power_sums<W: Word>(digits: &[Lanes<u32>], spare: &mut [Lanes<W>]) -> Lanes<W> {
    if digits.len() % 2 == 1 {
        return last_power_sum(digits, spare);
    }
    let (mut coefficients, mut spare) = halve(digits, spare);
    while coefficients.len() % 2 == 0 {
        (coefficients, spare) = halve(coefficients, spare);
    }
    last_power_sum(coefficients, spare)
}

/// Returns the halved polynomial, which it puts at the start of `spare`, and the rest of that.
#[inline(always)]
fn halve<'a, A: PerLane, C: PerLane<Word: From<A::Word>>>(
    a: &[A],
    spare: &'a mut [C],
) -> (&'a [C], &'a mut [C]) {
    let (halved, rest) = spare.split_at_mut(a.len() / 2);
    for (k, coefficient) in halved.iter_mut().enumerate() {
        *coefficient = graeffe(a, k);
    }
    (halved, rest)
}

#[inline(always)]
fn last_power_sum<A: PerLane, C: PerLane<Word: From<A::Word>>>(a: &[A], sums: &mut [C]) -> C {
    for m in 0..a.len() {
        sums[m] = newton(a, &sums[..m]);
    }
    sums[a.len() - 1]
}
