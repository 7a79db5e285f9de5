//! The C interface. `include/ucycle.h` is generated from these files, comments and all.
//!
//! Every export that can fail runs inside [`guard::guard`], and reaches its arguments through
//! [`pointers`]. The safety contract is the same for all of them, and is stated once, at the top
//! of the header: a pointer is NULL or valid for the length given with it.
//!
//! | module | holds |
//! | --- | --- |
//! | [`handle`], [`spec`] | making and freeing a handle |
//! | [`decode`], [`batch`] | ranks and unranks, singly and in batches |
//! | [`reading`], [`sequence`] | locate and search, and cursors |
//! | [`status`], [`guard`] | status codes, and the one way in which a failure becomes one |
//! | [`pointers`] | the checks that turn pointers into slices |

#![allow(unsafe_code, non_camel_case_types)]
// One contract covers every pointer, so it is not repeated at each use.
#![allow(clippy::undocumented_unsafe_blocks)]

// The header lists the functions in this order. The blank lines keep rustfmt from sorting them.
mod handle;

mod decode;

mod reading;

mod sequence;

mod batch;

mod status;

mod guard;
mod pointers;
mod spec;
