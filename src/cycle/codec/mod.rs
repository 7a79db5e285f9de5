//! Between the user's objects and windows and the decoder's digits. All checking happens here.

mod lanes;

use super::spec::{CycleKind, CycleSpec};
use crate::decoder::{Shape, Symbols, digit_sum};
use crate::error::{Cause, Error};
use crate::output::Out;
use crate::query::{
    check_at_least, check_len, check_range, check_sum, set_fault, sort, sorted, string_weights,
};

#[derive(Clone, Copy, Debug)]
pub struct CycleCodec {
    spec: CycleSpec,
    pub shape: Shape,
    pub symbols: Symbols,
    /// The largest digit of the alphabet, which the budget may rule out.
    top: u32,
    /// The minimum difference between neighbouring elements of a set.
    gap: u32,
}

impl CycleCodec {
    /// Checks the `spec`, and reduces its kind to a shape.
    pub fn new(spec: CycleSpec) -> Result<Self, Error> {
        let CycleSpec { kind, n, k, .. } = spec;
        // A set's digits may each take the whole budget.
        let of_sets = |len, top, first_symbol| {
            Ok(Self {
                spec,
                shape: Shape::new(len, top, top.into()),
                symbols: Symbols::up_from(first_symbol),
                top,
                gap: (kind == CycleKind::Subset).into(),
            })
        };
        match kind {
            CycleKind::DeBruijn | CycleKind::MinWeight(_) | CycleKind::MaxWeight(_) => Self::of_strings(spec),
            CycleKind::Ring { length } => {
                check_at_least("the length", length.min(1) as u32, 1)?;
                check_at_least("k", k, 2)?;
                Self::of_strings(spec)
            }
            CycleKind::Subset => {
                check_at_least("k", k, 1)?;
                let left_out = n.checked_sub(k).ok_or(Cause::SubsetTooLarge { n, k })?;
                of_sets(k, left_out, 1)
            }
            CycleKind::Multiset => {
                check_at_least("k", k, 1)?;
                check_at_least("n", n, 1)?;
                of_sets(k, n - 1, 0)
            }
            CycleKind::MultisetFrequency => {
                check_at_least("n", n, 2)?;
                of_sets(n - 1, k, 0)
            }
        }
    }

    fn of_strings(spec: CycleSpec) -> Result<Self, Error> {
        let CycleSpec { kind, n, k, origin, .. } = spec;
        let (min, max) = string_weights(n, k, origin)?.into_inner();
        let excludes_all = |weight| Cause::WeightExcludesAll { weight, min, max };
        let budget = match kind {
            CycleKind::MinWeight(weight) => max.checked_sub(weight).ok_or(excludes_all(weight))?,
            CycleKind::MaxWeight(weight) => weight.checked_sub(min).ok_or(excludes_all(weight))?,
            _ => max - min,
        };
        let top = k - 1;
        let symbols = match kind {
            CycleKind::MaxWeight(_) => Symbols::up_from(origin),
            _ => Symbols::down_from(origin + top),
        };
        Ok(Self { spec, shape: Shape::new(n, top, budget), symbols, top, gap: 0 })
    }

    pub fn object_len(&self) -> usize {
        match self.spec.kind {
            CycleKind::MultisetFrequency => self.spec.k as usize,
            _ => self.shape.n,
        }
    }

    pub fn largest_symbol(&self) -> u32 {
        self.symbols.symbol(0).max(self.symbols.symbol(self.shape.top))
    }

    // Below, lengths are checked against `digits`, whose length the compiler may know.

    #[inline(always)]
    pub fn read_object(&self, object: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        if self.spec.kind == CycleKind::MultisetFrequency {
            return self.read_frequencies(object, digits);
        }
        check_len("object", object.len(), digits.len())?;
        match self.spec.kind {
            CycleKind::Subset | CycleKind::Multiset => self.read_differences(object, digits),
            _ => self.read_window(object, digits),
        }
    }

    /// Returns the digits of a valid set in any order, with no branch. [`Self::read_object`] must read anything else.
    pub fn read_set<const LEN: usize>(&self, set: &[u32]) -> Option<[u32; LEN]> {
        if !matches!(self.spec.kind, CycleKind::Subset | CycleKind::Multiset) {
            return None;
        }
        let digits = sorted::<LEN>(set.try_into().ok()?).map(self.differences());
        (digit_sum(&digits) <= self.shape.budget).then_some(digits)
    }

