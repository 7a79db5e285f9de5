//! Sequences of C calls with arbitrary specs and arguments.
//!
//! No call may crash, leak or report an internal error. Whatever succeeds must agree with the other
//! calls, and with the definition where the cycle is small enough to build.

#![no_main]

#[path = "../../tests/support/c_api.rs"]
mod c_api;
#[allow(dead_code)]
#[path = "../../tests/support/definition.rs"]
mod definition;

use std::ffi::{CStr, CString, c_int};
use std::ptr::null_mut;

use arbitrary::Arbitrary;
use c_api::*;
use definition::{Definition, Kind};
use ucycle::BigUint;

/// It bounds the time of a run as well.
const MEMORY_LIMIT: u64 = 1 << 18;

/// A number of any scale, so that small ones are common.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Scaled {
    Tiny(u8),
    Byte(u8),
    Word(u32),
    NearMax(u8),
}

impl Scaled {
    fn get(self) -> u32 {
        match self {
            Self::Tiny(value) => u32::from(value % 10),
            Self::Byte(value) => value.into(),
            Self::Word(value) => value >> (value % 32),
            Self::NearMax(less) => u32::MAX - u32::from(less),
        }
    }
}

#[derive(Arbitrary, Debug)]
enum Call {
    /// A valid rank: this far from one end, modulo the length.
    Visit {
        distance: Vec<u8>,
        from_end: bool,
        extra: u16,
    },
    Rank {
        object: Vec<Scaled>,
        fit_len: bool,
        limbs: u8,
        text_size: u8,
    },
    Unrank {
        limbs: Vec<u64>,
        len: u8,
    },
    UnrankText(CString),
    Locate(Vec<Scaled>),
    /// The symbols at a valid rank, with some replaced or unread.
    Search {
        rank: u64,
        len: u8,
        damage: Vec<(u8, Option<Scaled>)>,
        max_errors: u8,
        capacity: u8,
    },
    /// The ranks are repeated, so that some batches fill the lanes.
    Batch {
        ranks: Vec<Scaled>,
        count: u8,
        threads: u8,
    },
}

#[derive(Arbitrary, Debug)]
struct Program {
    kind: u8,
    flags: u8,
    n: Scaled,
    k: Scaled,
    weight: (Scaled, Scaled),
    calls: Vec<Call>,
}

struct Subject {
    handle: Handle,
    object_len: usize,
    window_len: usize,
    limb_count: usize,
    length: BigUint,
    definition: Option<Definition>,
    is_list: bool,
}

/// Whether the call succeeded. A failure must be the caller's fault.
fn succeeded(status: c_int) -> bool {
    assert!(status <= ERR_LIMIT, "{:?}", unsafe { CStr::from_ptr(ucycle_last_error()) });
    status == OK
}

fn big(limbs: &[u64]) -> BigUint {
    limbs.iter().rev().fold(BigUint::ZERO, |high, &limb| (high << 64) + limb)
}

fn values(scaled: &[Scaled]) -> Vec<u32> {
    scaled.iter().map(|value| value.get()).collect()
}

fn least_rotation(string: &[u32]) -> Vec<u32> {
    string.repeat(2).windows(string.len()).min().unwrap().to_vec()
}

fn definition(Spec { kind, flags, n, k, weight, .. }: Spec) -> Option<Definition> {
    let (kind, len, radix) = match kind {
        _ if flags != 0 || n.max(k) > 100 => return None,
        DE_BRUIJN => (Kind::DeBruijn, n, k),
        MIN_WEIGHT => (Kind::MinWeight(weight.try_into().ok()?), n, k),
        MAX_WEIGHT => (Kind::MaxWeight(weight.try_into().ok()?), n, k),
        SUBSET => (Kind::Subset, k, n - k + 1),
        MULTISET => (Kind::Multiset, k, n),
        MULTISET_FREQUENCY => (Kind::MultisetFrequency, n - 1, k + 1),
        _ => return None,
    };
    (radix.checked_pow(len)? <= 1000).then(|| Definition::new(kind, n, k))
}

