//! Symbols that are read ahead of an iterator, because a generator is quick only when it has many to write.

use crate::memory::zeroed;
use crate::output::Out;

/// A buffer starts at the first size, and doubles up to the second, so that a short iteration reads little in vain.
const FEWEST: usize = 16;
const MAX: usize = 4096;

#[derive(Clone, Debug, Default)]
pub struct Lookahead {
    symbols: Vec<u32>,
    /// The first that has not been taken.
    next: usize,
}

impl Lookahead {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.next == self.symbols.len()
    }

    /// Takes up to `max` of the symbols that are waiting.
    #[inline]
    pub fn take(&mut self, max: usize) -> &[u32] {
        let waiting = &self.symbols[self.next..];
        let taken = &waiting[..waiting.len().min(max)];
        self.next += taken.len();
        taken
    }

    /// Calls `read` for more symbols, once all have been taken. If the allocation fails, there may be none.
    pub fn refill(&mut self, read: impl FnOnce(&mut Out<u32>)) {
        debug_assert_eq!(self.next, self.symbols.len());
        if self.symbols.len() < MAX
            && let Ok(larger) = zeroed(FEWEST.max(2 * self.symbols.len()))
        {
            self.symbols = larger;
        }
        read(Out::slice(&mut self.symbols));
        self.next = 0;
    }
}
