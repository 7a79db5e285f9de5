//! Checks subsets and windows, and implements the calls that every cycle has.
//!
//! A query's digits are the ascending places of the string's ones, so a call on a subset does not depend on n.

use super::cursor::ShorthandCursor;
use super::decode::{Decoder, DecoderScratch};
use super::spec::{ShorthandSpec, Size};
use crate::decoder::{Measure, Shape, Symbols, digit_sum};
use crate::error::{Cause, Error};
use crate::host::without_exceptions;
use crate::memory::OutOfMemory;
use crate::number::width_name;
use crate::output::Out;
use crate::query::{
    Length, Numbering, Paths, Ranker, UniversalCycle, check_len, check_range, length_without_decoder,
    set_fault, sort,
};

pub struct Shorthand {
    decoder: Decoder,
    origin: u32,
    /// A window is one of the strings of this shape.
    shape: Shape,
    length: Length,
}

pub struct ShorthandScratch {
    /// Rank and unrank borrow its word.
    cursor: ShorthandCursor,
    decoding: DecoderScratch,
}

impl ShorthandSpec {
    pub fn prepare(self) -> Result<Ranker<Shorthand>, Error> {
        without_exceptions(|| {
            let size = Size::new(self)?;
            let bits = size.measure().length_bits_bound();
            let admission = Ranker::<Shorthand>::admission(size.n - 1, size.k, bits, self.memory_limit);
            let (length, capacity) = admission.admit_cost(size.measure(), size.cost())?;
            let decoder = Decoder::new(size, &length)?;
            let shape = Shape::new(self.n - 1, 1, self.k.into());
            let cycle = Shorthand { decoder, origin: self.origin, shape, length: Length::new(length)? };
            Ok(Ranker::new(cycle, Paths::WITH_SCRATCH, capacity)?)
        })
    }

    pub fn length_without_decoder(self) -> Result<Vec<u64>, Error> {
        length_without_decoder(Size::new(self)?.measure(), self.memory_limit)
    }
}

impl ShorthandCursor {
    pub fn at(ranker: &Ranker<Shorthand>, rank: &[u64]) -> Result<Self, Error> {
        let Shorthand { decoder, length, .. } = &ranker.numbering;
        length.check_rank(rank)?;
        let mut cursor = Self::new(decoder.size)?;
        let mut query = ranker.query()?;
        let index =
            decoder.find(rank, &mut cursor.word, &mut query.workspace().rank_and_scratch().1.decoding);
        cursor.seek(index);
        Ok(cursor)
    }
}

impl Numbering for Shorthand {
    type Scratch = ShorthandScratch;

    fn length(&self) -> &Length {
        &self.length
    }

    fn object_len(&self) -> usize {
        self.decoder.size.k
    }

    fn window_len(&self) -> usize {
        self.shape.n
    }

    fn digit_count(&self) -> usize {
        self.object_len()
    }

    fn scratch(&self) -> Result<ShorthandScratch, OutOfMemory> {
        Ok(ShorthandScratch {
            cursor: ShorthandCursor::new(self.decoder.size)?,
            decoding: self.decoder.scratch()?,
        })
    }

    fn path_names(&self) -> Vec<String> {
        let units = if self.decoder.size.units == 1 { "coprime" } else { "common divisor" };
        vec![units.into(), width_name(self.length.limbs().len())]
    }

    fn read_object(&self, subset: &[u32], places: &mut [u32]) -> Result<(), Error> {
        let Size { n, k, .. } = self.decoder.size;
        if subset.len() != k && subset.len() >= n - 1 && subset.iter().all(|&value| value <= 1) {
            return Err(Cause::WindowAsObject { len: subset.len(), expected: k, window: "bits" }.into());
        }
        check_len("object", subset.len(), k)?;
        Out::slice(places).write_each(subset.iter().map(|element| element.wrapping_sub(self.origin)));
        sort(places);
        if places[k - 1] as usize >= n || places.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(set_fault(subset, self.origin..=n as u32 - 1 + self.origin, places));
        }
        Ok(())
    }

    fn write_object(&self, places: &[u32], subset: &mut Out<u32>) -> Result<(), Error> {
        check_len("object", subset.len(), places.len())?;
        subset.write_each(places.iter().map(|place| place + self.origin));
        Ok(())
    }

    fn read_window(&self, window: &[u32], places: &mut [u32]) -> Result<(), Error> {
        check_len("window", window.len(), self.window_len())?;
        check_range("symbol", window, 0..=1)?;
        if self.load_digits(window, places) {
            return Ok(());
        }
        let k = places.len() as u64;
        Err(Cause::WrongOnes { ones: digit_sum(window), min: k - 1, max: k.min(window.len() as u64) }.into())
    }

    fn write_window(&self, places: &[u32], window: &mut Out<u32>) -> Result<(), Error> {
        check_len("window", window.len(), self.window_len())?;
        window.fill(0);
        for &place in places.iter().filter(|&&place| (place as usize) < self.window_len()) {
            window.set(place as usize, 1);
        }
        Ok(())
    }

    fn rank(&self, places: &[u32], rank: &mut [u64], scratch: &mut ShorthandScratch) -> Result<(), Error> {
        self.decoder.rank(places, self.length.limbs(), rank, &mut scratch.cursor.word, &mut scratch.decoding);
        Ok(())
    }

    fn unrank(&self, rank: &[u64], places: &mut [u32], scratch: &mut ShorthandScratch) {
        self.decoder.unrank(rank, places, &mut scratch.cursor.word, &mut scratch.decoding);
    }
}

impl UniversalCycle for Shorthand {
    const HAS_DISTINCT_DIGITS: bool = false;

    fn shape(&self) -> &Shape {
        &self.shape
    }

    fn symbols(&self) -> Symbols {
        Symbols::up_from(0)
    }

    fn load_digits(&self, window: &[u32], places: &mut [u32]) -> bool {
        let k = places.len() as u64;
        // If the window lacks a 1, that is the last bit.
        let ones = (0..).zip(window).filter(|&(_, &bit)| bit == 1).map(|(place, _)| place);
        Out::slice(places).write_each(ones.chain([window.len() as u32]));
        (k - 1..=k).contains(&digit_sum(window))
    }

    fn reader<'a>(
        &'a self,
        rank: &[u64],
        scratch: &'a mut ShorthandScratch,
    ) -> impl FnMut(&mut Out<u32>) + use<'a> {
        let index = self.decoder.find(rank, &mut scratch.cursor.word, &mut scratch.decoding);
        scratch.cursor.seek(index);
        |symbols| scratch.cursor.read(symbols)
    }
}