impl Subject {
    fn unrank(&self, limbs: &[u64], len: usize) -> Option<Vec<u32>> {
        let mut object = vec![77; len];
        let status =
            unsafe { ucycle_unrank_wide(self.handle, limbs.as_ptr(), limbs.len(), object.as_mut_ptr(), len) };
        let valid =
            len == self.object_len && (BigUint::from(1u32)..=self.length.clone()).contains(&big(limbs));
        assert_eq!(succeeded(status), valid);
        assert!(valid || object.iter().all(|&value| value == 77));
        valid.then_some(object)
    }

    fn rank(&self, object: &[u32], limb_count: usize) -> Option<BigUint> {
        let mut limbs = vec![0; limb_count];
        let status = unsafe {
            ucycle_rank_wide(self.handle, object.as_ptr(), object.len(), limbs.as_mut_ptr(), limb_count)
        };
        succeeded(status).then(|| big(&limbs))
    }

    fn locate(&self, reading: &[u32]) -> Option<BigUint> {
        let mut limbs = vec![0; self.limb_count];
        let status = unsafe {
            ucycle_locate(self.handle, reading.as_ptr(), reading.len(), limbs.as_mut_ptr(), limbs.len())
        };
        succeeded(status).then(|| big(&limbs))
    }

    /// Reads with two cursors, as words and as bytes.
    fn read(&self, rank: &BigUint, count: usize) -> Vec<u32> {
        let (limbs, mut words, mut bytes) = (rank.to_u64_digits(), vec![0; count], vec![0; count]);
        let mut cursors = [null_mut(); 2];
        for cursor in &mut cursors {
            assert_eq!(unsafe { ucycle_cursor_new(self.handle, limbs.as_ptr(), limbs.len(), cursor) }, OK);
        }
        assert_eq!(unsafe { ucycle_cursor_read(cursors[0], words.as_mut_ptr(), count) }, OK);
        if succeeded(unsafe { ucycle_cursor_read_u8(cursors[1], bytes.as_mut_ptr(), count) }) {
            assert!(bytes.into_iter().map(u32::from).eq(words.iter().copied()));
        }
        cursors.into_iter().for_each(|cursor| unsafe { ucycle_cursor_free(cursor) });
        words
    }

    fn visit(&self, rank: &BigUint, extra: usize) {
        let object = self.unrank(&rank.to_u64_digits(), self.object_len).unwrap();
        assert_eq!(self.rank(&object, self.limb_count).as_ref(), Some(rank));
        let (reading, mut window) = (self.read(rank, self.window_len + extra), vec![0; self.window_len]);
        let (mut again, mut narrow) = (vec![0; object.len()], 0);
        unsafe {
            assert_eq!(
                ucycle_to_window(
                    self.handle,
                    object.as_ptr(),
                    object.len(),
                    window.as_mut_ptr(),
                    window.len()
                ),
                OK
            );
            let fits = succeeded(ucycle_rank(self.handle, object.as_ptr(), object.len(), &mut narrow));
            assert_eq!(fits.then_some(narrow), u64::try_from(rank).ok());
            assert_eq!(succeeded(ucycle_unrank(self.handle, narrow, again.as_mut_ptr(), again.len())), fits);
            assert!(!fits || again == object);
        }
        assert_eq!(window, reading[..self.window_len]);
        if self.is_list {
            // The next object is the next in order, unless this is the last.
            let next = self.unrank(&(rank % &self.length + 1u32).to_u64_digits(), self.object_len).unwrap();
            assert!(reading[next.len()..].iter().zip(&next).all(|(read, symbol)| read == symbol));
            assert!((object < next) == (*rank < self.length) && object == least_rotation(&object));
            return assert_eq!(self.locate(&reading), None);
        }
        assert_eq!(self.locate(&reading[extra..]), Some((rank - 1u32 + extra) % &self.length + 1u32));
        if let Some(definition) = &self.definition {
            assert_eq!(
                (object, &reading),
                (definition.object(narrow), &definition.reading(narrow, reading.len()))
            );
        }
    }

