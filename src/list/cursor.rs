//! Reads a list as a stream of symbols: its objects one after another, wrapping around at the end.

use super::calls::ListCore;
use crate::decoder::{Generator, ListShape, Place, SparseGenerator, Symbol};
use crate::error::Error;
use crate::memory::zeroed;
use crate::output::Out;
use crate::query::{Form, Ranker};

/// A cursor owns all that it needs, so it may outlive the list.
#[derive(Clone, Debug)]
pub struct ListCursor {
    source: Source,
    largest_symbol: u32,
}

#[derive(Clone, Debug)]
enum Source {
    Dense { generator: Generator, place: Place, necklace: Vec<u32> },
    Sparse(SparseGenerator),
}

impl ListCursor {
    pub fn new(ranker: &Ranker<ListCore>, rank: &[u64]) -> Result<Self, Error> {
        let codec = &ranker.numbering.codec;
        let mut query = ranker.query()?;
        query.unrank(rank)?;
        // The decoder's digits may be run lengths, so the generator's digits are read back from the object.
        let mut necklace = zeroed(codec.string_len())?;
        query.write(Form::Object, Out::slice(&mut necklace))?;
        for value in &mut necklace {
            *value = codec.symbols.digit(*value);
        }
        let ListShape { shape, min_sum, is_lyndon } = codec.strings;
        let source = if SparseGenerator::applies_to(&shape, min_sum) {
            Source::Sparse(SparseGenerator::new(&shape, min_sum, is_lyndon, codec.symbols, &necklace)?)
        } else {
            let generator = Generator::of_list(shape, min_sum, is_lyndon, codec.symbols)?;
            Source::Dense { generator, place: Place::at(&shape, &necklace), necklace }
        };
        Ok(Self { source, largest_symbol: codec.largest_symbol() })
    }

    pub fn largest_symbol(&self) -> u32 {
        self.largest_symbol
    }

    #[inline(always)]
    pub fn read<T: Symbol>(&mut self, out: &mut Out<T>) {
        match &mut self.source {
            Source::Dense { generator, place, necklace } => generator.read(place, necklace, out),
            Source::Sparse(generator) => generator.read(out),
        }
    }
}
