//! Fills one plane of the table, a row at a time.
//!
//! Each row follows a chunk of zeros, which a tap from before the first row reads too. Up to a vector past its end is
//! overwritten.

use std::ops::Range;

use super::layout::{Axis, CHUNK_VECTORS, Extent, TableLayout};
use super::taps::Taps;
use crate::number::tally;
use crate::unroll::with_constant;
use crate::vector::{Chunk, Kernel, Simd, Word};

pub struct Fill<'a, W> {
    pub layout: &'a TableLayout,
    pub taps: &'a [Taps; 2],
    pub extent: Extent,
    /// The plane, and then a spare row.
    pub cells: &'a mut [W],
    /// The rows before this one hold only zeros, and are skipped. That makes wide counts about 2 times faster.
    pub first_row: usize,
    pub is_first_plane: bool,
    /// What each cell takes from the last plane, and then gives to the next. It is empty if there is only one.
    pub carries: &'a mut [i16],
}

impl<W: Word> Kernel for Fill<'_, W> {
    /// The first row that carries anything.
    type Output = Option<usize>;

    #[inline(always)]
    fn run<S: Simd>(self) -> Option<usize> {
        let Self { layout: &layout, taps, extent, cells, first_row, is_first_plane, carries } = self;
        let (plane, singles) =
            cells[first_row * layout.row_len..].split_at_mut((layout.rows - first_row) * layout.row_len);
        // The empty sequence has length 0 and fits every budget. It is a 1 in each cell of a row, or of a column.
        let starts_as_a_row = is_first_plane && layout.axis == Axis::Budget;
        let starts_as_a_column = is_first_plane && layout.axis != Axis::Budget;
        singles[..extent.columns].fill(u32::from(starts_as_a_row).into());
        let seed = (!layout.binary).then(|| u32::from(starts_as_a_column).into());
        let mut sums = RowSums { plane, taps, singles, seed };
        let mut first_carry = None;
        for (index, row) in (first_row..extent.rows).enumerate() {
            let start = layout.margin + index * layout.row_len;
            let band = extent.band(row);
            let mut carries = carries
                .get_mut(row * layout.columns + band.start..row * layout.columns + band.end)
                .filter(|_| W::BITS == 64);
            match &mut carries {
                Some(carries) if layout.binary && is_first_plane => carries.fill(0),
                Some(carries) if !layout.binary && !is_first_plane => {
                    add_carries(&mut sums.singles[band.clone()], carries)
                }
                _ => {}
            }
            sums.sum::<S>(index, start, band.clone());
            if layout.binary && starts_as_a_row && index == 0 {
                sums.plane[start..][band.clone()].fill(W::ONE);
            }
            if let Some(carries) = carries {
                let cells = &mut sums.plane[start..][band];
                let has_carried = match layout.binary {
                    true => layout.planes.settle(cells, carries),
                    false => layout.planes.settle_running(cells, carries),
                };
                if has_carried {
                    first_carry.get_or_insert(row);
                }
            }
        }
        first_carry
    }
}

struct RowSums<'a, W> {
    plane: &'a mut [W],
    taps: &'a [Taps; 2],
    /// For each column, the sum of the single taps of the row before.
    singles: &'a mut [W],
    /// If this is None, a row is the sum of its single taps. Otherwise it is a running sum, from this value on, of its
    /// alternating taps less the rise in its single ones.
    seed: Option<W>,
}

impl<W: Word> RowSums<'_, W> {
    /// Sets some `columns` of a `row`, which lies at `start`.
    #[inline(always)]
    fn sum<S: Simd>(&mut self, row: usize, start: usize, columns: Range<usize>) {
        let lanes = S::lanes::<W>();
        let mut total = S::all(self.seed.unwrap_or_default());
        let mut column = columns.start;
        while column < columns.end {
            let vectors = CHUNK_VECTORS.min(1 << (columns.end - column).div_ceil(lanes).ilog2());
            let end = columns.end.min(column + vectors * lanes);
            let taps = [self.taps[0].before(row, end), self.taps[1].before(row, end)];
            tally((end - column) * (taps[0].len() + taps[1].len()) / 2);
            let here = start + column;
            with_constant!(LEN = vectors, one of [1 2 4], self.sum_chunk::<S, LEN>(here, column, taps, &mut total));
            column = end;
        }
    }

    #[inline(always)]
    fn sum_chunk<S: Simd, const VECTORS: usize>(
        &mut self,
        here: usize,
        column: usize,
        [singles, alternating]: [&[usize]; 2],
        total: &mut S::Vector<W>,
    ) {
        // The latest row is read last, to give its stores time to complete.
        let mut sum = Chunk::<S, W, VECTORS>::zeros();
        for &back in singles.iter().rev() {
            sum = sum.plus(&Chunk::load(self.plane, here, back));
        }
        if self.seed.is_some() {
            let fall = Chunk::load(self.singles, column, 0).minus(&sum);
            sum.store(self.singles, column);
            sum = fall;
            let (pairs, last) = alternating.as_chunks();
            if let &[added] = last {
                sum = sum.plus(&Chunk::load(self.plane, here, added));
            }
            for &[added, taken] in pairs.iter().rev() {
                let pair = Chunk::load(self.plane, here, added).minus(&Chunk::load(self.plane, here, taken));
                sum = sum.plus(&pair);
            }
            sum = sum.running_sum(total);
        }
        sum.store(self.plane, here);
    }
}

#[inline(always)]
fn add_carries<W: Word>(cells: &mut [W], carries: &[i16]) {
    for (cell, &carry) in cells.iter_mut().zip(carries) {
        *cell = cell.plus(W::cut(carry as u64));
    }
}
