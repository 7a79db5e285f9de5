//! The constants that were fitted to timings. They decide which path a spec takes, and never change an answer.
//!
//! Costs are in processor clock cycles. To fit those of a counting method again:
//!
//! 1. Leave only that method in `count/methods.rs`.
//! 2. Run `cargo bench -- paper/`, and adjust the constants until the method's `cost` matches the times of the ranks.
//! 3. Restore the other methods, and run `cargo bench -- cliffs/`. It shows whether any two methods now change places
//!    at the wrong size. The `Debug` output of a [`Cycle`](crate::Cycle) names the method that it chose.
//!
//! The other constants mark where two paths take equal time. Move one either way, and compare the rows of
//! `cargo bench -- cliffs/` and `releases/` that are near it.

/// Checking a window and finding its largest rotation.
pub const CALL_CLOCKS: f64 = 100.0;
/// What a call saves if it can be unrolled. Of the methods, only the closed form allows that.
pub const UNROLLED_SAVING_CLOCKS: f64 = 150.0;
/// A method is priced for at least this share of the queries, so that the slowest ones stay fast.
pub const MIN_PRICED_SHARE: f64 = 0.01;

pub mod recurrence {
    /// Vectors add about two products in a clock cycle.
    pub const CLOCKS_PER_STEP: f64 = 0.5;
}

pub mod table {
    /// Starting and finishing a row.
    pub const CLOCKS_PER_ROW: f64 = 80.0;
    /// Listing a digit's taps, and reading its completions.
    pub const CLOCKS_PER_DIGIT: f64 = 8.0;
    pub const BYTES_PER_CLOCK: f64 = 32.0;
    /// The maximum number of taps, divided by the number in a typical row. A row has half of the taps on average, and a
    /// random prefix has fewer than the maximum.
    pub const TAP_SCARCITY: f64 = 12.0;
    pub const BINARY_TAP_SCARCITY: f64 = 20.0;
    /// The running sum, for each lane.
    pub const CLOCKS_TO_ACCUMULATE: f64 = 0.6;
    /// The share of a wide table's cells that are kept for a guess, and the bytes that are worth keeping of any table.
    pub const KEPT_SHARE: f64 = 1.0 / 40.0;
    pub const BYTES_ALWAYS_KEPT: f64 = 5e5;
    /// A guess from a very short prefix may still gain this many digits.
    pub const MIN_KEPT_LENGTHS: usize = 8;
}

pub mod small_table {
    pub const CLOCKS_PER_COUNT: f64 = 100.0;
    /// However few its taps, a row waits for the one before it.
    pub const MIN_CLOCKS_PER_ROW: f64 = 28.0;
    /// A tap takes a clock cycle for each 64 bytes. A running sum takes as long as some taps, and the next row waits for it.
    pub const TAPS_PER_RUNNING_SUM: usize = 3;
    pub const CLOCKS_TO_WAIT_FOR_A_SUM: usize = 15;
}

pub mod closed_form {
    /// Finding a term, if the terms are not listed.
    pub const CLOCKS_TO_FIND: f64 = 22.0;
    /// Processing one digit of a long window, where many digits are zeros.
    pub const CLOCKS_PER_DIGIT: f64 = 30.0;
    /// One of Horner's steps, and each limb of it.
    pub const CLOCKS_PER_STEP: f64 = 3.0;
    pub const CLOCKS_PER_LIMB: f64 = 2.0;
    /// Building the factors takes about 6n⁴/16 steps of two clock cycles for each limb. Spread over a thousand calls,
    /// that is about n⁴ divided by this.
    pub const BUILDING_DIVISOR: f64 = 1400.0;
    /// The factors' values take up to 24 bytes for each unit of (n + 1) · (n + 2) · budget · width. Past this many
    /// units, they are slow to build, and those that are read outgrow the cache.
    pub const MAX_PRECOMPUTED_UNITS: f64 = 249_700.0;
}

pub mod levels {
    pub const CLOCKS_PER_COUNT: f64 = 100.0;
    /// Trying a term, and adding each limb of its factor.
    pub const CLOCKS_PER_TERM: f64 = 1.5;
    pub const CLOCKS_PER_LIMB: f64 = 1.5;
    /// With more, the factors are slow to build, and those that are read outgrow the cache.
    pub const MAX_FACTOR_LIMBS: f64 = 2.5e5;
}

pub mod starts {
    /// A first digit takes many counts to find, so it is worth some milliseconds of making the handle.
    pub const CLOCKS_FOR_FIRST_DIGITS: f64 = 2e7;
    /// Each further one takes only a part of a count, and is worth half of a millisecond.
    pub const CLOCKS_FOR_MORE_DIGITS: f64 = 1.2e6;
    /// A table with more prefixes would not stay in cache. It must be at most 2^16.
    pub const MAX_PREFIXES: usize = 1 << 13;
}

/// A bound is *mild* if at most this share of the windows is past its threshold. A short cut that ignores the budget
/// then seldom misses.
pub const MILD_SHARE: f64 = 0.05;

pub mod lanes {
    /// Lanes may count as if there were no budget, and fail the windows that are past its threshold. With up to
    /// [`MILD_SHARE`](super::MILD_SHARE) of those, that beats the closed form. With up to this share, it still beats
    /// single calls.
    pub const TOLERABLE_SHARE: f64 = 0.5;
    /// The longest window for which the closed form in lanes beats single calls. It must be at most 10.
    pub const LONGEST_CLOSED_FORM: usize = 10;
    /// The same where lanes of 64 bits have no multiplication of their own, and single calls have precomputed factors.
    pub const LONGEST_SLOW_CLOSED_FORM: usize = 5;
    /// About what a rank in lanes costs, in single ones.
    pub const RELATIVE_COST: f64 = 0.25;
}

pub mod threads {
    /// A thread must have this much work to be worth starting.
    pub const CLOCKS_PER_THREAD: f64 = 4e5;
    /// Threads take work in shares of about this much, so that they finish together.
    pub const CLOCKS_PER_SHARE: f64 = 5e4;
}

pub mod permutations {
    pub const CLOCKS_PER_ELEMENT: f64 = 20.0;
}

pub mod shorthand {
    pub const CLOCKS_PER_ELEMENT: f64 = 40.0;
}
