//! A list as a run of symbols: its objects back to back, round and round. It may outlive the list.

use super::codec::ListCodec;
use super::core::ListCore;
use crate::decoder::ListWalk;
use crate::error::Error;
use crate::memory::{copied, zeroed};
use crate::output::Out;
use crate::query::Ranker;

#[derive(Clone, Debug)]
pub struct ListCursor {
    codec: ListCodec,
    walk: ListWalk,
    object: Vec<u32>,
    /// How much of the object has been read.
    index: usize,
}

impl ListCursor {
    pub fn new(ranker: &Ranker<ListCore>, rank: &[u64]) -> Result<Self, Error> {
        let codec = ranker.numbering.codec;
        let mut query = ranker.query()?;
        query.unrank(rank)?;
        let walk = ListWalk::new(codec.list, copied(&query.workspace().digits)?)?;
        let mut cursor = Self { codec, walk, object: zeroed(codec.string_len())?, index: 0 };
        cursor.write_object();
        Ok(cursor)
    }

    pub fn largest_symbol(&self) -> u32 {
        self.codec.largest_symbol()
    }

    /// Fills `out` with the next symbols, each cut to size by `cast`.
    pub fn read<T: Copy>(&mut self, mut out: &mut [Out<T>], cast: impl Fn(u32) -> T) {
        while !out.is_empty() {
            if self.index == self.object.len() {
                self.walk.advance();
                self.write_object();
            }
            let symbols = &self.object[self.index..];
            let (piece, later) = out.split_at_mut(symbols.len().min(out.len()));
            for (place, &symbol) in piece.iter_mut().zip(symbols) {
                *place = Out::new(cast(symbol));
            }
            self.index += piece.len();
            out = later;
        }
    }

    fn write_object(&mut self) {
        self.codec.write(self.walk.necklace(), Out::slice(&mut self.object)).expect("it has that length");
        self.index = 0;
    }
}
