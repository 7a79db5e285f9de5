//! Counts the steps that a thread takes, so that tests can check the estimates of work against the real work.

#[cfg(test)]
thread_local! {
    static TAKEN: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
}

/// Records that some limbs or lanes were added, multiplied or divided. Outside the tests it does nothing.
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
