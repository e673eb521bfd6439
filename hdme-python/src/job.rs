//! Running work without the GIL, while the calling thread watches for signals and talks to Python.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::{Duration, Instant};
use std::{env, thread};

use hdme::{Algorithm, Error, Options, Progress};
use pyo3::prelude::*;
use pyo3::types::PyBool;

use crate::errors::{OrRaise, exception};
use crate::pools;

/// How often signals are checked, and progress is told.
const TICK: Duration = Duration::from_millis(50);
/// How long work that was told to stop is waited for. One product of large polynomials can take longer. Then the
/// exception is raised at once, and the work ends by itself at its next check.
const PATIENCE: Duration = Duration::from_millis(500);

/// The variables that limit the threads, the first that is set winning. Dask sets the second for its workers.
const THREAD_VARIABLES: [&str; 2] = ["RAYON_NUM_THREADS", "OMP_NUM_THREADS"];

fn default_threads() -> usize {
    static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, Into::into));
    let count = |name: &&str| env::var(name).ok()?.split(',').next()?.trim().parse().ok().filter(|&count| count > 0);
    THREAD_VARIABLES.iter().find_map(count).unwrap_or_else(|| *CORES)
}

/// What the work tells the waiting thread.
enum Message<T> {
    Done(hdme::Result<T>),
    /// A number for a Python function, and where its answer goes.
    Question(u64, Sender<bool>),
}

/// What both sides see.
#[derive(Default)]
struct Shared {
    must_stop: AtomicBool,
    /// The last report that Python has not been told.
    progress: Mutex<Option<Progress>>,
}

impl Shared {
    fn report(&self, progress: Progress) -> bool {
        if let Ok(mut latest) = self.progress.try_lock() {
            *latest = Some(progress);
        }
        !self.must_stop.load(Relaxed)
    }
}

/// Asks a Python function from any thread of the work.
pub type Ask<'a> = &'a dyn Fn(u64) -> bool;

/// The settings of one call.
#[pyclass(frozen, module = "hdme._native")]
#[derive(Default)]
pub struct Job {
    options: Options,
    threads: Option<usize>,
    progress: Option<Py<PyAny>>,
}

/// A size in bytes, or as the command line reads it.
#[derive(FromPyObject)]
enum Size {
    Bytes(u64),
    Text(String),
}

/// The keywords of a call that the library has options for.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Settings {
    threads: Option<usize>,
    max_memory: Option<Size>,
    max_surfaces: Option<usize>,
    progress: Option<Py<PyAny>>,
    embedding: usize,
    derivatives: bool,
    plain: bool,
}

#[pymethods]
impl Job {
    #[new]
    fn new(py: Python<'_>, settings: Settings) -> PyResult<Self> {
        let bytes = settings.max_memory.map(|size| match size {
            Size::Bytes(bytes) => Ok(bytes),
            Size::Text(text) => hdme_cli::bytes(&text).map_err(|cause| Error::Input(format!("max_memory: {cause}"))),
        });
        let algorithm = if settings.plain { Algorithm::Plain } else { Algorithm::Fast };

        let options = Options::default().algorithm(algorithm).derivatives(settings.derivatives);
        let options = bytes.transpose().or_raise(py)?.into_iter().fold(options, Options::max_memory);
        let options = settings.max_surfaces.into_iter().fold(options, Options::max_surfaces);
        Ok(Self {
            options: options.embedding(settings.embedding),
            threads: settings.threads,
            progress: settings.progress,
        })
    }
}

/// The next message, if one comes in time. The GIL is free meanwhile.
fn receive<T: Send>(py: Python<'_>, inbox: &mut Receiver<Message<T>>, time: Duration) -> Option<Message<T>> {
    py.detach(move || {
        let inbox = inbox;
        inbox.recv_timeout(time).ok()
    })
}

/// Whether the work ends in time. Its questions are dropped, which tells it to give up.
fn ends_soon<T: Send>(py: Python<'_>, inbox: &mut Receiver<Message<T>>) -> bool {
    let deadline = Instant::now() + PATIENCE;
    let mut messages = std::iter::from_fn(|| receive(py, inbox, deadline.saturating_duration_since(Instant::now())));
    messages.any(|message| matches!(message, Message::Done(_)))
}

impl Job {
    /// Runs work that takes no settings.
    pub fn simple<T: Send + 'static>(
        py: Python<'_>,
        work: impl FnOnce() -> hdme::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        Self { threads: Some(1), ..Self::default() }.run(py, |_| work())
    }

    /// Runs work on a pool, and waits for it.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Options) -> hdme::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        self.run_asking(py, None, |options, _| work(options))
    }

    /// The same, for work that puts questions to `oracle`. Without one, every answer is no.
    pub fn run_asking<T: Send + 'static>(
        &self,
        py: Python<'_>,
        oracle: Option<&Bound<'_, PyAny>>,
        work: impl FnOnce(&Options, Ask<'_>) -> hdme::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let pool = pools::take(py, self.threads.unwrap_or_else(default_threads)).or_raise(py)?;
        let (shared, (outbox, mut inbox)) = (Arc::<Shared>::default(), channel());
        let reporter = shared.clone();
        let options = self.options.clone().progress(move |progress| reporter.report(progress));

        pool.spawn(move || {
            let ask = |number| {
                let (reply, answer) = channel();
                outbox.send(Message::Question(number, reply)).is_err() || answer.recv().unwrap_or(true)
            };
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&options, &ask)));
            let outcome = outcome.unwrap_or_else(|_| Err(Error::Internal("the computation panicked".into())));
            // Nobody listens if the caller was interrupted.
            let _ = outbox.send(Message::Done(outcome));
        });

        let outcome = self.wait(py, &mut inbox, &shared, oracle);
        shared.must_stop.store(true, Relaxed);
        if outcome.is_ok() || ends_soon(py, &mut inbox) {
            pools::give_back(py, pool);
        }

        let value = outcome?.or_raise(py)?;
        self.tell_progress(py, &shared)?;
        Ok(value)
    }

    /// The outcome of the work, or the exception that Python raised before it came.
    fn wait<T: Send>(
        &self,
        py: Python<'_>,
        inbox: &mut Receiver<Message<T>>,
        shared: &Shared,
        oracle: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<hdme::Result<T>> {
        loop {
            match receive(py, inbox, TICK) {
                Some(Message::Done(outcome)) => return Ok(outcome),
                Some(Message::Question(number, reply)) => {
                    let answer = oracle.map_or(Ok(false), |oracle| oracle.call1((number,))?.is_truthy())?;
                    // The work is waiting for this, so it arrives.
                    let _ = reply.send(answer);
                }
                None => {}
            }
            py.check_signals()?;
            self.tell_progress(py, shared)?;
        }
    }

    /// Calls the Python callback if there is news. It cancels the work by returning `False`.
    fn tell_progress(&self, py: Python<'_>, shared: &Shared) -> PyResult<()> {
        let news = shared.progress.lock().ok().and_then(|mut latest| latest.take());
        let Some((callback, news)) = self.progress.as_ref().zip(news) else { return Ok(()) };

        let answer = callback.call1(py, (news.stage, news.done, news.total))?;
        if answer.is(PyBool::new(py, false)) { Err(exception(py, &Error::Cancelled)) } else { Ok(()) }
    }
}
