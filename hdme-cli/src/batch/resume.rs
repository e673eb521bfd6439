//! Going on with the output of an earlier run.
//!
//! Each record has its line, its input and its command, so the file is checked record by record against the input. It is
//! changed only if no result in it is for another input. Then an unfinished last line is dropped, and the records that
//! are out of date are made again.

use std::fs::{File, OpenOptions, TryLockError};
use std::io::{BufRead, BufReader, Read, Seek};
use std::iter::Peekable;
use std::path::Path;

use serde_json::json;

use super::records::{Job, Tally};
use super::retry::{Change, Edit, retry};
use super::shards::Dealt;
use super::stored::{Stored, Verdict};
use super::table::Entry;
use crate::failure::Failure;

/// How every record begins, and two keys in its heading.
const RECORD_START: &[u8] = b"{\"line\":";
const LABEL_KEY: &[u8] = b",\"label\":";
const COMMAND_KEY: &[u8] = b"\"command\":";

/// Goes through the records and the entries together. Both are in the order of their lines.
struct Comparison<'a, I: Iterator> {
    job: &'a Job,
    entries: &'a mut Peekable<I>,
    /// The entry that was taken last. An earlier release may have given each of its lines a record.
    previous: Option<Entry>,
    edits: Vec<Edit>,
    tally: Tally,
}

/// Whether one of two texts begins the other.
fn agree(left: &[u8], right: &[u8]) -> bool {
    left.iter().zip(right).all(|(a, b)| a == b)
}

/// Whether a line that begins as a record does and has no end is the beginning of one of this command.
fn is_cut_short(line: &[u8], job: &Job) -> bool {
    let after_number: Vec<u8> =
        line.iter().skip(RECORD_START.len()).skip_while(|byte| byte.is_ascii_digit()).copied().collect();
    let command = line.windows(COMMAND_KEY.len()).position(|window| window == COMMAND_KEY);
    let is_own = |start: usize| agree(&line[start + COMMAND_KEY.len()..], json!(job.command).to_string().as_bytes());
    agree(&after_number, LABEL_KEY) && command.is_none_or(is_own)
}

impl<I: Iterator<Item = Result<Dealt, Failure>>> Comparison<'_, I> {
    /// Takes the next entry if it begins no later than a line.
    fn take_up_to(&mut self, line: u64) -> Result<Option<Dealt>, Failure> {
        self.entries.next_if(|next| next.as_ref().map_or(true, |next| next.entry.line <= line)).transpose()
    }

    /// Notes what is to be done with the record at this index. The result is whether it can belong to this input.
    fn place(&mut self, record: &Stored, index: u64) -> Result<bool, Failure> {
        // Each turn takes an entry.
        while let Some(dealt) = self.take_up_to(record.line())? {
            let has_record = dealt.has_record();
            let Dealt { entry, is_own } = dealt;
            let is_reached = record.line() <= entry.last_line;

            if has_record && is_reached && (record.is_of(&entry) || !entry.was_passed_over || record.has_failed()) {
                return Ok(self.judge(record, index, entry));
            } else if has_record && entry.was_passed_over {
                self.edits.push(Edit { index, change: Change::Insert(entry.clone()) });
            } else if has_record || (!is_own && !entry.is_skipped && is_reached && !self.has_more_on(record.line())) {
                return Ok(false);
            }
            self.previous = Some(entry);
        }

        // No entry is left for it: its line has become a comment, a declaration, or a part of the entry before.
        self.edits.push(Edit { index, change: Change::Remove });
        Ok(record.has_failed() || self.previous.as_ref().is_some_and(|entry| record.is_other_reading(entry)))
    }

    /// Whether the next entry too begins no later than a line.
    fn has_more_on(&mut self, line: u64) -> bool {
        self.entries.peek().is_some_and(|next| next.as_ref().is_ok_and(|next| next.entry.line <= line))
    }

    fn judge(&mut self, record: &Stored, index: u64, entry: Entry) -> bool {
        match record.verdict(&entry, self.job) {
            Verdict::Foreign => return false,
            Verdict::Keep => self.tally.add(entry.line, record.status()),
            Verdict::Replace => self.edits.push(Edit { index, change: Change::Replace(entry.clone()) }),
            Verdict::Check => self
                .edits
                .push(Edit { index, change: Change::Check { entry: entry.clone(), error: record.error().into() } }),
        }
        self.previous = Some(entry);
        true
    }

    /// Whether a last line without an end may be dropped. A whole result may not, unless it will be made again.
    fn may_drop(&mut self, line: &[u8]) -> bool {
        let Some(record) = Stored::read(line, self.job).filter(|record| !record.has_failed()) else {
            return is_cut_short(line, self.job);
        };
        while self.entries.next_if(|next| next.as_ref().is_ok_and(|next| !next.has_record())).is_some() {}
        let is_own = |next: &Dealt| record.verdict(&next.entry, self.job) != Verdict::Foreign;
        self.entries.peek().is_some_and(|next| next.as_ref().is_ok_and(is_own))
    }
}

/// The file, ready for the next record, and what it holds. The entries that it has are taken from `entries`.
pub(super) fn open(
    path: &Path,
    job: &Job,
    entries: &mut Peekable<impl Iterator<Item = Result<Dealt, Failure>>>,
) -> Result<(File, Tally), Failure> {
    let failed = || Failure::io(format!("write {}", path.display()));
    let file = OpenOptions::new().read(true).append(true).create(true).open(path).map_err(failed())?;
    // Some network file systems have no locks, and must still work.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(Failure::input(format!(
            "another run is writing {}; give each shard its own --output",
            path.display()
        )));
    }

    let mut comparison = Comparison { job, entries, previous: None, edits: Vec::new(), tally: Tally::default() };
    let (mut reader, mut index, mut last_line) = (BufReader::new(&file), 0, 0);
    while !reader.fill_buf().map_err(failed())?.is_empty() {
        let foreign = || {
            let (path, record) = (path.display(), index + 1);
            Failure::input(format!(
                "{path} is from another command, input, field or shard, from its line {record} on; it was left as it is, so choose another --output"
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
            if !comparison.may_drop(&line) {
                return Err(foreign());
            }
            file.set_len(start).map_err(failed())?;
            break;
        }

        let record = Stored::read(&line, job).filter(|record| record.line() >= last_line).ok_or_else(foreign)?;
        if !comparison.place(&record, index)? {
            return Err(foreign());
        }
        (index, last_line) = (index + 1, record.line());
    }

    let Comparison { edits, mut tally, .. } = comparison;
    Ok((retry(path, file, &edits, job, &mut tally).map_err(failed())?, tally))
}
