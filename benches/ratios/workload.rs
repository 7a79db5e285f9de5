//! A handle with seeded inputs, timed through the C interface.

use std::cell::OnceCell;
use std::hint::black_box;
use std::time::{Duration, Instant};

use ucycle::BigUint;

use crate::allocator;
use crate::c_api::*;
use crate::report::Report;

/// Enough that the branch predictor cannot learn them.
const MAX_INPUTS: usize = 1 << 14;
/// Slow workloads get as many inputs as can be unranked in this time, and at least this many.
const TIME_FOR_INPUTS: Duration = Duration::from_secs(1);
const FEWEST_INPUTS: usize = 20;

pub struct Workload {
    pub spec: Spec,
    pub name: String,
    pub handle: Handle,
    pub object_len: usize,
    pub limbs: usize,
    pub length: BigUint,
    pub time_for_inputs: Duration,
    inputs: OnceCell<Inputs>,
}

/// Ranks and their objects, each back to back.
pub struct Inputs {
    pub count: usize,
    pub ranks: Vec<u64>,
    /// As an unrank returns them, so that a set is sorted.
    pub objects: Vec<u32>,
    /// As a caller may pass them, so that a set is shuffled.
    pub dealt: Vec<u32>,
}

impl Workload {
    pub fn new(spec: Spec) -> Self {
        let name = name(spec);
        let mut handle = std::ptr::null_mut();
        assert_eq!(open(&spec, &mut handle), OK, "{name}");
        let (object_len, limbs) = unsafe { (ucycle_object_len(handle), ucycle_limb_count(handle)) };
        let mut length = vec![0; limbs];
        assert_eq!(unsafe { ucycle_length_wide(handle, length.as_mut_ptr(), limbs) }, OK);
        let length = length.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb);
        Self {
            spec,
            name,
            handle,
            object_len,
            limbs,
            length,
            time_for_inputs: TIME_FOR_INPUTS,
            inputs: OnceCell::new(),
        }
    }

    /// Drawn uniformly from the whole cycle.
    pub fn inputs(&self) -> &Inputs {
        self.inputs.get_or_init(|| self.draw(&BigUint::ZERO, &self.length))
    }

    /// Drawn uniformly from the `span` positions that follow the first `skipped`.
    pub fn draw(&self, skipped: &BigUint, span: &BigUint) -> Inputs {
        let mut inputs = Inputs { count: 0, ranks: Vec::new(), objects: Vec::new(), dealt: Vec::new() };
        let mut object = vec![0; self.object_len];
        let mut state = 1u64;
        let start = Instant::now();
        while inputs.count < FEWEST_INPUTS
            || (inputs.count < MAX_INPUTS && start.elapsed() < self.time_for_inputs)
        {
            let random = BigUint::new((0..2 * self.limbs + 2).map(|_| random32(&mut state)).collect());
            let mut rank = (random % span + skipped + 1u32).to_u64_digits();
            rank.resize(self.limbs, 0);
            self.unrank(&rank, &mut object);
            inputs.ranks.extend(rank);
            inputs.objects.extend(&object);
            inputs.count += 1;
        }
        inputs.dealt = inputs.objects.clone();
        if self.has_sets() {
            inputs.dealt.chunks_exact_mut(self.object_len).for_each(|set| shuffle(set, &mut state));
        }
        inputs
    }

    pub fn has_sets(&self) -> bool {
        [SUBSET, SUBSET_SHORTHAND, MULTISET, MULTISET_FREQUENCY].contains(&self.spec.kind)
    }

    /// Whether every input can go in a batch. At a length of 2^64 only the last rank cannot.
    pub fn has_narrow_inputs(&self) -> bool {
        self.length <= BigUint::from(1u128 << 64)
    }

    pub fn has_byte_symbols(&self) -> bool {
        let Spec { kind, n, k, .. } = self.spec;
        let largest = if [SUBSET, MULTISET, PERMUTATION].contains(&kind) { n } else { k };
        largest <= u8::MAX.into()
    }

    /// The peak memory of a new handle and one unrank.
    pub fn peak_bytes(&self) -> f64 {
        let rank = &self.inputs().ranks[..self.limbs];
        let mut object = vec![0; self.object_len];
        let (_, tally) = allocator::watch(|| {
            let mut handle = std::ptr::null_mut();
            unsafe {
                assert_eq!(open(&self.spec, &mut handle), OK);
                assert_eq!(
                    ucycle_unrank_wide(handle, rank.as_ptr(), rank.len(), object.as_mut_ptr(), object.len()),
                    OK
                );
                ucycle_free(handle);
            }
        });
        tally.peak as f64
    }

    #[inline]
    pub fn rank(&self, object: &[u32], rank: &mut [u64]) {
        let status = match rank {
            [rank] => unsafe { ucycle_rank(self.handle, object.as_ptr(), object.len(), rank) },
            _ => unsafe {
                ucycle_rank_wide(self.handle, object.as_ptr(), object.len(), rank.as_mut_ptr(), rank.len())
            },
        };
        assert_eq!(status, OK);
    }

    #[inline]
    pub fn unrank(&self, rank: &[u64], object: &mut [u32]) {
        let status = match *rank {
            [rank] => unsafe { ucycle_unrank(self.handle, rank, object.as_mut_ptr(), object.len()) },
            _ => unsafe {
                ucycle_unrank_wide(self.handle, rank.as_ptr(), rank.len(), object.as_mut_ptr(), object.len())
            },
        };
        assert_eq!(status, OK);
    }

    pub fn time_rank(&self, report: &mut Report, group: &str) -> Option<f64> {
        report.time(&format!("{group}/{}/rank", self.name), || {
            let mut objects = self.inputs().dealt.chunks_exact(self.object_len).cycle();
            let mut rank = vec![0; self.limbs];
            move || self.rank(objects.next().unwrap(), black_box(&mut rank))
        })
    }

    pub fn time_unrank(&self, report: &mut Report, group: &str) -> Option<f64> {
        report.time(&format!("{group}/{}/unrank", self.name), || self.unranker(self.inputs().ranks.clone()))
    }

    /// A new handle and one rank.
    pub fn time_new(&self, report: &mut Report, group: &str) -> Option<f64> {
        report.time(&format!("{group}/{}/new", self.name), || {
            let object = &self.inputs().objects[..self.object_len];
            let mut rank = vec![0; self.limbs];
            move || Self::new(self.spec).rank(object, &mut rank)
        })
    }

    /// Unranks the next of `ranks` on each call.
    pub fn unranker(&self, ranks: Vec<u64>) -> impl FnMut() {
        let mut starts = (0..ranks.len()).step_by(self.limbs).cycle();
        let mut object = vec![0; self.object_len];
        move || self.unrank(&ranks[starts.next().unwrap()..][..self.limbs], black_box(&mut object))
    }
}

