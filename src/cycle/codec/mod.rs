//! Between the user's objects and windows and the decoder's digits. All checking happens here.

mod lanes;
mod listed;

use super::error::{Cause, Error};
use super::spec::{Kind, Spec};
use crate::decoder::{ListShape, Shape, Symbols, digit_sum};
use crate::output::Out;

#[derive(Clone, Copy, Debug)]
pub struct Codec {
    spec: Spec,
    pub shape: Shape,
    pub symbols: Symbols,
    /// The largest digit of the alphabet, which the budget may rule out.
    top: u32,
    pub list: Option<ListShape>,
}

impl Codec {
    pub fn new(spec: Spec) -> Result<Self, Error> {
        let Spec { kind, n, k, origin, .. } = spec;
        let at_least = |field, value, least, otherwise| match value >= least {
            true => Ok(()),
            false => Err(Cause::TooSmall { field, value, least, otherwise }),
        };
        const NO_WINDOW: &str = "the window is empty";
        const NO_OBJECTS: &str = "there are no objects";

        if let Kind::Ring(length) = kind {
            at_least("the length", length.min(1) as u32, 1, NO_OBJECTS)?;
            at_least("k", k, 2, "the windows cannot differ")?;
        }
        let (len, top, budget, symbols) = match kind {
            Kind::DeBruijn | Kind::Ring(_) | Kind::MinWeight(_) | Kind::MaxWeight(_) | Kind::List { .. } => {
                at_least("n", n, 1, NO_WINDOW)?;
                at_least("k", k, 1, NO_OBJECTS)?;
                let largest = k - 1 + origin;
                let [least, most] = [origin, largest].map(|symbol| u64::from(n) * u64::from(symbol));
                let (weight, budget, symbols) = match kind {
                    Kind::MinWeight(weight) | Kind::List { at_least: weight, .. } => {
                        (weight, most.checked_sub(weight), Symbols::down_from(largest))
                    }
                    Kind::MaxWeight(weight) => (weight, weight.checked_sub(least), Symbols::up_from(origin)),
                    _ => (least, Some(most - least), Symbols::down_from(largest)),
                };
                (n, k - 1, budget.ok_or(Cause::WeightExcludesAll { weight, least, most })?, symbols)
            }
            Kind::Subset => {
                at_least("k", k, 1, NO_WINDOW)?;
                let slack = n.checked_sub(k).ok_or(Cause::SubsetTooLarge { n, k })?;
                (k, slack, slack.into(), Symbols::up_from(1))
            }
            Kind::Multiset => {
                at_least("k", k, 1, NO_WINDOW)?;
                at_least("n", n, 1, NO_OBJECTS)?;
                (k, n - 1, (n - 1).into(), Symbols::up_from(0))
            }
            Kind::MultisetFrequency => {
                at_least("n", n, 2, NO_WINDOW)?;
                (n - 1, k, k.into(), Symbols::up_from(0))
            }
        };
        Self { spec, shape: Shape::new(len, top, budget), symbols, top, list: None }.with_list()
    }

    #[inline(always)]
    pub fn object_len(&self) -> usize {
        match self.spec.kind {
            Kind::MultisetFrequency => self.spec.k as usize,
            _ => self.window_len(),
        }
    }

    /// The decoder's windows have `shape.n` digits, which for some lists is fewer.
    #[inline(always)]
    pub fn window_len(&self) -> usize {
        if self.list.is_some() { self.spec.n as usize } else { self.shape.n }
    }

    pub fn largest_symbol(&self) -> u32 {
        let first = self.symbols.symbol(0);
        match self.spec.kind {
            Kind::List { at_most, .. } => {
                (at_most - u64::from(self.spec.n - 1) * u64::from(self.spec.origin)).min(first.into()) as u32
            }
            _ => first.max(self.symbols.symbol(self.shape.top)),
        }
    }

    // Below, lengths are checked against `digits`, whose length the compiler may know.

    #[inline(always)]
    pub fn read_object(&self, object: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        if self.spec.kind == Kind::MultisetFrequency {
            return self.read_frequencies(object, digits);
        }
        check_len("object", object.len(), digits.len())?;
        match self.spec.kind {
            Kind::Subset | Kind::Multiset => self.read_differences(object, digits),
            _ => self.read_window(object, digits),
        }
    }

