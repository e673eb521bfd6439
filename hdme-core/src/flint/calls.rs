//! How FLINT is called: new structs, the caches of a thread, and functions that only read.

pub(super) use flint_sys_local as sys;

/// Frees FLINT's caches when its thread ends.
struct Cleanup;

impl Drop for Cleanup {
    fn drop(&mut self) {
        // SAFETY: this frees only caches of the current thread. Values that it made stay valid.
        unsafe { sys::flint_cleanup() }
    }
}

/// Called wherever FLINT may fill a cache, so that the current thread ends with `flint_cleanup`.
#[inline]
pub(super) fn enter_thread() {
    thread_local!(static CLEANUP: Cleanup = const { Cleanup });
    // An error means that the thread is already ending.
    let _ = CLEANUP.try_with(|_| ());
}

/// A FLINT struct that `init` has initialised.
///
/// # Safety
/// `init` must initialise the value, and `T` must be a C struct for which all zeros are valid.
#[inline]
pub(super) unsafe fn initialised<T>(init: impl FnOnce(*mut T)) -> T {
    enter_thread();
    let mut value = std::mem::MaybeUninit::<T>::zeroed();
    init(value.as_mut_ptr());
    // SAFETY: the caller's promise.
    unsafe { value.assume_init() }
}

/// The value of a FLINT function that only reads its arguments.
macro_rules! query {
    ($function:ident($($argument:expr),*)) => {{
        // SAFETY: all arguments are initialised, and none is written.
        unsafe { sys::$function($($argument),*) }
    }};
}
pub(super) use query;
