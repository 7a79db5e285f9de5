//! Reading symbols in order, which on a ring means a jump at the end of each piece.

use super::codec::CycleCodec;
use super::ring::{Progress, Renumbering};
use crate::decoder::Place;
use crate::output::Out;

/// Where the next symbol is. The caller keeps the necklace that holds it.
#[derive(Clone, Copy, Debug)]
pub struct Reader {
    pub place: Place,
    pub progress: Progress,
}

impl Reader {
    #[inline(always)]
    pub fn read(
        &mut self,
        codec: &CycleCodec,
        renumbering: &Renumbering,
        necklace: &mut [u32],
        out: &mut [Out<u32>],
    ) {
        self.read_by(renumbering, necklace, out, |place, necklace, out| {
            place.read(&codec.shape, codec.symbols, necklace, out, |symbol| symbol);
        });
    }

    /// Fills `out` by calls to `read`, which knows nothing of rings.
    #[inline(always)]
    pub fn read_by<T: Copy>(
        &mut self,
        renumbering: &Renumbering,
        necklace: &mut [u32],
        mut out: &mut [Out<T>],
        mut read: impl FnMut(&mut Place, &mut [u32], &mut [Out<T>]),
    ) {
        while !out.is_empty() {
            let len = renumbering.next_stretch(out.len(), &mut self.progress, &mut self.place, necklace);
            let (stretch, later) = out.split_at_mut(len);
            read(&mut self.place, necklace, stretch);
            out = later;
        }
    }
}
