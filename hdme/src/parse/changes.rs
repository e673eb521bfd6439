//! Statements that are not carried out, and the names whose values they may change.

use super::blocks::is_control;
use super::cursor::Cursor;
use super::functions::{is_command, is_question, makes_curve};
use super::rings::{is_ring_word, order_of, unqualified};
use super::syntax::{Statement, take_target};
use super::token::Token;

/// Magma's operators that are words, and may stand before `:=`.
const UPDATING_WORDS: [&str; 3] = ["cat", "div", "mod"];
/// A name, its indices and the sign of an assignment to it are at most so many tokens.
const MAX_TARGET_TOKENS: usize = 32;

/// Whether `=` comes next, and is no part of a comparison.
fn is_single_equals(cursor: Cursor) -> bool {
    cursor.is(0, "=") && !cursor.is(1, "=")
}

/// Whether the next token is a name whose value is changed in place, as by `f *= 2`, `f[0] = 1` or `a++`.
fn is_updated(cursor: Cursor) -> bool {
    if cursor.word(0).is_none() {
        return false;
    }
    let mut after = cursor.after(1);
    while after.take("[").is_some() {
        after.skip(after.count_until(|_| false) + 1);
    }

    let is_step = (after.is(0, "+") && after.is(1, "+")) || (after.is(0, "-") && after.is(1, "-"));
    if is_step && (after.rest.len() == 2 || after.is(2, ";,)")) {
        return true;
    }
    let has_operator = after.is(0, "+-*/^%\\") || after.word(0).is_some_and(|word| UPDATING_WORDS.contains(&word));
    after.skip(has_operator.into());
    after.rest.len() + 1 < cursor.rest.len() && is_single_equals(after)
}

/// Whether a word takes an entry out of a list of Python.
fn is_popped(token: &Token) -> bool {
    token.word().is_some_and(|word| word.ends_with(".pop"))
}

/// Whether a statement changes a value in another way than by one assignment, as `f *= 2` and `a = b = 2` do.
pub(super) fn changes_in_place(statement: &Statement) -> bool {
    let mut value = statement.value;
    let left = value.count_until(is_single_equals);
    let sets_entry = value.word(0).is_some() && value.is(left, "=") && value.is(left - 1, "]");
    is_updated(value) || sets_entry || value.rest.iter().any(is_popped) || take_target(&mut value).is_some()
}

/// The names that are assigned to anywhere in some tokens, or are handed to a procedure of Magma, or are the
/// variables of a loop or of a function.
pub(super) fn assigned_names<'a>(tokens: Cursor<'a>) -> Vec<&'a Token> {
    let (mut names, mut is_loop_variable) = (Vec::new(), false);
    for (index, token) in tokens.rest.iter().enumerate() {
        let is_reference = index > 0 && tokens.is(index - 1, "~");
        match token.word() {
            None => is_loop_variable &= token.is(",()"),
            Some("for" | "def" | "function" | "procedure") => is_loop_variable = true,
            Some("in") => is_loop_variable = false,
            Some(_) if token.is_quoted => {}
            Some(_) => {
                // Only the first few tokens are looked at, so that nested brackets cost no more than others.
                let near = &tokens.rest[index..tokens.rest.len().min(index + MAX_TARGET_TOKENS)];
                let near = tokens.with_tokens(near);
                if is_loop_variable || is_reference || is_updated(near) || is_single_equals(near.after(1)) {
                    names.push(token);
                }
            }
        }
    }
    names
}

/// Whether a statement begins by calling a function that is not known, and which may change its arguments.
fn calls_unknown_function(value: Cursor) -> bool {
    let Some(word) = value.word(0) else { return false };
    let name = unqualified(word);
    let is_known = name == "mod" || order_of(word).is_some() || is_ring_word(word) || makes_curve(word);
    let is_function = value.is(1, "(") && (word.contains('.') || name.chars().count() > 2);
    word == "del" || (is_function && !is_known && !is_question(name) && !is_command(name))
}

/// The names that a statement may change, other than by its own left side.
///
/// `is_value` tells the names of values from those of rings, variables and curves, which only an assignment changes.
pub(super) fn names_at_risk<'a>(statement: &Statement<'a>, is_value: impl Fn(&Token) -> bool) -> Vec<&'a Token> {
    let value = statement.value;
    let is_called = statement.target.is_none() && calls_unknown_function(value);
    let is_command = value.word(0).is_some_and(is_command);

    let mut names = Vec::new();
    if is_called || is_command || is_control(value) || changes_in_place(statement) {
        names = assigned_names(value);
    }
    names.extend(value.rest.iter().filter(|token| (is_called || is_popped(token)) && is_value(token)));
    names
}