    #[inline(always)]
    pub fn write_object(&self, digits: &[u32], object: &mut Out<u32>) -> Result<(), Error> {
        if self.spec.kind == CycleKind::MultisetFrequency {
            return self.write_repeats(digits, object);
        }
        check_len("object", object.len(), digits.len())?;
        match self.spec.kind {
            CycleKind::Subset | CycleKind::Multiset => self.write_sums(digits, object),
            _ => self.write_window(digits, object)?,
        }
        Ok(())
    }

    #[inline(always)]
    pub fn read_window(&self, window: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        check_len("window", window.len(), digits.len())?;
        let mut too_large = false;
        for (digit, &symbol) in digits.iter_mut().zip(window) {
            *digit = self.symbols.digit(symbol);
            too_large |= *digit > self.top;
        }
        if too_large || (self.can_overspend() && digit_sum(digits) > self.shape.budget) {
            return Err(self.window_fault(window));
        }
        Ok(())
    }

    #[inline(always)]
    pub fn write_window(&self, digits: &[u32], window: &mut Out<u32>) -> Result<(), Error> {
        check_len("window", window.len(), digits.len())?;
        self.symbols.write(digits, window);
        Ok(())
    }

    /// Whether a string over the whole alphabet can be over the budget.
    fn can_overspend(&self) -> bool {
        Shape { top: self.top, ..self.shape }.is_bounded()
    }

    /// Turns each element of an ascending set in turn into its digit, so that the subset 2 4 5 gives 1 1 0.
    /// An element that is too small wraps, and so takes the digit sum past the budget as surely as one that is too
    /// large.
    #[inline(always)]
    fn differences(&self) -> impl FnMut(u32) -> u32 {
        let mut min = self.spec.origin;
        let gap = self.gap;
        move |element| {
            let digit = element.wrapping_sub(min);
            min = element.wrapping_add(gap);
            digit
        }
    }

    fn read_differences(&self, set: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        let mut difference = self.differences();
        for (digit, &element) in digits.iter_mut().zip(set) {
            *digit = difference(element);
        }
        if digit_sum(digits) <= self.shape.budget { Ok(()) } else { self.read_unsorted(set, digits) }
    }

    #[inline(never)]
    fn read_unsorted(&self, set: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        digits.copy_from_slice(set);
        sort(digits);
        let mut difference = self.differences();
        for digit in digits.iter_mut() {
            *digit = difference(*digit);
        }
        if digit_sum(digits) <= self.shape.budget {
            Ok(())
        } else {
            Err(set_fault(set, self.spec.origin..=self.largest_element(), digits))
        }
    }

    #[inline(always)]
    fn write_sums(&self, digits: &[u32], set: &mut Out<u32>) {
        let mut min = self.spec.origin;
        set.write_each(digits.iter().map(|&digit| {
            let element = min + digit;
            // This wraps only after the last element, and is then not used.
            min = element.wrapping_add(self.gap);
            element
        }));
    }

    #[inline(never)]
    fn read_frequencies(&self, set: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        let (len, expected) = (set.len(), self.object_len());
        if len != expected && (len == digits.len() || len == digits.len() + 1) {
            return Err(Cause::WindowAsObject { len, expected, window: "the first n - 1 counts" }.into());
        }
        check_len("object", len, expected)?;
        check_range("element", set, self.spec.origin..=self.largest_element())?;
        digits.fill(0);
        for &element in set {
            // The last element has no digit: its count is what the others leave.
            if let Some(count) = digits.get_mut((element - self.spec.origin) as usize) {
                *count += 1;
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn write_repeats(&self, digits: &[u32], mut set: &mut Out<u32>) -> Result<(), Error> {
        check_len("object", set.len(), self.object_len())?;
        for (&count, element) in digits.iter().zip(self.spec.origin..) {
            let (repeats, later) = set.split_at_mut(count as usize);
            repeats.fill(element);
            set = later;
        }
        set.fill(self.largest_element());
        Ok(())
    }

    fn largest_element(&self) -> u32 {
        self.spec.n - 1 + self.spec.origin
    }

    /// Returns the reason why `window` is not in the cycle. The fast check only says that it is not.
    #[cold]
    fn window_fault(&self, window: &[u32]) -> Error {
        let [first, last] = [0, self.top].map(|digit| self.symbols.symbol(digit));
        let weight_of_zeros = self.shape.n as u64 * u64::from(first);
        let weights = match first < last {
            true => weight_of_zeros..=weight_of_zeros + self.shape.budget,
            false => weight_of_zeros - self.shape.budget..=weight_of_zeros,
        };
        let checked =
            check_range("symbol", window, first.min(last)..=first.max(last)).and(check_sum(window, weights));
        checked.expect_err("the quick check failed")
    }
}
