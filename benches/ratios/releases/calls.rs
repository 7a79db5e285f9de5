//! Each kind of call on a loaded build, as work that is short enough to be one turn.

use std::ffi::c_int;
use std::hint::black_box;
use std::ops::Range;

use super::build::Opened;
use crate::c_api::{Handle, OK};
use crate::generation::PIECE;
use crate::workload::Workload;

/// Makes the calls for a range of the inputs, and checks the last answer.
pub type Calls<'a> = Box<dyn FnMut(Range<usize>) + 'a>;

#[derive(Clone, Copy)]
pub enum Call {
    Rank {
        is_shuffled: bool,
    },
    Unrank,
    BatchRank {
        is_shuffled: bool,
    },
    BatchUnrank,
    /// Reads this many symbols from a cursor, as bytes or as words.
    ReadBytes(usize),
    ReadWords(usize),
}

impl Call {
    pub fn decoding(workload: &Workload) -> Vec<Self> {
        let orders: &[bool] = if workload.has_sets() { &[false, true] } else { &[false] };
        let mut calls: Vec<_> = orders.iter().map(|&is_shuffled| Self::Rank { is_shuffled }).collect();
        calls.push(Self::Unrank);
        if workload.has_narrow_inputs() {
            calls.extend(orders.iter().map(|&is_shuffled| Self::BatchRank { is_shuffled }));
            calls.push(Self::BatchUnrank);
        }
        calls
    }

    pub fn reading(workload: &Workload) -> Vec<Self> {
        const SIZES: [usize; 4] = [1, 16, 4096, PIECE];
        let bytes = SIZES.map(Self::ReadBytes).into_iter().filter(|_| workload.has_byte_symbols());
        bytes.chain(SIZES.map(Self::ReadWords)).collect()
    }

    pub fn name(self) -> String {
        match self {
            Self::Rank { is_shuffled: false } => "rank".into(),
            Self::Rank { is_shuffled: true } => "rank, shuffled".into(),
            Self::Unrank => "unrank".into(),
            Self::BatchRank { is_shuffled: false } => "batch rank".into(),
            Self::BatchRank { is_shuffled: true } => "batch rank, shuffled".into(),
            Self::BatchUnrank => "batch unrank".into(),
            Self::ReadBytes(symbols) => format!("read {symbols} bytes"),
            Self::ReadWords(symbols) => format!("read {symbols} words"),
        }
    }

    /// The number of inputs. A cursor needs none, so this is only the most reads that a turn makes.
    pub fn inputs(self, workload: &Workload) -> usize {
        if let Self::ReadBytes(_) | Self::ReadWords(_) = self { PIECE } else { workload.inputs().count }
    }

    pub fn on<'a>(self, cycle: &'a Opened, workload: &'a Workload) -> Calls<'a> {
        let objects = |is_shuffled| match is_shuffled {
            true => &workload.inputs().dealt,
            false => &workload.inputs().objects,
        };
        match self {
            Self::Rank { is_shuffled } => rank(cycle, workload, objects(is_shuffled)),
            Self::Unrank => unrank(cycle, workload),
            Self::BatchRank { is_shuffled } => rank_batch(cycle, workload, objects(is_shuffled)),
            Self::BatchUnrank => unrank_batch(cycle, workload),
            Self::ReadBytes(symbols) => read::<u8>(cycle, "ucycle_cursor_read_u8", symbols),
            Self::ReadWords(symbols) => read::<u32>(cycle, "ucycle_cursor_read", symbols),
        }
    }
}

/// Returns some of the `rows`, which have `len` values each.
fn part<'a, T>(rows: &'a [T], len: usize, range: &Range<usize>) -> &'a [T] {
    &rows[range.start * len..range.end * len]
}

fn rank<'a>(cycle: &'a Opened, workload: &'a Workload, objects: &'a [u32]) -> Calls<'a> {
    type Narrow = unsafe extern "C" fn(Handle, *const u32, usize, *mut u64) -> c_int;
    type Wide = unsafe extern "C" fn(Handle, *const u32, usize, *mut u64, usize) -> c_int;
    let narrow: Narrow = unsafe { cycle.build.library.function("ucycle_rank") };
    let wide: Wide = unsafe { cycle.build.library.function("ucycle_rank_wide") };
    let Workload { object_len: len, limbs, .. } = *workload;
    let mut rank = vec![0; limbs];
    Box::new(move |range| {
        for object in part(objects, len, &range).chunks_exact(len) {
            let status = match limbs {
                1 => unsafe { narrow(cycle.handle, object.as_ptr(), len, rank.as_mut_ptr()) },
                _ => unsafe { wide(cycle.handle, object.as_ptr(), len, rank.as_mut_ptr(), limbs) },
            };
            assert_eq!(status, OK);
        }
        assert!(part(&workload.inputs().ranks, limbs, &range).ends_with(&rank));
    })
}

