//! What went wrong. An error holds plain numbers, so that failing never allocates.

use std::fmt::{self, Display, Formatter};

use crate::memory::OutOfMemory;
use crate::number::Limbs;

/// An error from any call. Its message names the invalid value and says what is allowed.
///
/// ```
/// # use ucycle::*;
/// let error = Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 6]).unwrap_err();
/// assert_eq!(error.to_string(), "element 6 at index 2 is outside 1..5");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: Cause,
    /// Which object or rank of a batch failed.
    item: Option<usize>,
}

/// The category of an [`Error`]. Each corresponds to a status code of the C interface.
///
/// ```
/// # use ucycle::*;
/// match Cycle::new(Spec::de_bruijn(64, 2))?.rank(&[3; 64]).map_err(|error| error.kind()) {
///     Err(ErrorKind::NotInCycle) => {}
///     other => panic!("{other:?}"),
/// }
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The spec describes no objects or an empty window, or a list was given where a cycle is needed.
    Spec,
    /// An object, a window or a buffer has the wrong length.
    Length,
    /// The object is not in the cycle or list. For example, a symbol is out of range, the weight is out of bounds, or
    /// an element is repeated.
    NotInCycle,
    /// A rank is 0, is greater than the length, or is not a decimal number.
    Rank,
    /// The result does not fit the requested integer type.
    Overflow,
    /// The spec, or a search, needs more memory or work than the limits allow.
    Limit,
    /// An allocation failed.
    Memory,
    /// The library detected a bug in itself.
    Internal,
}

