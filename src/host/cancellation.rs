//! Keeping `pthread_cancel` out of a call.
//!
//! A cancelled thread unwinds at the next *cancellation point*, such as a join or the read of a file. That would
//! abort the process if it passed through Rust, so the request is left pending until the call has returned.

/// While this lives, the calling thread cannot be cancelled.
pub struct Uncancellable {
    #[cfg(all(unix, not(target_os = "android")))]
    earlier_state: std::ffi::c_int,
}

#[cfg(not(all(unix, not(target_os = "android"))))]
impl Uncancellable {
    pub fn new() -> Self {
        Self {}
    }
}

#[cfg(all(unix, not(target_os = "android")))]
mod pthreads {
    use std::ffi::c_int;

    use super::Uncancellable;

    const PTHREAD_CANCEL_DISABLE: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };

    unsafe extern "C" {
        safe fn pthread_setcancelstate(state: c_int, earlier_state: &mut c_int) -> c_int;
    }

    impl Uncancellable {
        pub fn new() -> Self {
            let mut earlier_state = 0;
            pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut earlier_state);
            Self { earlier_state }
        }
    }

    impl Drop for Uncancellable {
        fn drop(&mut self) {
            pthread_setcancelstate(self.earlier_state, &mut 0);
        }
    }
}
