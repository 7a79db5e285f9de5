//! Reads lines from a stream in bounded memory, with any kind of line ending.

use std::io::{self, ErrorKind, Read};

/// The size of each read from the stream.
const PIECE: usize = 1 << 16;
const MAX_CHARACTER_BYTES: usize = 4;

pub struct Lines<R> {
    source: R,
    buffer: Vec<u8>,
    /// The part of the buffer that has arrived and is still to be read.
    start: usize,
    end: usize,
    /// The maximum number of characters in a line.
    pub limit: usize,
    /// The number of characters in the text that is being appended to.
    characters: usize,
    after_carriage_return: bool,
    /// Whether the last line had an ending. The last of a stream may not.
    was_ended: bool,
    /// How many lines have been read.
    pub count: u64,
}

#[derive(Debug, PartialEq)]
pub enum Line {
    Read,
    /// The part that did not fit has been skipped.
    TooLong,
    End,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, limit: usize) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            limit,
            characters: 0,
            after_carriage_return: false,
            was_ended: false,
            count: 0,
        }
    }

    /// Returns the buffered input, from the start of the next line.
    pub fn ready(&mut self) -> &[u8] {
        if self.start < self.end && std::mem::take(&mut self.after_carriage_return) {
            self.start += usize::from(self.buffer[self.start] == b'\n');
        }
        &self.buffer[self.start..self.end]
    }

    /// Adds to what is [`Self::ready`], which may mean waiting. Returns false at the end of the stream.
    pub fn wait(&mut self) -> io::Result<bool> {
        self.buffer.copy_within(self.start..self.end, 0);
        self.end -= self.start;
        self.start = 0;
        self.buffer.resize(self.buffer.len().max(self.end + PIECE), 0);
        loop {
            match self.source.read(&mut self.buffer[self.end..][..PIECE]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => {
                    let count = outcome?;
                    self.end += count;
                    return Ok(count > 0);
                }
            }
        }
    }

    /// Skips some whole lines of the buffered input.
    pub fn skip(&mut self, bytes: usize, lines: usize) {
        self.start += bytes;
        self.count += lines as u64;
    }

    /// Returns whether reading the next line may block.
    pub fn may_block(&mut self) -> bool {
        !self.ready().iter().any(is_ending)
    }

    /// The most bytes that a line within the limit can have.
    pub fn byte_limit(&self) -> usize {
        self.limit.saturating_mul(MAX_CHARACTER_BYTES)
    }

    /// Appends the next line to `text`, without its ending. The limit is on `text` as a whole.
    pub fn append_to(&mut self, text: &mut Vec<u8>) -> io::Result<Line> {
        let mut outcome = Line::End;
        self.was_ended = false;
        if text.is_empty() {
            self.characters = 0;
        }
        while self.start < self.end || self.wait()? {
            let (limit, byte_limit, before) = (self.limit, self.byte_limit(), self.characters);
            let ready = self.ready();
            let len = ready.iter().position(is_ending).unwrap_or(ready.len());
            let ending = ready.get(len).copied();
            let characters = before + ready[..len].iter().filter(|&&byte| starts_character(byte)).count();
            if characters > limit || text.len() + len > byte_limit {
                outcome = Line::TooLong;
            } else if outcome != Line::TooLong && !ready.is_empty() {
                text.extend_from_slice(&ready[..len]);
                outcome = Line::Read;
            }
            self.characters = characters.min(limit);
            self.start += len + usize::from(ending.is_some());
            if let Some(ending) = ending {
                self.after_carriage_return = ending == b'\r';
                self.was_ended = true;
                break;
            }
        }
        self.count += u64::from(outcome != Line::End);
        Ok(outcome)
    }

    /// How the last line ended, which is empty if it did not. After a carriage return, that waits for one more byte.
    pub fn ending(&mut self) -> io::Result<&'static [u8]> {
        if !self.after_carriage_return {
            return Ok(if self.was_ended { b"\n" } else { b"" });
        }
        let has_more = self.start < self.end || self.wait()?;
        Ok(if has_more && self.buffer[self.start] == b'\n' { b"\r\n" } else { b"\r" })
    }
}

/// In UTF-8, the later bytes of a character start with the bits 10.
fn starts_character(byte: u8) -> bool {
    byte >> 6 != 0b10
}

pub fn is_ending(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
