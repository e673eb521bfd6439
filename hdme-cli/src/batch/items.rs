//! From the rows of a file to whole statements, whole rows and entries of lists, however many lines each takes.

use std::collections::VecDeque;

use hdme::parse::file::split_outside_brackets;

use super::download::Epilogue;
use super::feed::{Feed, Row};
use super::lists::{DOWNLOAD_LIST, List, Opening, without_universe};
use super::wrapping::{Break, break_between, can_join, is_rule, may_go_on, open_brackets};
use crate::arguments::SourceKind;
use crate::failure::Failure;

/// One surface or one statement may be wrapped over so many lines. A bracket that stays open longer is a list.
const MAX_WRAPPED_LINES: usize = 1 << 10;
/// Lists are looked for in a line of at most so many statements.
const MAX_STATEMENTS_OF_LISTS: usize = 16;
/// Assignments to these describe the file.
const PREAMBLE_NAMES: [&str; 2] = ["columns", "sep"];

#[derive(Clone, PartialEq, Eq)]
pub enum Content {
    /// A row or a statement.
    Line,
    /// An entry of a list, with the universe of that.
    Entry { universe: Option<String> },
    /// Only the opening or the end of a list. Shards count such a line, as format 1 does.
    Syntax,
    /// Only a comment.
    Comment,
    /// Lines that cannot be taken apart, and why.
    Fault(&'static str),
}

pub struct Item {
    pub row: Row,
    pub content: Content,
}

/// How far the brackets that a row opens reach.
enum Reach {
    /// They close, or are given up, in the last of so many further rows. This is all of them together.
    Rows(usize, Row),
    /// They are still open after the most rows.
    Far,
    /// They do not close.
    Broken,
}

pub struct Items {
    pub feed: Feed,
    kind: SourceKind,
    list: Option<List>,
    universe: Option<String>,
    /// The program after the list of a download, once that has ended.
    epilogue: Option<Epilogue>,
    /// The line that the last entry of a list began on.
    last_entry_line: u64,
    ready: VecDeque<Item>,
}

fn is_preamble(text: &str) -> bool {
    text.split_once('=').is_some_and(|(name, _)| PREAMBLE_NAMES.contains(&name.trim_matches(['{', ':', ' ', '"'])))
}

impl Items {
    pub fn new(feed: Feed, kind: SourceKind) -> Self {
        Self { feed, kind, list: None, universe: None, epilogue: None, last_entry_line: 0, ready: VecDeque::new() }
    }

    /// The next item, or `None` at the end of the file.
    pub fn next(&mut self) -> Result<Option<Item>, Failure> {
        while self.ready.is_empty() {
            match self.feed.next()? {
                Some(row) => self.read(row)?,
                None => return Ok(self.unclosed_list().or_else(|| self.unclosed_comment())),
            }
        }
        Ok(self.ready.pop_front())
    }

    fn push(&mut self, mut row: Row, content: Content) {
        row.was_passed_over |= self.epilogue.is_some();
        self.ready.push_back(Item { row, content });
    }

    /// The last entry of a list that is not closed. Unless its own brackets show it to be whole, it may be cut short.
    fn unclosed_list(&mut self) -> Option<Item> {
        let row = self.list.take()?.take_pending()?;
        let content = if row.code.ends_with(']') {
            Content::Entry { universe: self.universe.take() }
        } else {
            Content::Fault("the file ends within a list, so this entry may be cut short; close the list")
        };
        Some(Item { row, content })
    }

    /// The start of a comment that runs to the end of the file, and may hide surfaces.
    fn unclosed_comment(&mut self) -> Option<Item> {
        let opening = self.feed.open_comment.take()?;
        let line = self.feed.lines_so_far();
        let row = Row { line, last_line: line, code: opening.source.clone(), was_passed_over: true, ..opening };
        Some(Item { row, content: Content::Fault("the file ends within this comment; close it with */") })
    }

