//! Each thread's last message, behind a thread-specific key that is given back when the library unloads.

use std::cell::UnsafeCell;
use std::ffi::{c_char, c_void};
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize};

use super::{Message, thread_id};

/// The first threads that fail use these buffers, so that running out of memory can still be reported.
static RESERVE: [Reserved; 64] =
    [const { Reserved { text: UnsafeCell::new([0; _]), is_taken: AtomicBool::new(false) } }; _];

const NO_KEY: libc::pthread_key_t = !0;
static KEY: AtomicU32 = AtomicU32::new(NO_KEY);
/// The last thread for whose message there was no room.
static WITHOUT_BUFFER: AtomicUsize = AtomicUsize::new(0);

#[used]
#[unsafe(link_section = ".fini_array")]
static AT_UNLOAD: extern "C" fn() = delete_key;

struct Reserved {
    text: UnsafeCell<Message>,
    is_taken: AtomicBool,
}

// SAFETY: only the thread that took it touches the text.
unsafe impl Sync for Reserved {}

pub fn set_message(text: &Message) {
    match own_buffer().or_else(new_buffer) {
        // SAFETY: the buffer is this thread's alone.
        Some(buffer) => unsafe { buffer.write(*text) },
        None => WITHOUT_BUFFER.store(thread_id(), Relaxed),
    }
}

/// This thread's last message. It is valid until this thread's next message, or its end.
pub fn message() -> *const c_char {
    match own_buffer() {
        Some(buffer) => buffer.cast(),
        None if WITHOUT_BUFFER.load(Relaxed) == thread_id() => {
            c"could not allocate room for the message".as_ptr()
        }
        None => c"".as_ptr(),
    }
}

fn own_buffer() -> Option<*mut Message> {
    let key = Some(KEY.load(Acquire)).filter(|&key| key != NO_KEY)?;
    // SAFETY: the key was created.
    Some(unsafe { libc::pthread_getspecific(key) }.cast::<Message>()).filter(|buffer| !buffer.is_null())
}

fn new_buffer() -> Option<*mut Message> {
    let key = key()?;
    let reserved = RESERVE.iter().find(|reserved| !reserved.is_taken.swap(true, Acquire));
    // SAFETY: `release` takes either sort of buffer, and null.
    unsafe {
        let buffer = reserved
            .map_or_else(|| libc::malloc(size_of::<Message>()), |reserved| reserved.text.get().cast());
        if buffer.is_null() || libc::pthread_setspecific(key, buffer) != 0 {
            release(buffer);
            return None;
        }
        Some(buffer.cast())
    }
}

/// # Safety
/// `buffer` must be one of the reserve or come from `malloc`, and must not be used again.
unsafe extern "C" fn release(buffer: *mut c_void) {
    match RESERVE.iter().find(|reserved| reserved.text.get().cast() == buffer) {
        Some(reserved) => reserved.is_taken.store(false, Release),
        // SAFETY: any other buffer came from malloc.
        None => unsafe { libc::free(buffer) },
    }
}

/// The key, which the first caller creates. It takes no lock, which a fork could leave held.
fn key() -> Option<libc::pthread_key_t> {
    let mut key = KEY.load(Acquire);
    // SAFETY: a key is deleted only if no other thread has seen it.
    unsafe {
        if key == NO_KEY {
            if libc::pthread_key_create(&mut key, Some(release)) != 0 {
                return None;
            }
            if let Err(earlier) = KEY.compare_exchange(NO_KEY, key, AcqRel, Acquire) {
                libc::pthread_key_delete(key);
                key = earlier;
            }
        }
    }
    Some(key)
}

/// Gives the key back. That also keeps a thread that ends later from calling `release`, which may be unmapped by then.
extern "C" fn delete_key() {
    let key = KEY.swap(NO_KEY, AcqRel);
    if key != NO_KEY {
        // SAFETY: the key was created, and this is the only call to take it.
        unsafe { libc::pthread_key_delete(key) };
    }
}
