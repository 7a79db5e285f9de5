//! The parts of a list, and the calls on them.

use super::codec::ListCodec;
use crate::decoder::{BinaryTails, LaneDecoder, LaneGroup, ListDecoder, ListScratch, SparseGenerator};
use crate::error::Error;
use crate::memory::OutOfMemory;
use crate::output::Out;
use crate::query::{Length, Numbering};
use crate::vector::LANES;

pub struct ListCore {
    pub(super) codec: ListCodec,
    pub(super) decoder: ListDecoder,
    pub(super) length: Length,
}

impl Numbering for ListCore {
    type Scratch = ListScratch;

    #[inline]
    fn length(&self) -> &Length {
        &self.length
    }

    #[inline]
    fn object_len(&self) -> usize {
        self.codec.string_len()
    }

    fn digit_count(&self) -> usize {
        self.codec.list.shape.n
    }

    fn scratch(&self) -> Result<ListScratch, OutOfMemory> {
        self.decoder.scratch()
    }

    fn path_names(&self) -> Vec<String> {
        let strings = &self.codec.strings;
        let is_sparse = SparseGenerator::applies_to(&strings.shape, strings.min_sum);
        let mut names = self.decoder.path_names();
        names.extend(is_sparse.then(|| "sparse generator".into()));
        let has_tails = !is_sparse && BinaryTails::applies_to(&strings.shape, strings.min_sum);
        names.extend(has_tails.then(|| "binary tails".into()));
        names
    }

    fn read_object(&self, string: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        self.codec.read(string, digits)
    }

    fn write_object(&self, digits: &[u32], string: &mut Out<u32>) -> Result<(), Error> {
        self.codec.write(digits, string)
    }

    #[inline]
    fn rank(&self, necklace: &[u32], rank: &mut [u64], scratch: &mut ListScratch) -> Result<(), Error> {
        self.decoder.rank(necklace, rank, scratch);
        Ok(())
    }

    #[inline]
    fn unrank(&self, rank: &[u64], necklace: &mut [u32], scratch: &mut ListScratch) {
        self.decoder.unrank(rank, necklace, scratch);
    }

    fn lanes(&self) -> Option<&LaneDecoder> {
        self.decoder.lanes.as_ref()
    }

    fn rank_in_lanes(&self, strings: &[u32], group: &mut LaneGroup, ranks: &mut Out<u64>) {
        group.read_strings(strings, self.codec.symbols);
        self.lanes().expect("this path was chosen").rank(group, ranks);
    }

    fn unrank_in_lanes(&self, ranks: &[u64; LANES], group: &mut LaneGroup, strings: &mut Out<u32>) {
        self.decoder.unrank_in_lanes(ranks, group);
        group.write_strings(self.codec.symbols, strings);
    }
}
