//! Making a cycle, and the calls on it.

use super::codec::CycleCodec;
use super::core::CycleCore;
use super::ring::Renumbering;
use super::spec::{CycleKind, CycleSpec};
use super::unrolled;
use crate::decoder::{
    CycleDecoder, CyclePlan, CycleScratch, LaneDecoder, LaneGroup, Measure, Shape, Symbols,
};
use crate::error::Error;
use crate::memory::{OutOfMemory, copied};
use crate::output::Out;
use crate::query::{Length, Numbering, Paths, Ranker, UniversalCycle, admit, length_without_decoder};
use crate::vector::{Isa, LANES};

impl CycleSpec {
    /// Prepares the cycle, for a processor with this instruction set.
    pub fn prepare(self, isa: Isa) -> Result<Ranker<CycleCore>, Error> {
        let codec = CycleCodec::new(self)?;
        let shape = codec.shape;
        let mut overhead = Ranker::<CycleCore>::overhead(shape.n, shape.length_bits_bound());
        overhead.shared_bytes += Renumbering::bytes(self.kind, shape.n);
        let (plan, base_length, capacity) =
            admit::<CyclePlan>(shape, shape.n, overhead, self.memory_limit, isa)?;
        let decoder = CycleDecoder::new(plan, &base_length)?;
        let (renumbering, length) = match self.kind {
            CycleKind::Ring { length } => {
                (Renumbering::ring(length, &decoder, &base_length)?, copied(&[length])?)
            }
            _ => (Renumbering::Same, base_length),
        };
        let cycle = CycleCore { codec, decoder, renumbering, length: Length::new(length)? };
        Ok(Ranker::new(cycle, capacity)?)
    }

    /// The length, with no decoder.
    pub fn length(self) -> Result<Vec<u64>, Error> {
        let codec = CycleCodec::new(self)?;
        match self.kind {
            CycleKind::Ring { length } => Ok(copied(&[length])?),
            _ => length_without_decoder(codec.shape, self.memory_limit),
        }
    }
}

impl Numbering for CycleCore {
    type Scratch = CycleScratch;

    #[inline]
    fn length(&self) -> &Length {
        &self.length
    }

    #[inline]
    fn object_len(&self) -> usize {
        self.codec.object_len()
    }

    fn digit_count(&self) -> usize {
        self.window_len()
    }

    fn scratch(&self) -> Result<CycleScratch, OutOfMemory> {
        self.decoder.scratch()
    }

    fn choose_paths(&self) -> Paths<Self> {
        Paths {
            unrolled_rank: unrolled::rank_for(self),
            unrolled_unrank: unrolled::unrank_for(self),
            has_lanes: self.lanes().is_some(),
        }
    }

    #[cfg(test)]
    fn path_names(&self) -> Vec<String> {
        self.decoder.path_names()
    }

    fn read_object(&self, object: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        self.codec.read_object(object, digits)
    }

    fn write_object(&self, digits: &[u32], object: &mut Out<u32>) -> Result<(), Error> {
        self.codec.write_object(digits, object)
    }

    fn window_len(&self) -> usize {
        self.codec.shape.n
    }

    fn read_window(&self, window: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        self.codec.read_window(window, digits)
    }

    fn write_window(&self, digits: &[u32], window: &mut Out<u32>) -> Result<(), Error> {
        self.codec.write_window(digits, window)
    }

    fn needs_rank_to_check(&self) -> bool {
        matches!(self.renumbering, Renumbering::Ring(_))
    }

    #[inline]
    fn rank(&self, digits: &[u32], rank: &mut [u64], scratch: &mut CycleScratch) -> Result<(), Error> {
        self.renumbering.set_rank(rank, |in_base| self.decoder.rank(digits, in_base, scratch))
    }

    #[inline]
    fn unrank(&self, rank: &[u64], digits: &mut [u32], scratch: &mut CycleScratch) {
        self.renumbering.with_base_rank(rank, |rank| self.decoder.unrank(rank, digits, scratch));
    }

    fn lanes(&self) -> Option<&LaneDecoder> {
        self.decoder.lanes.as_ref()
    }

    fn rank_in_lanes(&self, objects: &[u32], group: &mut LaneGroup, ranks: &mut Out<u64>) {
        let lanes = self.lanes().expect("this path was chosen");
        self.codec.read_group(objects, group);
        self.renumbering.rank_in_lanes(lanes, group, ranks);
    }

    fn unrank_in_lanes(&self, ranks: &[u64; LANES], group: &mut LaneGroup, objects: &mut Out<u32>) {
        self.renumbering.unrank_in_lanes(&self.decoder, ranks, group);
        self.codec.write_group(group, objects);
    }
}

impl UniversalCycle for CycleCore {
    const HAS_DISTINCT_DIGITS: bool = false;

    #[inline(always)]
    fn shape(&self) -> &Shape {
        &self.codec.shape
    }

    #[inline(always)]
    fn symbols(&self) -> Symbols {
        self.codec.symbols
    }

    #[inline(always)]
    fn reader<'a>(
        &'a self,
        rank: &[u64],
        scratch: &'a mut CycleScratch,
    ) -> impl FnMut(&mut Out<u32>) + use<'a> {
        let (mut reader, necklace) = self.reader_at(rank, scratch);
        move |symbols| reader.read(&self.codec, &self.renumbering, necklace, symbols)
    }
}