/// What was wrong with the input, with its numbers. A program can build its own message from it.
///
/// ```
/// # use ucycle::*;
/// let error = Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 6]).unwrap_err();
/// assert!(matches!(error.reason(), Reason::OutOfRange { value: 6, index: 2, min: 1, max: 5, .. }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Reason {
    /// It has `len` values, where `expected` are needed. A reading needs at least that many.
    #[non_exhaustive]
    WrongLength { len: usize, expected: usize },
    /// The `value` at `index` is not in `min..=max`.
    #[non_exhaustive]
    OutOfRange { value: u32, index: usize, min: u32, max: u32 },
    /// The `value` at `index` also occurs earlier.
    #[non_exhaustive]
    Repeated { value: u32, index: usize },
    /// A reading has `value` at `index`, where the cycle has `expected` after its first window.
    #[non_exhaustive]
    Misread { value: u32, index: usize, expected: u32 },
    /// The symbols add up to `weight`, which is not in `min..=max`.
    #[non_exhaustive]
    WrongWeight { weight: u64, min: u64, max: u64 },
    /// Decoding needs `needed` bytes, which is more than the spec's memory `limit`.
    #[non_exhaustive]
    MemoryLimit { needed: u128, limit: u64 },
    /// The error has no numbers of those kinds. [`Error::kind`] gives its category.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    TooSmall { field: &'static str, value: u32, min: u32 },
    SubsetTooLarge { n: u32, k: u32 },
    WeightExcludesAll { weight: u64, min: u64, max: u64 },
    WrongLength { what: &'static str, len: usize, expected: usize },
    WindowAsObject { len: usize, expected: usize, window: &'static str },
    WrongOnes { ones: u64, min: u64, max: u64 },
    TextTooShort { size: usize, needed: usize },
    ReadingTooShort { len: usize, window_len: usize },
    OutOfRange { what: &'static str, value: u32, index: usize, min: u32, max: u32 },
    Repeated { value: u32, index: usize },
    Misread { value: u32, index: usize, expected: u32 },
    SumOutOfRange { sum: u64, min: u64, max: u64 },
    NotOnRing,
    Periodic,
    ListEmpty,
    ListHasNoPositions,
    ReadingEmpty,
    SearchLimit { windows: u128, limit: u64 },
    RingNotClosed,
    RankOutOfRange { rank: Magnitude, length: Magnitude },
    RankTooLong { digits: usize, length: Magnitude },
    RankEmpty,
    RankNotDecimal { byte: u8, index: usize },
    Overflow { what: &'static str, bits: usize, room: usize },
    SymbolOverflow { largest: u32 },
    WindowLimit { len: usize, limit: usize },
    MemoryLimit { needed: u128, limit: u64 },
    WorkLimit { what: &'static str, needed: u128, limit: u64 },
    OutOfMemory { bytes: usize },
}

/// As much of a number of any size as a message needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Magnitude {
    Exact { low: u64, high: u64 },
    Bits(usize),
}

impl Magnitude {
    pub(crate) fn of(limbs: &[u64]) -> Self {
        match *limbs.significant() {
            [] => Self::Exact { low: 0, high: 0 },
            [low] => Self::Exact { low, high: 0 },
            [low, high] => Self::Exact { low, high },
            _ => Self::Bits(limbs.bits()),
        }
    }
}

impl Error {
    /// Returns the category of this error.
    ///
    /// ```
    /// # use ucycle::*;
    /// let error = Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 6]).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::NotInCycle);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn kind(&self) -> ErrorKind {
        use Cause::*;
        match self.cause {
            TooSmall { .. }
            | SubsetTooLarge { .. }
            | WeightExcludesAll { .. }
            | ListEmpty
            | ListHasNoPositions => ErrorKind::Spec,
            WrongLength { .. }
            | WindowAsObject { .. }
            | TextTooShort { .. }
            | ReadingTooShort { .. }
            | ReadingEmpty => ErrorKind::Length,
            OutOfRange { .. }
            | Repeated { .. }
            | Misread { .. }
            | SumOutOfRange { .. }
            | WrongOnes { .. }
            | NotOnRing
            | Periodic => ErrorKind::NotInCycle,
            RankOutOfRange { .. } | RankTooLong { .. } | RankEmpty | RankNotDecimal { .. } => ErrorKind::Rank,
            Overflow { .. } | SymbolOverflow { .. } => ErrorKind::Overflow,
            WindowLimit { .. } | MemoryLimit { .. } | WorkLimit { .. } | SearchLimit { .. } => {
                ErrorKind::Limit
            }
            RingNotClosed => ErrorKind::Internal,
            OutOfMemory { .. } => ErrorKind::Memory,
        }
    }

    /// Returns what was wrong with the input. See [`Reason`] for an example.
    pub fn reason(&self) -> Reason {
        match self.cause {
            Cause::WrongLength { len, expected, .. } | Cause::WindowAsObject { len, expected, .. } => {
                Reason::WrongLength { len, expected }
            }
            Cause::ReadingTooShort { len, window_len } => Reason::WrongLength { len, expected: window_len },
            Cause::OutOfRange { value, index, min, max, .. } => Reason::OutOfRange { value, index, min, max },
            Cause::Repeated { value, index } => Reason::Repeated { value, index },
            Cause::Misread { value, index, expected } => Reason::Misread { value, index, expected },
            Cause::SumOutOfRange { sum, min, max } => Reason::WrongWeight { weight: sum, min, max },
            Cause::MemoryLimit { needed, limit } => Reason::MemoryLimit { needed, limit },
            Cause::WrongOnes { ones, min, max } => Reason::WrongWeight { weight: ones, min, max },
            _ => Reason::Other,
        }
    }

    /// Returns the index of the invalid symbol or element, if a single one caused the error.
    ///
    /// ```
    /// # use ucycle::*;
    /// let error = Cycle::new(Spec::subset(5, 3))?.rank(&[2, 4, 6]).unwrap_err();
    /// assert_eq!(error.index(), Some(2));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn index(&self) -> Option<usize> {
        use Cause::*;
        match self.cause {
            OutOfRange { index, .. } | Repeated { index, .. } | Misread { index, .. } => Some(index),
            _ => None,
        }
    }

    /// Returns the index of the object or rank that failed, if the error came from a batch.
    ///
    /// ```
    /// # use ucycle::*;
    /// let cycle = Cycle::new(Spec::subset(5, 3))?;
    /// assert_eq!(cycle.unrank_batch(&[4, 11], &mut [0; 6], 1).unwrap_err().item(), Some(1));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn item(&self) -> Option<usize> {
        self.item
    }

    /// Returns the error that a single call gives for the item of a batch that failed.
    ///
    /// ```
    /// # use ucycle::*;
    /// let cycle = Cycle::new(Spec::subset(5, 3))?;
    /// let error = cycle.unrank_batch(&[4, 11], &mut [0; 6], 1).unwrap_err();
    /// assert_eq!(Err(error.without_item()), cycle.unrank(11, &mut [0; 3]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn without_item(&self) -> Self {
        self.cause.into()
    }

    pub(crate) fn in_item(self, item: usize) -> Self {
        Self { item: Some(item), ..self }
    }
}

impl From<Cause> for Error {
    #[cold]
    fn from(cause: Cause) -> Self {
        Self { cause, item: None }
    }
}

