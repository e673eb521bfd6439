//! Lists of surfaces, as Magma, Sage, Oscar, PARI/GP and JSON write them. An entry ends at its comma.

use hdme::parse::file::{Shape, list_entries, split_outside_brackets};

use super::feed::Row;
use super::wrapping::can_join;
use crate::arguments::SourceKind;

/// The list of a download from the LMFDB has this name, and a program follows it.
pub const DOWNLOAD_LIST: &str = "data";
/// An entry is alone in its row if the row has at most so many bytes more, for its comma and the end of the list.
const SYNTAX_OF_A_ROW: usize = 8;

/// The start of a line that may open a list: `name := [`, `{name = [`, `[*` or `[ GF(7) |`.
pub struct Opening<'a> {
    pub name: &'a str,
    /// The text from the bracket on.
    pub bracket: &'a str,
}

impl<'a> Opening<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let (before, _) = text.split_once('[')?;
        let assigned = before.trim_end().trim_end_matches(['{', '\\', ' ']).trim_start_matches(['{', ' ', '\t']);
        let name = if assigned.is_empty() { "" } else { assigned.strip_suffix('=')?.trim_end_matches([':', ' ']) };

        let is_name = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        is_name.then(|| Self { name, bracket: &text[before.len()..] })
    }

    /// Whether the name says that there are several surfaces.
    fn is_plural(&self) -> bool {
        let name = self.name.to_lowercase();
        name == DOWNLOAD_LIST || name.contains("list") || (name.len() > 3 && name.ends_with('s'))
    }

    /// The entries, if the bracket closes and nothing but the end of the statement follows.
    fn entries(&self) -> Option<Vec<&'a str>> {
        let statement = split_outside_brackets(self.bracket, ';')[0];
        let mut entries = list_entries(statement.trim_end_matches(['}', ',', '\\', ' ', '\n']))?;
        if let Some(first) = entries.first_mut() {
            *first = without_universe(first).1;
        }
        entries.retain(|entry| *entry != "\\");
        Some(entries.into_iter().map(|entry| entry.trim_start_matches(['\\', '\n', ' '])).collect())
    }

    /// Whether a bracket that closes on a later line lists surfaces. Otherwise it is one surface, or a matrix.
    pub fn lists_surfaces(&self, kind: SourceKind) -> bool {
        let Some(entries) = self.entries() else { return false };
        let has_rows = |entry: &&str| split_outside_brackets(entry, ';').len() > 1 && !entry.starts_with('[');
        if entries.iter().any(has_rows) || self.is_matrix(&entries) {
            return false;
        }

        let parts = entries.iter().filter(|entry| is_part(entry, kind)).count();
        let is_pair = kind == SourceKind::Curve && entries.len() == 2 && parts > 0 && !self.is_plural();
        let is_labelled_row = entries.first().is_some_and(|first| first.starts_with('"') && is_part(first, kind));
        entries.is_empty() || !(is_pair || parts == entries.len() || (is_labelled_row && parts + 1 == entries.len()))
    }

    /// Whether a bracket that closes on its own line lists surfaces. Most such lines are one surface.
    pub fn lists_surfaces_in_one_line(&self, kind: SourceKind) -> bool {
        let is_nested = self.bracket.trim_start_matches(['[', '*', ' ']).starts_with(['{', '"']);
        if self.name.is_empty() && !is_nested && !self.bracket.starts_with("[[[") {
            return false;
        }
        let Some(entries) = self.entries().filter(|entries| !self.is_matrix(entries)) else { return false };

        let is_surface = |entry: &&str| match kind {
            _ if entry.starts_with(['{', '[']) && entry.contains('"') => is_row(entry),
            SourceKind::Curve => Shape::of(entry) != Shape::Other,
            SourceKind::J => self.is_plural(),
            _ => entry.starts_with('['),
        };
        let is_whole_curve = |entry: &&str| is_row(entry) || Shape::of(entry) == Shape::Curve;
        let may_be_pair = kind == SourceKind::Curve && entries.len() <= 2 && !entries.iter().all(is_whole_curve);
        entries.iter().all(is_surface) && (self.is_plural() || !(may_be_pair || entries.is_empty()))
    }

    /// Whether lists of numbers are the rows of a matrix: by its name, or because they are symmetric.
    fn is_matrix(&self, entries: &[&str]) -> bool {
        let Some(rows) = entries.iter().map(|entry| list_entries(entry)).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let size = rows.len();
        let is_square = size > 2 && rows.iter().all(|row| row.len() == size);
        let is_symmetric = is_square && (0..size).all(|i| (0..i).all(|j| rows[i][j] == rows[j][i]));
        is_symmetric || self.name.to_lowercase().contains("matri")
    }
}

