//! From a spec to a cycle, or only to its length. Whatever is past a limit is refused before any work.

use num_bigint::BigUint;

use super::codec::Codec;
use super::error::{Cause, Error};
use super::pool::Pool;
use super::query::{BoxedWorkspace, Query, Workspace};
use super::ring::Ring;
use super::short::Short;
use super::spec::{Kind, Spec};
use super::{Cycle, to_big};
use crate::decoder::{Decoder, Excess, MAX_STEPS, Plan, Shape};
use crate::memory::{bytes_of, copied};
use crate::number::{Limbs, decimal};
use crate::vector::Isa;

/// The longest window accepted.
const MAX_WINDOW_LEN: usize = 1 << 24;
/// The most steps for a length alone. Most of them divide, so they are slower than those of a rank.
const MAX_LENGTH_STEPS: u64 = 1 << 31;

impl Cycle {
    pub(super) fn with_isa(spec: Spec, isa: Isa) -> Result<Self, Error> {
        let codec = Codec::new(spec)?;
        let shape = codec.shape;
        if codec.window_len() > MAX_WINDOW_LEN {
            return Err(Cause::WindowLimit { len: codec.window_len(), limit: MAX_WINDOW_LEN }.into());
        }
        // Even the length is costly for a spec far past the limits, so a bound on it goes first.
        let most_bits = measured_shape(&codec).length_bits_bound();
        let workspace_bytes = Workspace::bytes(shape.n, most_bits.div_ceil(64));
        let own_bytes = bytes_of::<Self>(1)
            + bytes_of::<u8>(most_bits / 3 + 1)
            + Pool::<BoxedWorkspace>::bytes()
            + bytes_of::<u64>(most_bits.div_ceil(64))
            + if let Kind::Ring(_) = spec.kind { Ring::bytes(shape.n) } else { 0.0 }
            + workspace_bytes;
        let room = spec.memory_limit.min(isize::MAX as u64) as f64 - own_bytes;
        let plan = |bits| {
            let plan = match codec.list {
                None => Plan::choose(shape, bits, isa, room),
                Some(list) => Plan::choose_for_list(list, bits, isa, room),
            };
            plan.map_err(|excess| match excess {
                Excess::Steps(steps) => {
                    Cause::WorkLimit { what: "one rank", needed: steps as u128, limit: MAX_STEPS }
                }
                Excess::Bytes(bytes) => {
                    Cause::MemoryLimit { needed: (bytes + own_bytes) as u128, limit: spec.memory_limit }
                }
            })
        };
        plan(most_bits)?;
        let length = length(&codec)?;
        let plan = plan(length.bits())?.with_extras(room);
        let most_scratches =
            (1.0 + (room - plan.bytes()) / (plan.scratch_bytes() + workspace_bytes)) as usize;
        let decoder = Decoder::new(plan, &length)?;
        let short = Short::for_len(shape.n).filter(|_| decoder.can_be_unrolled());
        let rank_of_list = Short::rank_of_list(shape.n).filter(|_| decoder.is_unrolled_list());
        let mut cycle = Self {
            spec,
            codec,
            decoder,
            ring: None,
            short,
            short_rank: short.map(|short| short.rank).or(rank_of_list),
            length,
            length_text: Vec::new(),
            pool: Pool::new()?,
            most_scratches,
            typical_cycles: plan.typical_cycles(),
        };
        if let Kind::Ring(length) = spec.kind {
            let ring = Ring::new(length, &mut Query::unpooled(&cycle)?)?;
            cycle.ring = Some(ring);
            cycle.length = copied(&[length])?;
        }
        cycle.length_text = decimal::to_text(&cycle.length)?;
        Ok(cycle)
    }
}

impl Spec {
    /// The length of the cycle. It needs no decoder, so it reaches cycles that [`Cycle::new`] refuses.
    ///
    /// ```
    /// assert_eq!(ucycle::Spec::de_bruijn(100_000, 2).length()?.bits(), 100_001);
    /// # Ok::<(), ucycle::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Spec`](crate::ErrorKind::Spec) if there is no such cycle, and [`Limit`](crate::ErrorKind::Limit) if
    /// even its length would take more than some seconds, or more than the memory limit.
    pub fn length(self) -> Result<BigUint, Error> {
        let codec = Codec::new(self)?;
        if let Kind::Ring(length) = self.kind {
            return Ok(length.into());
        }
        // The terms of a list's length come to less than four times the first.
        let shape = measured_shape(&codec);
        let terms = if codec.list.is_some() { 4.0 } else { 1.0 };
        let steps = shape.length_steps() * terms;
        let bytes = bytes_of::<u64>(shape.length_limbs()) * 2.0 * terms;
        if steps > MAX_LENGTH_STEPS as f64 {
            return Err(Cause::WorkLimit {
                what: "the length",
                needed: steps as u128,
                limit: MAX_LENGTH_STEPS,
            }
            .into());
        }
        if bytes > self.memory_limit as f64 {
            return Err(Cause::MemoryLimit { needed: bytes as u128, limit: self.memory_limit }.into());
        }
        Ok(to_big(&length(&codec)?))
    }
}

/// The shape whose strings are counted to find the length.
fn measured_shape(codec: &Codec) -> Shape {
    codec.list.map_or(codec.shape, |list| list.smaller_mirror().shape)
}

fn length(codec: &Codec) -> Result<Vec<u64>, Error> {
    let length = codec.list.map_or_else(|| codec.shape.length(), |list| list.length())?;
    if length.is_empty() { Err(Cause::ListEmpty.into()) } else { Ok(length) }
}
