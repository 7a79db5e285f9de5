//! The parts of a cycle, and the calls on them.

use super::codec::CycleCodec;
use super::reader::Reader;
use super::ring::Renumbering;
use crate::decoder::{CycleDecoder, CycleScratch, Generator, LaneDecoder, LaneGroup, Shape, Symbols};
use crate::error::Error;
use crate::memory::OutOfMemory;
use crate::output::Out;
use crate::query::{Length, Numbering, UniversalCycle};
use crate::vector::LANES;

pub struct CycleCore {
    pub(super) codec: CycleCodec,
    pub(super) decoder: CycleDecoder,
    pub(super) renumbering: Renumbering,
    pub(super) length: Length,
}

impl CycleCore {
    /// A reader at a `rank` that has been checked, and the necklace that it is in.
    pub(super) fn reader_at<'s>(
        &self,
        rank: &[u64],
        scratch: &'s mut CycleScratch,
    ) -> (Reader, &'s mut [u32]) {
        let (place, necklace) =
            self.renumbering.with_base_rank(rank, |rank| self.decoder.find(rank, scratch));
        (Reader { place, progress: self.renumbering.progress_at(rank) }, necklace)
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

    fn shape(&self) -> &Shape {
        &self.codec.shape
    }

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
        let mut generator = Generator::of_cycle(self.codec.shape, self.codec.symbols);
        move |symbols| reader.read(&mut generator, &self.renumbering, necklace, symbols)
    }
}
