//! The six kinds of cycle, built in full from the paper's definition.

use ucycle::Spec;

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    DeBruijn,
    MinWeight(u32),
    MaxWeight(u32),
    Subset,
    Multiset,
    MultisetFrequency,
}

/// A cycle, in the paper's numbering.
#[derive(Debug)]
pub struct Definition {
    pub kind: Kind,
    pub n: u32,
    pub k: u32,
    pub window_len: usize,
    pub symbols: Vec<u32>,
}

impl Definition {
    pub fn new(kind: Kind, n: u32, k: u32) -> Self {
        let less_one = |symbols: Vec<u32>| symbols.iter().map(|symbol| symbol - 1).collect();
        let (window_len, symbols) = match kind {
            Kind::DeBruijn => (n, at_least(n, k, 0)),
            Kind::MinWeight(weight) => (n, at_least(n, k, weight)),
            Kind::MaxWeight(weight) => (n, at_most(n, k, weight)),
            Kind::Subset => (k, at_most(k, n - k + 1, n)),
            Kind::Multiset => (k, less_one(at_most(k, n, n + k - 1))),
            Kind::MultisetFrequency => (n - 1, less_one(at_most(n - 1, k + 1, n + k - 1))),
        };
        Self { kind, n, k, window_len: window_len as usize, symbols }
    }

    pub fn spec(&self) -> Spec {
        let Self { n, k, .. } = *self;
        match self.kind {
            Kind::DeBruijn => Spec::de_bruijn(n, k),
            Kind::MinWeight(weight) => Spec::min_weight(n, k, weight.into()),
            Kind::MaxWeight(weight) => Spec::max_weight(n, k, weight.into()),
            Kind::Subset => Spec::subset(n, k),
            Kind::Multiset => Spec::multiset(n, k),
            Kind::MultisetFrequency => Spec::multiset_frequency(n, k),
        }
    }

    /// `len` symbols from `rank` on, round the cycle as often as it takes.
    pub fn reading(&self, rank: u64, len: usize) -> Vec<u32> {
        (0..len).map(|i| self.symbols[(rank as usize - 1 + i) % self.symbols.len()]).collect()
    }

    pub fn object(&self, rank: u64) -> Vec<u32> {
        let window = self.reading(rank, self.window_len);
        match self.kind {
            Kind::Subset | Kind::Multiset => {
                (1..=window.len()).map(|len| window[..len].iter().sum()).collect()
            }
            Kind::MultisetFrequency => {
                let counted = (0..).zip(window).flat_map(|(element, count)| vec![element; count as usize]);
                counted.chain(std::iter::repeat(self.n - 1)).take(self.k as usize).collect()
            }
            _ => window,
        }
    }
}

/// G_k(n, w↑): the aperiodic prefixes of the necklaces of weight at least w, in order.
fn at_least(n: u32, k: u32, weight: u32) -> Vec<u32> {
    let mut symbols = Vec::new();
    let mut string = vec![1; n as usize];
    loop {
        let rotated = |by: usize| string[by..].iter().chain(&string[..by]);
        if string.iter().sum::<u32>() >= weight && (0..string.len()).all(|by| rotated(by).ge(&string)) {
            let period = (1..=string.len()).find(|&by| rotated(by).eq(&string)).unwrap();
            symbols.extend(&string[..period]);
        }
        let Some(last) = string.iter().rposition(|&symbol| symbol < k) else { return symbols };
        string[last] += 1;
        string[last + 1..].fill(1);
    }
}

/// G_k(n, w↓): the complement of G_k(n, (kn - w + n)↑).
fn at_most(n: u32, k: u32, weight: u32) -> Vec<u32> {
    at_least(n, k, (k * n + n).saturating_sub(weight)).iter().map(|symbol| k + 1 - symbol).collect()
}
