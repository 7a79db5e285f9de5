//! The codec for a group of objects, one in each lane. It only marks an invalid object, and a single call then gives
//! the reason.

use super::CycleCodec;
use crate::cycle::spec::CycleKind;
use crate::decoder::LaneGroup;
use crate::output::Out;
use crate::vector::{LANES, Lanes, any_lane, each_lane, in_lanes};

/// The maximum number of digits that pack into a word.
const LONGEST: usize = u64::BITS as usize;

impl CycleCodec {
    pub fn read_group(&self, objects: &[u32], group: &mut LaneGroup) {
        match self.spec.kind {
            CycleKind::MultisetFrequency => self.read_each(objects, &mut group.digits, &mut group.failed),
            CycleKind::Subset | CycleKind::Multiset => {
                group.load(objects);
                in_lanes!(group.isa, self.read_sets(group));
            }
            _ => group.read_strings(objects, self.symbols),
        }
    }

    pub fn write_group(&self, group: &mut LaneGroup, objects: &mut Out<u32>) {
        match self.spec.kind {
            CycleKind::MultisetFrequency => self.write_each(&group.digits, &group.failed, objects),
            CycleKind::Subset | CycleKind::Multiset => {
                in_lanes!(group.isa, self.take_sums(&mut group.digits));
                group.store(objects);
            }
            _ => group.write_strings(self.symbols, objects),
        }
    }

    /// Sets usually come sorted, so they are sorted only if a lane fails without that.
    #[inline(always)]
    fn read_sets(&self, group: &mut LaneGroup) {
        self.take_differences(group);
        if any_lane(|lane| group.failed[lane] != 0) {
            self.take_sums(&mut group.digits);
            sort(&mut group.digits);
            self.take_differences(group);
        }
    }

    /// As in [`Self::differences`], an element that is out of order wraps to a digit that is too large.
    #[inline(always)]
    fn take_differences(&self, group: &mut LaneGroup) {
        let mut min = Lanes::all(self.spec.origin);
        let gap = self.gap;
        group.convert(
            #[inline(always)]
            |elements| {
                let digits = each_lane(|lane| elements[lane].wrapping_sub(min[lane]));
                min = each_lane(|lane| elements[lane].wrapping_add(gap));
                digits
            },
        );
    }

    #[inline(always)]
    fn take_sums(&self, values: &mut [Lanes<u32>]) {
        let mut min = Lanes::all(self.spec.origin);
        let gap = self.gap;
        for value in values {
            *value = each_lane(|lane| value[lane].wrapping_add(min[lane]));
            min = each_lane(|lane| value[lane].wrapping_add(gap));
        }
    }

    /// Counting elements cannot be vectorised, so these two functions take one object at a time.
    fn read_each(&self, objects: &[u32], digits: &mut [Lanes<u32>], failed: &mut Lanes<u32>) {
        let window = &mut [0; LONGEST][..digits.len()];
        for (lane, object) in objects.chunks_exact(self.object_len()).take(LANES).enumerate() {
            failed[lane] = self.read_frequencies(object, window).is_err().into();
            for (column, &digit) in digits.iter_mut().zip(&*window) {
                column[lane] = digit;
            }
        }
    }

    fn write_each(&self, digits: &[Lanes<u32>], failed: &Lanes<u32>, objects: &mut Out<u32>) {
        let window = &mut [0; LONGEST][..digits.len()];
        let objects = objects.chunks_mut(self.object_len()).take(LANES).enumerate();
        for (lane, object) in objects.filter(|&(lane, _)| failed[lane] == 0) {
            for (digit, column) in window.iter_mut().zip(digits) {
                *digit = column[lane];
            }
            self.write_repeats(window, object).expect("the object has its length");
        }
    }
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
