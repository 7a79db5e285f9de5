//! Converts between a permutation and its offsets.
//!
//! Write a permutation as α m β, where m is its largest element, and let it have `len` elements. If α is empty, the
//! offset is 0, and the block belongs to the permutation β. Otherwise the offset is `len` - |α|, and the block belongs to
//! β with its last element moved to the front, followed by α. That permutation is one element shorter, so the step repeats.
//!
//! For 1 3 4 2, the offset is 2 and the block is 2 1 3. That has the offset 1 and the block 2 1, which has the offset 0.

use std::hint::select_unpredictable;

use crate::output::Out;

/// Sets the `offsets` of the permutation in `slots`, which it overwrites. `slot_of` is its inverse, and `in_use` has
/// room for a bit for each slot.
///
/// The slots form a circle, and the permutation is read from after the slot `last`, skipping those that are no longer in
/// use. Reading from m's slot gives m β α. So it is enough to move the last element of β into that slot, and to start there.
#[inline(always)]
pub fn to_offsets(slots: &mut [u32], slot_of: &mut [u32], in_use: &mut [u64], offsets: &mut [u32]) {
    let mut in_use = SlotSet::full(in_use, slots.len());
    let mut last = slots.len() - 1;
    for largest in (1..slots.len()).rev() {
        let slot = slot_of[largest] as usize;
        let before = in_use.last_before(slot);
        let is_first = before == last;
        let between = in_use.count_between(slot.min(last), slot.max(last));
        let beta_len = select_unpredictable(slot <= last, between, largest as u32 + 1 - between);
        offsets[largest] = select_unpredictable(is_first, 0, beta_len + 1);

        // If α is empty, the last element stays where it is. If β is empty, the last element is m itself.
        let moved = slots[last];
        slots[slot] = moved;
        slot_of[moved as usize] = select_unpredictable(is_first, last, slot) as u32;
        in_use.remove(select_unpredictable(is_first, slot, last));
        last = before;
    }
}

/// Builds the permutation that has these `offsets` in `permutation`. `spare` is at least as long.
pub fn from_offsets(offsets: &[u32], permutation: &mut [u32], spare: &mut [u32]) {
    // The buffers take turns, and the last step must write to `permutation`.
    let (mut shorter, mut longer) =
        if offsets.len() % 2 == 1 { (permutation, spare) } else { (spare, permutation) };
    shorter[0] = 0;
    for (largest, &offset) in offsets.iter().enumerate().skip(1) {
        let (beta, alpha) = shorter[..largest].split_at((offset as usize).checked_sub(1).unwrap_or(largest));
        let (first, rest) = beta.split_at(usize::from(offset > 1));
        let mut out = Out::slice(longer);
        for part in [alpha, &[largest as u32], rest, first] {
            out.write(part);
            out = &mut out[part.len()..];
        }
        (shorter, longer) = (longer, shorter);
    }
}

/// Does what [`from_offsets`] does for a short permutation, which it packs into one integer with the first element lowest.
#[inline(always)]
pub fn from_offsets_packed(offsets: &[u32]) -> impl Iterator<Item = u32> {
    const BITS: u32 = 5;
    const ELEMENT: u128 = (1 << BITS) - 1;
    debug_assert!(offsets.len() as u32 * BITS <= u128::BITS);
    let mut packed = 0u128;
    for (largest, &offset) in (1..).zip(&offsets[1..]) {
        let beta_bits = BITS * offset.saturating_sub(1);
        let beta = packed & !(u128::MAX << beta_bits);
        // The first element of β goes to its end, and m takes its place.
        let m_and_beta = (beta | (beta & ELEMENT) << beta_bits) & !ELEMENT | u128::from(largest);
        let alpha = packed >> beta_bits;
        let rotated = alpha | m_and_beta << (BITS * largest - beta_bits);
        packed = select_unpredictable(offset == 0, packed << BITS | u128::from(largest), rotated);
    }
    std::iter::repeat_with(move || {
        let element = (packed & ELEMENT) as u32;
        packed >>= BITS;
        element
    })
    .take(offsets.len())
}

/// Returns the number of words that [`to_offsets`] needs in `in_use`, for a permutation of `len` elements.
pub fn slot_words(len: usize) -> usize {
    len / 64 + 1
}

/// A set of slots, with one bit for each.
struct SlotSet<'a>(&'a mut [u64]);

/// The bits of a word that come before `slot`.
fn bits_before(slot: usize) -> u64 {
    (1 << (slot % 64)) - 1
}

impl<'a> SlotSet<'a> {
    fn full(words: &'a mut [u64], len: usize) -> Self {
        debug_assert_eq!(words.len(), slot_words(len));
        words.fill(u64::MAX);
        words[words.len() - 1] = bits_before(len);
        Self(words)
    }

    /// The index of a slot's word. Comparing the length lets the compiler drop every loop when there is one word.
    fn word(&self, slot: usize) -> usize {
        if self.0.len() == 1 { 0 } else { slot / 64 }
    }

    fn remove(&mut self, slot: usize) {
        self.0[self.word(slot)] &= !(1 << (slot % 64));
    }

    /// Counts the slots in `start..end`.
    #[inline(always)]
    fn count_between(&self, start: usize, end: usize) -> u32 {
        match self.0[self.word(start)..=self.word(end)] {
            [word] => (word & bits_before(end) & !bits_before(start)).count_ones(),
            [low, ref middle @ .., high] => {
                let whole: u32 = middle.iter().map(|word| word.count_ones()).sum();
                (low & !bits_before(start)).count_ones() + whole + (high & bits_before(end)).count_ones()
            }
            [] => unreachable!("the range is inclusive"),
        }
    }

    /// Returns the slot that comes before `slot` around the circle.
    #[inline(always)]
    fn last_before(&self, slot: usize) -> usize {
        let mut index = self.word(slot);
        let mut bits = self.0[index] & bits_before(slot);
        if let [only] = *self.0 {
            bits = select_unpredictable(bits == 0, only, bits);
        }
        while bits == 0 {
            index = index.checked_sub(1).unwrap_or(self.0.len() - 1);
            bits = self.0[index];
        }
        64 * index + bits.ilog2() as usize
    }
}
