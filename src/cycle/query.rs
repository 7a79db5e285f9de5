//! One call's use of a cycle: read an input, decode, write an output.
//!
//! The steps are separate so that an input is no longer borrowed when the output is, and C callers
//! may pass one array as both. Only reads and length checks fail, so a failure writes nothing.

use super::error::{Cause, Error};
use super::head::Head;
use super::pool::Slot;
use super::ring::{Leg, from_limbs, limbs};
use super::{Cycle, write_limbs};
use crate::decoder::{LaneGroup, Lister, Scratch};
use crate::memory::{OutOfMemory, boxed, bytes_of, zeroed};
use crate::number::Limbs;
use crate::output::Out;

/// What a query holds between its steps.
pub struct Workspace {
    /// In digits.
    window: Vec<u32>,
    /// It has a limb more than the length, for text that is too large.
    rank: Vec<u64>,
    /// For a rank on its way to text.
    room: Vec<u64>,
    scratch: Scratch,
}

pub type BoxedWorkspace = Box<[Workspace; 1]>;

impl Workspace {
    /// Besides the decoder's scratch.
    pub fn bytes(window_len: usize, limbs: usize) -> f64 {
        bytes_of::<Self>(1) + bytes_of::<u32>(window_len) + bytes_of::<u64>(4 * limbs + 1)
    }

    fn new(cycle: &Cycle) -> Result<BoxedWorkspace, OutOfMemory> {
        let window = zeroed(cycle.codec.shape.n)?;
        let limbs = cycle.decoder.length().significant().len();
        boxed(Self {
            window,
            rank: zeroed(limbs + 1)?,
            room: zeroed(3 * limbs)?,
            scratch: cycle.decoder.scratch()?,
        })
    }
}

pub struct Query<'a> {
    pub(super) cycle: &'a Cycle,
    /// Empty only while dropping.
    workspace: Option<BoxedWorkspace>,
    /// Where the workspace goes afterwards.
    slot: Option<&'a Slot<BoxedWorkspace>>,
}

impl<'a> Query<'a> {
    #[inline]
    pub fn new(cycle: &'a Cycle) -> Result<Self, Error> {
        let slot = cycle.pool.slot();
        let workspace = slot.take().map_or_else(|| Workspace::new(cycle), Ok)?;
        Ok(Self { cycle, workspace: Some(workspace), slot: Some(slot) })
    }

    /// For a thread that is about to end, and would never come back for its workspace.
    pub fn unpooled(cycle: &'a Cycle) -> Result<Self, Error> {
        Ok(Self { cycle, workspace: Some(Workspace::new(cycle)?), slot: None })
    }

