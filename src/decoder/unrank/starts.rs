//! A table of every way that a necklace can start, with the count below each.
//!
//! An unrank looks up its first digits there, and so skips its first and slowest rounds. The table is built whenever
//! that is fast. It makes short windows 1.7 to 3.7 times faster, and lanes 1.7 times faster.

use crate::decoder::count::{Cost, Counter};
use crate::decoder::necklace::{Prefix, Walk, last_nonzero, period};
use crate::decoder::shape::Shape;
use crate::decoder::tuning::starts::{CLOCKS_FOR_FIRST_DIGITS, CLOCKS_FOR_MORE_DIGITS, MAX_PREFIXES};
use crate::memory::{OutOfMemory, bytes_of, reserved};
use crate::number::select::if_exceeds;
use crate::number::{Limbs, Number, bit_len};
use crate::vector::Lanes;

/// The longest prefix. A binary alphabet has about as many prenecklaces of this length as a table may hold.
const DEEPEST: usize = 16;

/// The guide has up to this many entries for each prefix.
const GUIDES: usize = 4;

/// All prenecklaces of one length, descending, and the number of strings below each.
#[derive(Default)]
pub struct Starts {
    /// Whether [`super::root`] is tried instead, and there is no table.
    pub by_root: bool,
    /// The length of the prefixes, or 0 if there is no table.
    depth: usize,
    /// For each prefix, its period, its digit sum and its digits.
    rows: Vec<u32>,
    counts: Vec<u64>,
    /// A prefix to search on from, for each value of a target's high bits. It is empty if counts have several limbs.
    guide: Vec<u16>,
    /// How many low bits of a target the guide ignores.
    ignored_bits: u32,
}

/// The numbers of a row that come before its digits.
const ROW_HEAD: usize = 2;

/// One row of the table.
pub struct Start<'a> {
    pub digits: &'a [u32],
    pub below: &'a [u64],
    period: u32,
    sum: u32,
}

/// The length of the prefixes, or 0 for no table, and their number.
#[derive(Clone, Copy, Debug, Default)]
pub struct StartsSize {
    pub depth: usize,
    count: usize,
    by_root: bool,
}

impl StartsSize {
    pub const BY_ROOT: Self = Self { depth: 0, count: 0, by_root: true };

    /// Returns the cost of building and keeping the table, where `each` is the cost of one count.
    pub fn cost(self, shape: &Shape, each: &Cost) -> Cost {
        let Self { depth, count, .. } = self;
        let bytes = bytes_of::<u32>(count * (ROW_HEAD + depth))
            + bytes_of::<u64>(count * each.width)
            + bytes_of::<u16>(GUIDES * count);
        // A count also reads a few numbers for each digit, and the first one must clear its scratch.
        let reading = 4.0 * shape.n as f64 * each.width as f64;
        let clearing = if count > 0 { each.scratch_bytes / 8.0 } else { 0.0 };
        Cost {
            setup_steps: clearing + count as f64 * (each.worst_steps + reading),
            ..Cost::of_memory(bytes, 0.0)
        }
    }
}

impl Starts {
    /// The largest table that fits in `spare_bytes`, and is quick to build if a count costs `each`.
    pub fn size(shape: &Shape, each: &Cost, spare_bytes: f64) -> StartsSize {
        const MAX_STEPS: f64 = (1 << 29) as f64;
        let complete = |depth| {
            let allowed = if depth == 1 { CLOCKS_FOR_FIRST_DIGITS } else { CLOCKS_FOR_MORE_DIGITS };
            let mut size = StartsSize { depth, count: 0, by_root: false };
            let is_affordable = for_each_prefix(shape, depth, |_| {
                size.count += 1;
                let cost = size.cost(shape, each);
                size.count <= MAX_PREFIXES
                    && size.count as f64 * each.typical_clocks <= allowed
                    && cost.setup_steps <= MAX_STEPS
                    && cost.bytes() <= spare_bytes
            });
            is_affordable.then_some(size)
        };
        // After half the digits, the rest need no count.
        (1..=DEEPEST.min(shape.n.div_ceil(2))).map_while(complete).last().unwrap_or_default()
    }

    pub fn has_table(&self) -> bool {
        self.depth > 0
    }

    pub fn without_table(size: StartsSize) -> Self {
        Self { by_root: size.by_root, ..Self::default() }
    }

    pub fn new<N: Number>(
        shape: &Shape,
        StartsSize { depth, count, .. }: StartsSize,
        counter: &mut impl Counter<N>,
        mut below: N,
    ) -> Result<Self, OutOfMemory> {
        let mut rows = reserved(count * (ROW_HEAD + depth))?;
        let mut counts = reserved(count * below.len())?;
        for_each_prefix(shape, depth, |prefix| {
            // Only a single digit can be large, or there would be too many prefixes.
            rows.extend([period(prefix) as u32, prefix.iter().sum()]);
            rows.extend_from_slice(prefix);
            counter.below_alone(prefix, &mut below);
            counts.extend_from_slice(&below);
            true
        });
        let mut starts = Self { depth, rows, counts, ..Self::default() };
        if below.len() == 1 && count > 0 {
            starts.add_guide()?;
        }
        Ok(starts)
    }

