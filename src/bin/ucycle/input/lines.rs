//! Lines from a stream, in bounded memory, however they are encoded and ended.

use std::io::{self, BufRead, BufReader, Read};

use super::encoding::{Decoded, Encoding};

pub struct Lines<R> {
    source: BufReader<Decoded<R>>,
    /// The most bytes in a line.
    limit: usize,
    after_carriage_return: bool,
    /// How many lines have been read.
    pub count: u64,
}

#[derive(Debug, PartialEq)]
pub enum Line {
    Read,
    /// What did not fit has been passed over.
    TooLong,
    End,
}

impl<R: Read> Lines<R> {
    /// `limit` is in bytes or UTF-16 units.
    pub fn new(source: Decoded<R>, limit: usize) -> Self {
        let limit = if source.encoding == Encoding::Bytes { limit } else { limit.saturating_mul(3) };
        Self {
            source: BufReader::with_capacity(1 << 16, source),
            limit,
            after_carriage_return: false,
            count: 0,
        }
    }

    pub fn encoding(&self) -> Encoding {
        self.source.get_ref().encoding
    }

    /// What has arrived, from the start of the next line on.
    pub fn ready(&mut self) -> &[u8] {
        if let Some(&first) = self.source.buffer().first()
            && std::mem::take(&mut self.after_carriage_return)
        {
            self.source.consume((first == b'\n').into());
        }
        self.source.buffer()
    }

    /// Passes over some whole lines of what is [`Self::ready`].
    pub fn skip(&mut self, bytes: usize, lines: usize) {
        self.source.consume(bytes);
        self.count += lines as u64;
    }

    /// Whether the next line may have to be waited for.
    pub fn may_block(&mut self) -> bool {
        !self.ready().iter().any(is_ending)
    }

    /// Appends the next line to `text`, without its ending. The limit is on `text` as a whole.
    pub fn append_to(&mut self, text: &mut Vec<u8>) -> io::Result<Line> {
        let mut outcome = Line::End;
        while !self.source.fill_buf()?.is_empty() {
            let limit = self.limit;
            let ready = self.ready();
            let len = ready.iter().position(is_ending).unwrap_or(ready.len());
            let ending = ready.get(len).copied();
            if text.len() + len > limit {
                outcome = Line::TooLong;
            } else if outcome != Line::TooLong && !ready.is_empty() {
                text.extend_from_slice(&ready[..len]);
                outcome = Line::Read;
            }
            self.source.consume(len + usize::from(ending.is_some()));
            if let Some(ending) = ending {
                self.after_carriage_return = ending == b'\r';
                break;
            }
        }
        self.count += u64::from(outcome != Line::End);
        Ok(outcome)
    }

    /// How the last line ended. After a carriage return, that waits for one more byte.
    pub fn ending(&mut self) -> io::Result<&'static [u8]> {
        Ok(match self.after_carriage_return {
            true if self.source.fill_buf()?.first() == Some(&b'\n') => b"\r\n",
            true => b"\r",
            false => b"\n",
        })
    }
}

fn is_ending(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
