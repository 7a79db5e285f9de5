//! Finding the largest rotation of a string.

/// The first index at which the largest rotation of `digits` starts.
#[inline]
pub fn largest(digits: &[u32]) -> usize {
    // Two candidates race. The one that loses after `matched` equal digits rules out every start
    // that it has passed.
    let n = digits.len();
    let at = |index: usize| digits[if index < n { index } else { index - n }];
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < n && matched < n {
        match at(best + matched).cmp(&at(rival + matched)) {
            std::cmp::Ordering::Equal => matched += 1,
            std::cmp::Ordering::Greater => (rival, matched) = (rival + matched + 1, 0),
            std::cmp::Ordering::Less => {
                best = rival.max(best + matched + 1);
                (rival, matched) = (best + 1, 0);
            }
        }
    }
    best
}
