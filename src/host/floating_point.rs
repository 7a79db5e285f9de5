//! Hides from the host the floating-point exceptions that the compiler introduces.
//!
//! Rust assumes that no exception traps, so compiled code can raise one where the source does not. Two cases are known.
//!
//! - The planner holds costs in `Option`s. The compiler may compare a cost before it tests for `None`, and the
//!   uninitialised bytes may be a signalling NaN.
//! - SSE2 cannot shift each lane by its own count. The compiler multiplies by a power of two instead, which it converts
//!   from a float, and converting 2^31 is invalid. It also turns some masks into such shifts.

/// Runs `work` with every exception masked, and then restores the host's masks and flags.
#[inline(always)]
pub fn without_exceptions<T>(work: impl FnOnce() -> T) -> T {
    /// If `work` were inlined, the compiler could move its arithmetic past the change of environment.
    #[inline(never)]
    fn call<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    let _host = platform::SavedEnvironment::mask_exceptions();
    call(work)
}

/// Batches pass through here many times, so this sets the one register directly.
#[cfg(target_feature = "sse2")]
mod platform {
    use std::arch::asm;

    pub struct SavedEnvironment(u32);

    impl SavedEnvironment {
        #[inline(always)]
        pub fn mask_exceptions() -> Self {
            /// The value of the control register that Rust assumes.
            const DEFAULT: u32 = 0x1f80;
            let mut host = 0u32;
            // SAFETY: these instructions touch only the two words and the register, which gets its default value.
            unsafe {
                asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &raw mut host, in(reg) &DEFAULT, options(nostack))
            };
            Self(host)
        }
    }

    impl Drop for SavedEnvironment {
        fn drop(&mut self) {
            // SAFETY: the register gets back the value that it had.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &self.0, options(nostack)) };
        }
    }
}

/// `feholdexcept` would not do here: FreeBSD does not export it, and musl's masks nothing.
#[cfg(target_arch = "aarch64")]
mod platform {
    use std::arch::asm;

    pub struct SavedEnvironment {
        control: u64,
        status: u64,
    }

    impl SavedEnvironment {
        #[inline(always)]
        pub fn mask_exceptions() -> Self {
            let (control, status);
            // SAFETY: these instructions touch only the two registers. Zero is the control that Rust assumes.
            unsafe {
                asm!("mrs {}, fpcr", "mrs {}, fpsr", "msr fpcr, xzr", out(reg) control, out(reg) status, options(nostack))
            };
            Self { control, status }
        }
    }

    impl Drop for SavedEnvironment {
        fn drop(&mut self) {
            // SAFETY: the registers get back the values that they had.
            unsafe {
                asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) self.control, in(reg) self.status, options(nostack))
            };
        }
    }
}

#[cfg(all(not(any(target_feature = "sse2", target_arch = "aarch64")), any(unix, windows)))]
mod platform {
    use std::ffi::c_int;

    /// Room for C's `fenv_t`, which the libc crate does not define. It usually has at most 32 bytes.
    #[repr(C, align(16))]
    struct Fenv([u64; 64]);

    unsafe extern "C" {
        fn feholdexcept(saved: *mut Fenv) -> c_int;
        fn fesetenv(saved: *const Fenv) -> c_int;
    }

    pub struct SavedEnvironment(Fenv);

    impl SavedEnvironment {
        /// Returns None if the processor has no environment to save.
        pub fn mask_exceptions() -> Option<Self> {
            let mut saved = Fenv([0; _]);
            // SAFETY: `saved` has room for the environment.
            let status = unsafe { feholdexcept(&mut saved) };
            (status == 0).then(|| Self(saved))
        }
    }

    impl Drop for SavedEnvironment {
        fn drop(&mut self) {
            // SAFETY: `feholdexcept` stored this environment.
            unsafe { fesetenv(&self.0) };
        }
    }
}

/// WebAssembly has no floating-point exceptions.
#[cfg(not(any(target_feature = "sse2", target_arch = "aarch64", unix, windows)))]
mod platform {
    pub struct SavedEnvironment;

    impl SavedEnvironment {
        pub fn mask_exceptions() -> Self {
            Self
        }
    }
}
