//! A ring of any length, made of a few stretches of the de Bruijn cycle with the same window.
//!
//! That cycle is the *base*. A ring only renumbers its positions, so the decoder never learns of it.
//! [`cut`] chooses the stretches, and [`loops`] is what it works on.

mod cut;
mod loops;

use super::Query;
use super::error::Error;
use crate::decoder::Place;
use crate::memory::{OutOfMemory, bytes_of, copied, reserved};
use loops::Loops;

#[derive(Clone, Copy, Debug)]
struct Piece {
    /// The rank of its first window, in the base and in the ring.
    in_base: u128,
    in_ring: u64,
    len: u64,
}

#[derive(Clone, Debug)]
pub struct Ring {
    /// In the ring's order, and in that of the base.
    pieces: Vec<Piece>,
    by_base: Vec<Piece>,
    /// Where each piece starts, so that reading on needs no unrank.
    places: Vec<Place>,
    necklaces: Vec<u32>,
}

/// How far a reader is from the next jump.
#[derive(Clone, Copy, Debug, Default)]
pub struct Leg {
    piece: usize,
    pub left: u64,
}

impl Ring {
    /// The most memory held at once, with windows of `n` symbols.
    pub fn bytes(n: usize) -> f64 {
        let each = bytes_of::<Piece>(2) + bytes_of::<Place>(1) + bytes_of::<u32>(n);
        Loops::bytes(n) + Loops::most_stretches(n) as f64 * each
    }

    pub fn new(length: u64, base: &mut Query) -> Result<Self, Error> {
        let loops = cut::cut(length, base)?;
        let n = base.window().len();
        let count = loops.round_from_least().count();
        let mut pieces = reserved(count)?;
        let mut places = reserved(count)?;
        let mut necklaces = reserved(count * n)?;
        let mut passed = 0;
        for (first, last) in loops.round_from_least() {
            let (head, necklace) = base.find(&limbs(first))?;
            places.push(head.place);
            necklaces.extend_from_slice(necklace);
            pieces.push(Piece { in_base: first, in_ring: passed + 1, len: (last - first) as u64 + 1 });
            passed += (last - first) as u64 + 1;
        }
        let mut by_base = copied(&pieces)?;
        by_base.sort_unstable_by_key(|piece| piece.in_base);
        Ok(Self { pieces, by_base, places, necklaces })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        Ok(Self {
            pieces: copied(&self.pieces)?,
            by_base: copied(&self.by_base)?,
            places: copied(&self.places)?,
            necklaces: copied(&self.necklaces)?,
        })
    }

    /// None if the window with that rank in the base was cut out.
    pub fn rank(&self, in_base: u128) -> Option<u64> {
        let piece =
            self.by_base[self.by_base.partition_point(|piece| piece.in_base <= in_base).checked_sub(1)?];
        (in_base - piece.in_base < piece.len.into()).then(|| piece.in_ring + (in_base - piece.in_base) as u64)
    }

    /// The rank in the base of one that is in the ring.
    pub fn in_base(&self, rank: u64) -> (u128, Leg) {
        let piece = self.pieces.partition_point(|piece| piece.in_ring <= rank) - 1;
        let Piece { in_base, in_ring, len } = self.pieces[piece];
        (in_base + u128::from(rank - in_ring), Leg { piece, left: len - (rank - in_ring) })
    }

    /// Moves a reader from the end of a piece to the start of the next.
    pub fn jump(&self, leg: &mut Leg, place: &mut Place, necklace: &mut [u32]) {
        let piece = (leg.piece + 1) % self.pieces.len();
        *leg = Leg { piece, left: self.pieces[piece].len };
        *place = self.places[piece];
        necklace.copy_from_slice(&self.necklaces[piece * necklace.len()..][..necklace.len()]);
    }
}

/// A base is less than 2^32 times as long as its ring, so its ranks have two limbs at most.
pub fn limbs(rank: u128) -> [u64; 2] {
    [rank as u64, (rank >> 64) as u64]
}

pub fn from_limbs(limbs: &[u64]) -> u128 {
    u128::from(limbs[0]) | u128::from(limbs.get(1).copied().unwrap_or(0)) << 64
}
