//! The lines of a table, or of a list: perhaps a position, then a window, and in a cycle its object too.

use ucycle::{BigUint, Cursor};

use super::PIECE;
use super::letters::Letters;
use super::positions::{PositionRun, Positions};
use crate::chosen::ChosenCycle;
use crate::output::{Output, Stop};
use crate::text::notation::Notation;

/// Text is copied in chunks of this many bytes, which needs no call to `memcpy`. Any excess is overwritten later.
const CHUNK: usize = 32;

pub struct Rows<'a> {
    chosen: &'a ChosenCycle,
    cursor: Cursor,
    positions: Option<Positions>,
    /// None unless every column is a run of one-byte symbols, which makes the rows equally long.
    letters: Option<Letters>,
    is_padded: bool,
    /// How many symbols each row starts after the one before it: 1 in a cycle, and a whole object in a list.
    stride: usize,
    /// The symbols of the current rows, as words or as bytes. In a cycle, they overlap those of the previous rows.
    words: Vec<u32>,
    bytes: Vec<u8>,
    object: Vec<u32>,
    text: Vec<u8>,
}

impl<'a> Rows<'a> {
    /// Rows that are `is_padded` are aligned with spaces, and otherwise their columns have tabs between them.
    pub fn new(
        chosen: &'a ChosenCycle,
        start: &BigUint,
        with_positions: bool,
        is_padded: bool,
    ) -> Result<Self, Stop> {
        let mut cursor = chosen.cycle.cursor(start)?;
        let is_padded = is_padded && with_positions;
        let letters = Letters::new(chosen, &mut cursor).filter(|_| chosen.is_string() && !is_padded);
        let stride = if chosen.is_list() { chosen.cycle.window_len() } else { 1 };
        let mut words = vec![0; chosen.cycle.window_len() - stride];
        cursor.read(&mut words);
        Ok(Self {
            chosen,
            cursor,
            positions: with_positions.then(|| Positions::new(chosen, start)),
            letters,
            is_padded,
            stride,
            bytes: words.iter().map(|&symbol| symbol as u8).collect(),
            words,
            object: chosen.object_buffer()?,
            text: Vec::new(),
        })
    }

    pub fn print(mut self, mut count: u128, output: &mut Output) -> Result<(), Stop> {
        let cycle = &self.chosen.cycle;
        let is_list = self.chosen.is_list();
        if self.is_padded && !is_list {
            output.write(&self.padded(self.chosen.position_name().as_bytes(), b"window"))?;
            output.write_line(b"object")?;
        }
        let max_rows = PIECE.div_ceil(cycle.window_len().max(cycle.object_len()));
        while count > 0 {
            let wanted = count.min(max_rows as u128) as usize;
            let run = self.positions.as_mut().map(|positions| positions.take(wanted));
            let rows = run.as_ref().map_or(wanted, |run| run.endings.len());
            let run = run.unwrap_or_default();
            let len = match self.letters {
                Some(_) => self.lay_out_letters(rows, &run)?,
                None => self.lay_out_any(rows, &run, output)?,
            };
            output.write(&self.text[..len])?;
            output.advance(rows as u64);
            count -= rows as u128;
        }
        Ok(())
    }

    /// Writes the text of the next `rows` rows, and returns its length.
    fn lay_out_letters(&mut self, rows: usize, run: &PositionRun) -> Result<usize, Stop> {
        let Self { chosen, cursor, letters, stride, bytes, text, .. } = self;
        let letters = letters.as_ref().expect("this way was chosen");
        let window_len = chosen.cycle.window_len();
        let kept = window_len - *stride;
        let end = kept + rows * *stride;
        // The buffers only grow, because clearing them would take as long as filling them.
        bytes.resize(bytes.len().max(end + CHUNK), 0);
        cursor.read_u8(&mut bytes[kept..end])?;
        let next_kept = bytes[end - kept..end].to_vec();
        let shift = letters.translate_but_for_a_shift(&mut bytes[..end]);

        let position_len = run.start.len() + run.ending_len;
        let separators: &[u8] = if chosen.is_list() { b"\n" } else { b"\t\n" };
        let row_len = position_len + separators.len() * (window_len + 1);
        text.resize(text.len().max(rows * row_len + 2 * CHUNK), 0);
        let mut position_start = run.start.clone();
        position_start.resize(position_start.len() + CHUNK, 0);
        let mut at = 0;
        for row in 0..rows {
            if let Some(ending) = run.endings.get(row) {
                copy_chunks(&position_start, run.start.len(), 0, &mut text[at..]);
                text[at + run.start.len()..][..ending.len()].copy_from_slice(ending);
                at += position_len;
            }
            // A string is its own window, so a cycle's last two columns are alike.
            for &separator in separators {
                copy_chunks(&bytes[row * *stride..], window_len, shift, &mut text[at..]);
                text[at + window_len] = separator;
                at += window_len + 1;
            }
        }
        bytes[..kept].copy_from_slice(&next_kept);
        Ok(at)
    }

