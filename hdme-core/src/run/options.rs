//! What a caller controls: the algorithm, the memory limit, progress and cancellation.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::error::{Error, Result};
use super::memory::check_memory;

/// How the values at the isogenous surfaces are found. Both ways give the same certified result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// A few theta evaluations for all cosets, and a resolvent of low weight over finite fields.
    #[default]
    Fast,
    /// One theta evaluation by FLINT for each coset, as in the paper.
    Plain,
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The current stage in a few words, for display.
    pub stage: &'static str,
    /// The steps of this stage that are finished.
    pub done: u64,
    /// The steps of this stage, or 0 if that is not known.
    pub total: u64,
}

type Callback = Arc<dyn Fn(Progress) -> bool + Send + Sync>;

/// Settings for a computation. The default suits most uses.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) derivatives: bool,
    pub(crate) max_surfaces: Option<usize>,
    pub(crate) embedding: usize,
    max_memory: Option<u64>,
    progress: Option<Callback>,
    /// Whether the callback has asked the current call to stop. It is `None` between calls.
    is_cancelled: Option<Arc<AtomicBool>>,
}

impl Options {
    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Asks for the partial derivatives of modular equations, or of theta constants, as well.
    pub fn derivatives(self, derivatives: bool) -> Self {
        Self { derivatives, ..self }
    }

    /// Refuses work that is estimated to need more bytes than this. The default is the memory available.
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Refuses an isogeny class with more surfaces than this. The default is 1000.
    pub fn max_surfaces(self, count: usize) -> Self {
        Self { max_surfaces: Some(count), ..self }
    }

    /// Chooses the embedding of a number field in C for analytic results. They count from 0: the real ones in the
    /// order of the image of a, then those where it has positive imaginary part, by that part and then by the real
    /// part. The default is 0.
    pub fn embedding(self, embedding: usize) -> Self {
        Self { embedding, ..self }
    }

    /// Calls `callback` often, from any thread. If it returns `false`, the work ends with [`Error::Cancelled`].
    pub fn progress(self, callback: impl Fn(Progress) -> bool + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// Runs one call of the public interface. Threads can fail at once, and only one failure is passed on, so a
    /// request to stop is remembered until the call ends.
    pub(crate) fn call<T>(&self, work: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        if self.progress.is_none() || self.is_cancelled.is_some() {
            return work(self);
        }

        let is_cancelled = Arc::new(AtomicBool::new(false));
        let outcome = work(&Self { is_cancelled: Some(is_cancelled.clone()), ..self.clone() });
        if is_cancelled.load(Relaxed) { Err(Error::Cancelled) } else { outcome }
    }

    /// Tells the callback how far a stage has come, and fails if the work is to stop.
    pub(crate) fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        let Some(go_on) = &self.progress else { return Ok(()) };
        let was_cancelled = self.is_cancelled.as_ref().is_some_and(|flag| flag.load(Relaxed));
        if !was_cancelled && go_on(Progress { stage, done: done as u64, total: total as u64 }) {
            return Ok(());
        }

        self.is_cancelled.iter().for_each(|flag| flag.store(true, Relaxed));
        Err(Error::Cancelled)
    }

    /// Refuses work whose estimated memory is over the limit.
    pub(crate) fn reserve(&self, bytes: f64) -> Result<()> {
        check_memory(bytes, self.max_memory)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("derivatives", &self.derivatives)
            .field("embedding", &self.embedding)
            .field("max_memory", &self.max_memory)
            .field("max_surfaces", &self.max_surfaces)
            .finish_non_exhaustive()
    }
}