    #[inline(always)]
    fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace.as_mut().expect("present until dropped")[0]
    }

    /// Only if the decoder has lanes.
    #[inline(always)]
    pub fn group(&mut self) -> &mut LaneGroup {
        self.workspace().scratch.group()
    }

    #[inline]
    pub fn read_object(&mut self, object: &[u32]) -> Result<(), Error> {
        let codec = &self.cycle.codec;
        match &codec.list {
            None => codec.read_object(object, self.window()),
            Some(list) => codec.read_listed(list, object, self.window()),
        }
    }

    pub fn read_window(&mut self, window: &[u32]) -> Result<(), Error> {
        let codec = &self.cycle.codec;
        if codec.list.is_some() { self.read_object(window) } else { codec.read_window(window, self.window()) }
    }

    #[inline]
    pub fn write_object(&mut self, object: &mut [Out<u32>]) -> Result<(), Error> {
        let codec = &self.cycle.codec;
        if codec.list.is_some() {
            codec.write_listed(self.window(), object)
        } else {
            codec.write_object(self.window(), object)
        }
    }

    pub fn write_window(&mut self, window: &mut [Out<u32>]) -> Result<(), Error> {
        let codec = &self.cycle.codec;
        if codec.list.is_some() {
            self.write_object(window)
        } else {
            codec.write_window(self.window(), window)
        }
    }

    /// Only for a list.
    pub(super) fn lister(&mut self, rank: &[u64]) -> Result<Lister, Error> {
        self.cycle.check_rank(rank)?;
        Ok(Lister::new(&self.cycle.decoder, rank, &mut self.workspace().scratch)?)
    }

    /// The digits in hand.
    #[inline]
    pub(super) fn window(&mut self) -> &mut [u32] {
        &mut self.workspace().window
    }

    /// For a call that does not go on to rank what was read. Only a rank shows whether it is on a ring.
    pub fn check_membership(&mut self) -> Result<(), Error> {
        self.cycle.ring.as_ref().map_or(Ok(()), |_| self.rank().map(drop))
    }

    /// All the steps of a rank that fits 64 bits.
    #[inline]
    pub fn rank_u64(&mut self, object: &[u32]) -> Result<u64, Error> {
        self.read_object(object)?;
        let mut rank = [0];
        write_limbs("rank", self.rank()?.0, Out::slice(&mut rank))?;
        Ok(rank[0])
    }

    /// Ranks what was read. Also gives room for three such numbers.
    #[inline]
    pub fn rank(&mut self) -> Result<(&[u64], &mut [u64]), Error> {
        let Cycle { decoder, ring, length, .. } = self.cycle;
        let Workspace { window, rank, room, scratch } = self.workspace();
        let (_, rank) = rank.split_last_mut().expect("it has a limb to spare");
        decoder.rank(window, rank, scratch);
        if let Some(ring) = ring {
            let in_ring = ring.rank(from_limbs(rank)).ok_or(Cause::NotOnRing)?;
            rank.set_small(in_ring);
        }
        Ok((&rank[..length.len()], room))
    }

    /// The rank last found, which the caller may change.
    pub(super) fn last_rank(&mut self) -> &mut [u64] {
        let len = self.cycle.length.len();
        &mut self.workspace().rank[..len]
    }

    /// A head at `rank`, and its necklace.
    pub(super) fn find(&mut self, rank: &[u64]) -> Result<(Head, &mut [u32]), Error> {
        self.cycle.check_rank(rank)?;
        self.workspace().rank.try_set(rank);
        Ok(self.find_last_rank())
    }

    pub(super) fn find_last_rank(&mut self) -> (Head, &mut [u32]) {
        let cycle = self.cycle;
        let Workspace { rank, scratch, .. } = self.workspace();
        cycle.in_base(&rank[..cycle.length.len()], |rank, leg| {
            let (place, necklace) = cycle.decoder.find(rank, scratch);
            (Head { place, leg }, necklace)
        })
    }

    /// Finds the window at `rank`, ready to be written.
    #[inline]
    pub fn unrank(&mut self, rank: &[u64]) -> Result<(), Error> {
        let (cycle, Workspace { window, scratch, .. }) = (self.cycle, self.workspace());
        cycle.check_rank(rank)?;
        cycle.in_base(rank, |rank, _| cycle.decoder.unrank(rank, window, scratch));
        Ok(())
    }

    /// The same from decimal text.
    pub fn unrank_decimal(&mut self, text: &[u8]) -> Result<(), Error> {
        let cycle = self.cycle;
        let Workspace { window, rank, scratch, .. } = self.workspace();
        cycle.parse_rank(text, rank)?;
        cycle.in_base(rank, |rank, _| cycle.decoder.unrank(rank, window, scratch));
        Ok(())
    }
}

impl Cycle {
    /// Hands `take` the decoder's number for a `rank`, which differs on a ring.
    #[inline(always)]
    fn in_base<T>(&self, rank: &[u64], take: impl FnOnce(&[u64], Leg) -> T) -> T {
        let Some(ring) = &self.ring else { return take(rank, Leg::default()) };
        let (rank, leg) = ring.in_base(rank[0]);
        take(&limbs(rank), leg)
    }
}

impl Drop for Query<'_> {
    #[inline]
    fn drop(&mut self) {
        if let (Some(workspace), Some(slot)) = (self.workspace.take(), self.slot) {
            slot.put(workspace);
        }
    }
}
