//! Why a question failed, in the user's own terms, and what would have worked.

use ucycle::{Cycle, Error, Spec};

use super::{Answerer, Question, Written};
use crate::text::list::INVALID_SYMBOL;
use crate::text::notation::Notation;
use crate::text::number::without_hex_prefix;
use crate::text::register::{Registers, shown_value};
use crate::text::wrapping::unwrap;

/// The windows of `--cyclic` for registers of 32 and 64 bits.
const REGISTER_WINDOWS: [u32; 2] = [4, 8];
/// Any eight letters are somewhere in the pattern with a window of 8. That is evidence only if they come this early.
const LONGEST_LIKELY_PATTERN: u32 = 1 << 20;

impl Answerer<'_> {
    /// The library's message about the values last read.
    pub(super) fn explain(&self, error: &Error) -> String {
        let values = &self.reader.values;
        let Some(index) = error.index() else {
            return match (self.notation, &values[..]) {
                (Notation::Numbers { largest: 10.., .. }, [(10..)]) if self.list_len > 1 => {
                    format!("{error} (values need commas or spaces between them unless all are one digit)")
                }
                _ => error.to_string(),
            };
        };
        let place = self.reader.place(index);
        let message = error.to_string().replace(&format!("at index {index}"), &place);
        let counts_from_one = self.question == Question::Rank || !self.chosen.is_set;
        match (self.notation, values[index]) {
            (Notation::Characters(alphabet), value) => {
                // Each character is in the alphabet, so within the first window only a permutation can have a fault.
                let fault = if index < self.list_len {
                    "is repeated"
                } else {
                    "is wrong, according to the first window"
                };
                format!("{} {place} {fault}", alphabet.quoted(alphabet.character(value)))
            }
            (notation, 0) if counts_from_one && !notation.has_zero() => message + " (try --from-zero)",
            _ => message,
        }
    }

    pub(super) fn explain_no_match(&self, errors: u32) -> String {
        let has = |wanted| self.reader.damaged().any(|value| value == Some(wanted));
        let hint = match self.notation {
            Notation::Characters(_) if has(INVALID_SYMBOL) => {
                "it has characters that are not in the alphabet"
            }
            _ if !self.chosen.is_set && !self.notation.has_zero() && has(0) => "try --from-zero",
            _ => "use --errors to allow more wrong symbols",
        };
        match errors {
            0 => format!("no position matches exactly ({hint})"),
            1 => format!("no position matches with at most 1 wrong symbol ({hint})"),
            _ => format!("no position matches with at most {errors} wrong symbols ({hint})"),
        }
    }

    /// What to add to the message for something `written` that failed.
    pub(super) fn hint(&mut self, written: Written) -> Option<String> {
        if self.question == Question::Unrank {
            return None;
        }
        if self.question == Question::Locate && !self.notation.has('?') && written.contains('?') {
            return Some("search takes ? for a symbol that was not read".into());
        }
        let was_read = self.read(written).is_ok();
        // A hint that keeps the cycle comes before one that changes it, which would fit by chance more often.
        let other_window = was_read.then(|| self.window_hint()).flatten();
        was_read
            .then(|| self.locate_hint().or_else(|| self.mounting_hint()))
            .flatten()
            .or_else(|| self.paste_hint(written))
            .or_else(|| self.byte_hint(written))
            .or(other_window)
            .or_else(|| self.case_hint(written))
    }

    /// For a string that is too long to rank, but is a stretch of the cycle.
    fn locate_hint(&self) -> Option<String> {
        let values = &self.reader.values;
        let is_too_long =
            self.question == Question::Rank && !self.chosen.is_set && values.len() > self.list_len;
        (is_too_long && self.chosen.cycle.locate(values).is_ok())
            .then(|| "locate takes a reading that is longer than a window".into())
    }

    /// Names the window of a pattern for other registers, in which the values last read would be found.
    fn window_hint(&self) -> Option<String> {
        let Notation::Characters(alphabet) = self.notation else { return None };
        let fits = |&n: &u32| {
            let spec = Spec::de_bruijn(n, alphabet.size());
            let spec = if alphabet.origin == 0 { spec.from_zero() } else { spec };
            let rank = Cycle::new(spec).and_then(|cycle| cycle.locate(&self.reader.values));
            rank.is_ok_and(|rank| rank <= LONGEST_LIKELY_PATTERN.into())
        };
        // A longer window can explain a wrong symbol. Any shorter one would explain a reading that is cut short.
        let is_candidate = |&n: &u32| {
            self.chosen.is_cyclic && (n as usize > self.list_len || n as usize == self.reader.values.len())
        };
        let n = REGISTER_WINDOWS.into_iter().filter(is_candidate).find(fits)?;
        let otherwise =
            if self.reader.values.len() < self.list_len { ", and otherwise use search" } else { "" };
        Some(format!("it fits with -n {n}: give that if the pattern was made with it{otherwise}"))
    }

    /// How the reading last read would fit, if its sensor faces the wrong way or swaps light and dark. For a
    /// register, the direction is its byte order.
    fn mounting_hint(&self) -> Option<String> {
        if !self.question.is_reading() || self.reader.is_register {
            return None;
        }
        let reading: Vec<_> = self.reader.damaged().collect();
        let fits_backwards =
            |values: &[Option<u32>]| self.has_answer(&values.iter().rev().copied().collect::<Vec<_>>());
        let inverted = self.chosen.shades.map(|[light, dark]| {
            let invert =
                |value: u32| if (light..=dark).contains(&value) { dark - (value - light) } else { value };
            reading.iter().map(|value| value.map(invert)).collect::<Vec<_>>()
        });
        let ways = [
            (fits_backwards(&reading), "backwards"),
            (inverted.as_deref().is_some_and(|values| self.has_answer(values)), "inverted"),
            (inverted.as_deref().is_some_and(fits_backwards), "both backwards and inverted"),
        ];
        let fitting: Vec<_> = ways.into_iter().filter_map(|(fits, way)| fits.then_some(way)).collect();
        (!fitting.is_empty()).then(|| format!("it fits {}", fitting.join(", or ")))
    }

    /// For a line from a debugger in which no one number stands out as the value.
    fn paste_hint(&self, written: Written) -> Option<String> {
        let (Written::Line(line), Notation::Characters(_)) = (written, self.notation) else { return None };
        let text = unwrap(line, &|character| self.notation.has(character)).text;
        let is_foreign = |mark: char| !mark.is_alphanumeric() && !self.notation.has(mark);
        let has_more_than_a_number = text.contains("0x") && text.contains(is_foreign);
        (has_more_than_a_number && shown_value(text).is_none())
            .then(|| "if this is a line from a debugger, paste the value alone".into())
    }

    fn byte_hint(&mut self, written: Written) -> Option<String> {
        let Written::Line(text) = written else { return None };
        let given = self.reader.registers;
        let was_register = self.reader.is_register;
        let may_be_hex = !was_register && matches!(self.notation, Notation::Characters(_));
        let (other, option) = match (was_register, given.big_endian) {
            (true, false) => (Registers { big_endian: true, ..given }, "--endian big"),
            (true, true) => (Registers { big_endian: false, ..given }, "--endian little"),
            _ => (Registers { always: true, ..given }, "--hex"),
        };
        self.reader.registers = other;
        let fits = (was_register || may_be_hex) && self.fits(written);
        self.reader.registers = given;
        if fits {
            return Some(format!("it fits with {option}"));
        }
        (may_be_hex && without_hex_prefix(text.trim()).is_some()).then(|| "a number needs --hex here".into())
    }

    /// A change of case is suggested but never made, because another tool's pattern may use the other case. Bytes
    /// that came out of memory cannot have changed case.
    fn case_hint(&mut self, written: Written) -> Option<String> {
        let given = std::mem::replace(&mut self.reader.ignores_case, true);
        let fits = !given && matches!(self.notation, Notation::Characters(_)) && self.fits(written);
        self.reader.ignores_case = given;
        // One symbol over and over, such as AAAA, is filler that was never part of the cycle.
        let is_filler =
            self.reader.values.len() > 1 && self.reader.values.windows(2).all(|pair| pair[0] == pair[1]);
        let hint = "if upper and lower case were mixed up in copying, correct them: otherwise it is from another pattern";
        (fits && !is_filler && !self.reader.are_bytes && !self.reader.is_register).then(|| hint.into())
    }

    fn fits(&mut self, written: Written) -> bool {
        self.read(written).is_ok() && self.has_answer(&self.reader.damaged().collect::<Vec<_>>())
    }

    fn has_answer(&self, values: &[Option<u32>]) -> bool {
        let cycle = &self.chosen.cycle;
        let known: Vec<_> = values.iter().copied().flatten().collect();
        match self.question {
            Question::Search(damage) => {
                cycle.search(values, damage.errors, 0).is_ok_and(|matches| matches.found > 0)
            }
            Question::Locate => cycle.locate(&known).is_ok(),
            Question::Rank | Question::Unrank => cycle.rank_big(&known).is_ok(),
        }
    }
}
