//! A record of an earlier run, held against the entry of its line.

use hdme::{Cause, Error, Field, parse};
use serde_json::Value;

use super::records::{FORMAT, Job};
use super::table::Entry;
use crate::arguments::SourceKind;
use crate::request::Task;

const BAD_INPUT: u8 = 2;
const NO_VALUE: u8 = 3;
const LIMIT: u8 = 4;
/// Every release has read a text of only these characters in the same way.
const PLAIN_CHARACTERS: &str = "0123456789[](),+-*^=xy ";

/// What is done with a record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Keep,
    /// Try the line again, and keep the record if the line is refused as before.
    Check,
    Replace,
    /// It is a result for another input, which must not be lost.
    Foreign,
}

pub struct Stored(Value);

/// The prime field in the name of a field: `F_7` in `F_7[a]/(a^2 + 1)`.
fn prime_field(name: &str) -> &str {
    name.split('[').next().unwrap_or(name)
}

impl Stored {
    /// The record in a line of output, if it is one of this command.
    pub fn read(line: &[u8], job: &Job) -> Option<Self> {
        let record: Value = serde_json::from_slice(line).ok()?;
        let is_own = record["line"].is_u64() && record["command"] == job.command && record["format"] == FORMAT;
        is_own.then_some(Self(record))
    }

    pub fn line(&self) -> u64 {
        self.0["line"].as_u64().unwrap_or_default()
    }

    pub fn status(&self) -> u8 {
        self.0["status"].as_u64().unwrap_or_default() as u8
    }

    pub fn has_failed(&self) -> bool {
        self.status() != 0
    }

    /// The message of an error, or nothing.
    pub fn error(&self) -> &str {
        self.text("error").unwrap_or_default()
    }

    fn text(&self, key: &str) -> Option<&str> {
        self.0[key].as_str()
    }

    /// Whether this has the line, the label and the input of an entry.
    pub fn is_of(&self, entry: &Entry) -> bool {
        self.line() == entry.line && self.text("label") == entry.label.as_deref() && self.0["input"] == entry.text
    }

    /// Whether the input is a cell or a line of an entry, which an earlier release took apart in another way.
    pub fn is_other_reading(&self, entry: &Entry) -> bool {
        let Some(input) = self.text("input").filter(|input| !input.is_empty()) else { return false };
        let is_within = (entry.line..=entry.last_line).contains(&self.line());

        is_within
            && entry.source.match_indices(input).any(|(start, _)| {
                let before = entry.source[..start].trim_end_matches(' ');
                let after = entry.source[start + input.len()..].trim_start_matches(' ');
                let is_bound = |c: char| "\n\t,;:|\"".contains(c);
                let begins_cell = before.is_empty()
                    || before.ends_with(is_bound)
                    || before.ends_with(['[', '\u{feff}'])
                    || input.starts_with('[');
                begins_cell
                    && (after.is_empty() || after.starts_with(is_bound) || after.starts_with(['\\', '#', ']', '}']))
            })
    }

    /// What is done with this, if it is the record of an entry or stands in its place.
    pub fn verdict(&self, entry: &Entry, job: &Job) -> Verdict {
        let has_same_declarations = self.text("declarations").map(|stored| stored == entry.declarations);
        match (self.is_of(entry), self.has_failed()) {
            (true, true) if has_same_declarations == Some(false) => Verdict::Replace,
            (true, true) => self.verdict_on_error(entry, job),
            (true, false) if has_same_declarations == Some(true) => Verdict::Keep,
            (true, false) if has_same_declarations == Some(false) => Verdict::Foreign,
            (true, false) => self.verdict_on_field(entry, job),
            (false, true) => Verdict::Replace,
            (false, false) if self.is_other_reading(entry) => Verdict::Replace,
            (false, false) => Verdict::Foreign,
        }
    }

    /// An error is tried again if a limit was raised, or if it costs little and this release may not give it.
    fn verdict_on_error(&self, entry: &Entry, job: &Job) -> Verdict {
        let message = self.error().to_owned();
        let replace_if = |is_stale: bool| if is_stale { Verdict::Replace } else { Verdict::Keep };
        if let Some(earlier) = self.0["time_limit"].as_f64() {
            return replace_if(job.time_limit.is_none_or(|limit| limit > earlier));
        }

        let lacks_declarations = self.text("declarations").is_none() && !entry.declarations.is_empty();
        let is_costly = Error::Input(message.clone()).cause() == Some(Cause::NoRealMultiplication);
        match self.status() {
            BAD_INPUT if !is_costly => Verdict::Check,
            _ if lacks_declarations => Verdict::Replace,
            BAD_INPUT | NO_VALUE => Verdict::Keep,
            LIMIT if Error::Limit(message).cause() == Some(Cause::Memory) => Verdict::Replace,
            LIMIT => {
                let earlier = self.0["max_surfaces"].as_u64();
                replace_if(job.max_surfaces().is_some_and(|limit| Some(limit as u64) > earlier))
            }
            _ => Verdict::Replace,
        }
    }

    /// A result that does not list its declarations is kept if its text is still read, and over the same field.
    fn verdict_on_field(&self, entry: &Entry, job: &Job) -> Verdict {
        let (text, stored) = (entry.whole_text(), self.text("field"));
        if entry.fault.is_some() {
            return Verdict::Replace;
        }
        if stored.is_none() && text.chars().all(|c| PLAIN_CHARACTERS.contains(c)) {
            return Verdict::Keep;
        }

        let has_flags = job.request.field != Field::rationals();
        let named = if has_flags { Ok(None) } else { parse::named_field(&text) };
        let Ok(named) = named else { return Verdict::Replace };

        let name = named.as_ref().map(Field::to_string);
        match (stored, name.as_deref()) {
            (Some(old), Some(new)) if prime_field(old) != prime_field(new) => Verdict::Foreign,
            (Some(_), None) if entry.declarations.is_empty() => Verdict::Foreign,
            (old, new) if old != new => Verdict::Replace,
            _ if is_read_alike(entry, named.as_ref().unwrap_or(&job.request.field), job) => Verdict::Keep,
            _ => Verdict::Replace,
        }
    }
}

/// Whether an entry is read over a field, and as the first releases read it, which took no values from other lines.
fn is_read_alike(entry: &Entry, field: &Field, job: &Job) -> bool {
    let text = &entry.whole_text();

    // These commands may read a point over another field than that of their result.
    if job.request.digits.is_some() || matches!(job.request.task, Task::Hilbert { .. }) {
        return parse::named_field(text).is_ok() || field.modulus().is_some();
    }
    match job.kind {
        SourceKind::Curve => {
            let Ok(curve) = parse::curve(text, field) else { return false };
            entry.declarations.is_empty() || !parse::curve(&entry.text, field).is_ok_and(|alone| alone != curve)
        }
        SourceKind::Igusa => parse::igusa(text, field).is_ok(),
        SourceKind::IgusaClebsch => parse::igusa_clebsch(text, field).is_ok(),
        SourceKind::Modular => parse::modular(text, field).is_ok(),
        SourceKind::J => parse::element(text, field).is_ok(),
        SourceKind::Gundlach => parse::named_field(text).is_ok() || field.modulus().is_some(),
    }
}
