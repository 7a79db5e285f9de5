//! Implements the calls that every cycle has.
//!
//! A query's digits are the elements of a permutation, numbered from 0. Only the window among them is read, because a
//! search fills in nothing else.

use super::generator::PermutationCursor;
use super::offsets::{from_offsets, from_offsets_packed, slot_words, to_offsets};
use super::radix::{self, MAX_SHORT_LEN};
use super::spec::PermutationSpec;
use crate::decoder::{Measure, Shape, Symbols, digit_sum};
use crate::error::{Cause, Error};
use crate::host::without_exceptions;
use crate::memory::{OutOfMemory, zeroed};
use crate::number::Limbs;
use crate::output::Out;
use crate::query::{
    Length, Numbering, Paths, Ranker, UniversalCycle, check_at_least, check_len, length_without_decoder,
};

pub struct Permutations {
    /// A window is one of the strings of this shape.
    shape: Shape,
    symbols: Symbols,
    length: Length,
}

pub struct PermutationScratch {
    /// Rank and unrank borrow its buffers.
    cursor: PermutationCursor,
    in_use: Vec<u64>,
}

impl PermutationSpec {
    pub fn prepare(self) -> Result<Ranker<Permutations>, Error> {
        without_exceptions(|| {
            check_at_least("n", self.n, 2)?;
            let n = self.n as usize;
            let admission =
                Ranker::<Permutations>::admission(n - 1, n, self.length_bits_bound(), self.memory_limit);
            let (length, capacity) = admission.admit_cost(self, self.cost())?;
            let shape = Shape::new(self.n - 1, self.n - 1, u64::MAX);
            let cycle =
                Permutations { shape, symbols: Symbols::up_from(self.origin), length: Length::new(length)? };
            let short = Paths {
                unrolled_rank: Some(Permutations::rank_short),
                unrolled_unrank: Some(Permutations::unrank_short),
            };
            Ok(Ranker::new(cycle, if n <= MAX_SHORT_LEN { short } else { Paths::WITH_SCRATCH }, capacity)?)
        })
    }

    /// Computes the length without making a handle.
    pub fn length_without_decoder(self) -> Result<Vec<u64>, Error> {
        check_at_least("n", self.n, 2)?;
        length_without_decoder(self, self.memory_limit)
    }
}

impl Permutations {
    pub fn cursor(&self, rank: &[u64]) -> Result<PermutationCursor, Error> {
        self.length.check_rank(rank)?;
        let mut cursor = self.new_cursor()?;
        cursor.seek(rank);
        Ok(cursor)
    }

    fn new_cursor(&self) -> Result<PermutationCursor, OutOfMemory> {
        PermutationCursor::new(self.object_len(), self.length.limbs().len(), self.symbols)
    }

    fn check_object_len(&self, len: usize) -> Result<(), Error> {
        if len == self.window_len() {
            return Err(Cause::WindowAsObject { len, expected: len + 1, window: "all but the last" }.into());
        }
        check_len("object", len, self.object_len())
    }

    /// Checks that the `elements` are distinct and in range, and sets the entry of `index_of` for each one.
    #[inline(always)]
    fn invert(&self, elements: &[u32], index_of: &mut [u32]) -> Result<(), Error> {
        const UNSEEN: u32 = u32::MAX;
        index_of.fill(UNSEEN);
        for (index, &value) in elements.iter().enumerate() {
            match index_of[..self.object_len()].get_mut(self.symbols.digit(value) as usize) {
                Some(entry @ &mut UNSEEN) => *entry = index as u32,
                Some(_) => return Err(Cause::Repeated { value, index }.into()),
                None => {
                    let [min, max] = [0, self.shape.top].map(|digit| self.symbols.symbol(digit));
                    return Err(Cause::OutOfRange { what: "element", value, index, min, max }.into());
                }
            }
        }
        Ok(())
    }

    fn read_elements(&self, elements: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        self.invert(elements, digits)?;
        Out::slice(digits).write_each(elements.iter().map(|&value| self.symbols.digit(value)));
        Ok(())
    }

