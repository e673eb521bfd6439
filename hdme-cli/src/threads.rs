//! The pool of threads.

use crate::arguments::Common;
use crate::failure::Failure;

/// Work nests as deep as a batch's window, so the threads get more stack than the default.
const STACK_BYTES: usize = 64 << 20;

/// Starts the threads. The current one works too, unless it has input to read meanwhile.
pub fn start_threads(common: &Common, join_in: bool) -> Result<(), Failure> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(common.threads.unwrap_or(0).into()).stack_size(STACK_BYTES);
    let pool = if join_in { pool.use_current_thread() } else { pool };
    pool.build_global().map_err(|error| {
        hdme::Error::Limit(format!("a limit on threads or memory was reached: {error}; use fewer --threads")).into()
    })
}
