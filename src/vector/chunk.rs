//! Part of a row of a table, held in registers.

use super::simd::Simd;
use super::word::Word;

pub struct Chunk<S: Simd, W: Word, const VECTORS: usize>([S::Vector<W>; VECTORS]);

impl<S: Simd, W: Word, const VECTORS: usize> Chunk<S, W, VECTORS> {
    #[inline(always)]
    pub fn zeros() -> Self {
        Self([S::all(W::default()); _])
    }

    /// Loads the chunk that starts `back` words before `here`, or else the first of the `words`.
    #[inline(always)]
    pub fn load(words: &[W], here: usize, back: usize) -> Self {
        let lanes = S::lanes::<W>();
        // This check is the same for every `back`, so it leaves the loop over them.
        let start = words[..here + VECTORS * lanes].as_ptr().wrapping_add(here.saturating_sub(back));
        let mut chunk = Self::zeros();
        for (index, vector) in chunk.0.iter_mut().enumerate() {
            // SAFETY: the chunk ends no later than the one at `here`, and any words make a valid vector.
            *vector = unsafe { start.add(index * lanes).cast::<S::Vector<W>>().read_unaligned() };
        }
        chunk
    }

    #[inline(always)]
    pub fn store(&self, words: &mut [W], here: usize) {
        let place = &mut words[here..here + VECTORS * S::lanes::<W>()];
        // SAFETY: the place has the size of the vectors, which hold only words.
        unsafe { place.as_mut_ptr().cast::<[S::Vector<W>; VECTORS]>().write_unaligned(self.0) };
    }

    #[inline(always)]
    pub fn plus(mut self, other: &Self) -> Self {
        for (vector, &other) in self.0.iter_mut().zip(&other.0) {
            *vector = S::plus(*vector, other);
        }
        self
    }

    #[inline(always)]
    pub fn minus(mut self, other: &Self) -> Self {
        for (vector, &other) in self.0.iter_mut().zip(&other.0) {
            *vector = S::minus(*vector, other);
        }
        self
    }

    /// Adds to each word those before it, and the `total` of the earlier chunks, which it updates.
    #[inline(always)]
    pub fn running_sum(mut self, total: &mut S::Vector<W>) -> Self {
        for vector in &mut self.0 {
            let within = S::running_sum(*vector);
            *vector = S::plus(within, *total);
            *total = S::plus(*total, S::last(within));
        }
        self
    }
}
