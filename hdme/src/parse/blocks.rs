//! Loops, conditions and definitions of functions. None is carried out, so what is assigned within one is not known.

use super::cursor::Cursor;
use super::token::{Gap, Token, tokens};

/// These open a block.
const OPENING_WORDS: [&str; 8] = ["for", "while", "repeat", "if", "try", "def", "function", "procedure"];
/// These go on with one.
const BRANCH_WORDS: [&str; 5] = ["else", "elif", "elseif", "except", "catch"];
/// These close one in Magma or Julia.
const CLOSING_WORDS: [&str; 2] = ["end", "until"];

/// A block that is open.
struct Block<T> {
    opening: T,
    /// In Python, the indentation of the line that opens it.
    indentation: Option<usize>,
}

/// The blocks that the lines of a file have opened, each with the line that did.
pub(super) struct Blocks<T> {
    outermost: Option<Block<T>>,
    /// How many wait for their `end`.
    depth: usize,
}

fn is_among(token: &Token, words: &[&str]) -> bool {
    !token.begins_with_capital() && !token.is_quoted && token.word().is_some_and(|word| words.contains(&word))
}

/// Whether a statement opens a block, or goes on with one.
pub(super) fn is_control(statement: Cursor) -> bool {
    let is_keyword = |token: &Token| is_among(token, &OPENING_WORDS) || is_among(token, &BRANCH_WORDS);
    let is_label = statement.is(1, ",|") || statement.after(1).gap() == Gap::Tab;
    let has_range = || statement.rest.iter().any(|token| token.is("=(") || token.word() == Some("in"));
    let is_prose = statement.word(0) == Some("for") && !has_range();
    statement.peek(0).is_some_and(is_keyword)
        && !is_prose
        && !is_label
        && (!statement.is(1, ":") || statement.rest.len() == 2)
}

/// Whether the text before a colon ends as the first line of a block of Python does, and so is no label.
pub(super) fn ends_with_control(text: &str) -> bool {
    let last = text.rsplit([';', '\n']).next().unwrap_or(text);
    let is_bare = last.trim().chars().all(char::is_alphabetic) && last.len() == text.len();
    let tokens = if is_bare { Vec::new() } else { tokens(last, 0..usize::MAX).unwrap_or_default() };
    is_control(Cursor::new(last, &tokens))
}

/// Whether a statement that opens a block is all of it, as GP's `if(a, b)` and Python's `if a: b` are.
fn is_whole_block(statement: Cursor) -> bool {
    let has_commas = |inside: Cursor| inside.is(inside.count_until(|next| next.is(0, ",")), ",");
    let is_of_gp = matches!(statement.word(0), Some("for" | "while" | "if"))
        && statement.after(1).take_group("(").is_some_and(has_commas);

    let is_colon = |next: Cursor| next.is(0, ":") && (next.rest.len() == 1 || next.after(1).gap() > Gap::None);
    is_of_gp || statement.is(statement.count_until(is_colon), ":")
}

impl<T> Default for Blocks<T> {
    fn default() -> Self {
        Self { outermost: None, depth: 0 }
    }
}

impl<T> Blocks<T> {
    /// What opened the outermost block that a line with this indentation is in.
    pub(super) fn around(&mut self, indentation: usize) -> Option<&T> {
        self.outermost.take_if(|block| block.indentation.map_or(self.depth == 0, |opening| indentation <= opening));
        self.outermost.as_ref().map(|block| &block.opening)
    }

    /// Notes the blocks that a statement opens and closes.
    pub(super) fn follow(&mut self, statement: Cursor, indentation: usize, opening: impl FnOnce() -> T) {
        let is_indented = is_control(statement) && statement.rest.last().is_some_and(|last| last.is(":"));
        if is_control(statement) && !is_indented && is_whole_block(statement) {
            return;
        }

        let has_keyword_first = is_control(statement) || statement.peek(0).is_some_and(|t| is_among(t, &CLOSING_WORDS));
        if has_keyword_first && !is_indented {
            self.count_keywords(statement);
        }
        if self.outermost.is_none() && (is_indented || self.depth > 0) {
            self.outermost = Some(Block { opening: opening(), indentation: is_indented.then_some(indentation) });
        }
    }

    fn count_keywords(&mut self, statement: Cursor) {
        let (mut nesting, mut is_after_end) = (0, false);
        for token in statement.rest {
            nesting += token.nesting();
            let closes = nesting == 0 && is_among(token, &CLOSING_WORDS);
            if closes {
                self.depth = self.depth.saturating_sub(1);
            } else if nesting == 0 && !is_after_end && is_among(token, &OPENING_WORDS) {
                self.depth += 1;
            }
            is_after_end = closes;
        }
    }
}
