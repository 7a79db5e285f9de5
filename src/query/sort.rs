//! Sorts a small set by a network of comparisons, because the order of a shuffled one cannot be predicted.

use std::hint::select_unpredictable;

use crate::unroll::unrolled;

/// The pairs of indices that Batcher's odd-even merge sort compares, and their number. Sixteen values take 63.
const fn network(len: usize) -> ([(usize, usize); 64], usize) {
    let mut pairs = [(0, 0); _];
    let mut count = 0;
    // Each round merges sorted runs of this length in twos.
    let mut run = 1;
    while run < len {
        let mut distance = run;
        while distance > 0 {
            let mut low = distance % run;
            while low + distance < len {
                let is_in_one_merge = low / (2 * run) == (low + distance) / (2 * run);
                if is_in_one_merge && ((low - distance % run) / distance).is_multiple_of(2) {
                    pairs[count] = (low, low + distance);
                    count += 1;
                }
                low += 1;
            }
            distance /= 2;
        }
        run *= 2;
    }
    (pairs, count)
}

/// Evaluates the network for each length only once.
struct Network<const LEN: usize>;

impl<const LEN: usize> Network<LEN> {
    const PAIRS: &[(usize, usize); 64] = &network(LEN).0;
    const COUNT: usize = network(LEN).1;
}

#[inline(always)]
pub fn sorted<const LEN: usize>(mut values: [u32; LEN]) -> [u32; LEN] {
    unrolled!(INDEX in 0..Network::<LEN>::COUNT, at most 64 => {
        let (low, high) = Network::<LEN>::PAIRS[INDEX];
        let (a, b) = (values[low], values[high]);
        (values[low], values[high]) = select_unpredictable(a < b, (a, b), (b, a));
    });
    values
}

pub fn sort(values: &mut [u32]) {
    fn padded<const LEN: usize>(values: &mut [u32]) {
        let padded = std::array::from_fn(|index| values.get(index).copied().unwrap_or(u32::MAX));
        values.iter_mut().zip(sorted::<LEN>(padded)).for_each(|(place, value)| *place = value);
    }
    match values.len() {
        ..=4 => padded::<4>(values),
        5..=8 => padded::<8>(values),
        9..=16 => padded::<16>(values),
        _ => values.sort_unstable(),
    }
}

#[cfg(test)]
mod tests {
    use super::sort;

    /// A network that sorts every string of bits sorts everything.
    #[test]
    fn it_sorts_every_string_of_bits() {
        for len in 0..=17 {
            for bits in 0..1u32 << len {
                let mut values: Vec<_> = (0..len).map(|index| bits >> index & 1).collect();
                sort(&mut values);
                assert!(values.is_sorted() && values.iter().sum::<u32>() == bits.count_ones(), "{bits:b}");
            }
        }
    }
}
