//! The closed form for a window of up to ten digits, as straight-line code with no branch.
//!
//! The partitions are listed at compile time. Every one is added, and one that is over the budget reads a zero. On
//! hands of cards, that makes a rank and an unrank 2 to 4 times faster than finding the terms that fit.

use super::factors::{FactorLayout, Factors};
use super::terms::{MAX_OPEN, Term, binomial};
use crate::decoder::count::method::LONGEST_WRITTEN_OUT as LONGEST;
use crate::memory::{OutOfMemory, bytes_of, zeroed};
use crate::number::select::get_or_last;
use crate::unroll::{for_constant, unrolled};

/// How many partitions the numbers up to the longest window have.
const PARTITIONS: usize = 139;

/// An earlier partition, its `parent`, with one more part that is no smaller than its others.
#[derive(Clone, Copy)]
struct Partition {
    parent: u8,
    /// How often each part occurs.
    repeats: [u8; LONGEST + 1],
    term: Term,
    /// Its column of the [`TermTable`]. It has none if it only repeats a shorter partition, as 2+2+1+1 does. Its cost is
    /// then a multiple of that one's, so it is added to that column.
    column: Option<u8>,
}

/// The partitions of the numbers up to some length, in order of their largest part.
struct Partitions {
    all: [Partition; PARTITIONS],
    /// For each part, where the partitions with no larger one end.
    ends: [usize; LONGEST + 1],
    columns: usize,
}

impl Partitions {
    const fn new(n: usize) -> Self {
        let empty = Partition { parent: 0, repeats: [0; _], term: Term::empty(n, 0), column: None };
        let mut list = Self { all: [empty; _], ends: [1; _], columns: 0 };
        let mut count = 1;
        let mut part = 1;
        while part <= n {
            let mut parent = 0;
            while parent < count {
                let Partition { mut repeats, term, .. } = list.all[parent];
                if part <= term.length {
                    repeats[part] += 1;
                    let term = term.with_part(part, repeats[part] as u64);
                    let column = if have_common_divisor(&repeats) { None } else { Some(list.columns as u8) };
                    list.all[count] = Partition { parent: parent as u8, repeats, term, column };
                    list.columns += column.is_some() as usize;
                    count += 1;
                }
                parent += 1;
            }
            list.ends[part] = count;
            part += 1;
        }
        list
    }
}

const fn have_common_divisor(numbers: &[u8]) -> bool {
    let mut divisor = 0;
    let mut index = 0;
    while index < numbers.len() {
        let mut other = numbers[index];
        while other > 0 {
            (divisor, other) = (other, divisor % other);
        }
        index += 1;
    }
    divisor > 1
}

/// A number for each partition, which is its parent's plus an amount for its largest part.
pub struct PerPartition<const LEN: usize>([u64; PARTITIONS]);

impl<const LEN: usize> PerPartition<LEN> {
    const LIST: &Partitions = &Partitions::new(LEN);

    /// Gives the empty partition its number.
    #[inline(always)]
    pub fn new(number: u64) -> Self {
        let mut numbers = [0; _];
        numbers[0] = number;
        Self(numbers)
    }

    /// Sets the numbers of the partitions whose largest part ends at the digit `LAST`, and sums a `value` of each.
    #[inline(always)]
    fn sum<const LAST: usize>(&mut self, amount: u64, value: impl Fn(&Partition, u64) -> u64) -> u64 {
        let mut total = 0u64;
        unrolled!(STEP in 0..Self::count(LAST), at most 32 => {
            let index = const { Self::start(LAST) } + STEP;
            let partition = &Self::LIST.all[index];
            self.0[index] = self.0[usize::from(partition.parent)].wrapping_add(amount);
            total = total.wrapping_add(value(partition, self.0[index]));
        });
        total
    }

    const fn start(last: usize) -> usize {
        if last < LEN { Self::LIST.ends[last] } else { 0 }
    }

    const fn count(last: usize) -> usize {
        if last < LEN { Self::LIST.ends[last + 1] - Self::start(last) } else { 0 }
    }

