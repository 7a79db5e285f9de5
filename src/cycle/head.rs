//! Reading symbols in order, which on a ring means a jump at the end of each piece.

use super::codec::Codec;
use super::ring::{Leg, Ring};
use crate::decoder::Place;
use crate::output::Out;

/// Where the next symbol is. The caller keeps its necklace.
#[derive(Clone, Copy, Debug)]
pub struct Head {
    pub place: Place,
    pub leg: Leg,
}

impl Head {
    #[inline(always)]
    pub fn read(&mut self, codec: &Codec, ring: Option<&Ring>, necklace: &mut [u32], out: &mut [Out<u32>]) {
        self.read_by(ring, necklace, out, |place, necklace, out| {
            place.read(&codec.shape, codec.symbols, necklace, out, |symbol| symbol);
        });
    }

    /// Every symbol must fit a byte.
    pub fn read_bytes(
        &mut self,
        codec: &Codec,
        ring: Option<&Ring>,
        necklace: &mut [u32],
        out: &mut [Out<u8>],
    ) {
        self.read_by(ring, necklace, out, |place, necklace, out| {
            place.read_bytes(&codec.shape, codec.symbols, necklace, out);
        });
    }

    /// Fills `out` by `read`, which knows nothing of rings.
    #[inline(always)]
    fn read_by<T: Copy>(
        &mut self,
        ring: Option<&Ring>,
        necklace: &mut [u32],
        mut out: &mut [Out<T>],
        read: impl Fn(&mut Place, &mut [u32], &mut [Out<T>]),
    ) {
        while !out.is_empty() {
            let mut len = out.len();
            if let Some(ring) = ring {
                if self.leg.left == 0 {
                    ring.jump(&mut self.leg, &mut self.place, necklace);
                }
                len = self.leg.left.min(len as u64) as usize;
                self.leg.left -= len as u64;
            }
            let (piece, later) = out.split_at_mut(len);
            read(&mut self.place, necklace, piece);
            out = later;
        }
    }
}
