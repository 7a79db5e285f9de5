//! What Ctrl-C does while a temporary file exists: it removes that, or waits until a copy is complete.

#![allow(unsafe_code)]

pub use system::remove_on_exit;

/// Interrupts take effect only when this is dropped.
pub struct Held(());

pub fn hold() -> Held {
    system::set_held(true);
    Held(())
}

impl Drop for Held {
    fn drop(&mut self) {
        system::set_held(false);
    }
}

#[cfg(unix)]
mod system {
    use std::ffi::{CString, c_int};
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;
    use std::sync::OnceLock;

    const SIGNALS: [c_int; 3] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];
    static PATH: OnceLock<CString> = OnceLock::new();

    pub fn set_held(is_held: bool) {
        let change = if is_held { libc::SIG_BLOCK } else { libc::SIG_UNBLOCK };
        // SAFETY: the set is initialised before it is used.
        unsafe {
            let mut set = std::mem::zeroed();
            libc::sigemptyset(&mut set);
            SIGNALS.into_iter().for_each(|signal| _ = libc::sigaddset(&mut set, signal));
            libc::sigprocmask(change, &set, std::ptr::null_mut());
        }
    }

    /// Removes the file at `path` if the command is interrupted.
    pub fn remove_on_exit(path: &Path) {
        PATH.get_or_init(|| CString::new(path.as_os_str().as_bytes()).expect("a file has this path"));
        for signal in SIGNALS {
            // SAFETY: the handler makes only calls that are safe in one.
            unsafe {
                // Under nohup, a signal is ignored and must stay so.
                if libc::signal(signal, remove_and_die as *const () as libc::sighandler_t) == libc::SIG_IGN {
                    libc::signal(signal, libc::SIG_IGN);
                }
            }
        }
    }

    /// Dying of the signal itself tells a shell to stop its script too.
    extern "C" fn remove_and_die(signal: c_int) {
        // SAFETY: the path is a C string that lives for good.
        unsafe {
            PATH.get().map(|path| libc::unlink(path.as_ptr()));
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
}

/// Windows calls the handler on a thread of its own, and ends the process when it returns 0.
#[cfg(windows)]
mod system {
    use std::path::{Path, PathBuf};
    use std::sync::OnceLock;
    use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

    static IS_HELD: AtomicBool = AtomicBool::new(false);
    static PATH: OnceLock<PathBuf> = OnceLock::new();

    pub fn set_held(is_held: bool) {
        while IS_HELD.swap(is_held, SeqCst) && is_held {
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
    }

    unsafe extern "system" {
        safe fn SetConsoleCtrlHandler(handler: extern "system" fn(u32) -> i32, add: i32) -> i32;
    }

    pub fn remove_on_exit(path: &Path) {
        PATH.get_or_init(|| path.to_owned());
        SetConsoleCtrlHandler(remove, 1);
    }

    extern "system" fn remove(_event: u32) -> i32 {
        // This waits for a copy that has begun, and keeps another from beginning.
        set_held(true);
        PATH.get().map(std::fs::remove_file);
        0
    }
}
