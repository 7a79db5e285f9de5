//! Finding the largest digit whose count fits a target, in few counts even if digits have 32 bits.
//!
//! The methods use it to guess a digit, and an unrank uses it to find one exactly. Small digits are found by
//! bisection. Large ones are found by the secant method, which makes an unrank with digits of 16 bits or more 2 to 3
//! times faster.

use crate::number::estimate::to_nearby_integer;
use crate::number::select::if_exceeds;
use crate::number::{Limbs, Number};

/// Below this many candidates, bisection beats the float arithmetic of a secant.
pub const BISECT_BELOW: u32 = 32;

/// Returns about the value that one digit reaches in this `share` of the strings, where `len` digits have no limit but
/// their `budget`.
pub fn digit_reached_by(share: f64, len: usize, budget: u64) -> u32 {
    // There are binom(budget + len, len) strings, which is about proportional to a power of its middle factor.
    let middle = budget as f64 + (len + 1) as f64 / 2.0;
    let digit = middle - middle * share.powf(1.0 / len as f64);
    to_nearby_integer(digit).min(u32::MAX.into()) as u32
}

/// The two numbers that are needed in order to find a digit.
pub struct Solver<N> {
    /// The count of digit 0 beforehand, and of the digit found afterwards.
    pub best: N,
    pub probe: N,
}

impl<N: Number> Solver<N> {
    /// The largest digit up to `top` whose `count` is at most `target`. Counts never decrease. The search starts at a
    /// `likely` digit, if there is one.
    #[inline(always)]
    pub fn largest(
        &mut self,
        top: u32,
        mut likely: Option<u32>,
        target: &[u64],
        mut count: impl FnMut(u32, &mut N),
    ) -> u32 {
        let mut low = 0;
        let mut high = top;
        if top >= BISECT_BELOW {
            let mut secant = Secant::from(self.best.distance(target));
            while low < high {
                let digit = match likely.take() {
                    Some(digit) => digit.clamp(1, top),
                    None => secant.propose(low, high),
                };
                count(digit, &mut self.probe);
                secant.observe(digit, self.probe.distance(target));
                (low, high) = self.narrow(low, digit, high, target);
            }
        }
        while low < high {
            let digit = high - (high - low) / 2;
            count(digit, &mut self.probe);
            (low, high) = self.narrow(low, digit, high, target);
        }
        low
    }

    /// The candidates that remain once `digit` has been probed. Either outcome is as likely.
    #[inline(always)]
    fn narrow(&mut self, low: u32, digit: u32, high: u32, target: &[u64]) -> (u32, u32) {
        let (value, limit) = match (&*self.probe, target) {
            (&[probe], &[target]) => (probe, target),
            (probe, _) => (probe.exceeds(target).into(), 0),
        };
        for (best, &probe) in self.best.iter_mut().zip(self.probe.iter()) {
            *best = if_exceeds(value, limit, *best, probe);
        }
        let choose =
            |then: u32, otherwise: u32| if_exceeds(value, limit, then.into(), otherwise.into()) as u32;
        (choose(low, digit), choose(digit - 1, high))
    }

    /// [`Self::largest`] where digit 0 counts nothing. Takes the count of the digit found out of `rest`.
    #[inline(always)]
    pub fn take(
        &mut self,
        top: u32,
        likely: Option<u32>,
        rest: &mut N,
        count: impl FnMut(u32, &mut N),
    ) -> u32 {
        self.best.set_small(0);
        let digit = self.largest(top, likely, rest, count);
        rest.sub(&self.best);
        digit
    }
}

/// Proposes digits along the line through the last two probes. Counts are piecewise polynomial, so
/// this takes a handful of probes where bisection takes 32. Only speed depends on the floats.
struct Secant {
    /// (digit, count - target), the newer last.
    probes: [(f64, f64); 2],
    /// The last two distances moved, the newer last.
    steps: [f64; 2],
}

impl Secant {
    fn from(distance_at_zero: f64) -> Self {
        Self { probes: [(0.0, distance_at_zero); 2], steps: [f64::INFINITY; 2] }
    }

    /// A digit in `low + 1..=high`.
    #[inline(always)]
    fn propose(&mut self, low: u32, high: u32) -> u32 {
        let [(x0, y0), (x1, y1)] = self.probes;
        // Counts are whole and never decrease, so two of them are equal or rise by at least 1. The `max` prevents a
        // division by zero. A branch would not, because the compiler may divide before it takes the branch.
        let rise = (y1 - y0).abs();
        let root = x1 - y1 * (x1 - x0).abs() / rise.max(1.0);
        // Brent's safeguard: bisect unless the steps keep shrinking.
        let converges = rise > 0.0 && (root - x1).abs() < self.steps[0] / 2.0;
        if converges && root >= f64::from(low) && root < f64::from(high) + 2.0 {
            to_nearby_integer(root).clamp(u64::from(low) + 1, high.into()) as u32
        } else {
            high - (high - low) / 2
        }
    }

    fn observe(&mut self, digit: u32, distance: f64) {
        let digit = f64::from(digit);
        self.steps = [self.steps[1], (digit - self.probes[1].0).abs()];
        self.probes = [self.probes[1], (digit, distance)];
    }
}
