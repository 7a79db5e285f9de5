//! Fills one plane of the table, a row at a time.

use super::layout::{Axis, Extent, TableLayout};
use super::taps::Taps;
use crate::number::tally;
use crate::vector::{Kernel, RowSums, Simd, Word};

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
        let mut sums = RowSums { plane, singles, seed };
        let mut first_carry = None;
        for (index, row) in (first_row..extent.rows).enumerate() {
            let start = layout.margin + index * layout.row_len;
            let band = extent.band(row);
            let carries = carries.get_mut(row * layout.columns + band.start..row * layout.columns + band.end);
            if let (Some(carries), false, false) = (&carries, is_first_plane, layout.binary) {
                add_carries(&mut sums.singles[band.clone()], carries);
            }
            tally(band.len() * taps.iter().map(|taps| taps.before(index, band.end).len()).sum::<usize>() / 2);
            sums.sum::<S>(start, band.clone(), |end| {
                [taps[0].before(index, end), taps[1].before(index, end)]
            });
            if layout.binary && starts_as_a_row && index == 0 {
                sums.plane[start..][band.clone()].fill(W::ONE);
            }
            if let (Some(carries), 64) = (carries, W::BITS) {
                let cells = &mut sums.plane[start..][band];
                if layout.binary && !is_first_plane {
                    add_carries(cells, carries);
                }
                if layout.planes.settle(cells, carries, !layout.binary) {
                    first_carry.get_or_insert(row);
                }
            }
        }
        first_carry
    }
}

#[inline(always)]
fn add_carries<W: Word>(cells: &mut [W], carries: &[i16]) {
    for (cell, &carry) in cells.iter_mut().zip(carries) {
        *cell = cell.plus(W::cut(carry as u64));
    }
}
