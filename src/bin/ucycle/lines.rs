//! Lines of text from a stream, in bounded memory, however they are encoded and ended.
//!
//! The transcoding readers on offer wait for three bytes before they look for a byte-order mark,
//! which would hold up the answer to a first line such as "4".

use std::io::{self, BufRead, BufReader, Read};

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

pub struct Lines<R> {
    source: BufReader<R>,
    /// Bytes that were looked at to tell the encoding, the next one last.
    unread: Vec<u8>,
    encoding: Encoding,
    /// The most bytes or UTF-16 units in a line.
    limit: usize,
    after_carriage_return: bool,
    units: Vec<u16>,
}

impl<R: Read> Lines<R> {
    /// Waits for the first two bytes. No line that needs an answer is shorter.
    pub fn new(source: R, limit: usize) -> io::Result<Self> {
        let mut source = BufReader::with_capacity(1 << 16, source);
        let mut unread = Vec::new();
        source.by_ref().take(2).read_to_end(&mut unread)?;
        let encoding = match unread[..] {
            [0xff, 0xfe] | [(1..), 0] => Encoding::Utf16Little,
            [0xfe, 0xff] | [0, (1..)] => Encoding::Utf16Big,
            _ => Encoding::Utf8,
        };
        unread.reverse();
        Ok(Self { source, unread, encoding, limit, after_carriage_return: false, units: Vec::new() })
    }

    /// Whether the next line may have to be waited for.
    pub fn may_block(&self) -> bool {
        // A line feed at the very start may only complete the last line's CRLF.
        let later = self.source.buffer().get(1..).unwrap_or_default();
        self.encoding != Encoding::Utf8 || !later.contains(&b'\n')
    }

    /// The next line, or why it cannot be read as one.
    pub fn next_line(&mut self) -> io::Result<Option<Result<String, String>>> {
        self.units.clear();
        let mut too_long = false;
        loop {
            let Some(unit) = self.next_unit()? else {
                if self.units.is_empty() {
                    return Ok(None);
                }
                break;
            };
            match (unit, std::mem::replace(&mut self.after_carriage_return, unit == 0x0d)) {
                (0x0a, true) => {}
                (0x0a | 0x0d, _) => break,
                _ if self.units.len() < self.limit => self.units.push(unit),
                _ => too_long = true,
            }
        }
        Ok(Some(match self.encoding {
            _ if too_long => Err(format!("the line is too long: the limit is {} characters", self.limit)),
            Encoding::Utf8 => String::from_utf8(self.units.iter().map(|&byte| byte as u8).collect())
                .map_err(|_| "the line is not UTF-8: save the file as UTF-8 or UTF-16".into()),
            _ => String::from_utf16(&self.units).map_err(|_| "the line is not valid UTF-16".into()),
        }))
    }

    fn next_unit(&mut self) -> io::Result<Option<u16>> {
        const LONE_SURROGATE: u16 = 0xdc00;
        let Some(first) = self.next_byte()? else { return Ok(None) };
        let join = match self.encoding {
            Encoding::Utf8 => return Ok(Some(first.into())),
            Encoding::Utf16Little => u16::from_le_bytes,
            Encoding::Utf16Big => u16::from_be_bytes,
        };
        // Half a unit at the end spoils its line.
        Ok(Some(self.next_byte()?.map_or(LONE_SURROGATE, |second| join([first, second]))))
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        if let Some(byte) = self.unread.pop() {
            return Ok(Some(byte));
        }
        let byte = self.source.fill_buf()?.first().copied();
        self.source.consume(byte.is_some().into());
        Ok(byte)
    }
}
