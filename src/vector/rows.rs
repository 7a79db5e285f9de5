//! A new row of a table as a sum of shifted earlier rows, which are its *taps*.

use std::ops::Range;

use super::simd::Simd;
use super::word::Word;

/// The maximum number of vectors that are summed at once, in registers.
pub const CHUNK_VECTORS: usize = 4;

/// Sums the rows of one plane, in order. Each row follows a chunk of zeros, and up to a vector past it is overwritten. A
/// tap from before the first row reads zeros too.
pub struct RowSums<'a, W> {
    pub plane: &'a mut [W],
    /// For each column, the sum of the single taps of the row before.
    pub singles: &'a mut [W],
    /// If this is None, a row is the sum of its single taps. Otherwise it is a running sum, from this value on, of its
    /// alternating taps less the rise in its single ones.
    pub seed: Option<W>,
}

impl<W: Word> RowSums<'_, W> {
    /// Sets the `columns` of the row that starts at the index `row`. `taps_before` returns the single and the alternating
    /// taps that reach a column before the given one, each as how many lanes back it reads.
    #[inline(always)]
    pub fn sum<'t, S: Simd>(
        &mut self,
        row: usize,
        columns: Range<usize>,
        taps_before: impl Fn(usize) -> [&'t [usize]; 2],
    ) {
        let lanes = S::lanes::<W>();
        let mut total = S::all(self.seed.unwrap_or_default());
        let mut start = columns.start;
        while start < columns.end {
            let vectors = (columns.end - start).div_ceil(lanes).min(CHUNK_VECTORS);
            let end = start + vectors * lanes;
            let taps = taps_before(end.min(columns.end));
            match vectors {
                1 => self.sum_chunk::<S, 1>(row, start, taps, &mut total),
                2 => self.sum_chunk::<S, 2>(row, start, taps, &mut total),
                3 => self.sum_chunk::<S, 3>(row, start, taps, &mut total),
                _ => self.sum_chunk::<S, CHUNK_VECTORS>(row, start, taps, &mut total),
            }
            start = end;
        }
    }

    #[inline(always)]
    fn sum_chunk<S: Simd, const VECTORS: usize>(
        &mut self,
        row: usize,
        column: usize,
        [singles, alternating]: [&[usize]; 2],
        total: &mut S::Vector<W>,
    ) {
        let lanes = S::lanes::<W>();
        let here = row + column;
        let plane = &mut self.plane[..here + VECTORS * lanes];
        // SAFETY: the chunk starts no later than `here`, so it is within the plane.
        let tap = |back: usize| unsafe {
            plane.get_unchecked(here.saturating_sub(back)..).get_unchecked(..VECTORS * lanes)
        };

        // The latest row is read last, to give its stores time to complete.
        let mut sums = [S::all(W::default()); VECTORS];
        for &back in singles.iter().rev() {
            for (index, sum) in sums.iter_mut().enumerate() {
                *sum = S::plus(*sum, S::load(&tap(back)[index * lanes..]));
            }
        }
        if self.seed.is_some() {
            let earlier = &mut self.singles[column..][..VECTORS * lanes];
            for (sum, earlier) in sums.iter_mut().zip(earlier.chunks_exact_mut(lanes)) {
                let fall = S::minus(S::load(earlier), *sum);
                S::store(*sum, earlier);
                *sum = fall;
            }
            let (pairs, last) = alternating.as_chunks();
            if let &[added] = last {
                for (index, sum) in sums.iter_mut().enumerate() {
                    *sum = S::plus(*sum, S::load(&tap(added)[index * lanes..]));
                }
            }
            for &[added, taken] in pairs.iter().rev() {
                for (index, sum) in sums.iter_mut().enumerate() {
                    let pair = S::minus(
                        S::load(&tap(added)[index * lanes..]),
                        S::load(&tap(taken)[index * lanes..]),
                    );
                    *sum = S::plus(*sum, pair);
                }
            }
            for sum in &mut sums {
                let within = S::running_sum(*sum);
                *sum = S::plus(within, *total);
                *total = S::plus(*total, S::last(within));
            }
        }
        for (sum, place) in sums.into_iter().zip(plane[here..].chunks_exact_mut(lanes)) {
            S::store(sum, place);
        }
    }
}
