//! Each kind of call on a workload, as a piece of work that can be timed beside another.

use crate::c_api::*;
use crate::generation;
use crate::report::Work;
use crate::workload::Workload;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    New,
    Rank,
    Unrank,
    BatchRank,
    BatchUnrank,
    Generate,
}

impl Call {
    pub const ALL: [Self; 6] =
        [Self::New, Self::Rank, Self::Unrank, Self::BatchRank, Self::BatchUnrank, Self::Generate];

    pub fn name(self) -> &'static str {
        ["new handle", "rank", "unrank", "batch rank", "batch unrank", "generate"][self as usize]
    }

    pub fn applies_to(self, workload: &Workload) -> bool {
        match self {
            Self::BatchRank | Self::BatchUnrank => workload.has_narrow_inputs(),
            Self::Generate => workload.has_byte_symbols(),
            Self::New | Self::Rank | Self::Unrank => true,
        }
    }

    /// How many handles, queries or symbols its work takes in.
    pub fn items(self, workload: &Workload) -> usize {
        match self {
            Self::New => 1,
            Self::Generate => generation::PIECE,
            _ => workload.inputs().count,
        }
    }

    pub fn work(self, workload: &Workload) -> Work<'_> {
        let inputs = workload.inputs();
        let objects = inputs.dealt.chunks_exact(workload.object_len);
        let ranks = inputs.ranks.chunks_exact(workload.limbs);
        let mut rank = vec![0; workload.limbs];
        let mut object = inputs.objects[..workload.object_len].to_vec();
        match self {
            Self::New => Box::new(move || Workload::new(workload.spec).rank(&object, &mut rank)),
            Self::Rank => {
                Box::new(move || objects.clone().for_each(|object| workload.rank(object, &mut rank)))
            }
            Self::Unrank => {
                Box::new(move || ranks.clone().for_each(|rank| workload.unrank(rank, &mut object)))
            }
            Self::BatchRank | Self::BatchUnrank => self.batch(workload, 1, 1),
            Self::Generate => Box::new(generation::cursor(workload)),
        }
    }

    /// One batch of several `copies` of the inputs. It writes what is there already.
    pub fn batch(self, workload: &Workload, copies: usize, threads: u32) -> Work<'_> {
        let inputs = workload.inputs();
        let mut ranks =
            inputs.ranks.iter().copied().step_by(workload.limbs).collect::<Vec<_>>().repeat(copies);
        let mut objects = inputs.dealt.repeat(copies);
        Box::new(move || {
            let count = ranks.len();
            let status = match self {
                Self::BatchRank => unsafe {
                    ucycle_rank_batch(workload.handle, objects.as_ptr(), count, ranks.as_mut_ptr(), threads)
                },
                _ => unsafe {
                    ucycle_unrank_batch(workload.handle, ranks.as_ptr(), count, objects.as_mut_ptr(), threads)
                },
            };
            assert_eq!(status, OK);
        })
    }
}
