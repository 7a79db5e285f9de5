//! From a spec to a cycle. Every choice of a path is made from [`CycleSpec::prepare`].

use super::calls::CycleCore;
use super::codec::CycleCodec;
use super::ring::Renumbering;
use super::spec::{CycleKind, CycleSpec};
use super::unrolled;
use crate::decoder::{CycleDecoder, CyclePlan, Measure};
use crate::error::Error;
use crate::host::without_exceptions;
use crate::memory::copied;
use crate::query::{Length, Ranker, length_without_decoder};
use crate::vector::Isa;

impl CycleSpec {
    /// Prepares the cycle, for a processor with this instruction set.
    pub fn prepare(self, isa: Isa) -> Result<Ranker<CycleCore>, Error> {
        without_exceptions(|| {
            // 1. The kind becomes a shape of digits.
            let codec = CycleCodec::new(self)?;
            let shape = codec.shape;

            // 2. `CyclePlan::fastest_plan` chooses a counting method within the limits. `CyclePlan::with_extras` then adds
            //    what only saves time: lanes, the unrolled closed form, and a table of starts or the root.
            let mut admission = Ranker::<CycleCore>::admission(
                shape.n,
                shape.n,
                shape.length_bits_bound(),
                self.memory_limit,
            );
            admission.overhead.shared_bytes += Renumbering::bytes(self.kind, shape.n);
            let (plan, base_length, capacity) = admission.admit::<CyclePlan>(shape, isa)?;

            // 3. The tables are built. Nothing is chosen here.
            let decoder = CycleDecoder::new(plan, &base_length)?;
            let (renumbering, length) = match self.kind {
                CycleKind::Ring { length } => {
                    (Renumbering::ring(length, &decoder, &base_length)?, copied(&[length])?)
                }
                _ => (Renumbering::Same, base_length),
            };
            let cycle = CycleCore { codec, decoder, renumbering, length: Length::new(length)? };

            // 4. Single calls get a copy for their window's length, if there is one.
            let paths = unrolled::paths(&cycle);
            Ok(Ranker::new(cycle, paths, capacity)?)
        })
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
