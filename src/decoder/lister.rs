//! Reading a list: each necklace in turn, round and round.
//!
//! The step that generates a cycle keeps within the budget, and a periodic necklace is followed by an aperiodic
//! one. But any number in a row may fall short of a least sum, so those are passed by an unrank.

use super::list::ListShape;
use super::necklace::Walk;
use super::queries::Decoder;
use super::scratch::Scratch;
use crate::memory::{OutOfMemory, boxed, copied};
use crate::number::Limbs;

/// So many steps cost less than an unrank.
const MOST_STEPS: usize = 16;

pub struct Lister {
    list: ListShape,
    pub necklace: Vec<u32>,
    walk: Walk,
    /// Only with a least sum.
    jumper: Option<Box<[Jumper; 1]>>,
}

/// It has a decoder of its own, because a lister outlives the one that made it.
struct Jumper {
    decoder: Decoder,
    scratch: Scratch,
    rank: Vec<u64>,
}

impl Jumper {
    fn new(decoder: &Decoder, rank: &[u64]) -> Result<Box<[Self; 1]>, OutOfMemory> {
        let decoder = Decoder::new(decoder.plan, decoder.length())?;
        let mut padded = copied(decoder.length())?;
        padded.try_set(rank);
        boxed(Self { scratch: decoder.scratch()?, decoder, rank: padded })
    }
}

impl Lister {
    /// `decoder` is that of a list, which has `rank`.
    pub fn new(decoder: &Decoder, rank: &[u64], scratch: &mut Scratch) -> Result<Self, OutOfMemory> {
        let list = decoder.plan.list.expect("it is a list").list;
        let (place, necklace) = decoder.find(rank, scratch);
        let jumper = (list.least_sum > 0).then(|| Jumper::new(decoder, rank)).transpose()?;
        Ok(Self { list, necklace: copied(necklace)?, walk: place.walk, jumper })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let jumper =
            self.jumper.as_deref().map(|[jumper]| Jumper::new(&jumper.decoder, &jumper.rank)).transpose()?;
        Ok(Self { necklace: copied(&self.necklace)?, jumper, ..*self })
    }

    pub fn advance(&mut self) {
        let Self { list: ListShape { shape, least_sum, is_lyndon }, necklace, walk, jumper } = self;
        let mut steps_to_listed = || {
            walk.step(shape, necklace);
            shape.budget - walk.left >= *least_sum && (!*is_lyndon || walk.period == shape.n)
        };
        match jumper.as_deref_mut() {
            _ if shape.top == 0 => {}
            None => while !steps_to_listed() {},
            Some([Jumper { decoder, scratch, rank }]) => {
                if rank == decoder.length() {
                    rank.set_small(1)
                } else {
                    rank.add_small(1)
                }
                if !(0..MOST_STEPS).any(|_| steps_to_listed()) {
                    let (place, found) = decoder.find(rank, scratch);
                    necklace.copy_from_slice(found);
                    *walk = place.walk;
                }
            }
        }
    }
}
