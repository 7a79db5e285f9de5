//! Choosing the windows of a damaged reading to try, and refusing a search that is too much work.
//!
//! If at most e symbols are wrong, then of any b disjoint windows one has at most e / b of them. So it is
//! enough to repair each of those in every such way.

use super::distinct_repairs::max_distinct_repairs;
use super::repairs::max_repairs;
use crate::error::{Cause, Error};
use crate::memory::zeroed;
use crate::number::estimate::{to_integer, to_message_number};
use crate::query::{Ranker, UniversalCycle};

/// The maximum number of clock cycles for a search, which is a few seconds.
const MAX_CLOCKS: f64 = 1e10;
/// Trying a window takes a rank and an unrank, and then a look at some symbols.
const RANKS_PER_WINDOW: f64 = 4.0;
const CLOCKS_PER_SYMBOL: f64 = 8.0;
/// This many windows are always allowed, because they cost no more than a few calls to locate.
const ALWAYS_ALLOWED: f64 = 4.0;

pub enum SearchPlan {
    /// The cycle is shorter than the list of repairs, and has this length.
    EveryPosition(u64),
    Windows(WindowChoice),
}

/// Of the windows that lie end to end from `offset`, the first `count` that are clear enough.
#[derive(Clone, Copy)]
pub struct WindowChoice {
    pub offset: usize,
    pub count: u64,
    pub max_unknown: usize,
    /// The maximum number of changes to one window.
    pub errors: u64,
    /// An upper bound on the total number of repairs.
    tries: f64,
}

impl SearchPlan {
    /// Of the `len` digits, those that are None may be anything, and `errors` of the others may be wrong.
    pub fn new<N: UniversalCycle>(
        cycle: &Ranker<N>,
        len: usize,
        digit: impl Fn(usize) -> Option<u32>,
        errors: u64,
    ) -> Result<Self, Error> {
        let shape = cycle.numbering.shape();
        let n = shape.n;
        let mut best = WindowChoice { offset: 0, count: 0, max_unknown: 0, errors, tries: f64::INFINITY };
        let (clearest, all_unknown) = clearest_window(n, len, &|index| digit(index).is_none());
        // For each number of unknown digits: how many windows have it, and the most budget that one leaves.
        let mut tally: Vec<(u64, u64)> = zeroed(n + 1)?;
        // The windows are laid from the start, and again so that the clearest is one of them.
        let realigned = Some(clearest % n).filter(|&offset| offset != 0);
        for offset in std::iter::once(0).chain(realigned) {
            tally.fill((0, 0));
            for start in (offset..=len.saturating_sub(n)).step_by(n) {
                let mut unknown = n;
                let mut left = shape.budget;
                for known in (start..start + n).filter_map(&digit) {
                    unknown -= 1;
                    left = left.saturating_sub(known.into());
                }
                let (windows, max_left) = &mut tally[unknown];
                *windows += 1;
                *max_left = left.max(*max_left);
            }
            let mut count = 0;
            let mut left = 0;
            for (max_unknown, &(more, leave)) in tally.iter().enumerate().filter(|(_, (more, _))| *more > 0) {
                count = (count + more).min(errors + 1);
                left = left.max(leave);
                let repairs = match N::HAS_DISTINCT_DIGITS {
                    true => max_distinct_repairs(n - max_unknown, max_unknown, errors / count),
                    false => max_repairs(shape, max_unknown, left, errors / count),
                };
                let tries = count as f64 * repairs;
                if tries < best.tries {
                    best = WindowChoice { offset, count, max_unknown, errors: errors / count, tries };
                }
            }
        }

        // Two positions differ in every window, so all but one of those tried fail within this many symbols.
        let symbols = (len as f64).min((2.0 * errors as f64 + all_unknown as f64 + 1.0) * n as f64);
        let each = RANKS_PER_WINDOW * cycle.capacity.typical_clocks + CLOCKS_PER_SYMBOL * symbols;
        let (plan, tries) = match *cycle.numbering.length().limbs() {
            [length] if length as f64 <= best.tries => (Self::EveryPosition(length), length as f64),
            _ => (Self::Windows(best), best.tries),
        };
        let limit = (MAX_CLOCKS / each).max(ALWAYS_ALLOWED);
        if tries > limit {
            return Err(
                Cause::SearchLimit { windows: to_message_number(tries), limit: to_integer(limit) }.into()
            );
        }
        Ok(plan)
    }
}

/// Where the window with the fewest unknown digits starts, and how many the whole reading has.
fn clearest_window(n: usize, len: usize, unknown: &impl Fn(usize) -> bool) -> (usize, usize) {
    let mut within = 0;
    let mut all = 0;
    let mut clearest = (usize::MAX, 0);
    for index in 0..len {
        let is_unknown = usize::from(unknown(index));
        all += is_unknown;
        within += is_unknown;
        if all > 0 && index >= n && unknown(index - n) {
            within -= 1;
        }
        if let Some(start) = (index + 1).checked_sub(n) {
            clearest = clearest.min((within, start));
        }
    }
    (clearest.1, all)
}
