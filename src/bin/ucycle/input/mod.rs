//! From a stream of bytes to rows of cells. Nothing here knows what a cell means.

pub mod cells;
pub mod encoding;
pub mod lines;
pub mod rows;
