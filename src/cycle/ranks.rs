//! Ranks as limbs and as text, for the C interface. Each call takes the short path if there is one.
//!
//! An output comes from a closure, which is called once the input that it may overlap has been read.

use super::error::{Cause, Error, Magnitude};
use super::{Cycle, Query};
use crate::number::{Limbs, decimal};
use crate::output::Out;

impl Cycle {
    /// Hands `take` the rank of `object`, and room for three such numbers.
    #[inline]
    pub(crate) fn with_rank<T>(
        &self,
        object: &[u32],
        take: impl FnOnce(&[u64], &mut [u64]) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.short_rank.is_some() {
            return take(&[self.rank(object)?], &mut [0; 3]);
        }
        let mut query = Query::new(self)?;
        query.read_object(object)?;
        let (rank, room) = query.rank()?;
        take(rank, room)
    }

    #[inline]
    pub(crate) fn unrank_to(&self, rank: u64, object: &mut [Out<u32>]) -> Result<(), Error> {
        match self.short {
            Some(short) => (short.unrank)(self, rank, object),
            None => self.unrank_limbs(&[rank], || object),
        }
    }

    #[inline(never)]
    pub(crate) fn unrank_limbs<'a>(
        &self,
        rank: &[u64],
        object: impl FnOnce() -> &'a mut [Out<u32>],
    ) -> Result<(), Error> {
        if let Some(short) = self.short {
            self.check_rank(rank)?;
            return (short.unrank)(self, rank[0], object());
        }
        let mut query = Query::new(self)?;
        query.unrank(rank)?;
        query.write_object(object())
    }

    pub(crate) fn unrank_decimal<'a>(
        &self,
        text: &[u8],
        object: impl FnOnce() -> &'a mut [Out<u32>],
    ) -> Result<(), Error> {
        if self.short.is_some() {
            let mut rank = [0; 2];
            self.parse_rank(text, &mut rank)?;
            return self.unrank_to(rank[0], object());
        }
        let mut query = Query::new(self)?;
        query.unrank_decimal(text)?;
        query.write_object(object())
    }

    /// `rank` has a limb more than the length.
    pub(super) fn parse_rank(&self, text: &[u8], rank: &mut [u64]) -> Result<(), Error> {
        if text.is_empty() {
            return Err(Cause::RankEmpty.into());
        }
        // Whatever follows more digits than the length has is not worth reading.
        let zeros = text.iter().take_while(|&&byte| byte == b'0').count();
        let digits = &text[zeros..];
        if let Some(at) =
            digits.iter().take(self.length_text.len() + 1).position(|byte| !byte.is_ascii_digit())
        {
            return Err(Cause::RankNotDecimal { byte: digits[at], index: zeros + at }.into());
        }
        if digits.len() > self.length_text.len() {
            return Err(Cause::RankTooLong {
                digits: digits.len(),
                length: Magnitude::of(self.length_limbs()),
            }
            .into());
        }
        decimal::parse(digits, rank);
        self.check_rank(rank)
    }

    #[inline]
    pub(super) fn check_rank(&self, rank: &[u64]) -> Result<(), Error> {
        let rank = rank.significant();
        let length = self.length_limbs();
        let fits = rank.len() < length.len() || (rank.len() == length.len() && !rank.exceeds(length));
        if rank.is_empty() || !fits {
            let rank = Magnitude::of(rank);
            let length = Magnitude::of(length);
            return Err(Cause::RankOutOfRange { rank, length }.into());
        }
        Ok(())
    }
}

/// Copies a result into the caller's limbs, if it fits.
#[inline(always)]
pub fn write_limbs(what: &'static str, value: &[u64], limbs: &mut [Out<u64>]) -> Result<(), Error> {
    if value.significant().len() > limbs.len() {
        return Err(Cause::Overflow { what, bits: value.bits(), room: 64 * limbs.len() }.into());
    }
    limbs
        .iter_mut()
        .enumerate()
        .for_each(|(index, limb)| *limb = Out::new(value.get(index).copied().unwrap_or(0)));
    Ok(())
}
