//! The steps of [`crate::decoder::rank`], in lanes.

use std::hint::select_unpredictable;

use super::decoder::{LaneCounting, LaneDecoder};
use super::group::LaneGroup;
use crate::output::Out;
use crate::vector::{Lanes, Word, any_lane, each_lane, in_lanes, in_long_lanes};

impl LaneDecoder {
    /// Sets the `ranks` from the digits, in the lanes that have not failed.
    pub fn rank(&self, group: &mut LaneGroup, ranks: &mut Out<u64>) {
        let backs = match self.has_narrow_windows() {
            true => in_lanes!(self.isa, self.find_necklaces::<u32>(group)),
            false => in_long_lanes!(self.isa, self.find_necklaces::<u64>(group)),
        };
        self.count(group, &backs, ranks);
    }

    /// Replaces each window with the prenecklace to count below, and says how far back the window starts.
    /// In a list, a necklace comes just before those below it.
    #[inline(always)]
    fn find_necklaces<W: Word>(&self, group: &mut LaneGroup) -> Lanes<u32> {
        let packing = self.packing;
        let windows = packing.pack::<W>(&group.digits);
        // Going down from a whole turn, the least shift wins a tie.
        let mut largest = windows;
        let mut shifts = Lanes::all(W::from(packing.len));
        for shift in (1..packing.len).rev() {
            let rotated = each_lane(|lane| packing.rotated(windows[lane], shift));
            shifts = each_lane(|lane| {
                select_unpredictable(rotated[lane] >= largest[lane], shift.into(), shifts[lane])
            });
            largest = each_lane(|lane| largest[lane].max(rotated[lane]));
        }

        if let LaneCounting::Necklaces(sum) = &self.counting {
            packing.unpack(&largest, &mut group.digits);
            if sum.is_lyndon {
                // Any period of a string divides the length of some shorter term.
                for term in &sum.terms[1..] {
                    let repeats =
                        |lane: usize| packing.rotated(largest[lane], term.n as u32) == largest[lane];
                    group.failed = each_lane(|lane| group.failed[lane] | u32::from(repeats(lane)));
                }
            }
            return Lanes::all(1);
        }
        group.failed = each_lane(|lane| group.failed[lane] | u32::from(largest[lane] == W::default()));

        // As a rule a window's first `shift` digits end its own necklace. If they are zeros, the other digits must be
        // repeated, as in `rank::repeat_start`. Each mask selects those digits, or is all ones where there is no need.
        let masks = each_lane(|lane| {
            let head = W::ones(shifts[lane].low().wrapping_mul(packing.digit_bits));
            select_unpredictable(largest[lane] & head == W::default(), !head, !W::default())
        });
        let must_repeat = |lane: usize| masks[lane] != !W::default();
        if !any_lane(must_repeat) {
            self.unpack_to_count(&largest, group);
            return each_lane(|lane| shifts[lane].low());
        }
        let periods = packing.periods(&largest, &masks);
        let prenecklaces = packing.repeated(&largest, &periods);
        self.unpack_to_count(&prenecklaces, group);
        let fits = self.within_budget(&group.digits);
        each_lane(|lane| {
            let is_necklace = packing.rotated(prenecklaces[lane], periods[lane]) == prenecklaces[lane];
            let is_passed = must_repeat(lane) & is_necklace & (fits[lane] != 0);
            shifts[lane].low() + select_unpredictable(is_passed, periods[lane], 0)
        })
    }

    /// Sets the digits, and fails the lanes that are past the threshold.
    #[inline(always)]
    fn unpack_to_count<W: Word>(&self, prenecklaces: &Lanes<W>, group: &mut LaneGroup) {
        if self.threshold() != u64::MAX {
            let threshold = W::cut(self.threshold());
            group.failed = each_lane(|lane| group.failed[lane] | u32::from(prenecklaces[lane] > threshold));
        }
        self.packing.unpack(prenecklaces, &mut group.digits);
    }
}
