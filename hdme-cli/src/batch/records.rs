//! The record of one line of the input.

use std::io::{self, Write};
use std::time::Instant;

use serde_json::json;

use super::table::Entry;
use crate::arguments::{Source, SourceKind};
use crate::failure::Failure;
use crate::output;
use crate::request::Request;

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
    pub text: Vec<u8>,
    pub status: u8,
}

/// The records so far.
#[derive(Default)]
pub struct Tally {
    pub written: u64,
    pub failed: u64,
    pub first_status: u8,
}

impl Tally {
    pub fn add(&mut self, status: u8) {
        self.written += 1;
        self.failed += u64::from(status != 0);
        self.first_status = if self.first_status == 0 { status } else { self.first_status };
    }
}

impl Job {
    /// How the record of an entry begins. This is what a resumed run compares.
    pub fn heading(&self, entry: &Entry) -> String {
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

    /// Whether a stored record ran over a time limit that this run exceeds.
    pub fn should_retry(&self, record: &serde_json::Value) -> bool {
        record["time_limit"].as_f64().is_some_and(|earlier| self.time_limit.is_none_or(|limit| limit > earlier))
    }

    pub fn record(&self, entry: &Entry) -> io::Result<Record> {
        let mut text = self.heading(entry).into_bytes();
        if entry.is_guessed {
            write!(text, "\"warning\":{},", json!(GUESSED))?;
        }

        let source = Source { kind: self.kind, text: &format!("{}{}", entry.declarations, entry.text) };
        let result = entry.fault.clone().map_or_else(|| self.request.run(Some(source), &self.timed_options()), Err);
        let status = match result.map_err(Failure::from) {
            Err(Failure::Library(hdme::Error::Cancelled)) => {
                let (seconds, status) =
                    (self.time_limit.unwrap_or_default(), Failure::from(hdme::Error::Limit(String::new())).status());
                let error = json!(format!("the line ran over the time limit of {seconds} seconds"));
                write!(text, "\"status\":{status},\"error\":{error},\"time_limit\":{}", json!(seconds))?;
                status
            }
            Ok(report) => output::json::write_entries(&mut text, &report).map(|()| 0)?,
            Err(failure) => {
                write!(text, "\"status\":{},\"error\":{}", failure.status(), json!(failure.to_string()))?;
                failure.status()
            }
        };
        text.extend(b"}\n");
        Ok(Record { text, status })
    }
}
