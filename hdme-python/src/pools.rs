//! The pools of threads that calls run on.
//!
//! A call has a pool to itself, so calls from several Python threads do not wait for each other. Rayon's global pool
//! is never used: a forked child would inherit it without its threads, and hang.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{mem, process};

use hdme::{Error, Result};
use pyo3::Python;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// Searches nest deeply, so the threads get more stack than the default.
const STACK_BYTES: usize = 64 << 20;
/// So many pools are kept for later calls.
const MOST_IDLE: usize = 8;

/// The pools that no call is using.
struct Idle {
    /// The process that their threads run in.
    process: u32,
    pools: Vec<ThreadPool>,
}

/// Only a thread that holds the GIL takes this lock, and so does one that forks. A child thus finds it free.
fn idle(_: Python<'_>) -> MutexGuard<'static, Idle> {
    static IDLE: Mutex<Idle> = Mutex::new(Idle { process: 0, pools: Vec::new() });

    let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
    if idle.process != process::id() {
        // Dropping a pool would try to wake threads that this process does not have.
        mem::forget(mem::take(&mut idle.pools));
        idle.process = process::id();
    }
    idle
}

/// A pool of so many threads, for one call.
pub fn take(py: Python<'_>, threads: usize) -> Result<ThreadPool> {
    let mut idle = idle(py);
    if let Some(index) = idle.pools.iter().rposition(|pool| pool.current_num_threads() == threads) {
        return Ok(idle.pools.remove(index));
    }

    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
    pool.map_err(|error| Error::Limit(format!("a limit on threads or memory was reached: {error}; use fewer threads")))
}

/// Keeps a pool whose work is done.
pub fn give_back(py: Python<'_>, pool: ThreadPool) {
    let mut idle = idle(py);
    if idle.pools.len() == MOST_IDLE {
        idle.pools.remove(0);
    }
    idle.pools.push(pool);
}
