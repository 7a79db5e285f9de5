//! Checks that give the same error whichever kind of cycle or list makes them.

use std::ops::RangeInclusive;

use crate::error::{Cause, Error};

/// Checks that a `field` of a spec is not too small.
pub fn check_at_least(field: &'static str, value: u32, min: u32) -> Result<(), Error> {
    if value < min { Err(Cause::TooSmall { field, value, min }.into()) } else { Ok(()) }
}

/// The weights of the strings of `n` symbols, from an alphabet of `k` that starts at `origin`.
pub fn string_weights(n: u32, k: u32, origin: u32) -> Result<RangeInclusive<u64>, Error> {
    check_at_least("n", n, 1)?;
    check_at_least("k", k, 1)?;
    let weight = |symbol: u32| u64::from(n) * u64::from(symbol);
    Ok(weight(origin)..=weight(k - 1 + origin))
}

pub fn check_len(what: &'static str, len: usize, expected: usize) -> Result<(), Error> {
    if len == expected { Ok(()) } else { Err(Cause::WrongLength { what, len, expected }.into()) }
}

pub fn check_range(what: &'static str, values: &[u32], allowed: RangeInclusive<u32>) -> Result<(), Error> {
    let Some(index) = values.iter().position(|value| !allowed.contains(value)) else { return Ok(()) };
    let (min, max) = allowed.into_inner();
    Err(Cause::OutOfRange { what, value: values[index], index, min, max }.into())
}

pub fn check_sum(symbols: &[u32], allowed: RangeInclusive<u64>) -> Result<(), Error> {
    let sum = symbols.iter().copied().map(u64::from).sum();
    if allowed.contains(&sum) {
        return Ok(());
    }
    let (min, max) = allowed.into_inner();
    Err(Cause::SumOutOfRange { sum, min, max }.into())
}

/// Returns the reason why a `set` does not have distinct elements that are `allowed`. It is sorted in `spare`.
#[cold]
pub fn set_fault(set: &[u32], allowed: RangeInclusive<u32>, spare: &mut [u32]) -> Error {
    if let Err(error) = check_range("element", set, allowed) {
        return error;
    }
    spare.copy_from_slice(set);
    spare.sort_unstable();
    let value = spare.windows(2).find(|pair| pair[0] == pair[1]).expect("only a repeat is left")[0];
    let index = set.iter().rposition(|&element| element == value).expect("it came from the set");
    Cause::Repeated { value, index }.into()
}