    /// Each match must have the errors that it claims, and the true position must be among them.
    fn search(&self, rank: u64, reading: &[u32], unread: &[u8], max_errors: u32, capacity: usize) {
        let errors_at = |rank: u64| {
            let pairs = self.read(&rank.into(), reading.len()).into_iter().zip(reading).zip(unread);
            pairs.filter(|&((symbol, &read), &mark)| mark == 0 && symbol != read).count() as u64
        };
        let (mut matches, mut found) = (vec![[0; 2]; capacity], 0);
        let (symbols, marks, out) = (reading.as_ptr(), unread.as_ptr(), matches.as_mut_ptr());
        if !succeeded(unsafe {
            ucycle_search(self.handle, symbols, marks, reading.len(), max_errors, out, capacity, &mut found)
        }) {
            return;
        }
        matches.truncate(found);
        assert!(!self.is_list && matches.is_sorted_by(|a, b| (a[1], a[0]) < (b[1], b[0])));
        assert!(
            matches.iter().all(|&[rank, errors]| errors == errors_at(rank) && errors <= max_errors.into())
        );
        let is_near = |&rank: &u64| errors_at(rank) <= max_errors.into();
        assert!(!is_near(&rank) || found > capacity || matches.iter().any(|found| found[0] == rank));
        if let Ok(length @ ..=100) = u64::try_from(&self.length) {
            assert_eq!(found, (1..=length).filter(is_near).count());
        }
    }

