//! The three numbers that name a cycle of digits.

/// The strings of `n` digits from `0..=top` whose sum is at most `budget`.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub n: usize,
    pub top: u32,
    pub budget: u64,
}

impl Shape {
    /// Reduces `top` to the budget, and the budget to `n · top`, if either is larger than it needs to be.
    pub fn new(n: u32, top: u32, budget: u64) -> Self {
        Self {
            n: n as usize,
            top: budget.min(top.into()) as u32,
            budget: budget.min(u64::from(n) * u64::from(top)),
        }
    }

    /// The digit sum of the string that is all `top`. A string's *shortfall* is this less its own sum.
    pub fn heaviest(&self) -> u64 {
        self.n as u64 * u64::from(self.top)
    }

    /// Whether the budget excludes any string.
    pub fn is_bounded(&self) -> bool {
        self.heaviest() > self.budget
    }

    /// The largest shortfall of a string that is over the budget, if the budget excludes fewer than half.
    pub fn excluded_shortfall(&self) -> Option<u64> {
        let max = self.heaviest().checked_sub(self.budget.saturating_add(1))?;
        (max < self.budget).then_some(max)
    }
}
