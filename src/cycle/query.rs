//! One call's use of a cycle: read an input, decode, write an output.
//!
//! The steps are separate so that an input is no longer borrowed when the output is, and C callers
//! may pass one array as both. Only reads and length checks fail, so a failure writes nothing.

use super::Cycle;
use super::error::{Cause, Error, Magnitude};
use super::shelf::Slot;
use crate::decoder::Scratch;
use crate::memory::boxed;
use crate::number::Limbs;
use crate::number::decimal::{self, Decimal};

pub type BoxedScratch = Box<[Scratch; 1]>;

pub struct Query<'a> {
    cycle: &'a Cycle,
    /// Empty only while dropping.
    scratch: Option<BoxedScratch>,
    slot: &'a Slot<BoxedScratch>,
}

impl<'a> Query<'a> {
    #[inline]
    pub fn new(cycle: &'a Cycle) -> Result<Self, Error> {
        let slot = cycle.shelf.slot();
        let scratch = match slot.take() {
            Some(scratch) => scratch,
            None => boxed(cycle.decoder.scratch()?)?,
        };
        Ok(Self { cycle, scratch: Some(scratch), slot })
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
    pub fn write_object(&mut self, object: &mut [u32]) -> Result<(), Error> {
        self.cycle.codec.write_object(&self.scratch().window, object)
    }

    pub fn write_window(&mut self, window: &mut [u32]) -> Result<(), Error> {
        self.cycle.codec.write_window(&self.scratch().window, window)
    }

    /// Ranks what was read.
    #[inline]
    pub fn rank(&mut self) -> &[u64] {
        self.cycle.decoder.rank(self.scratch());
        &self.scratch().rank
    }

    /// Ranks what was read, as decimal text.
    pub fn rank_decimal(&mut self) -> Decimal<'_> {
        self.rank();
        let Scratch { rank, spare, .. } = self.scratch();
        Decimal::new(rank, spare)
    }

    /// Finds the window at `rank`, ready to be written.
    #[inline]
    pub fn unrank(&mut self, rank: &[u64]) -> Result<(), Error> {
        self.cycle.check_rank(rank)?;
        self.scratch().rank.try_set(rank);
        self.cycle.decoder.unrank(self.scratch());
        Ok(())
    }

    /// The same from decimal text.
    pub fn unrank_decimal(&mut self, text: &[u8]) -> Result<(), Error> {
        let cycle = self.cycle;
        if text.is_empty() {
            return Err(Cause::RankEmpty.into());
        }
        // Whatever follows more digits than the length has is not worth reading.
        let zeros = text.iter().take_while(|&&byte| byte == b'0').count();
        let digits = &text[zeros..];
        if let Some(at) =
            digits.iter().take(cycle.length_text.len() + 1).position(|byte| !byte.is_ascii_digit())
        {
            return Err(Cause::RankNotDecimal { byte: digits[at], index: zeros + at }.into());
        }
        if digits.len() > cycle.length_text.len() {
            let length = Magnitude::of(cycle.length_limbs());
            return Err(Cause::RankTooLong { digits: digits.len(), length }.into());
        }
        let Scratch { rank, spare, .. } = self.scratch();
        let parsed = &mut spare[..rank.len() + 1];
        decimal::parse(digits, parsed);
        cycle.check_rank(parsed)?;
        rank.set(parsed);
        cycle.decoder.unrank(self.scratch());
        Ok(())
    }
}

impl Drop for Query<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(scratch) = self.scratch.take() {
            self.slot.put(scratch);
        }
    }
}
