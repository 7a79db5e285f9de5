//! One batch call, beside a loop of single calls and beside itself on two threads.

use std::cell::RefCell;

use crate::c_api::*;
use crate::report::{Report, duration, ratio};
use crate::workload::Workload;

#[derive(Clone, Copy, Debug)]
pub enum Call {
    Rank,
    Unrank,
}

pub fn run(report: &mut Report) {
    report.table("Batches", &["cycle", "rank", "against single calls", "unrank", "against single calls"]);
    let subsets = [(52, 5), (49, 6), (52, 7), (1000, 4)].map(|(n, k)| spec(SUBSET, n, k, 0));
    let strings = [(4, 26), (8, 26), (12, 10), (24, 2), (31, 4)].map(|(n, k)| spec(DE_BRUIJN, n, k, 0));
    for workload in subsets.into_iter().chain(strings).map(Workload::new) {
        let cells = [Call::Rank, Call::Unrank].map(|call| {
            let batch = Batch::new(&workload, call, 1);
            let times =
                report.time_by_turns(&batch.name("batch"), [&|| batch.singly(), &|| batch.at_once(1)]);
            let [single, item] = [0, 1].map(|index| Some(times?[index] / workload.inputs().count as f64));
            [duration(item), ratio(single, item)]
        });
        report.row(&workload.name, cells.as_flattened());
    }

    report.table("A batch on 2 threads, against 1 thread", &["cycle", "rank", "unrank"]);
    // A tenth of a second each at least, since a virtual machine takes milliseconds to wake a core.
    for (spec, copies) in [(spec(SUBSET, 52, 5, 0), 1024), (spec(MIN_WEIGHT, 16, 4, 40), 16)] {
        let workload = Workload::new(spec);
        let cells = [Call::Rank, Call::Unrank].map(|call| {
            let batch = Batch::new(&workload, call, copies);
            let [one, two] =
                report.time_by_turns(&batch.name("threads"), [&|| batch.at_once(1), &|| batch.at_once(2)])?;
            ratio(Some(one), Some(two))
        });
        report.row(&workload.name, &cells);
    }
}

/// So many copies of a workload's inputs. Either way to decode them writes what is there already.
pub struct Batch<'a> {
    workload: &'a Workload,
    call: Call,
    arrays: RefCell<(Vec<u64>, Vec<u32>)>,
}

impl<'a> Batch<'a> {
    pub fn new(workload: &'a Workload, call: Call, copies: usize) -> Self {
        let inputs = workload.inputs();
        let ranks: Vec<u64> = inputs.ranks.iter().copied().step_by(workload.limbs).collect();
        Self { workload, call, arrays: (ranks.repeat(copies), inputs.objects.repeat(copies)).into() }
    }

    fn name(&self, group: &str) -> String {
        format!("{group}/{}/{:?}", self.workload.name, self.call)
    }

    fn singly(&self) {
        let (ranks, objects) = &mut *self.arrays.borrow_mut();
        let pairs = ranks.chunks_exact_mut(1).zip(objects.chunks_exact_mut(self.workload.object_len));
        match self.call {
            Call::Rank => pairs.for_each(|(rank, object)| self.workload.rank(object, rank)),
            Call::Unrank => pairs.for_each(|(rank, object)| self.workload.unrank(rank, object)),
        }
    }

    pub fn at_once(&self, threads: u32) {
        let handle = self.workload.handle;
        let (ranks, objects) = &mut *self.arrays.borrow_mut();
        let count = ranks.len();
        let ranks = ranks.as_mut_ptr();
        let objects = objects.as_mut_ptr();
        let status = match self.call {
            Call::Rank => unsafe { ucycle_rank_batch(handle, objects, count, ranks, threads) },
            Call::Unrank => unsafe { ucycle_unrank_batch(handle, ranks, count, objects, threads) },
        };
        assert_eq!(status, OK);
    }
}
