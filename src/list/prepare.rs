//! From a spec to a list. Every choice of a path for ranking is made from [`ListSpec::prepare`]. A cursor chooses its
//! generator in `ListCursor::new`.

use super::calls::ListCore;
use super::codec::ListCodec;
use super::spec::ListSpec;
use super::unrolled;
use crate::decoder::{ListDecoder, ListPlan, Measure};
use crate::error::Error;
use crate::host::without_exceptions;
use crate::query::{Length, Paths, Ranker, length_without_decoder};
use crate::vector::Isa;

impl ListSpec {
    /// Prepares the list, for a processor with this instruction set.
    pub(crate) fn prepare(self, isa: Isa) -> Result<Ranker<ListCore>, Error> {
        without_exceptions(|| {
            // 1. The strings become digits, or the lengths of their runs.
            let codec = ListCodec::new(self)?;
            let bits = codec.list.length_bits_bound();

            // 2. `ListPlan::fastest_plan` chooses between counting by shortfall, and by budget with a method for each
            //    term. `ListPlan::with_extras` then adds what only saves time: lanes, and a table of starts.
            let admission = Ranker::<ListCore>::admission(
                codec.string_len(),
                codec.list.shape.n,
                bits,
                self.memory_limit,
            );
            let (plan, length, capacity) = admission.admit::<ListPlan>(codec.list, isa)?;

            // 3. The tables are built. Nothing is chosen here.
            let decoder = ListDecoder::new(plan, &length)?;
            let list = ListCore { codec, decoder, length: Length::new(length)? };

            // 4. A single rank gets a copy for its length, if there is one.
            let paths = Paths { unrolled_rank: unrolled::rank_for(&list), ..Paths::WITH_SCRATCH };
            Ok(Ranker::new(list, paths, capacity)?)
        })
    }

    /// The length, with no decoder.
    pub(crate) fn length_limbs(self) -> Result<Vec<u64>, Error> {
        length_without_decoder(ListCodec::new(self)?.list, self.memory_limit)
    }
}
