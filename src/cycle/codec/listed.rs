//! The codec for a list. It takes any rotation of a necklace, and gives the least.
//!
//! A binary necklace of an exact weight is decoded by its *runs*: how many small symbols come before each
//! large one. They keep its order and its periodicity, and there are as few of them as it has large symbols.

use super::{Codec, check_len};
use crate::cycle::error::{Cause, Error};
use crate::cycle::spec::Kind;
use crate::decoder::{ListShape, Shape, largest_rotation};
use crate::output::Out;

impl Codec {
    /// So far the shape knows only of the weight that a list's strings have at least.
    pub(super) fn with_list(self) -> Result<Self, Error> {
        let Kind::List { is_lyndon, at_most, .. } = self.spec.kind else { return Ok(self) };
        let n = self.spec.n;
        let budget = self.shape.budget;
        let (least, most) = self.weights();
        let least_sum = most.saturating_sub(at_most);
        if at_most < least {
            return Err(Cause::WeightExcludesAll { weight: at_most, least, most }.into());
        } else if least_sum > budget {
            return Err(Cause::ListEmpty.into());
        }
        let has_runs = self.top == 1 && least_sum == budget && budget < n.into();
        let shape = if has_runs { Shape::new(n - budget as u32, budget as u32, budget) } else { self.shape };
        Ok(Self { shape, list: Some(ListShape { shape, least_sum, is_lyndon }), ..self })
    }

    /// Of the lightest string and of the heaviest.
    fn weights(&self) -> (u64, u64) {
        let weight = |digit| u64::from(self.spec.n) * u64::from(self.symbols.symbol(digit));
        (weight(self.top), weight(0))
    }

    #[inline(always)]
    pub fn read_listed(&self, list: &ListShape, string: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        check_len("object", string.len(), self.window_len())?;
        let all = string.iter().map(|&symbol| self.symbols.digit(symbol));
        let (largest, sum) =
            all.clone().fold((0, 0), |(largest, sum), digit| (digit.max(largest), sum + u64::from(digit)));
        if largest > self.top || !(list.least_sum..=list.shape.budget).contains(&sum) {
            return Err(self.window_fault(string));
        }
        if digits.len() < string.len() {
            count_runs(all, digits);
        } else {
            digits.iter_mut().zip(all).for_each(|(place, digit)| *place = digit);
        }
        // The least shift to a necklace's largest rotation is its period.
        let n = digits.len();
        digits.rotate_left(largest_rotation(digits, list.shape.top) % n);
        match list.is_lyndon && largest_rotation(digits, list.shape.top) < n {
            true => Err(Cause::Periodic.into()),
            false => Ok(()),
        }
    }

    pub fn write_listed(&self, digits: &[u32], mut string: &mut [Out<u32>]) -> Result<(), Error> {
        check_len("object", string.len(), self.window_len())?;
        if digits.len() == string.len() {
            return self.write_window(digits, string);
        }
        string.fill(Out::new(self.symbols.symbol(1)));
        for &run in digits {
            string[run as usize] = Out::new(self.symbols.symbol(0));
            string = &mut string[run as usize + 1..];
        }
        Ok(())
    }
}

/// The ones before each zero, round the circle.
fn count_runs(bits: impl Iterator<Item = u32>, runs: &mut [u32]) {
    let mut index = 0;
    let mut run = 0;
    for bit in bits {
        if let Some(place) = runs.get_mut(index) {
            *place = run;
        }
        index = index + (1 - bit) as usize;
        run = (run + 1) * bit;
    }
    runs[0] += run;
}
