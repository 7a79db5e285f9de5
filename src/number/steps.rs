//! A count of the steps that a thread takes, so that tests can hold the estimates of work to the work itself.

#[cfg(test)]
thread_local! {
    static TAKEN: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
}

/// Notes that so many limbs or lanes are added, multiplied or divided. Outside the tests it does nothing.
#[inline(always)]
pub fn tally(_steps: usize) {
    #[cfg(test)]
    TAKEN.set(TAKEN.get() + _steps as u64);
}

/// The result of `work`, and the steps that it took.
#[cfg(test)]
pub fn with_steps<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let before = TAKEN.get();
    let result = work();
    (result, (TAKEN.get() - before) as f64)
}
