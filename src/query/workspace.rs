//! The memory of one call, and the steps that use it: read an input, decode, write an output.
//!
//! Only reads and length checks fail, so a failure writes nothing.

use super::numbering::Numbering;
use super::pool::Slot;
use crate::decoder::{LaneDecoder, LaneGroup};
use crate::error::Error;
use crate::memory::{OutOfMemory, boxed, bytes_of, zeroed};
use crate::number::decimal::SPARE_COPIES;
use crate::output::Out;

const HAS_SCRATCH: &str = "the query was made with scratch";

/// The two forms in which an input or an output can be written.
#[derive(Clone, Copy)]
pub enum Form {
    Object,
    Window,
}

/// What a query holds between its steps.
pub struct Workspace<N: Numbering> {
    pub digits: Vec<u32>,
    /// The rank. One spare limb lets a parse notice a number past the length.
    rank: Vec<u64>,
    /// Where a rank is turned into decimal text.
    decimal: Vec<u64>,
    /// The scratch may be far larger than the digits, so it is allocated only by the first call that needs it.
    scratch: Option<N::Scratch>,
    lanes: Option<Box<[LaneGroup; 1]>>,
}

pub type BoxedWorkspace<N> = Box<[Workspace<N>; 1]>;

impl<N: Numbering> Workspace<N> {
    /// The memory that it takes besides the decoder's, for a length of up to `bits` bits.
    pub fn bytes(digit_count: usize, bits: usize) -> f64 {
        let limbs = bits.div_ceil(64);
        let rank = bytes_of::<u64>(limbs + 1);
        let decimal = bytes_of::<u64>(SPARE_COPIES * limbs);
        bytes_of::<Self>(1) + bytes_of::<u32>(digit_count) + rank + decimal
    }

    #[cold]
    fn new(numbering: &N) -> Result<BoxedWorkspace<N>, OutOfMemory> {
        let limbs = numbering.length().limbs().len();
        boxed(Self {
            digits: zeroed(numbering.digit_count())?,
            rank: zeroed(limbs + 1)?,
            decimal: zeroed(SPARE_COPIES * limbs)?,
            scratch: None,
            lanes: None,
        })
    }

    #[cold]
    fn allocate_scratch(&mut self, numbering: &N) -> Result<(), OutOfMemory> {
        self.lanes = numbering.lanes().map(LaneDecoder::group).transpose()?;
        self.scratch = Some(numbering.scratch()?);
        Ok(())
    }

    pub(super) fn add_scratch(&mut self, numbering: &N) -> Result<(), OutOfMemory> {
        if self.scratch.is_some() { Ok(()) } else { self.allocate_scratch(numbering) }
    }

    /// The rank last found, which the caller may change, and the decoder's scratch.
    pub fn rank_and_scratch(&mut self) -> (&mut [u64], &mut N::Scratch) {
        let (_, rank) = self.rank.split_last_mut().expect("it has a limb to spare");
        (rank, self.scratch.as_mut().expect(HAS_SCRATCH))
    }
}

/// A workspace that one call has borrowed.
pub struct Query<'a, N: Numbering> {
    pub numbering: &'a N,
    /// None only while dropping.
    workspace: Option<BoxedWorkspace<N>>,
    /// Where the workspace goes afterwards. With none, it is freed.
    slot: Option<&'a Slot<BoxedWorkspace<N>>>,
}

impl<'a, N: Numbering> Query<'a, N> {
    #[inline(always)]
    pub(super) fn new(
        numbering: &'a N,
        slot: Option<&'a Slot<BoxedWorkspace<N>>>,
    ) -> Result<Self, OutOfMemory> {
        let mut query = Self::without_scratch(numbering, slot)?;
        query.workspace().add_scratch(numbering)?;
        Ok(query)
    }

    /// Returns a query that can read and write digits, but may not be able to rank or unrank.
    #[inline(always)]
    pub(super) fn without_scratch(
        numbering: &'a N,
        slot: Option<&'a Slot<BoxedWorkspace<N>>>,
    ) -> Result<Self, OutOfMemory> {
        let workspace = match slot.and_then(Slot::take) {
            Some(workspace) => workspace,
            None => Workspace::new(numbering)?,
        };
        Ok(Self { numbering, workspace: Some(workspace), slot })
    }

    pub fn workspace(&mut self) -> &mut Workspace<N> {
        &mut self.workspace.as_mut().expect("present until dropped")[0]
    }

    pub fn lane_group(&mut self) -> &mut LaneGroup {
        &mut self.workspace().lanes.as_mut().expect("the decoder has lanes")[0]
    }

    /// Checks the `values`, and keeps their digits.
    pub fn read(&mut self, form: Form, values: &[u32]) -> Result<(), Error> {
        match form {
            Form::Object => self.numbering.read_object(values, &mut self.workspace().digits),
            Form::Window => self.numbering.read_window(values, &mut self.workspace().digits),
        }
    }

    pub fn write(&mut self, form: Form, out: &mut Out<u32>) -> Result<(), Error> {
        match form {
            Form::Object => self.numbering.write_object(&self.workspace().digits, out),
            Form::Window => self.numbering.write_window(&self.workspace().digits, out),
        }
    }

    /// Ranks the current digits. Returns the rank, and the memory for converting it to text.
    pub fn rank(&mut self) -> Result<(&[u64], &mut [u64]), Error> {
        let numbering = self.numbering;
        let Workspace { digits, rank, decimal, scratch, .. } = self.workspace();
        let (_, rank) = rank.split_last_mut().expect("it has a limb to spare");
        numbering.rank(digits, rank, scratch.as_mut().expect(HAS_SCRATCH))?;
        Ok((rank, decimal))
    }

    /// Finds the digits at `rank`, ready to be written.
    pub fn unrank(&mut self, rank: &[u64]) -> Result<(), Error> {
        let numbering = self.numbering;
        let Workspace { digits, scratch, .. } = self.workspace();
        numbering.length().check_rank(rank)?;
        numbering.unrank(rank, digits, scratch.as_mut().expect(HAS_SCRATCH));
        Ok(())
    }

    /// Finds the digits at a rank that is given as decimal text.
    pub(super) fn unrank_decimal(&mut self, text: &[u8]) -> Result<(), Error> {
        let numbering = self.numbering;
        let Workspace { digits, rank, scratch, .. } = self.workspace();
        numbering.length().parse_rank(text, rank)?;
        numbering.unrank(rank, digits, scratch.as_mut().expect(HAS_SCRATCH));
        Ok(())
    }
}

impl<N: Numbering> Drop for Query<'_, N> {
    fn drop(&mut self) {
        if let (Some(workspace), Some(slot)) = (self.workspace.take(), self.slot) {
            slot.put(workspace);
        }
    }
}