    /// Returns the window among the `digits`, and the element that it lacks.
    fn complete<'d>(&self, digits: &'d [u32]) -> (&'d [u32], u32) {
        let window = &digits[..self.window_len()];
        let top = u64::from(self.shape.top);
        (window, (top * (top + 1) / 2 - digit_sum(window)) as u32)
    }

    // These two work on the stack, with one limb and one word of slots.

    fn rank_short(&self, object: &[u32]) -> Result<u128, Error> {
        self.check_object_len(object.len())?;
        let [mut slots, mut slot_of, mut offsets] = [[0; MAX_SHORT_LEN]; 3];
        self.invert(object, &mut slot_of)?;
        let slots = &mut slots[..object.len()];
        Out::slice(slots).write_each(object.iter().map(|&value| self.symbols.digit(value)));
        to_offsets(slots, &mut slot_of, &mut [0], &mut offsets);
        Ok(u128::from(radix::join_run(1..object.len(), |index| offsets[index])) + 1)
    }

    fn unrank_short(&self, rank: u128, object: &mut Out<u32>) -> Result<(), Error> {
        check_len("object", object.len(), self.object_len())?;
        let offsets = &mut [0; MAX_SHORT_LEN][..object.len()];
        radix::split_short(rank as u64 - 1, offsets);
        object.write_each(from_offsets_packed(offsets).map(|element| self.symbols.symbol(element)));
        Ok(())
    }
}

impl Numbering for Permutations {
    type Scratch = PermutationScratch;

    fn length(&self) -> &Length {
        &self.length
    }

    fn object_len(&self) -> usize {
        self.shape.n + 1
    }

    fn window_len(&self) -> usize {
        self.shape.n
    }

    fn digit_count(&self) -> usize {
        self.object_len()
    }

    fn scratch(&self) -> Result<PermutationScratch, OutOfMemory> {
        Ok(PermutationScratch { cursor: self.new_cursor()?, in_use: zeroed(slot_words(self.object_len()))? })
    }

    fn path_names(&self) -> Vec<String> {
        vec![format!("{} words of slots", slot_words(self.object_len()).min(3))]
    }

    fn read_object(&self, object: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        self.check_object_len(object.len())?;
        self.read_elements(object, digits)
    }

    fn write_object(&self, digits: &[u32], object: &mut Out<u32>) -> Result<(), Error> {
        check_len("object", object.len(), self.object_len())?;
        let (window, last) = self.complete(digits);
        self.symbols.write(window, object);
        object.set(window.len(), self.symbols.symbol(last));
        Ok(())
    }

    fn read_window(&self, window: &[u32], digits: &mut [u32]) -> Result<(), Error> {
        check_len("window", window.len(), self.window_len())?;
        self.read_elements(window, digits)
    }

    fn write_window(&self, digits: &[u32], window: &mut Out<u32>) -> Result<(), Error> {
        check_len("window", window.len(), self.window_len())?;
        self.symbols.write(&digits[..self.window_len()], window);
        Ok(())
    }

    fn rank(&self, digits: &[u32], rank: &mut [u64], scratch: &mut PermutationScratch) -> Result<(), Error> {
        let PermutationCursor { offsets, block: slots, spare: slot_of, .. } = &mut scratch.cursor;
        let (window, last) = self.complete(digits);
        for (slot, &element) in window.iter().chain([&last]).enumerate() {
            slots[slot] = element;
            slot_of[element as usize] = slot as u32;
        }
        to_offsets(slots, slot_of, &mut scratch.in_use, offsets);
        radix::join(offsets.len(), |index| offsets[index], rank);
        rank.add_small(1);
        Ok(())
    }

    fn unrank(&self, rank: &[u64], digits: &mut [u32], scratch: &mut PermutationScratch) {
        scratch.cursor.set_offsets(rank);
        from_offsets(&scratch.cursor.offsets, digits, &mut scratch.cursor.spare);
    }
}

impl UniversalCycle for Permutations {
    const HAS_DISTINCT_DIGITS: bool = true;

    fn shape(&self) -> &Shape {
        &self.shape
    }

    fn symbols(&self) -> Symbols {
        self.symbols
    }

    fn reader<'a>(
        &'a self,
        rank: &[u64],
        scratch: &'a mut PermutationScratch,
    ) -> impl FnMut(&mut Out<u32>) + use<'a> {
        scratch.cursor.seek(rank);
        |symbols| scratch.cursor.read(symbols)
    }
}