impl From<OutOfMemory> for Error {
    fn from(OutOfMemory(bytes): OutOfMemory) -> Self {
        Cause::OutOfMemory { bytes }.into()
    }
}

impl std::error::Error for Error {}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if let Some(item) = self.item {
            write!(f, "item {item} of the batch: ")?;
        }
        self.cause.fmt(f)
    }
}

impl Display for Cause {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        use Cause::*;
        match *self {
            TooSmall { field, value, min } => write!(f, "{field} is {value} but must be at least {min}"),
            SubsetTooLarge { n, k } => write!(f, "k is {k} but must be at most n, which is {n}"),
            WeightExcludesAll { weight, min, max } => {
                write!(f, "weight {weight} excludes every string: their weights are {min}..{max}")
            }
            WrongLength { what, len, expected } => write!(f, "the {what} has length {len}, not {expected}"),
            WindowAsObject { len, expected, window } => {
                write!(f, "the object has length {len}, not {expected}: ")?;
                write!(f, "rank takes all the elements, and locate takes {window}")
            }
            WrongOnes { ones, min, max } => {
                write!(f, "the number of ones in the window is {ones}, but must be {min}")?;
                if max > min { write!(f, " or {max}") } else { Ok(()) }
            }
            TextTooShort { size, needed } => {
                write!(f, "the text buffer has {size} bytes, but this number and its NUL need {needed}")
            }
            OutOfRange { what, value, index, min, max } => {
                write!(f, "{what} {value} at index {index} is outside {min}..{max}")
            }
            ReadingTooShort { len, window_len } => {
                write!(f, "the reading has length {len}, but a window needs {window_len}")
            }
            Misread { value, index, expected } => write!(
                f,
                "symbol {value} at index {index} is wrong: according to the first window, it should be {expected}"
            ),
            SymbolOverflow { largest } => {
                write!(f, "the cycle has the symbol {largest}, but a byte holds up to 255")
            }
            Repeated { value, index } => write!(f, "element {value} at index {index} is repeated"),
            SumOutOfRange { sum, min, max } => {
                write!(f, "the symbols have weight {sum}, which is outside {min}..{max}")
            }
            NotOnRing => write!(f, "these symbols are not a window of this ring"),
            Periodic => write!(f, "the string is periodic, so no rotation of it is a Lyndon word"),
            ListEmpty => write!(f, "the list is empty: no such string has that length and weight"),
            ListHasNoPositions => {
                write!(f, "this is a list and not a cycle, so a reading has no position in it")
            }
            ReadingEmpty => write!(f, "the reading is empty"),
            SearchLimit { windows, limit } => {
                let rough = if windows > u64::MAX.into() { "over" } else { "up to" };
                let windows = windows.min(u64::MAX.into());
                write!(f, "this search would try {rough} {windows} windows, but the limit is {limit}: ")?;
                write!(f, "read more symbols or allow fewer errors")
            }
            RingNotClosed => write!(f, "bug in ucycle: the pieces of this ring could not be joined"),
            RankOutOfRange { rank, length } => write!(f, "rank {rank} is outside 1..{length}"),
            RankTooLong { digits, length } => write!(f, "a rank of {digits} digits is outside 1..{length}"),
            RankEmpty => write!(f, "the rank is empty, not a decimal number"),
            RankNotDecimal { byte, index } => {
                write!(
                    f,
                    "the rank is not a decimal number: it has '{}' at index {index}",
                    byte.escape_ascii()
                )
            }
            Overflow { what, bits, room } => {
                write!(f, "the {what} needs {bits} bits, but there is room for {room}")
            }
            WindowLimit { len, limit } => {
                write!(f, "the window needs {len} symbols, but the limit is {limit}")
            }
            MemoryLimit { needed, limit } => {
                write!(
                    f,
                    "decoding needs {needed} bytes of memory, but the limit is {limit}: raise memory_limit"
                )
            }
            WorkLimit { what, needed, limit } => {
                write!(f, "{what} needs up to {needed} steps of work, but the limit is {limit}")
            }
            OutOfMemory { bytes } => write!(f, "could not allocate {bytes} bytes"),
        }
    }
}

impl Display for Magnitude {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Self::Exact { low, high } => (u128::from(high) << 64 | u128::from(low)).fmt(f),
            Self::Bits(bits) => write!(f, "(a {bits}-bit number)"),
        }
    }
}
