//! Choosing the windows of a damaged reading to try, and refusing a search that is too much work.
//!
//! If at most e symbols are wrong, then of any b disjoint windows one has at most e / b of them. So it is
//! enough to repair each of those in every such way.

use super::repairs::most_repairs;
use crate::cycle::Cycle;
use crate::cycle::error::{Cause, Error};
use crate::memory::zeroed;

/// The most processor cycles for a search: a few seconds.
const MOST_CYCLES: f64 = 1e10;
/// Trying a window takes a rank and an unrank, and then a look at some symbols.
const RANKS_PER_WINDOW: f64 = 4.0;
const CYCLES_PER_SYMBOL: f64 = 8.0;
/// However slow a cycle is, so many windows are no worse than a few calls to locate.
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
    pub most_unknown: usize,
    /// The most changes to one.
    pub errors: u64,
    /// The repairs of them all, at most.
    tries: f64,
}

impl SearchPlan {
    /// Of the `len` digits, those that are None may be anything, and `errors` of the others may be wrong.
    pub fn new(
        cycle: &Cycle,
        len: usize,
        digit: impl Fn(usize) -> Option<u32>,
        errors: u64,
    ) -> Result<Self, Error> {
        let shape = &cycle.codec.shape;
        let n = cycle.window_len();
        let mut best = WindowChoice { offset: 0, count: 0, most_unknown: 0, errors, tries: f64::INFINITY };
        let (clearest, all_unknown) = clearest_window(n, len, &|index| digit(index).is_none());
        // For each number of unknown digits: how many windows have it, and the most budget that one leaves.
        let mut tally: Vec<(u64, u64)> = zeroed(n + 1)?;
        for offset in [0, clearest % n].into_iter().take(1 + usize::from(clearest % n != 0)) {
            tally.fill((0, 0));
            for start in (offset..=len.saturating_sub(n)).step_by(n) {
                let known = (start..start + n).filter_map(&digit);
                let (unknown, left) = known.fold((n, shape.budget), |(unknown, left), digit| {
                    (unknown - 1, left.saturating_sub(digit.into()))
                });
                tally[unknown] = (tally[unknown].0 + 1, tally[unknown].1.max(left));
            }
            let mut count = 0;
            let mut left = 0;
            for (most_unknown, &(more, leave)) in tally.iter().enumerate().filter(|(_, (more, _))| *more > 0)
            {
                count = (count + more).min(errors + 1);
                left = left.max(leave);
                let tries = count as f64 * most_repairs(shape, most_unknown, left, errors / count);
                if tries < best.tries {
                    best = WindowChoice { offset, count, most_unknown, errors: errors / count, tries };
                }
            }
        }

        // Two positions differ in every window, so all but one of those tried fail within this many symbols.
        let symbols = (len as f64).min((2.0 * errors as f64 + all_unknown as f64 + 1.0) * n as f64);
        let each = RANKS_PER_WINDOW * cycle.typical_cycles + CYCLES_PER_SYMBOL * symbols;
        let (plan, tries) = match *cycle.length_limbs() {
            [length] if length as f64 <= best.tries => (Self::EveryPosition(length), length as f64),
            _ => (Self::Windows(best), best.tries),
        };
        match (MOST_CYCLES / each).max(ALWAYS_ALLOWED) {
            limit if tries > limit => {
                Err(Cause::SearchLimit { windows: tries as u128, limit: limit as u64 }.into())
            }
            _ => Ok(plan),
        }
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
        within = within + is_unknown - usize::from(all > 0 && index >= n && unknown(index - n));
        if let Some(start) = (index + 1).checked_sub(n) {
            clearest = clearest.min((within, start));
        }
    }
    (clearest.1, all)
}
