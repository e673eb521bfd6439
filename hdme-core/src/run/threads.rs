//! Work that goes on threads if it is large. Small work is faster without them.

use rayon::prelude::*;

/// The results of `task` for each index below `count`, in order. They may be collected into a `Result`.
pub(crate) fn each<T: Send, C>(count: usize, is_large: bool, task: impl Fn(usize) -> T + Sync + Send) -> C
where
    C: FromIterator<T> + FromParallelIterator<T>,
{
    if is_large { (0..count).into_par_iter().map(task).collect() } else { (0..count).map(task).collect() }
}

/// The same, for a fixed number of tasks.
pub(crate) fn each_of<T: Send, const N: usize>(is_large: bool, task: impl Fn(usize) -> T + Sync + Send) -> [T; N] {
    if !is_large {
        return std::array::from_fn(task);
    }
    let mut results = each::<T, Vec<T>>(N, true, task).into_iter();
    std::array::from_fn(|_| results.next().expect("each task has a result"))
}
