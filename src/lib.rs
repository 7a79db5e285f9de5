//! Decodes universal cycles.
#![deny(unsafe_code)]
mod decoder;
mod memory;
mod number;
mod vector;
