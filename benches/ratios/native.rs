//! Baselines in C, compiled for this very CPU and loaded into the benchmark.

use std::ffi::{CStr, CString, c_void};
use std::path::Path;

use crate::c_compiler::{command, run};

pub struct Library(*mut c_void);

impl Library {
    /// Builds `source` at `-O3 -march=native`.
    pub fn build(name: &str, source: &str, flags: &[&str]) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name).with_extension("so");
        let tuning = ["-march=native", "-shared", "-fno-semantic-interposition"];
        run(command(3).args(tuning).args(flags).arg(source).arg("-o").arg(&path));
        let path = CString::new(path.into_os_string().into_encoded_bytes()).unwrap();
        let library = unsafe { libc::dlopen(path.as_ptr(), libc::RTLD_NOW) };
        assert!(!library.is_null(), "cannot load {path:?}");
        Self(library)
    }

    /// # Safety
    /// `F` is the function's type.
    pub unsafe fn function<F: Copy>(&self, name: &CStr) -> F {
        let address = unsafe { libc::dlsym(self.0, name.as_ptr()) };
        assert!(!address.is_null(), "no function {name:?}");
        unsafe { std::mem::transmute_copy(&address) }
    }
}
