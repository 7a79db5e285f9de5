//! A short cut for lines as programs write them, which are answered a batch at a time.
//!
//! It takes only lines that can mean one thing, and reports nothing. Any other line, and any that fails,
//! is left to the [`Answerer`].

use crate::answer::{Answerer, Question};
use crate::chosen::ChosenCycle;
use crate::input::lines::Lines;
use crate::text::notation::Notation;

const MAX_LINES: usize = 1024;
/// Longer objects are slow enough to hide the cost of reading them.
const LONGEST_OBJECT: usize = 64;
const NOT_A_SYMBOL: u32 = u32::MAX;

pub struct Plain<'a> {
    chosen: &'a ChosenCycle,
    question: Question,
    length: u64,
    /// The value of each byte, if objects are run together.
    values: Option<[u32; 256]>,
    /// The size of the next batch. It starts again from 1 after a failure, which wastes the rest of its batch.
    max_lines: usize,
    objects: Vec<u32>,
    ranks: Vec<u64>,
    /// Where each line ends.
    ends: Vec<usize>,
    text: Vec<u8>,
}

impl<'a> Plain<'a> {
    pub fn new(answerer: &Answerer<'a>) -> Option<Self> {
        let Answerer { chosen, question, notation, .. } = *answerer;
        let values = match notation {
            Notation::Numbers { .. } => None,
            _ => {
                let mut values = [NOT_A_SYMBOL; 256];
                for (value, byte) in notation.bytes()? {
                    values[usize::from(byte)] = value;
                }
                if let (Notation::Characters(alphabet), true) = (notation, answerer.reader.ignores_case) {
                    for letter in (b'A'..=b'Z').chain(b'a'..=b'z') {
                        values[usize::from(letter)] =
                            alphabet.value_in_any_case(letter.into()).unwrap_or(NOT_A_SYMBOL);
                    }
                }
                values[usize::from(b'\n')] = NOT_A_SYMBOL;
                values[usize::from(b'\r')] = NOT_A_SYMBOL;
                Some(values)
            }
        };
        let applies = matches!(question, Question::Rank | Question::Unrank)
            && !answerer.reader.registers.always
            && (1..=LONGEST_OBJECT).contains(&chosen.cycle.object_len());
        let length = u64::try_from(&chosen.length).ok().filter(|_| applies)?;
        let objects = vec![0; MAX_LINES * chosen.cycle.object_len()];
        let ranks = vec![0; MAX_LINES];
        let ends = Vec::new();
        let text = Vec::new();
        Some(Self { chosen, question, length, values, max_lines: 1, objects, ranks, ends, text })
    }

    /// The answers to the plain lines that have arrived and come next, if there are any, and their number.
    pub fn answer(&mut self, lines: &mut Lines) -> Option<(&[u8], usize)> {
        let ChosenCycle { cycle, objects: notation, offsets, .. } = self.chosen;
        let count = self.read(lines.ready());
        let len = cycle.object_len();
        let objects = &mut self.objects[..count * len];
        let ranks = &mut self.ranks[..count];
        self.text.clear();
        let answered;
        if self.question == Question::Unrank {
            answered = cycle.unrank_batch(ranks, objects, 1).map_or(0, |()| count);
            for object in objects.chunks_exact(len).take(answered) {
                notation.write(object, false, &mut self.text);
                self.text.push(b'\n');
            }
        } else {
            ranks.fill(0);
            let _ = cycle.rank_batch(objects, ranks, 1);
            answered = ranks.iter().take_while(|&&rank| rank != 0).count();
            for rank in &ranks[..answered] {
                self.text
                    .extend_from_slice(itoa::Buffer::new().format(rank - u64::from(*offsets)).as_bytes());
                self.text.push(b'\n');
            }
        }
        self.max_lines = if answered < count { 1 } else { MAX_LINES.min(self.max_lines + count) };
        lines.skip(*self.ends[..answered].last()?, answered);
        Some((&self.text, answered))
    }

    /// Reads lines up to the first that is not plain, and returns how many.
    fn read(&mut self, ready: &[u8]) -> usize {
        self.ends.clear();
        let mut rest = ready;
        let objects = self.objects.chunks_exact_mut(self.chosen.cycle.object_len());
        for (object, rank) in objects.zip(&mut self.ranks).take(self.max_lines) {
            let after = match (self.question, &self.values) {
                (Question::Unrank, _) => number(rest).and_then(|(position, after)| {
                    *rank = position + u64::from(self.chosen.offsets);
                    (1..=self.length).contains(rank).then_some(after)
                }),
                (_, Some(values)) => run_together(rest, values, object),
                (_, None) => delimited(rest, object),
            };
            let Some([b'\n', later @ ..] | [b'\r', b'\n', later @ ..]) = after else { break };
            rest = later;
            self.ends.push(ready.len() - rest.len());
        }
        self.ends.len()
    }
}

// Each of these reads from the start of `text`, and returns what follows.

fn run_together<'t>(text: &'t [u8], values: &[u32; 256], object: &mut [u32]) -> Option<&'t [u8]> {
    let (symbols, after) = text.split_at_checked(object.len())?;
    for (value, &byte) in object.iter_mut().zip(symbols) {
        *value = values[usize::from(byte)];
    }
    (!object.contains(&NOT_A_SYMBOL)).then_some(after)
}

fn delimited<'t>(mut text: &'t [u8], object: &mut [u32]) -> Option<&'t [u8]> {
    let mut delimiter = None;
    for (index, element) in object.iter_mut().enumerate() {
        if index > 0 {
            let [mark @ (b',' | b' ' | b';' | b'\t'), after @ ..] = text else { return None };
            text = (delimiter.get_or_insert(mark) == &mark).then_some(after)?;
        }
        let (value, after) = number(text)?;
        *element = value.try_into().ok()?;
        text = after;
    }
    Some(text)
}

/// Up to 19 digits, with no leading zero.
#[inline(always)]
fn number(text: &[u8]) -> Option<(u64, &[u8])> {
    let mut value = 0;
    let mut len = 0;
    while let Some(digit @ b'0'..=b'9') = text.get(len).filter(|_| len < 19) {
        value = 10 * value + u64::from(digit - b'0');
        len += 1;
    }
    (len == 1 || (len > 1 && text[0] != b'0')).then(|| (value, &text[len..]))
}
