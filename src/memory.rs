//! Allocation that reports failure, because a library must not abort its host.

/// An allocation of this many bytes failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory(pub usize);

/// An empty vector that takes `capacity` items without growing.
pub fn reserved<T>(capacity: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut items = Vec::new();
    match items.try_reserve_exact(capacity) {
        Ok(()) => Ok(items),
        Err(_) => Err(OutOfMemory(capacity.saturating_mul(size_of::<T>()))),
    }
}

/// A vector of `len` default items.
pub fn zeroed<T: Default>(len: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut items = reserved(len)?;
    items.resize_with(len, T::default);
    Ok(items)
}

pub fn copied<T: Copy>(items: &[T]) -> Result<Vec<T>, OutOfMemory> {
    let mut copy = reserved(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// A boxed value. Stable Rust can only make one fallibly from a vector, hence the array.
pub fn boxed<T>(value: T) -> Result<Box<[T; 1]>, OutOfMemory> {
    let mut items = reserved(1)?;
    items.push(value);
    items.try_into().map_err(|_| OutOfMemory(size_of::<T>()))
}

/// The size of `len` items. A float, so that the sum over an absurd spec cannot overflow.
pub fn bytes_of<T>(len: usize) -> f64 {
    len as f64 * size_of::<T>() as f64
}
