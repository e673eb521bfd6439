//! Making again the records that are out of date.
//!
//! They lie in the middle of the file, so it is written anew beside itself and then replaced in one step.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::records::{Job, Record, Tally};
use super::table::Entry;
use crate::output::destination::beside;

/// The file is replaced after this much work, so that a run that is killed loses no more.
const SAVE_AFTER: Duration = Duration::from_secs(30);

pub enum Change {
    /// Put the record of an entry before this one.
    Insert(Entry),
    Replace(Entry),
    /// Replace it, unless the entry gives this error again.
    Check {
        entry: Entry,
        error: String,
    },
    Remove,
}

/// A change to one record.
pub struct Edit {
    /// Its line in the output as that was found, from 0.
    pub index: u64,
    pub change: Change,
}

/// What is written in the place of one line of the file.
struct Patch {
    index: u64,
    text: Vec<u8>,
    /// Whether the line itself follows.
    keeps_line: bool,
}

impl Change {
    fn entry(&self) -> Option<&Entry> {
        match self {
            Self::Insert(entry) | Self::Replace(entry) | Self::Check { entry, .. } => Some(entry),
            Self::Remove => None,
        }
    }
}

impl Edit {
    /// The patch that puts a new record into the file, unless the old one stands.
    fn patch(&self, record: Option<Record>) -> Option<Patch> {
        if let (Change::Check { error, .. }, Some(record)) = (&self.change, &record)
            && record.error.as_ref() == Some(error)
        {
            return None;
        }
        let text = record.map(|record| record.text).unwrap_or_default();
        Some(Patch { index: self.index, text, keeps_line: matches!(self.change, Change::Insert(_)) })
    }
}

impl Patch {
    /// By how many lines it makes the file longer.
    fn growth(&self) -> i64 {
        i64::from(!self.text.is_empty()) - i64::from(!self.keeps_line)
    }
}

/// Applies patches, in order, to a file that has grown by `growth` lines before the first of them. The result is the new
/// file, locked and ready for the next record.
fn rewrite(path: &Path, patches: &[Patch], growth: i64) -> io::Result<File> {
    let target = fs::canonicalize(path)?;
    let new = beside(&target)?;
    // Some network file systems have no locks, and must still work.
    let _ = new.as_file().try_lock();

    let (mut out, mut patches) = (BufWriter::new(new.as_file()), patches.iter().peekable());
    for (index, line) in (0..).zip(BufReader::new(File::open(&target)?).split(b'\n')) {
        let (line, mut keeps_line) = (line?, true);
        while let Some(patch) = patches.next_if(|patch| patch.index.saturating_add_signed(growth) == index) {
            out.write_all(&patch.text)?;
            keeps_line &= patch.keeps_line;
        }
        if keeps_line {
            out.write_all(&line)?;
            out.write_all(b"\n")?;
        }
    }
    out.into_inner()?.sync_all()?;
    new.persist(target).map_err(|failure| failure.error)
}

/// Carries out the edits, and counts the records that they make.
pub fn retry(path: &Path, mut file: File, edits: &[Edit], job: &Job, tally: &mut Tally) -> io::Result<File> {
    let (mut patches, mut growth, mut last_saved) = (Vec::new(), 0, Instant::now());
    let mut rounds = edits.chunks(rayon::current_num_threads()).peekable();

    while let Some(round) = rounds.next() {
        let make_record = |edit: &Edit| edit.change.entry().map(|entry| job.record(entry)).transpose();
        let records = round.par_iter().map(make_record).collect::<io::Result<Vec<_>>>()?;
        records.iter().flatten().for_each(|record| tally.add(record.line, record.status));
        patches.extend(round.iter().zip(records).filter_map(|(edit, record)| edit.patch(record)));

        if !patches.is_empty() && (rounds.peek().is_none() || last_saved.elapsed() > SAVE_AFTER) {
            file = rewrite(path, &patches, growth)?;
            growth += patches.drain(..).map(|patch| patch.growth()).sum::<i64>();
            last_saved = Instant::now();
        }
    }
    Ok(file)
}
