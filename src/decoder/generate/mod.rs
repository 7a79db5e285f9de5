//! Generating: the symbols of a cycle or a list from some place on, in amortised constant time each.
//!
//! Nothing is counted. A [`Generator`] steps from each necklace to the next smaller one. A cycle takes one period
//! of each, and a list takes all n digits of those that it has. The two differ only at the few periodic necklaces,
//! so they share the faster ways to write a whole run of aperiodic ones.
//!
//! | module | its job |
//! | --- | --- |
//! | [`symbols`] | the mapping from digits to symbols |
//! | [`min_sum`] | the step of a list, which skips the necklaces that are too light |
//! | [`run`] | what the ways to write a run share |
//! | [`binary_tails`], [`burst`] | a run of necklaces that differ only in their last few digits |
//! | [`slides`] | a run in which a last 1 moves through zeros |
//! | [`gaps`], [`sparse`] | the separate generator for lists in which most digits are `top` |

mod binary_tails;
mod burst;
mod gaps;
mod min_sum;
mod run;
mod slides;
mod sparse;
mod symbols;

pub use binary_tails::BinaryTails;
pub use sparse::SparseGenerator;
pub use symbols::{Symbol, Symbols};

use std::hint::select_unpredictable;

use super::necklace::Walk;
use super::shape::Shape;
use crate::memory::{OutOfMemory, boxed};
use crate::output::Out;
use burst::Burst;
use min_sum::MinSum;
use run::Run;

/// Preparing a run takes about as long as stepping through this many symbols, or this many necklaces.
const MIN_RUN_SYMBOLS: usize = 128;
const MIN_RUN_NECKLACES: usize = 2;

fn has_room_for_a_run(room: usize, necklace: &[u32]) -> bool {
    room >= MIN_RUN_SYMBOLS.max(MIN_RUN_NECKLACES * necklace.len())
}

/// A digit of a necklace. The caller keeps the necklace.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub(in crate::decoder) walk: Walk,
    /// The next digit to read. It may be one past the last that is read of this necklace.
    pub(in crate::decoder) index: usize,
}

impl Place {
    /// The start of the cycle, which is the end of its last necklace: the one that is all zeros.
    pub fn start(shape: &Shape) -> Self {
        Self { index: 1, ..Self::last(shape) }
    }

    /// The one digit that this last necklace puts in the cycle.
    #[inline(always)]
    pub(in crate::decoder) fn last(shape: &Shape) -> Self {
        Self { walk: Walk { period: 1, left: shape.budget }, index: 0 }
    }

    /// Returns the window that starts here, in this `necklace`.
    #[inline(always)]
    pub(in crate::decoder) fn window<const LEN: usize>(
        self,
        shape: &Shape,
        necklace: [u32; LEN],
    ) -> [u32; LEN] {
        // The next necklace starts like this one, up to its last digit that is not 0. So the window is a rotation of
        // this one, unless it starts in the zeros after that digit.
        let start = LEN - self.walk.period + self.index;
        let mut end = 0;
        for (index, &digit) in necklace.iter().enumerate() {
            end = select_unpredictable(digit != 0, index + 1, end);
        }
        if start >= end {
            return self.spelled_window(shape, necklace);
        }
        let twice = [necklace; 2];
        std::array::from_fn(|index| twice.as_flattened()[start + index])
    }

    #[inline(never)]
    fn spelled_window<const LEN: usize>(self, shape: &Shape, mut necklace: [u32; LEN]) -> [u32; LEN] {
        let mut line = [[0; LEN]; 3];
        self.walk.spell(shape, &mut necklace, line.as_flattened_mut(), self.index + LEN);
        *line.as_flattened()[self.index..].first_chunk().expect("a window starts in the first third")
    }

    /// The first digit of a `necklace`.
    pub fn at(shape: &Shape, necklace: &[u32]) -> Self {
        Self { walk: Walk::of(shape, necklace), index: 0 }
    }
}

/// How a periodic necklace is written.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Periodic {
    OnePeriod,
    Whole,
    LeftOut,
}

#[derive(Clone, Debug)]
pub struct Generator {
    shape: Shape,
    symbols: Symbols,
    periodic: Periodic,
    min_sum: Option<MinSum>,
    binary_tails: Option<Box<[BinaryTails; 1]>>,
}

impl Generator {
    pub fn of_cycle(shape: Shape, symbols: Symbols) -> Self {
        Self { shape, symbols, periodic: Periodic::OnePeriod, min_sum: None, binary_tails: None }
    }

