//! A cycle's symbols from some position on. It owns all that it needs, and so may outlive the cycle.

use super::calls::CycleCore;
use super::reader::Reader;
use super::ring::Renumbering;
use crate::decoder::{Generator, Place, Symbol};
use crate::error::Error;
use crate::memory::{copied, zeroed};
use crate::number::Limbs;
use crate::output::Out;
use crate::query::{Numbering, Ranker, UniversalCycle};

#[derive(Clone, Debug)]
pub struct CycleCursor {
    generator: Generator,
    largest_symbol: u32,
    renumbering: Renumbering,
    reader: Reader,
    necklace: Vec<u32>,
}

impl CycleCursor {
    pub fn new(ranker: &Ranker<CycleCore>, rank: &[u64]) -> Result<Self, Error> {
        let cycle = &ranker.numbering;
        cycle.length.check_rank(rank)?;
        let is_start = cycle.renumbering.with_base_rank(rank, |rank| rank.significant() == [1]);
        // The start needs no count, and so no scratch, which may be large.
        let (reader, necklace) = if is_start {
            let reader =
                Reader { place: Place::start(cycle.shape()), progress: cycle.renumbering.progress_at(rank) };
            (reader, zeroed(cycle.window_len())?)
        } else {
            let mut query = ranker.query()?;
            let (reader, necklace) = cycle.reader_at(rank, query.workspace().rank_and_scratch().1);
            (reader, copied(necklace)?)
        };
        Ok(Self {
            generator: Generator::of_cycle(cycle.codec.shape, cycle.codec.symbols),
            largest_symbol: cycle.codec.largest_symbol(),
            renumbering: cycle.renumbering.try_clone()?,
            reader,
            necklace,
        })
    }

    pub fn largest_symbol(&self) -> u32 {
        self.largest_symbol
    }

    #[inline(always)]
    pub fn read<T: Symbol>(&mut self, out: &mut Out<T>) {
        self.reader.read(&mut self.generator, &self.renumbering, &mut self.necklace, out);
    }
}
