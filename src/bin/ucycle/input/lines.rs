//! Reads lines from a stream in bounded memory, with any kind of line ending.

use std::io::{self, ErrorKind, Read};

/// The size of each read from the stream.
const PIECE: usize = 1 << 16;
const MAX_CHARACTER_BYTES: usize = 4;

pub struct Lines<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The part of the buffer that has arrived and is still to be read.
    start: usize,
    end: usize,
    /// The place in the buffer and the count of lines to which [`Self::rewind`] goes back.
    held: Option<(usize, u64)>,
    /// The maximum number of characters in a line.
    pub limit: usize,
    /// The number of characters in the text that is being appended to.
    characters: usize,
    /// The byte that ended the last line, until the line feed that may follow it has been passed.
    last_ending: Option<u8>,
    /// How many lines have been read.
    pub count: u64,
}

#[derive(PartialEq)]
pub enum Line {
    Read,
    /// It has not been counted. [`Lines::skip_until`] passes over the rest of it.
    TooLong,
    End,
}

impl<'a> Lines<'a> {
    pub fn new(source: Box<dyn Read + 'a>, limit: usize) -> Self {
        let buffer = Vec::new();
        Self {
            source,
            buffer,
            start: 0,
            end: 0,
            held: None,
            limit,
            characters: 0,
            last_ending: None,
            count: 0,
        }
    }

    /// Returns the buffered input, from the start of the next line.
    pub fn ready(&mut self) -> &[u8] {
        if self.start < self.end && self.last_ending.take() == Some(b'\r') {
            self.start += usize::from(self.buffer[self.start] == b'\n');
        }
        &self.buffer[self.start..self.end]
    }

    /// Waits until some input is buffered. Returns false at the end of the stream.
    fn wait(&mut self) -> io::Result<bool> {
        if self.start < self.end {
            return Ok(true);
        }
        if self.held.is_none() {
            (self.start, self.end) = (0, 0);
        }
        self.buffer.resize(self.buffer.len().max(self.end + PIECE), 0);
        loop {
            match self.source.read(&mut self.buffer[self.end..][..PIECE]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => {
                    self.end += outcome?;
                    return Ok(self.start < self.end);
                }
            }
        }
    }

    /// Keeps what is read from here on, so that it can be read again.
    pub fn hold(&mut self) -> io::Result<()> {
        self.wait()?;
        self.ready();
        self.held = Some((self.start, self.count));
        Ok(())
    }

    /// How many bytes have been read since [`Self::hold`].
    pub fn held_bytes(&self) -> usize {
        self.held.map_or(0, |(start, _)| self.start - start)
    }

    pub fn rewind(&mut self) {
        (self.start, self.count) = self.held.take().expect("the lines were held");
        self.last_ending = None;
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

    /// Appends the next line to `text`, without its ending. The limit is on `text` as a whole.
    pub fn append_to(&mut self, text: &mut Vec<u8>) -> io::Result<Line> {
        let limit = self.limit;
        let mut characters = if text.is_empty() { 0 } else { self.characters };
        let line = self.visit_line(|piece| {
            characters += piece.iter().filter(|&&byte| starts_character(byte)).count();
            text.extend_from_slice(piece);
            characters <= limit && text.len() <= limit.saturating_mul(MAX_CHARACTER_BYTES)
        });
        self.characters = characters;
        line
    }

    /// Skips lines of any length, until `count` have been read in all.
    pub fn skip_until(&mut self, count: u64) -> io::Result<()> {
        while self.count < count && self.visit_line(|_| true)? != Line::End {}
        Ok(())
    }

    /// Shows `has_room` each piece of the next line, until it returns false.
    fn visit_line(&mut self, mut has_room: impl FnMut(&[u8]) -> bool) -> io::Result<Line> {
        let mut line = Line::End;
        while self.wait()? {
            let ready = self.ready();
            let len = ready.iter().position(is_ending).unwrap_or(ready.len());
            if !has_room(&ready[..len]) {
                return Ok(Line::TooLong);
            }
            if !ready.is_empty() {
                line = Line::Read;
            }
            self.last_ending = ready.get(len).copied();
            self.start += len;
            if self.last_ending.is_some() {
                self.start += 1;
                break;
            }
        }
        self.count += u64::from(line == Line::Read);
        Ok(line)
    }

    /// How the last line ended, if it did. After a carriage return, that waits for one more byte.
    pub fn ending(&mut self) -> io::Result<Option<&'static [u8]>> {
        let last_ending = self.last_ending;
        Ok(match last_ending {
            Some(b'\r') if self.wait()? && self.buffer[self.start] == b'\n' => Some(b"\r\n"),
            Some(b'\r') => Some(b"\r"),
            Some(_) => Some(b"\n"),
            None => None,
        })
    }
}

/// In UTF-8, the later bytes of a character start with the bits 10.
fn starts_character(byte: u8) -> bool {
    byte >> 6 != 0b10
}

fn is_ending(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

pub fn unreadable(error: io::Error) -> String {
    format!("cannot read the input: {error}")
}