    /// Writes the text of the next `rows` rows in any notation, and returns its length. The start of an enormous row
    /// goes straight to the `output`.
    fn lay_out_any(&mut self, rows: usize, run: &PositionRun, output: &mut Output) -> Result<usize, Stop> {
        let chosen = self.chosen;
        let window_len = chosen.cycle.window_len();
        let kept = window_len - self.stride;
        self.words.resize(kept + rows * self.stride, 0);
        self.cursor.read(&mut self.words[kept..]);
        // Windows may overlap, so each stride of symbols is written once, and a window is cut from that text.
        let mut symbols = Vec::new();
        let mut starts = vec![0];
        for stride in self.words.chunks(self.stride) {
            chosen.symbols.write(stride, true, &mut symbols);
            starts.push(symbols.len());
        }
        let comma = usize::from(matches!(chosen.symbols, Notation::Numbers { .. }));

        self.text.clear();
        for (row, ends) in starts.windows(window_len / self.stride + 1).enumerate() {
            let window = &symbols[ends[0] + comma..ends[ends.len() - 1]];
            let row_start = self.text.len();
            if let Some(ending) = run.endings.get(row) {
                self.text.extend_from_slice(&run.start);
                self.text.extend_from_slice(ending);
                self.text.truncate(row_start + run.start.len() + run.ending_len);
            }
            if self.is_padded {
                let padded = self.padded(self.text[row_start..].trim_ascii_end(), window);
                self.text.splice(row_start.., padded);
            } else {
                self.text.extend_from_slice(window);
                self.text.extend((!chosen.is_list()).then_some(b'\t'));
            }
            if !chosen.is_string() {
                find_object(chosen, &self.words[row..][..window_len], &mut self.object)?;
                for (index, piece) in self.object.chunks(PIECE).enumerate() {
                    if index > 0 {
                        output.write(&std::mem::take(&mut self.text))?;
                    }
                    chosen.objects.write(piece, index > 0, &mut self.text);
                }
            } else if !chosen.is_list() {
                self.text.extend_from_slice(window);
            }
            self.text.push(b'\n');
        }
        self.words.drain(..rows * self.stride);
        Ok(self.text.len())
    }

    /// A line for a terminal, up to its object. In a list the window is the object.
    fn padded(&self, position: &[u8], window: &[u8]) -> Vec<u8> {
        let chosen = self.chosen;
        let position = String::from_utf8_lossy(position);
        if chosen.is_list() {
            let width = chosen.length_digits;
            return [format!("{position:>width$}  ").as_bytes(), window].concat();
        }
        let position_width = chosen.length_digits.max("offset".len());
        let window_width = (chosen.symbols.widest() * chosen.cycle.window_len()).clamp("window".len(), 60);
        let window = String::from_utf8_lossy(window);
        format!("{position:>position_width$}  {window:window_width$}  ").into_bytes()
    }
}

/// Sets `object` to the one that a `window` stands for. The library would check the window too, which takes longer than
/// all the rest of a row.
fn find_object(chosen: &ChosenCycle, window: &[u32], object: &mut [u32]) -> Result<(), ucycle::Error> {
    let Some(mut sum) = chosen.first_difference_from() else {
        return chosen.cycle.from_window(window, object);
    };
    for (element, &difference) in object.iter_mut().zip(window) {
        sum = sum.wrapping_add(difference);
        *element = sum;
    }
    Ok(())
}

/// Copies `len` bytes, and adds `shift` to each. Both slices have room up to the end of the last chunk.
#[inline(always)]
fn copy_chunks(from: &[u8], len: usize, shift: u8, to: &mut [u8]) {
    let mut start = 0;
    while start < len {
        let chunk: [u8; CHUNK] = from[start..start + CHUNK].try_into().expect("it has that length");
        to[start..start + CHUNK]
            .copy_from_slice(&std::array::from_fn::<_, CHUNK, _>(|index| chunk[index].wrapping_add(shift)));
        start += CHUNK;
    }
}