fn name(Spec { kind, n, k, weight, flags, .. }: Spec) -> String {
    let bound = match (flags & AT_LEAST != 0, flags & AT_MOST != 0) {
        (true, true) => format!(", exactly {weight}"),
        (true, false) => format!(", at least {weight}"),
        (false, true) => format!(", at most {weight}"),
        (false, false) => String::new(),
    };
    let symbols = if flags & FROM_ZERO != 0 { " from 0" } else { "" };
    match kind {
        DE_BRUIJN => format!("de Bruijn ({n}, {k})"),
        MIN_WEIGHT => format!("min weight ({n}, {k}, {weight}){symbols}"),
        MAX_WEIGHT => format!("max weight ({n}, {k}, {weight}){symbols}"),
        SUBSET => format!("subset ({n}, {k})"),
        SUBSET_SHORTHAND => format!("shorthand ({n}, {k})"),
        MULTISET => format!("multiset ({n}, {k})"),
        MULTISET_FREQUENCY => format!("frequency ({n}, {k})"),
        RING => format!("ring of {weight}, k = {k}"),
        NECKLACE => format!("necklace ({n}, {k}){symbols}{bound}"),
        LYNDON => format!("Lyndon ({n}, {k}){symbols}{bound}"),
        PERMUTATION => format!("permutation ({n})"),
        _ => unreachable!("there is no kind {kind}"),
    }
}

impl Drop for Workload {
    fn drop(&mut self) {
        unsafe { ucycle_free(self.handle) }
    }
}

fn shuffle(values: &mut [u32], state: &mut u64) {
    for last in 1..values.len() {
        values.swap(last, random32(state) as usize % (last + 1));
    }
}

/// The high half of Knuth's 64-bit linear congruential generator.
fn random32(state: &mut u64) -> u32 {
    *state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    (*state >> 32) as u32
}