    #[inline(always)]
    pub fn write_object(&self, digits: &[u32], object: &mut [Out<u32>]) -> Result<(), Error> {
        if self.spec.kind == Kind::MultisetFrequency {
            return self.write_repeats(digits, object);
        }
        check_len("object", object.len(), digits.len())?;
        match self.spec.kind {
            Kind::Subset | Kind::Multiset => self.write_sums(digits, object),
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
        if too_large || (self.shape.can_overspend(self.top) && digit_sum(digits) > self.shape.budget) {
            return Err(self.window_fault(window));
        }
        Ok(())
    }

    #[inline(always)]
    pub fn write_window(&self, digits: &[u32], window: &mut [Out<u32>]) -> Result<(), Error> {
        check_len("window", window.len(), digits.len())?;
        for (symbol, &digit) in window.iter_mut().zip(digits) {
            *symbol = Out::new(self.symbols.symbol(digit));
        }
        Ok(())
    }

    /// The least difference between neighbouring elements.
    #[inline(always)]
    fn gap(&self) -> u32 {
        (self.spec.kind == Kind::Subset).into()
    }

    /// Turns each element of an ascending set in turn into its digit. One that is too small wraps, and
    /// so takes the digit sum past the budget as surely as one that is too large.
    #[inline(always)]
    fn differences(&self) -> impl FnMut(u32) -> u32 {
        let mut least = self.spec.origin;
        let gap = self.gap();
        move |element| element.wrapping_sub(std::mem::replace(&mut least, element.wrapping_add(gap)))
    }

    #[inline(always)]
    fn read_differences(&self, set: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        let mut difference = self.differences();
        digits.iter_mut().zip(set).for_each(|(digit, &element)| *digit = difference(element));
        if digit_sum(digits) <= self.shape.budget { Ok(()) } else { self.read_unsorted(set, digits) }
    }

    #[inline(never)]
    fn read_unsorted(&self, set: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        digits.copy_from_slice(set);
        digits.sort_unstable();
        let mut difference = self.differences();
        digits.iter_mut().for_each(|digit| *digit = difference(*digit));
        if digit_sum(digits) <= self.shape.budget { Ok(()) } else { Err(self.set_fault(set, digits)) }
    }

    #[inline(always)]
    fn write_sums(&self, digits: &[u32], set: &mut [Out<u32>]) {
        let mut least = self.spec.origin;
        for (element, &digit) in set.iter_mut().zip(digits) {
            *element = Out::new(least + digit);
            least = (least + digit).wrapping_add(self.gap());
        }
    }

    #[inline(never)]
    fn read_frequencies(&self, set: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        check_len("object", set.len(), self.object_len())?;
        check_range("element", set, self.spec.origin, self.largest_element())?;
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
    fn write_repeats(&self, digits: &[u32], mut set: &mut [Out<u32>]) -> Result<(), Error> {
        check_len("object", set.len(), self.object_len())?;
        for (&count, element) in digits.iter().zip(self.spec.origin..) {
            let (repeats, later) = set.split_at_mut(count as usize);
            repeats.fill(Out::new(element));
            set = later;
        }
        set.fill(Out::new(self.largest_element()));
        Ok(())
    }

    #[inline(always)]
    fn largest_element(&self) -> u32 {
        self.spec.n - 1 + self.spec.origin
    }

    /// Why `window` is not in the cycle. The quick check says only that it is not.
    #[cold]
    fn window_fault(&self, window: &[u32]) -> Error {
        let [first, last] = [0, self.top].map(|digit| self.symbols.symbol(digit));
        if let Err(error) = check_range("symbol", window, first.min(last), first.max(last)) {
            return error;
        }
        let unspent = self.window_len() as u64 * u64::from(first);
        let (least, most) = match first < last {
            true => (unspent, unspent + self.shape.budget),
            false => (unspent - self.shape.budget, unspent - self.list.map_or(0, |list| list.least_sum)),
        };
        Cause::SumOutOfRange { sum: window.iter().copied().map(u64::from).sum(), least, most }.into()
    }

    #[cold]
    fn set_fault(&self, set: &[u32], room: &mut [u32]) -> Error {
        if let Err(error) = check_range("element", set, self.spec.origin, self.largest_element()) {
            return error;
        }
        room.copy_from_slice(set);
        room.sort_unstable();
        let value = room.windows(2).find(|pair| pair[0] == pair[1]).expect("only a repeat is left")[0];
        let index = set.iter().rposition(|&element| element == value).expect("it came from the set");
        Cause::Repeated { value, index }.into()
    }
}

#[inline(always)]
pub fn check_len(what: &'static str, len: usize, expected: usize) -> Result<(), Error> {
    if len == expected { Ok(()) } else { Err(Cause::WrongLength { what, len, expected }.into()) }
}

fn check_range(what: &'static str, values: &[u32], least: u32, most: u32) -> Result<(), Error> {
    match values.iter().position(|value| !(least..=most).contains(value)) {
        Some(index) => Err(Cause::OutOfRange { what, value: values[index], index, least, most }.into()),
        None => Ok(()),
    }
}
