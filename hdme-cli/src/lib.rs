//! The `hdme` command line, as a function. The binary calls it, and so does the Python package.

#![forbid(unsafe_code)]

mod arguments;
mod batch;
mod commands;
mod failure;
mod output;
mod progress;
mod request;
mod threads;

use std::ffi::OsString;
use std::io::Write;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use failure::Failure;
use output::destination::Destination;
use request::Request;
use threads::start_threads;

pub use arguments::bytes;

fn run(Arguments { command, common }: Arguments) -> Result<(), Failure> {
    hdme::check_processor()?;
    flint_sys_local::exit_when_memory_runs_out();

    match command {
        Command::Batch(batch) => batch::run(&batch, common),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "hdme", &mut script);
            Destination::new(common.output.as_deref())?.write(|out| out.write_all(&script))
        }
        Command::Compute(computation) => {
            let format = common.format.unwrap_or_default();
            output::check_format(format, &computation)?;
            let request = Request::new(&computation)?;
            let destination = Destination::new(common.output.as_deref())?;

            start_threads(&common, true)?;
            let bar = progress::Bar::new(common.quiet);
            let report = request.run(computation.source(), &bar.attach(common.options()));
            drop(bar);

            let (report, abridge) = (report?, destination.is_terminal());
            destination.write(|out| output::write(out, &report, format, abridge))
        }
    }
}

/// Runs a command line, whose first word is the program's name, and gives the exit status. It starts the global pool of
/// threads and may end the process, so it is called once.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    match run(Arguments::parse_from(words)) {
        Ok(()) => 0,
        Err(failure) if failure.is_closed_pipe() => 0,
        Err(failure) => {
            // There is nowhere left to report a failure to write this.
            let _ = writeln!(std::io::stderr(), "hdme: {failure}");
            failure.status()
        }
    }
}