/// Whether an entry is a JSON object, or a row of a download, which has a quoted label and then a list.
fn is_row(entry: &str) -> bool {
    let has_label = entry.trim_start_matches(['[', '*', ' ']).starts_with('"');
    entry.starts_with("{\"") || (entry.starts_with('[') && has_label && entry[1..].contains('['))
}

/// Whether an entry is too little to be a surface, as one coefficient or the polynomial h is.
fn is_part(entry: &str, kind: SourceKind) -> bool {
    match kind {
        _ if is_row(entry) || entry.starts_with('{') => false,
        SourceKind::Curve => {
            Shape::of(entry) == Shape::Other && !entry.contains([':', '=']) && entry.matches('[').count() < 2
        }
        SourceKind::J => false,
        _ => !entry.contains([',', ':']) && (entry.contains(['+', '*']) || !entry.contains(' ')),
    }
}

/// The universe of a Magma sequence, as in `GF(7) | …`, and the text after it.
pub fn without_universe(text: &str) -> (Option<&str>, &str) {
    match split_outside_brackets(text, '|')[..] {
        [universe, _, ..] => (Some(universe.trim()), &text[universe.len() + 1..]),
        _ => (None, text),
    }
}

/// The first characters of an entry, which those of one list mostly share.
fn opening_characters(text: &str) -> String {
    text.chars().filter(|c| !c.is_whitespace() && *c != '*').take(2).collect()
}

/// A list that is being read.
#[derive(Default)]
pub struct List {
    pub is_download: bool,
    /// The entry that is not yet whole.
    pending: Option<Row>,
    /// The brackets that are open in it.
    depth: i64,
}

/// What a row brings.
#[derive(Default)]
pub struct Progress {
    pub entries: Vec<Row>,
    /// What follows the list, once it has ended.
    pub rest: Option<String>,
}

impl List {
    pub fn new(is_download: bool) -> Self {
        Self { is_download, ..Self::default() }
    }

    /// Takes the entry that is not yet whole, if there is one.
    pub fn take_pending(&mut self) -> Option<Row> {
        self.depth = 0;
        let mut entry = self.pending.take()?;
        entry.code = entry.code.trim().trim_end_matches([',', '\\', ' ']).to_owned();
        (!entry.code.is_empty() || entry.is_too_long).then_some(entry)
    }

    /// Whether the pending entry ends before this row though it lacks its comma, or a closing bracket.
    fn ends_before(&self, row: &Row) -> bool {
        let Some(pending) = &self.pending else { return false };
        if self.depth == 0 {
            return !can_join(&pending.code, &row.code);
        }
        let opening = opening_characters(&pending.code);
        let is_at_comma = pending.code.trim_end_matches('\\').ends_with(',');
        is_at_comma && opening.starts_with('[') && opening.len() == 2 && opening == opening_characters(&row.code)
    }

    /// Adds a part of a row to the pending entry.
    fn extend(&mut self, row: &Row, part: &str) {
        let part = part.trim();
        if part.trim_matches('\\').is_empty() {
            return;
        }

        // A row of many entries would otherwise be copied for each.
        let is_alone = part.len() + SYNTAX_OF_A_ROW >= row.code.trim().len();
        let source = if is_alone { row.source.clone() } else { part.to_owned() };
        let part = Row { source, code: part.to_owned(), ..*row };
        match &mut self.pending {
            Some(pending) => pending.append(&part),
            None => self.pending = Some(part),
        }
    }

    /// Reads the next row of the list.
    pub fn read(&mut self, row: &Row) -> Progress {
        let mut progress = Progress::default();
        if self.ends_before(row) {
            progress.entries.extend(self.take_pending());
        }

        let (text, mut start, mut is_quoted) = (&row.code, 0, false);
        for (i, c) in text.char_indices() {
            is_quoted ^= c == '"';
            let is_last = self.depth == 0 && c == ']';
            let is_separator = self.depth == 0 && (c == ',' || (c == ';' && text[..i].ends_with(']')));
            if is_quoted {
                continue;
            } else if !is_last && !is_separator {
                self.depth = (self.depth + i64::from("([{".contains(c)) - i64::from(")]}".contains(c))).max(0);
                continue;
            }

            self.extend(row, if is_last { text[start..i].trim_end_matches('*') } else { &text[start..i] });
            progress.entries.extend(self.take_pending());
            start = i + 1;
            if is_last {
                progress.rest = Some(text[start..].to_owned());
                return progress;
            }
        }
        self.extend(row, &text[start..]);
        progress
    }
}
