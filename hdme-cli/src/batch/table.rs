//! From rows and statements to labelled surfaces, each with the declarations that it needs.

use std::collections::VecDeque;

use hdme::parse::MAX_LENGTH;
use hdme::parse::file::{Role, Script, Shape, Step, is_statement};

use super::feed::{Feed, Row};
use super::header::Header;
use super::items::{Content, Item, Items};
use super::json;
use super::lines::Lines;
use super::rows::{RowReader, Split};
use super::spreadsheet::begins_with_error_mark;
use crate::arguments::SourceKind;
use crate::failure::Failure;

/// So many lines of a title may stand above a header.
const MAX_TITLE_LINES: usize = 32;
/// An assignment is a surface unless one of so many entries after it uses its name.
const MAX_WAIT_FOR_USE: usize = 64;
/// So many characters of a line that is too long go into its record.
const QUOTED_CHARACTERS: usize = 80;

/// One surface of the input, or a line that shards count like one.
#[derive(Clone, Default)]
pub struct Entry {
    pub line: u64,
    pub last_line: u64,
    /// Its lines, as they are in the file.
    pub source: String,
    pub label: Option<String>,
    pub text: String,
    /// The statements before it that it needs, such as the one that declares its ring.
    pub declarations: String,
    /// Why the line could not be taken apart.
    pub fault: Option<hdme::Error>,
    /// Whether the encoding of the line was guessed.
    pub is_guessed: bool,
    /// Whether it is a title, a declaration or syntax, which gives no record.
    pub is_skipped: bool,
    /// Whether the first releases neither counted it nor gave it a record.
    pub was_passed_over: bool,
    /// Whether it is an assignment that a later line may still use.
    may_be_used: bool,
}

pub struct Table {
    items: Items,
    kind: SourceKind,
    /// The columns that `--column` chose.
    chosen: Vec<String>,
    /// Whether the flags give the field a generator.
    has_generator: bool,
    script: Script,
    header: Option<Header>,
    /// The header that the last comment would be, as NumPy writes one.
    commented_header: Option<Header>,
    /// The last line of words before the first surface, which may name the columns that `--column` numbers.
    last_title: String,
    /// Whether no surface has come yet, so that a header still may.
    is_at_start: bool,
    /// The entries that are read. They wait here while they may still turn out to be titles or definitions.
    waiting: VecDeque<Entry>,
}

fn may_be_title(text: &str) -> bool {
    let has_words = text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2);
    let is_prose = !text.contains(['[', '=', '^']) && text.trim_start_matches('"').starts_with(char::is_alphabetic);
    let is_title =
        is_prose || (has_words && !text.contains(['^']) && !text.contains("[[")) || text.starts_with([',', ';']);
    is_title && Shape::of(text) != Shape::Curve
}

/// Whether a line that is no comment begins as Magma's `#J;` does.
fn begins_with_count(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
        && !begins_with_error_mark(text)
}

/// Whether a declaration is one that shards do not count, as in format 1.
fn is_uncounted(text: &str) -> bool {
    let holds_curve = text.to_lowercase().contains("curve") || text.contains("![") || text.contains("([");
    text.contains("PolynomialRing") && !holds_curve
}

impl Entry {
    fn of(row: &Row) -> Self {
        let &Row { line, last_line, is_guessed, was_passed_over, .. } = row;
        Self { line, last_line, source: row.source.clone(), is_guessed, was_passed_over, ..Self::default() }
    }

    fn too_long(row: &Row) -> Self {
        let fault = hdme::Error::Limit(format!("the line is over the limit of {MAX_LENGTH} bytes"));
        let text = row.source.chars().take(QUOTED_CHARACTERS).collect();
        Self { line: row.line, last_line: row.last_line, text, fault: Some(fault), ..Self::default() }
    }

    /// The text that the command is run on.
    pub fn whole_text(&self) -> String {
        format!("{}{}", self.declarations, self.text)
    }
}

