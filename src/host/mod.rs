//! What the library needs of threads: starting them, telling them apart, a lock, an error message for each thread,
//! postponing their cancellation, and masking their floating-point exceptions.
//!
//! Rust's own threads and thread-locals would do, in a Rust program. But a C host may load the library
//! with `dlopen`, and glibc then aborts if it cannot allocate a thread's thread-locals. It may also unload
//! it, and Rust's runtime never gives back its thread-specific key. So on Linux we use pthreads directly.
//!
//! | module | its job |
//! | --- | --- |
//! | [`lock`] | a lock that never allocates |
//! | [`cancellation`] | postpones a thread's cancellation |
//! | [`floating_point`] | masks floating-point exceptions |
//! | `threads`, `message` | helper threads and the last error message, on Linux |
//! | `portable` | the same two from the standard library, elsewhere |

#![allow(unsafe_code)]

mod cancellation;
mod floating_point;
mod lock;
#[cfg(target_os = "linux")]
mod message;
#[cfg(not(target_os = "linux"))]
mod portable;
#[cfg(target_os = "linux")]
mod threads;

pub use cancellation::Uncancellable;
pub use floating_point::without_exceptions;
pub use lock::Lock;
#[cfg(not(target_os = "linux"))]
pub use portable::{message, run_with_helpers, set_message, thread_id};
#[cfg(target_os = "linux")]
pub use {
    message::{message, set_message},
    threads::{run_with_helpers, thread_id},
};

/// Text that ends in a NUL.
pub type Message = [u8; 256];

/// What a helper thread needs for itself.
const STACK_BYTES: usize = 256 * 1024;
