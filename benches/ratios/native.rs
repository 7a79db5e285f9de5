//! Baselines in C, compiled for this very CPU and loaded into the benchmark.

use std::env::consts::DLL_SUFFIX;
use std::path::Path;

use crate::c_compiler::Compiler;

pub struct Library(&'static libloading::Library);

impl Library {
    /// Builds `source` at `-O3 -march=native`, or as near to that as the compiler comes, and loads it.
    pub fn build(name: &str, source: &str, flags: &[&str], functions: &[&str]) -> Self {
        let compiler = Compiler::new(3).args(flags).args([source]);
        let (tuning, exports): (&[&str], Vec<_>) = match compiler.is_msvc {
            true => (&["-LD"], functions.iter().map(|function| format!("-export:{function}")).collect()),
            false if cfg!(target_arch = "aarch64") => (&["-shared", "-mcpu=native"], Vec::new()),
            false => (&["-shared", "-march=native"], Vec::new()),
        };
        // Without this, ELF's rules keep a library's functions from being inlined into each other.
        let inlining = cfg!(target_os = "linux").then_some("-fno-semantic-interposition");
        let path = compiler.args(tuning).args(inlining).build(&format!("{name}{DLL_SUFFIX}"), &exports);
        Self::load(&path)
    }

    /// Loads a shared library, which is never unloaded.
    pub fn load(path: &Path) -> Self {
        Self(Box::leak(Box::new(unsafe { libloading::Library::new(path) }.unwrap())))
    }

    /// # Safety
    /// `F` is the function's type.
    pub unsafe fn function<F: Copy>(&self, name: &str) -> F {
        unsafe { self.find(name) }.unwrap_or_else(|| panic!("the library has no {name}"))
    }

    /// # Safety
    /// `F` is the function's type, if the library has it.
    pub unsafe fn find<F: Copy>(&self, name: &str) -> Option<F> {
        Some(*unsafe { self.0.get(name.as_bytes()) }.ok()?)
    }
}