    fn read(&mut self, row: Row) -> Result<(), Failure> {
        if row.is_too_long {
            self.push(row, Content::Line);
        } else if row.code.is_empty() {
            self.push(row, Content::Comment);
        } else if self.feed.has_header {
            self.push(row, Content::Line);
        } else if self.list.is_some() {
            self.read_in_list(row, false);
        } else if !self.epilogue.as_mut().is_some_and(|epilogue| epilogue.takes(&row)) {
            return self.read_outside_list(row);
        }
        Ok(())
    }

    fn read_in_list(&mut self, row: Row, is_first: bool) {
        let Some(list) = &mut self.list else { return };
        let (progress, is_download) = (list.read(&row), list.is_download);

        let has_only_brackets = row.code.chars().all(|c| c.is_whitespace() || "*]};,\\".contains(c));
        for mut entry in progress.entries {
            entry.was_passed_over |= entry.line == self.last_entry_line;
            self.last_entry_line = entry.line;
            self.push(entry, Content::Entry { universe: self.universe.clone() });
        }
        if has_only_brackets && !is_download && (is_first || progress.rest.is_some()) {
            self.push(row.clone(), Content::Syntax);
        }

        let Some(rest) = progress.rest else { return };
        (self.list, self.universe) = (None, None);
        if is_download {
            self.epilogue = Some(Epilogue::default());
        }

        let rest = rest.trim_start_matches(['}', '\\', ' ']);
        let statement = rest.trim_start_matches([';', ',', '}', ' ']);
        let row = Row { code: statement.to_owned(), was_passed_over: true, ..row };
        if !rest.is_empty() && !rest.starts_with([';', ',']) {
            self.push(row, Content::Fault("this follows a list and may change its entries; declare the field first"));
        } else if !statement.is_empty() {
            self.feed.put_back(row);
        }
    }

    /// Puts back the statements of a row as two rows, if the last one opens a list.
    fn split_before_list(&mut self, row: &Row) -> bool {
        let statements = split_outside_brackets(row.code.trim_end_matches([';', ' ']), ';');
        let [_, .., last] = statements[..] else { return false };
        let is_list = |opening: Opening| {
            !opening.name.is_empty() && (open_brackets(last) > 0 || opening.lists_surfaces_in_one_line(self.kind))
        };
        if !Opening::of(last).is_some_and(is_list) {
            return false;
        }

        let length = statements.iter().map(|statement| statement.len() + 1).sum::<usize>() - last.len() - 1;
        self.feed.put_back(Row { code: row.code[length..].to_owned(), was_passed_over: true, ..row.clone() });
        self.feed.put_back(Row { code: row.code[..length].to_owned(), ..row.clone() });
        true
    }

    fn read_outside_list(&mut self, mut row: Row) -> Result<(), Failure> {
        let statements = split_outside_brackets(&row.code, ';').len();
        if statements > MAX_STATEMENTS_OF_LISTS {
            self.push(row, Content::Line);
            return Ok(());
        }
        if statements > 1 && self.split_before_list(&row) {
            return Ok(());
        }

        // In `data =` and `data := \` the bracket is on the next line.
        if row.code.trim_end_matches(['\\', ' ']).ends_with('=')
            && !is_rule(&row.code)
            && let Some(next) = self.feed.peek(0)?.filter(|next| next.code.trim_start().starts_with(['[', '{']))
        {
            let code = format!("{} {}", row.code.trim_end_matches('\\'), next.code.trim_start());
            row.append(next);
            row.code = code;
            self.feed.next()?;
        }

        if open_brackets(&row.code) > 0 {
            return self.read_open_bracket(row);
        }
        if is_preamble(&row.code) {
            return Ok(());
        }
        if Opening::of(&row.code).is_some_and(|opening| opening.lists_surfaces_in_one_line(self.kind)) {
            self.open_list(row);
            return Ok(());
        }
        self.read_wrapped(row)
    }

