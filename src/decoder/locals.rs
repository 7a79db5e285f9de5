//! The numbers that a query holds in local variables. Wide ones need memory, which is set aside beforehand.

use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::{Limbs, Local, LocalLimbs, Number};

/// The maximum count of numbers that a query holds at once.
const MAX: usize = 8;

pub struct Locals {
    limbs: Vec<u64>,
    width: usize,
}

impl Locals {
    /// For numbers of `width` limbs.
    pub fn bytes(width: usize) -> f64 {
        bytes_of::<u64>(MAX * width)
    }

    pub fn new(width: usize) -> Result<Self, OutOfMemory> {
        Ok(Self { limbs: zeroed(MAX * width)?, width })
    }

    /// A function that gives a new variable, set to 0, on each call.
    pub fn zeros<'a, N: Local<'a>>(&'a mut self) -> impl FnMut() -> N + use<'a, N> {
        let mut unused = LocalLimbs { limbs: &mut self.limbs, width: self.width };
        move || N::zero(&mut unused)
    }
}

/// Sets `later` to the number of positions that come after `rank`, and returns it.
pub fn positions_after<N: Number>(rank: &[u64], length: &[u64], mut later: N) -> N {
    later.set_wrapping(rank);
    later.negate();
    later.add(length);
    later
}
