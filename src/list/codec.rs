//! Converts between the user's strings and the decoder's necklaces. It accepts any rotation, and returns the least.
//!
//! A binary necklace of an exact weight is decoded by its *runs*, which are the numbers of small symbols before each
//! large one. So 0001011 is 3 1 0. The runs preserve order and periodicity, and may be far fewer than the symbols.
//! That is 1.5 to 2 times faster at half weight, and at least 13 times faster on 1,000 bits with 5 ones.

use super::spec::ListSpec;
use crate::decoder::{ListShape, Shape, Symbols, largest_rotation};
use crate::error::{Cause, Error};
use crate::output::Out;
use crate::query::{check_len, check_range, check_sum, string_weights};

#[derive(Clone, Copy, Debug)]
pub struct ListCodec {
    spec: ListSpec,
    /// The list itself, with a digit for each symbol.
    pub strings: ListShape,
    /// The necklaces that the decoder sees, which may be those of runs.
    pub list: ListShape,
    pub symbols: Symbols,
}

impl ListCodec {
    pub fn new(spec: ListSpec) -> Result<Self, Error> {
        let ListSpec { n, k, origin, at_least, at_most, is_lyndon, .. } = spec;
        let (min, max) = string_weights(n, k, origin)?.into_inner();
        if at_least > max || at_most < min {
            let weight = if at_least > max { at_least } else { at_most };
            return Err(Cause::WeightExcludesAll { weight, min, max }.into());
        }
        // Digits count down from the largest symbol, so the bounds change places.
        let shape = Shape::new(n, k - 1, max - at_least);
        let min_sum = max.saturating_sub(at_most);
        if min_sum > shape.budget {
            return Err(Cause::ListEmpty.into());
        }
        let strings = ListShape { shape, min_sum, is_lyndon };
        let has_runs = k == 2 && min_sum == shape.budget && min_sum < n.into();
        let shape = if has_runs { Shape::new(n - min_sum as u32, min_sum as u32, min_sum) } else { shape };
        Ok(Self {
            spec,
            strings,
            list: ListShape { shape, ..strings },
            symbols: Symbols::down_from(k - 1 + origin),
        })
    }

    pub fn string_len(&self) -> usize {
        self.spec.n as usize
    }

    /// The largest symbol in any object. An upper bound on the weight may rule out the alphabet's own.
    pub fn largest_symbol(&self) -> u32 {
        let ListSpec { n, origin, at_most, .. } = self.spec;
        let lightest_others = u64::from(n - 1) * u64::from(origin);
        (at_most - lightest_others).min(self.symbols.symbol(0).into()) as u32
    }

    /// Checks a `string`, and sets `digits` to its necklace.
    pub fn read(&self, string: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        check_len("object", string.len(), self.string_len())?;
        self.check(string)?;
        if digits.len() < string.len() {
            self.read_runs(string, digits);
        } else {
            self.read_digits(string, digits);
        }
        let n = digits.len();
        let top = self.list.shape.top;
        digits.rotate_left(largest_rotation(digits, top) % n);
        // The least shift to a necklace's largest rotation is its period.
        if self.list.is_lyndon && largest_rotation(digits, top) < n {
            return Err(Cause::Periodic.into());
        }
        Ok(())
    }

    /// Checks the symbols and the weight of a `string` of the right length.
    #[inline(always)]
    pub fn check(&self, string: &[u32]) -> Result<(), Error> {
        let mut has_invalid_symbol = false;
        let mut sum = 0;
        for &symbol in string {
            let digit = self.symbols.digit(symbol);
            has_invalid_symbol |= digit >= self.spec.k;
            sum += u64::from(digit);
        }
        if has_invalid_symbol || !(self.list.min_sum..=self.list.shape.budget).contains(&sum) {
            return Err(self.fault(string));
        }
        Ok(())
    }

    pub fn read_digits(&self, string: &[u32], digits: &mut [u32]) {
        for (digit, &symbol) in digits.iter_mut().zip(string) {
            *digit = self.symbols.digit(symbol);
        }
    }

    /// Counts the ones before each zero, round the circle. No branch depends on the string.
    fn read_runs(&self, string: &[u32], runs: &mut [u32]) {
        let mut index = 0;
        let mut run = 0;
        for &symbol in string {
            if let Some(place) = runs.get_mut(index) {
                *place = run;
            }
            let bit = self.symbols.digit(symbol);
            index += (1 - bit) as usize;
            run = (run + 1) * bit;
        }
        runs[0] += run;
    }

    pub fn write(&self, digits: &[u32], mut string: &mut Out<u32>) -> Result<(), Error> {
        check_len("object", string.len(), self.string_len())?;
        if digits.len() == string.len() {
            self.symbols.write(digits, string);
            return Ok(());
        }
        string.fill(self.symbols.symbol(1));
        for &run in digits {
            string.set(run as usize, self.symbols.symbol(0));
            string = &mut string[run as usize + 1..];
        }
        Ok(())
    }

    /// Returns the reason why `string` is not in the list. The fast check only says that it is not.
    #[cold]
    fn fault(&self, string: &[u32]) -> Error {
        let largest = self.symbols.symbol(0);
        let heaviest = u64::from(self.spec.n) * u64::from(largest);
        let weights = heaviest - self.list.shape.budget..=heaviest - self.list.min_sum;
        let checked =
            check_range("symbol", string, self.spec.origin..=largest).and(check_sum(string, weights));
        checked.expect_err("the quick check failed")
    }
}