    fn run(&self, call: Call) {
        match call {
            Call::Visit { distance, from_end, extra } => {
                let distance = BigUint::from_bytes_le(&distance) % &self.length;
                self.visit(
                    &if from_end { &self.length - distance } else { distance + 1u32 },
                    usize::from(extra % 2048),
                );
            }
            Call::Rank { object, fit_len, limbs, text_size } => {
                let len = if fit_len { self.object_len } else { object.len() };
                let mut object: Vec<u32> = values(&object).into_iter().cycle().take(len).collect();
                let mut text = vec![0u8; text_size.into()];
                let status = unsafe {
                    ucycle_rank_decimal(
                        self.handle,
                        object.as_ptr(),
                        object.len(),
                        text.as_mut_ptr().cast(),
                        text.len(),
                    )
                };
                let Some(rank) = self.rank(&object, self.limb_count) else {
                    return assert!(!succeeded(status));
                };
                assert_eq!(succeeded(status), rank.to_string().len() < text.len());
                assert!(status != OK || text.starts_with(format!("{rank}\0").as_bytes()));
                assert_eq!(self.rank(&object, limbs.into()).is_some(), rank.bits() <= 64 * u64::from(limbs));
                let unranked = self.unrank(&rank.to_u64_digits(), self.object_len).unwrap();
                if self.is_list {
                    object = least_rotation(&object);
                } else if unranked != object {
                    object.sort();
                }
                assert_eq!(unranked, object);
            }
            Call::Unrank { limbs, len } => drop(self.unrank(&limbs, len.into())),
            Call::UnrankText(text) => {
                let mut object = vec![0; self.object_len];
                let status = unsafe {
                    ucycle_unrank_decimal(self.handle, text.as_ptr(), object.as_mut_ptr(), object.len())
                };
                let rank = BigUint::parse_bytes(text.as_bytes(), 10)
                    .filter(|_| text.as_bytes().iter().all(u8::is_ascii_digit));
                let expected = rank.and_then(|rank| self.unrank(&rank.to_u64_digits(), self.object_len));
                assert_eq!(succeeded(status).then_some(object), expected);
            }
            Call::Locate(reading) => {
                let reading = values(&reading);
                if let Some(rank) = self.locate(&reading) {
                    assert_eq!(self.read(&rank, reading.len()), reading);
                }
            }
            Call::Search { rank, len, damage, max_errors, capacity } => {
                // A whole window or two keeps most searches short.
                let len = usize::from(len) + if self.length.bits() > 12 { 2 * self.window_len } else { 1 };
                let rank = u64::try_from(BigUint::from(rank >> 1) % &self.length).unwrap() + 1;
                let (mut reading, mut unread) = (self.read(&rank.into(), len), vec![0; len]);
                for (index, symbol) in damage.into_iter().take(if self.length.bits() > 12 { 1 } else { 9 }) {
                    let index = usize::from(index) % len;
                    (reading[index], unread[index]) =
                        (symbol.map_or(0, Scaled::get), symbol.is_none().into());
                }
                let error_limit = if self.length.bits() > 12 { 1 } else { 5 };
                self.search(
                    rank,
                    &reading,
                    &unread,
                    u32::from(max_errors) % (error_limit + 1),
                    usize::from(capacity % 8),
                );
            }
            Call::Batch { ranks, count, threads } => {
                let count = usize::from(count) % if self.object_len <= 64 { 150 } else { 8 };
                let ranks: Vec<u64> = values(&ranks).into_iter().cycle().take(count).map(u64::from).collect();
                let (count, threads) = (ranks.len(), u32::from(threads % 4));
                let (mut objects, mut ranked) = (vec![0; count * self.object_len], vec![0; count]);
                let unranked = succeeded(unsafe {
                    ucycle_unrank_batch(self.handle, ranks.as_ptr(), count, objects.as_mut_ptr(), threads)
                });
                assert_eq!(unranked, ranks.iter().all(|&rank| rank > 0 && self.length >= rank.into()));
                let status = unsafe {
                    ucycle_rank_batch(self.handle, objects.as_ptr(), count, ranked.as_mut_ptr(), threads)
                };
                assert!(if succeeded(status) { !unranked || ranked == ranks } else { !unranked });
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|program: Program| {
    let Program { kind, flags, n, k, weight, calls } = program;
    let kind = if kind % 12 == 11 { RING } else { u32::from(kind % 12) };
    let is_list = matches!(kind, NECKLACE | LYNDON);
    let bounds = if is_list || flags > 250 { u32::from(flags >> 1) & (AT_LEAST | AT_MOST) } else { 0 };
    let weight = u64::from(weight.0.get()) * u64::from(weight.1.get());
    let weight =
        if matches!(kind, MIN_WEIGHT | MAX_WEIGHT | RING) || bounds != 0 || flags > 250 { weight } else { 0 };
    let spec = Spec {
        kind,
        flags: u32::from(flags % 8).saturating_sub(4) | bounds,
        n: n.get(),
        k: if kind == PERMUTATION && flags <= 250 { 0 } else { k.get() },
        weight,
        memory_limit: MEMORY_LIMIT,
    };
    let mut handle = null_mut();
    if !succeeded(open(&spec, &mut handle)) {
        return assert!(handle.is_null());
    }
    let [object_len, window_len, limb_count] =
        [ucycle_object_len, ucycle_window_len, ucycle_limb_count].map(|size| unsafe { size(handle) });
    let mut limbs = vec![0; limb_count];
    assert_eq!(unsafe { ucycle_length_wide(handle, limbs.as_mut_ptr(), limb_count) }, OK);
    let subject = Subject {
        handle,
        object_len,
        window_len,
        limb_count,
        length: big(&limbs),
        definition: definition(spec),
        is_list,
    };
    if let Some(definition) = &subject.definition {
        assert_eq!(subject.length, definition.symbols.len().into());
    }
    if object_len <= 10_000 {
        calls.into_iter().take(6).for_each(|call| subject.run(call));
    }
    unsafe { ucycle_free(handle) };
});
