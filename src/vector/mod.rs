//! Vector kernels, written once and compiled for each instruction set.
//!
//! A kernel is safe Rust over arrays whose length is a multiple of the vector size, which the
//! compiler turns into vector instructions, or over the explicit vectors of [`simd`]. This module only
//! picks, at run time, which of the compiled copies to enter, so the library runs on any CPU of its architecture.
//!
//! | module | holds |
//! | --- | --- |
//! | [`word`] | the two widths of a lane |
//! | [`lanes`], [`transpose`] | one value for each of many queries, and the way to and from a batch's rows |
//! | [`planes`] | numbers that are too wide for a lane |
//! | [`simd`] | the few operations that need explicit instructions |
//! | [`chunk`] | part of a row of a table, in registers |

#![allow(unsafe_code)]

mod chunk;
mod lanes;
mod planes;
mod simd;
mod transpose;
mod word;

pub use chunk::Chunk;
pub use lanes::{LANES, LaneSet, Lanes, PerLane, any_lane, each_lane, lanes_where};
pub use planes::Planes;
pub use simd::Simd;
pub use transpose::{to_columns, to_rows};
pub use word::Word;

/// Work to be compiled for each instruction set. `run` must be `#[inline(always)]`, as must
/// whatever it calls, or it is compiled for the baseline alone.
pub trait Kernel {
    type Output;

    fn run<S: Simd>(self) -> Self::Output;
}

struct Closure<F>(F);

impl<F: FnOnce() -> T, T> Kernel for Closure<F> {
    type Output = T;

    #[inline(always)]
    fn run<S: Simd>(self) -> T {
        self.0()
    }
}

/// Evaluates an expression with an instruction set, as a kernel of its own.
macro_rules! in_lanes {
    ($isa:expr, $work:expr) => {
        $isa.run_closure::<true, _>(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use in_lanes;

/// Evaluates an expression as `in_lanes` does, for work that pays only on vectors of 32 bytes or more. It has no
/// portable copy, which keeps the library small.
macro_rules! in_long_lanes {
    ($isa:expr, $work:expr) => {
        $isa.run_closure::<false, _>(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use in_long_lanes;

/// The lanes of a portable vector, whatever their width.
const PORTABLE_LANES: usize = 4;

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
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        let levels = [
            (Level::Portable, true),
            #[cfg(test)]
            (Level::WidestEmulated, true),
            #[cfg(target_arch = "x86_64")]
            (Level::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (
                Level::Avx512,
                is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512vl"),
            ),
        ];
        levels.into_iter().filter_map(|(level, present)| present.then_some(Self(level)))
    }

    /// For the benchmarks, a build may set `UCYCLE_VECTOR_BYTES` to rule out the wider ones.
    #[inline]
    pub fn best() -> Self {
        let widest =
            option_env!("UCYCLE_VECTOR_BYTES").and_then(|bytes| bytes.parse().ok()).unwrap_or(usize::MAX);
        Self::available().filter(|isa| isa.vector_bytes() <= widest).last().unwrap_or(Self(Level::Portable))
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

    /// Returns how many lanes a [`Simd`] vector has.
    pub fn lanes(self, lane_bytes: usize) -> usize {
        match self.0 {
            Level::Portable => PORTABLE_LANES,
            #[cfg(test)]
            Level::WidestEmulated => 8,
            #[allow(unreachable_patterns, reason = "only x86-64 has others")]
            _ => self.vector_bytes() / lane_bytes,
        }
    }

    /// Runs `work` as a kernel. It is taken as an `FnOnce`, because other closures are called through a shim that
    /// does not inline.
    #[inline(always)]
    pub fn run_closure<const PORTABLE: bool, T>(self, work: impl FnOnce() -> T) -> T {
        assert!(PORTABLE || !matches!(self.0, Level::Portable), "this work needs longer vectors");
        match self.0 {
            Level::Portable => guard_sse2(|| run_portable::<PORTABLE_LANES, _>(Closure(work))),
            #[cfg(test)]
            Level::WidestEmulated => guard_sse2(|| run_portable::<8, _>(Closure(work))),
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 | Level::Avx512 => self.run(Closure(work)),
        }
    }

    #[inline(always)]
    pub fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Level::Portable => run_portable::<PORTABLE_LANES, K>(kernel),
            #[cfg(test)]
            Level::WidestEmulated => run_portable::<8, K>(kernel),
            // SAFETY: only `available` makes this level, and only on a CPU that has it.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { run_avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { run_avx512(kernel) },
        }
    }
}

/// SSE2 is the only set of vector instructions whose integer code can raise a floating-point exception.
fn guard_sse2<T>(work: impl FnOnce() -> T) -> T {
    if cfg!(target_feature = "sse2") { crate::host::without_exceptions(work) } else { work() }
}

#[inline(never)]
fn run_portable<const LANES: usize, K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<simd::Portable<LANES>>()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn run_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<simd::x86::Avx2>()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512bw,avx512dq,avx512vl")]
fn run_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<simd::x86::Avx512>()
}
