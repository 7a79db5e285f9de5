//! A C header that decodes one cycle on a microcontroller. decoder.h has the code, and this adds the constants.

mod template;

use ucycle::{Blueprint, ObjectKind, WindowKind};

use super::mounting::{self, Guard, Reading};
use crate::arguments::{CycleOptions, Header};
use crate::chosen::{ChosenCycle, ChosenSpec};
use crate::message::{Message, in_shell, option, text};
use crate::output::{Output, Stop};
use template::Template;

/// The maximum number of bytes of arrays that a decoder may keep on the stack.
const MAX_STACK_BYTES: u128 = 1 << 16;
/// The maximum number of marks in the tracker's reading. With two more, they can be counted in 16 bits.
const MAX_READING: u64 = u16::MAX as u64 - 2;
/// The mark that stands for one that was not read.
const UNREAD: u32 = 255;
/// The modulus of the remainders in decoder.h. It is odd, and no less than any alphabet's size.
const MODULUS: u128 = 255;

const SYMMETRIC: &str = "this track is its own mirror image or inverse, so it cannot show its mounting, and the tracker \
    gives no position: choose another length";

/// A piece of a ring, as decoder.h keeps it.
struct ExportedPiece {
    lead: u128,
    first_rank: u64,
}

pub fn run(options: &CycleOptions, header: &Header, output: &mut Output) -> Result<(), Stop> {
    if options.counts_from_zero() {
        let fault = "an exported decoder counts positions from 1, because 0 means that there is none";
        return Err(format!("{fault}: leave out --offsets, and use --de-bruijn for --cyclic").into());
    }
    // The length comes first, because a decoder for a cycle that is far too long would be slow to make.
    let ChosenSpec { spec, description, .. } = ChosenSpec::new(options)?;
    if matches!(description.windows, WindowKind::AllButLast | WindowKind::Bits) {
        let kind =
            if description.objects == ObjectKind::Permutation { "permutations" } else { "shorthand subsets" };
        return Err(
            format!("the exported decoder counts necklaces, so it cannot decode {kind}: try --ring").into()
        );
    }
    if !options.is_list() && spec.length()?.bits() > 64 {
        return Err("the ranks of an exported decoder must fit 64 bits, and this cycle is longer".into());
    }
    let chosen = super::track(options)?;
    let blueprint =
        chosen.cycle.blueprint()?.ok_or("the exported decoder cannot decode this kind of cycle")?;
    let length = u64::try_from(&chosen.length).expect("the length was checked");
    let window = chosen.cycle.window_len();
    let (min, largest) = blueprint.symbols.clone().into_inner();
    if largest >= UNREAD {
        return Err(format!(
            "this cycle has the symbol {largest}, but those of an exported decoder must be under {UNREAD}"
        )
        .into());
    }

    let mut template = Template::default();
    template.note("Cycle", &super::name(options, &chosen));
    template.note("Marks", &format!("{min} to {largest}"));
    template.define("LENGTH", literal(length));
    template.define("WINDOW", window);
    template.define("TOP", largest - min);
    template.define(
        "DIGIT(mark)",
        match blueprint.counts_down {
            true => format!("((uint8_t)({largest} - (mark)))"),
            false => format!("((uint8_t)((mark) - {min}))"),
        },
    );
    template.typedef("rank", &format!("uint{}_t", 8 * bytes_for(length.into())));
    // An index counts the marks of two windows, and the pieces of a ring, which are fewer than 255.
    template.typedef("index", if 2 * window < u8::MAX.into() { "uint_fast8_t" } else { "uint_fast16_t" });
    let count_bytes = add_ranks(&mut template, &blueprint, length, window);
    let stack_bytes = add_counting(&mut template, &blueprint, window, count_bytes);
    if stack_bytes > MAX_STACK_BYTES {
        return Err(format!(
            "this decoder needs {stack_bytes} bytes of stack, but the limit is {MAX_STACK_BYTES}"
        )
        .into());
    }
    template.note("Stack", &format!("{stack_bytes} bytes of arrays, and less than 256 more when optimised"));
    let reading = match header.trust_mounting {
        true => Reading { windows: 2 * u64::from(header.errors) + 1, guard: Guard::Trust },
        false => mounting::reading(&chosen, header.errors)?,
    };
    add_tracker(&mut template, &reading, header.errors, window, length)?;
    template.define("INVERTED(mark)", format!("((uint8_t)({} - (mark)))", min + largest));

    if reading.guard == Guard::Silence {
        output.warn(text(SYMMETRIC) + in_shell(", or give --trust-mounting"))?;
    }
    warn_of_numbering(options, &chosen, [min, largest], output)?;
    output.write(template.fill(&header.name).as_bytes())
}

fn warn_of_numbering(
    options: &CycleOptions,
    chosen: &ChosenCycle,
    [min, largest]: [u32; 2],
    output: &mut Output,
) -> Result<(), Stop> {
    if chosen.symbols.alphabet().is_some() {
        output.warn(format!(
            "the decoder takes numbers and not characters: {min} to {largest}, in the alphabet's order"
        ))?;
    } else if min > 0 && !options.from_one && !options.from_zero {
        let advice = if chosen.is_string() { ": use --from-zero to number them from 0" } else { "" };
        output.warn(format!("the marks are {min} to {largest}, so a sensor's 0 is a bad mark{advice}"))?;
    }
    Ok(())
}

