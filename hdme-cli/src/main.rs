//! The `hdme` command line.

#![forbid(unsafe_code)]

mod arguments;
mod batch;
mod commands;
mod failure;
mod output;
mod progress;
mod request;
mod threads;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use failure::Failure;
use output::destination::Destination;
use request::Request;
use threads::start_threads;

#[global_allocator]
static ALLOCATOR: flint_sys_local::ExitingAllocator = flint_sys_local::ExitingAllocator;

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

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) if failure.is_closed_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            // There is nowhere left to report a failure to write this.
            let _ = writeln!(std::io::stderr(), "hdme: {failure}");
            ExitCode::from(failure.status())
        }
    }
}
