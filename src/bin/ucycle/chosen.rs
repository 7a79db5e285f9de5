//! The cycle that the options name, and how its objects, symbols and positions are written.

use ucycle::{BigUint, Cycle, Description, ListSpec, ObjectKind, Spec, WindowKind};

use crate::arguments::{Bound, CycleOptions};
use crate::message::{Message, either, option, text};
use crate::output::Output;
use crate::text::alphabet::{Alphabet, looks_padded, looks_separated};
use crate::text::notation::Notation;
use crate::text::wrapping::unwrap;
use crate::text::{abridged, number};

/// The window of `--cyclic`: that of a 32-bit register.
const CYCLIC_WINDOW: u32 = 4;

const SEPARATED: &str = "a comma, space or other mark in the alphabet is a symbol too: write the symbols with nothing between them or around them";

/// What the options mean. Unlike a [`ChosenCycle`], it costs nothing to make.
pub struct ChosenSpec {
    pub spec: Spec,
    pub description: Description,
    alphabet: Option<Alphabet>,
}

pub struct ChosenCycle {
    pub cycle: Cycle,
    pub description: Description,
    pub length: BigUint,
    pub length_digits: usize,
    pub objects: Notation,
    pub symbols: Notation,
    /// Whether it is the pattern that debuggers use.
    pub is_cyclic: bool,
    /// Whether positions count from 0.
    pub offsets: bool,
}

impl ChosenSpec {
    pub fn new(options: &CycleOptions, output: &mut Output) -> Result<Self, Message> {
        if options.has_bound() && !options.is_list() {
            return Err("--at-least, --at-most and --exactly are for --necklace and --lyndon: a cycle takes --min-weight or --max-weight".into());
        }
        // The numbering does not depend on k, which the alphabet may set.
        let origin = *spec(options, 0).describe().elements.start();
        let alphabet = alphabet(options, origin, output)?;
        // A permutation has as many symbols as elements.
        let (name, symbol_count) =
            if options.kind.permutation { ("-n", options.n) } else { ("-k", options.k) };
        let k = match (&alphabet, symbol_count) {
            (Some(alphabet), Some(k)) if alphabet.size() != k => {
                return Err(
                    option(name) + format!(" is {k}, but the alphabet has {} characters", alphabet.size())
                );
            }
            (Some(alphabet), _) => alphabet.size(),
            (None, k) => k.ok_or_else(|| format!("this kind needs {name}, --alphabet or --symbols"))?,
        };
        let spec = spec(options, k);
        let description = spec.describe();
        warn_of_weights(options, &description, alphabet.as_ref(), output);
        Ok(Self { spec, description, alphabet })
    }
}

fn spec(options: &CycleOptions, k: u32) -> Spec {
    let kind = &options.kind;
    let n = options.n.unwrap_or(CYCLIC_WINDOW);
    let spec = match (kind.ring, kind.min_weight, kind.max_weight) {
        (Some(length), ..) => Spec::ring(length, k),
        (_, Some(weight), _) => Spec::min_weight(n, k, weight),
        (.., Some(weight)) => Spec::max_weight(n, k, weight),
        _ if kind.permutation => Spec::permutation(k),
        _ if kind.necklace => bounded(ListSpec::necklace(n, k), &options.bound),
        _ if kind.lyndon => bounded(ListSpec::lyndon(n, k), &options.bound),
        _ if kind.subset => Spec::subset(n, k),
        _ if kind.subset_shorthand => Spec::subset_shorthand(n, k),
        _ if kind.multiset => Spec::multiset(n, k),
        _ if kind.multiset_frequency => Spec::multiset_frequency(n, k),
        _ => Spec::de_bruijn(n, k),
    };
    let spec = spec.memory_limit(options.memory_limit.unwrap_or(0));
    match (options.from_zero, options.from_one) {
        (true, _) => spec.from_zero(),
        (_, true) => spec.from_one(),
        _ => spec,
    }
}

fn bounded(list: ListSpec, &Bound { at_least, at_most, exactly }: &Bound) -> Spec {
    list.at_least(at_least.or(exactly).unwrap_or(0)).at_most(at_most.or(exactly).unwrap_or(u64::MAX)).into()
}

