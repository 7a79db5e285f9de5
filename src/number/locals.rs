//! The numbers that a query holds in local variables. Wide ones need memory, which is set aside beforehand.

use crate::memory::{OutOfMemory, bytes_of, zeroed};

/// The maximum count of numbers that a query holds at once.
const MAX: usize = 8;

pub struct Locals(Vec<u64>);

impl Locals {
    /// For numbers of `width` limbs.
    pub fn bytes(width: usize) -> f64 {
        bytes_of::<u64>(MAX * width)
    }

    pub fn new(width: usize) -> Result<Self, OutOfMemory> {
        zeroed(MAX * width).map(Self)
    }

    pub fn width(&self) -> usize {
        self.0.len() / MAX
    }

    /// Returns a function that gives a new variable, set to 0, on each call.
    pub fn zeros<'a>(&'a mut self) -> impl FnMut() -> &'a mut [u64] {
        let width = self.width();
        let mut unused = self.0.chunks_exact_mut(width);
        move || {
            let number = unused.next().expect("a query holds few numbers");
            number.fill(0);
            number
        }
    }
}

/// Evaluates a block with the type of number that suits the width of some [`Locals`]. In the block, `$zero()` makes a
/// variable. The copy for two limbs is up to 1.5 times faster than the general one.
macro_rules! at_width {
    ($locals:expr, |$zero:ident| $work:block) => {
        match $locals.width() {
            1 => $crate::number::with_zeros(|| $crate::number::Fixed([0; 1]), |$zero| $work),
            2 => $crate::number::with_zeros(|| $crate::number::Fixed([0; 2]), |$zero| $work),
            #[allow(unused_mut, clippy::needless_borrow, reason = "the other copies need them")]
            _ => $crate::number::with_zeros($locals.zeros(), |$zero| $work),
        }
    };
}
pub(crate) use at_width;

/// Tells the compiler the type of the argument of `work`.
pub fn with_zeros<N, Zero: FnMut() -> N, T>(mut zero: Zero, work: impl FnOnce(&mut Zero) -> T) -> T {
    work(&mut zero)
}

/// Names the copy that [`at_width`] picks.
pub fn width_name(width: usize) -> String {
    ["one limb", "two limbs", "many limbs"][width.clamp(1, 3) - 1].into()
}