    /// Creates a generator for the necklaces, or only the Lyndon words, whose digit sum is at least `min_sum`.
    /// There must be at least one.
    pub fn of_list(
        shape: Shape,
        min_sum: u64,
        is_lyndon: bool,
        symbols: Symbols,
    ) -> Result<Self, OutOfMemory> {
        Ok(Self {
            shape,
            symbols,
            periodic: if is_lyndon { Periodic::LeftOut } else { Periodic::Whole },
            min_sum: (min_sum > 0).then(|| MinSum::new(shape, min_sum)).transpose()?,
            binary_tails: BinaryTails::applies_to(&shape, min_sum)
                .then(|| boxed(BinaryTails::EMPTY))
                .transpose()?,
        })
    }

    /// Fills `out` with the symbols from `place` on, and moves that and its `necklace` past them.
    #[inline(always)]
    pub fn read<T: Symbol>(&mut self, place: &mut Place, necklace: &mut [u32], out: &mut Out<T>) {
        debug_assert_eq!(necklace.len(), self.shape.n);
        let filled = self.write_rest(place, necklace, out);
        if filled < out.len() {
            self.read_on(place, necklace, out, filled);
        }
    }

    /// Writes as much of the rest of the `necklace` as fits, and returns how many symbols that is.
    #[inline(always)]
    fn write_rest<T: Symbol>(&self, place: &mut Place, necklace: &[u32], out: &mut Out<T>) -> usize {
        let end = if self.periodic == Periodic::OnePeriod { place.walk.period } else { necklace.len() };
        let len = out.len().min(end - place.index);
        self.symbols.write(&necklace[place.index..][..len], out);
        place.index += len;
        len
    }

    /// Reads on from the end of a `necklace`, once `out` has been `filled` up to there. It is not inlined, so that a read
    /// within one stays cheap.
    #[inline(never)]
    fn read_on<T: Symbol>(
        &mut self,
        place: &mut Place,
        necklace: &mut [u32],
        out: &mut Out<T>,
        mut filled: usize,
    ) {
        if self.shape.top == 0 {
            return out.fill(self.symbols.cut(0));
        }
        if has_room_for_a_run(out.len() - filled, necklace) {
            filled = self.write_runs(place, necklace, out, filled);
        }
        let mut out = &mut out[filled..];
        while !out.is_empty() {
            self.step(&mut place.walk, necklace);
            place.index = 0;
            let written = self.write_rest(place, necklace, out);
            out = &mut out[written..];
        }
    }

    /// Reads on for as long as there is room for a run, and returns how much of `out` is then filled.
    #[inline(never)]
    fn write_runs<T: Symbol>(
        &mut self,
        place: &mut Place,
        necklace: &mut [u32],
        out: &mut Out<T>,
        mut filled: usize,
    ) -> usize {
        while has_room_for_a_run(out.len() - filled, necklace) {
            filled += self.write_run(place, necklace, out, filled);
            filled += self.write_rest(place, necklace, &mut out[filled..]);
        }
        filled
    }

    /// Moves on to the next necklace that is wanted, or from the last to the first.
    #[inline(always)]
    fn step(&mut self, walk: &mut Walk, necklace: &mut [u32]) {
        loop {
            match &mut self.min_sum {
                Some(min_sum) => min_sum.step(walk, necklace),
                None => walk.step(&self.shape, necklace),
            }
            if walk.period == necklace.len() || self.periodic != Periodic::LeftOut {
                return;
            }
        }
    }

    /// Writes the next necklaces to `out` from `start` on, if they make a run, and moves `place` and its `necklace` past
    /// what it wrote. Returns how many symbols that is. The later places of `out` may be changed too.
    #[inline(always)]
    fn write_run<T: Symbol>(
        &mut self,
        place: &mut Place,
        necklace: &mut [u32],
        out: &mut Out<T>,
        start: usize,
    ) -> usize {
        let walk = &mut place.walk;
        let max_left = self.min_sum.as_ref().map(MinSum::max_left);
        let binary_tails = self.binary_tails.as_mut().map(|tails| &mut tails[0]);
        let (unchanged, run) = if let Some(places) = slides::places(walk, necklace) {
            (places.start, slides::write(places, walk, necklace, self.symbols, out, start))
        } else if let Some(burst) = Burst::new(&self.shape, necklace, max_left, binary_tails) {
            (burst.head_len, burst.write(walk, necklace, self.symbols, out, start))
        } else {
            (necklace.len(), Run::default())
        };
        if let Some(min_sum) = &mut self.min_sum {
            min_sum.forget_from(unchanged);
        }
        if run.begun.is_none() {
            self.step(walk, necklace);
        }
        place.index = run.begun.unwrap_or(0);
        run.written + place.index
    }
}