/// Warns of a bound on the weight that is unlikely to do what was meant.
fn warn_of_weights(
    options: &CycleOptions,
    description: &Description,
    alphabet: Option<&Alphabet>,
    output: &mut Output,
) {
    let is_idle_min =
        options.bound.at_least.or(options.kind.min_weight).is_some() && !description.has_effective_minimum;
    let is_idle_max =
        options.bound.at_most.or(options.kind.max_weight).is_some() && !description.has_effective_maximum;
    let starts_from_one = !options.from_zero && !options.from_one;
    let is_written_as_zero = |alphabet: &Alphabet| alphabet.value('0').or(alphabet.value('\0')) == Some(1);
    let on_page = text(", and 0 if ") + option("--from-zero") + " is 0";

    if is_idle_min && starts_from_one {
        let fault = text("the bound on the weight excludes nothing: the first symbol weighs 1");
        output.warn(fault + either(", and with --from-zero 0", on_page));
    } else if is_idle_min || is_idle_max {
        output.warn("a bound on the weight excludes nothing");
    } else if options.has_weight() && starts_from_one && alphabet.is_some_and(is_written_as_zero) {
        let fault = text("the first symbol weighs 1, though it is written as 0");
        output.warn(fault + either(": with --from-zero it weighs 0", on_page));
    }
}

fn alphabet(options: &CycleOptions, origin: u32, output: &mut Output) -> Result<Option<Alphabet>, Message> {
    let (typed, alphabet) = match (&options.alphabet, &options.symbols) {
        (Some(listed), _) => (listed.as_str(), listed_alphabet(listed, origin, output)),
        (_, Some(set)) => (set.as_str(), Alphabet::from_set(set, origin).map_err(Message::from)),
        _ if options.kind.cyclic => return Ok(Some(Alphabet::from_set("a-z", origin)?)),
        _ => return Ok(None),
    };
    if !looks_separated(typed) && !looks_padded(typed) {
        return alphabet.map(Some);
    }
    let alphabet = alphabet.map_err(|cause| cause.with_hint(Some(SEPARATED.into())))?;
    output.warn(SEPARATED);
    Ok(Some(alphabet))
}

fn listed_alphabet(listed: &str, origin: u32, output: &mut Output) -> Result<Alphabet, Message> {
    let is_range = |three: &[u8]| {
        three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[2].is_ascii_alphanumeric()
    };
    let advice = || either("--symbols takes ranges and escapes", "write out a range such as a-z in full");
    if listed.as_bytes().windows(3).any(is_range) || listed.contains("\\x") {
        output.warn(text("each character of ") + option("--alphabet") + " is a symbol: " + advice());
    }
    Alphabet::listed(listed, origin)
        .map_err(|cause| text(cause).with_hint(listed.contains(['-', '\\']).then(advice)))
}

impl ChosenCycle {
    pub fn new(options: &CycleOptions, output: &mut Output) -> Result<Self, Message> {
        let ChosenSpec { spec, description, alphabet } = ChosenSpec::new(options, output)?;
        let cycle = Cycle::new(spec)?;
        let length = cycle.length();
        let (min, largest) = description.symbols.clone().into_inner();
        let symbols = alphabet.map_or(Notation::for_symbols(min, largest), Notation::Characters);
        let (min, largest) = description.elements.clone().into_inner();
        let objects = match description.objects {
            ObjectKind::Subset | ObjectKind::Multiset => Notation::Numbers { min, largest },
            _ => symbols.clone(),
        };
        Ok(Self {
            cycle,
            description,
            length_digits: length.to_string().len(),
            length,
            objects,
            symbols,
            is_cyclic: options.kind.cyclic,
            offsets: options.offsets || options.kind.cyclic,
        })
    }

    /// Whether an object is its own window.
    pub fn is_string(&self) -> bool {
        self.description.windows == WindowKind::Object
    }

    /// Whether an object is a subset or a multiset, so that `--from-zero` does not shift the cycle's symbols.
    pub fn is_set(&self) -> bool {
        matches!(self.description.objects, ObjectKind::Subset | ObjectKind::Multiset)
    }

    pub fn is_list(&self) -> bool {
        self.description.objects == ObjectKind::Necklace
    }

    /// The least and the greatest symbol, if they may be the light and the dark of a sensor's track.
    pub fn shades(&self) -> Option<[u32; 2]> {
        let (light, dark) = self.description.symbols.clone().into_inner();
        let are_shades = dark - light == 1 || self.symbols.alphabet().is_none();
        (are_shades && !matches!(self.description.windows, WindowKind::Differences | WindowKind::Counts))
            .then_some([light, dark])
    }

    /// If a window holds the differences of an object, what the first is taken from. It may wrap below 0.
    pub fn first_difference_from(&self) -> Option<u32> {
        let Description { windows, elements, symbols, .. } = &self.description;
        (*windows == WindowKind::Differences).then(|| elements.start().wrapping_sub(*symbols.start()))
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
