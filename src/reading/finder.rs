//! Following each repaired window to its position, and comparing the whole reading with the cycle there.

use super::distinct_repairs::each_distinct_repair;
use super::marked::Marked;
use super::plan::{SearchPlan, WindowChoice};
use super::repairs::each_repair;
use crate::error::{Cause, Error};
use crate::memory::{OutOfMemory, zeroed};
use crate::number::Limbs;
use crate::query::{Query, Ranker, UniversalCycle};

#[derive(Clone, Copy)]
pub enum Reading<'a> {
    WithGaps(&'a [Option<u32>]),
    Marked(Marked<'a>),
}

impl Reading<'_> {
    fn len(self) -> usize {
        match self {
            Self::WithGaps(symbols) => symbols.len(),
            Self::Marked(symbols) => symbols.len(),
        }
    }

    /// The symbol at `index`. None if it is unread, or past the end.
    fn symbol(self, index: usize) -> Option<u32> {
        match self {
            Self::WithGaps(symbols) => *symbols.get(index)?,
            Self::Marked(symbols) => symbols.get(index),
        }
    }

    /// None also if the `cycle` does not have that symbol.
    fn digit(self, cycle: &impl UniversalCycle, index: usize) -> Option<u32> {
        cycle.digit(self.symbol(index)?)
    }
}

/// Takes the number of errors at a position, and its rank.
pub type Found<'a> = &'a mut dyn FnMut(u64, &[u64]) -> Result<(), OutOfMemory>;

struct MatchFinder<'a, N: UniversalCycle> {
    query: Query<'a, N>,
    reading: Reading<'a>,
    /// How many of the digits that are known may be wrong.
    errors: u64,
}

/// Gives `found` each position within `max_errors` of the `reading`, once, in no order.
pub fn each_match(
    ranker: &Ranker<impl UniversalCycle>,
    reading: Reading,
    max_errors: u32,
    found: Found,
) -> Result<(), Error> {
    let cycle = &ranker.numbering;
    if reading.len() == 0 {
        return Err(Cause::ReadingEmpty.into());
    }
    // An invalid symbol is wrong at every position. Once it has been counted as an error, it is treated as unread.
    let symbols = (0..reading.len()).filter_map(|index| reading.symbol(index));
    let invalid_symbols = symbols.filter(|&symbol| cycle.digit(symbol).is_none()).count() as u64;
    let Some(errors) = u64::from(max_errors).checked_sub(invalid_symbols) else { return Ok(()) };
    let found: Found = &mut |errors, rank| found(errors + invalid_symbols, rank);

    let plan = SearchPlan::new(ranker, reading.len(), |index| reading.digit(cycle, index), errors)?;
    let mut finder = MatchFinder { query: ranker.query()?, reading, errors };
    match plan {
        SearchPlan::EveryPosition(length) => finder.try_positions(length, found)?,
        SearchPlan::Windows(windows) => finder.try_windows(windows, found)?,
    }
    Ok(())
}

impl<N: UniversalCycle> MatchFinder<'_, N> {
    fn try_positions(&mut self, length: u64, found: Found) -> Result<(), OutOfMemory> {
        for rank in 1..=length {
            self.query.last_rank()[0] = rank;
            if let Some(errors) = self.compare(|_, _| false) {
                found(errors, &[rank])?;
            }
        }
        Ok(())
    }

    fn try_windows(&mut self, windows: WindowChoice, found: Found) -> Result<(), OutOfMemory> {
        let cycle = self.query.numbering;
        let reading = self.reading;
        let n = cycle.window_len();
        let mut read = zeroed(n)?;
        let mut repaired = zeroed(n)?;
        let mut usages = zeroed(if N::HAS_DISTINCT_DIGITS { cycle.shape().top as usize + 1 } else { 0 })?;
        let mut tried = 0;
        for start in (windows.offset..=reading.len().saturating_sub(n)).step_by(n) {
            for (digit, index) in read.iter_mut().zip(start..) {
                *digit = reading.digit(cycle, index);
            }
            if read.iter().filter(|digit| digit.is_none()).count() > windows.max_unknown {
                continue;
            }
            let try_window = |window: &[u32], changes| {
                if !cycle.load_digits(window, &mut self.query.workspace().digits) {
                    return Ok(());
                }
                let errors = match self.query.rank() {
                    Err(_) => None,
                    Ok(_) if reading.len() <= n => Some(changes),
                    Ok(_) => self.compare_around(start, windows),
                };
                errors.map_or(Ok(()), |errors| found(errors, self.query.last_rank()))
            };
            match N::HAS_DISTINCT_DIGITS {
                true => each_distinct_repair(&read, windows.errors, &mut usages, &mut repaired, try_window)?,
                false => each_repair(cycle.shape(), &read, windows.errors, &mut repaired, try_window)?,
            }
            tried += 1;
            if tried == windows.count {
                break;
            }
        }
        Ok(())
    }

    /// Compares from `start` symbols before the last rank, and moves that rank there. None also if an earlier
    /// window leads to the same position, so that no set is needed to count it once.
    fn compare_around(&mut self, start: usize, windows: WindowChoice) -> Option<u64> {
        let length = self.query.numbering.length().limbs();
        let n = self.query.numbering.window_len();
        let back = if let &[length] = length { start as u64 % length } else { start as u64 };
        let rank = self.query.last_rank();
        if rank.sub_small(back) || rank.bits() == 0 {
            rank.add(length);
        }
        let mut end = windows.offset;
        let mut before = Tally::default();
        self.compare(|index, tally| {
            if index != end || index > start {
                return false;
            }
            // A window ends here. If it was tried, and is within its share of the errors, it found this position.
            let was_tried = index > windows.offset && tally.unknown - before.unknown <= windows.max_unknown;
            let is_repeat = was_tried && tally.errors - before.errors <= windows.errors;
            end += n;
            before = tally;
            is_repeat
        })
    }

    /// The errors from the last rank on, unless they are too many. `gives_up` sees the tally before each index.
    #[inline(always)]
    fn compare(&mut self, mut gives_up: impl FnMut(usize, Tally) -> bool) -> Option<u64> {
        let cycle = self.query.numbering;
        let mut tally = Tally::default();
        let outcome = self.query.follow(self.reading.len(), |index, symbol| {
            if gives_up(index, tally) {
                return Err(());
            }
            if self.reading.symbol(index) == Some(symbol) {
                return Ok(());
            }
            match self.reading.digit(cycle, index) {
                Some(_) => tally.errors += 1,
                None => tally.unknown += 1,
            }
            if tally.errors > self.errors { Err(()) } else { Ok(()) }
        });
        outcome.ok().map(|()| tally.errors)
    }
}

/// How many of the symbols compared so far were wrong, and how many unknown.
#[derive(Clone, Copy, Default)]
struct Tally {
    errors: u64,
    unknown: usize,
}
