//! Running a batch: reading ahead, working on all threads, and writing in order.

use std::io::{self, BufWriter, Write};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};

use clap::{Parser, ValueEnum};

use super::records::{GUESSED, Job, Record, Tally};
use super::shards::{Dealt, deal};
use super::table::Table;
use super::{lines, resume};
use crate::arguments::{Arguments, Batch, Command, Common, Computation, Format, SourceKind};
use crate::failure::Failure;
use crate::output::destination::open_stream;
use crate::progress;
use crate::request::Request;
use crate::threads::start_threads;

/// How many surfaces each thread may be ahead of the output. This bounds the memory.
const WINDOW: usize = 16;

/// The command after `--`, and the common flags, which may stand on either side of it.
fn command(batch: &Batch, outer: Common) -> Result<(Box<Computation>, Common), Failure> {
    let inner = Arguments::parse_from(["hdme"].into_iter().chain(batch.command.iter().map(String::as_str)));
    let common = Common {
        format: outer.format.or(inner.common.format),
        output: outer.output.or(inner.common.output),
        threads: outer.threads.or(inner.common.threads),
        max_memory: outer.max_memory.or(inner.common.max_memory),
        quiet: outer.quiet || inner.common.quiet,
    };

    match inner.command {
        _ if common.format.is_some_and(|format| format != Format::Json) => {
            Err(Failure::input("a batch writes JSON lines; leave out --format"))
        }
        Command::Compute(computation) if computation.source().is_some() => Err(Failure::input(
            "a batch takes its surfaces from the file; leave the surface out, and say with --input what the lines hold",
        )),
        Command::Compute(computation)
            if !matches!(*computation, Computation::Hecke { .. } | Computation::Theta { .. }) =>
        {
            Ok((computation, common))
        }
        _ => Err(Failure::input("a batch runs a command that takes a surface or a j-invariant")),
    }
}

/// Writes the records in the order of their receivers, and flushes whenever it has to wait.
fn drain(
    queue: Receiver<Receiver<io::Result<Record>>>,
    out: Box<dyn Write + Send>,
    mut tally: Tally,
    quiet: bool,
) -> io::Result<Tally> {
    fn receive<T>(from: &Receiver<T>, out: &mut impl Write) -> io::Result<Option<T>> {
        from.try_recv().map_or_else(|_| out.flush().map(|()| from.recv().ok()), |value| Ok(Some(value)))
    }

    let (mut out, bar) = (BufWriter::new(out), progress::Bar::new(quiet));
    while let Some(pending) = receive(&queue, &mut out)? {
        let Record { line, text, status, .. } =
            receive(&pending, &mut out)?.ok_or_else(|| io::Error::other("a worker stopped"))??;
        out.write_all(&text)?;
        tally.add(line, status);
        bar.count("surfaces", tally.written);
    }
    out.flush().map(|()| tally)
}

fn job(batch: &Batch, computation: &Computation, common: &Common) -> Result<Job, Failure> {
    let usual = if matches!(computation, Computation::Elliptic { .. }) { SourceKind::J } else { SourceKind::Curve };
    let (kind, request) = (batch.input.unwrap_or(usual), Request::new(computation)?);

    let name = kind.to_possible_value().map_or(String::new(), |value| value.get_name().into());
    Ok(Job {
        command: format!("{} from {name}", request.canonical()),
        request,
        kind,
        options: common.options(),
        time_limit: batch.time_limit,
    })
}

/// Works through the entries, and gives the tally and the first line whose encoding was guessed.
fn work(
    job: Job,
    entries: impl Iterator<Item = Result<Dealt, Failure>>,
    write: impl FnOnce(Receiver<Receiver<io::Result<Record>>>) -> io::Result<Tally> + Send + 'static,
) -> Result<(Tally, Option<u64>), Failure> {
    let (job, (queue, pending)) = (Arc::new(job), sync_channel(WINDOW * rayon::current_num_threads()));
    let writer = std::thread::Builder::new().spawn(|| write(pending)).map_err(Failure::io("start a thread"))?;

    let (mut outcome, mut first_guessed) = (Ok(()), None);
    for dealt in entries.filter(|dealt| dealt.as_ref().map_or(true, Dealt::has_record)) {
        let Ok(Dealt { entry, .. }) = dealt.map_err(|failure| outcome = Err(failure)) else { break };
        first_guessed = first_guessed.or(entry.is_guessed.then_some(entry.line));

        let ((done, result), job) = (sync_channel(1), job.clone());
        if queue.send(result).is_err() {
            break;
        }
        // The send fails only once the writer has stopped, which it reports itself.
        rayon::spawn_fifo(move || drop(done.send(job.record(&entry))));
    }
    drop(queue);

    let written = writer.join().unwrap_or_else(|_| Err(io::Error::other("the writer stopped")));
    let tally = written.map_err(Failure::io("write the results (with --output, the same command resumes)"))?;
    outcome.map(|()| (tally, first_guessed))
}

pub fn run(batch: &Batch, common: Common) -> Result<(), Failure> {
    let (computation, common) = command(batch, common)?;
    let job = job(batch, &computation, &common)?;

    let has_generator = job.request.field.generator().is_some() || job.request.digits.is_some();
    let table = Table::new(lines::open(&batch.file)?, job.kind, batch.column.clone(), has_generator);
    let mut entries = deal(table, batch.shard).peekable();
    if let Some(Err(failure)) = entries.next_if(Result::is_err) {
        return Err(failure);
    }

    start_threads(&common, false)?;
    let (out, tally): (Box<dyn Write + Send>, _) = match common.output.as_deref().filter(|path| path.as_os_str() != "-")
    {
        Some(path) => match open_stream(path).map_err(Failure::io(format!("write {}", path.display())))? {
            Some(stream) => (Box::new(stream), Tally::default()),
            None => resume::open(path, &job, &mut entries).map(|(file, tally)| (Box::new(file) as _, tally))?,
        },
        None => (Box::new(io::stdout()), Tally::default()),
    };
    let (tally, first_guessed) = work(job, entries, move |pending| drain(pending, out, tally, common.quiet))?;

    let empty = (tally.written == 0).then(|| "the input, or this shard of it, holds no surfaces".to_owned());
    if let Some(warning) = empty.or(first_guessed.map(|line| format!("line {line} is {GUESSED}"))) {
        // The results are safe, whether or not this can be written.
        let _ = writeln!(io::stderr(), "hdme: warning: {warning}");
    }
    if tally.failed == 0 {
        Ok(())
    } else {
        Err(Failure::Lines { count: tally.failed, first_status: tally.first_status })
    }
}
