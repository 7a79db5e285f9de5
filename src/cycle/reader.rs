//! Reading symbols in order, which on a ring means a jump at the end of each piece.

use super::ring::{Progress, Renumbering};
use crate::decoder::{Generator, Place, Symbol};
use crate::output::Out;

/// Where the next symbol is. The caller keeps the necklace that holds it.
#[derive(Clone, Copy, Debug)]
pub struct Reader {
    pub place: Place,
    pub progress: Progress,
}

impl Reader {
    #[inline(always)]
    pub fn read<T: Symbol>(
        &mut self,
        generator: &mut Generator,
        renumbering: &Renumbering,
        necklace: &mut [u32],
        out: &mut Out<T>,
    ) {
        match renumbering {
            Renumbering::Same => generator.read(&mut self.place, necklace, out),
            Renumbering::Ring(_) => self.read_pieces(generator, renumbering, necklace, out),
        }
    }

    #[inline(never)]
    fn read_pieces<T: Symbol>(
        &mut self,
        generator: &mut Generator,
        renumbering: &Renumbering,
        necklace: &mut [u32],
        mut out: &mut Out<T>,
    ) {
        while !out.is_empty() {
            let len = renumbering.next_segment(out.len(), &mut self.progress, &mut self.place, necklace);
            let (stretch, later) = out.split_at_mut(len);
            generator.read(&mut self.place, necklace, stretch);
            out = later;
        }
    }
}
