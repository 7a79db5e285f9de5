//! The cycle that the options name, and how its objects, symbols and positions are written.

use ucycle::{BigUint, Cycle, ListSpec, Spec};

use crate::arguments::{Bound, CycleOptions};
use crate::output::Output;
use crate::text::alphabet::{Alphabet, looks_separated};
use crate::text::notation::Notation;
use crate::text::wrapping::unwrap;
use crate::text::{abridged, number};

/// The window of `--cyclic`: that of a 32-bit register.
const CYCLIC_WINDOW: u32 = 4;

const SEPARATED: &str = "a comma, space or other mark in the alphabet is a symbol too: write the symbols with nothing between them";

/// What the options mean. Unlike a [`ChosenCycle`], it costs nothing to make.
pub struct ChosenSpec {
    pub spec: Spec,
    objects: Notation,
    symbols: Notation,
    is_set: bool,
    shades: Option<[u32; 2]>,
}

pub struct ChosenCycle {
    pub cycle: Cycle,
    pub length: BigUint,
    pub length_digits: usize,
    pub objects: Notation,
    pub symbols: Notation,
    /// Whether an object is its own window.
    pub is_string: bool,
    /// Whether an object is a subset or a multiset, so that `--from-zero` does not shift the cycle's symbols.
    pub is_set: bool,
    /// The least and the greatest symbol, if they may be the light and the dark of a sensor's track.
    pub shades: Option<[u32; 2]>,
    /// If a window holds the differences of an object, what the first is taken from. It may wrap below 0.
    pub first_difference_from: Option<u32>,
    pub is_list: bool,
    /// Whether it is the pattern that debuggers use.
    pub is_cyclic: bool,
    /// Whether positions count from 0.
    pub offsets: bool,
}

impl ChosenSpec {
    pub fn new(options: &CycleOptions, output: &mut Output) -> Result<Self, String> {
        let kind = &options.kind;
        let n = options.n.unwrap_or(CYCLIC_WINDOW);
        if options.has_bound() && !options.is_list() {
            return Err("--at-least, --at-most and --exactly are for --necklace and --lyndon: a cycle takes --min-weight or --max-weight".into());
        }
        let is_multiset = kind.multiset || kind.multiset_frequency;
        let origin = u32::from(options.from_one || !(options.from_zero || is_multiset));
        let alphabet = alphabet(options, origin, output)?;
        // A permutation has as many symbols as elements.
        let (option, symbol_count) = if kind.permutation { ("-n", options.n) } else { ("-k", options.k) };
        let k = match (&alphabet, symbol_count) {
            (Some(alphabet), Some(k)) if alphabet.size() != k => {
                return Err(format!("{option} is {k}, but the alphabet has {} characters", alphabet.size()));
            }
            (Some(alphabet), _) => alphabet.size(),
            (None, k) => k.ok_or_else(|| format!("this kind needs {option}, --alphabet or --symbols"))?,
        };

        warn_of_weights(options, alphabet.as_ref(), n, k, origin, output);

        let largest_of = |count: u32| count.saturating_sub(1) + origin;
        let shades = (k == 2 || alphabet.is_none()).then_some([origin, largest_of(k)]);
        let letters = alphabet.map_or(Notation::for_symbols(origin, largest_of(k)), Notation::Characters);
        let (spec, symbols) = match (kind.min_weight, kind.max_weight) {
            (Some(weight), _) => (Spec::min_weight(n, k, weight), letters),
            (_, Some(weight)) => (Spec::max_weight(n, k, weight), letters),
            _ if kind.permutation => (Spec::permutation(k), letters),
            _ if kind.necklace => (bounded(ListSpec::necklace(n, k), &options.bound), letters),
            _ if kind.lyndon => (bounded(ListSpec::lyndon(n, k), &options.bound), letters),
            _ if kind.subset => {
                (Spec::subset(n, k), Notation::for_symbols(1, n.saturating_sub(k).saturating_add(1)))
            }
            _ if kind.multiset => (Spec::multiset(n, k), Notation::for_symbols(0, n.saturating_sub(1))),
            _ if kind.multiset_frequency => (Spec::multiset_frequency(n, k), Notation::for_symbols(0, k)),
            _ => (kind.ring.map_or(Spec::de_bruijn(n, k), |length| Spec::ring(length, k)), letters),
        };
        let spec = if origin == 0 { spec.from_zero() } else { spec.from_one() };
        let is_set = kind.subset || is_multiset;
        let shades = shades.filter(|_| !is_set);
        let objects =
            if is_set { Notation::Numbers { min: origin, largest: largest_of(n) } } else { symbols.clone() };
        Ok(Self {
            spec: spec.memory_limit(options.memory_limit.unwrap_or(0)),
            objects,
            symbols,
            is_set,
            shades,
        })
    }
}

fn bounded(list: ListSpec, &Bound { at_least, at_most, exactly }: &Bound) -> Spec {
    list.at_least(at_least.or(exactly).unwrap_or(0)).at_most(at_most.or(exactly).unwrap_or(u64::MAX)).into()
}

