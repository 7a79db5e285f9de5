//! One call's use of a cycle: read an input, decode, write an output.
//!
//! The steps are separate so that an input is no longer borrowed when the output is, and C callers
//! may pass one array as both. Only reads and length checks fail, so a failure writes nothing.

use super::error::{Cause, Error};
use super::shelf::Slot;
use super::{Cycle, narrow};
use crate::decoder::{Place, Scratch};
use crate::memory::boxed;
use crate::number::Limbs;
use crate::output::Out;

pub type BoxedScratch = Box<[Scratch; 1]>;

pub struct Query<'a> {
    cycle: &'a Cycle,
    /// Empty only while dropping.
    scratch: Option<BoxedScratch>,
    /// Where the scratch goes afterwards.
    slot: Option<&'a Slot<BoxedScratch>>,
}

impl<'a> Query<'a> {
    #[inline]
    pub fn new(cycle: &'a Cycle) -> Result<Self, Error> {
        let slot = cycle.shelf.slot();
        let scratch = match slot.take() {
            Some(scratch) => scratch,
            None => boxed(cycle.decoder.scratch()?)?,
        };
        Ok(Self { cycle, scratch: Some(scratch), slot: Some(slot) })
    }

    /// For a thread that is about to end, and would never come back for its scratch.
    pub fn unshelved(cycle: &'a Cycle) -> Result<Self, Error> {
        Ok(Self { cycle, scratch: Some(boxed(cycle.decoder.scratch()?)?), slot: None })
    }

    #[inline(always)]
    fn scratch(&mut self) -> &mut Scratch {
        &mut self.scratch.as_mut().expect("present until dropped")[0]
    }

    #[inline]
    pub fn read_object(&mut self, object: &[u32]) -> Result<(), Error> {
        self.cycle.codec.read_object(object, &mut self.scratch().window)
    }

    pub fn read_window(&mut self, window: &[u32]) -> Result<(), Error> {
        self.cycle.codec.read_window(window, &mut self.scratch().window)
    }

    #[inline]
    pub fn write_object(&mut self, object: &mut [Out<u32>]) -> Result<(), Error> {
        self.cycle.codec.write_object(&self.scratch().window, object)
    }

    pub fn write_window(&mut self, window: &mut [Out<u32>]) -> Result<(), Error> {
        self.cycle.codec.write_window(&self.scratch().window, window)
    }

    #[inline]
    fn read_rank(&mut self, rank: &[u64]) -> Result<(), Error> {
        self.cycle.check_rank(rank)?;
        self.scratch().rank.try_set(rank);
        Ok(())
    }

    /// All the steps of a rank that fits 64 bits.
    #[inline]
    pub fn rank_u64(&mut self, object: &[u32]) -> Result<u64, Error> {
        self.read_object(object)?;
        let mut rank = [0];
        narrow("rank", self.rank().0, Out::slice(&mut rank))?;
        Ok(rank[0])
    }

    /// The place at `rank`, and its necklace.
    pub fn find(&mut self, rank: &[u64]) -> Result<(Place, &[u32]), Error> {
        self.read_rank(rank)?;
        Ok((self.cycle.decoder.find(self.scratch()), &self.scratch().necklace))
    }

    /// Ranks the first window of `reading`, and checks the rest against the cycle from there.
    pub fn locate(&mut self, reading: &[u32]) -> Result<&[u64], Error> {
        let Cycle { codec, decoder, .. } = self.cycle;
        let window_len = codec.shape.n;
        let too_short = Cause::ReadingTooShort { len: reading.len(), window_len };
        self.read_window(reading.get(..window_len).ok_or(too_short)?)?;
        let scratch = self.scratch();
        decoder.rank(scratch);
        if reading.len() > window_len {
            const PIECE: usize = 128;
            let (mut place, mut expected) = (decoder.find(scratch), [0; PIECE]);
            for (piece, start) in reading.chunks(PIECE).zip((0..).step_by(PIECE)) {
                let expected = &mut expected[..piece.len()];
                place.read(
                    &codec.shape,
                    codec.symbols,
                    &mut scratch.necklace,
                    Out::slice(expected),
                    |symbol| symbol,
                );
                if let Some(at) = (0..piece.len()).find(|&at| piece[at] != expected[at]) {
                    return Err(Cause::Misread {
                        value: piece[at],
                        index: start + at,
                        expected: expected[at],
                    }
                    .into());
                }
            }
        }
        Ok(&scratch.rank)
    }

    /// Ranks what was read. Also gives room for three such numbers.
    #[inline]
    pub fn rank(&mut self) -> (&[u64], &mut [u64]) {
        self.cycle.decoder.rank(self.scratch());
        let Scratch { rank, spare, .. } = self.scratch();
        (rank, spare)
    }

    /// Finds the window at `rank`, ready to be written.
    #[inline]
    pub fn unrank(&mut self, rank: &[u64]) -> Result<(), Error> {
        self.read_rank(rank)?;
        self.cycle.decoder.unrank(self.scratch());
        Ok(())
    }

    /// The same from decimal text.
    pub fn unrank_decimal(&mut self, text: &[u8]) -> Result<(), Error> {
        let cycle = self.cycle;
        let Scratch { rank, spare, .. } = self.scratch();
        let parsed = &mut spare[..rank.len() + 1];
        cycle.parse_rank(text, parsed)?;
        rank.set(parsed);
        cycle.decoder.unrank(self.scratch());
        Ok(())
    }
}

impl Drop for Query<'_> {
    #[inline]
    fn drop(&mut self) {
        if let (Some(scratch), Some(slot)) = (self.scratch.take(), self.slot) {
            slot.put(scratch);
        }
    }
}
