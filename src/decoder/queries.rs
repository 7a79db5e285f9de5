//! Each query from start to end: the right counter, at the right width, handed to a rank or a search.

use super::count::{CachedTerm, Counter, QueryTables, SharedTables, UnrolledCounter};
use super::generate::Place;
use super::lanes::LaneDecoder;
use super::list::{ListCounter, ListCounts, ListTables};
use super::plan::Plan;
use super::rank;
use super::scratch::Scratch;
use super::search::{NecklaceSearch, Starts};
use super::shape::Shape;
use crate::memory::{OutOfMemory, zeroed};
use crate::number::{Fixed, Limbs, Local, LocalLimbs, Number, at_width};

/// Everything that does not depend on the query. Ranks count from 1, and may have any number of limbs.
pub struct Decoder {
    pub(super) plan: Plan,
    pub(super) counts: SharedTables,
    /// If it ranks the necklaces of a list, and not the windows of a cycle.
    list: Option<ListCounts>,
    /// The length of the cycle, at the width of the counts.
    length: Vec<u64>,
    starts: Starts,
    pub lanes: Option<LaneDecoder>,
}

impl Decoder {
    /// `length` is that of the plan's shape.
    pub fn new(plan: Plan, length: &[u64]) -> Result<Self, OutOfMemory> {
        let mut padded = zeroed(plan.count_plan.cost.width)?;
        padded.try_set(length);
        let lanes =
            plan.lanes_bytes.map(|_| LaneDecoder::new(&plan.count_plan.task, length[0])).transpose()?;
        let counts = SharedTables::new(plan.count_plan)?;
        let list = plan.list.map(ListCounts::new).transpose()?;
        let mut decoder =
            Self { plan, counts, list, length: padded, starts: Starts::without_table(plan.starts), lanes };
        if plan.starts.depth > 0 {
            decoder.starts = at_width!(decoder.width(), table_starts(&decoder, &mut decoder.scratch()?))?;
        }
        Ok(decoder)
    }

    pub fn scratch(&self) -> Result<Scratch, OutOfMemory> {
        Scratch::new(&self.counts, self.list.as_ref(), self.lanes.is_some())
    }

    #[inline(always)]
    pub fn shape(&self) -> &Shape {
        &self.counts.count_plan.task.shape
    }

    pub fn length(&self) -> &[u64] {
        &self.length
    }

    /// Sets `rank`, which has room for the length, to the position of `window`. For a list, that is one
    /// of its necklaces.
    #[inline]
    pub fn rank(&self, window: &[u32], rank: &mut [u64], scratch: &mut Scratch) {
        match self.list {
            None => at_width!(self.width(), rank_window(self, window, rank, scratch)),
            Some(_) => at_width!(self.width(), rank_listed(self, window, rank, scratch)),
        }
    }

    /// The place at `rank`, and the necklace that holds it.
    pub fn find<'s>(&self, rank: &[u64], scratch: &'s mut Scratch) -> (Place, &'s mut [u32]) {
        let place = match self.list {
            None => at_width!(self.width(), find_necklace(self, rank, scratch)),
            Some(_) => at_width!(self.width(), find_listed(self, rank, scratch)),
        };
        (place, &mut scratch.necklace)
    }

    /// Sets `window` to the digits at `rank`.
    pub fn unrank(&self, rank: &[u64], window: &mut [u32], scratch: &mut Scratch) {
        let (Place { walk, index: start }, necklace) = self.find(rank, scratch);
        if self.list.is_some() {
            return window.copy_from_slice(necklace);
        }
        let end = start + window.len();
        walk.spell(self.shape(), &mut scratch.necklace, &mut scratch.line, end);
        window.copy_from_slice(&scratch.line[start..end]);
    }

    /// Whether [`Self::rank_unrolled`] and [`Self::unrank_unrolled`] may be called.
    pub fn can_be_unrolled(&self) -> bool {
        self.list.is_none() && self.counts.can_be_unrolled()
    }

    /// Whether [`Self::rank_listed_unrolled`] may be called.
    pub fn is_unrolled_list(&self) -> bool {
        self.width() == 1 && self.list.as_ref().is_some_and(ListCounts::has_no_bound)
    }

    /// [`Self::rank`] on the stack, for a list.
    #[inline(always)]
    pub fn rank_listed_unrolled<const LEN: usize>(&self, necklace: &[u32; LEN]) -> u64 {
        self.length[0] - self.list.as_ref().expect("it is a list").below_unrolled(necklace)
    }

    /// [`Self::rank`] on the stack.
    #[inline(always)]
    pub fn rank_unrolled<const LEN: usize>(&self, window: &[u32; LEN]) -> u64 {
        let mut counter = UnrolledCounter::<LEN>::new(&self.counts, &mut []);
        let mut twice = [[0; LEN]; 2];
        let mut position = Fixed([0]);
        rank::rank(self.shape(), &self.length, &mut counter, window, twice.as_flattened_mut(), &mut position);
        position[0]
    }

    /// [`Self::unrank`] on the stack.
    #[inline(always)]
    pub fn unrank_unrolled<const LEN: usize>(&self, rank: u64) -> [u32; LEN] {
        let mut necklace = [0; LEN];
        let mut line = [[0; LEN]; 3];
        let mut list = self.counts.count_plan.method.is_some().then(|| [[CachedTerm::default(); 4]; LEN]);
        let list = list.as_mut().map_or(&mut [][..], |list| list.as_flattened_mut());
        let counter = UnrolledCounter::<LEN>::new(&self.counts, list);
        let search =
            NecklaceSearch::new(self.shape(), counter, Fixed([self.length[0] - rank]), || Fixed([0]));
        let Place { walk, index: start } = search.run(&self.starts, &mut necklace);
        walk.spell(self.shape(), &mut necklace, line.as_flattened_mut(), start + LEN);
        *line.as_flattened()[start..].first_chunk().expect("a window starts in the first third")
    }

    #[inline(always)]
    fn width(&self) -> usize {
        self.counts.count_plan.cost.width
    }

    /// Makes each local variable of a query in turn.
    #[inline(always)]
    fn zeros<'a, N: Local<'a>>(&self, locals: &'a mut [u64]) -> impl FnMut() -> N + use<'a, N> {
        let mut spare = LocalLimbs { limbs: locals, width: self.width() };
        move || N::zero(&mut spare)
    }

    #[inline(always)]
    fn list_counter<'a, N>(
        &'a self,
        tables: &'a mut QueryTables,
        list_tables: &'a mut Option<ListTables>,
        zero: &mut impl FnMut() -> N,
    ) -> ListCounter<'a, N> {
        let others = self.list.as_ref().zip(list_tables.as_mut()).expect("it is a list");
        ListCounter { first: (&self.counts, tables), others, locals: [zero(), zero()], strings: zero() }
    }

    /// How many positions come after `rank`.
    #[inline(always)]
    fn later<N: Number>(&self, rank: &[u64], mut later: N) -> N {
        later.try_set(rank);
        later.negate();
        later.add(&self.length);
        later
    }
}

