//! Generates a *sparse* list: one in which most digits are `top`, such as the binary necklaces with a few ones.
//!
//! This module works with shortfalls, so here most values are 0. A necklace is the largest rotation of its digits, as
//! everywhere, which makes its shortfalls the least of their rotations.
//! [`Gaps`] finds the necklaces, and this file writes them. Most steps are *slides*, which need no search:
//!
//! ```text
//! 0 0 0 0 1 0 0 1 1
//! 0 0 0 0 1 0 1 0 1
//! 0 0 0 0 1 1 0 0 1
//! ```
//!
//! It applies when the shortfall is at most a quarter of the length. It is 1.7 times faster than bursts on 40 bits with
//! 10 ones, and 25 times faster on 100 bits with 5.

use super::gaps::Gaps;
use super::symbols::{Symbol, Symbols};
use crate::decoder::shape::Shape;
use crate::memory::OutOfMemory;
use crate::output::Out;

/// Necklaces of up to this length are copied from a template, which is faster than setting each value.
const TEMPLATE_LEN: usize = 64;
/// A long necklace with at least this many units is copied from the one before it. That is 7 times faster than setting
/// each value on 2,000 bits with 500 ones.
const MIN_UNITS_TO_COPY: usize = 64;

#[derive(Clone, Debug)]
pub struct SparseGenerator {
    gaps: Gaps,
    /// The symbol of each shortfall.
    symbols: Symbols,
    n: usize,
    /// How many symbols of the current necklace have been read, and if it is long, how many units they hold.
    index: usize,
    units: usize,
    /// The current necklace, if it is short. A short read copies this, and so has no loop of uncertain length.
    spelled: [u32; TEMPLATE_LEN],
}

impl SparseGenerator {
    /// Returns whether this is faster than bursts on the list whose digit sums are at least `min_sum`.
    pub fn applies_to(shape: &Shape, min_sum: u64) -> bool {
        (1..=shape.n as u64 / 4).contains(&(shape.heaviest() - min_sum))
    }

    /// Starts at the first symbol of `necklace`, which is given as digits.
    pub fn new(
        shape: &Shape,
        min_sum: u64,
        is_lyndon: bool,
        symbols: Symbols,
        necklace: &[u32],
    ) -> Result<Self, OutOfMemory> {
        assert!(Self::applies_to(shape, min_sum));
        let gaps = Gaps::new(shape, min_sum, is_lyndon, necklace)?;
        let spelled = if shape.n <= TEMPLATE_LEN { spelled(&gaps) } else { [0; _] };
        Ok(Self { gaps, symbols: symbols.mirrored(shape.top), n: shape.n, index: 0, units: 0, spelled })
    }

    /// Fills `out` with the next symbols of the list, which wraps around at its end.
    #[inline(always)]
    pub fn read<T: Symbol>(&mut self, out: &mut Out<T>) {
        if self.n <= TEMPLATE_LEN {
            return self.read_short(out);
        }
        let written = self.write_rest(out);
        if written < out.len() {
            self.read_on(out, written);
        }
    }

    /// Reads necklaces that fit a template.
    #[inline(never)]
    fn read_short<T: Symbol>(&mut self, mut out: &mut Out<T>) {
        loop {
            let len = out.len().min(self.n - self.index);
            self.symbols.write(&self.spelled[self.index..][..len], out);
            self.index += len;
            out = &mut out[len..];
            if out.is_empty() {
                return;
            }
            if out.len() >= 2 * self.n {
                let has_room = out.len() >= self.room_for_copies();
                let written = if has_room { self.write_copies(out) } else { self.write_slides(out) };
                out = &mut out[written..];
                self.gaps.advance();
                self.spelled = spelled(&self.gaps);
            } else {
                self.gaps.step(|index, value| self.spelled[index % TEMPLATE_LEN] = value);
            }
            self.index = 0;
        }
    }

    /// Reads on from the end of a long necklace, whose last symbols are the `written` ones at the start of `out`.
    #[inline(never)]
    fn read_on<T: Symbol>(&mut self, out: &mut Out<T>, mut written: usize) {
        // A shorter read would not repay spelling a whole necklace.
        if out.len() >= self.n + self.n / 2 && self.units >= MIN_UNITS_TO_COPY {
            return self.read_long_copies(out, written);
        }
        if out.len() - written > self.n {
            written += self.write_slides(&mut out[written..]);
        }
        self.gaps.advance();
        self.index = 0;
        self.units = 0;
        self.write_rest(&mut out[written..]);
    }

