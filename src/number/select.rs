//! Chooses between two values with no branch, where a comparison is as likely to go either way.
//!
//! `select_unpredictable` is only a hint. LLVM drops it when it simplifies the choice to a minimum or a sum, and on
//! x86-64 then turns the choice into a branch if it is in a loop. That makes a bisection several times slower.

#![allow(unsafe_code)]

/// Returns `then` if `value` is greater than `limit`, and `otherwise` if it is not.
#[inline(always)]
pub fn if_exceeds(value: u64, limit: u64, then: u64, otherwise: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    {
        let mut chosen = otherwise;
        // SAFETY: these instructions use only the registers that they are given, and the flags.
        unsafe {
            std::arch::asm!(
                "cmp {limit}, {value}",
                "cmovb {chosen}, {then}",
                value = in(reg) value,
                limit = in(reg) limit,
                then = in(reg) then,
                chosen = inlateout(reg) chosen,
                options(pure, nomem, nostack),
            );
        }
        chosen
    }
    #[cfg(not(target_arch = "x86_64"))]
    std::hint::select_unpredictable(value > limit, then, otherwise)
}

pub fn at_most(value: u64, limit: u64) -> u64 {
    if_exceeds(value, limit, limit, value)
}

pub fn at_least(value: u64, limit: u64) -> u64 {
    if_exceeds(value, limit, value, limit)
}

/// Returns the value at `index`, or the last one if the index is past the end.
pub fn get_or_last(values: &[u64], index: u64) -> u64 {
    let last = values.len().checked_sub(1).expect("there is a last value");
    // SAFETY: the index is at most that of the last value.
    unsafe { *values.get_unchecked(at_most(index, last as u64) as usize) }
}