    fn add_guide(&mut self) -> Result<(), OutOfMemory> {
        let len = 1 << (GUIDES * self.counts.len()).ilog2();
        self.ignored_bits = bit_len(self.counts[0]).saturating_sub(bit_len(len - 1)) as u32;
        self.guide = reserved(len as usize)?;
        let mut first = self.counts.len() - 1;
        for high_bits in 0..len {
            while first > 0 && self.counts[first - 1] >> self.ignored_bits <= high_bits {
                first -= 1;
            }
            self.guide.push(first as u16);
        }
        Ok(())
    }

    /// Returns the largest prefix with at most `target` strings below it, or None if there is no table. There must be
    /// such a prefix.
    #[inline(always)]
    pub fn look_up(&self, target: &[u64]) -> Option<Start<'_>> {
        if self.depth == 0 {
            return None;
        }
        let first = self.first_within(target);
        let below = &self.counts[first * target.len()..][..target.len()];
        debug_assert!(!below.exceeds(target));
        let row = &self.rows[first * (ROW_HEAD + self.depth)..][..ROW_HEAD + self.depth];
        let (&[period, sum], digits) = row.split_first_chunk()?;
        Some(Start { digits, below, period, sum })
    }

    /// Copies what [`Self::look_up`] finds.
    #[inline(always)]
    pub fn find(
        &self,
        shape: &Shape,
        target: &[u64],
        digits: &mut [u32],
        below: &mut [u64],
    ) -> Option<Prefix> {
        let start = self.look_up(target)?;
        below.set(start.below);
        for (i, digit) in digits.iter_mut().enumerate().take(DEEPEST) {
            *digit = start.digits.get(i).copied().unwrap_or(0);
        }
        let walk = Walk { period: start.period as usize, left: shape.budget - u64::from(start.sum) };
        Some(Prefix { len: self.depth, walk })
    }

    /// Sets the first `digits` as [`Self::find`] does, in each lane, and returns how many. Counts have one limb.
    pub fn find_in_lanes(&self, targets: &Lanes<u64>, digits: &mut [Lanes<u32>]) -> usize {
        if self.guide.is_empty() {
            return 0;
        }
        let rows = targets.0.map(|target| self.first_within(&[target]) * (ROW_HEAD + self.depth));
        let known = self.depth.min(digits.len());
        for (index, column) in digits[..known].iter_mut().enumerate() {
            column.0 = rows.map(|row| self.rows[row + ROW_HEAD + index]);
        }
        known
    }

    /// The index of the first prefix with at most `target` strings below it.
    fn first_within(&self, target: &[u64]) -> usize {
        let count_of = |index: usize| &self.counts[index * target.len()..][..target.len()];
        let mut first = 0;
        if let [target] = *target {
            // Few prefixes share the high bits of their counts, so one step on from the guide is nearly always enough.
            let high_bits = (target >> self.ignored_bits).min(self.guide.len() as u64 - 1);
            first = self.guide[high_bits as usize].into();
            first = (first + usize::from(self.counts[first] > target)).min(self.counts.len() - 1);
            if self.counts[first] <= target {
                return first;
            }
        }
        // Either half is as likely, so the bisection has no branch to mispredict.
        let mut len = self.counts.len() / target.len() - first;
        while len > 1 {
            let half = len / 2;
            let is_later = count_of(first + half - 1).exceeds(target);
            first = if_exceeds(is_later.into(), 0, (first + half) as u64, first as u64) as usize;
            len -= half;
        }
        first
    }
}

/// Visits the prenecklaces of length `depth` that are within budget and not all zeros, descending,
/// for as long as `visit` returns true. Returns whether it reached the end.
fn for_each_prefix(shape: &Shape, depth: usize, mut visit: impl FnMut(&[u32]) -> bool) -> bool {
    let prefix = &mut [0; DEEPEST][..depth];
    prefix[0] = shape.top;
    let mut kept = 1;
    while prefix[0] != 0 {
        let Walk { period, mut left } = Prefix::of(shape, &prefix[..kept]).walk;
        for i in kept..depth {
            prefix[i] = left.min(prefix[i - period].into()) as u32;
            left -= u64::from(prefix[i]);
        }
        if !visit(prefix) {
            return false;
        }
        kept = 1 + last_nonzero(prefix).unwrap_or(0);
        prefix[kept - 1] -= 1;
    }
    true
}
