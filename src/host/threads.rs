//! Helper threads, straight from pthreads.

use std::any::Any;
use std::ffi::c_void;
use std::mem::{MaybeUninit, transmute};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::ptr::null_mut;

use super::{Lock, STACK_BYTES};
use crate::memory::reserved;

/// Tells live threads apart, and is never 0. A new thread usually inherits that of one that has ended.
#[inline]
pub fn thread_id() -> usize {
    // SAFETY: it has no preconditions.
    unsafe { libc::pthread_self() as usize }
}

struct Job<'a> {
    help: &'a (dyn Fn() + Sync),
    panic: Lock<Option<Box<dyn Any + Send>>>,
}

/// Runs `own` here, and `help` on as many threads, up to `max`, as can be started. None outlives the call.
pub fn run_with_helpers(max: usize, help: &(dyn Fn() + Sync), own: impl FnOnce()) {
    let Ok(mut helpers) = reserved(max) else { return own() };
    let job = Job { help, panic: Lock::new(None) };
    // SAFETY: every helper is joined below, even after a panic, while `job` is still alive.
    helpers.extend((0..max).map_while(|_| unsafe { start(&job) }));
    let outcome = catch_unwind(AssertUnwindSafe(own));
    for helper in helpers {
        // SAFETY: each was started above, and is joined once.
        unsafe { libc::pthread_join(helper, null_mut()) };
    }
    if let Some(panic) = outcome.err().or(job.panic.into_inner()) {
        resume_unwind(panic);
    }
}

/// # Safety
/// The thread must end before `job` does.
unsafe fn start(job: &Job) -> Option<libc::pthread_t> {
    /// # Safety
    /// `job` must point to a `Job` that outlives the call.
    unsafe extern "C" fn run(job: *mut c_void) -> *mut c_void {
        // SAFETY: the caller guarantees it.
        let job = unsafe { &*job.cast::<Job>() };
        if let Err(panic) = catch_unwind(AssertUnwindSafe(job.help)) {
            job.panic.with(|first| _ = first.get_or_insert(panic));
        }
        null_mut()
    }

    // SAFETY: `libc` declares the start routine as safe. Only the thread below calls it, and with this job.
    let run = unsafe {
        transmute::<unsafe extern "C" fn(*mut c_void) -> *mut c_void, extern "C" fn(*mut c_void) -> *mut c_void>(
            run,
        )
    };
    let mut attributes = MaybeUninit::uninit();
    let mut thread = MaybeUninit::uninit();
    let mut default_bytes = 0;
    let attributes = attributes.as_mut_ptr();
    // SAFETY: the attributes and the thread are each used only once their calls have succeeded.
    unsafe {
        if libc::pthread_attr_init(attributes) != 0 {
            return None;
        }
        // The host's thread-locals come out of the stack. The default size has room for them.
        libc::pthread_attr_getstacksize(attributes, &mut default_bytes);
        libc::pthread_attr_setstacksize(attributes, default_bytes.saturating_add(STACK_BYTES));
        let status = libc::pthread_create(
            thread.as_mut_ptr(),
            attributes,
            run,
            std::ptr::from_ref(job).cast_mut().cast(),
        );
        libc::pthread_attr_destroy(attributes);
        (status == 0).then(|| thread.assume_init())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    #[should_panic(expected = "in a helper")]
    fn a_helpers_panic_reaches_the_caller() {
        super::run_with_helpers(2, &|| panic!("in a helper"), || ());
    }
}
