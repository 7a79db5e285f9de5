//! The cycle that the options name, and how its objects, symbols and positions are written.

use ucycle::{BigUint, Cycle, Description, ListSpec, ObjectKind, Spec, WindowKind};

use crate::arguments::{Bound, CycleOptions, Kind};
use crate::message::{Message, either, option, text};
use crate::text::alphabet::Alphabet;
use crate::text::notation::Notation;
use crate::text::wrapping::unwrap;
use crate::text::{abridged, doubt, number};

/// The window of `--cyclic`: that of a 32-bit register.
const CYCLIC_WINDOW: u32 = 4;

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
    pub fn new(options: &CycleOptions) -> Result<Self, Message> {
        let Bound { at_least, at_most, exactly } = options.bound;
        if at_least.or(at_most).or(exactly).is_some() && !options.is_list() {
            return Err("--at-least, --at-most and --exactly are for --necklace and --lyndon: a cycle takes --min-weight or --max-weight".into());
        }
        // The numbering does not depend on k, which the alphabet may set.
        let origin = *spec(options, 0).describe().elements.start();
        let alphabet = alphabet(options, origin)?;
        // A permutation has as many symbols as elements.
        let (name, symbol_count) =
            if options.kind() == Kind::Permutation { ("-n", options.n) } else { ("-k", options.k) };
        let k = match (&alphabet, symbol_count) {
            (Some(alphabet), Some(k)) if alphabet.size() != k => {
                return Err(
                    option(name) + format!(" is {k}, but the alphabet has {} characters", alphabet.size())
                );
            }
            (Some(alphabet), _) => alphabet.size(),
            (None, k) => k.ok_or_else(|| format!("this kind needs {name}, --alphabet or --symbols"))?,
        };
        check_weights(options, alphabet.as_ref())?;
        let spec = spec(options, k);
        Ok(Self { spec, description: spec.describe(), alphabet })
    }
}

fn spec(options: &CycleOptions, k: u32) -> Spec {
    let n = options.n.unwrap_or(CYCLIC_WINDOW);
    let spec = match options.kind() {
        Kind::DeBruijn | Kind::Cyclic => Spec::de_bruijn(n, k),
        Kind::Ring(length) => Spec::ring(length, k),
        Kind::MinWeight(weight) => Spec::min_weight(n, k, weight),
        Kind::MaxWeight(weight) => Spec::max_weight(n, k, weight),
        Kind::Subset => Spec::subset(n, k),
        Kind::SubsetShorthand => Spec::subset_shorthand(n, k),
        Kind::Multiset => Spec::multiset(n, k),
        Kind::MultisetFrequency => Spec::multiset_frequency(n, k),
        Kind::Permutation => Spec::permutation(k),
        Kind::Necklace => bounded(ListSpec::necklace(n, k), &options.bound),
        Kind::Lyndon => bounded(ListSpec::lyndon(n, k), &options.bound),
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

/// The first symbol weighs 1 by default. That is not assumed if its look or the bounds suggest another weight.
fn check_weights(options: &CycleOptions, alphabet: Option<&Alphabet>) -> Result<(), Message> {
    let Bound { at_least, at_most, exactly } = options.bound;
    let bounds = match options.kind() {
        Kind::MinWeight(weight) | Kind::MaxWeight(weight) => [Some(weight), None],
        _ => [at_least.or(exactly), at_most],
    };
    if options.from_zero || options.from_one || bounds == [None, None] {
        return Ok(());
    }
    let lightest = u64::from(options.n.unwrap_or(0));
    let doubt = match bounds.into_iter().flatten().find(|bound| (1..lightest).contains(bound)) {
        _ if alphabet.is_some_and(Alphabet::suggests_other_values) => {
            "the alphabet's digits are not 1, 2, 3...".into()
        }
        Some(bound) => format!("no string weighs as little as {bound} if its symbols count from 1"),
        None => return Ok(()),
    };
    let choice = either(option("--from-zero") + " or " + option("--from-one"), option("--from-zero"));
    Err(text(doubt) + ": use " + choice + " to say what the first symbol weighs")
}

fn alphabet(options: &CycleOptions, origin: u32) -> Result<Option<Alphabet>, Message> {
    const ESCAPE: &str = r"a range is a-z and a backslash makes a mark a symbol, as in a\-z\,";
    let alphabet = match (&options.alphabet, &options.symbols) {
        (Some(listed), _) => match doubt::about_listed(listed) {
            Some(doubt) => {
                let on_page = "write out every symbol, with nothing between them or around them";
                let advice = either(format!("use --symbols, in which {ESCAPE}"), on_page);
                return Err(option("--alphabet") + format!(": {doubt}: ") + advice);
            }
            None => Alphabet::listed(listed, origin).map_err(|cause| option("--alphabet") + ": " + cause)?,
        },
        (_, Some(set)) => match doubt::about_set(set) {
            Some(doubt) => return Err(format!("--symbols: {doubt}: {ESCAPE}").into()),
            None => Alphabet::from_set(set, origin)?,
        },
        _ if options.kind() == Kind::Cyclic => Alphabet::from_set("a-z", origin)?,
        _ => return Ok(None),
    };
    Ok(Some(alphabet))
}

impl ChosenCycle {
    pub fn new(options: &CycleOptions) -> Result<Self, Message> {
        let ChosenSpec { spec, description, alphabet } = ChosenSpec::new(options)?;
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
            is_cyclic: options.kind() == Kind::Cyclic,
            offsets: options.counts_from_zero(),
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
