//! A list as a run of symbols: its objects back to back.

use std::fmt;

use super::codec::Codec;
use crate::decoder::Lister;
use crate::memory::{OutOfMemory, zeroed};
use crate::output::Out;

pub struct Speller {
    lister: Lister,
    object: Vec<u32>,
    /// How much of the object has been read.
    index: usize,
}

impl Speller {
    pub fn new(codec: &Codec, lister: Lister) -> Result<Self, OutOfMemory> {
        let mut speller = Self { lister, object: zeroed(codec.object_len())?, index: 0 };
        speller.spell(codec);
        Ok(speller)
    }

    fn spell(&mut self, codec: &Codec) {
        codec.write_listed(&self.lister.necklace, Out::slice(&mut self.object)).expect("it has that length");
        self.index = 0;
    }

    pub fn read<T: Copy>(&mut self, codec: &Codec, mut out: &mut [Out<T>], cast: impl Fn(u32) -> T) {
        while !out.is_empty() {
            if self.index == self.object.len() {
                self.lister.advance();
                self.spell(codec);
            }
            let symbols = &self.object[self.index..];
            let (piece, later) = out.split_at_mut(symbols.len().min(out.len()));
            piece.iter_mut().zip(symbols).for_each(|(place, &symbol)| *place = Out::new(cast(symbol)));
            self.index += piece.len();
            out = later;
        }
    }
}

impl Clone for Speller {
    fn clone(&self) -> Self {
        let lister = self.lister.try_clone().expect("a clone has no way to report that memory ran out");
        Self { lister, object: self.object.clone(), index: self.index }
    }
}

impl fmt::Debug for Speller {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Speller").field("object", &self.object).field("index", &self.index).finish()
    }
}
