//! Where threads leave their scratch between calls.
//!
//! Thread-local storage would do for speed, but then freeing a cycle could not give back the
//! scratch of other threads. So the cycle keeps it, in a slot for each thread. A thread takes its
//! scratch out, computes with no lock held, and puts it back. Nothing here ever waits, so a fork
//! in the middle of a call cannot leave the child stuck.

use std::sync::atomic::{AtomicU8, AtomicU32, Ordering::Relaxed};

use crate::host::{Lock, thread_id};
use crate::memory::{OutOfMemory, bytes_of, zeroed};

/// Threads beyond this many take over the slots of others, and allocate if they find one in use.
const SLOTS: usize = 256;
/// A search this short is cheaper than two threads that keep overwriting each other's distance.
const NEAR: u8 = 4;

pub struct Pool<T>(Vec<Slot<T>>);

pub struct Slot<T> {
    /// The hash of the thread that claimed this slot, or 0. Only speed depends on it.
    owner: AtomicU32,
    /// Where to look first for a thread whose home this is, counting from here. Only speed depends on it.
    distance: AtomicU8,
    item: Lock<Option<T>>,
}

/// Turns a thread's identity into a number that is not 0, and is small enough to keep a slot at three words.
#[inline]
fn hash(thread_id: usize) -> u32 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    ((thread_id as u64).wrapping_mul(GOLDEN_RATIO) >> u32::BITS) as u32 | 1
}

/// Returns the slot from which a thread's own is looked for.
#[inline]
fn home(thread: u32) -> usize {
    (thread >> (u32::BITS - SLOTS.ilog2())) as usize
}

impl<T> Pool<T> {
    pub fn bytes() -> f64 {
        bytes_of::<Slot<T>>(SLOTS)
    }

    pub fn new() -> Result<Self, OutOfMemory> {
        zeroed(SLOTS).map(Self)
    }

    /// The calling thread's slot.
    #[inline]
    pub fn slot(&self) -> &Slot<T> {
        self.slot_of(hash(thread_id()))
    }

    #[inline]
    fn slot_of(&self, thread: u32) -> &Slot<T> {
        let home = home(thread);
        let distance = self.0[home].distance.load(Relaxed);
        let likely = self.slot_at(home, distance);
        if likely.owner.load(Relaxed) == thread { likely } else { self.search(thread, home, distance) }
    }

    /// Finds or claims a slot, on from the thread's `home`. Threads do not say when they end, so the slots may all be
    /// claimed. It then takes over the one after the `latest` that was remembered there.
    #[inline(never)]
    fn search(&self, thread: u32, home: usize, latest: u8) -> &Slot<T> {
        let is_ours = |&distance: &u8| {
            let owner = &self.slot_at(home, distance).owner;
            match owner.load(Relaxed) {
                0 => owner.compare_exchange(0, thread, Relaxed, Relaxed).is_ok(),
                owner => owner == thread,
            }
        };
        let distance = (0..=u8::MAX).find(is_ours).unwrap_or_else(|| {
            let distance = latest.wrapping_add(1) % NEAR;
            self.slot_at(home, distance).owner.store(thread, Relaxed);
            self.0[home].distance.store(distance, Relaxed);
            distance
        });
        if distance >= NEAR {
            self.0[home].distance.store(distance, Relaxed);
        }
        self.slot_at(home, distance)
    }

    #[inline]
    fn slot_at(&self, home: usize, distance: u8) -> &Slot<T> {
        &self.0[(home + usize::from(distance)) % SLOTS]
    }
}

impl<T> Slot<T> {
    #[inline]
    pub fn take(&self) -> Option<T> {
        self.item.try_with(Option::take)?
    }

    #[inline]
    pub fn put(&self, item: T) {
        self.item.try_with(|place| _ = place.get_or_insert(item));
    }
}

impl<T> Default for Slot<T> {
    fn default() -> Self {
        Self { owner: AtomicU32::new(0), distance: AtomicU8::new(0), item: Lock::new(None) }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn each_of_the_first_threads_keeps_a_slot_of_its_own() {
        let pool = Pool::<()>::new().unwrap();
        let slots = || {
            (1..=SLOTS)
                .map(|thread| std::ptr::from_ref(pool.slot_of(hash(thread * thread))))
                .collect::<Vec<_>>()
        };
        let first = slots();
        assert_eq!(first.iter().collect::<BTreeSet<_>>().len(), SLOTS);
        assert_eq!(slots(), first);
    }

    #[test]
    fn a_thread_needs_no_search_after_its_first_call_on_a_full_pool() {
        let pool = Pool::<()>::new().unwrap();
        for thread in (1..3 * SLOTS).map(|index| hash(index * index)) {
            let slot = pool.slot_of(thread);
            let remembered = pool.0[home(thread)].distance.load(Relaxed);
            let is_found = |distance| std::ptr::eq(pool.slot_at(home(thread), distance), slot);
            assert!(slot.owner.load(Relaxed) == thread && (0..NEAR).chain([remembered]).any(is_found));
        }
    }
}
