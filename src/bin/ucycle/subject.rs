//! The cycle that the options name, and how its objects, symbols and positions are written.

use ucycle::{BigUint, Cycle, Spec};

use crate::arguments::CycleOptions;
use crate::notation::{self, Alphabet, Notation};

pub struct Subject {
    pub cycle: Cycle,
    pub length: BigUint,
    pub length_digits: usize,
    pub objects: Notation,
    pub symbols: Notation,
    /// Whether positions count from 0.
    pub offsets: bool,
}

impl Subject {
    pub fn new(options: &CycleOptions) -> Result<Self, String> {
        let CycleOptions { n, ref kind, .. } = *options;
        let is_multiset = kind.multiset || kind.multiset_frequency;
        let origin = u32::from(options.from_one || !(options.from_zero || is_multiset));
        let alphabet = options.alphabet.as_deref().map(|text| Alphabet::new(text, origin)).transpose()?;
        let k = match (&alphabet, options.k) {
            (Some(alphabet), Some(k)) if alphabet.size() != k => {
                return Err(format!("-k is {k}, but the alphabet has {} characters", alphabet.size()));
            }
            (Some(alphabet), _) => alphabet.size(),
            (None, k) => k.expect("clap requires one of the two"),
        };

        let largest_of = |count: u32| count.saturating_sub(1) + origin;
        let (spec, largest_symbol) = match (kind.min_weight, kind.max_weight) {
            (Some(weight), _) => (Spec::min_weight(n, k, weight), largest_of(k)),
            (_, Some(weight)) => (Spec::max_weight(n, k, weight), largest_of(k)),
            _ if kind.subset => (Spec::subset(n, k), n.saturating_sub(k).saturating_add(1)),
            _ if kind.multiset => (Spec::multiset(n, k), n.saturating_sub(1)),
            _ if kind.multiset_frequency => (Spec::multiset_frequency(n, k), k),
            _ => (Spec::de_bruijn(n, k), largest_of(k)),
        };
        let spec = if origin == 0 { spec.from_zero() } else { spec.from_one() };
        let cycle = Cycle::new(spec.memory_limit(options.memory_limit.unwrap_or(0)))
            .map_err(|error| error.to_string())?;

        let symbols = alphabet.map_or(Notation::for_symbols(largest_symbol), Notation::Characters);
        let objects = match kind.subset || is_multiset {
            true => Notation::Numbers { largest: largest_of(n) },
            false => symbols.clone(),
        };
        let length = cycle.length();
        Ok(Self {
            cycle,
            length_digits: length.to_string().len(),
            length,
            objects,
            symbols,
            offsets: options.offsets,
        })
    }

    /// Reads a position as the user counts them, and gives its rank.
    pub fn parse_rank(&self, text: &str) -> Result<BigUint, String> {
        let digits = notation::parse_decimal(text)?;
        // Converting takes quadratic time, so a number that is plainly too long is spared it.
        let position = (digits.len() <= self.length_digits).then(|| digits.parse::<BigUint>().ok()).flatten();
        match position.map(|position| position + u32::from(self.offsets)) {
            Some(rank) if rank != BigUint::ZERO && rank <= self.length => Ok(rank),
            _ => {
                let [first, last] = [1u32.into(), self.length.clone()].map(|rank| self.position(rank));
                let noun = if self.offsets { "offset" } else { "rank" };
                Err(format!("{noun} {} is outside {first}..{last}", notation::abridged(digits)))
            }
        }
    }

    /// A rank as the user counts positions.
    pub fn position(&self, rank: BigUint) -> BigUint {
        rank - u32::from(self.offsets)
    }

    /// Room for one object. A multiset's can be far larger than its cycle's tables.
    pub fn object_buffer(&self) -> Result<Vec<u32>, String> {
        let (mut object, len) = (Vec::new(), self.cycle.object_len());
        object
            .try_reserve_exact(len)
            .map_err(|_| format!("not enough memory for an object of {len} elements"))?;
        object.resize(len, 0);
        Ok(object)
    }
}
