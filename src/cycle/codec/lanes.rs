//! The codec for a group of objects, one in each lane. It only marks a bad one: a single call says why.

use super::CycleCodec;
use crate::cycle::spec::CycleKind;
use crate::decoder::LaneGroup;
use crate::output::Out;
use crate::vector::{LANES, Lanes, any_lane, each_lane, to_columns, to_rows};

/// The most digits that pack into a word.
const LONGEST: usize = u64::BITS as usize;

impl CycleCodec {
    #[inline(always)]
    pub fn read_group(&self, objects: &[u32], LaneGroup { digits, failed, .. }: &mut LaneGroup) {
        let values = &mut **digits;
        if self.spec.kind == CycleKind::MultisetFrequency {
            return self.read_each(objects, values, failed);
        }
        to_columns(objects, values);
        let (largest, sums) = match self.spec.kind {
            CycleKind::Subset | CycleKind::Multiset => {
                let mut checks = self.take_differences(values);
                if any_lane(|lane| checks.0[lane] > self.top) {
                    self.take_sums(values);
                    sort(values);
                    checks = self.take_differences(values);
                }
                checks
            }
            _ => convert(values, |symbols| each_lane(|lane| self.symbols.digit(symbols[lane]))),
        };
        // A sum can wrap only if a digit is too large.
        *failed =
            each_lane(|lane| u32::from((largest[lane] > self.top) | (sums[lane] > self.shape.budget as u32)));
    }

    #[inline(always)]
    pub fn write_group(&self, LaneGroup { digits, failed, .. }: &mut LaneGroup, objects: &mut [Out<u32>]) {
        let values = &mut **digits;
        match self.spec.kind {
            CycleKind::Subset | CycleKind::Multiset => self.take_sums(values),
            CycleKind::MultisetFrequency => return self.write_each(values, failed, objects),
            _ => _ = convert(values, |digits| each_lane(|lane| self.symbols.symbol(digits[lane]))),
        }
        to_rows(values, objects);
    }

    /// As in [`Self::differences`], an element that is out of order wraps to a digit that is too large.
    #[inline(always)]
    fn take_differences(&self, values: &mut [Lanes<u32>]) -> (Lanes<u32>, Lanes<u32>) {
        let mut least = Lanes::all(self.spec.origin);
        let gap = self.gap();
        convert(
            values,
            #[inline(always)]
            |elements| {
                let digits = each_lane(|lane| elements[lane].wrapping_sub(least[lane]));
                least = each_lane(|lane| elements[lane].wrapping_add(gap));
                digits
            },
        )
    }

    #[inline(always)]
    fn take_sums(&self, values: &mut [Lanes<u32>]) {
        let mut least = Lanes::all(self.spec.origin);
        let gap = self.gap();
        for value in values {
            *value = each_lane(|lane| value[lane].wrapping_add(least[lane]));
            least = each_lane(|lane| value[lane].wrapping_add(gap));
        }
    }

    /// Counting elements does not suit vectors, so these two take one object at a time.
    #[inline(never)]
    fn read_each(&self, objects: &[u32], digits: &mut [Lanes<u32>], failed: &mut Lanes<u32>) {
        let window = &mut [0; LONGEST][..digits.len()];
        for (lane, object) in objects.chunks_exact(self.object_len()).take(LANES).enumerate() {
            failed[lane] = self.read_frequencies(object, window).is_err().into();
            for (column, &digit) in digits.iter_mut().zip(&*window) {
                column[lane] = digit;
            }
        }
    }

    #[inline(never)]
    fn write_each(&self, digits: &[Lanes<u32>], failed: &Lanes<u32>, objects: &mut [Out<u32>]) {
        let window = &mut [0; LONGEST][..digits.len()];
        let objects = objects.chunks_exact_mut(self.object_len()).take(LANES).enumerate();
        for (lane, object) in objects.filter(|&(lane, _)| failed[lane] == 0) {
            for (digit, column) in window.iter_mut().zip(digits) {
                *digit = column[lane];
            }
            self.write_repeats(window, object).expect("the object has its length");
        }
    }
}

/// Replaces each column in turn. Returns the largest result in each lane, and their sum.
#[inline(always)]
fn convert(
    values: &mut [Lanes<u32>],
    mut new: impl FnMut(&Lanes<u32>) -> Lanes<u32>,
) -> (Lanes<u32>, Lanes<u32>) {
    let mut largest = Lanes::all(0);
    let mut sums = Lanes::all(0u32);
    for value in values {
        *value = new(value);
        largest = each_lane(|lane| largest[lane].max(value[lane]));
        sums = each_lane(|lane| sums[lane].wrapping_add(value[lane]));
    }
    (largest, sums)
}

/// An insertion sort with no branch, which is as good as any network on so few.
#[inline(always)]
fn sort(values: &mut [Lanes<u32>]) {
    for end in 1..values.len() {
        let mut carried = values[end];
        for value in &mut values[..end] {
            let smaller = each_lane(|lane| value[lane].min(carried[lane]));
            carried = each_lane(|lane| value[lane].max(carried[lane]));
            *value = smaller;
        }
        values[end] = carried;
    }
}