    /// Sets the budget that is left by each partition with a part that ends at the digit `LAST`. The digits up to
    /// there add up to `sum`.
    pub fn spend<const LAST: usize>(&mut self, sum: u64) {
        self.sum::<LAST>(sum.wrapping_neg(), |_, _| 0);
    }

    /// Does the same, and returns the terms of those partitions, times 2^shift, for a prefix that ends at `LAST`. They
    /// have a long part, and so are the only terms that depend on that digit.
    #[inline(always)]
    pub fn long_terms<const LAST: usize>(&mut self, factors: &Factors, sum: u64) -> u64 {
        self.sum::<LAST>(
            sum.wrapping_neg(),
            #[inline(always)]
            |&Partition { repeats, term, .. }, left| {
                let long = usize::from(repeats[LAST + 1]);
                let open = long.min(MAX_OPEN);
                let sharing = long - open;
                let mut total = 0u64;
                for extra in 0..if sharing > 0 { term.length + 1 } else { 1 } {
                    let ways = if extra == 0 { 1 } else { binomial(extra + sharing - 1, extra) };
                    let values = factors.values(LEN, Term { open, length: term.length - extra, ..term });
                    total = total.wrapping_add(get_or_last(values, left).wrapping_mul(term.weight * ways));
                }
                total
            },
        )
    }
}

/// The terms of a whole necklace, with their weights. It has a row for each cost within the budget, and then a row of
/// zeros.
pub struct TermTable {
    values: Vec<u64>,
    /// The term with no parts.
    constant: u64,
    shift: u32,
}

impl TermTable {
    /// Returns its memory, or None if the `layout` cannot have one.
    pub fn bytes(layout: &FactorLayout) -> Option<f64> {
        let columns = for_constant!(LEN = layout.n, one of [2 3 4 5 6 7 8 9 10], const { Partitions::new(LEN).columns })?;
        (layout.width == 1 && layout.precomputed > 0).then(|| bytes_of::<u64>(columns * layout.precomputed))
    }

    // Its list takes 8 KiB of stack, which its caller should not hold while it builds other tables.
    #[inline(never)]
    pub fn new(factors: &Factors) -> Result<Self, OutOfMemory> {
        let FactorLayout { n, budget, precomputed, shift, .. } = factors.layout;
        assert!(Self::bytes(&factors.layout).is_some());
        let Partitions { ref all, columns, .. } = Partitions::new(n);
        let mut values: Vec<u64> = zeroed(columns * precomputed)?;
        for (column, shortest) in all.iter().filter(|partition| partition.column.is_some()).enumerate() {
            for times in 1..=n / (n - shortest.term.length) {
                let repeats = shortest.repeats.map(|repeats| repeats * times as u8);
                let term =
                    all.iter().find(|other| other.repeats == repeats).expect("it fits the length").term;
                let by_cost = factors.values(n, term)[..=budget as usize].iter().rev();
                for (row, factor) in values.chunks_exact_mut(columns).zip(by_cost.step_by(times)) {
                    row[column] = row[column].wrapping_add(factor.wrapping_mul(term.weight));
                }
            }
        }
        Ok(Self { values, constant: factors.values(n, all[0].term)[budget as usize], shift })
    }

    /// Returns the number of strings below a whole `prenecklace`.
    #[inline(always)]
    pub fn below<const LEN: usize>(&self, prenecklace: &[u32]) -> u64 {
        let columns = PerPartition::<LEN>::LIST.columns;
        let zeros = self.values.len().checked_sub(columns).expect("the table is for this length");
        // A cost is kept as the index of its row.
        let mut costs = PerPartition::<LEN>::new(0);
        let mut sum = 0;
        let mut total = self.constant;
        unrolled!(LAST in 0..LEN, at most 16 => {
            sum += u64::from(prenecklace[LAST]) * columns as u64;
            let value = |partition: &Partition, cost| match partition.column.map(usize::from) {
                Some(column) => get_or_last(&self.values[column..=column + zeros], cost),
                None => 0,
            };
            total = total.wrapping_add(costs.sum::<LAST>(sum, value));
        });
        total >> self.shift
    }
}
