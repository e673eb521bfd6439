//! The rows of a file with their comments blanked, and a way to look ahead.
//!
//! A row is one line, or several if a quoted cell spans them.

use std::collections::VecDeque;

use hdme::parse::MAX_LENGTH;
use hdme::parse::file::Comments;

use super::cells::{Quoting, quoting};
use super::lines::{Line, Lines};
use super::rows::length_of_label_with_hash;
use super::spreadsheet::begins_with_error_mark;
use crate::arguments::SourceKind;
use crate::failure::Failure;

/// Lines that begin with one of these are comments.
const COMMENT_MARKS: [&str; 5] = ["#", "//", "\\\\", "%", "```"];

/// One row of a file, or a part of one.
#[derive(Clone, Default)]
pub struct Row {
    pub line: u64,
    pub last_line: u64,
    /// The row as it is in the file.
    pub source: String,
    /// The row without comments. It is empty if there is nothing else.
    pub code: String,
    pub is_too_long: bool,
    /// Whether it was not UTF-8, and was read as Windows-1252.
    pub is_guessed: bool,
    /// Whether a quoted cell in it is never closed.
    pub has_open_quote: bool,
    /// Whether the first releases took it for a comment, or did not come to it.
    pub was_passed_over: bool,
}

pub struct Feed {
    lines: Lines,
    kind: SourceKind,
    /// Lines that were read in search of a closing quote.
    lines_ahead: VecDeque<Line>,
    rows_ahead: VecDeque<Row>,
    comments: Comments,
    /// The row that opens a comment which has not been closed yet.
    pub open_comment: Option<Row>,
    /// Whether the file has a header. Its cells may then hold any text, so only whole lines are comments.
    pub has_header: bool,
}

fn begins_as_comment(text: &str) -> bool {
    COMMENT_MARKS.iter().any(|mark| text.trim_start().trim_start_matches('"').starts_with(mark))
}

/// Whether the first cell of a row under a header is a label such as `#1`.
fn begins_with_label(text: &str) -> bool {
    let Some((first, _)) = text.split_once([',', ';', '\t', '|', ':']) else { return false };
    let Some(number) = first.trim().trim_matches('"').strip_prefix('#') else { return false };
    !number.is_empty() && number.chars().all(|c| c.is_ascii_digit())
}

impl Row {
    /// The number of spaces and tabs before the code.
    pub fn indentation(&self) -> usize {
        self.code.len() - self.code.trim_start().len()
    }

    /// Adds the next row, as the rest of this one.
    pub fn append(&mut self, next: &Self) {
        self.last_line = next.last_line;
        self.is_guessed |= next.is_guessed;
        self.is_too_long |= next.is_too_long || self.source.len() + next.source.len() >= MAX_LENGTH;
        if !self.is_too_long {
            self.source += &format!("\n{}", next.source);
            self.code += &format!("\n{}", next.code);
        }
    }
}

impl Feed {
    pub fn new(lines: Lines, kind: SourceKind) -> Self {
        let (lines_ahead, rows_ahead, comments) = Default::default();
        Self { lines, kind, lines_ahead, rows_ahead, comments, open_comment: None, has_header: false }
    }

    fn next_line(&mut self) -> Result<Option<Line>, Failure> {
        self.lines_ahead.pop_front().map(Ok).or_else(|| self.lines.next()).transpose()
    }

    /// The lines up to the one that closes an open quote. There are none if the quote is never closed.
    fn rest_of_quoted_cell(&mut self) -> Result<Vec<Line>, Failure> {
        let (mut taken, mut length) = (Vec::new(), 0);
        while length < MAX_LENGTH {
            let Some(line) = self.next_line()? else { break };
            let state = quoting(&line.text, true);
            length += line.text.len() + 1;
            taken.push(line);

            match state {
                Quoting::Closed => return Ok(taken),
                Quoting::Broken => break,
                Quoting::Open => {}
            }
        }
        taken.into_iter().rev().for_each(|line| self.lines_ahead.push_front(line));
        Ok(Vec::new())
    }

    /// Sets the code of a row from its source.
    fn blank_comments(&mut self, row: &mut Row) {
        let text = row.source.trim_end_matches(|c: char| c.is_whitespace() || c == '\u{1a}');
        let text = text.trim_start_matches('\u{feff}');
        let is_marked = begins_as_comment(text);

        row.code = if self.comments.is_in_block() || text.trim_start().starts_with("/*") {
            self.comments.blank_line(text)
        } else if begins_with_error_mark(text) {
            text.to_owned()
        } else if self.has_header {
            if is_marked && !begins_with_label(text) { String::new() } else { text.to_owned() }
        } else if let Some(length) = length_of_label_with_hash(text, self.kind) {
            text[..length].to_owned() + &self.comments.blank_line(&text[length..])
        } else if is_marked && !self.comments.begins_with_count(text) {
            String::new()
        } else {
            self.comments.blank_line(text)
        };
        row.code.truncate(row.code.trim_end().len());
        row.was_passed_over = is_marked || row.source.trim_start().starts_with("/*");

        if !self.comments.is_in_block() {
            self.open_comment = None;
        } else if self.open_comment.is_none() || row.source.contains("*/") {
            self.open_comment = Some(row.clone());
        }
    }

    fn read_row(&mut self) -> Result<Option<Row>, Failure> {
        let Some(first) = self.next_line()? else { return Ok(None) };
        let is_comment = self.comments.is_in_block() || (first.text.starts_with(['#', '%', '/']) && !self.has_header);
        let is_open = !is_comment && !first.is_too_long && quoting(&first.text, false) == Quoting::Open;

        let as_row = |Line { number, text, is_too_long, is_guessed }| Row {
            line: number,
            last_line: number,
            source: text,
            is_too_long,
            is_guessed,
            ..Row::default()
        };
        let mut row = as_row(first);
        if is_open {
            self.rest_of_quoted_cell()?.into_iter().for_each(|line| row.append(&as_row(line)));
        }

        row.has_open_quote = is_open && row.last_line == row.line;
        row.code.clear();
        if !row.is_too_long {
            self.blank_comments(&mut row);
        }
        Ok(Some(row))
    }

    /// Takes the next row.
    pub fn next(&mut self) -> Result<Option<Row>, Failure> {
        self.rows_ahead.pop_front().map_or_else(|| self.read_row(), |row| Ok(Some(row)))
    }

    /// The row so far ahead, which stays.
    pub fn peek(&mut self, ahead: usize) -> Result<Option<&Row>, Failure> {
        while self.rows_ahead.len() <= ahead {
            let Some(row) = self.read_row()? else { break };
            self.rows_ahead.push_back(row);
        }
        Ok(self.rows_ahead.get(ahead))
    }

    /// The number of the last line that was read from the file.
    pub fn lines_so_far(&self) -> u64 {
        self.lines.number
    }

    /// Makes a row the next one.
    pub fn put_back(&mut self, row: Row) {
        self.rows_ahead.push_front(row);
    }
}
