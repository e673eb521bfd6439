//! Ending a program with a message when memory runs out. Rust, FLINT and GMP would each abort it.
//!
//! None of them can go on after a failed allocation, so this is for programs, and a library must not use it.

use std::alloc::{GlobalAlloc, Layout, System};

unsafe extern "C" {
    safe fn hdme_out_of_memory() -> !;
    safe fn hdme_install_memory_handlers();
}

/// Makes FLINT and GMP exit with status 4 when memory runs out. Call it before any thread is started.
pub fn exit_when_memory_runs_out() {
    hdme_install_memory_handlers();
}

/// The system's allocator, which does the same for Rust.
pub struct ExitingAllocator;

fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() { hdme_out_of_memory() } else { block }
}

// SAFETY: every call is passed on to the system's allocator unchanged, and exiting does not unwind.
unsafe impl GlobalAlloc for ExitingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise.
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(block, layout) }
    }
}
