//! Making a list, and the calls on it.

use super::codec::ListCodec;
use super::core::ListCore;
use super::spec::ListSpec;
use super::unrolled;
use crate::decoder::{LaneDecoder, LaneGroup, ListDecoder, ListPlan, ListScratch, Measure};
use crate::error::Error;
use crate::memory::OutOfMemory;
use crate::output::Out;
use crate::query::{Length, Numbering, Paths, Ranker, admit, length_without_decoder};
use crate::vector::{Isa, LANES};

impl ListSpec {
    /// Prepares the list, for a processor with this instruction set.
    pub(crate) fn prepare(self, isa: Isa) -> Result<Ranker<ListCore>, Error> {
        let codec = ListCodec::new(self)?;
        let overhead = Ranker::<ListCore>::overhead(codec.list.shape.n, codec.list.length_bits_bound());
        let (plan, length, capacity) =
            admit::<ListPlan>(codec.list, codec.string_len(), overhead, self.memory_limit, isa)?;
        let decoder = ListDecoder::new(plan, &length)?;
        let list = ListCore { codec, decoder, length: Length::new(length)? };
        Ok(Ranker::new(list, capacity)?)
    }

    /// The length, with no decoder.
    pub(crate) fn length_limbs(self) -> Result<Vec<u64>, Error> {
        length_without_decoder(ListCodec::new(self)?.list, self.memory_limit)
    }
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

    fn choose_paths(&self) -> Paths<Self> {
        Paths {
            unrolled_rank: unrolled::rank_for(self),
            unrolled_unrank: None,
            has_lanes: self.lanes().is_some(),
        }
    }

    #[cfg(test)]
    fn path_names(&self) -> Vec<String> {
        let strings = &self.codec.strings;
        let is_sparse = crate::decoder::SparseGenerator::applies_to(&strings.shape, strings.min_sum);
        let mut names = self.decoder.path_names();
        names.extend(is_sparse.then(|| "sparse generator".into()));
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