/// Sizes the tracker for its reading, in which `errors` marks may be wrong.
fn add_tracker(
    template: &mut Template,
    Reading { windows, guard }: &Reading,
    errors: u32,
    window: usize,
    length: u64,
) -> Result<(), Message> {
    let reading = windows.saturating_mul(window as u64);
    if reading > MAX_READING {
        return Err(option("--errors")
            + format!(" {errors} needs a reading of {reading} marks, but the limit is {MAX_READING}"));
    }
    let slot_bytes = bytes_for(u128::from(reading) + 2) as u64;
    // Three slots and the quarter follow the marks.
    let sensor_bytes = reading.next_multiple_of(slot_bytes) + 4 * slot_bytes;
    template.define("ERRORS", errors);
    template.define("WINDOWS", literal(*windows));
    template.define("READING", literal(reading));
    template.typedef("slot", &format!("uint{}_t", 8 * slot_bytes));
    let stack_bytes = window as u64 + windows * bytes_for(length.into()) as u64;
    template.note(
        "Tracker",
        &format!("up to {sensor_bytes} bytes for a sensor, and {stack_bytes} more of stack"),
    );
    let (feature, promise) = match guard {
        Guard::Length => (None, "a track that is reversed, inverted or both gives no position"),
        Guard::Veto => (
            Some("HAS_VETO"),
            "a reading that also fits the track reversed, inverted or both gives no position",
        ),
        Guard::Silence => {
            (Some("IS_SYMMETRIC"), "this track cannot show it, so the tracker gives no position")
        }
        Guard::Trust => {
            (None, "it is trusted, so a track that is reversed or inverted gives wrong positions")
        }
    };
    template.features.extend(feature);
    template.note("Mounting", promise);
    Ok(())
}

/// Adds the way from a lead, as decoder.h calls it, to a rank. Returns the bytes of a count.
fn add_ranks(template: &mut Template, blueprint: &Blueprint, length: u64, window: usize) -> u128 {
    let base_length = blueprint.base_length;
    // The window of zeros is the last that does not wrap around.
    let zeros = base_length.saturating_sub(window as u128) + 1;
    // A count of 8 bits would be multiplied as a signed int, which may have only 16.
    let count_bytes = bytes_for(base_length - 1).max(2);
    template.typedef("count", &format!("uint{}_t", 8 * count_bytes));
    if base_length == length.into() {
        template.define("ZEROS", literal(zeros as u64));
        template.note("Constants", "0 bytes");
        return count_bytes;
    }

    // The leads fall by one along a piece, so a piece that goes on past the zeros is cut there.
    let mut pieces = Vec::new();
    for piece in &blueprint.pieces {
        let lead = (base_length + zeros - piece.in_base) % base_length;
        let len = (lead + 1).min(piece.len.into()) as u64;
        pieces.push(ExportedPiece { lead, first_rank: piece.in_ring });
        if len < piece.len {
            pieces.push(ExportedPiece { lead: base_length - 1, first_rank: piece.in_ring + len });
        }
    }
    let column = |value: fn(&ExportedPiece) -> u64| pieces.iter().map(value).map(literal).collect::<Vec<_>>();
    template.features.push("IS_RING");
    template.define("PIECES", pieces.len());
    template.array("leads", "track_count", &column(|piece| piece.lead as u64));
    template.array("passed", "track_rank", &column(|piece| piece.first_rank - 1));
    let has_wide_leads = base_length > 1 << 64;
    let piece_bytes = count_bytes + bytes_for(length.into()) + u128::from(has_wide_leads);
    template.note(
        "Constants",
        &format!("{} bytes, which an AVR keeps in RAM", piece_bytes * pieces.len() as u128),
    );
    if has_wide_leads {
        template.features.push("HAS_WIDE_LEADS");
        template.array("remainders", "uint8_t", &column(|piece| (piece.lead % MODULUS) as u64));
    }
    count_bytes
}

/// Adds the counting method. Returns the bytes of arrays that the decoder then keeps on the stack.
fn add_counting(template: &mut Template, blueprint: &Blueprint, window: usize, count_bytes: u128) -> u128 {
    let mut counts_per_digit = 1;
    if let Some(budget) = blueprint.budget {
        template.features.push("HAS_BUDGET");
        template.define("BUDGET", budget);
        counts_per_digit += u128::from(budget);
    } else if blueprint.symbols.clone().count() <= 2 {
        template.features.push("IS_BINARY");
    }
    // Each digit is written twice, and may have a remainder.
    let bytes_per_digit = 2 + u128::from(template.features.contains(&"HAS_WIDE_LEADS"));
    window as u128 * (counts_per_digit * count_bytes + bytes_per_digit)
}

/// The size of the narrowest C type that holds `value`, or of the widest if none does.
fn bytes_for(value: u128) -> u128 {
    [1, 2, 4].into_iter().find(|bytes| value >> (8 * bytes) == 0).unwrap_or(8)
}

/// A C constant. One that an `int` of 16 bits cannot hold is unsigned, so that it compares well with the counts.
fn literal(value: u64) -> String {
    match i16::try_from(value) {
        Ok(small) => small.to_string(),
        Err(_) if u32::try_from(value).is_ok() => format!("{value}u"),
        Err(_) => format!("{value}ull"),
    }
}
