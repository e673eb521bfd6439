//! Going on with the output of an earlier run.
//!
//! Each record begins with its line, its input and its command, so the file is checked record by record against what
//! this run would write. It is changed only if all of it agrees, and then only by dropping an unfinished last line
//! and by trying again the lines that ran out of time.

use std::fs::{File, OpenOptions, TryLockError};
use std::io::{BufRead, BufReader, Read, Seek};
use std::iter::Peekable;
use std::path::Path;

use serde_json::Value;

use super::records::{FORMAT, Job, Tally};
use super::retry::{Stale, retry};
use super::table::Entry;
use crate::failure::Failure;

/// How every record begins, and a key in its heading.
const RECORD_START: &[u8] = b"{\"line\":";
const COMMAND_KEY: &[u8] = b"\"command\":";

/// Whether a record of this command and line took the line apart in another way, as an earlier release may have.
fn is_other_reading(record: &Value, job: &Job, entry: &Entry) -> bool {
    let Some(input) = record["input"].as_str() else { return false };
    let has_failed = record["status"].is_u64();
    let is_of_line = entry.source.split(':').any(|field| field.trim() == input)
        || (has_failed && input.trim_matches(['[', ']']).split(',').all(|part| entry.source.contains(part)));
    is_of_line && record["line"] == entry.line && record["command"] == job.command && record["format"] == FORMAT
}

/// Takes the next entry, and gives it if a stored line is its record. Titles may have a record or none.
fn take_entry(
    line: &[u8],
    record: &Value,
    job: &Job,
    entries: &mut Peekable<impl Iterator<Item = Result<Entry, Failure>>>,
) -> Result<Option<Entry>, Failure> {
    while let Some(entry) = entries.next().transpose()? {
        if line.starts_with(job.heading(&entry).as_bytes()) || is_other_reading(record, job, &entry) {
            return Ok(Some(entry));
        }
        if !entry.is_skipped {
            break;
        }
    }
    Ok(None)
}

/// Whether a line without an end is the beginning of the next record.
fn is_unfinished(line: &[u8], job: &Job, entries: &mut Peekable<impl Iterator<Item = Result<Entry, Failure>>>) -> bool {
    let begins = |entry: &Entry| {
        let (heading, start) = (job.heading(entry), format!("{{\"line\":{},", entry.line));
        let is_cut_in_heading = !line.windows(COMMAND_KEY.len()).any(|window| window == COMMAND_KEY);
        line.iter().zip(heading.as_bytes()).all(|(a, b)| a == b)
            || (line.starts_with(start.as_bytes()) && is_cut_in_heading)
    };
    while let Some(Ok(title)) = entries.next_if(|entry| entry.as_ref().is_ok_and(|entry| entry.is_skipped)) {
        if line.starts_with(format!("{{\"line\":{},", title.line).as_bytes()) {
            return true;
        }
    }
    entries.peek().is_some_and(|entry| entry.as_ref().is_ok_and(begins))
}

/// The file, ready for the next record, and what it holds. The entries that it has are taken from `entries`.
pub(super) fn open(
    path: &Path,
    job: &Job,
    entries: &mut Peekable<impl Iterator<Item = Result<Entry, Failure>>>,
) -> Result<(File, Tally), Failure> {
    let failed = || Failure::io(format!("write {}", path.display()));
    let is_stream = path.metadata().is_ok_and(|kind| !kind.is_file());
    let file = OpenOptions::new().read(!is_stream).append(true).create(true).open(path).map_err(failed())?;
    if is_stream {
        return Ok((file, Tally::default()));
    }
    // Some network file systems have no locks, and must still work.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(Failure::input(format!(
            "another run is writing {}; give each shard its own --output",
            path.display()
        )));
    }

    let (mut reader, mut tally, mut stale) = (BufReader::new(&file), Tally::default(), Vec::new());
    while !reader.fill_buf().map_err(failed())?.is_empty() {
        let index = tally.written + stale.len() as u64;
        let foreign = || {
            let (path, record) = (path.display(), index + 1);
            Failure::input(format!(
                "{path} is from another command, input or shard, from its line {record} on; it was left as it is, so choose another --output"
            ))
        };

        // A file of another kind may be one huge line, so its first bytes are checked before the rest is read.
        let (start, mut line) = (reader.stream_position().map_err(failed())?, Vec::new());
        reader.by_ref().take(RECORD_START.len() as u64).read_to_end(&mut line).map_err(failed())?;
        if !RECORD_START.starts_with(&line) {
            return Err(foreign());
        }
        reader.read_until(b'\n', &mut line).map_err(failed())?;

        if !line.ends_with(b"\n") {
            if !is_unfinished(&line, job, entries) {
                return Err(foreign());
            }
            file.set_len(start).map_err(failed())?;
            break;
        }

        let record: Value = serde_json::from_slice(&line).map_err(|_| foreign())?;
        let entry = take_entry(&line, &record, job, entries)?.ok_or_else(foreign)?;
        if job.should_retry(&record) {
            stale.push(Stale { index, entry });
        } else {
            tally.add(record["status"].as_u64().unwrap_or(0) as u8);
        }
    }
    Ok((retry(path, file, &stale, job, &mut tally).map_err(failed())?, tally))
}
