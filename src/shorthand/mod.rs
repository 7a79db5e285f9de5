//! The universal cycle of subsets in the shorthand binary representation. docs/shorthand.md defines it, and explains
//! why it is universal and how it is decoded.
//!
//! A subset is a string of n bits with k ones, and its window is that string without its last bit. Read as a path, a 1
//! rises by n - k and a 0 falls by k. These words mean the same in every file:
//!
//! | word | meaning |
//! | --- | --- |
//! | word | the largest of a string's rotations that never go below 0. The cycle is one period of each word |
//! | place | the index of a 1 in a string or word, counting from 0 |
//! | home, lead | the latest place that the j-th 1 can have, which is ⌊jn/k⌋, and how many places earlier it is |
//! | unit | one of the gcd(n, k) equal parts of a string. A path can be at 0 only between units |
//!
//! | module | its job |
//! | --- | --- |
//! | [`spec`] | names a cycle, and estimates its costs |
//! | [`word`] | the leads of a word, and the step to the next word |
//! | [`count`] | how many strings have a word less than a given one |
//! | [`decode`] | rank and unrank, by those counts |
//! | [`cursor`] | writes the cycle's symbols from some position on |
//! | [`calls`] | checks subsets and windows, and implements the calls that every cycle has |

mod calls;
mod count;
mod cursor;
mod decode;
mod spec;
mod word;

pub use calls::Shorthand;
pub use cursor::ShorthandCursor;
pub use spec::ShorthandSpec;