fn rank_window<'a, N: Local<'a>>(
    decoder: &Decoder,
    window: &[u32],
    rank: &mut [u64],
    scratch: &'a mut Scratch,
) {
    let mut zero = decoder.zeros::<N>(&mut scratch.locals);
    let locals = &mut [zero(), zero()];
    let mut position = zero();
    let mut counter = decoder.counts.counter(&mut scratch.tables, locals);
    rank::rank(decoder.shape(), &decoder.length, &mut counter, window, &mut scratch.line, &mut position);
    rank.try_set(&position);
}

fn find_necklace<'a, N: Local<'a>>(decoder: &Decoder, rank: &[u64], scratch: &'a mut Scratch) -> Place {
    let mut zero = decoder.zeros::<N>(&mut scratch.locals);
    let locals = &mut [zero(), zero()];
    let later = decoder.later(rank, zero());
    let counter = decoder.counts.counter(&mut scratch.tables, locals);
    NecklaceSearch::new(decoder.shape(), counter, later, zero).run(&decoder.starts, &mut scratch.necklace)
}

fn rank_listed<'a, N: Local<'a>>(
    decoder: &Decoder,
    necklace: &[u32],
    rank: &mut [u64],
    scratch: &'a mut Scratch,
) {
    let mut zero = decoder.zeros::<N>(&mut scratch.locals);
    let mut position = zero();
    if necklace[0] != 0 {
        decoder
            .list_counter(&mut scratch.tables, &mut scratch.list_tables, &mut zero)
            .below_alone(necklace, &mut position);
        position.div_small(necklace.len() as u64);
    }
    position.negate();
    position.add(&decoder.length);
    rank.try_set(&position);
}

fn find_listed<'a, N: Local<'a>>(decoder: &Decoder, rank: &[u64], scratch: &'a mut Scratch) -> Place {
    let mut zero = decoder.zeros::<N>(&mut scratch.locals);
    let shape = decoder.shape();
    let mut later = decoder.later(rank, zero());
    let counter = decoder.list_counter(&mut scratch.tables, &mut scratch.list_tables, &mut zero);
    if later.bits() == 0 && counter.others.0.list.has_zeros() {
        scratch.necklace.fill(0);
        return Place::last(shape);
    }
    later.mul_small(shape.n as u64, 0);
    NecklaceSearch::new(shape, counter, later, zero).run_past_zeros(&decoder.starts, &mut scratch.necklace)
}

fn table_starts<'a, N: Local<'a>>(
    decoder: &Decoder,
    scratch: &'a mut Scratch,
) -> Result<Starts, OutOfMemory> {
    let mut zero = decoder.zeros::<N>(&mut scratch.locals);
    let tables = &mut scratch.tables;
    let shape = decoder.shape();
    let size = decoder.plan.starts;
    let below = zero();
    match decoder.list {
        None => Starts::new(shape, size, &mut decoder.counts.counter(tables, &mut [zero(), zero()]), below),
        Some(_) => Starts::new(
            shape,
            size,
            &mut decoder.list_counter(tables, &mut scratch.list_tables, &mut zero),
            below,
        ),
    }
}
