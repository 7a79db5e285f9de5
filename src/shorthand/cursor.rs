//! Writes the cycle's symbols from some position on. A step usually moves only a word's last few ones.

use super::spec::Size;
use super::word::DyckWord;
use crate::decoder::Symbol;
use crate::memory::{OutOfMemory, zeroed};
use crate::output::Out;

/// A cursor owns all that it needs, so it may outlive its cycle.
#[derive(Clone, Debug)]
pub struct ShorthandCursor {
    pub(super) word: DyckWord,
    bits: Vec<u8>,
    /// The next of the bits to read.
    index: usize,
}

impl ShorthandCursor {
    pub(super) fn new(size: Size) -> Result<Self, OutOfMemory> {
        Ok(Self { word: DyckWord::new(size)?, bits: zeroed(size.n)?, index: 0 })
    }

    /// Moves to this `index` of the word, which has just been set.
    pub(super) fn seek(&mut self, index: usize) {
        self.index = index;
        self.bits[0] = 1;
        self.spell_from(1);
    }

    /// Writes the bits that follow the first `kept` ones.
    #[inline(always)]
    fn spell_from(&mut self, kept: usize) {
        self.bits[self.word.place(kept - 1) + 1..].fill(0);
        for index in kept..self.word.size.k {
            self.bits[self.word.place(index)] = 1;
        }
    }

    pub fn read<T: Symbol>(&mut self, out: &mut Out<T>) {
        if self.word.size.k == self.word.size.n {
            return out.fill(T::cut(1));
        }
        let out = self.write_rest(out);
        if !out.is_empty() {
            self.read_on(out);
        }
    }

    /// Reads on from the end of a word.
    fn read_on<T: Symbol>(&mut self, mut out: &mut Out<T>) {
        while !out.is_empty() {
            let kept = self.word.step();
            self.spell_from(kept);
            self.index = 0;
            out = self.write_rest(out);
        }
    }

    /// Writes as much of the rest of the current word as fits, and returns the rest of `out`.
    #[inline(always)]
    fn write_rest<'a, T: Symbol>(&mut self, out: &'a mut Out<T>) -> &'a mut Out<T> {
        let bits = &self.bits[self.index..self.word.period()];
        let len = bits.len().min(out.len());
        T::write_bytes(&bits[..len], out);
        self.index += len;
        &mut out[len..]
    }
}
