//! From lines to labelled surfaces: plain lists, CSV or TSV with a header, and lists for computer algebra systems.

use std::collections::VecDeque;

use hdme::parse::MAX_LENGTH;

use super::header::Header;
use super::lines::{Line, Lines};
use super::program::{Content, Program};
use super::rows::unheaded;
use crate::arguments::SourceKind;
use crate::failure::Failure;

/// So many lines of a title may stand above a header.
const MAX_TITLE_LINES: usize = 32;
/// So many characters of a line that is too long go into its record.
const QUOTED_CHARACTERS: usize = 80;

/// One line of the input that holds something.
#[derive(Default)]
pub struct Entry {
    pub line: u64,
    /// The whole line.
    pub source: String,
    pub label: Option<String>,
    pub text: String,
    /// The statements before it that define its ring.
    pub declarations: String,
    /// Why the line could not be taken apart.
    pub fault: Option<hdme::Error>,
    /// Whether the encoding of the line was guessed.
    pub is_guessed: bool,
    /// Whether it is a title or syntax, which gives no record.
    pub is_skipped: bool,
}

pub struct Table {
    lines: Lines,
    kind: SourceKind,
    /// The columns that `--column` chose.
    chosen: Vec<String>,
    program: Program,
    header: Option<Header>,
    /// Whether no surface has come yet, so that a header still may.
    is_at_start: bool,
    /// The entries that are read. At the start they wait here, as they are titles if a header follows.
    waiting: VecDeque<Entry>,
}

fn may_be_title(text: &str) -> bool {
    let has_words = text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2);
    let is_prose = !text.contains(['[', '=', '^']) && text.trim_start_matches('"').starts_with(char::is_alphabetic);
    is_prose || (has_words && !text.contains(['^']) && !text.contains("[[")) || text.starts_with([',', ';'])
}

impl Table {
    pub fn new(lines: Lines, kind: SourceKind, chosen: Vec<String>) -> Self {
        Self {
            lines,
            kind,
            chosen,
            program: Program::default(),
            header: None,
            is_at_start: true,
            waiting: VecDeque::new(),
        }
    }

    /// Looks for the header in a line before the first surface. The result is whether the line is the header.
    fn find_header(&mut self, line: &Line, content: &str) -> Result<bool, Failure> {
        if let Some(header) = Header::numbered(&line.text, &self.chosen) {
            // With numbered columns, a line of words is a title or a header.
            let is_words = !content.contains(|c: char| c.is_ascii_digit())
                || Header::find(&line.text, self.kind, &[]).is_ok_and(|h| h.is_some());
            (self.header, self.is_at_start) = ((!is_words).then_some(header), is_words);
            return Ok(is_words);
        }

        self.header = Header::find(&line.text, self.kind, &self.chosen)?;
        self.is_at_start = self.header.is_none() && may_be_title(content) && self.waiting.len() < MAX_TITLE_LINES;
        if self.header.is_some() {
            self.waiting.iter_mut().for_each(|title| title.is_skipped = true);
        }
        self.check_has_columns().map(|()| self.header.is_some())
    }

    fn check_has_columns(&self) -> Result<(), Failure> {
        if self.is_at_start || self.header.is_some() || self.chosen.is_empty() {
            return Ok(());
        }
        Err(Failure::input(format!(
            "the file has no header with the column {}; give its number instead",
            self.chosen.join(",")
        )))
    }

    fn entry(&mut self, line: &Line) -> Result<Option<Entry>, Failure> {
        let blank = Entry { line: line.number, ..Entry::default() };
        if line.is_too_long {
            let fault = hdme::Error::Limit(format!("the line is over the limit of {MAX_LENGTH} bytes"));
            return Ok(Some(Entry {
                text: line.text.chars().take(QUOTED_CHARACTERS).collect(),
                fault: Some(fault),
                ..blank
            }));
        }

        let blank = Entry { source: line.text.clone(), is_guessed: line.is_guessed, ..blank };
        let text = self.program.without_comments(&line.text);
        let text = match if self.header.is_some() { Content::Row(text) } else { self.program.content(text) } {
            Content::Row(text) if !text.chars().all(|c| ",;\t\"".contains(c)) => text,
            Content::Syntax => return Ok(Some(Entry { is_skipped: true, ..blank })),
            _ => return Ok(None),
        };
        if self.is_at_start && self.find_header(line, text)? {
            return Ok(None);
        }

        // Trimming would drop an empty first cell of a TSV file, so a header gets the whole line.
        let (label, data) = match &self.header {
            Some(header) => (header.label(&line.text), header.data(&line.text)),
            None => {
                let (label, data) = unheaded(text, self.kind);
                (label, Ok(data))
            }
        };
        let (text, fault) =
            data.map_or_else(|fault| (text.into(), Some(hdme::Error::Input(fault))), |data| (data, None));
        Ok(Some(Entry { label, text, fault, declarations: self.program.declarations.clone(), ..blank }))
    }

    /// Reads on until an entry can be given, or the input ends.
    fn fill(&mut self) -> Result<(), Failure> {
        while self.is_at_start || self.waiting.is_empty() {
            let Some(line) = self.lines.next() else {
                let was_at_start = std::mem::take(&mut self.is_at_start);
                return if was_at_start && !self.waiting.is_empty() { self.check_has_columns() } else { Ok(()) };
            };
            let entry = self.entry(&line?)?;
            self.waiting.extend(entry);
        }
        Ok(())
    }
}

impl Iterator for Table {
    type Item = Result<Entry, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        self.fill().map(|()| self.waiting.pop_front()).transpose()
    }
}
