//! One call's use of a cycle: read an input, decode, write an output.
//!
//! The steps are separate so that an input is no longer borrowed when the output is, and C callers
//! may pass one array as both. Only reads and length checks fail, so a failure writes nothing.

use super::error::{Cause, Error};
use super::shelf::Slot;
use super::{Cycle, narrow};
use crate::decoder::{Block, Place, Scratch};
use crate::memory::{OutOfMemory, boxed, bytes_of, zeroed};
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
        let (window, limbs) = (zeroed(cycle.window_len())?, cycle.length_limbs().len());
        boxed(Self {
            window,
            rank: zeroed(limbs + 1)?,
            room: zeroed(3 * limbs)?,
            scratch: cycle.decoder.scratch()?,
        })
    }
}

pub struct Query<'a> {
    cycle: &'a Cycle,
    /// Empty only while dropping.
    workspace: Option<BoxedWorkspace>,
    /// Where the workspace goes afterwards.
    slot: Option<&'a Slot<BoxedWorkspace>>,
}

impl<'a> Query<'a> {
    #[inline]
    pub fn new(cycle: &'a Cycle) -> Result<Self, Error> {
        let slot = cycle.shelf.slot();
        let workspace = slot.take().map_or_else(|| Workspace::new(cycle), Ok)?;
        Ok(Self { cycle, workspace: Some(workspace), slot: Some(slot) })
    }

    /// For a thread that is about to end, and would never come back for its workspace.
    pub fn unshelved(cycle: &'a Cycle) -> Result<Self, Error> {
        Ok(Self { cycle, workspace: Some(Workspace::new(cycle)?), slot: None })
    }

    #[inline(always)]
    fn workspace(&mut self) -> &mut Workspace {
        &mut self.workspace.as_mut().expect("present until dropped")[0]
    }

    /// Only if the decoder has lanes.
    #[inline(always)]
    pub fn block(&mut self) -> &mut Block {
        self.workspace().scratch.block()
    }

    #[inline]
    pub fn read_object(&mut self, object: &[u32]) -> Result<(), Error> {
        self.cycle.codec.read_object(object, &mut self.workspace().window)
    }

    pub fn read_window(&mut self, window: &[u32]) -> Result<(), Error> {
        self.cycle.codec.read_window(window, &mut self.workspace().window)
    }

    #[inline]
    pub fn write_object(&mut self, object: &mut [Out<u32>]) -> Result<(), Error> {
        self.cycle.codec.write_object(&self.workspace().window, object)
    }

    pub fn write_window(&mut self, window: &mut [Out<u32>]) -> Result<(), Error> {
        self.cycle.codec.write_window(&self.workspace().window, window)
    }

    /// All the steps of a rank that fits 64 bits.
    #[inline]
    pub fn rank_u64(&mut self, object: &[u32]) -> Result<u64, Error> {
        self.read_object(object)?;
        let mut rank = [0];
        narrow("rank", self.rank().0, Out::slice(&mut rank))?;
        Ok(rank[0])
    }

    /// The place at `rank`, and its necklace.
    pub fn find(&mut self, rank: &[u64]) -> Result<(Place, &[u32]), Error> {
        self.cycle.check_rank(rank)?;
        let (place, necklace) = self.cycle.decoder.find(rank, &mut self.workspace().scratch);
        Ok((place, necklace))
    }

    /// Ranks the first window of `reading`, and checks the rest against the cycle from there.
    pub fn locate(&mut self, reading: &[u32]) -> Result<&[u64], Error> {
        let Cycle { codec, decoder, .. } = self.cycle;
        let window_len = codec.shape.n;
        let too_short = Cause::ReadingTooShort { len: reading.len(), window_len };
        self.read_window(reading.get(..window_len).ok_or(too_short)?)?;
        self.rank();
        let Workspace { rank, scratch, .. } = self.workspace();
        if reading.len() > window_len {
            const PIECE: usize = 128;
            let ((mut place, necklace), mut expected) = (decoder.find(rank, scratch), [0; PIECE]);
            for (piece, start) in reading.chunks(PIECE).zip((0..).step_by(PIECE)) {
                let expected = &mut expected[..piece.len()];
                place.read(&codec.shape, codec.symbols, necklace, Out::slice(expected), |symbol| symbol);
                if let Some(at) = (0..piece.len()).find(|&at| piece[at] != expected[at]) {
                    return Err(Cause::Misread {
                        value: piece[at],
                        index: start + at,
                        expected: expected[at],
                    }
                    .into());
                }
            }
        }
        Ok(rank)
    }

    /// Ranks what was read. Also gives room for three such numbers.
    #[inline]
    pub fn rank(&mut self) -> (&[u64], &mut [u64]) {
        let decoder = &self.cycle.decoder;
        let Workspace { window, rank, room, scratch } = self.workspace();
        let limbs = rank.len() - 1;
        rank[limbs] = 0;
        decoder.rank(window, &mut rank[..limbs], scratch);
        (&rank[..limbs], room)
    }

    /// Finds the window at `rank`, ready to be written.
    #[inline]
    pub fn unrank(&mut self, rank: &[u64]) -> Result<(), Error> {
        let (cycle, Workspace { window, scratch, .. }) = (self.cycle, self.workspace());
        cycle.check_rank(rank).map(|()| cycle.decoder.unrank(rank, window, scratch))
    }

    /// The same from decimal text.
    pub fn unrank_decimal(&mut self, text: &[u8]) -> Result<(), Error> {
        let (cycle, Workspace { window, rank, scratch, .. }) = (self.cycle, self.workspace());
        cycle.parse_rank(text, rank).map(|()| cycle.decoder.unrank(rank, window, scratch))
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