    /// Reads on by copying each necklace from the one before it. `out` must be at least as long as one.
    #[inline(never)]
    fn read_long_copies<T: Symbol>(&mut self, out: &mut Out<T>, written: usize) {
        let Self { n, symbols, ref mut gaps, .. } = *self;
        // The end of the current necklace is in `out` already, so only its start must be spelled.
        let head = &mut out[written..n];
        head.fill(symbols.cut(0));
        gaps.mark_before(0, head.len(), |index, value| head.set(index, symbols.cut(value)));
        for start in (written..out.len()).step_by(n) {
            let len = n.min(out.len() - start);
            let first_copied = start.max(n);
            out.copy_within(first_copied - n..start + len - n, first_copied);
            gaps.step(|index, value| {
                if index < len {
                    out.set(start + index, symbols.cut(value));
                }
            });
            self.index = len;
        }
        self.units = gaps.units_before(self.index);
    }

    /// Writes as much of the rest of the current necklace as fits. Returns the number of symbols written.
    #[inline(always)]
    fn write_rest<T: Symbol>(&mut self, out: &mut Out<T>) -> usize {
        let Self { symbols, index: start, units, .. } = *self;
        let len = out.len().min(self.n - start);
        let part = &mut out[..len];
        // A fill is a call, which would double the time of a read of one symbol.
        if len == 1 {
            part.set(0, symbols.cut(0))
        } else {
            part.fill(symbols.cut(0))
        }
        self.index += len;
        let set = |index, value| part.set(index - start, symbols.cut(value));
        self.units = self.gaps.mark_before(units, self.index, set);
        len
    }

    /// Writes as many whole necklaces as fit after the current one, a run of slides at a time. Returns the number of
    /// symbols written.
    #[inline(never)]
    fn write_slides<T: Symbol>(&mut self, out: &mut Out<T>) -> usize {
        let Self { n, symbols, ref mut gaps, .. } = *self;
        let count = out.len() / n;
        let mut done = 0;
        while done < count {
            gaps.advance();
            let (sliding, slides) = gaps.slide(count - done - 1);
            let run = &mut out[done * n..][..(slides + 1) * n];
            done += slides + 1;
            run.fill(symbols.cut(0));
            if slides == 0 {
                gaps.values().for_each(|(index, value)| run.set(index, symbols.cut(value)));
                continue;
            }
            for (index, value) in gaps.values() {
                let moves = usize::from(index == sliding - slides);
                let mut place = index + moves * slides;
                // The sliding unit never reaches index 0, so it too passes the end after the last necklace.
                while place < run.len() {
                    run.set(place, symbols.cut(value));
                    place += n - moves;
                }
            }
        }
        count * n
    }

    /// Returns the room that any run of slides fits, if each necklace is written as a whole template.
    fn room_for_copies(&self) -> usize {
        (self.n / 2) * self.n + TEMPLATE_LEN
    }

    /// Writes the necklaces that follow the current one, for as long as `out` has room for any run of slides. Returns
    /// the number of symbols written. The rest of `out` may be overwritten too.
    #[inline(never)]
    fn write_copies<T: Symbol>(&mut self, out: &mut Out<T>) -> usize {
        let last_start = out.len() - self.room_for_copies();
        let Self { n, symbols, ref mut gaps, .. } = *self;
        let mut template = [symbols.cut(0); TEMPLATE_LEN];
        gaps.values().for_each(|(index, value)| template[index] = symbols.cut(value));
        let mut written = 0;
        while written <= last_start {
            gaps.step(|index, value| template[index % TEMPLATE_LEN] = symbols.cut(value));
            let (sliding, count) = gaps.slide(usize::MAX);
            let symbol = std::mem::replace(&mut template[sliding], symbols.cut(0));
            for moves in 0..=count {
                let necklace = &mut out[written..written + TEMPLATE_LEN];
                necklace.write(&template);
                necklace.set((sliding - moves) % TEMPLATE_LEN, symbol);
                written += n;
            }
            template[sliding - count] = symbol;
        }
        written
    }
}

/// The values of the current necklace, which must fit a template.
fn spelled(gaps: &Gaps) -> [u32; TEMPLATE_LEN] {
    let mut values = [0; TEMPLATE_LEN];
    gaps.values().for_each(|(index, value)| values[index] = value);
    values
}
