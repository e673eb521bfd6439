//! Trying again the lines that ran over an earlier, smaller time limit.
//!
//! Their records lie in the middle of the file, so it is written anew beside itself and then replaced in one step.

use std::collections::BTreeMap;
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

/// A record that is to be made again.
pub struct Stale {
    /// Its line in the output, from 0.
    pub index: u64,
    pub entry: Entry,
}

/// Replaces some lines of a file. The result is the new file, locked and ready for the next record.
fn replace(path: &Path, records: &BTreeMap<u64, Record>) -> io::Result<File> {
    let target = fs::canonicalize(path)?;
    let new = beside(&target)?;
    // Some network file systems have no locks, and must still work.
    let _ = new.as_file().try_lock();

    let mut out = BufWriter::new(new.as_file());
    for (index, line) in (0..).zip(BufReader::new(File::open(&target)?).split(b'\n')) {
        match records.get(&index) {
            Some(record) => out.write_all(&record.text)?,
            None => out.write_all(&[&line?[..], b"\n"].concat())?,
        }
    }
    out.into_inner()?.sync_all()?;
    new.persist(target).map_err(|failure| failure.error)
}

/// Makes the stale records again, and counts them.
pub fn retry(path: &Path, mut file: File, stale: &[Stale], job: &Job, tally: &mut Tally) -> io::Result<File> {
    let (mut done, mut last_saved) = (BTreeMap::new(), Instant::now());
    let mut rounds = stale.chunks(rayon::current_num_threads()).peekable();

    while let Some(round) = rounds.next() {
        let records = round
            .par_iter()
            .map(|stale| Ok((stale.index, job.record(&stale.entry)?)))
            .collect::<io::Result<Vec<_>>>()?;
        records.iter().for_each(|(_, record)| tally.add(record.status));
        done.extend(records);

        if rounds.peek().is_none() || last_saved.elapsed() > SAVE_AFTER {
            (file, last_saved) = (replace(path, &std::mem::take(&mut done))?, Instant::now());
        }
    }
    Ok(file)
}
