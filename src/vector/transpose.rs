//! Between a batch's rows, one for each query, and columns, which have a lane for each.

use super::lanes::{LANES, Lanes};
use crate::output::Out;
use crate::unroll::with_constant;

/// The maximum number of columns that are transposed at once. For a constant number, the compiler uses shuffles.
const TILE: usize = 8;

/// Where each tile of a longer row starts. The last may overlap the one before it.
fn tiles(len: usize) -> impl Iterator<Item = usize> {
    (0..len).step_by(TILE).map(move |start| start.min(len - TILE))
}

/// `rows` has a row for each lane, with a value for each of the `columns`.
#[inline(always)]
pub fn to_columns(rows: &[u32], columns: &mut [Lanes<u32>]) {
    #[inline(always)]
    fn of_short_rows<const LEN: usize>(rows: &[u32], columns: &mut [Lanes<u32>]) {
        let rows = &rows.as_chunks::<LEN>().0[..LANES];
        let columns = &mut columns[..LEN];
        for lane in 0..LANES {
            for index in 0..LEN {
                columns[index][lane] = rows[lane][index];
            }
        }
    }

    let len = columns.len();
    debug_assert!(rows.len() >= LANES * len);
    if len <= TILE {
        return with_constant!(LEN = len, one of [1 2 3 4 5 6 7 8], of_short_rows::<LEN>(rows, columns));
    }
    let mut tile = [[0; TILE]; LANES];
    for start in tiles(len) {
        for (lane, values) in tile.iter_mut().enumerate() {
            values.copy_from_slice(&rows[lane * len + start..][..TILE]);
        }
        of_short_rows::<TILE>(tile.as_flattened(), &mut columns[start..]);
    }
}

/// Undoes [`to_columns`].
#[inline(always)]
pub fn to_rows(columns: &[Lanes<u32>], rows: &mut Out<u32>) {
    // The compiler turns these index loops into vector shuffles.
    #[allow(clippy::needless_range_loop)]
    #[inline(always)]
    fn of_short_rows<const LEN: usize>(columns: &[Lanes<u32>], rows: &mut Out<u32>) {
        let rows = &mut rows[..LANES * LEN];
        let columns = &columns[..LEN];
        for lane in 0..LANES {
            for index in 0..LEN {
                rows.set(lane * LEN + index, columns[index][lane]);
            }
        }
    }

    let len = columns.len();
    if len <= TILE {
        return with_constant!(LEN = len, one of [1 2 3 4 5 6 7 8], of_short_rows::<LEN>(columns, rows));
    }
    for lane in 0..LANES {
        rows[lane * len..][..len].write_each(columns.iter().map(|column| column[lane]));
    }
}
