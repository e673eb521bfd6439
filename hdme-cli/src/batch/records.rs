//! The record of one line of the input.

use std::io::{self, Write};
use std::time::Instant;

use hdme::Error;
use serde_json::json;

use super::table::Entry;
use crate::arguments::{Source, SourceKind};
use crate::failure::Failure;
use crate::output;
use crate::request::{Request, Task};

/// The version of the records. A run resumes those of this version and of every earlier one.
pub const FORMAT: u64 = 1;

pub const GUESSED: &str = "not UTF-8, so read as Windows-1252; if labels look wrong, save the file as UTF-8";

/// What is done with each line.
pub struct Job {
    pub request: Request,
    pub kind: SourceKind,
    pub options: hdme::Options,
    /// The seconds after which a line is given up.
    pub time_limit: Option<f64>,
    /// What each record says of the command that made it.
    pub command: String,
}

/// A line of output.
pub struct Record {
    /// The line of the input.
    pub line: u64,
    pub text: Vec<u8>,
    pub status: u8,
    pub error: Option<String>,
}

/// The records so far.
#[derive(Default)]
pub struct Tally {
    pub written: u64,
    pub failed: u64,
    /// The status of the first line that failed.
    pub first_status: u8,
    first_failed_line: u64,
}

impl Tally {
    pub fn add(&mut self, line: u64, status: u8) {
        self.written += 1;
        if status == 0 {
            return;
        }
        if self.failed == 0 || line < self.first_failed_line {
            (self.first_status, self.first_failed_line) = (status, line);
        }
        self.failed += 1;
    }
}

impl Job {
    /// How the record of an entry begins.
    fn heading(&self, entry: &Entry) -> String {
        let heading = json!({"line": entry.line, "label": entry.label, "input": entry.text, "command": self.command, "format": FORMAT});
        let mut text = heading.to_string();
        text.pop();
        text + ","
    }

    /// Options that cancel the work once the time limit has passed from now.
    fn timed_options(&self) -> hdme::Options {
        let (Some(seconds), start) = (self.time_limit, Instant::now()) else { return self.options.clone() };
        self.options.clone().progress(move |_| start.elapsed().as_secs_f64() < seconds)
    }

    /// The most surfaces of a class, if the command finds one.
    pub fn max_surfaces(&self) -> Option<usize> {
        if let Task::Class { max_surfaces, .. } = self.request.task { Some(max_surfaces) } else { None }
    }

    pub fn record(&self, entry: &Entry) -> io::Result<Record> {
        let mut text = self.heading(entry).into_bytes();
        if !entry.declarations.is_empty() {
            write!(text, "\"declarations\":{},", json!(entry.declarations))?;
        }
        if entry.is_guessed {
            write!(text, "\"warning\":{},", json!(GUESSED))?;
        }

        let source = Source { kind: self.kind, text: &entry.whole_text() };
        let result = entry.fault.clone().map_or_else(|| self.request.run(Some(source), &self.timed_options()), Err);
        let failure = match result {
            Ok(report) => output::json::write_entries(&mut text, &report).map(|()| None)?,
            Err(error) => Some(self.write_failure(&mut text, error)?),
        };
        text.extend(b"}\n");

        let (status, error) = (failure.as_ref().map_or(0, Failure::status), failure.map(|failure| failure.to_string()));
        Ok(Record { line: entry.line, text, status, error })
    }

    /// Writes the keys of an error, with the limit that a later run may raise.
    fn write_failure(&self, text: &mut Vec<u8>, error: Error) -> io::Result<Failure> {
        let (error, limit) = match error {
            Error::Cancelled => {
                let seconds = self.time_limit.unwrap_or_default();
                let error = Error::Limit(format!("the line ran over the time limit of {seconds} seconds"));
                (error, Some(("time_limit", json!(seconds))))
            }
            Error::Limit(_) => (error, self.max_surfaces().map(|limit| ("max_surfaces", json!(limit)))),
            _ => (error, None),
        };

        let failure = Failure::from(error);
        write!(text, "\"status\":{},\"error\":{}", failure.status(), json!(failure.to_string()))?;
        if let Some((key, limit)) = limit {
            write!(text, ",\"{key}\":{limit}")?;
        }
        Ok(failure)
    }
}
