//! The length of a cycle or a list, and the ranks that it allows, as limbs or as text.

use crate::error::{Cause, Error, Magnitude};
use crate::memory::{OutOfMemory, bytes_of};
use crate::number::{Limbs, decimal};
use crate::output::Out;

pub struct Length {
    /// With no spare limbs.
    limbs: Vec<u64>,
    /// In decimal.
    text: Vec<u8>,
}

impl Length {
    /// For a length of up to `bits` bits. A decimal digit holds more than three.
    pub fn bytes(bits: usize) -> f64 {
        bytes_of::<u64>(bits.div_ceil(64)) + bytes_of::<u8>(bits / 3 + 1)
    }

    /// The steps of [`Self::new`], which divides a shrinking number by 10^19 until nothing is left.
    pub fn steps(bits: usize) -> f64 {
        let limbs = bits.div_ceil(64) as f64;
        limbs * (limbs + 1.0)
    }

    pub fn new(limbs: Vec<u64>) -> Result<Self, OutOfMemory> {
        Ok(Self { text: decimal::to_text(&limbs)?, limbs })
    }

    #[inline]
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    pub fn text(&self) -> &[u8] {
        &self.text
    }

    pub fn check_rank(&self, rank: &[u64]) -> Result<(), Error> {
        match (rank, self.limbs()) {
            (&[rank], &[length]) if (1..=length).contains(&rank) => Ok(()),
            _ => self.check_wide_rank(rank),
        }
    }

    #[inline(never)]
    fn check_wide_rank(&self, rank: &[u64]) -> Result<(), Error> {
        let rank = rank.significant();
        let length = self.limbs();
        let fits = rank.len() < length.len() || (rank.len() == length.len() && !rank.exceeds(length));
        if rank.is_empty() || !fits {
            return Err(
                Cause::RankOutOfRange { rank: Magnitude::of(rank), length: Magnitude::of(length) }.into()
            );
        }
        Ok(())
    }

    /// Reads and checks a rank. `rank` has one limb more than the length, to hold a number that is too large.
    pub fn parse_rank(&self, text: &[u8], rank: &mut [u64]) -> Result<(), Error> {
        if text.is_empty() {
            return Err(Cause::RankEmpty.into());
        }
        let zeros = text.iter().take_while(|&&byte| byte == b'0').count();
        let digits = &text[zeros..];
        // Whatever follows more digits than the length has is not worth reading.
        let mut worth_reading = digits.iter().take(self.text.len() + 1);
        if let Some(at) = worth_reading.position(|byte| !byte.is_ascii_digit()) {
            return Err(Cause::RankNotDecimal { byte: digits[at], index: zeros + at }.into());
        }
        if digits.len() > self.text.len() {
            return Err(
                Cause::RankTooLong { digits: digits.len(), length: Magnitude::of(&self.limbs) }.into()
            );
        }
        decimal::parse(digits, rank);
        self.check_rank(rank)
    }
}

/// Copies a result into the caller's limbs, if it fits.
pub fn write_limbs(what: &'static str, value: &[u64], limbs: &mut Out<u64>) -> Result<(), Error> {
    if value.significant().len() > limbs.len() {
        return Err(Cause::Overflow { what, bits: value.bits(), room: 64 * limbs.len() }.into());
    }
    limbs.write_each((0..limbs.len()).map(|index| value.get(index).copied().unwrap_or(0)));
    Ok(())
}

/// A `rank` as one limb, if it fits.
pub fn one_limb(rank: &[u64]) -> Result<u64, Error> {
    let mut limb = [0];
    write_limbs("rank", rank, Out::slice(&mut limb))?;
    Ok(limb[0])
}
