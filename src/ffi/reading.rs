//! From a run of symbols to its position.

use super::guard::guard;
use super::handle::{borrow, ucycle_handle};
use super::pointers::{input, output};
use super::status::ucycle_status;
use crate::error::{Cause, Error};
use crate::number::Limbs;
use crate::output::Out;
use crate::query::write_limbs;
use crate::reading::{BestFew, Reading, each_match, locate};

/// A position at which a reading may start.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct ucycle_match {
    /// Where the reading's first symbol stands.
    pub rank: u64,
    /// How many of the symbols that were read differ from the cycle there.
    pub errors: u64,
}

/// Where a reading of `count` consecutive symbols starts, as limbs. It must hold a window at least.
/// Symbols past the first window are checked too, and the first wrong one gives
/// UCYCLE_ERR_NOT_IN_CYCLE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_locate(
    cycle: *const ucycle_handle,
    symbols: *const u32,
    count: usize,
    limbs: *mut u64,
    limb_count: usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let symbols = unsafe { input("symbols", symbols, count)? };
        let limbs = unsafe { output("limbs", limbs, limb_count)? };
        Ok(locate(cycle.with_positions()?, symbols, |rank| write_limbs("rank", rank, limbs.borrow()))?)
    })
}

/// Finds every position at which at most `max_errors` symbols of a reading are wrong. `count` is 1 or
/// more, and may be less than a window. Where `unread[i]` is not 0, `symbols[i]` is ignored; `unread`
/// may be NULL. A symbol outside the alphabet is one wrong symbol.
///
/// `*found` is how many positions there are, which may be 0 or more than `capacity`. The best of them
/// go in `matches`: fewest errors first, then lowest rank. UCYCLE_ERR_OVERFLOW if one of those ranks
/// is above 2^64-1. UCYCLE_ERR_LIMIT, at once, if it would take more than a few seconds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucycle_search(
    cycle: *const ucycle_handle,
    symbols: *const u32,
    unread: *const u8,
    count: usize,
    max_errors: u32,
    matches: *mut ucycle_match,
    capacity: usize,
    found: *mut usize,
) -> ucycle_status {
    guard(|| {
        let cycle = unsafe { borrow(cycle)? };
        let symbols = unsafe { input("symbols", symbols, count)? };
        let unread = unsafe { input("unread", unread, if unread.is_null() { 0 } else { count })? };
        let matches = unsafe { output("matches", matches, capacity)? };
        let found = unsafe { output("found", found, 1)? };
        // With its bits before it, a rank that is too wide sorts after those that fit.
        let mut best = BestFew::new(capacity);
        each_match(
            cycle.with_positions()?,
            Reading::Marked { symbols, marks: unread },
            max_errors,
            &mut |errors, rank| best.offer((errors, rank.bits(), rank[0])),
        )?;
        let offered = best.offered;
        let best = best.into_sorted();
        if let Some(&(_, bits, _)) = best.iter().find(|&&(_, bits, _)| bits > 64) {
            return Err(Error::from(Cause::Overflow { what: "rank", bits, room: 64 }).into());
        }
        for (place, (errors, _, rank)) in matches.borrow().iter_mut().zip(best) {
            *place = Out::new(ucycle_match { rank, errors });
        }
        found.borrow()[0] = Out::new(offered);
        Ok(())
    })
}
