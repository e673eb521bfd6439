//! A progress bar on a terminal, for work that lasts over a second.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);

/// What the bar shows.
#[derive(Clone, Copy)]
struct Shown {
    stage: &'static str,
    done: u64,
    /// All steps of the stage, or 0.
    total: u64,
}

const STARTING: Shown = Shown { stage: "working", done: 0, total: 0 };

type State = Arc<Mutex<Shown>>;

/// The thread that draws the latest state, until `stop` is dropped.
struct Painter {
    state: State,
    stop: Sender<()>,
    thread: JoinHandle<()>,
}

/// A bar, which is drawn until this is dropped.
pub struct Bar(Option<Painter>);

fn update(state: &State, latest: Shown) {
    if let Ok(mut state) = state.try_lock() {
        *state = latest;
    }
}

fn draw(bar: &ProgressBar, Shown { stage, done, total }: Shown) {
    let template = match (done, total) {
        (0, 0) => "{spinner} {elapsed} {msg}",
        (_, 0) => "{spinner} {elapsed} {pos} {msg}",
        _ => "{spinner} {elapsed} {msg} {bar:30} {percent}%",
    };
    bar.set_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()));
    bar.set_length(total);
    bar.set_position(done);
    bar.set_message(stage);
    bar.tick();
}

impl Bar {
    pub fn new(quiet: bool) -> Self {
        if quiet || !std::io::stderr().is_terminal() {
            return Self(None);
        }
        let (state, (stop, stopped)) = (State::new(Mutex::new(STARTING)), channel());
        let shared = state.clone();
        let painter = move || {
            let mut bar = None;
            while stopped.recv_timeout(if bar.is_some() { REFRESH } else { DELAY }) == Err(RecvTimeoutError::Timeout) {
                let latest = shared.lock().map_or(STARTING, |state| *state);
                draw(bar.get_or_insert_with(|| ProgressBar::new(0).with_elapsed(DELAY)), latest);
            }
            bar.iter().for_each(ProgressBar::finish_and_clear);
        };
        Self(std::thread::Builder::new().spawn(painter).ok().map(|thread| Painter { state, stop, thread }))
    }

    /// Options that report to this bar.
    pub fn attach(&self, options: hdme::Options) -> hdme::Options {
        let Some(state) = self.0.as_ref().map(|painter| painter.state.clone()) else { return options };
        options.progress(move |progress| {
            update(&state, Shown { stage: progress.stage, done: progress.done, total: progress.total });
            true
        })
    }

    /// Shows a count with no known end.
    pub fn count(&self, what: &'static str, done: u64) {
        self.0.iter().for_each(|painter| update(&painter.state, Shown { stage: what, done, total: 0 }));
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some(Painter { stop, thread, .. }) = self.0.take() {
            drop(stop);
            // The bar is only decoration, so a failure to clear it changes nothing.
            let _ = thread.join();
        }
    }
}