impl Table {
    pub fn new(lines: Lines, kind: SourceKind, chosen: Vec<String>, has_generator: bool) -> Self {
        Self {
            items: Items::new(Feed::new(lines, kind), kind),
            kind,
            chosen,
            has_generator,
            script: Script::default(),
            header: None,
            commented_header: None,
            last_title: String::new(),
            is_at_start: true,
            waiting: VecDeque::new(),
        }
    }

    fn set_header(&mut self, header: Option<Header>) {
        self.items.feed.has_header = header.is_some();
        self.header = header;
    }

    /// Notes a comment before the first surface, which names the columns if the rows then fit it.
    fn note_comment(&mut self, row: &Row) {
        let Some(names) = row.source.trim_start().strip_prefix(['#', '%']) else { return };
        names.clone_into(&mut self.last_title);
        let header = Header::find(names.trim_start_matches(' '), self.kind, &self.chosen).ok().flatten();
        self.commented_header = header.filter(|header| header.width() > Some(1));
    }

    /// Looks for the header in a row before the first surface. The result is whether the row is the header.
    fn find_header(&mut self, row: &Row, text: &str) -> Result<bool, Failure> {
        if json::is_object(text) {
            self.is_at_start = false;
            return Ok(false);
        }
        if let Some(header) = Header::numbered(&row.source, &self.last_title, &self.chosen, self.kind) {
            // With numbered columns, a line of words is a title or a header.
            let is_words = !text.contains(|c: char| c.is_ascii_digit())
                || Header::find(&row.source, self.kind, &[]).is_ok_and(|h| h.is_some());
            self.set_header((!is_words).then_some(header));
            self.is_at_start = is_words;
            self.last_title.clone_from(&row.source);
            return Ok(is_words);
        }

        if let Some(header) = Header::find(&row.source, self.kind, &self.chosen)? {
            self.set_header(Some(header));
            self.is_at_start = false;
            self.waiting.iter_mut().for_each(|title| title.is_skipped = true);
            return Ok(true);
        }

        let may_take_comment = self.kind != SourceKind::Curve || !self.chosen.is_empty();
        let is_header = |header: &Header| (may_take_comment || header.has_field()) && header.fits(&row.source);
        let commented = self.commented_header.take().filter(is_header);
        self.is_at_start = commented.is_none() && may_be_title(text) && self.waiting.len() < MAX_TITLE_LINES;
        self.set_header(commented);
        self.check_has_columns().map(|()| false)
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

    fn split(&self, row: &Row, text: &str) -> Split {
        // Trimming would drop an empty first cell of a TSV file, so a header gets the whole line.
        match &self.header {
            Some(header) if self.items.feed.has_header && !json::is_object(text) => {
                Split { label: header.label(&row.source), data: header.data(&row.source) }
            }
            _ if json::is_object(text) => json::split(text, self.kind, &self.chosen),
            _ if is_statement(text) || begins_with_count(text) => Split { label: None, data: Ok(text.to_owned()) },
            _ => {
                let names_field = self.script.has_ring() || text.contains(" over ");
                RowReader { kind: self.kind, may_have_generator: self.has_generator || names_field }.split(text)
            }
        }
    }

    /// The statement that puts the entries of a Magma sequence into its universe, if that is a ring.
    fn declaration_of_universe(&self, universe: &str) -> Option<String> {
        let mut ring = universe;
        while let Some(inner) = ring.strip_prefix("PowerSequence(").and_then(|inner| inner.strip_suffix(')')) {
            ring = inner;
        }
        self.script.is_ring(ring).then(|| format!("{ring};\n"))
    }

    /// Gives the declarations of a step to an entry, and skips the assignments that turn out to be definitions.
    fn apply(&mut self, step: Step, entry: &mut Entry) {
        for earlier in self.waiting.iter_mut().filter(|earlier| earlier.may_be_used) {
            if step.used_lines.contains(&earlier.line) {
                (earlier.is_skipped, earlier.may_be_used) = (true, false);
            }
        }
        entry.declarations = step.context;
        entry.is_skipped = step.role == Role::Aside;
        entry.may_be_used = step.role == Role::Assignment;
    }

    /// The entry of a row, of a statement, or of an entry of a list with this universe.
    fn entry(&mut self, row: &Row, universe: Option<&str>, is_in_list: bool) -> Result<Option<Entry>, Failure> {
        let indented = row.code.trim_end().trim_end_matches(['\\', ',', ';', ' ', '\t']);
        let text = indented.trim_start();
        if text.chars().all(|c| ",;\t\"".contains(c)) {
            return Ok(None);
        }
        let mut entry = Entry::of(row);

        let as_written = self.split(row, text);
        let is_whole_line = as_written.label.is_none()
            && as_written
                .data
                .as_ref()
                .is_ok_and(|data| data.len() + 1 >= text.lines().map(|line| line.trim().len() + 1).sum::<usize>());
        let step =
            (is_whole_line && !is_in_list && self.header.is_none()).then(|| self.script.read_line(row.line, indented));
        let is_aside = step.as_ref().is_some_and(|step| step.role == Role::Aside);

        // No header stands within a list.
        if is_in_list && self.is_at_start && !json::is_object(text) {
            self.is_at_start = false;
            self.check_has_columns()?;
        }
        let was_at_start = self.is_at_start && !is_aside;
        if was_at_start && self.find_header(row, text)? {
            return Ok(None);
        }
        let Split { label, data } = if was_at_start { self.split(row, text) } else { as_written };
        entry.label = label;
        let unclosed = "a quote is not closed, so the line may be cut short";
        match data.and_then(|data| if row.has_open_quote { Err(unclosed.into()) } else { Ok(data) }) {
            Ok(data) => entry.text = data,
            Err(fault) => (entry.text, entry.fault) = (text.to_owned(), Some(hdme::Error::Input(fault))),
        }

        let universe = universe.and_then(|universe| self.declaration_of_universe(universe)).unwrap_or_default();
        let step = step.unwrap_or_else(|| self.script.read_cell(&format!("{universe}{}", entry.text)));
        self.apply(step, &mut entry);
        entry.declarations += &universe;
        entry.was_passed_over |= entry.is_skipped && is_uncounted(text);
        Ok(Some(entry))
    }

    fn read(&mut self, Item { row, content }: Item) -> Result<Option<Entry>, Failure> {
        match content {
            _ if row.is_too_long => Ok(Some(Entry::too_long(&row))),
            Content::Line => self.entry(&row, None, false),
            Content::Entry { universe } => self.entry(&row, universe.as_deref(), true),
            Content::Syntax => Ok(Some(Entry { is_skipped: true, ..Entry::of(&row) })),
            Content::Fault(fault) => {
                let (text, fault) = (row.code.trim().to_owned(), Some(hdme::Error::Input(fault.into())));
                Ok(Some(Entry { text, fault, ..Entry::of(&row) }))
            }
            Content::Comment => {
                if self.is_at_start {
                    self.note_comment(&row);
                }
                Ok(None)
            }
        }
    }

    /// Whether the first waiting entry is known to be what it is.
    fn is_ready(&self) -> bool {
        let Some(first) = self.waiting.front() else { return false };
        let may_be_title = self.is_at_start && !first.is_skipped;
        !(may_be_title || first.may_be_used) || self.waiting.len() > MAX_WAIT_FOR_USE
    }

    /// Reads on until an entry can be given, or the input ends.
    fn fill(&mut self) -> Result<(), Failure> {
        while !self.is_ready() {
            let Some(item) = self.items.next()? else {
                let was_at_start = std::mem::take(&mut self.is_at_start);
                return if was_at_start && !self.waiting.is_empty() { self.check_has_columns() } else { Ok(()) };
            };
            let entry = self.read(item)?;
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
