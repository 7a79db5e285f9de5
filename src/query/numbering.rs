//! What a cycle or a list provides, so that the calls on it can be written once.

use super::length::Length;
use crate::decoder::{LaneDecoder, LaneGroup};
use crate::error::Error;
use crate::memory::OutOfMemory;
use crate::output::Out;
use crate::vector::LANES;

/// A numbering of objects from 1. An object is read into the decoder's digits, which are then ranked.
pub trait Numbering: Sized + Sync {
    /// The decoder's working memory.
    type Scratch: Send;

    fn length(&self) -> &Length;
    fn object_len(&self) -> usize;
    /// How many digits an object becomes.
    fn digit_count(&self) -> usize;
    fn scratch(&self) -> Result<Self::Scratch, OutOfMemory>;

    /// The names of the decoder's choices, for diagnosing a slow spec.
    fn path_names(&self) -> Vec<String>;

    /// Checks an object, and sets its `digits`.
    fn read_object(&self, object: &[u32], digits: &mut [u32]) -> Result<(), Error>;
    fn write_object(&self, digits: &[u32], object: &mut Out<u32>) -> Result<(), Error>;
    /// `rank` has the limbs of the length.
    fn rank(&self, digits: &[u32], rank: &mut [u64], scratch: &mut Self::Scratch) -> Result<(), Error>;
    /// `rank` has been checked.
    fn unrank(&self, rank: &[u64], digits: &mut [u32], scratch: &mut Self::Scratch);

    // By default, an object is its own window.

    fn window_len(&self) -> usize {
        self.object_len()
    }

    /// Checks a window, and sets its `digits`.
    fn read_window(&self, window: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        self.read_object(window, digits)
    }

    fn write_window(&self, digits: &[u32], window: &mut Out<u32>) -> Result<(), Error> {
        self.write_object(digits, window)
    }

    /// Whether only a rank can show that digits which pass their checks are in the cycle. That is so for a ring.
    fn needs_rank_to_check(&self) -> bool {
        false
    }

    /// Returns None if batches are not decoded in lanes. Otherwise the next two methods may be called.
    fn lanes(&self) -> Option<&LaneDecoder> {
        None
    }

    /// Ranks the first [`LANES`] objects, apart from those that it marks in `group` as failed.
    fn rank_in_lanes(&self, _objects: &[u32], _group: &mut LaneGroup, _ranks: &mut Out<u64>) {
        unreachable!("there are no lanes")
    }

    /// Unranks [`LANES`] ranks, apart from those that it marks in `group` as failed.
    fn unrank_in_lanes(&self, _ranks: &[u64; LANES], _group: &mut LaneGroup, _objects: &mut Out<u32>) {
        unreachable!("there are no lanes")
    }
}

/// The paths that calls take, which are chosen when a handle is made. All give the same answers.
///
/// | path | taken by | it starts in |
/// | --- | --- | --- |
/// | unrolled | a single call, if the window is short and the counts fit one limb | `cycle/unrolled.rs`, `list/unrolled.rs` |
/// | with scratch | any other single call | [`Numbering::rank`], [`Numbering::unrank`] |
/// | in lanes | a batch of [`LANES`] or more, if a window packs into 64 bits | [`Numbering::rank_in_lanes`], [`Numbering::unrank_in_lanes`] |
///
/// Any other batch is a loop of single calls, and a lane that fails is done again by one.
pub struct Paths<N> {
    pub unrolled_rank: Option<UnrolledRank<N>>,
    pub unrolled_unrank: Option<UnrolledUnrank<N>>,
}

impl<N> Paths<N> {
    pub const WITH_SCRATCH: Self = Self { unrolled_rank: None, unrolled_unrank: None };
}

// On the unrolled path a rank is at most 2^64, which is one more than a limb holds.
pub type UnrolledRank<N> = fn(&N, &[u32]) -> Result<u128, Error>;
pub type UnrolledUnrank<N> = fn(&N, u128, &mut Out<u32>) -> Result<(), Error>;