fn unrank<'a>(cycle: &'a Opened, workload: &'a Workload) -> Calls<'a> {
    type Narrow = unsafe extern "C" fn(Handle, u64, *mut u32, usize) -> c_int;
    type Wide = unsafe extern "C" fn(Handle, *const u64, usize, *mut u32, usize) -> c_int;
    let narrow: Narrow = unsafe { cycle.build.library.function("ucycle_unrank") };
    let wide: Wide = unsafe { cycle.build.library.function("ucycle_unrank_wide") };
    let Workload { object_len: len, limbs, .. } = *workload;
    let inputs = workload.inputs();
    let mut object = vec![0; len];
    Box::new(move |range| {
        for rank in part(&inputs.ranks, limbs, &range).chunks_exact(limbs) {
            let status = match limbs {
                1 => unsafe { narrow(cycle.handle, rank[0], object.as_mut_ptr(), len) },
                _ => unsafe { wide(cycle.handle, rank.as_ptr(), limbs, object.as_mut_ptr(), len) },
            };
            assert_eq!(status, OK);
        }
        assert!(part(&inputs.objects, len, &range).ends_with(&object));
    })
}

/// The ranks as a batch has them, with one limb each.
fn narrow_ranks(workload: &Workload) -> Vec<u64> {
    workload.inputs().ranks.iter().copied().step_by(workload.limbs).collect()
}

fn rank_batch<'a>(cycle: &'a Opened, workload: &'a Workload, objects: &'a [u32]) -> Calls<'a> {
    type Batch = unsafe extern "C" fn(Handle, *const u32, usize, *mut u64, u32) -> c_int;
    let batch: Batch = unsafe { cycle.build.library.function("ucycle_rank_batch") };
    let expected = narrow_ranks(workload);
    let mut ranks = vec![0; expected.len()];
    Box::new(move |range| {
        let objects = part(objects, workload.object_len, &range);
        assert_eq!(unsafe { batch(cycle.handle, objects.as_ptr(), range.len(), ranks.as_mut_ptr(), 1) }, OK);
        assert_eq!(ranks[range.len() - 1], expected[range.end - 1]);
    })
}

fn unrank_batch<'a>(cycle: &'a Opened, workload: &'a Workload) -> Calls<'a> {
    type Batch = unsafe extern "C" fn(Handle, *const u64, usize, *mut u32, u32) -> c_int;
    let batch: Batch = unsafe { cycle.build.library.function("ucycle_unrank_batch") };
    let len = workload.object_len;
    let ranks = narrow_ranks(workload);
    let expected = &workload.inputs().objects;
    let mut objects = vec![0; expected.len()];
    Box::new(move |range| {
        let ranks = part(&ranks, 1, &range);
        assert_eq!(unsafe { batch(cycle.handle, ranks.as_ptr(), ranks.len(), objects.as_mut_ptr(), 1) }, OK);
        assert!(part(expected, len, &range).ends_with(&objects[(ranks.len() - 1) * len..][..len]));
    })
}

fn read<'a, T: Copy + Default + 'a>(cycle: &'a Opened, function: &str, symbols: usize) -> Calls<'a> {
    type New = unsafe extern "C" fn(Handle, &u64, usize, &mut Handle) -> c_int;
    type Read<T> = unsafe extern "C" fn(Handle, *mut T, usize) -> c_int;
    let new: New = unsafe { cycle.build.library.function("ucycle_cursor_new") };
    let read: Read<T> = unsafe { cycle.build.library.function(function) };
    let mut cursor = Opened { handle: std::ptr::null_mut(), destructor: "ucycle_cursor_free", ..*cycle };
    assert_eq!(unsafe { new(cycle.handle, &1, 1, &mut cursor.handle) }, OK);
    let mut out = vec![T::default(); symbols];
    Box::new(move |range| {
        let cursor = &cursor;
        for _ in range {
            assert_eq!(unsafe { read(cursor.handle, black_box(out.as_mut_ptr()), symbols) }, OK);
        }
    })
}
