//! All of FLINT's declarations: those that come with its source, or those generated for the system's FLINT.

#[cfg(not(feature = "system-flint"))]
#[allow(warnings, clippy::all, clippy::undocumented_unsafe_blocks, missing_docs, reason = "the code is generated")]
mod shipped {
    use libc::{FILE, pthread_mutex_t};
    type __va_list_tag = u64;

    include!(concat!(env!("OUT_DIR"), "/bindings.rs"));
}

#[cfg(feature = "system-flint")]
pub use flint3_sys::*;
#[cfg(not(feature = "system-flint"))]
pub use shipped::*;