    /// Looks ahead for the end of the brackets that a row opens.
    fn reach(&mut self, row: &Row, may_lack_commas: bool) -> Result<Reach, Failure> {
        let (mut whole, mut open) = (row.clone(), open_brackets(&row.code));
        for ahead in 0..MAX_WRAPPED_LINES {
            let Some(next) = self.feed.peek(ahead)? else { return Ok(Reach::Broken) };
            if next.code.is_empty() && !next.is_too_long {
                continue;
            }
            if !can_join(&whole.code, &next.code) && !may_lack_commas {
                return Ok(Reach::Broken);
            }

            whole.append(next);
            open += open_brackets(&next.code);
            if whole.is_too_long {
                break;
            } else if open <= 0 {
                return Ok(Reach::Rows(ahead + 1, whole));
            }
        }
        Ok(Reach::Far)
    }

    /// Reads a row that leaves a bracket open: a list, a wrapped surface or statement, or a mistake.
    fn read_open_bracket(&mut self, row: Row) -> Result<(), Failure> {
        let opening = Opening::of(&row.code).filter(|_| !is_preamble(&row.code));
        let is_bare = |opening: &Opening| opening.bracket.trim_end_matches(['*', '\\', ' ']) == "[";
        let must_be_list = opening.as_ref().is_some_and(|opening| !opening.name.is_empty() || is_bare(opening));
        let (may_be_list, is_call) = (opening.is_some(), row.code.ends_with(['(', '[']));

        match self.reach(&row, must_be_list || is_call)? {
            Reach::Rows(_, whole)
                if may_be_list && Opening::of(&whole.code).is_some_and(|all| all.lists_surfaces(self.kind)) =>
            {
                self.open_list(row);
            }
            Reach::Rows(count, whole) => {
                (0..count).try_for_each(|_| self.feed.next().map(drop))?;
                if !is_preamble(&whole.code) {
                    return self.read_wrapped(whole);
                }
            }
            Reach::Far if may_be_list => self.open_list(row),
            Reach::Broken if must_be_list => self.open_list(row),
            Reach::Broken => self.push(row, Content::Line),
            Reach::Far => self.give_up_bracket(row)?,
        }
        Ok(())
    }

    /// Passes to the end of a long bracket that is no list, such as a large matrix.
    fn give_up_bracket(&mut self, mut row: Row) -> Result<(), Failure> {
        let mut open = open_brackets(&row.code);
        while open > 0 {
            let Some(next) = self.feed.next()? else { break };
            open += open_brackets(&next.code);
            row.last_line = next.last_line;
        }
        self.push(row, Content::Fault("this bracket is too long for one surface, and is no list; write name = […]"));
        Ok(())
    }

    fn open_list(&mut self, row: Row) {
        let Some(Opening { name, bracket }) = Opening::of(&row.code) else { return };
        let (universe, first) = without_universe(bracket[1..].trim_start_matches('*'));

        self.list = Some(List::new(name == DOWNLOAD_LIST));
        self.universe = universe.map(String::from);
        let code = first.to_owned();
        self.read_in_list(Row { code, ..row }, true);
    }

    /// Reads a row whose brackets are closed, with the rows that carry on its expression.
    fn read_wrapped(&mut self, mut row: Row) -> Result<(), Failure> {
        let (mut content, mut ahead) = (Content::Line, 0);
        for _ in 0..MAX_WRAPPED_LINES {
            let is_open = open_brackets(&row.code) > 0 && row.last_line > row.line;
            if !is_open && !may_go_on(&row.code, self.kind) {
                break;
            }
            let Some(next) = self.feed.peek(ahead)?.filter(|next| !next.source.trim().is_empty()) else { break };
            ahead += 1;
            if next.code.is_empty() {
                continue;
            }

            match break_between(&row, next, self.kind) {
                Break::End if !(is_open && can_join(&row.code, &next.code)) => break,
                Break::Ambiguous if !is_open => {
                    content = Content::Fault("the next line may be more terms or another curve; end each with a comma");
                }
                _ => {}
            }
            row.append(next);
            (0..std::mem::take(&mut ahead)).try_for_each(|_| self.feed.next().map(drop))?;
        }

        if row.last_line - row.line >= MAX_WRAPPED_LINES as u64 && !row.code.contains('"') {
            content = Content::Fault("this is wrapped over too many lines; join them");
        }
        self.push(row, content);
        Ok(())
    }
}
