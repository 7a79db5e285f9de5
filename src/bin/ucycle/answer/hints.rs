//! Why a question failed, in the user's own terms, and what would have worked.

use ucycle::{BigUint, Cycle, Error, ObjectKind, Reason, Spec, WindowKind};

use super::{Answerer, Question, Written};
use crate::message::{Message, either, is_for_page, option, text};
use crate::text::list::INVALID_SYMBOL;
use crate::text::notation::Notation;
use crate::text::number::without_hex_prefix;
use crate::text::register::{Registers, shown_bare_value, shown_value};
use crate::text::wrapping::unwrap;

/// The windows of `--cyclic` for registers of 32 and 64 bits.
const REGISTER_WINDOWS: [u32; 2] = [4, 8];
/// Any eight letters are somewhere in the pattern with a window of 8. That is evidence only if they come this early.
const LONGEST_LIKELY_PATTERN: u32 = 1 << 20;

const FOREIGN: &str =
    "the value is not from this pattern: it may be from another register, or another tool's pattern";

/// Where some values are in the cycle.
enum Fit {
    At(BigUint),
    Several,
}

fn try_from_zero() -> Message {
    either(text("try ") + option("--from-zero"), text("try setting ") + option("--from-zero") + " to 0")
}

impl Answerer<'_> {
    /// Says what is wrong with the values last read, by their places in the input.
    pub(super) fn explain(&self, error: &Error) -> Message {
        let are_elements = match self.question {
            Question::Rank => !self.chosen.is_string(),
            _ => self.chosen.description.objects == ObjectKind::Permutation,
        };
        let named = |value: u32, index| {
            let place = self.reader.place(index);
            match self.notation {
                Notation::Characters(alphabet) => {
                    format!("{} {place}", alphabet.quoted(alphabet.character(value)))
                }
                _ => format!("{} {value} {place}", if are_elements { "element" } else { "symbol" }),
            }
        };
        let fault = match error.reason() {
            Reason::OutOfRange { value, index, min, max, .. } => {
                format!("{} is outside {min}..{max}", named(value, index))
            }
            Reason::Repeated { value, index, .. } => format!("{} is repeated", named(value, index)),
            Reason::Misread { value, index, .. } if self.notation.alphabet().is_some() => {
                format!("{} is wrong, according to the first window", named(value, index))
            }
            Reason::Misread { value, index, expected, .. } => {
                format!(
                    "{} is wrong: according to the first window, it should be {expected}",
                    named(value, index)
                )
            }
            // The page has no locate, which the library may suggest.
            Reason::WrongLength { len, expected, .. } if is_for_page() && self.question == Question::Rank => {
                format!("the object has length {len}, not {expected}")
            }
            _ => error.to_string(),
        };
        let is_zero = error.index().is_some_and(|index| self.reader.values[index] == 0);
        let is_numbered_by_option = self.question == Question::Rank || !self.chosen.is_set();
        let hint = match (self.notation, &self.reader.values[..]) {
            (Notation::Characters(_), _) => None,
            _ if is_zero && is_numbered_by_option && !self.notation.has_zero() => Some(try_from_zero()),
            (Notation::Numbers { largest: 10.., .. }, [(10..)])
                if error.index().is_none() && self.list_len > 1 =>
            {
                Some("values need commas or spaces between them unless all are one digit".into())
            }
            _ => None,
        };
        Message::from(fault).with_hint(hint)
    }

    pub(super) fn explain_no_match(&self, errors: u32) -> Message {
        let has = |wanted| self.reader.damaged().any(|value| value == Some(wanted));
        let hint = match self.notation {
            Notation::Characters(_) if has(INVALID_SYMBOL) => {
                "it has characters that are not in the alphabet".into()
            }
            _ if !self.chosen.is_set() && !self.notation.has_zero() && has(0) => try_from_zero(),
            _ => text("use ") + option("--errors") + " to allow more wrong symbols",
        };
        let fault = match errors {
            0 => text("no position matches exactly"),
            1 => text("no position matches with at most 1 wrong symbol"),
            _ => text(format!("no position matches with at most {errors} wrong symbols")),
        };
        fault.with_hint(Some(hint))
    }

    /// What to add to the message for something `written` that failed.
    pub(super) fn hint(&mut self, written: Written) -> Option<Message> {
        if self.question == Question::Unrank {
            return None;
        }
        if self.question == Question::Locate
            && !self.notation.has('?')
            && written.contains('?')
            && !is_for_page()
        {
            return Some("search takes ? for a symbol that was not read".into());
        }
        let was_read = self.read(written).is_ok();
        if self.reader.values.len() != self.chosen.cycle.window_len() && self.are_bits_for_elements(written) {
            let advice = either("locate takes those", "give the elements instead");
            return Some(text("these look like the bits of a window: ") + advice);
        }
        let is_a_value = self.reader.is_register && self.reader.are_bytes;
        let is_foreign = !was_read && is_a_value && self.chosen.is_cyclic;
        // A hint that keeps the cycle comes before one that changes it, which would fit by chance more often.
        let other_window = was_read.then(|| self.window_hint()).flatten();
        was_read
            .then(|| self.locate_hint().or_else(|| self.mounting_hint()))
            .flatten()
            .or_else(|| self.paste_hint(written))
            .or_else(|| self.byte_hint(written))
            .or(other_window)
            .or_else(|| self.case_hint(written))
            .or_else(|| is_foreign.then(|| FOREIGN.into()))
    }

    fn are_bits_for_elements(&self, written: Written) -> bool {
        let Written::Line(line) = written else { return false };
        let digits = || line.chars().filter(char::is_ascii_digit);
        let takes_elements =
            self.question == Question::Rank && self.chosen.description.windows == WindowKind::Bits;
        takes_elements
            && digits().all(|digit| digit <= '1')
            && digits().count() >= self.chosen.cycle.window_len()
    }

    /// For a string that is too long to rank, but is a stretch of the cycle.
    fn locate_hint(&self) -> Option<Message> {
        let values = &self.reader.values;
        let is_too_long =
            self.question == Question::Rank && !self.chosen.is_set() && values.len() > self.list_len;
        (is_too_long && !is_for_page() && self.chosen.cycle.locate(values).is_ok())
            .then(|| "locate takes a reading that is longer than a window".into())
    }

    /// Names the window of a pattern for other registers, in which the values last read would be found.
    fn window_hint(&self) -> Option<Message> {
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
        Some(either(
            text("it fits with ")
                + option("-n")
                + format!(" {n}: give that if the pattern was made with it{otherwise}"),
            text("set ") + option("-n") + format!(" to {n} if the pattern was made with n={n}"),
        ))
    }

    /// How the reading last read would fit, if its sensor faces the wrong way or swaps light and dark. For a
    /// register, the direction is its byte order.
    fn mounting_hint(&self) -> Option<Message> {
        if !self.question.is_reading() || self.reader.is_register {
            return None;
        }
        let reading: Vec<_> = self.reader.damaged().collect();
        let fit_backwards =
            |values: &[Option<u32>]| self.fit(&values.iter().rev().copied().collect::<Vec<_>>());
        let inverted = self.chosen.shades().map(|[light, dark]| {
            let invert =
                |value: u32| if (light..=dark).contains(&value) { dark - (value - light) } else { value };
            reading.iter().map(|value| value.map(invert)).collect::<Vec<_>>()
        });
        let backwards = fit_backwards(&reading).map(|fit| match fit {
            Fit::At(rank) => {
                let position = self.chosen.position(rank);
                format!("backwards, with its last symbol at {} {position}", self.chosen.position_name())
            }
            Fit::Several => "backwards".into(),
        });
        let ways = [
            backwards.as_deref(),
            inverted.as_deref().and_then(|values| self.fit(values)).map(|_| "inverted"),
            inverted.as_deref().and_then(fit_backwards).map(|_| "both backwards and inverted"),
        ];
        let fitting: Vec<_> = ways.into_iter().flatten().collect();
        (!fitting.is_empty()).then(|| format!("it fits {}", fitting.join(", or ")).into())
    }

    /// For a line from a debugger in which no one number stands out as the value.
    fn paste_hint(&self, written: Written) -> Option<Message> {
        let (Written::Line(line), Notation::Characters(_)) = (written, self.notation) else { return None };
        let text = unwrap(line, &|character| self.notation.has(character)).text;
        let is_foreign = |mark: char| !mark.is_alphanumeric() && !self.notation.has(mark);
        let lacks_a_value = match self.reader.registers.always {
            true => shown_value(text).or(shown_bare_value(text)).is_none(),
            false => text.contains("0x") && shown_value(text).is_none(),
        };
        (lacks_a_value && text.contains(is_foreign))
            .then(|| "if this is a line from a debugger, paste the value alone".into())
    }

    fn byte_hint(&mut self, written: Written) -> Option<Message> {
        let Written::Line(line) = written else { return None };
        let given = self.reader.registers;
        let was_register = self.reader.is_register;
        let may_be_hex = !was_register && matches!(self.notation, Notation::Characters(_));
        let in_order = |endian| {
            let in_shell = text("it fits with ") + option("--endian") + format!(" {endian}");
            either(in_shell, text("it fits if ") + option("--endian") + format!(" is {endian}-endian"))
        };
        let as_hex = either("it fits with --hex", "if this is a number in hex, write 0x before it");
        let (other, hint) = match (was_register, given.big_endian) {
            (true, false) => (Registers { big_endian: true, ..given }, in_order("big")),
            (true, true) => (Registers { big_endian: false, ..given }, in_order("little")),
            _ => (Registers { always: true, ..given }, as_hex),
        };
        self.reader.registers = other;
        let fits = (was_register || may_be_hex) && self.fits(written);
        self.reader.registers = given;
        if fits {
            return Some(hint);
        }
        let hint = either(
            "a number needs --hex here",
            "0x is made of symbols here, so type the value's characters instead",
        );
        (may_be_hex && without_hex_prefix(line.trim()).is_some()).then_some(hint)
    }

    /// A change of case is suggested but never made, because another tool's pattern may use the other case. Bytes
    /// that came out of memory cannot have changed case.
    fn case_hint(&mut self, written: Written) -> Option<Message> {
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
        self.read(written).is_ok() && self.fit(&self.reader.damaged().collect::<Vec<_>>()).is_some()
    }

    /// None if the question has no answer for these `values`.
    fn fit(&self, values: &[Option<u32>]) -> Option<Fit> {
        let cycle = &self.chosen.cycle;
        let known: Vec<_> = values.iter().copied().flatten().collect();
        match self.question {
            Question::Search(damage) => {
                let mut matches = cycle.search(values, damage.errors, 1).ok()?;
                let best = matches.best.pop()?;
                Some(if matches.found == 1 { Fit::At(best.rank) } else { Fit::Several })
            }
            Question::Locate => cycle.locate(&known).ok().map(Fit::At),
            Question::Rank | Question::Unrank => cycle.rank_big(&known).ok().map(Fit::At),
        }
    }
}
