//! Vector kernels, written once and compiled for each instruction set.
//!
//! A kernel is safe Rust over arrays whose length is a multiple of the vector size, which the
//! compiler turns into vector instructions. This module only picks, at run time, which of the
//! compiled copies to enter, so the library runs on any CPU of its architecture.

#![allow(unsafe_code)]

mod planes;
mod rows;

pub use planes::Planes;
pub use rows::{CHUNK_VECTORS, Lane, sum_taps};

/// Work to be compiled for each instruction set. `run` must be `#[inline(always)]`, as must
/// whatever it calls, or it is compiled for the baseline alone.
pub trait Kernel {
    fn run<const VECTOR_BYTES: usize>(self);
}

/// An instruction set that this CPU is known to have.
#[derive(Clone, Copy, Debug)]
pub struct Isa(Level);

#[derive(Clone, Copy, Debug)]
enum Level {
    Portable,
    /// The widest vectors' chunks and margins in baseline instructions, to test them on any CPU.
    #[cfg(test)]
    WidestEmulated,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Isa {
    /// Every instruction set of this CPU, the best last. The standard library asks it only once.
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = [
            (Level::Portable, true),
            #[cfg(test)]
            (Level::WidestEmulated, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx512, is_x86_feature_detected!("avx512bw")),
        ];
        levels.into_iter().filter_map(|(level, present)| present.then_some(Self(level)))
    }

    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self(Level::Portable))
    }

    pub fn vector_bytes(self) -> usize {
        match self.0 {
            Level::Portable => 16,
            #[cfg(test)]
            Level::WidestEmulated => 64,
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => 32,
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => 64,
        }
    }

    #[inline(always)]
    pub fn run(self, kernel: impl Kernel) {
        match self.0 {
            Level::Portable => run_portable::<16>(kernel),
            #[cfg(test)]
            Level::WidestEmulated => run_portable::<64>(kernel),
            // SAFETY: only `available` makes this level, and only on a CPU that has it.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { run_avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { run_avx512(kernel) },
        }
    }
}

#[inline(never)]
fn run_portable<const VECTOR_BYTES: usize>(kernel: impl Kernel) {
    kernel.run::<VECTOR_BYTES>();
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn run_avx2(kernel: impl Kernel) {
    kernel.run::<32>();
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512bw")]
fn run_avx512(kernel: impl Kernel) {
    kernel.run::<64>();
}