/// Warns of a bound on the weight that is unlikely to do what was meant.
fn warn_of_weights(
    options: &CycleOptions,
    alphabet: Option<&Alphabet>,
    n: u32,
    k: u32,
    origin: u32,
    output: &mut Output,
) {
    // No Lyndon word is all one symbol.
    let margin = u64::from(options.kind.lyndon && n > 1);
    let lightest = u64::from(n) * u64::from(origin) + margin;
    let heaviest = (u64::from(n) * u64::from(k.saturating_sub(1) + origin)).saturating_sub(margin);
    let is_idle_min =
        options.bound.at_least.or(options.kind.min_weight).is_some_and(|weight| weight <= lightest);
    let is_idle_max =
        options.bound.at_most.or(options.kind.max_weight).is_some_and(|weight| weight >= heaviest);
    let starts_from_one = origin == 1 && !options.from_one;
    let is_written_as_zero = |alphabet: &Alphabet| alphabet.value('0').or(alphabet.value('\0')) == Some(1);

    if is_idle_min && starts_from_one {
        output.warn(
            "the bound on the weight excludes nothing: the first symbol weighs 1, and with --from-zero 0",
        );
    } else if is_idle_min || is_idle_max {
        output.warn("a bound on the weight excludes nothing");
    } else if options.has_weight() && starts_from_one && alphabet.is_some_and(is_written_as_zero) {
        output.warn("the first symbol weighs 1, though it is written as 0: with --from-zero it weighs 0");
    }
}

fn alphabet(options: &CycleOptions, origin: u32, output: &mut Output) -> Result<Option<Alphabet>, String> {
    let (typed, alphabet) = match (&options.alphabet, &options.symbols) {
        (Some(listed), _) => (listed.as_str(), listed_alphabet(listed, origin, output)),
        (_, Some(set)) => (set.as_str(), Alphabet::from_set(set, origin)),
        _ if options.kind.cyclic => return Alphabet::from_set("a-z", origin).map(Some),
        _ => return Ok(None),
    };
    if !looks_separated(typed) {
        return alphabet.map(Some);
    }
    let alphabet = alphabet.map_err(|cause| format!("{cause} ({SEPARATED})"))?;
    output.warn(SEPARATED);
    Ok(Some(alphabet))
}

fn listed_alphabet(listed: &str, origin: u32, output: &mut Output) -> Result<Alphabet, String> {
    let is_range = |three: &[u8]| {
        three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[2].is_ascii_alphanumeric()
    };
    if listed.as_bytes().windows(3).any(is_range) || listed.contains("\\x") {
        output.warn("each character of --alphabet is a symbol: --symbols takes ranges and escapes");
    }
    Alphabet::listed(listed, origin).map_err(|cause| match listed.contains(['-', '\\']) {
        true => cause + " (--symbols takes ranges and escapes)",
        false => cause,
    })
}

impl ChosenCycle {
    pub fn new(options: &CycleOptions, output: &mut Output) -> Result<Self, String> {
        let ChosenSpec { spec, objects, symbols, is_set, shades } = ChosenSpec::new(options, output)?;
        let cycle = Cycle::new(spec).map_err(|error| error.to_string())?;
        let length = cycle.length();
        let first_difference_from = match objects {
            Notation::Numbers { min, .. } if options.kind.subset => Some(min.wrapping_sub(1)),
            Notation::Numbers { min, .. } if options.kind.multiset => Some(min),
            _ => None,
        };
        let offsets = options.offsets || options.kind.cyclic;
        Ok(Self {
            cycle,
            length_digits: length.to_string().len(),
            length,
            objects,
            symbols,
            is_string: !is_set && !options.kind.permutation,
            is_set,
            shades,
            first_difference_from,
            is_list: options.is_list(),
            is_cyclic: options.kind.cyclic,
            offsets,
        })
    }

    /// Reads a position as the user counts them, and gives its rank.
    pub fn parse_rank(&self, text: &str) -> Result<BigUint, String> {
        let word = unwrap(text, &|_| false).text;
        let (digits, radix) = number::position(word)?;
        // Converting takes quadratic time, so a number that is plainly too long is spared it.
        let position = (digits.trim_start_matches('0').len() <= self.length_digits)
            .then(|| BigUint::parse_bytes(digits.as_bytes(), radix))
            .flatten();
        match position.map(|position| position + u32::from(self.offsets)) {
            Some(rank) if rank != BigUint::ZERO && rank <= self.length => Ok(rank),
            _ => {
                let [first, last] = [1u32.into(), self.length.clone()].map(|rank| self.position(rank));
                Err(format!("{} {} is outside {first}..{last}", self.position_name(), abridged(word)))
            }
        }
    }

    /// A rank as the user counts positions.
    pub fn position(&self, rank: BigUint) -> BigUint {
        rank - u32::from(self.offsets)
    }

    pub fn position_name(&self) -> &'static str {
        if self.offsets { "offset" } else { "rank" }
    }

    /// A buffer for one object, which for a multiset can be far larger than its cycle's tables.
    pub fn object_buffer(&self) -> Result<Vec<u32>, String> {
        let mut object = Vec::new();
        let len = self.cycle.object_len();
        object
            .try_reserve_exact(len)
            .map_err(|_| format!("not enough memory for an object of {len} elements"))?;
        object.resize(len, 0);
        Ok(object)
    }
}
